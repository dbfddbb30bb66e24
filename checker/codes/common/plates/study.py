"""What is asked of a plate, and what is read from it. Lengths are in m, from the corner of the effective spans."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from checker.mechanics.plates.problem import Box, Face, LoadCase, Plate, Point, Reading, Support

Key = TypeVar("Key")

_NO_LOAD = LoadCase()


class Widths(NamedTuple):
    step: float
    """The greatest size of an element."""
    moment: float
    shear: float
    """The widths over which moments and reactions are averaged."""
    corner: float
    """The side of the squares whose top bars are the corner's."""
    edge_share: float
    """The share of the span, beside a clamped edge, whose top bars are the edge's."""


class Study(NamedTuple):
    """Equal studies are solved once."""

    plate: Plate
    dead: LoadCase
    imposed: LoadCase
    """The walls, patches and point loads, unfactored."""
    widths: Widths
    trimmed: tuple[Box, ...] = ()
    """The openings that have trimming bars in the bottom."""
    re_entrant: tuple[Point, ...] = ()
    """The inner corners of the notches whose sides are supported."""

    @property
    def loaded(self) -> bool:
        return self.dead != _NO_LOAD or self.imposed != _NO_LOAD

    def released(self) -> "Study":
        """With every edge simple. No edge's moment is read from it, so a coarser mesh is as exact."""
        return self._replace(plate=self.plate.released(), widths=self.widths._replace(step=1.5 * self.widths.step))

    def solid(self) -> "Study":
        return Study(self.plate._replace(voids=()), LoadCase(), LoadCase(), self.widths)


class Mix(NamedTuple):
    """A load: so many kN/m² all over, with these factors on the study's dead and imposed loads."""

    uniform: float
    dead: float = 0.0
    imposed: float = 0.0


class Profile(NamedTuple):
    """The greatest window at each position along the bars."""

    positions: tuple[float, ...]
    values: tuple[float, ...]

    def greatest(self, start: float, end: float) -> float:
        """Between two positions, given in either order."""
        low, high = (start, end) if start <= end else (end, start)
        inside = self.values[bisect_left(self.positions, low) : bisect_right(self.positions, high)]
        return max(self._at(low), self._at(high), *inside)

    def _at(self, position: float) -> float:
        i = min(max(bisect_left(self.positions, position), 1), len(self.positions) - 1)
        (a, b), (first, second) = self.positions[i - 1 : i + 1], self.values[i - 1 : i + 1]
        return first + (second - first) * min(max((position - a) / (b - a), 0.0), 1.0)


class Totals(NamedTuple):
    """In kN."""

    load: float
    reactions: Mapping[Support, float]
    elements: tuple[int, int]


class Readings(NamedTuple):
    """The greatest window of each kind. A kind that has no window has no entry."""

    bottom: Mapping[int, Reading]
    """By the axis of the bars. It leaves out the windows that have trimming bars."""
    beside: Mapping[tuple[Box, int], Reading]
    """Those windows, by the opening and the axis."""
    field_top: Mapping[int, Reading]
    edge_top: Mapping[Support, Reading]
    shear: Mapping[Support, Reading]
    corner_force: Mapping[Point, float]
    profiles: Mapping[tuple[Face, int], Profile]
    """They leave out the squares at the corners, which have bars of their own."""
    totals: Totals

    def times(self, factor: float) -> "Readings":
        """Under a load of the same shape. The factor is positive, so the same windows govern."""

        def scaled(found: Mapping[Key, Reading]) -> dict[Key, Reading]:
            return {key: each._replace(value=each.value * factor) for key, each in found.items()}

        load, reactions, elements = self.totals
        return Readings(
            scaled(self.bottom),
            scaled(self.beside),
            scaled(self.field_top),
            scaled(self.edge_top),
            scaled(self.shear),
            {corner: force * factor for corner, force in self.corner_force.items()},
            {key: Profile(at, tuple(M * factor for M in values)) for key, (at, values) in self.profiles.items()},
            Totals(load * factor, {support: R * factor for support, R in reactions.items()}, elements),
        )


def span_from(plate: Plate, support: Support) -> float:
    """To the far side of the plate."""
    return plate.size[support.axis] - support.at if support.inward > 0 else support.at


def torsion_corners(plate: Plate) -> list[tuple[Support, Support]]:
    """The outer corners where two supports meet, unless both are clamped. The first of each pair crosses x."""

    def meet(a: Support, b: Support) -> bool:
        return abs(a.extent[b.inward < 0] - b.at) < 1e-6

    pairs = ((a, b) for a in plate.supports for b in plate.supports if a.axis < b.axis)
    return [(a, b) for a, b in pairs if meet(a, b) and meet(b, a) and not (a.clamped and b.clamped)]
