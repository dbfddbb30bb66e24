"""A slab's working in the order of a hand calculation. A formula is given once, and a value is derived once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.comments import listed
from checker.engine.findings import NOT_APPLICABLE, PASS, STATUSES, Finding
from checker.engine.outcomes import clause_order
from checker.engine.rule import GROUPS, Rule
from checker.engine.sheet import Figure, Sheet
from checker.engine.working import Line, Working
from checker.model.locations import SLAB, Location

_ANALYSIS = "the analysis"
_TERM = re.compile(r"[^\W²³]+(?:_?\{[^{}]*\})?")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_LONG_FORMULA = 60
_PLACES_NAMED = 3
_MUCH_USED = 0.5


class Worked(NamedTuple):
    """The working at the places where it is the same. `ending` is a clause's comparison, if it is worked out."""

    places: str
    steps: list[Line]
    ending: Working | None = None
    finding: Finding | None = None
    how: str = ""
    """How a figure was found by mechanics. It is prose, and may quote the design."""


class Entry(NamedTuple):
    """A clause, or a step of the analysis, which has no rule."""

    clause: str
    title: str
    doubts: Sequence[str]
    cases: list[Worked]
    rule: Rule | None = None


def is_excluded(finding: Finding) -> bool:
    """A clause that is met through an alternative was worked out, and keeps its working."""
    return finding.status == NOT_APPLICABLE and finding.actual is None


class Calculation:
    """Remembers what has been printed for one slab. Ask for the analysis first, and then the clauses."""

    def __init__(self) -> None:
        self._derived: dict[tuple[str, ...], tuple[str, object, list[str]]] = {}
        """For each step, where it was printed: the clause, its entry, and the places."""
        self._formulas: dict[tuple[str, str], tuple[str, object]] = {}

    def analysis(self, sheet: Sheet, figures: Iterable[Figure]) -> Iterator[Entry]:
        for same_kind in _by_kind(figures):
            same: dict[tuple[Line, ...], list[Figure]] = {}
            for figure in same_kind:
                same.setdefault(tuple(figure.working), []).append(figure)
            first, cases = same_kind[0], []
            for (*steps, result), alike in same.items():
                places, recorded = (
                    [figure.location for figure in alike],
                    not sheet.pack.library.formulas[alike[0].name].expression,
                )
                # A constant that is already on the page can be read from the numbers that are put in.
                steps = [step for step in steps if step.formula or _bare(step) not in self._derived]
                last = result._replace(note="") if recorded else result
                lines = [*self._steps(steps, [last], _ANALYSIS, first, places), self._shortened(last, _ANALYSIS, first)]
                self._derived.setdefault(_bare(result), (_ANALYSIS, first, places))
                cases.append(Worked("" if places == [SLAB] else listed(places), lines, how=result.note * recorded))
            doubts = dict.fromkeys(doubt for figure in same_kind for doubt in figure.unconfirmed)
            yield Entry(first.clause, first.title, list(doubts), cases)

    def clauses(self, findings: Iterable[Finding], *, every_place: bool) -> Iterator[Entry]:
        """Strength first. Unless `every_place`, a rule's passes are worked out only at the place nearest its limit."""
        by_rule: dict[Rule, list[Finding]] = {}
        for finding in findings:
            if not is_excluded(finding):
                by_rule.setdefault(finding.rule, []).append(finding)
        for rule, found in sorted(by_rule.items(), key=lambda each: _order(each[0], each[1][0].clause)):
            if len(found) > 1:
                found.sort(key=lambda finding: (STATUSES.index(finding.status), -round(finding.severity, 9)))
            passes = [] if every_place else [finding for finding in found if finding.status == PASS]
            cases = [self._case(same) for same in self._alike(f for f in found if not (passes and f.status == PASS))]
            if passes:
                cases += self._passes(passes)
            yield Entry(found[0].clause, rule.title, rule.unconfirmed, cases, rule)

    def _alike(self, findings: Iterable[Finding]) -> list[list[Finding]]:
        same: dict[tuple[object, ...], list[Finding]] = {}
        for finding in findings:
            working = finding.working
            key = finding.status, finding.reason, working and (*working.steps, *working[1:])
            same.setdefault(key, []).append(finding)
        return list(same.values())

    def _passes(self, passes: list[Finding]) -> list[Worked]:
        """Bending and shear, and any strength that is much used, give their result at every other place too."""
        if len(passes) == 1:
            return [self._case(passes)]
        same: dict[str, list[Finding]] = {}
        for finding in passes:
            same.setdefault(finding.outcome, []).append(finding)
        (worst, *others), rule = same.values(), passes[0].rule
        case, count = self._case(worst), len({finding.location for finding in passes})
        if rule.group == "strength" and (rule.plots or worst[0].severity >= _MUCH_USED):
            return [case, *(Worked(listed(f.location for f in each), [], None, each[0]) for each in others)]
        if others and count > 1:
            return [case._replace(places=f"{worst[0].location} (worst of {count} passes)")]
        return [case._replace(places=f"{count} places") if count > _PLACES_NAMED else case]

    def _case(self, findings: list[Finding]) -> Worked:
        worst, places = findings[0], [finding.location for finding in findings]
        named = "" if places == [SLAB] else listed(places)
        if (working := worst.working) is None:
            return Worked(named, [], None, worst)
        sides = [working.actual, working.limit]
        return Worked(named, self._steps(working.steps, sides, worst.clause, worst.rule, places), working, worst)

    def _steps(self, steps: list[Line], ending: list[Line], under: str, entry: object, places: list[str]) -> list[Line]:
        """Of a step that another entry has derived, only its result and where to find it, and only if it is used."""
        new, repeated = [], []
        for step in steps:
            source, first, at = self._derived.setdefault(_bare(step), (under, entry, places))
            if at is places:
                new.append(step)
            elif first is not entry:
                repeated.append((step, source if set(places) <= set(at) or not step.numbers else f"{source}, {at[0]}"))
        using = _terms(" ".join(f"{line.formula} {line.note}" for line in (*new, *ending))) if repeated else ""
        recalled = [
            Line(step.symbol, "", "", step.result, step.unit, f"from {where}")
            for step, where in repeated
            if _terms(step.symbol) in using
        ]
        return recalled + [self._shortened(step, under, entry) for step in new]

    def _shortened(self, step: Line, under: str, entry: object) -> Line:
        """Only the numbers, where the same entry has given the formula, or any other has and it is long."""
        if not step.numbers:
            return step
        if (key := (step.symbol, step.formula)) not in self._formulas:
            self._formulas[key] = under, entry
            return step
        source, first = self._formulas[key]
        if first is entry:
            return step._replace(formula="")
        self._formulas[key] = source, entry
        if len(step.formula) > _LONG_FORMULA:
            where = "formula as above" if source == under else f"formula in {source}"
            return step._replace(formula="", note="; ".join(filter(None, [where, step.note])))
        return step


