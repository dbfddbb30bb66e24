"""The findings of a floor's panels, with the second check of top bars that fail only on spacing, least steel or length.

Such bars leave cracks over the support. They are a danger only if the panels need the continuity, so the panels are
checked again without it.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from checker.codes.analysis import Analysis, location_of
from checker.codes.common.floor.analysis import FloorAnalysis, PanelAnalysis
from checker.codes.common.floor.boundaries import too_long
from checker.codes.common.floor.notes import note_edges, place_unjoined
from checker.codes.no_span import NoSpan
from checker.codes.packs import analyse
from checker.engine.findings import FAIL, NOT_CHECKED, PASS, STRUCTURAL, WARNING, Finding
from checker.errors import Unanalysable
from checker.layout.floor import Floor
from checker.layout.joints import Joint
from checker.layout.panels import Layout, Panel
from checker.layout.released import ReleasedLayout
from checker.model.edges import SIDES, Side
from checker.model.locations import top_of
from checker.model.lone_marks import SPAN
from checker.model.panels import OneWayPanel, PanelSlab

_MAY_CLEAR = (
    "extra top bars on the plan may correct this: add them to the panel's bars. It may also pass if the edge is given "
    'as "discontinuous" in edges'
)


_Outcome = tuple[str, str, str]


class _First(NamedTuple):
    sheet: Analysis
    findings: list[Finding]
    cracking: dict[Finding, frozenset[Side]]
    """The failures that the second check may turn into warnings, each with its edges."""


class _Second(NamedTuple):
    """The share of its bending strength that a panel uses in the second check, or None if it does not pass."""

    used: float | None
    words: str


class FloorCheck:
    """`run` applies the rules to a sheet."""

    def __init__(self, floor: Floor, run: Callable[[Analysis], list[Finding]]) -> None:
        self._floor, self._run = floor, run
        self.forget()

    def forget(self) -> None:
        """Free all that has been worked out. It is worked out again if it is asked for."""
        self.layout = Layout(self._floor, too_long)
        self._analysis = FloorAnalysis(self.layout)
        self._again = FloorAnalysis(ReleasedLayout(self.layout, self._released), self._analysis)
        self._waiting: dict[int, _First] = {}
        self._edges: dict[int, frozenset[Side]] = {}
        self._unchecked: dict[int, set[tuple[str, str]]] = {}
        self._apart: dict[int, set[_Outcome]] = {}
        self._seconds: dict[int, _Second] = {}

    def findings(self, number: int) -> tuple[Analysis, list[Finding]]:
        if not (slab := self.layout.panel(number).slab).joins:
            return self._stair(number, slab)
        first = self._waiting.pop(number, None) or self._first(number)
        if first.cracking:
            self._relieve(self.layout.panel(number), first)
        return first.sheet, first.findings

    def panel(self, number: int) -> Panel:
        """As it is checked."""
        return self._analysis.panel(number)

    def _stair(self, number: int, slab: PanelSlab) -> tuple[Analysis, list[Finding]]:
        """With no steps given, only what needs no span is checked, and `unsettled` keeps the stair from passing."""
        if flight := slab.flight:
            sheet = analyse(flight)
            sheet.assumptions[:0] = [
                f"The stair spans along {slab.main_axis} (set by spans; the default is the longer side). No edge is "
                "continuous.",
                f"Its going is taken as {flight.going_mm:g} mm, so that the flight and its landings fill the panel.",
            ]
            return sheet, self._run(sheet)
        sheet = NoSpan(slab)
        sheet.assumptions[-1] = "Only the clauses that need no span and no load are checked."
        note_edges(sheet, self.layout.floor, self.layout.panel(number))
        place_unjoined(sheet, self.layout.floor, self.layout.panel(number))
        return sheet, [finding for finding in self._run(sheet) if SPAN not in finding.missing]

    def _first(self, number: int) -> _First:
        panel, analysis = self.layout.panel(number), self._analysis.analyse(number)
        findings = self._run(analysis.sheet)
        unmet = [each for each in findings if each.status != PASS]
        failures = {each: _top_edges(panel, each) for each in unmet if each.status == FAIL}
        too_weak = {finding for finding in failures if _is_of_section(analysis, finding)}
        for finding in too_weak:
            finding.note = _MAY_CLEAR if "section" in finding.rule.at and failures[finding] else None
        kept = {side for finding in too_weak for side in failures[finding]}
        cracking = {
            finding: sides
            for finding, sides in failures.items()
            if sides and kept.isdisjoint(sides) and "bars" not in finding.rule.at
        }
        self._edges[number] = frozenset(side for sides in cracking.values() for side in sides)
        self._unchecked[number] = set(_not_checked(unmet))
        self._apart[number] = {_outcome(each) for each in failures if each not in cracking and _is_apart(panel, each)}
        return _First(analysis.sheet, findings, cracking)

    def _released(self, number: int) -> frozenset[Side]:
        if number not in self._edges:
            self._waiting[number] = self._first(number)
        return self._edges[number]

    def _relieve(self, panel: Panel, first: _First) -> None:
        if any(
            each.rule.group in STRUCTURAL and _outcome(each) not in self._apart[panel.number]
            for each in first.findings
            if each.status == FAIL and each not in first.cracking
        ):
            return  # The panel is too weak or too thin even with the continuity.
        for finding, sides in first.cracking.items():
            across = {each.neighbour for side in sides for each in panel.edges[side].crossed}
            numbers = [panel.number, *sorted(across, key=self.layout.floor.names.__getitem__)]
            if failed := next((each for each in map(self._second, numbers) if each.used is None), None):
                finding.note = f"these top bars are needed: {failed.words}"
            else:
                nearest = max(map(self._second, numbers), key=lambda each: round(each.used or 0.0, 9))
                finding.status = WARNING
                finding.note = f"the slab may crack here, but is strong enough without continuity: {nearest.words}"

    def _second(self, panel: int) -> _Second:
        if panel not in self._seconds:
            self._released(panel)
            try:
                sheet = self._again.analyse(panel).sheet
            except Unanalysable as refusal:
                if refusal.panel is not None:
                    self._analysis.standing(refusal.panel)  # Raises again if the fault is not of the release.
                return _Second(False, f"{self.layout.floor.names[refusal.panel or 0]} is not supported")
            findings = [each for each in self._run(sheet) if each.rule.group in STRUCTURAL]
            # A failure that is the same with the continuity stands by itself, and says nothing of these top bars.
            findings = [each for each in findings if each.status != FAIL or _outcome(each) not in self._apart[panel]]
            sheet.release()
            self._seconds[panel] = _judged(
                _as_released(self._again.layout.panel(panel)), findings, self._unchecked[panel]
            )
        return self._seconds[panel]


def _as_released(panel: Panel) -> str:
    sides = [side for side in SIDES if panel.edges[side].released]
    if not sides:
        return panel.name
    return f"with its {' and '.join(sides)} edge{'s' * (len(sides) > 1)} discontinuous, {panel.name}"


def _judged(name: str, findings: list[Finding], unchecked_before: set[tuple[str, str]]) -> _Second:
    if failures := [each for each in findings if each.status == FAIL]:
        worst = max(failures, key=lambda each: (round(each.severity, 9), each.rule.id))
        return _Second(None, f"{name} fails {worst.clause} at {worst.location} ({worst.outcome})")
    if unchecked := sorted(set(_not_checked(findings)) - unchecked_before):
        return _Second(None, "{} cannot be checked for {} at {}".format(name, *unchecked[0]))
    used = max((each.utilisation or 0.0 for each in findings if each.rule.plots == "moment"), default=0.0)
    return _Second(used, f"{name} uses {used:.0%} of its bending strength")


def _outcome(finding: Finding) -> _Outcome:
    return finding.rule.id, finding.location, finding.outcome


def _is_apart(panel: Panel, finding: Finding) -> bool:
    """Whether a failure is about a cantilever's edge, or else is not about the panel's bending, shear or stiffness."""
    edges = (edge for edge in panel.edges.values() if edge.side == location_of(finding.place).edge)
    if any(each.joint is Joint.OVERHANG for edge in edges for each in edge.stretches):
        return True
    return not finding.rule.plots and {"span", "section", "support"}.isdisjoint(finding.rule.at)


def _not_checked(findings: list[Finding]) -> Iterator[tuple[str, str]]:
    return ((each.clause, each.location) for each in findings if each.status == NOT_CHECKED)


def _top_edges(panel: Panel, finding: Finding) -> frozenset[Side]:
    """The continuous edges whose top bars a finding is about. One that a cantilever hangs on is never among them."""
    location = location_of(finding.place)
    if finding.place.facts.get("hogging") is not True:
        return frozenset()
    across_the_span = isinstance(panel.slab, OneWayPanel) and location == top_of(panel.slab.span_at(1))
    edges = panel.ends() if across_the_span else [edge for edge in panel.edges.values() if edge.side == location.edge]
    return frozenset(
        edge.side
        for edge in edges
        if edge.continuous and all(each.joint is not Joint.OVERHANG for each in edge.stretches)
    )


def _is_of_section(analysis: PanelAnalysis, finding: Finding) -> bool:
    """Whether it is about the bending or the shear at the edge itself."""
    return finding.location in analysis.design_sections and not {"section", "support"}.isdisjoint(finding.rule.at)
