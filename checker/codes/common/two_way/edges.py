"""The top bars and the shear at one edge of a panel."""

from dataclasses import replace

from checker.codes.common.bar_ends import NO_MOMENT, past_top_cut_off, place_top_end
from checker.codes.common.basis import design_shear, too_deep
from checker.codes.common.boundary import place_top
from checker.codes.common.development import develop_top
from checker.codes.common.layers import MAIN, Layer, running_on
from checker.codes.common.top_bars import Run, TopBars, straight_lengths
from checker.codes.common.top_layer import blank
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.curves import hogging_at
from checker.codes.common.two_way.panel import Direction, Edge, Panel, present
from checker.codes.common.two_way.stated import hold_shear
from checker.engine.sheet import Doubt
from checker.engine.unknown import Facts, Unknown, Value, largest, smallest

NEIGHBOUR_UNKNOWN = Unknown(
    reason="this slab's own bars are not enough here, and the bent-up bars from the next panel are not known. "
    "They would be enough if that panel is the same as this one: give the panels as a floor"
)

_Tops = tuple[TopBars | None, TopBars | None]
"""The top bars at an edge, and at the far one. Both may be left out where nothing says where any of them ends."""


def place_edges(panel: Panel, actions: PanelActions, direction: Direction, bottom: Facts) -> None:
    """`bottom` is the bottom bars that reach them."""
    first, second = direction.ends
    near = far = None
    if _may_end(first.top) or _may_end(second.top):
        near = direction.top_bars(panel.sheet, first)
        far = near if second is first else direction.top_bars(panel.sheet, second)
    _place_with_doubt(panel, actions, direction, first, (near, far), bottom)
    if second is not first:
        _place_with_doubt(panel, actions, direction, second, (far, near), bottom)


def place_edge(panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, bottom: Facts) -> None:
    _place_with_doubt(panel, actions, direction, edge, _tops(panel, direction, edge), bottom)


def _may_end(top: Layer | None) -> bool:
    return top is not None and bool(top.sources or top.curtailed or (top.bars and top.bars.has_lengths))


def _tops(panel: Panel, direction: Direction, edge: Edge) -> _Tops:
    return direction.top_bars(panel.sheet, edge), direction.top_bars(panel.sheet, direction.opposite(edge))


def _place_with_doubt(
    panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, tops: _Tops, bottom: Facts
) -> None:
    if edge.free:
        return
    sheet, first = panel.sheet, len(panel.sheet.places)
    _place(panel, actions, direction, edge, tops, bottom)
    if edge.top_if_alike is None:
        return
    trial, alike = replace(panel, sheet=blank(sheet)), replace(edge, top=edge.top_if_alike)
    _place(trial, actions, direction, alike, _tops(trial, direction, alike), bottom)
    twins = {(twin.location, twin.roles[0]): twin for twin in trial.sheet.places}
    for place in sheet.places[first:]:
        if twin := twins.get((place.location, place.roles[0])):
            place.unless = Doubt(twin.facts | (twin.unless.facts if twin.unless else {}), NEIGHBOUR_UNKNOWN)


def _place(panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, tops: _Tops, bottom: Facts) -> None:
    top, opposite = tops
    if edge.top:
        _top_bars(panel, actions, direction, edge, edge.top, top)
        if top and actions.hogs(edge):
            _top_ends(panel, actions, direction, edge, top, opposite)
    _shear(panel, actions, direction, edge, edge.top.facts if edge.continuous and edge.top else bottom)


