"""The plate's part of each moment and shear, with its working."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.plates.plated import Case, Plated, Route
from checker.codes.common.plates.study import Readings, span_from, torsion_corners
from checker.codes.common.top_layer import scratch
from checker.codes.common.two_way.panel import Direction, Edge
from checker.mechanics.plates.problem import Face, Reading, Support, X
from checker.model.locations import Location

Pick = Callable[[Readings], Iterable[Reading | None]]
"""The readings of which the greatest is wanted."""


class Window(NamedTuple):
    """A reading that a design moment rests on, for the drawings."""

    location: Location
    case: Case
    face: Face
    reading: Reading


class PlatePart:
    def __init__(self, plated: Plated, route: Route) -> None:
        self.plated, self.route, self.shape, self.sheet = plated, route, plated.shape, plated.panel.sheet
        self.windows: list[Window] = []
        self.from_table: dict[Location, float] = {}
        """The table's part of each mid-span moment."""
        self.mid_span: dict[Location, float] = {}
        """The whole of it, before a floor or the engineer changes it."""
        self.field_has_top_bars = True
        """False where the standard's own steel at the edges and corners stands in for a top mesh."""

    def moment(self, at: Location, face: Face, pick: Pick, solid: Pick | None = None) -> float:
        """`solid` picks the same reading of the plate with no opening, where that is another."""
        return self._sum(self.sheet, "moment", at, pick, solid or pick, face, patterned=face == "bottom")

    def shear(self, at: Location, supports: list[Support]) -> float:
        def pick(readings: Readings) -> list[Reading | None]:
            return [readings.shear.get(support) for support in supports]

        return self._sum(self.sheet, "shear", at, pick, pick, None, patterned=not supports[0].clamped)

    def field_top(self, at: Location, axis: int) -> float:
        """Under all the loads, on either route."""
        read = partial(self._read, self.sheet, "loads_moment", at, lambda found: [found.field_top.get(axis)], "top")
        return max(map(read, self.route.whole))

    def own_part(self, direction: Direction) -> float:
        return self.mid_span[direction.mid] - self.from_table[direction.mid]

    def is_slight(self, direction: Direction) -> bool:
        parts = {"from_plate": self.own_part(direction), "from_table": self.from_table[direction.mid]}
        return not self.route.elastic and bool(self.sheet.value("plate_part_is_small", **parts))

    @property
    def simple_edges_at_worst_corner(self) -> int:
        return max((2 - a.clamped - b.clamped for a, b in torsion_corners(self.shape.plate)), default=0)

    def sagging(self, direction: Direction, edge: Edge, from_face: float) -> float:
        """The plate's part of the greatest sagging between an edge and this point."""
        axis, along = self.shape.axis_of(direction), (edge.to_face + from_face) / 1000
        length = self.shape.size[axis]
        stretches = [(0.0, along), (length - along, length)]
        stretches = [each for each, end in zip(stretches, direction.ends, strict=True) if end.location == edge.location]
        # Bars stop as far from the side of a notch.
        for support, held in self.shape.supports.items():
            if held.in_notch and support.axis == axis and direction.ends[held.end].location == edge.location:
                stretches.append((support.at, support.at + support.inward * along))

        def pick(readings: Readings) -> list[Reading]:
            return [Reading(readings.profiles["bottom", axis].greatest(*each), axis, 0.0, each) for each in stretches]

        return self._sum(scratch(self.sheet), "moment", edge.location, pick, pick, None, patterned=True)

    def hogging(self, direction: Direction, edge: Edge, from_face: float, M_edge: float) -> tuple[float, str]:
        """On the elastic route: the most that an edge's bars must carry past this point, until the field's take over.

        Where a neighbour has raised the edge's moment to `M_edge`, the rise is taken to fade over that length.
        """
        study, found = self.plated.study, [0.0]
        for support, held in self.shape.supports.items():
            own = held.location == edge.location or (edge.location.edge and held.location.edge == edge.location.edge)
            start, end = (held.to_face + from_face) / 1000, study.widths.edge_share * span_from(study.plate, support)
            if own and support.clamped and start < end - 1e-6:
                first, last = (support.at + support.inward * each for each in (start, end))
                readings = [case.read() for case in self.route.whole]
                M_own = max(each.edge_top[support].value if support in each.edge_top else 0.0 for each in readings)
                rise = max(0.0, M_edge - M_own) * (1 - start / end)
                found.append(rise + max(each.profiles["top", support.axis].greatest(first, last) for each in readings))
        return (
            max(found),
            f"the plate's greatest moment beyond {from_face:.0f} mm from the face, within the zone of the edge's top "
            "bars",
        )

    def _sum(
        self, sheet: Analysis, kind: str, at: Location, pick: Pick, solid: Pick, face: Face | None, *, patterned: bool
    ) -> float:
        route, opening, pattern = self.route, 0.0, 0.0
        R_loads = max([self._read(sheet, f"loads_{kind}", at, pick, face, case) for case in route.loads] or [0.0])
        if route.openings:
            R_open = self._read(sheet, f"open_{kind}", at, pick, face, route.openings[0])
            R_solid = self._read(sheet, f"solid_{kind}", at, solid, None, route.openings[1])
            opening = sheet.calc(f"opening_{kind}", at, R_open=R_open, R_solid=R_solid)
        if route.pattern and patterned:
            released, clamped = route.pattern
            R_released = self._read(sheet, f"released_{kind}", at, pick, None, released)
            shown = [case.mix for case in route.loads] == [clamped.mix]
            R_clamped = R_loads if shown else self._read(sheet, f"clamped_{kind}", at, pick, None, clamped)
            pattern = sheet.calc(f"pattern_{kind}", at, R_released=R_released, R_clamped=R_clamped)
        return float(sheet.calc(f"plate_{kind}", at, R_loads=R_loads, for_openings=opening, for_pattern=pattern))

    def _read(self, sheet: Analysis, name: str, at: Location, pick: Pick, drawn: Face | None, case: Case) -> float:
        # Windows that tie, as in a symmetric panel, differ only by round-off.
        if not (readings := [each for each in pick(case.read()) if each]):
            return 0.0
        reading = max(readings, key=lambda each: round(each.value, 6)) if len(readings) > 1 else readings[0]
        if drawn:
            self.windows.append(Window(at, case, drawn, reading))
        value = round(reading.value, 6)
        if sheet.shown:
            under = f"under {case.words}, " * name.startswith("loads")
            sheet.record(f"{name}_reading", at, value, f"{under}the greatest mean is {self._where(reading)}")
        return value

    def _where(self, reading: Reading) -> str:
        along, across = ("x", "y") if reading.axis == X else ("y", "x")
        start, end = (self.shape.on_plan(1 - reading.axis, each) for each in reading.extent)
        at = self.shape.on_plan(reading.axis, reading.at)
        return f"at {along} = {round(at)} mm, from {across} = {round(start)} mm to {round(end)} mm"
