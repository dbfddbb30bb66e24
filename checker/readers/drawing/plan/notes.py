"""The words that are written in a panel, or that a leader brings to it."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

import shapely

from checker.errors import printable
from checker.readers.drawing.cad.entities import XY, Affine, Text
from checker.readers.drawing.plan.levels import level_in
from checker.readers.drawing.plan.lines import apart, close_pairs, points
from checker.readers.drawing.plan.meanings import SETTLE, Meanings
from checker.readers.drawing.plan.panel import Panel
from checker.readers.drawing.plan.regions import Kind, groups, names_a_void
from checker.readers.drawing.plan.thickness import thicknesses_in
from checker.readers.drawing.plan.views import View
from checker.readers.drawing.tables.page import words_of
from checker.readers.schedule.layers import has_callout
from checker.readers.schedule.statements import statement

_QUOTED_CHARS = 200
_A_TAG = re.compile(r"\W*(?:[a-z]{0,3}[ -]?\d{1,4}[a-z']?|[a-z]{1,2}'?|[\d.,'\" x×-]+(?: ?mm)?)?\W*", re.I)
_HEAVY = re.compile(
    r"\b(?:tank|planter|earth|soil|pool|d\.?g\.? set|transformer|chiller|fire tender|floating|stub|col(?:umn)?s?)\b",
    re.I,
)
_A_COLUMN = re.compile(r"(?:\w{1,8}\.? )?col(?:umn)?\.?(?: \d{2,4} ?[x×] ?\d{2,4})?", re.I)
_SAME_THICKNESS = 3.0
"""Six inches is 150 mm."""
_TOP = re.compile(r"\b(?:top|ext?(?:ra|\.)?|addl?|additional)\b", re.I)


def read_notes(
    view: View, panels: Sequence[Panel], spoken_for: Collection[Text], meanings: Meanings
) -> dict[Panel, list[float]]:
    """Returns the levels that the notes give each panel."""
    tree = shapely.STRtree([panel.shape for panel in panels])
    levels: dict[Panel, list[float]] = defaultdict(list)
    notes = list(_notes(view, spoken_for))
    kinds = view.kinds_at([at for _, at in notes])
    written = defaultdict(list)
    for (words, at), kind in zip(notes, kinds, strict=True):
        # Bars are called up beside the support that they cross, and so is a load that stands on the slab.
        reach = 600 if kind is not Kind.VOID and (has_callout(words) or "load" in statement(words).doubts) else 1
        for index in tree.query_nearest(shapely.Point(at), max_distance=reach):
            if _A_COLUMN.fullmatch(words) and _is_on_a_support(view, at, panels[index]):
                panels[index].notes.append(printable(f'The plan says "{words}" here, about a column on its support.'))
            else:
                written[panels[index]].append(words)
    figures = [text for text in view.space.texts if _A_TAG.fullmatch(text.words) and thicknesses_in(text.words)]
    near_marks = shapely.STRtree(points([text.at for text in figures]))
    for panel in panels:
        # A bare figure is a thickness only where it stands with the mark.
        mark = panel.mark.text
        beside = [figures[at].words for at in near_marks.query(shapely.Point(mark.at), "dwithin", 2.5 * mark.height)]
        for words in dict.fromkeys(filter(None, [panel.mark.note, *beside, *written[panel]])):
            if meanings.settle(panel, words, levels[panel]):
                continue
            if (level := level_in(words)) is not None:
                levels[panel].append(level)
            _apply(panel, words, is_level=level is not None)
    return levels


def _apply(panel: Panel, words: str, *, is_level: bool) -> None:
    said, quoted = statement(words), printable(f'"{words[:_QUOTED_CHARS]}"')
    gives = dict(said.gives)
    alone = thicknesses_in(words)
    if meant := alone or thicknesses_in(gives.get("thickness_mm", "")):
        gives.pop("thickness_mm", None)
        scheduled = panel.scheduled.thickness or math.inf
        if all(abs(each - scheduled) > _SAME_THICKNESS for each in meant):
            panel.doubts.append(
                f"The plan says {quoted}, which is not the schedule's thickness. The smaller thickness is checked"
            )
            if min(meant) < min(scheduled, panel.fields.get("thickness_mm", math.inf)):
                panel.fields["thickness_mm"] = round(min(meant))
        if alone or not (gives or said.doubts):
            return
    known = {"sunk_mm": is_level, "type": gives.get("type") == panel.scheduled.type, "bent_up": True}
    known |= {"support": gives.get("support") != "cantilever" or panel.scheduled.cantilever}
    known |= {"stair": panel.scheduled.type == "stair"}
    settled = {"opening": bool(panel.holes), "sunk": bool(is_level or panel.scheduled.sunk), "size": is_level}
    settled |= {"cantilever": panel.scheduled.cantilever, "load": is_level and not re.search("load|kn", words, re.I)}
    unexplained = [field for field in gives if not known.get(field)] + [d for d in said.doubts if not settled.get(d)]
    if unexplained or _HEAVY.search(words) or (names_a_void(words) and not panel.holes):
        panel.doubts.append(f"The plan says {quoted} here, which could change the result and is not applied. {SETTLE}")
    elif has_callout(words) and _TOP.search(words):
        panel.notes.append(f"The plan gives extra bars here, {quoted}. They are not counted.")
    else:
        panel.notes.append(f"The plan says {quoted} here.")


def _is_on_a_support(view: View, at: XY, panel: Panel) -> bool:
    """Whether the column that some words name is drawn beside them on a beam, with nothing like one in the panel."""
    spot = shapely.Point(at)
    small = view.small_outlines.geometries[view.small_outlines.query(panel.shape, "dwithin", 800)]
    if panel.holes or any(panel.shape.intersection(box).area > 0.3 * box.area for box in small):
        return False
    return Kind.SUPPORT in view.kinds_at([box.centroid.coords[0] for box in small if box.distance(spot) < 800])


def _notes(view: View, spoken_for: Collection[Text]) -> Iterator[tuple[str, XY]]:
    """Each with the point that it is about. Names, grid letters and bare figures are not notes."""
    texts = [text for text in view.space.texts if text not in spoken_for]
    leaders = view.space.leaders
    tails = shapely.STRtree(points([leader.points[-1] for leader in leaders]))
    for paragraph in _paragraphs(texts):
        if all(_A_TAG.fullmatch(text.words) and not statement(text.words).gives for text in paragraph):
            continue
        upright = Affine.of(degrees=-paragraph[0].degrees)
        words = " ".join(words_of(text.moved(upright, "") for text in paragraph).split())
        ends = shapely.MultiPoint([text.point(share) for text in paragraph for share in (0, 1)])
        led = tails.query(ends.convex_hull, "dwithin", 2 * paragraph[0].height)
        for at in [leaders[index].points[0] for index in led] or [paragraph[0].sure]:
            yield words, at
    for dimension in view.space.dimensions:
        if has_callout(dimension.words):
            (x0, y0), (x1, y1) = dimension.ends
            yield dimension.words, ((x0 + x1) / 2, (y0 + y1) / 2)


def _paragraphs(texts: Sequence[Text]) -> Iterator[list[Text]]:
    """Lines of one size and layer that follow each other."""
    spans = [shapely.LineString([text.point(0), text.point(1)]) for text in texts]
    near = close_pairs(spans, [2 * text.height for text in texts])

    def alike(one: Text, other: Text) -> bool:
        return (
            one.layer == other.layer
            and abs(one.height / other.height - 1) < 0.1
            and (one.degrees == other.degrees or bool(apart(one.degrees, other.degrees) < 2))
        )

    for group in groups(len(texts), ((a, b) for a, b in near if a < b and alike(texts[a], texts[b]))):
        yield [texts[index] for index in group]
