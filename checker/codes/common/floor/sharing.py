"""The design moment at a stretch: the larger of the two panels' own, or else the balance between them."""

from dataclasses import dataclass

from checker.codes.analysis import Analysis
from checker.codes.common.floor.standing import Section, Standing
from checker.engine.compare import at_most
from checker.engine.notation import number
from checker.engine.unknown import Facts, Unknown, Value, smallest
from checker.layout.joints import Joint
from checker.layout.panels import Stretch
from checker.model.edges import OPPOSITE, Side
from checker.model.locations import Location


@dataclass(slots=True)
class Share:
    """One stretch of an edge, with its design moment. With no `stretch`, the panel has only its own bars."""

    side: Side
    stretch: Stretch | None
    other: Standing | None
    section: Section
    M: float
    capacity: Value
    weaker: Facts | None = None
    """The neighbour's side of the section, where that has the lesser capacity."""

    @property
    def rank(self) -> tuple[float, float, str]:
        """The worst is the greatest. One with unstated bars comes between those that pass and those that fail."""
        used = 1.0 if isinstance(self.capacity, Unknown) else self.M / max(self.capacity, 1e-9)
        return round(used, 9), round(self.M, 9), self.other.panel.name if self.other else ""


def share(
    sheet: Analysis, at: Location, own: Standing, side: Side, stretch: Stretch | None, other: Standing | None
) -> Share:
    section, M_own = own.section(side, stretch), own.moments[side]
    if stretch is None or other is None:
        return Share(side, None, None, section, M_own, section.capacity)
    name, facing = other.panel.name, OPPOSITE[side]
    if stretch.joint is Joint.OVERHANG:
        M = sheet.record("neighbour_moment", at, other.moments[facing], f"at the root of the cantilever {name}")
        M = sheet.calc("larger_moment", at, M_own=M_own, M_other=M) if M_own else M
        return Share(side, stretch, other, section, M, section.capacity)

    M_other = other.moments[facing]
    if sheet.shown:
        continuous = other.panel.edges[facing].continuous
        how = f"from {name}, at its {facing} edge" if continuous else f"none, as this edge is not continuous for {name}"
        sheet.record("neighbour_moment", at, M_other, how)
    M = sheet.calc("larger_moment", at, M_own=M_own, M_other=M_other)
    their_stretch = other.facing(facing, own.panel.number)
    theirs = other.section(facing, their_stretch)
    capacity = smallest(section.capacity, theirs.capacity)
    if isinstance(capacity, Unknown):
        is_weaker = not isinstance(section.capacity, Unknown)
    else:
        if sheet.shown:
            here, there = (f"{number(float(each.capacity))} kNm/m" for each in (section, theirs))
            how = f"the lesser of {here} here and {there} in {name}"
            sheet.record("stretch_capacity", at, capacity, f"{how}, where d = {number(theirs.layer.facts['d'])} mm")
        is_weaker, greater = not at_most(float(section.capacity), capacity), own if M_own > M_other else other
        if not at_most(M, capacity) and sheet.value("moments_may_be_balanced") and greater.may_shed_moment:
            K_own, K_other = _stiffness(sheet, at, own, side), _stiffness(sheet, at.at(f"in {name}"), other, facing)
            M = sheet.calc("balanced_moment", at, M_own=M_own, M_other=M_other, K_own=K_own, K_other=K_other)
    weaker = None
    if is_weaker:
        weaker = other.facts_of(other.section_for(own.panel.number, facing, their_stretch).layer)
        weaker["bars_field"] = section.layer.field
    return Share(side, stretch, other, section, M, capacity, weaker)


def _stiffness(sheet: Analysis, at: Location, standing: Standing, side: Side) -> float:
    slab = standing.panel.slab
    ln = standing.clear_span(side) if side in slab.carrying_sides else slab.rect.size(slab.rect.shorter)
    return float(sheet.calc("edge_stiffness", at, D=slab.depth_for_stiffness, ln=ln))
