"""The loads on one span. Units are m, kN and kN/m."""

from math import factorial
from typing import NamedTuple


class SpanLoad(NamedTuple):
    """A uniform load, point loads as (P, distance), and loads on part of the span as (w, start, end).

    Distances run from the left support.
    """

    w: float
    points: tuple[tuple[float, float], ...] = ()
    patches: tuple[tuple[float, float, float], ...] = ()

    @property
    def uniform(self) -> bool:
        return not (self.points or self.patches)

    @property
    def breaks(self) -> set[float]:
        """Where the shear steps, or changes its slope."""
        return {a for _, a in self.points} | {x for _, start, end in self.patches for x in (start, end)}

    def plus(self, other: "SpanLoad") -> "SpanLoad":
        """Patches on the same length become one."""
        if not (self.patches or other.patches):
            return SpanLoad(self.w + other.w, self.points + other.points)
        by_length: dict[tuple[float, float], float] = {}
        for w, start, end in self.patches + other.patches:
            by_length[start, end] = by_length.get((start, end), 0.0) + w
        patches = tuple((w, *length) for length, w in by_length.items())
        return SpanLoad(self.w + other.w, self.points + other.points, patches)

    def times(self, factor: float) -> "SpanLoad":
        if self.uniform:
            return SpanLoad(self.w * factor)
        points = tuple((P * factor, a) for P, a in self.points)
        return SpanLoad(self.w * factor, points, tuple((w * factor, start, end) for w, start, end in self.patches))

    def between(self, start: float, end: float) -> "SpanLoad":
        """What lies inside this length, measured from its start."""
        points = tuple((P, a - start) for P, a in self.points if start < a < end)
        inside = ((w, max(a, start) - start, min(b, end) - start) for w, a, b in self.patches)
        return SpanLoad(self.w, points, tuple((w, a, b) for w, a, b in inside if a < b))

    def intensity(self, x: float) -> float:
        """The distributed load just past x."""
        return self.w + sum(w for w, start, end in self.patches if start <= x < end)

    def mean(self, length: float) -> float:
        """The distributed load, spread evenly over a span of this length."""
        return self.w + self.patch_sum(length, 1) / length

    def patch_sum(self, x: float, order: int) -> float:
        """The patches before x, integrated this many times: once for their total, twice for their moment about x."""
        total = sum(w * (max(0.0, x - a) ** order - max(0.0, x - b) ** order) for w, a, b in self.patches)
        return total / factorial(order)
