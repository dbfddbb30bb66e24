"""A slab carried directly on columns: one panel of it, or the whole floor."""

from collections.abc import Iterator
from typing import Annotated, Final, Literal

from checker.errors import Fault
from checker.limits import MAX_SPANS
from checker.model.bars import Diameter, Place, Spacing
from checker.model.base import Model, fresh
from checker.model.beams import Beam, Beams
from checker.model.edges import ENDS
from checker.model.either import NumberOrParts, ObjectOrWord
from checker.model.fields import Distance, FreeText, Rectangle, Size, Spans, Steel, Thickness
from checker.model.flat_faults import geometry_faults, uncovered_faults
from checker.model.loading import Item, Loading, Point
from checker.model.locations import LONGER_SPAN, SLAB, Location, at_column, strip_section
from checker.model.slab import SuspendedSlab
from checker.model.two_way import MESH_NEEDS_RIBS
from checker.model.values import Number, NumberOrNone, Whole, Word
from checker.notation.bars import Bars

Axis = Literal["x", "y"]
Method = Literal["direct", "equivalent_frame"]

AXES: tuple[Axis, Axis] = ("x", "y")
FRAME: Final = "equivalent_frame"
ALL: Final = "all"
LISTS = tuple(Loading.model_fields)
"""The fields whose items have a position on the plan."""
METHOD = Word(Method, {"direct design": "direct", "ddm": "direct", "efm": "equivalent_frame"})
LinkKind = Literal["stirrups", "studs"]
LINK_KIND = Word(LinkKind, {"links": "stirrups", "headed studs": "studs", "stud rails": "studs"})

PanelNumber = Annotated[int, Whole(1, MAX_SPANS)]
ColumnSize = Annotated[float, Number("mm", 75, 30_000)]


class Grid(Model):
    x: Spans
    y: Spans


class Panel(Model):
    x: PanelNumber
    y: PanelNumber


class Column(Model):
    """Rectangular (`x`, `y`) or round (`dia`)."""

    x: ColumnSize | None = None
    y: ColumnSize | None = None
    dia: ColumnSize | None = None

    def side(self, axis: str) -> float:
        return float(self.dia or getattr(self, axis))


class Head(Column):
    depth: Size


class StoreyHeights(Model):
    above: Annotated[float | Literal["none"], NumberOrNone("mm", 500, 30_000)] | None = None
    below: Annotated[float, Number("mm", 500, 30_000)] | None = None


class Drop(Rectangle):
    thickness: Thickness


class Overhangs(Model):
    west: Distance | None = None
    east: Distance | None = None
    south: Distance | None = None
    north: Distance | None = None


class ShearLinks(Model):
    dia_mm: Diameter
    legs: Annotated[int, Whole(1, 500)]
    spacing_mm: Spacing
    reach_mm: Distance | None = None
    kind: Annotated[LinkKind, LINK_KIND] = "stirrups"
    steel: Steel | None = None


class FlatBars(Model):
    """A place with `_x` or `_y` holds for that direction, in place of the one without."""

    column_top: Place | None = None
    column_top_x: Place | None = None
    column_top_y: Place | None = None
    column_bottom: Place | None = None
    column_bottom_x: Place | None = None
    column_bottom_y: Place | None = None
    middle_top: Place | None = None
    middle_top_x: Place | None = None
    middle_top_y: Place | None = None
    middle_bottom: Place | None = None
    middle_bottom_x: Place | None = None
    middle_bottom_y: Place | None = None
    column_top_end: Place | None = None
    column_top_end_x: Place | None = None
    column_top_end_y: Place | None = None
    middle_top_end: Place | None = None
    middle_top_end_x: Place | None = None
    middle_top_end_y: Place | None = None
    distribution: Place | None = None


