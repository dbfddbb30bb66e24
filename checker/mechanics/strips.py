"""Statics of one span of a slab strip, and its envelope.

Units are m, kN, kN/m and kNm. Loads and deflections are positive downwards; sagging is positive.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from math import copysign, sqrt
from operator import attrgetter, itemgetter

from checker.mechanics.span_loads import SpanLoad as SpanLoad

_SAME_PLACE = 1e-9  # as a share of the span

Stretch = tuple[float, float]
END_MOMENT: "tuple[Callable[[LoadedSpan], float], ...]" = attrgetter("M_left"), attrgetter("M_right")
"""By side."""
_END = itemgetter(1)


class LoadedSpan:
    """One span under one load case, with known end moments. x runs from the left support."""

    __slots__ = ("M_left", "M_right", "_V_left", "_parabolic", "_summit", "length", "load")

    def __init__(self, length: float, load: SpanLoad, M_left: float, M_right: float) -> None:
        self.length = length
        self.load = load
        self.M_left = M_left
        self.M_right = M_right
        w, points, patches = load
        self._parabolic = w > 0 and not (points or patches)
        """Whether its moment is one parabola that sags, which has short formulas."""
        V = (M_right - M_left) / length + w * length / 2
        for P, a in points:
            if not -_SAME_PLACE <= a / length <= 1 + _SAME_PLACE:
                raise ValueError(f"a point load at {a:g} m lies outside its span of {length:g} m")
            V += P * (length - a) / length
        for w, start, end in patches:
            if not -_SAME_PLACE <= start / length <= end / length <= 1 + _SAME_PLACE:
                raise ValueError(f"a load from {start:g} to {end:g} m lies outside its span of {length:g} m")
            V += w * (end - start) * (1 - (start + end) / (2 * length))
        self._V_left = V
        self._summit: tuple[float, float] | None = None

    def moment(self, x: float) -> float:
        # Summed from the free moment and the end moments, so that both ends are exact.
        L = self.length
        t = x / L
        M = self.M_left * (1 - t) + self.M_right * t + self.load.w * x * (L - x) / 2
        if self._parabolic:
            return M
        for P, a in self.load.points:
            M += P * a * (1 - t) if a < x else P * (L - a) * t
        if self.load.patches:
            M += self.load.patch_sum(L, 2) * t - self.load.patch_sum(x, 2)
        return M

    def shear(self, x: float) -> float:
        """dM/dx. At a point load, on a support too, it is that of the side with the larger magnitude."""
        before = self._V_left - self.load.w * x
        if self._parabolic:
            return before
        if self.load.patches:
            before -= self.load.patch_sum(x, 1)
        step = 0.0
        for P, a in self.load.points:
            if abs(a - x) <= _SAME_PLACE * self.length:
                step += P
            elif a < x:
                before -= P
        return before if abs(before) >= abs(before - step) else before - step

    def reactions(self) -> tuple[float, float]:
        """The upward forces that this span takes from its left and right supports."""
        total = self.load.w * self.length
        if not self._parabolic:
            total += self.load.patch_sum(self.length, 1) + sum(P for P, _ in self.load.points)
        return self._V_left, total - self._V_left

    def peak(self) -> float:
        """The greatest moment, ends included. Negative if the whole span hogs."""
        return (self._summit or self.summit())[0]

    def summit(self) -> tuple[float, float]:
        """The greatest moment, and where it is."""
        if self._summit is None:
            best = (self.M_right, self.length)
            for start, end, M, V, w in self._parabolas():
                top = (M + V * V / (2 * w), start + V / w) if 0 < V < w * (end - start) else (M, start)
                if top > best:
                    best = top
            self._summit = best
        return self._summit

    def peak_between(self, start: float, end: float) -> float:
        if not self._parabolic:
            return self.part(start, end).peak()
        x = self._V_left / self.load.w
        return self.moment(start if x < start else end if x > end else x)

    def sagging_start(self, side: int, level: float = 0.0) -> float | None:
        """How far from that support the sagging first exceeds the level, or None if it never does."""
        if not (found := self._stretches(1, level)):
            return None
        return self.length - found[-1][1] if side else found[0][0]

    def part(self, start: float, end: float) -> "LoadedSpan":
        """A length of the span, with the moments that act on its ends."""
        return LoadedSpan(end - start, self.load.between(start, end), self.moment(start), self.moment(end))

    def deflection(self, x: float) -> float:
        """EI times the deflection below the line of the supports, in kNm³."""
        return self._area_moment(self.length) * (x / self.length) - self._area_moment(x)

    def deflection_from(self, start: float, end: float, x: float) -> float:
        """The part of that deflection which comes from bending between `start` and `end`."""

        def area_moment(about: float) -> float:
            last = min(max(about, start), end)
            beyond = self._area(last) * (about - last) - self._area(start) * (about - start)
            return self._area_moment(last) - self._area_moment(start) + beyond

        return area_moment(self.length) * (x / self.length) - area_moment(x)

    def peak_deflection(self) -> float:
        """EI times the greatest downward deflection. Zero if the whole span lifts."""
        # A low point lies in a sagging stretch, and there the slope only falls, so halving finds it.
        slope_left = self._area_moment(self.length) / self.length
        best = 0.0
        for low, high in _joined(self._stretches(1, 0.0), self.length):
            while high - low > _SAME_PLACE * self.length:
                x = (low + high) / 2
                low, high = (x, high) if self._area(x) < slope_left else (low, x)
            best = max(best, self.deflection(low))
        return best

    def _area(self, x: float) -> float:
        """The area of the moment diagram from 0 to x."""
        points = sum(P * (x - a) ** 2 for P, a in self.load.points if a < x)
        return self.M_left * x + (self._V_left * x**2 - points) / 2 - self.load.w * x**3 / 6 - self.load.patch_sum(x, 3)

    def _area_moment(self, x: float) -> float:
        """The moment of that area about x."""
        points = sum(P * (x - a) ** 3 for P, a in self.load.points if a < x)
        spread = self.load.w * x**4 / 24 + self.load.patch_sum(x, 4)
        return self.M_left * x**2 / 2 + (self._V_left * x**3 - points) / 6 - spread

    def _parabolas(self) -> list[tuple[float, float, float, float, float]]:
        """Each piece under one uniform load: its start and end, the moment and shear at its start, and that load."""
        load, start, M, V = self.load, 0.0, self.M_left, self._V_left
        if self._parabolic:
            return [(start, self.length, M, V, load.w)]
        forces: defaultdict[float, float] = defaultdict(float)
        steps: defaultdict[float, float] = defaultdict(float)
        for P, a in load.points:
            forces[max(a, 0.0)] += P
        for w, a, b in load.patches:
            steps[max(a, 0.0)] += w
            steps[max(b, 0.0)] -= w
        w, pieces = load.w, []
        for end in [*sorted(a for a in {*forces, *steps} if 0 < a < self.length), self.length]:
            V, w, run = V - forces[start], w + steps[start], end - start
            pieces.append((start, end, M, V, w))
            start, M, V = end, M + V * run - w * run * run / 2, V - w * run
        return pieces

    def _stretches(self, sign: int, level: float) -> list[Stretch]:
        """Where sign × moment exceeds the level, from left to right."""
        if self._parabolic:
            return self._parabolic_stretches(sign, level)
        found = []
        for start, end, M, V, w in self._parabolas():
            roots = _roots(-w / 2, V, M - sign * level)
            cuts = [start, *[start + s for s in roots if 0 < s < end - start], end]
            for low, high in pairwise(cuts):
                # Not the middle: a symmetric span's peak lies there, and may just touch the level.
                s = low + 0.4 * (high - low) - start
                if high - low > _SAME_PLACE * self.length and sign * (M + V * s - w * s * s / 2) > level:
                    found.append((low, high))
        return found

    def _parabolic_stretches(self, sign: int, level: float) -> list[Stretch]:
        L, least = self.length, _SAME_PLACE * self.length
        low, high = _roots(-self.load.w / 2, self._V_left, self.M_left - sign * level) or (0.0, 0.0)
        low, high = low if low > 0 else 0.0, high if high < L else L
        if high - low <= least:
            return [] if sign > 0 else [(0.0, L)]
        if sign > 0:
            return [(low, high)]
        return [(0.0, low)] * (low > least) + [(high, L)] * (L - high > least)


class SpanEnvelope:
    """The worst of several load cases on one span. Side 0 is the left support, and side 1 the right."""

    __slots__ = ("_found", "cases", "length")

    def __init__(self, cases: Sequence[LoadedSpan]) -> None:
        self.cases = cases
        self.length = cases[0].length
        self._found: dict[tuple[int, float], list[Stretch]] = {}

    def sagging(self, x: float) -> float:
        """The greatest moment, signed."""
        return max([case.moment(x) for case in self.cases])

    def hogging(self, x: float) -> float:
        """The least moment, signed."""
        return min([case.moment(x) for case in self.cases])

    def shear(self, x: float) -> float:
        """The largest magnitude of shear."""
        return max([abs(case.shear(x)) for case in self.cases])

    def peak_sagging(self) -> float:
        return max(0.0, *map(LoadedSpan.peak, self.cases))

    def peak_between(self, start: float, end: float) -> float:
        """The greatest moment, signed."""
        return max([case.peak_between(start, end) for case in self.cases])

    def hogging_reach(self, side: int, level: float = 0.0) -> float:
        """How far from that support the hogging stays, without a break, above the level in magnitude."""
        L = self.length
        if -self.end_hogging(side) <= level:
            return 0.0
        stretches = self._stretches(-1, level)
        reach = 0.0
        for low, high in sorted([(L - high, L - low) for low, high in stretches] if side else stretches):
            if low > reach + _SAME_PLACE * L:
                break
            if high > reach:
                reach = high
        return reach

    def end_hogging(self, side: int) -> float:
        """The least moment at that support, signed."""
        return min(map(END_MOMENT[side], self.cases))

    def sagging_start(self, side: int, level: float = 0.0) -> float | None:
        """How far from that support the sagging first exceeds the level, or None if it never does."""
        if not (stretches := self._stretches(1, level)):
            return None
        return self.length - max(map(_END, stretches)) if side else min(stretches)[0]

    def _stretches(self, sign: int, level: float) -> list[Stretch]:
        if (found := self._found.get((sign, level))) is None:
            found = self._found[sign, level] = []
            for case in self.cases:
                if sign < 0 or case.peak() > level:
                    found += case._stretches(sign, level)
        return found


def reactions(spans: Sequence[LoadedSpan], overhang_loads: tuple[float, float] = (0.0, 0.0)) -> list[float]:
    """The upward force at each joint. The overhangs' loads are their totals, in kN."""
    forces = [overhang_loads[0], *[0.0] * (len(spans) - 1), overhang_loads[1]]
    for i, span in enumerate(spans):
        left, right = span.reactions()
        forces[i] += left
        forces[i + 1] += right
    return forces


def _roots(a: float, b: float, c: float) -> list[float]:
    """Where a·s² + b·s + c changes sign, in order."""
    if a == 0:
        return [-c / b] if b else []
    discriminant = b * b - 4 * a * c
    if discriminant <= 0:
        return []
    q = -(b + copysign(sqrt(discriminant), b)) / 2  # this form loses no digits to cancellation
    one, other = q / a, c / q
    return [one, other] if one < other else [other, one]


def _joined(stretches: list[Stretch], length: float) -> list[Stretch]:
    """The stretches in order, with those that touch or overlap made one."""
    joined: list[Stretch] = []
    for low, high in sorted(stretches):
        if joined and low <= joined[-1][1] + _SAME_PLACE * length:
            joined[-1] = (joined[-1][0], max(joined[-1][1], high))
        else:
            joined.append((low, high))
    return joined
