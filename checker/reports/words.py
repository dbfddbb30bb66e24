"""The words that every report shares."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from string import digits

from checker.comments import Instance
from checker.engine.findings import Finding, Status
from checker.engine.notation import digits_to_tell_apart, number
from checker.errors import Position
from checker.results import VERDICTS, Report, SlabResult, Verdict

STATUS_WORDS: dict[Status | Verdict, str] = {
    "pass": "PASS",
    "fail": "FAIL",
    "warning": "WARNING",
    "not_checked": "NOT CHECKED",
    "not_applicable": "DOES NOT APPLY",
    "waived": "WAIVED",
    "incomplete": "INCOMPLETE",
    "invalid": "INVALID",
}
SIGNS: dict[Status | Verdict, str] = {
    "pass": "✓",
    "fail": "✗",
    "invalid": "✗",
    "warning": "!",
    "waived": "!",
    "not_checked": "?",
    "incomplete": "?",
    "not_applicable": "",
}
FEW = 8
"""So many slabs are named one by one."""

_MOST_DIGITS = 9


def utilisation(finding: Finding | Instance) -> str:
    """To two decimals, or as many as show that a near miss is above 1."""
    value = finding.utilisation
    if value is None:
        return ""
    if finding.status != "pass" and f"{value:.2f}" == "1.00" and value > 1:
        return f"{value:.3f}" if value > 1.001 else number(value, digits_to_tell_apart(value, 1.0))
    return f"{value:.2f}"


def where(position: Position) -> str:
    """ "line 12" in a design file, or a cell of a schedule; empty if unknown."""
    if isinstance(position.column, str) or position.sheet:
        cell = f"cell {position.column}{position.line}" if position.column else f"row {position.line}"
        return f"{position.sheet}, {cell}" if position.sheet else cell
    return f"line {position.line}" if position.line else ""


def source(position: Position, file: str = "") -> str:
    """ "floor.json, line 12"."""
    return ", ".join(filter(None, [position.file or file, where(position)]))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def joined(items: Sequence[str]) -> str:
    """ "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def capital(text: str) -> str:
    """For our own words. Unlike str.capitalize, it leaves a name in the rest of the text alone."""
    return text[:1].upper() + text[1:]


def names(slabs: Sequence[SlabResult], most: int | None = None) -> str:
    """ "L1/P1, L1/P4", or of many "L1/P1 to P9, P12; L2/P3". After `most` names or runs, the rest are counted."""
    if len(slabs) <= FEW:
        return ", ".join(slab.id for slab in slabs)
    text, floor, named = "", None, 0
    for place, run in enumerate(_runs(slabs)):
        if place == most:
            return f"{text} and {len(slabs) - named} more"
        same = run[0].floor == floor
        first = own_name(run[0]) if same else run[0].id
        text += ("" if not place else ", " if same else "; ") + first
        text += f" to {own_name(run[-1])}" if len(run) > 1 else ""
        floor, named = run[0].floor, named + len(run)
    return text


def own_name(slab: SlabResult) -> str:
    """A panel's name without its floor's."""
    return slab.entry.floor.names[slab.entry.index] if slab.entry.floor else slab.id


def _runs(slabs: Sequence[SlabResult]) -> Iterator[list[SlabResult]]:
    """Three or more whose names count up by one make a run. Any other slab stands alone."""

    def series(item: tuple[int, SlabResult]) -> object:
        place, slab = item
        name = slab.id
        stem = name[:-_MOST_DIGITS] + name[-_MOST_DIGITS:].rstrip(digits)
        return (slab.source, slab.entry.floor, stem, int(name[len(stem) :]) - place) if stem != name else place

    for _, items in groupby(enumerate(slabs), series):
        run = [slab for _, slab in items]
        yield from [run] if len(run) > 2 else ([slab] for slab in run)


def standard(slab: SlabResult) -> str:
    """The standard as an engineer cites it, with the amendments in force."""
    return _amended(slab.gist.cited_as, slab.gist.amendments)


@lru_cache
def _amended(name: str, amendments: int | None) -> str:
    if amendments is None:
        return name
    return f"{name}, {f'to Amendment {amendments}' if amendments else 'without amendments'}"


@lru_cache(maxsize=1024)
def caveats(unchecked: int, warnings: int, waived: int, given: bool, standing: str) -> tuple[str, ...]:
    """What a verdict must not hide."""
    notes = {
        f"{counted(unchecked, 'drawing clause')} not checked": unchecked,
        counted(warnings, "warning"): warnings,
        f"{counted(waived, 'failure')} waived": waived,
        "uses the engineer's own actions": given,
        standing: standing,
    }
    return tuple(note for note, applies in notes.items() if applies)


def uncounted(caveat: str) -> str:
    """ "1 warning" and "2 warnings" as "warnings"."""
    return re.sub(r"^\d+ (drawing clause|warning|failure)s?", r"\1s", caveat)


def label(slab: SlabResult) -> str:
    """ "guidance" where the rules are not a standard's; else empty."""
    return slab.gist.label


@lru_cache(maxsize=1024)
@lru_cache(maxsize=1024)
def sentences(*texts: str) -> str:
    """Each text closed with a full stop. One that starts with a symbol or a field's name keeps its case."""
    trimmed = filter(None, (text.rstrip(".") for text in texts if text))
    return " ".join(f"{capital(text) if text.split(' ')[0].isalpha() else text}." for text in trimmed)


def doubt(finding: Finding | Instance) -> str:
    return "the source of this rule is not confirmed" if finding.rule.unconfirmed else ""


def assumptions(slab: SlabResult) -> list[str]:
    return [slab.analysis.units.say(each) for each in slab.analysis.assumptions] if slab.analysis else []


def tally(report: Report) -> str:
    """ "5 slabs: 2 fail, 3 pass"."""
    unread = sum(bool(file.errors) for file in report.files)
    noun = "panel" if report.slabs and all(slab.floor for slab in report.slabs) else "slab"
    return tally_of(report.tally, noun, *[f"{counted(unread, 'file')} with errors"] * bool(unread))


def tally_of(counts: Counter[Verdict], noun: str, *more: str) -> str:
    parts = [*(f"{counts[verdict]} {verdict}" for verdict in reversed(VERDICTS) if counts[verdict]), *more]
    return f"{counted(counts.total(), noun)}{': ' if parts else ''}{', '.join(parts)}"


def headline(report: Report) -> str:
    return f"{STATUS_WORDS[report.verdict]}. {tally(report)}."
