"""A panel as two directions, each with its span, its bars and the two edges that it ends on."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import cast

from checker.codes.analysis import Analysis
from checker.codes.common.basis import Loads
from checker.codes.common.boundary import Boundary
from checker.codes.common.layers import Layer, depth_for_span, layer
from checker.codes.common.top_bars import TopBars
from checker.codes.common.top_layer import bent_up, combine, scratch
from checker.codes.common.two_way.own_bars import straight_top, under_short_end_bars
from checker.engine.unknown import Facts, Value, largest, stated
from checker.model.edges import ENDS, Side
from checker.model.locations import Location
from checker.model.two_way import BOTTOM, TwoWaySlab
from checker.notation.bars import Bars

Boundaries = Mapping[str, tuple[Boundary, Boundary]]
"""The edges that the short and the long span end on. Two that share a location are alike, and are checked once."""

EffectiveSpan = Callable[
    [Analysis, TwoWaySlab, Location, Layer, tuple[Boundary, Boundary]], tuple[float, tuple[float, float]]
]
"""A standard's effective span at a mid-span, and the distance from each support point to its face."""


@dataclass(slots=True, eq=False)
class Edge:
    location: Location
    continuous: bool
    width: Value
    to_face: float
    top: Layer | None
    """None at a discontinuous edge that neither has top bars nor calls for them."""
    crank: str
    top_if_alike: Layer | None = None
    """With the bent-up bars of a neighbour like this panel, where the neighbour is not known."""
    weaker: Facts | None = None
    """As for a Boundary."""
    free: bool = False
    """Whether it has no support."""


@dataclass(slots=True, eq=False)
class Direction:
    name: str
    mid: Location
    bottom: Layer
    l: float
    ends: tuple[Edge, Edge]
    edges: tuple[Edge, ...] = field(init=False)
    """Those to check: one, where both ends share a location."""
    ln: float = field(init=False)
    continuous_ends: int = field(init=False)
    supported_ends: int = field(init=False)

    def __post_init__(self) -> None:
        first, second = self.ends
        self.edges = (first,) if first.location == second.location else self.ends
        self.ln = self.l - first.to_face - second.to_face
        self.continuous_ends = first.continuous + second.continuous
        self.supported_ends = 2 - first.free - second.free

    def opposite(self, edge: Edge) -> Edge:
        return self.ends[1] if edge.location == self.ends[0].location else self.ends[0]

    def top_bars(self, sheet: Analysis, edge: Edge) -> TopBars | None:
        return edge.top and TopBars(sheet, edge.top, self.mid, self.ln)


@dataclass(slots=True, eq=False)
class Panel:
    sheet: Analysis
    slab: TwoWaySlab
    loads: Loads
    short: Direction
    long: Direction
    directions: tuple[Direction, Direction] = field(init=False)

    def __post_init__(self) -> None:
        self.directions = self.short, self.long

    def sections(self) -> list[Location]:
        return [at for way in self.directions for at in (way.mid, *(edge.location for edge in way.edges))]


def own_boundaries(slab: TwoWaySlab) -> Boundaries:
    """Of a slab with no floor round it."""
    width, found = stated(slab.support_width_mm, "support_width_mm"), {}
    for name, (first, second) in slab.span_ends().items():
        near = Boundary(first.location, first.continuous, width)
        found[name] = (
            near,
            near if second.location is first.location else Boundary(second.location, second.continuous, width),
        )
    return found


def read_panel(
    sheet: Analysis, slab: TwoWaySlab, loads: Loads, boundaries: Boundaries, effective_span: EffectiveSpan
) -> Panel:
    short = _read_direction(sheet, slab, "short", boundaries["short"], effective_span, 0.0, 0.0)
    outer = short.bottom.thickness, _top_short_thickness(slab, short)
    long = _read_direction(sheet, slab, "long", boundaries["long"], effective_span, *outer)
    facts = sheet.facts
    facts["lx"], facts["ly"], facts["lx_clear"] = short.l, long.l, short.ln
    facts["continuous_long_edges"], facts["continuous_short_edges"] = short.continuous_ends, long.continuous_ends
    facts["corners_free"] = slab.corners == "free"
    return Panel(sheet, slab, loads, short, long)