class FlatSlab(Loading, SuspendedSlab):
    type: Literal["flat"] = "flat"
    grid_mm: Grid
    panel: Annotated[Panel | Literal["all"], ObjectOrWord(Panel, ALL)]
    floor_label: FreeText | None = None
    column_mm: Column
    storey_height_mm: StoreyHeights | None = None
    method: Annotated[Method, METHOD] = "direct"
    drop_mm: Drop | None = None
    head_mm: Head | None = None
    edge_beam_mm: Beam | None = None
    beam_mm: Beams | None = None
    overhang_mm: Annotated[float | Overhangs, NumberOrParts(Overhangs, "mm", 20, 30_000, or_zero=True)] | None = None
    outer_layer: Annotated[Axis, Word(Axis)] | None = None
    shear_links: ShearLinks | None = None
    solid_zone_mm: Rectangle | None = None
    bars: FlatBars = fresh(FlatBars)

    @property
    def same_grid(self) -> tuple["FlatSlab", ...]:
        """The slabs of its file that have its grid, and list openings or loads."""
        found: tuple[FlatSlab, ...] = self.__dict__.get("_same_grid", ())
        return found

    @property
    def analysed_by(self) -> Method:
        """Direct design is for uniform load, so it is the default only where there is no other."""
        if self.has_loads and "method" not in self.model_fields_set and not self.beam_mm:
            return FRAME
        return self.method

    def beam_along(self, axis: Axis, *, outer: bool) -> Beam | None:
        """On a grid line that runs this way: an outer one, or any other."""
        if outer and self.edge_beam_mm:
            return self.edge_beam_mm
        return self.beam_mm.along(axis) if self.beam_mm else None

    def spans(self, axis: Axis) -> tuple[float, ...]:
        return self.grid_mm.x if axis == "x" else self.grid_mm.y

    def numbers(self, axis: Axis) -> range:
        """Of the spans that are checked. Positions run from the first column of the first."""
        if self.panel == ALL:
            return range(1, len(self.spans(axis)) + 1)
        number = getattr(self.panel, axis)
        return range(number, number + 1)

    def origin(self, axis: Axis) -> float:
        """From the grid's first line."""
        return sum(self.spans(axis)[: self.numbers(axis)[0] - 1], 0.0)

    def overhang(self, axis: Axis, side: int) -> float:
        """Past the columns of the first line, which is side 0, or of the last."""
        given = self.overhang_mm
        return (getattr(given, ENDS[axis][side]) if isinstance(given, Overhangs) else given) or 0.0

    def extent(self, axis: Axis) -> tuple[float, float]:
        """Where the edges of the whole floor are."""
        half, origin = self.column_mm.side(axis) / 2, self.origin(axis)
        return -origin - half - self.overhang(axis, 0), sum(self.spans(axis)) - origin + half + self.overhang(axis, 1)

    def items_for(self, other: "FlatSlab") -> dict[str, tuple[Item, ...]]:
        """Its openings and loads, measured from the origin of another panel of the grid."""
        x, y = (self.origin(axis) - other.origin(axis) for axis in AXES)
        return {key: tuple(_moved(item, x, y) for item in getattr(self, key)) for key in LISTS}

    def at_panel(self, x: int, y: int) -> "FlatSlab":
        panel = self.model_copy(update={"panel": Panel.model_construct(x=x, y=y)})
        return panel.model_copy(update=self.items_for(panel))

    def bars_along(self, place: str, axis: str) -> Bars | None:
        bars: Bars | None = getattr(self.bars, f"{place}_{axis}") or getattr(self.bars, place)
        return bars

    def trim_bars(self, index: int, face: str) -> Bars | None:
        """Along each side of an opening, in the "top" or the "bottom": its own, or those of the typical details."""
        typical = self.detailing and self.detailing.trim
        bars: Bars | None = getattr(self.openings[index].trim, face, None) or getattr(typical, face, None)
        return bars

    def sections(self) -> list[Location]:
        found = []
        for axis in AXES:
            spans, numbers = len(self.spans(axis)), self.numbers(axis)
            parts = ["mid"] + ["support"] * (spans > 1) + ["end"] * (1 in numbers or spans in numbers)
            found += [strip_section(axis, strip, part) for strip in ("column", "middle") for part in parts]
            found += [strip_section(axis, "column", "drop edge")] * bool(self.drop_mm)
        return found

    def other_locations(self) -> list[Location]:
        around = ("column", "drop") if self.drop_mm else ("column",)
        return [SLAB, LONGER_SPAN, *(at_column(at, part) for at in ("interior", "edge", "corner") for part in around)]

    def thickenings(self, axis: str) -> dict[Location, float]:
        """How far from a column's centre its drop and solid zone end, by the section there."""
        zones = {"drop edge": self.drop_mm, "solid zone edge": self.solid_zone_mm}
        return {strip_section(axis, "column", name): getattr(zone, axis) / 2 for name, zone in zones.items() if zone}

    def reconcile(self) -> Iterator[Fault]:
        yield from super().reconcile()
        yield from uncovered_faults(self)
        if not self.ribs and self.bars.distribution and self.bars.distribution.sets:
            yield MESH_NEEDS_RIBS
        if not self.ribs and self.solid_zone_mm:
            yield Fault("solid_zone_mm", "only a waffle slab has this: give ribs, or remove it")
        if self.panel == ALL and self.claims:
            yield Fault(
                "claims",
                "these are figures for one panel: list that panel as a separate slab, and give the figures there",
            )
        yield from geometry_faults(self)
        self._settle("method", self.analysed_by)


def _moved(item: Item, x: float, y: float) -> Item:
    moved: dict[str, object] = {}
    for name, value in item:
        if isinstance(value, Point):
            moved[name] = Point.at((round(value.x + x, 6), round(value.y + y, 6)))
        elif name in ("x_mm", "y_mm"):
            moved[name] = tuple(round(at + (x if name == "x_mm" else y), 6) for at in value)
    return item.model_copy(update=moved)