def whole(sheet: Sheet, findings: Sequence[Finding], *, every_place: bool) -> list[Entry]:
    """The analysis and the clauses. The figures for a point where bars stop go with the working at that point."""
    figures = sheet.figures()
    if not every_place and (stops := {figure.location for figure in figures if _where_bars_stop(figure)}):
        rules = {finding.rule for finding in findings if finding.location in stops}
        entries = Calculation().clauses((each for each in findings if each.rule in rules), every_place=False)
        cases = (case for entry in entries for case in entry.cases)
        worked = {case.finding.location for case in cases if case.finding and case.ending}
        figures = [figure for figure in figures if figure.location in worked or not _where_bars_stop(figure)]
    calculation = Calculation()
    return [*calculation.analysis(sheet, figures), *calculation.clauses(findings, every_place=every_place)]


def _where_bars_stop(figure: Figure) -> bool:
    return isinstance(figure.location, Location) and figure.location.beyond is not None


def supporting(figures: Sequence[Figure], working: Working, location: str) -> list[Figure]:
    """The figures of the analysis at a location whose results a clause's working uses."""
    lines = (*working.steps, working.actual, working.limit)
    used = {number for line in lines for number in _NUMBER.findall(line.numbers or line.result)}
    return [figure for figure in figures if figure.location == location and figure.working[-1].result in used]


def _by_kind(figures: Iterable[Figure]) -> list[list[Figure]]:
    """A figure joins the earlier ones of its kind, unless that would put it above a result that it uses."""
    groups: list[list[Figure]] = []
    latest: dict[tuple[str, str], int] = {}
    found_in: dict[str, int] = {}
    for figure in figures:
        kind = figure.title, figure.clause
        used = (number for line in figure.working if line.numbers for number in _NUMBER.findall(line.numbers))
        if kind not in latest or any(found_in.get(number, -1) > latest[kind] for number in used):
            latest[kind] = len(groups)
            groups.append([])
        groups[latest[kind]].append(figure)
        found_in.setdefault(figure.working[-1].result, latest[kind])
    return groups


@lru_cache(maxsize=1024)
def _order(rule: Rule, clause: str) -> tuple[object, ...]:
    """Bending and then shear lead, whatever their numbers."""
    lead = {"moment": 0, "shear": 1}.get(rule.plots, 2)
    return GROUPS.index(rule.group), lead, clause_order(clause)


def _bare(step: Line) -> tuple[str, ...]:
    return step[:4]


@lru_cache(maxsize=4096)
def _terms(text: str) -> str:
    """Only the words, with a space round each. A symbol and its subscript are one word."""
    return f" {' '.join(_TERM.findall(text))} "
