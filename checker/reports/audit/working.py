"""A calculation, set out in lines that fit the page."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby

from checker.comments import listed
from checker.engine import notation
from checker.engine.findings import NOT_APPLICABLE, Finding
from checker.engine.working import Line, Working
from checker.model.locations import SLAB
from checker.reports import words
from checker.reports.audit.view import Case, Check, Exclusion, Part, WorkingLine, badge, marked
from checker.reports.calculation import Entry, Worked, is_excluded

# The characters that fit across the PDF's column of working, for a clause and for a step of the analysis.
_LINE_LENGTH, _ANALYSIS_LENGTH = 104, 136
_LONGEST_LINE = 110
_PARTS = {"drawing": "Bar lengths and anchorage"}


class Doubts:
    """Numbers each unconfirmed source once for a report, so that every use of it can point to one note."""

    def __init__(self, *, listed: bool) -> None:
        self.notes: dict[str, str] = {}
        self._listed = listed

    def mark(self, doubts: Iterable[str]) -> str:
        notes = dict.fromkeys(self.notes.setdefault(doubt, f"U{len(self.notes) + 1}") for doubt in doubts)
        return "Unconfirmed source" + f": see {', '.join(notes)}" * self._listed if notes else ""


def parts(entries: Iterable[Entry], doubts: Doubts) -> Iterator[Part]:
    for group, same in groupby(entries, lambda entry: entry.rule.group if entry.rule else "analysis"):
        yield Part(_PARTS.get(group, group.capitalize()), [check(entry, doubts) for entry in same])


def check(entry: Entry, doubts: Doubts) -> Check:
    unconfirmed = doubts.mark(entry.doubts)
    heading = len(entry.title) + len(unconfirmed) + 8
    cases = [_case(case, 0 if number else heading) for number, case in enumerate(entry.cases)]
    said = set()
    for case in cases:
        if case.lines and case.reason in said:
            case.reason = "For the same reason." * bool(case.reason)
        said.add(case.reason)
    return Check(entry.clause, entry.title, unconfirmed, cases)


def _case(worked: Worked, heading: int) -> Case:
    places, steps, ending, finding, how = worked
    used = heading + len(places)
    if finding is None:
        return Case(places, _set_out(tuple(steps), how, "", used, _ANALYSIS_LENGTH))
    outcome = (*ending[1:], notation.unit(finding.units.unit(finding.rule.unit))) if ending else finding.outcome
    lines = _set_out(tuple(steps), how, outcome, used, _LINE_LENGTH)
    utilisation = "" if finding.status == NOT_APPLICABLE else words.utilisation(finding)
    return Case(places, lines, words.sentences(finding.reason), utilisation, badge(finding.status))


@lru_cache(maxsize=4096)
def _set_out(
    steps: tuple[Line, ...], how: str, outcome: tuple[Line, str, Line, str] | str, used: int, room: int
) -> tuple[WorkingLine, ...]:
    """`outcome` is a comparison that is worked out, with its unit, or else only its result."""
    lines = [line for step in steps for line in _step(step)]
    if how:
        lines[-1] = WorkingLine(lines[-1].kind, lines[-1].text, (("", how),))
    if isinstance(outcome, tuple):
        lines += _outcome(*outcome)
    elif outcome:
        lines.append(WorkingLine("outcome", (("", outcome),)))
    return tuple(_packed(lines, used, room))


def _packed(lines: list[WorkingLine], used: int, room: int) -> list[WorkingLine]:
    """Short lines share a line: with the heading, if it is short or they all fit there, and with each other."""
    lengths = [sum([len(piece) for _, piece in line.text + line.note]) + 6 for line in lines]
    turns = [line.kind == "turn" for line in lines]
    if used + sum(lengths) <= room and not any(turns):
        return list(map(_joined, lines))
    packed, used = [], used if used < room // 3 else room
    for number, (line, length) in enumerate(zip(lines, lengths, strict=True)):
        turned = True in turns[number : number + 2]
        join = not turned and used + length <= room
        packed.append(_joined(line) if join else line)
        used = used + length if join else room if turned else length
    return packed


def _joined(line: WorkingLine) -> WorkingLine:
    return WorkingLine(line.kind, line.text, line.note, True)


def exclusions(checks: Iterable[Finding], *, in_full: bool) -> list[Exclusion]:
    """Unless `in_full`, a reason is given only for a clause that had a place to be checked at."""
    reasons: dict[str, dict[str, list[str]]] = {}
    for finding in filter(is_excluded, checks):
        if in_full or finding.place.roles:
            places = reasons.setdefault(finding.reason, {}).setdefault(finding.clause, [])
            places += [finding.location] if finding.place.roles and finding.location != SLAB else []
    return [
        Exclusion(
            list(clauses),
            ", ".join(f"{clause} (at {listed(at)})" if at else clause for clause, at in clauses.items()),
            words.sentences(reason),
        )
        for reason, clauses in reasons.items()
    ]


def _too_long(text: str, most: int = _LINE_LENGTH) -> bool:
    return len(text) > most and len(notation.plain(text)) > most


@lru_cache(maxsize=4096)
def _step(line: Line) -> list[WorkingLine]:
    """A long step reads as a hand calculation does: the formula, then the numbers under it."""
    result = f"{line.result} {line.unit}".strip()
    texts = [f"{line.equation()} {line.unit}".strip()]
    if line.formula and line.numbers and _too_long(texts[0]):
        texts = [" = ".join(filter(None, [line.symbol, line.formula])), f"= {line.numbers} = {result}"]
    if line.numbers and _too_long(texts[-1], _LONGEST_LINE):
        texts[-1:] = [texts[-1].removesuffix(f" = {result}"), f"= {result}"]
    return _noted([WorkingLine("turn" if i else "step", marked(text)) for i, text in enumerate(texts)], line.note)


def _noted(lines: list[WorkingLine], note: str) -> list[WorkingLine]:
    """The note follows the last line, or goes under it."""
    if not note:
        return lines
    if _too_long("".join(piece for _, piece in lines[-1].text) + note):
        return [*lines, WorkingLine("turn", (), marked(note))]
    return [*lines[:-1], WorkingLine(lines[-1].kind, lines[-1].text, marked(note))]


def _outcome(left: Line, relation: str, right: Line, unit: str) -> list[WorkingLine]:
    """Each side's arithmetic stays with it, unless that makes the comparison hard to see."""
    working = Working([], left, relation, right)
    text = working.sides() if working.counts_nothing else f"{working.sides()} {unit}".strip()
    if not _too_long(text + " " * 8):
        return _noted([WorkingLine("outcome", marked(text))], working.note)
    sides = (left, right)
    lines = [line for side in sides if side.numbers for line in _step(side._replace(unit=unit, note=""))]
    actual, limit = (side.result if side.numbers else side.equation() for side in sides)
    comparison = marked(f"{actual} {relation} {limit} {unit}".strip())
    return _noted([*lines, WorkingLine("outcome", comparison)], working.note)