def _top_bars(
    panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, layer: Layer, top: TopBars | None
) -> None:
    sheet, Mu = panel.sheet, actions.moments[edge.location]
    facts = layer.facts.copy()
    facts["l"], facts["ln"] = direction.l, direction.ln
    roles: tuple[str, ...] = ("bars",) if present(layer.bars) else ()
    if actions.hogs(edge):
        roles, facts["Mu"] = (*MAIN, "top_bars"), Mu
    if edge.continuous:
        roles += ("panel_support",)
    elif panel.slab.corners != "free":
        roles += ("panel_end",)
        facts["Ast_mid"] = direction.bottom.facts["Ast"]
    if top and layer.sources:
        top.show_bends(edge.location)
        # The length that counts is that of half the steel which the edge needs, or which mid-span has.
        needed = top.share_required(Mu) if edge.continuous else direction.bottom.facts["Ast"] / layer.facts["Ast"]
        facts |= top.length_facts(smallest(1.0, needed / 2))
        if edge.continuous:
            roles += ("panel_combined_top",)
            facts |= top.lengths_needed(needed)
    else:
        facts |= straight_lengths(layer, direction.ln)
    if edge.top_if_alike:
        # Its own bent-up bars count only if they run far enough into the next panel.
        beyond = TopBars(sheet, edge.top_if_alike, direction.mid, direction.ln).length_facts(1.0)
        facts |= {name: beyond[name] for name in ("shortest_bar", "bar_end", "shortest_field")}
    if roles:
        place_top(sheet, edge.location, roles, facts, edge.weaker)


def _top_ends(
    panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, top: TopBars, opposite: TopBars | None
) -> None:
    sheet, layer = panel.sheet, top.layer
    # Where the short span carries the whole load, nothing rests on the long span's hogging.
    relied_on = not (actions.one_way and direction is panel.long and not actions.moments[direction.mid])

    def hogging(distance: float) -> tuple[float, str]:
        return hogging_at(panel, actions, direction, edge, distance) if relied_on else (0.0, "")

    def section(run: Run) -> Facts:
        return past_top_cut_off(sheet, direction.bottom, direction.ln, run.end, edge.crank)

    if layer.curtailed:
        location, stopping, Mu = edge.location.at("top cut-off"), top.runs[0], actions.moments[edge.location]
        facts = running_on(sheet, layer, location) | layer.share_facts | section(stopping) | top.required_lengths(Mu)
        facts |= {"l": direction.l, "ln": direction.ln, "curtail": stopping.end, "share_needed": top.share_required(Mu)}
        roles: tuple[str, ...] = ("main_bars", "panel_top_cut_off")
        if not isinstance(stopping.end, Unknown) and (there := hogging(stopping.end))[0] > NO_MOMENT:
            roles, facts["Mu"] = (*roles, "section"), sheet.record("envelope_moment", location, *there)
        sheet.place(location, roles, facts, end_field=stopping.field)
    for run, distance in top.ends():
        if not (layer.curtailed and run is top.runs[0]) and (there := hogging(distance))[0] > NO_MOMENT:
            place_top_end(top, opposite, run, edge.location.at(run.name), *there, **section(run))
    if relied_on:
        # With no floor, nothing else checks how far its bars run into the next panel.
        straight = edge.continuous and not (panel.slab.on_floor or direction.bottom.bent)
        behind = "reach_mm" if edge.top_if_alike else "anchorage_mm" if straight else None
        Mu = actions.moments[edge.location]
        develop_top(top, opposite, edge.location, lambda x: hogging(x)[0] if x else Mu, behind=behind)


def _shear(panel: Panel, actions: PanelActions, direction: Direction, edge: Edge, bars: Facts) -> None:
    sheet, slab, V = panel.sheet, panel.slab, actions.shear(direction, edge)
    Vu: Value = V
    if at_d := slab.shear_at == "d_from_face" and V and not too_deep(sheet, panel.short.ln, bars["d"]):
        # With only the effective span given, the face may be at the support point itself.
        to_face = edge.to_face if slab.clear_span_mm else 0.0
        Vu = sheet.calc("shear_at_d", edge.location, V_support=V, w_u=panel.loads.total, to_face=to_face, d=bars["d"])
    if slab.actions:
        hold_shear(panel, actions, direction, edge, Vu, bars["d"] if at_d else 0.0)
        Vu = design_shear(sheet, slab, edge.location, Vu)
    if V or Vu:
        roles = ("support",) if edge.continuous else ("support", "simple_end")
        facts = sheet.place(edge.location, roles, bars).facts
        facts["Vu"], facts["V_support"] = Vu, largest(V, Vu)
        facts["l"], facts["support_width"] = direction.l, edge.width
        # What a discontinuous edge rests on is not given, so it is taken as a beam, which does not confine the bars.
        facts["end_support"], facts["anchorage"] = "beam", direction.bottom.length("anchorage_mm", direction.ln)
