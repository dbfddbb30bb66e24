"""Which panels face each other across a support, and which overlap. Lengths are in mm."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from checker.model.edges import OPPOSITE, Side
from checker.model.footprints import Footprint
from checker.model.rects import TOUCHING, Rect, distance

WIDEST_GAP = 600.0
SHORTEST_STRETCH = 300.0

_CELL = 5000.0
_REACH = WIDEST_GAP + TOUCHING
_OVERLAPS_NAMED = 3


class Facing(NamedTuple):
    """A length of an edge, from `start` to `end` on the plan, with another panel across the gap."""

    neighbour: int
    start: float
    end: float
    gap: float


class Plan:
    """Panels are known by their place in `rects`. One whose position cannot be read is None, and faces nothing."""

    def __init__(self, rects: Sequence[Rect | None], shaped: Mapping[int, Footprint] | None = None) -> None:
        """`shaped` has the panels that do not fill their rectangles."""
        self.rects, self._shaped = rects, shaped or {}
        self._placed = {index: rect for index, rect in enumerate(rects) if rect}
        self._cells: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        self._facing: dict[int, dict[Side, list[Facing]]] = {}
        for index, rect in self._placed.items():
            for cell in _cells(rect, 0.0):
                self._cells[cell].append(index)

    def footprint(self, index: int) -> Footprint:
        return self._shaped.get(index) or Footprint(self._placed[index])

    def around(self, rect: Rect) -> list[int]:
        """The panels whose rectangles meet this one."""
        few = (rect.size("x") / _CELL + 2) * (rect.size("y") / _CELL + 2) < len(self._placed)
        near = {index for cell in _cells(rect, 0.0) for index in self._cells.get(cell, ())} if few else self._placed
        return sorted(index for index in near if rect.shared(self._placed[index]))

    def overlapping(self, index: int) -> list[int]:
        """The first few, so that a heap of panels on one spot costs no more than a floor of them."""
        rect, found = self._placed[index], []
        for other in self._near(index, 0.0):
            if rect.shared(self._placed[other]) and self.footprint(index).overlaps(self.footprint(other)):
                found.append(other)
                if len(found) == _OVERLAPS_NAMED:
                    break
        return sorted(found)

    def facing(self, index: int) -> dict[Side, list[Facing]]:
        """The shared stretches of each edge, in order along it."""
        if index not in self._facing:
            found: dict[Side, list[Facing]] = {"west": [], "east": [], "south": [], "north": []}
            for other in self._near(index, _REACH):
                for side, facing in _faces(self._placed[index], other, self._placed[other]):
                    if index in self._shaped or other in self._shaped:
                        extents = self.footprint(index).extent(side), self.footprint(other).extent(OPPOSITE[side])
                        start, end = _shared(facing[1:3], _shared(*extents))
                        facing = facing._replace(start=start, end=max(start, end))
                    if facing.end > facing.start:
                        found[side].append(facing)
            self._facing[index] = {side: _in_sight(each) for side, each in found.items()}
        return self._facing[index]

    def _near(self, index: int, reach: float) -> Iterator[int]:
        """The panels that come within `reach` of this one along both axes. It is no more than `_REACH`."""
        placed, seen = self._placed, {index}
        (x0, x1), (y0, y1) = rect = placed[index]
        for cell in _cells(rect, _REACH):
            for other in self._cells.get(cell, ()):
                if other not in seen:
                    seen.add(other)
                    (u0, u1), (v0, v1) = placed[other]
                    if u0 - x1 <= reach and x0 - u1 <= reach and v0 - y1 <= reach and y0 - v1 <= reach:
                        yield other


def _cells(rect: Rect, margin: float) -> Iterator[tuple[int, int]]:
    (x0, x1), (y0, y1) = rect
    xs = range(int((x0 - margin) // _CELL), int((x1 + margin) // _CELL) + 1)
    return product(xs, range(int((y0 - margin) // _CELL), int((y1 + margin) // _CELL) + 1))


def _shared(a: tuple[float, float], b: tuple[float, float]) -> tuple[float, float]:
    return a[0] if a[0] >= b[0] else b[0], a[1] if a[1] <= b[1] else b[1]


def _faces(own: Rect, index: int, other: Rect) -> list[tuple[Side, Facing]]:
    (x0, x1), (y0, y1) = own
    (u0, u1), (v0, v1) = other
    gaps: list[tuple[Side, float, tuple[float, float]]] = []
    if v0 < y1 and y0 < v1:
        along = _shared(own.y, other.y)
        gaps += ("west", distance(u1, x0), along), ("east", distance(x1, u0), along)
    if u0 < x1 and x0 < u1:
        along = _shared(own.x, other.x)
        gaps += ("south", distance(v1, y0), along), ("north", distance(y1, v0), along)
    return [(side, Facing(index, *along, max(0.0, gap))) for side, gap, along in gaps if -TOUCHING <= gap <= WIDEST_GAP]


def _in_sight(found: list[Facing]) -> list[Facing]:
    """A narrow panel may lie in the gap between two others, and hide one from the other."""
    if len(found) == 1:
        return found if distance(found[0].start, found[0].end) >= SHORTEST_STRETCH else []
    seen: list[Facing] = []
    for facing in sorted(found, key=lambda facing: facing.gap):
        pieces = [(facing.start, facing.end)]
        for nearer in seen:
            cut = [((start, min(end, nearer.start)), (max(start, nearer.end), end)) for start, end in pieces]
            pieces = [(start, end) for pair in cut for start, end in pair if end > start]
        seen += [facing._replace(start=start, end=end) for start, end in pieces]
    shared = (facing for facing in seen if distance(facing.start, facing.end) >= SHORTEST_STRETCH)
    return sorted(shared, key=lambda facing: facing.start)
