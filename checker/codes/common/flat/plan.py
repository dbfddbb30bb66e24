"""The panel in plan: its grid lines, the supports on them, and its weight. Lengths are in mm."""

from functools import cached_property
from itertools import accumulate, pairwise
from operator import add
from typing import Any, NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.basis import Loads, mean_thickness, weigh
from checker.codes.common.flat.extras import Extras
from checker.engine.unknown import Facts, Unknown
from checker.mechanics.perimeters import Support
from checker.model.flat import AXES, Axis, Column, FlatSlab, Head
from checker.model.locations import HEAD, SLAB, Location

SIDES = (0, 1)
"""Towards the first grid line, and away from it."""

ACROSS: dict[Axis, Axis] = {"x": "y", "y": "x"}
NO_SOLID_ZONE = Unknown("solid_zone_mm")


def size(support: Support, axis: Axis) -> float:
    return support.x if axis == "x" else support.y


class GridLine(NamedTuple):
    """A line of columns, at `at` along its axis from the panel's first column."""

    axis: Axis
    number: int
    at: float
    spans: tuple[float, float]
    """On each side of it, or 0 past the last column."""
    reach: tuple[float, float]
    """To the panel centre line on each side, or to the slab's edge."""
    overhang: float
    """Past the face of the columns of an outer line."""

    @property
    def mean_span(self) -> float:
        """Of the panels beside it."""
        return sum(self.spans) / sum(span > 0 for span in self.spans)

    @property
    def width(self) -> float:
        return self.reach[0] + self.reach[1]

    @property
    def edge(self) -> float | None:
        """The signed distance to the slab's edge, on an outer line."""
        if not self.spans[0]:
            return -self.reach[0]
        return None if self.spans[1] else self.reach[1]

    def covered(self, full: float, within: tuple[float, float]) -> float:
        """The share of a band along this line that something centred on the line covers."""
        return sum(min(full / 2, half) for half in within) / sum(within)


class LineBeam(NamedTuple):
    """What a standard makes of the beam on a grid line."""

    stiff: bool = False
    """It carries the slab's load to the columns, so that its own shear and torsion govern there."""
    relieves: bool = False
    """The strips beside it take their moments from the first interior frame."""
    alpha_f: float = 0.0
    """Its stiffness over the slab's, where that sets the strips' shares."""
    torsion: float = 0.0
    """Its torsion constant, on an outer line."""
    load_share: float = 0.0
    """In a slab on beams, how much of the load beside it goes to the columns through it."""
    weight: float = 0.0
    """In a slab on beams, its factored weight below the slab, in kN/m."""


