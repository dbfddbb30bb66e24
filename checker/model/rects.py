"""Rectangles and lines on a plan, in mm."""

from typing import NamedTuple

from checker.model.edges import Axis

XY = tuple[float, float]

TOUCHING = 1.0
"""Shapes that cross by no more than this only touch."""


def distance(start: float, end: float) -> float:
    """To a micron, so that it does not depend on where the plan's origin is."""
    length = end - start
    return round(length, 3) if length % 1 else length  # Rounding is slow, and most plans are in whole mm.


class Rect(NamedTuple):
    """Each pair is in rising order."""

    x: tuple[float, float]
    y: tuple[float, float]

    @classmethod
    def around(cls, *points: XY) -> "Rect":
        xs, ys = zip(*points, strict=True)
        return cls((min(xs), max(xs)), (min(ys), max(ys)))

    def faces(self, axis: Axis) -> tuple[float, float]:
        return self.x if axis == "x" else self.y

    def size(self, axis: Axis) -> float:
        start, end = self.x if axis == "x" else self.y
        return distance(start, end)

    @property
    def shorter(self) -> Axis:
        """x for a square."""
        return "x" if distance(*self.x) <= distance(*self.y) else "y"

    @property
    def area(self) -> float:
        return self.size("x") * self.size("y")

    @property
    def centre(self) -> XY:
        return sum(self.x) / 2, sum(self.y) / 2

    def grown(self, margin: float) -> "Rect":
        return Rect(*((start - margin, end + margin) for start, end in self))

    def holds(self, point: XY) -> bool:
        """A point on its outline counts."""
        return all(start <= at <= end for at, (start, end) in zip(point, self, strict=True))

    def encloses(self, other: "Rect") -> bool:
        return all(map(self.holds, zip(*other, strict=True)))

    def shared(self, other: "Rect") -> "Rect | None":
        """None where the two only touch, or are apart."""
        (x0, x1), (y0, y1) = self
        (u0, u1), (v0, v1) = other
        if u0 >= x1 or x0 >= u1 or v0 >= y1 or y0 >= v1:
            return None
        x, y = (max(x0, u0), min(x1, u1)), (max(y0, v0), min(y1, v1))
        return Rect(x, y) if min(distance(*x), distance(*y)) > TOUCHING else None

    def shares_of_line(self, start: XY, end: XY) -> tuple[float, float] | None:
        """Where a line enters and leaves, as shares of its length. None if no length of it is in or on this."""
        first, last = 0.0, 1.0
        for a, b, (low, high) in zip(start, end, self, strict=True):
            if distance(a, b):
                enters, leaves = sorted(((low - a) / (b - a), (high - a) / (b - a)))
                first, last = max(first, enters), min(last, leaves)
            elif not low <= a <= high:
                return None
        return (first, last) if last > first else None
