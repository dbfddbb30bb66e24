"""A panel of a floor: a one-way or two-way slab whose place on the plan gives its spans."""

from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Annotated, Any, ClassVar, Protocol, Self

from checker.errors import Fault, Misread, shown
from checker.limits import MAX_PANEL_MM
from checker.model.base import fresh
from checker.model.bays import Bay, Bays
from checker.model.edges import ACROSS, AXIS, EDGE_COUNT, ENDS, OTHER, SIDES, Axis, Condition, Edges, Side
from checker.model.footprints import OUTLINE_TOLERANCE
from checker.model.locations import Location, edge_at, one_way_mid, panel_section, span_at, top_of
from checker.model.one_way import AS_TWO_WAY, SUPPORT, Bearing, OneWayBars, OneWaySlab, Support
from checker.model.rects import Rect, distance
from checker.model.shaped import UNSTATED_SUPPORT_MM, Shaped
from checker.model.slab import SuspendedSlab
from checker.model.stair import Stair
from checker.model.two_way import End, PanelSpans, TwoWaySlab
from checker.model.values import Number
from checker.notation.bars import Bars

_LEAST_SPAN, _GREATEST_SPAN = 300.0, 30_000.0
_FREE_END = (
    'a one-way panel needs a support at each end. If it has only one support, give "support": "cantilever"; if it '
    'spans the other way, give "spans"'
)


class Faces(Number):
    """Where a panel's two clear faces cross one axis."""

    def __init__(self) -> None:
        super().__init__("mm", -1e10, 1e10)

    def tidy_schema(self) -> None:  # type: ignore[override]
        return None

    def read(self, value: object) -> tuple[float, float]:
        if not isinstance(value, list | tuple) or len(value) != 2:
            found = f"a list of {len(value)}" if isinstance(value, list | tuple) else shown(value)
            raise Misread(f"expected the panel's two clear faces, as in [0, 3600], not {found}")
        start, end = sorted(map(self.range.read, value))
        if not _LEAST_SPAN <= (width := distance(start, end)) <= MAX_PANEL_MM:
            in_metres = ": are they in metres? Give them in mm" if _LEAST_SPAN <= width * 1000 <= MAX_PANEL_MM else ""
            bounds = f"{_LEAST_SPAN:g} to {MAX_PANEL_MM:,} mm"
            raise Misread(f"the faces are {width:.10g} mm apart, which is outside the plausible {bounds}{in_metres}")
        return start, end


FACES = Faces()


class Laid(Protocol):
    """What a floor makes of one edge."""

    continuous: bool
    width: float | None


@lru_cache(maxsize=1024)
def _shorter(x: tuple[float, float], y: tuple[float, float]) -> Axis:
    """A panel's analysis, and those of its neighbours, ask for this a hundred times."""
    return Rect(x, y).shorter


@cache
def _only_held(*conditions: Condition | None) -> Side | None:
    held = [side for side, condition in zip(SIDES, conditions, strict=True) if condition != "free"]
    return held[0] if len(held) == 1 else None


class Placed(Shaped):
    """What every panel has beside the fields of its kind of slab."""

    x_mm: Annotated[tuple[float, float], FACES]
    y_mm: Annotated[tuple[float, float], FACES]
    spans: Annotated[Axis, AXIS] | None = None
    edges: Edges = fresh(Edges)
    raised_mm: Annotated[float, Number("mm", 5, 3000, or_zero=True)] | None = None
    _laid: Mapping[Side, Laid] | None = None

    def laid_out(self, edges: Mapping[Side, Laid], fields: dict[str, Any]) -> Self:
        """A copy with its edges, and the fields that follow from them."""
        slab = self.model_copy(update=fields)
        slab._laid = edges
        return slab

    def laid(self, side: Side) -> Laid:
        assert self._laid is not None
        return self._laid[side]

    @property
    def rect(self) -> Rect:
        return Rect(self.x_mm, self.y_mm)

    @property
    def main_axis(self) -> Axis:
        """The way that a one-way panel spans, or the short span of a two-way one."""
        return self.spans or _shorter(self.x_mm, self.y_mm)

    @property
    def flight(self) -> Stair | None:
        """What is checked in place of the panel, if it is a stair."""
        return None

    def edge_at(self, side: Side) -> Location:
        return edge_at(side)

    def is_free(self, side: Side) -> bool:
        return bool(getattr(self.edges, side) == "free")

    def bearing(self, side: Side) -> float:
        width: float | tuple[float, ...] | None = self.__dict__["support_width_mm"]
        return max(UNSTATED_SUPPORT_MM, *(width if isinstance(width, tuple) else (width or 0.0,)))

    def _span_faults(self, *axes: Axis) -> Iterator[Fault]:
        for axis in axes:
            if (size := self.rect.size(axis)) > _GREATEST_SPAN:
                yield Fault(f"{axis}_mm", f"a span of {size:,g} mm is more than the plausible {_GREATEST_SPAN:,g} mm")


