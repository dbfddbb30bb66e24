"""The analysis of a floor's panels, one at a time. Each asks only for what it needs of the panels near it."""

from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.floor.boundaries import with_bars, without_bars
from checker.codes.common.floor.cantilevers import place_root, root_concentration
from checker.codes.common.floor.carrying import with_reactions
from checker.codes.common.floor.edges import PanelEdges
from checker.codes.common.floor.members import Boundaries, Member, OneWayMember, TwoWayMember
from checker.codes.common.floor.notes import note_edges, note_strip, place_unjoined
from checker.codes.common.floor.runs import Runs
from checker.codes.common.floor.sharing import Share, share
from checker.codes.common.floor.standing import Standing
from checker.codes.common.one_way.strip import Span
from checker.codes.common.qualifying import qualify_outline
from checker.codes.packs import analyse
from checker.errors import Fault, Unanalysable
from checker.layout.joints import Joint, is_cantilever
from checker.layout.panels import Layout, Panel
from checker.model.edges import Side
from checker.model.locations import Location
from checker.model.panels import OneWayPanel, TwoWayPanel

_IN_A_RING = Fault(
    "edges",
    'this panel rests on a panel that also rests on it, so neither can be analysed first: check the "on_slab" edges',
)


class PanelAnalysis(NamedTuple):
    sheet: Analysis
    design_sections: set[Location]
    """Where the top bars of a continuous edge carry its whole moment."""


