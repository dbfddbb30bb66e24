"""Finds a drawing's schedules, and tells those of slabs from those of beams."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from statistics import median

from checker.readers.drawing.cad.entities import Space, Text
from checker.readers.drawing.cad.limits import MAX_SCHEDULES, too_large
from checker.readers.drawing.tables.grids import aligned, ruled
from checker.readers.drawing.tables.page import Page, Spots, Table

_HEADING = re.compile(
    r"(?:(?:slab|beam|overall|total|size of|rcc) ?)?"
    r"(?:th(?:ic)?k(?:ness)?|depth|size|s i z e|width|[bdt]|ds|b ?x ?d|mark(?:ed|s)?|mkd|type|nos?|slab|beam"
    r"|panel|short(?:er)? span)"
    r"(?:\W+(?:of|in|slab|beam|mm|cm|inch(?:es)?|[bdt]|b ?x ?d|nos?))*\W*",
    re.I,
)
_THICKNESS = re.compile(r"\b(?:th(?:ic)?k|depth)", re.I)
_BEAMS = re.compile(r"\bbeams?\b|stirrup|\blinks\b|\brings\b", re.I)
_OTHER_MEMBERS = re.compile(r"\b(?:columns?|footings?|piles?|lintels?|pedestals?|walls?|doors?|windows?)\b", re.I)
_SLABS = re.compile(r"\bslabs?\b|\b(?:short|long)(?:er)?\b|\bdist", re.I)
_BARS = re.compile(r"@|c/c|spacing|\d ?- ?\d{3}\b|\bat \d", re.I)
_MOST_DIRECTIONS = 4
_MOST_TRIES = 2_000
_MOST_TRIES_OF_ONE_WORDING = 25
"""That find no table. A word such as THK may stand all over a plan."""


def find_tables(space: Space) -> list[Table]:
    headings = [text for text in space.texts if len(text.words) < 40 and _HEADING.fullmatch(text.words)]
    tables: list[Table] = []
    spots = Spots([text.at for text in headings])
    for degrees, _ in Counter(_direction(text) for text in headings).most_common(_MOST_DIRECTIONS):
        if own := [text for text in headings if _direction(text) == degrees and text.at not in spots.in_tables]:
            exact = median((text.degrees - degrees + 180) % 360 - 180 for text in own) + degrees
            page = Page(space, exact, median(text.height for text in own) / 5)
            tables += islice(_tables(page, own, spots), MAX_SCHEDULES + 1)
        if len(tables) > MAX_SCHEDULES:
            raise too_large(f"{MAX_SCHEDULES} schedules")
    return tables


def outside_tables(texts: list[Text], tables: list[Table]) -> list[Text]:
    spots = Spots(sure := [text.sure for text in texts])
    for table in tables:
        spots.cross_off(table)
    return [text for text, spot in zip(texts, sure, strict=True) if spot not in spots.in_tables]


def lists_slabs(table: Table) -> bool:
    headings, title = _headings(table), " ".join(table.above[-1:])
    if _BEAMS.search(headings) or not any(_BARS.search(cell) for row in table.rows for cell in row):
        return False
    if _OTHER_MEMBERS.search(f"{headings} {title}") or _BEAMS.search(title):
        return bool(re.search(r"\bslabs?\b", f"{headings} {title}", re.I) and _SLABS.search(headings))
    return bool(_SLABS.search(f"{headings} {title}"))


def lists_beams(table: Table) -> bool:
    return bool(_BEAMS.search(" ".join([_headings(table), *table.above[-1:]]))) and not lists_slabs(table)


def heading_rows(table: Table) -> int:
    """How many rows stand above the first that has figures in two different cells."""
    with_figures = (len({cell for cell in row if re.search(r"\d", cell)}) > 1 for row in table.rows)
    return next((number for number, found in enumerate(with_figures) if found and number), len(table.rows))


def _headings(table: Table) -> str:
    """Without a title that runs across the table."""
    rows = table.rows[: heading_rows(table)]
    return " ".join(cell for row in rows if len(set(row)) > 1 or not _BEAMS.search(row[0]) for cell in row)


def _direction(text: Text) -> int:
    return round(text.degrees) % 360


def _tables(page: Page, headings: list[Text], spots: Spots) -> Iterator[Table]:
    # A heading that names the thickness is the surest, and one of a single letter the least sure.
    headings.sort(key=lambda text: (not _THICKNESS.search(text.words), len(text.words) < 3, -text.at[1], text.at[0]))
    failures: Counter[tuple[str, str, float]] = Counter()
    for text in headings:
        wording = text.words, text.layer, text.height
        if failures[wording] >= _MOST_TRIES_OF_ONE_WORDING or text.at in spots.in_tables:
            continue
        if failures.total() > _MOST_TRIES:
            return
        heading = text.moved(page.upright, "") if page.upright.xx != 1 else text
        table = ruled(page, heading)
        if not (table and _is_wanted(table)) and _THICKNESS.search(text.words):
            table = aligned(page, heading)
        if table and _is_wanted(table) and table.holds(text.at):
            spots.cross_off(table)
            yield table
        else:
            failures[wording] += 1


def _is_wanted(table: Table) -> bool:
    return lists_slabs(table) or lists_beams(table)