class OneWayPanel(Placed, OneWaySlab):
    """Until the floor is laid out, "continuous" means that the neighbours decide."""

    on_floor: ClassVar[bool] = True
    joins: ClassVar[bool] = True

    support: Annotated[Support, SUPPORT] = "continuous"

    @property
    def root_side(self) -> Side | None:
        """Of a cantilever. The reader has already called its other edges free."""
        if self.support != "cantilever":
            return None
        edges = self.edges
        return _only_held(edges.west, edges.east, edges.south, edges.north)

    def needs_plate(self, *, bears_a_slab: bool) -> bool:
        """Whether it has something that the analysis of a strip does not take."""
        return bool(self.notches) or (self.may_be_a_plate and (bears_a_slab or self.has_large_opening))

    @property
    def bays(self) -> Bays:
        axis, at_far_end = self.main_axis, self.carrying_sides == ENDS[self.main_axis][1:]
        origin, across = self.rect.faces(axis)[at_far_end], self.rect.faces(OTHER[axis])
        return Bays([Bay(axis, origin, self.rect.size(axis), across, -1 if at_far_end else 1)])

    @property
    def open_edges(self) -> dict[Side, float]:
        return self.free_edges

    @property
    def _outline_is_held(self) -> bool:
        if root := self.root_side:
            return distance(*self.footprint.extent(root)) >= self.rect.size(OTHER[ACROSS[root]]) - 2 * OUTLINE_TOLERANCE
        return not self.free_edges

    @property
    def main_axis(self) -> Axis:
        if self.support == "cantilever" and (root := self.root_side):
            return ACROSS[root]
        return self.spans or _shorter(self.x_mm, self.y_mm)

    @property
    def carrying_sides(self) -> tuple[Side, ...]:
        if self.support == "cantilever" and (root := self.root_side):
            return (root,)
        return ENDS[self.spans or _shorter(self.x_mm, self.y_mm)]

    def places_across(self, side: Side) -> tuple[str, str] | None:
        """The places of the bottom and the top bars that run to an edge, if any do."""
        return ("bottom", "top") if side in self.carrying_sides else None

    @property
    def root_at(self) -> Location:
        return self.edge_at(self.carrying_sides[0])

    def edge_at(self, side: Side) -> Location:
        carrying = self.carrying_sides
        return edge_at(side, carrying.index(side) + 1 if side in carrying else None)

    def supports(self) -> list[Bearing]:
        laid = {side: self.laid(side) for side in self.carrying_sides}
        return [Bearing(self.edge_at(side), edge.continuous, edge.width) for side, edge in laid.items()]

    def span_towards(self, side: Side) -> Location | None:
        return self.span_at(1) if side in self.carrying_sides else None

    def sections(self) -> list[Location]:
        edges = [self.edge_at(side) for side in self.carrying_sides]
        return edges if self.support == "cantilever" else [span_at(1), *edges, top_of(span_at(1))]

    def reconcile(self) -> Iterator[Fault]:
        axis = self.main_axis
        self._settle("clear_span_mm", (self.rect.size(axis),))
        self._settle("length_mm", self.rect.size(OTHER[axis]))
        yield from SuspendedSlab.reconcile(self)
        yield from self._span_faults(axis)
        if self.spans not in (None, axis):
            yield Fault("spans", f"a cantilever from its {self.root_side} edge spans along {axis}: correct one of them")
        if self.support != "cantilever":
            yield from (Fault(f"edges.{side}", _FREE_END) for side in ENDS[axis] if self.edges.at(side) == "free")
        elif (root := self.root_side) and self.edges.at(root) == "on_slab":
            yield Fault(f"edges.{root}", "a cantilever must be continuous with the slab behind it: remove this")
        yield from self._support_faults(1)
        yield from self._shape_faults()
        for place, bars in self.bars.__dict__.items():
            if bars and not isinstance(bars, Bars):
                yield Fault(f"bars.{place}", "a panel has one span, so give one callout here and not a list")
        if self.line_loads:
            yield from self._line_load_faults((self.rect.size(axis),))

    def _root_faults(self) -> Iterator[Fault]:
        """The floor says what the root is."""
        yield from ()