def _read_direction(
    sheet: Analysis,
    slab: TwoWaySlab,
    name: str,
    ends: tuple[Boundary, Boundary],
    effective_span: EffectiveSpan,
    under_bottom: Value,
    over_top: Value,
) -> Direction:
    """The last two are the thicknesses of the layers outside this direction's bars."""
    mid, key = slab.mid_at(name), BOTTOM[name]
    bottom = layer(sheet, slab, getattr(slab.bars, key), slab.bar_field(key), mid, outer=under_bottom)
    if slab.edges and slab.has_free_edge and any(free := [slab.is_free(side) for side in ENDS[slab.axis_of(name)]]):
        l, to_face = _span_to_a_free_edge(sheet, slab, name, bottom, free)
    else:
        l, to_face = effective_span(sheet, slab, mid, bottom, ends)
    first = second = read_edge(sheet, slab, name, bottom, ends[0], to_face[0], over_top)
    if ends[1].location != first.location:
        second = read_edge(sheet, slab, name, bottom, ends[1], to_face[1], over_top)
    return Direction(name, mid, bottom, l, (first, second))


def give_top_bars(panel: Panel, boundaries: Boundaries) -> None:
    """To a floor's panel that was measured without them."""
    sheet, slab = panel.sheet, panel.slab
    for way in panel.directions:
        outer = 0.0 if way is panel.short else _top_short_thickness(slab, panel.short)
        (first, second), (near, far) = boundaries[way.name], way.ends
        way.edges = way.ends = (
            read_edge(sheet, slab, way.name, way.bottom, first, near.to_face, outer),
            read_edge(sheet, slab, way.name, way.bottom, second, far.to_face, outer),
        )


def _span_to_a_free_edge(
    sheet: Analysis, slab: TwoWaySlab, name: str, bottom: Layer, free: list[bool]
) -> tuple[float, tuple[float, float]]:
    """It ends at the slab's edge."""
    length, mid = slab.rect.size(slab.axis_of(name)), slab.mid_at(name)
    inputs = {"d": depth_for_span(sheet, bottom), "supported_ends": free.count(False)}
    if slab.clear_span_mm:
        l = sheet.calc("span_to_free_edge", mid, ln=length, **inputs)
    else:
        l = sheet.record("given_span", mid, length, "as given in effective_span_mm")
    beyond = min(sheet.value("span_to_free_edge", ln=0.0, **inputs), length / 2)
    return l, (beyond * (not free[0]), beyond * (not free[1]))


def present(bars: Bars | None) -> bool:
    return bars is not None and bool(bars.sets)


def read_edge(
    sheet: Analysis, slab: TwoWaySlab, name: str, bottom: Layer, end: Boundary, to_face: float, outer: Value
) -> Edge:
    crank = end.crank or bottom.crank(continuous=end.continuous)
    if (side := end.location.edge) and slab.is_free(cast("Side", side)):
        return Edge(end.location, False, end.width, to_face, None, crank, free=True)
    if end.tops is not None:
        return Edge(
            end.location, end.continuous, end.width, to_face, end.top_layer(sheet, slab), crank, None, end.weaker
        )
    sources, top, alike = [straight_top(slab, name, continuous=end.continuous)], None, None
    if bottom.bent:
        sources += bent_up(bottom.bars, bottom.field, slab.mid_at(name), continuous=end.continuous)
    if not end.continuous and name == "long":
        outer = under_short_end_bars(slab, outer)
    if end.continuous or slab.corners != "free" or end.location in slab.actions or any(each.sets for each in sources):
        top = combine(sheet, slab, sources, end.location, outer=outer)
    if end.continuous and bottom.bent:
        sheet.assume("The panels beyond the continuous edges are not known, so their bent-up bars are not counted.")
        beyond = bent_up(bottom.bars, bottom.field, None, continuous=True)
        alike = combine(scratch(sheet), slab, [*sources, *beyond], end.location, outer=outer)
    return Edge(end.location, end.continuous, end.width, to_face, top, crank, alike)


def _top_short_thickness(slab: TwoWaySlab, short: Direction) -> Value:
    first, second = short.ends
    near, far = first.continuous and first.top, second.continuous and second.top
    if near and far and far is not near:
        return largest(near.thickness, far.thickness)
    if top := near or far:
        return top.thickness
    return slab.bars.top_short.largest_dia if slab.bars.top_short else 0.0
