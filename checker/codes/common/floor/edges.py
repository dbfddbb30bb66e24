"""A panel's places, once each of its edges has met its neighbours."""

from collections.abc import Iterator, Mapping, Sequence

from checker.codes.common.floor.cantilevers import Standings, place_behind
from checker.codes.common.floor.diagrams import draw_handed
from checker.codes.common.floor.handed import longest_known, place_handed
from checker.codes.common.floor.members import Design, Member, Way
from checker.codes.common.floor.part_joined import place_part_joined
from checker.codes.common.floor.restraint import place_lifted
from checker.codes.common.floor.sharing import Share, share
from checker.codes.common.floor.standing import Standing
from checker.codes.common.stated_moments import stated_moment, stated_shear
from checker.codes.common.top_bars import TopBars
from checker.codes.common.top_layer import combine
from checker.engine.compare import at_most
from checker.layout.joints import Joint
from checker.model.edges import OPPOSITE, Side
from checker.model.locations import Location

Shares = Mapping[Side, Sequence[Share]]
"""The stretches at which a panel is checked, with the worst of each edge first."""


class PanelEdges:
    def __init__(self, member: Member, own: Standing, shares: Shares, standing: Standings) -> None:
        self.member, self.own, self.shares, self.standing = member, own, shares, standing
        self.sheet, self.panel, self.ways = member.sheet, own.panel, member.ways()
        self.continuous = {side: each for side, each in shares.items() if self.panel.edges[side].continuous}
        self.design_sections: set[Location] = set()
        """Where the top bars of a continuous edge carry its whole moment."""
        self._own_actions = member.actions

    def show_moments(self) -> None:
        for at, each in self._located():
            share(self.sheet, at, self.own, each.side, each.stretch, each.other)

    def lay_out(self) -> None:
        design, least, greatest, falls = {}, {}, {}, {}
        for side, shares in self.continuous.items():
            at, moments = self.panel.slab.edge_at(side), [each.M for each in shares]
            design[at], least[at], greatest[at] = moments[0], min(moments), max(moments)
            if (fall := self.own.moments[side] - least[at]) > 0:
                falls[side] = fall
        for way in self.ways:
            design[way.mid] = self._mid_span(way, falls.get(way.sides[0], 0.0), falls.get(way.sides[1], 0.0))
        self.member.finish(Design(design, least, greatest))
        for at, each in self._located():
            self._place(at, each)
        for way in self.ways:
            if self.own.holds:
                self._lifting(way)
            M_mid = self._own_actions.moments[way.mid]
            carried = place_part_joined(self.member, self.own, way, self.continuous, M_mid)
            place_lifted(self.member, self.own, way, self.continuous, carried, M_mid, self.standing)

    def _located(self) -> Iterator[tuple[Location, Share]]:
        for side, shares in self.shares.items():
            edge = self.panel.slab.edge_at(side)
            yield edge, shares[0]
            for each in shares[1:]:
                yield edge.at(f"beside {each.other.panel.name}" if each.other else "own bars"), each

    def _mid_span(self, way: Way, first: float, second: float) -> float:
        """With these falls in the moments at its edges."""
        M_mid = self._own_actions.moments[way.mid]
        if at_most(M_mid + first + second, M_mid):
            return M_mid
        return float(self.sheet.calc("raised_mid_moment", way.mid, M_mid=M_mid, fall_1=first, fall_2=second))

    def _place(self, at: Location, each: Share) -> None:
        side, edge = each.side, self.panel.slab.edge_at(each.side)
        if self.sheet.shown:
            self._note_heavier(at, each)
        if side in self.continuous:
            self.design_sections.add(at)
            if at != edge:
                top = combine(self.sheet, self.panel.slab, each.section.sources, at, outer=each.section.outer)
                # Actions that are given for the edge hold all along it.
                slab = self.panel.slab
                self.member.place_stretch(side, at, top, each.weaker, max(each.M, stated_moment(slab, edge) or 0.0))
                if Vu := stated_shear(slab, edge):
                    self.sheet.place(at.at("given shear"), ("support",), top.facts, Vu=Vu)
            self._changed(at, each)
        if each.stretch is None or each.other is None:
            return
        if each.stretch.joint is Joint.OVERHANG:
            mid = self.panel.slab.span_towards(side)
            V_own = self._own_actions.shears[mid, edge] if mid else 0.0
            place_behind(self.sheet, at, self.own, each, V_own, self.standing)
            if isinstance(Mu := each.other.moments[OPPOSITE[side]], float) and Mu > 0:
                draw_handed(self.sheet, self.ways, side, each.section.layer, Mu, self.own.g_u)
        elif not each.other.panel.edges[facing := OPPOSITE[side]].continuous:
            theirs = each.other.facing(facing, self.panel.number)
            into = edge.at(f"into {each.other.panel.name}")
            place_handed(self.sheet, self.panel.number, into, each.other, facing, theirs, each.M)

    def _note_heavier(self, at: Location, each: Share) -> None:
        extra = each.section.sources[0]
        if each.other and extra.sets and extra.field.startswith(self.own.floor.field_of(each.other.panel.number, "")):
            name = each.other.panel.name
            self.sheet.assume(f"At the {at}, {extra.words} from {name} is heavier than this panel's extra top bars.")

    def _changed(self, at: Location, each: Share) -> None:
        """A moment that falls opens cracks, and one that rises reaches further into the span."""
        sheet, M_own = self.sheet, self.own.moments[each.side]
        if not at_most(M_own, each.M):
            sheet.place(at, ("balanced_edge",), each.section.layer.facts, Mu=each.M, M_own=M_own)
        elif sheet.value("well_above_own", Mu=each.M, M_own=M_own) and each.section.layer.facts["has_bars"] is True:
            way = next(way for way in self.ways if each.side in way.sides)
            end = way.sides.index(each.side)
            far, top = way.sides[1 - end], TopBars(sheet, each.section.layer, way.mid, way.ln)
            beyond = self.continuous.get(far, ())
            opposite = [longest_known(TopBars(sheet, other.section.layer, way.mid, way.ln)) for other in beyond]
            facts = {
                "Mu": each.M,
                "M_own": M_own,
                "M_far": max((other.M for other in beyond), default=0.0),
                "M_far_own": self.own.moments[far],
                "M_mid": self._own_actions.moments[way.mid],
                "l": way.l,
                "ln": way.ln,
                "face_offset": way.to_face[end],
                "reach_opposite": min((run.end if run else 0.0 for run in opposite), default=0.0),
                "reach_field": top.length_of(0.0)[1].field,
            }
            sheet.place(at, ("raised_edge",), each.section.layer.facts, **facts, **top.required_lengths(each.M))

    def _tilting(self, way: Way, side: Side, M: float) -> dict[str, float]:
        return {"M_holding": self.own.holds[side], "M_edge": M, "l": way.l}

    def _lifting(self, way: Way) -> None:
        """A short span that only rests on a wall at its far end may lift off it."""
        sheet = self.sheet
        for end, side in enumerate(way.sides):
            if side not in self.continuous or side not in self.own.holds:
                continue
            M, far = max(each.M for each in self.shares[side]), self.panel.slab.edge_at(way.sides[1 - end])
            if sheet.value("far_reaction", **self._tilting(way, side, M)) < 0:
                R_min = sheet.calc("far_reaction", far, **self._tilting(way, side, M))
                sheet.place(far, ("bearing",), {"R_min": R_min})
