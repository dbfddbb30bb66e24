"""What ACI asks of a panel's bars beyond their strength: how they end, and the steel in its outer corners."""

from checker.codes.common.layers import layer, running_on
from checker.codes.common.top_bars import Unstated
from checker.codes.common.top_layer import scratch
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.curves import sagging_at
from checker.codes.common.two_way.panel import Direction, Edge, Panel, present
from checker.engine.unknown import Facts, Unknown, Value, largest, smallest, stated
from checker.model.locations import CORNER

_EXTRA = Unknown("bars.corner", reason="the panel's own bars are not enough, so the corner needs more")


def place_bar_ends(panel: Panel, actions: PanelActions) -> None:
    """Adds to the places that are laid out."""
    widths = {edge.location: edge.width for way in panel.directions for edge in way.edges}
    spanning = panel.short if panel.short.supported_ends else panel.long
    sections = {spanning.mid, *(edge.location for edge in spanning.edges if edge.continuous)}
    for place in panel.sheet.places:
        if panel.sheet.facts["spans_one_way"] and place.location in sections and "main_bars" in place.roles:
            place.roles += ("one_way_bars",)
        if "panel_end" in place.roles:
            in_notch = stated(panel.slab.support_width_mm, "support_width_mm")
            place.facts["support_width"] = widths.get(place.location, in_notch)  # type: ignore[call-overload]
        if "panel_cut_off" in place.roles:
            way = next(way for way in panel.directions if way.bottom.field == place.facts["bars_field"])
            place.facts["M_run_on"] = _inside_cut_off(panel, actions, way, place.location, place.facts)


def _inside_cut_off(panel: Panel, actions: PanelActions, way: Direction, at: str, facts: Facts) -> Value:
    distance: Value = facts["curtail"] + panel.sheet.value("run_on", **facts)
    if isinstance(distance, Unknown):
        return distance
    worse = max(sagging_at(panel, actions, way, edge, distance) for edge in way.edges)
    return float(panel.sheet.record("moment_inside_cut_off", at, *worse))


def place_corners(panel: Panel, actions: PanelActions) -> None:
    """The weakest layer of each face. The panel's own bars count where they run right across the corner."""
    assert actions.plate
    sheet = panel.sheet
    if actions.plate.simple_edges_at_worst_corner < 2:
        return
    sagging = max(actions.moments[way.mid] for way in panel.directions)
    Mu = sheet.record("corner_moment", CORNER, sagging, "the panel's greatest sagging moment")
    reach = sheet.calc("corner_reach", CORNER, l=max(way.ln for way in panel.directions))
    for place in sheet.places:
        if "panel_outer_corner" in place.roles:
            place.facts["least_reach"] = reach
    ends = [(way, edge) for way in panel.directions for edge in way.edges if not (edge.continuous or edge.free)]
    bars_stated = panel.slab.bars.corner is not None or _EXTRA
    for face in ("top", "bottom"):
        layers = [_with_corner_bars(panel, way, _own(panel, way, edge, face, reach), face) for way, edge in ends]
        weakest = max(layers, key=lambda facts: _demand(panel, facts, Mu))
        sheet.place(CORNER.at(face), ("panel_corner",), weakest, Mu=Mu, corner_bars_stated=bars_stated)


def _demand(panel: Panel, facts: Facts, Mu: float) -> float:
    """A layer that is not known comes between those that pass and those that fail."""
    demand = panel.sheet.value("flexure_demand", **(panel.sheet.facts | facts | {"Mu": Mu}))
    return 1.0 if isinstance(demand, Unknown) else float(demand)


def _own(panel: Panel, way: Direction, edge: Edge, face: str, reach: float) -> Facts | None:
    trial = scratch(panel.sheet)
    if face == "bottom":
        return running_on(trial, way.bottom, CORNER)
    top = way.top_bars(trial, edge)
    return top.reaching(min(reach, way.ln), CORNER, longest=Unstated.COUNT, shorter=Unstated.ABSENT) if top else None


def _with_corner_bars(panel: Panel, way: Direction, own: Facts | None, face: str) -> Facts:
    """The two are taken at the lesser depth and the weaker grade. The long span's bars are the inner layer."""
    bars = panel.slab.bars.corner
    has_own = own is not None and own["has_bars"] is not False
    if not (bars and present(bars)):
        return own if own and has_own else way.bottom.facts | {"Ast": 0.0}
    outer = 0.0 if way is panel.short else largest(bars.largest_dia, panel.short.bottom.thickness)
    extra = layer(
        scratch(panel.sheet), panel.slab, bars, "bars.corner", CORNER, hogging=face == "top", outer=outer
    ).facts
    if not (own and has_own) or isinstance(own["Ast"], Unknown):
        return extra
    fy = min(each.get("fy", panel.slab.steel) for each in (own, extra))
    return extra | {"Ast": own["Ast"] + extra["Ast"], "d": smallest(own["d"], extra["d"]), "fy": fy}
