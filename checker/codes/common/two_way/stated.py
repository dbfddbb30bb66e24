"""What the engineer's own moments and shears mean for a whole panel."""

from checker.codes.common.stated_moments import place_redistribution, place_stated_shear, stated_moment, stated_shear
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.panel import Direction, Edge, Panel
from checker.engine.notation import number
from checker.engine.sheet import Doubt
from checker.engine.unknown import Facts, Unknown, Value, largest, smallest
from checker.model.locations import SLAB, Location

_CANNOT_CONFIRM = (
    "so only the analysis that gave {} can show that the panel is safe. Correct the actions, or leave them out"
)


def with_given(panel: Panel, ours: PanelActions) -> PanelActions:
    """The design actions, with the places that test the given moments."""
    given = {at: M for at in panel.sections() if (M := stated_moment(panel.slab, at)) is not None}
    if not given:
        return ours
    actions = _carried(panel, ours, given).with_given_moments(panel.sheet, panel.slab, panel.sections())
    slab, moments = panel.slab, _moments(panel, actions)
    if ours.plate:
        pairs = [(at, M, ours.moments[at]) for at, M in given.items() if ours.moments[at]]
    else:
        totals = [panel.sheet.calc("panel_total", SLAB, **each) for each in (_moments(panel, ours), moments)]
        pairs = [(SLAB, totals[1], totals[0])]
    near_enough = [_compare(panel, ours, *each) for each in pairs]
    if all(near_enough):
        for edge in (edge for way in _carrying(panel, ours) for edge in way.edges):
            if edge.continuous and edge.top and edge.location in given:
                at = edge.location
                place_redistribution(panel.sheet, at, edge.weaker or edge.top.facts, given[at], ours.moments[at])
    if not (slab.openings or slab.notches or any(edge.free for way in panel.directions for edge in way.ends)):
        panel.sheet.place(SLAB, ("stated_yield_lines",), moments, ly_clear=panel.long.ln)
    return actions


def _carrying(panel: Panel, actions: PanelActions) -> tuple[Direction, ...]:
    return (panel.short,) if actions.one_way else panel.directions


def _carried(panel: Panel, ours: PanelActions, given: dict[Location, float]) -> PanelActions:
    """An edge's moment that falls raises the sagging, and a change at one edge raises the shear at one of the two."""
    sheet, moments, shears = panel.sheet, {}, {}

    def fall(edge: Edge) -> float:
        M = ours.moments[edge.location]
        change = M - given.get(edge.location, M)
        return change if edge.continuous else min(change, 0.0)

    for way in _carrying(panel, ours):
        first, second = (max(0.0, fall(edge)) for edge in way.ends)
        if (first or second) and way.mid not in given:
            inputs = {"M": ours.moments[way.mid], "fall_a": first, "fall_b": second}
            moments[way.mid] = sheet.calc("panel_moment_with_given", way.mid, **inputs)
        for edge in way.edges:
            if not edge.free and (far := fall(way.opposite(edge))) > (here := fall(edge)):
                inputs = {"V": ours.shear(way, edge), "fall_here": here, "fall_far": far, "l": way.l}
                shears[way.mid, edge.location] = sheet.calc("panel_shear_with_given", edge.location, **inputs)
    return ours.amended(moments, shears)


def _hogging(actions: PanelActions, edge: Edge) -> float:
    """Nothing is known to hold a discontinuous edge."""
    return actions.moments[edge.location] if edge.continuous else 0.0


def _moments(panel: Panel, actions: PanelActions) -> Facts:
    found: Facts = {}
    for way in panel.directions:
        found[f"M_{way.name}"] = actions.moments[way.mid]
        found |= {f"M_{way.name}_{i}": _hogging(actions, edge) for i, edge in enumerate(way.ends, 1)}
    return found


def _compare(panel: Panel, ours: PanelActions, at: Location, given: float, calculated: float) -> bool:
    """Returns whether the given figure is near enough to ours."""
    share = panel.sheet.value("least_given_share", elastic_alone=ours.elastic)
    what = "moments total" if at == SLAB else "moment is"
    reason = (
        f"the given {what} {number(given)} kNm/m, which is under {share:.0%} of the calculated {number(calculated)} "
        f"kNm/m, {_CANNOT_CONFIRM.format('the actions')}"
    )
    facts = {"M_given": given, "M_calculated": calculated, "elastic_alone": ours.elastic}
    panel.sheet.place(at, ("stated_panel",), facts, own_analysis=Unknown(reason=reason))
    return bool(given >= share * calculated)


def hold_shear(panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, ours: Value, d: Value) -> None:
    """`ours` is the calculated shear, at `d` from the face if that is not zero. Only a long panel's is determinate."""
    sheet, at = panel.sheet, edge.location
    if (given := stated_shear(panel.slab, at)) is None:
        return
    w_u, other = panel.loads.total, panel.long if direction is panel.short else panel.short
    if actions.plate:
        share = sheet.value("least_given_share", elastic_alone=actions.elastic)
        least = share * (actions.shear(direction, edge) - w_u * (edge.to_face + d) / 1000)
        how = f"{share:.0%} of the calculated shear"
    else:
        least, how = w_u * (direction.ln - 2 * d) / 2000, "half the load on the clear span"
        if not actions.one_way:
            least = sheet.calc("mean_edge_shear", at, w_u=w_u, along=other.ln - 2 * d, across=direction.ln - 2 * d)
            how = "the mean along the edge"
        if (more := _hogging(actions, direction.opposite(edge)) - _hogging(actions, edge)) > 0:
            least, how = least - more * 1000 / direction.ln, f"{how}, less what the far edge's greater moment takes"
    least = largest(0.0, smallest(least, ours))
    place = place_stated_shear(sheet, at, given, least, how)
    if not (actions.one_way or isinstance(least, Unknown)):
        reason = f"the given shear is under {number(least)} kN/m, which is {how}, {_CANNOT_CONFIRM.format('it')}"
        place.unless = Doubt({"V_static": 0.0}, Unknown(reason=reason))
