"""A panel's moments and shears: by Annex D, or as a one-way slab where the panel is too long for that."""

from checker.codes.common.actions import Moments
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.panel import Direction, Panel
from checker.model.locations import SLAB, Location

_MID = {"short": "alpha_short_mid", "long": "alpha_long_mid"}
_FREE = {"short": "alpha_short_free", "long": "alpha_long_free"}
_SUPPORT = {"short": "alpha_short_support", "long": "alpha_long_support"}


def annex_d_actions(panel: Panel) -> PanelActions:
    ly_lx = panel.sheet.calc("panel_ratio", SLAB, ly=panel.long.l, lx=panel.short.l)
    if not panel.sheet.value("panel_spans_one_way", ly_lx=ly_lx):
        return _two_way(panel, ly_lx)
    panel.sheet.assume(
        "The panel is too long to span both ways, so it is checked as a one-way slab on its short span (D-1.11). "
        "The long span's bottom bars are distribution bars."
    )
    return one_way_actions(panel)


def _two_way(panel: Panel, ly_lx: float) -> PanelActions:
    sheet, free = panel.sheet, panel.slab.corners == "free"
    moments, shears, V = {}, {}, None
    if sheet.shown and not free:
        sheet.calc("panel_case", SLAB, **_edge_counts(panel.short, panel.long))
    for direction in panel.directions:
        coefficient = (_FREE if free else _MID)[direction.name]
        moments[direction.mid] = _table_moment(panel, coefficient, direction.mid, ly_lx)
        moments |= _hogging(panel, direction, ly_lx)
        for edge in direction.edges:
            if V is None or sheet.shown:
                V = sheet.calc("panel_shear", edge.location, w_u=panel.loads.total, lx=panel.short.l)
            shears[direction.mid, edge.location] = V
    if panel.long.l < panel.short.l:
        sheet.assume(
            "The effective short span is longer than the effective long span, so the panel is taken as a square with "
            "the longer side."
        )
        if not free:
            moments.update(_turned(panel, moments))
    return PanelActions(moments, shears, relief=moments, has_strips=not free)


def _edge_counts(short: Direction, long: Direction) -> dict[str, int]:
    return {"continuous_long_edges": short.continuous_ends, "continuous_short_edges": long.continuous_ends}


def _hogging(panel: Panel, direction: Direction, ly_lx: float) -> Moments:
    """Two continuous edges have the same moment, so it is worked out for the second only to be shown there."""
    moments, M = {}, 0.0
    for edge in direction.edges:
        if edge.continuous and (panel.sheet.shown or not M):
            M = _table_moment(panel, _SUPPORT[direction.name], edge.location, ly_lx)
        moments[edge.location] = M if edge.continuous else 0.0
    return moments


def _table_moment(panel: Panel, coefficient: str, location: Location, ly_lx: float) -> float:
    sheet, short, long = panel.sheet, panel.short, panel.long
    alpha = sheet.calc(
        coefficient,
        location,
        ly_lx=ly_lx,
        continuous_long_edges=short.continuous_ends,
        continuous_short_edges=long.continuous_ends,
    )
    M: float = sheet.calc("panel_moment", location, alpha_panel=alpha, w_u=panel.loads.total, lx=short.l)
    return M


def _turned(panel: Panel, square: Moments) -> Moments:
    """The long span is really the shorter. Table 26, read that way round, can give it more than the square does."""
    sheet, long, greater = panel.sheet, panel.long, {}
    turned = {"ly_lx": panel.short.l / long.l, **_edge_counts(long, panel.short)}
    if sheet.value("panel_spans_one_way", **turned):
        return {}  # The square is then over twice this span, and governs by far.
    supports = {edge.location: "alpha_short_support" for edge in long.edges if edge.continuous}
    for location, coefficient in {long.mid: "alpha_short_mid", **supports}.items():
        inputs = {"alpha_panel": sheet.value(coefficient, **turned), "w_u": panel.loads.total, "lx": long.l}
        if sheet.value("panel_moment", **inputs) > square[location]:
            sheet.assume(
                f"At {location}, Table 26 gives a greater moment with the spans exchanged, and that moment is taken."
            )
            sheet.calc(coefficient, location, **turned)
            greater[location] = sheet.calc("panel_moment", location, **inputs)
    return greater


def one_way_actions(panel: Panel) -> PanelActions:
    sheet, short, long, loads = panel.sheet, panel.short, panel.long, panel.loads
    if short.continuous_ends:
        sheet.assume(
            "The spans beyond the continuous long edges are not known. They are taken to be like this one, within the "
            "limits of 22.5.1, and the panel is placed at the worst position in the series of spans that its edges "
            "allow."
        )
    moments, shears = dict.fromkeys(panel.sections(), 0.0), {(long.mid, edge.location): 0.0 for edge in long.edges}
    inputs = {"w_d": loads.dead, "w_i": loads.imposed, "l": short.l, "continuous_ends": short.continuous_ends}
    moments[short.mid] = sheet.calc("long_panel_mid_moment", short.mid, **inputs)
    for edge in short.edges:
        at = edge.location
        if edge.continuous:
            moments[at] = sheet.calc("long_panel_support_moment", at, **inputs)
            shears[short.mid, at] = sheet.calc("long_panel_support_shear", at, **inputs)
        else:
            shears[short.mid, at] = sheet.calc("simple_shear", at, w_u=loads.total, l=short.l)
    if long.continuous_ends:
        sheet.assume("A continuous short edge still has a hogging moment, so it keeps its moment from Table 26.")
        moments.update(_hogging(panel, long, long.l / short.l))
    hogging = sheet.value("long_panel_relief", w_u=loads.total, M_mid=moments[short.mid], **inputs)
    relief = {edge.location: hogging for edge in short.edges if edge.continuous}
    return PanelActions(moments, shears, relief, one_way=True)
