"""A span once more, where a short neighbour may lift off its wall, and so restrain it less."""

from collections.abc import Callable
from math import inf

from checker.codes.common.floor.members import Member, Way
from checker.codes.common.floor.part_joined import Continuous, has_reserve, place_raised, place_with_less
from checker.codes.common.floor.standing import Standing
from checker.engine.notation import number
from checker.engine.sheet import Doubt
from checker.engine.unknown import Unknown
from checker.model.edges import ACROSS, ENDS, OPPOSITE, Side
from checker.model.panels import OneWayPanel, PanelSlab


def place_lifted(
    member: Member,
    own: Standing,
    way: Way,
    shares: Continuous,
    M_mid: float,
    standing: Callable[[int], Standing],
) -> None:
    """A short panel that only rests on a wall at its far edge lifts off it, and then restrains its neighbour less."""
    hogging, lifting, reserve = [], [], has_reserve(own.panel)
    for side in way.sides:
        M_own = left = own.moments[side]
        for each in shares.get(side, ()):
            left = min(left, each.M)
            if each.other is None or (reserve and not each.other.panel.one_way):
                continue
            if (holds := _holds(each.other, OPPOSITE[side], standing)) < min(each.M, M_own):
                left = min(left, holds)
                lifting.append(each.other)
        hogging.append(left)
    if not lifting:
        return
    if all(each.panel.one_way for each in lifting):
        places = [place_raised(member.sheet, own, way, hogging, M_mid, "lifted")]
    else:
        places = place_with_less(member, own, way, hogging, M_mid, "lifted")
    names = {own.floor.field_of(each.panel.number, _holding_field(each)): each.panel.name for each in lifting}
    lifts = "are held down, their far ends lift" if len(names) > 1 else "is held down, its far end lifts"
    for place in places:
        where = way.mid if place is places[0] else "the place where its bottom bars bend or stop"
        reason = (
            f"unless {' and '.join(names.values())} {lifts} off the wall, and {number(place.facts['Mu'])} kNm/m then "
            f"exceeds the strength at {where}"
        )
        place.unless = Doubt({"Mu": 0.0}, Unknown(*names, reason=reason))


def _holds(panel: Standing, side: Side, standing: Callable[[int], Standing]) -> float:
    """The greatest moment that a panel takes at one edge before its other edge lifts."""
    slab, far = _as_designed(panel), panel.panel.edges[OPPOSITE[side]]
    if side in panel.holds:
        return panel.holds[side]
    if _held_down(slab, far.side):
        return inf
    sheet, ln = panel.sheet, panel.clear_span(side)
    beyond = [standing(each.neighbour) for each in far.crossed]
    if far.on_its_own or any(_stays_down(each, side) for each in beyond):
        return inf

    def with_the_next(other: Standing) -> float:
        facts = other.sheet.facts
        g_next, M_next = other.g_u, other.moments[side] * other.g_u / facts["w_u"]
        inputs = {"g_next": g_next, "ln_next": other.clear_span(side), "M_next": M_next}
        return float(sheet.value("holding_moment", g_u=panel.g_u, ln=ln, **inputs))

    alone = sheet.value("holding_moment", g_u=panel.g_u, ln=ln, g_next=0.0, ln_next=0.0, M_next=0.0)
    return min(map(with_the_next, beyond), default=float(alone))


def _as_designed(panel: Standing) -> PanelSlab:
    """The floor takes a plate's corners as held down, whether or not the design says so."""
    return panel.panel.slab if panel.panel.one_way else panel.floor.slab(panel.panel.number)


def _holding_field(panel: Standing) -> str:
    return "end_support" if isinstance(_as_designed(panel), OneWayPanel) else "corners"


def _held_down(slab: PanelSlab, far: Side) -> bool:
    """Across its span, a one-way panel is held by either of its ends."""
    if not isinstance(slab, OneWayPanel):
        return slab.corners == "held_down" or slab.beam_mm is not None
    if slab.root_side:
        return True
    ends = dict(zip(ENDS[slab.main_axis], slab.end_support, strict=True))
    return ends[far] != "wall" if far in ends else set(ends.values()) != {"wall"}


def _stays_down(panel: Standing, side: Side) -> bool:
    """Only a span of the same strip can lift with the panel. It leaves its wall only if its own far end may too."""
    slab = panel.panel.slab
    if not isinstance(slab, OneWayPanel) or slab.root_side or ACROSS[side] != slab.main_axis:
        return True
    return set(slab.end_support) != {"wall"}