class StairPanel(OneWayPanel):
    """The place of a stair on a floor. It is no neighbour to any panel, and has a `flight` if its steps are given."""

    joins: ClassVar[bool] = False

    _flight: Stair | None = None

    @property
    def flight(self) -> Stair | None:
        return self._flight

    def needs_plate(self, *, bears_a_slab: bool) -> bool:
        """A flight takes nothing but its uniform load."""
        return bears_a_slab or self.listed_key is not None

    @property
    def may_be_a_plate(self) -> bool:
        return False

    def of_flight(self, flight: Stair) -> Self:
        panel = self.model_copy(update={"claims": flight.claims, "unsettled": flight.unsettled})
        panel._flight = flight
        return panel

    @property
    def description(self) -> tuple[str, ...]:
        return ("Stair",)


class TwoWayPanel(Placed, TwoWaySlab):
    on_floor: ClassVar[bool] = True
    joins: ClassVar[bool] = True

    edges: Edges = fresh(Edges)
    continuous_long_edges: Annotated[int, EDGE_COUNT] = 0
    continuous_short_edges: Annotated[int, EDGE_COUNT] = 0

    @property
    def carrying_sides(self) -> tuple[Side, ...]:
        return tuple(side for side in SIDES if not self.is_free(side)) if self.has_free_edge else SIDES

    def places_across(self, side: Side) -> tuple[str, str] | None:
        if getattr(self.edges, side) == "free":
            return None
        return ("bottom_short", "top_short") if ACROSS[side] == self.main_axis else ("bottom_long", "top_long")

    def span_ends(self) -> dict[str, tuple[End, End]]:
        def ends(axis: Axis) -> tuple[End, End]:
            first, second = (End(edge_at(side), self.laid(side).continuous) for side in ENDS[axis])
            return first, second

        return {"short": ends(self.main_axis), "long": ends(OTHER[self.main_axis])}

    def span_towards(self, side: Side) -> Location | None:
        return self.mid_at("short" if ACROSS[side] == self.main_axis else "long")

    def sections(self) -> list[Location]:
        return [self.mid_at("short"), self.mid_at("long"), *map(edge_at, self.carrying_sides)]

    def _outline_faults(self) -> Iterator[Fault]:
        x, y = distance(*self.x_mm), distance(*self.y_mm)
        short, long = (x, y) if self.main_axis == "x" else (y, x)
        self._settle("clear_span_mm", PanelSpans.model_construct(short=short, long=long))
        if max(x, y) > _GREATEST_SPAN:
            yield from self._span_faults("x", "y")
        if short > long:
            message = f"the short span of this two-way panel is along {OTHER[self.main_axis]}"
            yield Fault("spans", f'{message}: remove this, or give "type": "one_way"')


class LongPanel(OneWayPanel):
    """A two-way panel that is too long to span both ways. It keeps the names of its mid-spans and of its bars."""

    _two_way: TwoWayPanel

    @classmethod
    def of(cls, slab: TwoWayPanel) -> "LongPanel":
        shared = {name: value for name, value in slab if name in cls.model_fields and name != "type"}
        axis, width = slab.main_axis, slab.support_width_mm
        shared |= {
            "bars": OneWayBars.model_construct(
                **{one: getattr(slab.bars, two) for one, two in _long_places(slab).items()}
            ),
            "clear_span_mm": (slab.rect.size(axis),),
            "length_mm": slab.rect.size(OTHER[axis]),
            "support_width_mm": width and (width, width),
        }
        panel = cls.model_construct(slab.model_fields_set & shared.keys(), **shared)
        panel._two_way = slab
        return panel

    def needs_plate(self, *, bears_a_slab: bool) -> bool:
        """It has four supports, and a plate counts them all."""
        return bears_a_slab or self.listed_key is not None

    @property
    def two_way(self) -> TwoWayPanel:
        return self._two_way

    @property
    def distribution_at(self) -> Location:
        return panel_section("long", "mid")

    def span_at(self, number: int) -> Location:
        return one_way_mid("short")

    def bar_field(self, place: str) -> str:
        return f"bars.{_long_places(self._two_way)[place]}"


def _long_places(slab: TwoWayPanel) -> dict[str, str]:
    """A waffle's ribs across the span are not distribution bars: its topping has a mesh."""
    return AS_TWO_WAY | {"distribution": "distribution"} if slab.ribs else AS_TWO_WAY


def edge_widths(slab: TwoWaySlab) -> dict[str, tuple[float | None, float | None]]:
    """Of the supports that the short and the long span end on."""
    if not isinstance(slab, TwoWayPanel):
        return dict.fromkeys(("short", "long"), (slab.support_width_mm, slab.support_width_mm))
    ends = {"short": ENDS[slab.main_axis], "long": ENDS[OTHER[slab.main_axis]]}
    return {name: (slab.laid(first).width, slab.laid(second).width) for name, (first, second) in ends.items()}


PanelSlab = OneWayPanel | TwoWayPanel