class FloorAnalysis:
    """A panel is measured for what its neighbours need, and is given its top bars and its places when it is checked.

    That is not the order of a calculation sheet, so the panel is analysed again, straight through, if a report asks for
    its working. `first` is the same floor before some of its edges were released. No report shows that second check.
    """

    def __init__(self, layout: Layout, first: "FloorAnalysis | None" = None) -> None:
        self.layout, self._first = layout, first
        self._runs = Runs(layout)
        self._standings: dict[int, Standing] = {}
        self._spans: dict[int, Span] = {}
        self._measured: dict[int, Member] = {}
        """Those that were measured for a neighbour's strip, until their own standing is asked for."""
        self._unchecked: dict[int, Member] = {}
        self._cantilevers: dict[int, Analysis] = {}
        """Those whose own actions are known, until they are checked."""
        self._panels: dict[int, Panel | None] = {}

    def analyse(self, number: int) -> PanelAnalysis:
        try:
            own = self.standing(number)
            result = self._analyse(own, shown=False)
        except Unanalysable as refusal:
            _name(refusal, number)
            raise
        if not (self._first or result.sheet.shown):
            result.sheet.show_later(lambda: self._analyse(own, shown=True).sheet)
        return result

    def panel(self, number: int) -> Panel:
        """With the reactions of the panels that rest on it."""
        if number not in self._panels:
            self._panels[number] = None
            try:
                self._panels[number] = with_reactions(self.layout.panel(number), self.standing)
            except Unanalysable:
                del self._panels[number]
                raise
        if (panel := self._panels[number]) is None:
            raise Unanalysable(_IN_A_RING, number)
        return panel

    def _analyse(self, own: Standing, *, shown: bool) -> PanelAnalysis:
        panel = own.panel
        if is_cantilever(panel.slab):
            result = PanelAnalysis(self._cantilever(panel, shown=shown), set())
            place_root(result.sheet, own, self.standing)
        else:
            shares = {side: found for side in panel.edges if (found := self._shares(own, side))}
            member = self._member(panel, with_bars(own, shares), shown=shown)
            edges = PanelEdges(member, own, shares, self.standing)
            if shown:
                edges.show_moments()
            edges.lay_out()
            result = PanelAnalysis(member.sheet, edges.design_sections)
        if panel.one_way and panel.slab.outline_mm:
            qualify_outline(result.sheet, panel.slab)
        if not self._first:
            if result.sheet.shown:
                note_edges(result.sheet, self.layout.floor, panel)
            place_unjoined(result.sheet, self.layout.floor, panel)
        return result

    def _cantilever(self, panel: Panel, *, shown: bool) -> Analysis:
        sheet = self._cantilevers.pop(panel.number, None) or analyse(panel.slab)
        sheet.shown = shown
        return sheet

    def _member(self, panel: Panel, boundaries: Boundaries, *, shown: bool) -> Member:
        if (member := self._unchecked.pop(panel.number, None)) and not shown:
            member.give_top_bars(boundaries)
        else:
            member = _measure(panel, boundaries, shown=shown)
            self._find_actions(panel, member)
        return member

    def standing(self, number: int) -> Standing:
        if number not in self._standings:
            try:
                self._standings[number] = self._stand(self.panel(number))
            except Unanalysable as refusal:
                _name(refusal, number)
                raise
        return self._standings[number]

    def _stand(self, panel: Panel) -> Standing:
        floor, slab, moments = self.layout.floor, panel.slab, dict.fromkeys(panel.edges, 0.0)
        in_a_strip = panel.one_way and not is_cantilever(slab)
        if self._first and not in_a_strip and panel is self._first.panel(panel.number):
            return self._first.standing(panel.number)  # Nothing that it depends on is released.
        if is_cantilever(slab):
            sheet, (root,) = analyse(slab), slab.carrying_sides
            moments[root] = next(place.facts["M_handed"] for place in sheet.places if "root" in place.roles)
            moments[root] *= root_concentration(sheet, floor, panel) or 1.0
            self._cantilevers[panel.number] = sheet
            return Standing(floor, panel, sheet, 0.0, moments, {}, {})
        member = self._measured.pop(panel.number, None) or _measure(panel, without_bars(panel), shown=False)
        self._find_actions(panel, member)
        self._unchecked[panel.number], shears = member, {}
        for side, edge in panel.edges.items():
            if edge.continuous:
                moments[side] = member.actions.moments[slab.edge_at(side)]
            elif slab.edges.at(side) == "on_slab" and (mid := slab.span_towards(side)):
                shears[side] = member.actions.shears[mid, slab.edge_at(side)]
        return Standing(floor, panel, member.sheet, member.g_u, moments, member.holds(), shears)

    def _find_actions(self, panel: Panel, member: Member) -> None:
        """A two-way panel has its own already. A one-way panel needs the other spans of its strip."""
        if not isinstance(member, OneWayMember):
            return
        run = self._runs.of(panel)
        if panel.number not in self._spans:
            self._spans[panel.number] = member.span.copy()  # A method may measure its own span again in its own way.
        before, after = [*map(self._span, run.before)], [*map(self._span, run.after)]
        if member.sheet.shown:
            note_strip(member.sheet, before, member.span, after, run.held)
        member.analyse(before, after, run.held)

    def _span(self, panel: Panel) -> Span:
        if panel.number not in self._spans:
            panel = self.panel(panel.number)
            assert isinstance(panel.slab, OneWayPanel)
            member = self._measured[panel.number] = OneWayMember(
                panel.slab, without_bars(panel), panel.name, shown=False
            )
            self._spans[panel.number] = member.span.copy()
        return self._spans[panel.number]

    def _shares(self, own: Standing, side: Side) -> list[Share]:
        """A discontinuous edge is checked only behind a cantilever."""
        edge, found = own.panel.edges[side], {}
        if not (edge.continuous or edge.crossed):
            return []
        continuous, at = edge.continuous, own.panel.slab.edge_at(side)
        for stretch in own.stretches(side):
            if continuous or (stretch and stretch.joint is Joint.OVERHANG):
                other = self.standing(stretch.neighbour) if stretch else None
                found[other] = share(own.sheet, at, own, side, stretch, other)
        shares = [*found.values()]
        return sorted(shares, key=lambda each: each.rank, reverse=True) if len(shares) > 1 else shares


def _measure(panel: Panel, boundaries: Boundaries, *, shown: bool) -> Member:
    if isinstance(panel.slab, TwoWayPanel):
        return TwoWayMember(panel.slab, boundaries, shown=shown)
    return OneWayMember(panel.slab, boundaries, panel.name, shown=shown)


def _name(refusal: Unanalysable, number: int) -> None:
    """Says which panel cannot be analysed, unless it is already known to be another."""
    if refusal.panel is None:
        refusal.panel = number