class Floor:
    """What every part of the analysis needs to know about the slab."""

    def __init__(self, sheet: Analysis, slab: FlatSlab) -> None:
        self.sheet, self.slab = sheet, slab
        self.column = outline(slab.column_mm)
        self.support = self._effective_head(slab.head_mm) if slab.head_mm else self.column
        """The column, or the part of its head that counts."""
        self.drop = Support(slab.drop_mm.x, slab.drop_mm.y) if slab.drop_mm else None
        self.solid_zone = self._solid_zone()
        self.grid: dict[Axis, tuple[float, ...]] = {"x": slab.grid_mm.x, "y": slab.grid_mm.y}
        self.panel: dict[Axis, int] = {axis: slab.numbers(axis)[0] - 1 for axis in AXES}
        self.span = {axis: self.grid[axis][self.panel[axis]] for axis in AXES}
        self.lines = {axis: self._grid_lines(axis) for axis in AXES}
        self.face = {axis: self.square_side(self.support, axis, f"{axis} frames") / 2 for axis in AXES}
        """From a column's centre to the face of its support."""
        self.outer: Axis = slab.outer_layer or ("x" if max(self.grid["x"]) >= max(self.grid["y"]) else "y")
        if not slab.outer_layer:
            sheet.assume(f"The bars along {self.outer} are taken as the outer layer in each face (outer_layer).")
        self.loads = self._weigh()
        self.beams: dict[GridLine, LineBeam] = {}
        """Each standard adds those that it counts."""

    @cached_property
    def extras(self) -> Extras:
        """Ask only once the beams are known, since a load may stand on one."""
        return Extras(self)

    @property
    def uniformly_loaded(self) -> bool:
        """Whether no wall, point load or patch reaches the panel's frames."""
        return not any(self.extras.on_frame(line) for axis in AXES for line in self.sides(axis))

    def work(self, formula: str, shown_at: str, /, **inputs: Any) -> Any:
        """A formula, kept as a step only if a location is given: trials come first, and then the one that governs."""
        return self.sheet.calc(formula, shown_at, **inputs) if shown_at else self.sheet.value(formula, **inputs)

    def sides(self, axis: Axis) -> list[GridLine]:
        """The two lines that bound the panel's span along an axis."""
        return self.lines[axis][self.panel[axis] : self.panel[axis] + 2]

    def edges(self) -> list[GridLine]:
        """The outer lines among the panel's four."""
        return [line for axis in AXES for line in self.sides(axis) if line.edge is not None]

    def beam(self, line: GridLine) -> LineBeam:
        return self.beams.get(line, LineBeam())

    def half_strips(self, line: GridLine, l1: float | None = None) -> tuple[float, float]:
        """The width of the column strip on each side of a line: beside this panel, or along a span of `l1`."""
        l1, inside = l1 or self.span[ACROSS[line.axis]], max(line.spans)
        before, after = (
            min(reach, self.sheet.value("half_column_strip", l1=l1, l2=l2 or inside))
            for l2, reach in zip(line.spans, line.reach, strict=True)
        )
        return before, after

    def strip_over(self, line: GridLine, joint: GridLine) -> tuple[float, float]:
        """The same at a column, where the bars of the longer span's strip lie."""
        return self.half_strips(line, max(joint.spans))

    def drop_facts(self, *lines: GridLine) -> Facts:
        """Of the drop on these lines, in the direction in which it is smallest for the spans beside it."""
        assert self.drop and self.slab.drop_mm
        sides = [(size(self.drop, line.axis), max(line.spans)) for line in lines]
        side, l = min(sides, key=lambda pair: pair[0] / pair[1])
        return {"drop_side": side, "l": l, "D_drop": self.slab.drop_mm.thickness, "D": self.slab.thickness_mm}

    def full_drop(self, *lines: GridLine) -> bool:
        return self.drop is not None and bool(self.sheet.value("drop_conforms", **self.drop_facts(*lines)))

    def square_side(self, support: Support, axis: Axis, shown_at: str = "") -> float:
        return float(self.work("equal_square", shown_at, dia=support.x)) if support.circular else size(support, axis)

    def _grid_lines(self, axis: Axis) -> list[GridLine]:
        spans, half = self.grid[axis], size(self.column, axis) / 2
        at = [*accumulate(spans, initial=-sum(spans[: self.panel[axis]], 0.0))]
        first, last = self.slab.overhang(axis, 0), self.slab.overhang(axis, 1)
        return [
            GridLine(axis, 1, at[0], (0.0, spans[0]), (half + first, spans[0] / 2), first),
            *[
                GridLine(axis, i + 1, at[i], pair, (pair[0] / 2, pair[1] / 2), 0.0)
                for i, pair in enumerate(pairwise(spans), 1)
            ],
            GridLine(axis, len(at), at[-1], (spans[-1], 0.0), (spans[-1] / 2, half + last), last),
        ]

    def _effective_head(self, head: Head) -> Support:
        whole, column = outline(head), self.column

        def counted(name: Location, head_side: float, column_side: float) -> float:
            facts = {"head_side": head_side, "column_side": column_side, "head_depth": head.depth}
            self.sheet.place(name, ("column_head",), facts)
            return float(self.sheet.calc("effective_head", name, **facts))

        if not whole.circular:
            x, y = (
                counted(HEAD.narrowed(f"head along {axis}"), size(whole, axis), self.square_side(column, axis))
                for axis in AXES
            )
            return Support(x, y)
        dia = counted(HEAD, whole.x, min(column.x, column.y))
        cone = Support(dia, dia, circular=True)
        # A cone that rises from a rectangular column's short side may be less than the column itself.
        return cone if all(self.square_side(cone, axis) >= self.square_side(column, axis) for axis in AXES) else column

    def _solid_zone(self) -> Support | None:
        """Of a waffle slab; None where the slab is solid, or the design gives none."""
        zones = [zone for zone in (self.slab.solid_zone_mm, self.slab.drop_mm) if zone and self.slab.ribs]
        if not zones:
            return None
        # Two rectangles may cross, and only what lies in one of them is sure to be solid.
        largest = max(zones, key=lambda zone: zone.x * zone.y)
        return Support(largest.x, largest.y)

    def _weigh(self) -> Loads:
        sheet, slab = self.sheet, self.slab
        # Every panel takes one load, so a drop is spread over the least area that an interior column carries.
        panel = {
            f"l_{axis}": min(map(add, spans, spans[1:]), default=2 * spans[0]) / 2 for axis, spans in self.grid.items()
        }
        mean = mean_thickness(sheet, slab)
        if zone := self.solid_zone:
            extra = slab.thickness_mm - mean
            mean = sheet.calc("spread_solid_zone", SLAB, D=mean, D_extra=extra, a_x=zone.x, a_y=zone.y, **panel)
        elif slab.ribs:
            sheet.assume("With no solid zone stated (solid_zone_mm), the self-weight is of the ribs and topping alone.")
        if drop := slab.drop_mm:
            extra = drop.thickness - slab.thickness_mm
            mean = sheet.calc("spread_drop", SLAB, D=mean, D_extra=extra, a_x=drop.x, a_y=drop.y, **panel)
        return weigh(sheet, slab, mean)


def outline(shape: Column) -> Support:
    return Support(shape.x or shape.dia or 0.0, shape.y or shape.dia or 0.0, circular=shape.dia is not None)
