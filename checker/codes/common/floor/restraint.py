"""A span once more, where a short neighbour may lift off its wall, and so restrain it less."""

from collections.abc import Callable, Sequence
from math import inf

from checker.codes.common.floor.members import Member, Way
from checker.codes.common.floor.part_joined import Continuous, has_reserve, place_raised, place_with_less
from checker.codes.common.floor.standing import Standing
from checker.engine.notation import number
from checker.engine.sheet import Doubt
from checker.engine.unknown import Unknown
from checker.layout.joints import is_cantilever
from checker.layout.panels import Panel, bare_lengths
from checker.model.edges import ACROSS, ENDS, OPPOSITE, OTHER, Side
from checker.model.panels import OneWayPanel, PanelSlab, TwoWayPanel


def place_lifted(
    member: Member,
    own: Standing,
    way: Way,
    shares: Continuous,
    carried: Sequence[float],
    M_mid: float,
    standing: Callable[[int], Standing],
) -> None:
    """A short panel that only rests on a wall at its far edge lifts off it, and then restrains its neighbour less.

    `carried` is the hogging that the top bars hold at each edge, since one may be weak while the other lifts.
    """
    hogging, lifting, reserve = [], [], has_reserve(own.panel)
    for side, M in zip(way.sides, carried, strict=True):
        left = M
        for each in shares.get(side, ()):
            if each.other is None or (reserve and not each.other.panel.one_way):
                continue
            joined = 1.0 if reserve else _joined_share(own.panel, side)
            if (holds := joined * _holds(each.other, OPPOSITE[side], standing)) < M:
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
    """The greatest moment that a panel takes at one edge before its other edge lifts, with the panels beyond it."""
    slab, far = _as_designed(panel), panel.panel.edges[OPPOSITE[side]]
    if side in panel.holds:
        return panel.holds[side] * _solid_share(slab, side)
    if _held_down(slab, far.side) or far.on_its_own:
        return inf
    beyond = [standing(each.neighbour) for each in far.crossed]
    if any(map(_stays_down, beyond)):
        return inf
    own = {"g_u": panel.g_u * _solid_share(slab, side), "ln": panel.clear_span(side)}

    def with_the_next(other: Standing) -> float:
        facts, ln_next = other.sheet.facts, other.clear_span(side)
        g_next = other.g_u
        if is_cantilever(other.panel.slab):  # All of its weight is on that edge, as half of a span's is.
            g_next, ln_next = other.sheet.value("factored_dead", q_dead=facts["q_dead"]), 2 * ln_next
        g_next *= _solid_share(other.panel.slab, far.side) * _joined_share(panel.panel, far.side)
        M_next = other.moments[side] * g_next / facts["w_u"]
        return float(panel.sheet.value("holding_moment", **own, g_next=g_next, ln_next=ln_next, M_next=M_next))

    if beyond:
        return min(map(with_the_next, beyond))
    return float(panel.sheet.value("holding_moment", **own, g_next=0.0, ln_next=0.0, M_next=0.0))


def _joined_share(panel: Panel, side: Side) -> float:
    """Of the length of an edge."""
    edge = panel.edges[side]
    if edge.on_its_own:
        return 1.0
    return 1 - sum(bare_lengths(panel.slab, edge, edge.crossed)) / panel.slab.rect.size(OTHER[ACROSS[side]])


def _solid_share(slab: PanelSlab, pivot: Side) -> float:
    """Of the moment of a panel's weight about one edge, what its openings and notches leave."""
    if not (slab.openings or slab.notches):
        return 1.0
    axis, whole = ACROSS[pivot], slab.rect
    face = whole.faces(axis)[ENDS[axis].index(pivot)]
    voids = filter(None, (whole.shared(each.rect) for each in (*slab.openings, *slab.notches)))
    missing = sum(void.area * abs(sum(void.faces(axis)) / 2 - face) for void in voids)
    return 1 - missing / (whole.area * whole.size(axis) / 2)


def _as_designed(panel: Standing) -> PanelSlab:
    """The floor takes a plate's corners as held down, whether or not the design says so."""
    return panel.panel.slab if panel.panel.one_way else panel.floor.slab(panel.panel.number)


def _holding_field(panel: Standing) -> str:
    return "end_support" if isinstance(_as_designed(panel), OneWayPanel) else "corners"


def _is_clamped(slab: TwoWayPanel) -> bool:
    return slab.corners == "held_down" or slab.beam_mm is not None


def _held_down(slab: PanelSlab, far: Side) -> bool:
    """Across its span, a one-way panel is held by either of its ends."""
    if not isinstance(slab, OneWayPanel):
        return _is_clamped(slab)
    if slab.root_side:
        return True
    ends = dict(zip(ENDS[slab.main_axis], slab.end_support, strict=True))
    return ends[far] != "wall" if far in ends else set(ends.values()) != {"wall"}


def _stays_down(panel: Standing) -> bool:
    """Of a panel beyond the one that lifts. It leaves the wall between them unless the design says what holds it."""
    slab = _as_designed(panel)
    if isinstance(slab, OneWayPanel):
        return set(slab.end_support) != {"wall"}
    return _is_clamped(slab)
