"""A run of spans on knife edges, by the three-moment equation and its fixed points.

Past the loads, each support's moment is a fixed share of the one before. So all that a load does to the spans on one
side is one number, its wave, times a shape that dies away and is the same for every load.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import mul
from typing import NamedTuple

from checker.mechanics.span_loads import SpanLoad
from checker.mechanics.strips import LoadedSpan

Pair = tuple[float, float]
_LEAST_SHAPE = 1e-280  # some 480 equal spans, or 200 of the most uneven


class Waves(NamedTuple):
    """Those that reach each support, from the loads on each side of it."""

    from_left: list[float]
    from_right: list[float]


class Sent(NamedTuple):
    """The waves that each span's load sends out."""

    to_left: list[float]
    to_right: list[float]

    def gathered(self, from_left: float, from_right: float) -> Waves:
        """At the supports of those spans, given the waves that come from beyond them."""
        leftward = accumulate(reversed(self.to_left), initial=from_right)
        return Waves([*accumulate(self.to_right, initial=from_left)], [*leftward][::-1])


class Beam:
    """Unless told otherwise it is uniform, with free ends."""

    __slots__ = ("_fixed", "_scales", "leftward", "lengths", "rightward")

    def __init__(
        self, lengths: Sequence[float], stiffness: Sequence[float] = (), fixed: tuple[bool, bool] = (False, False)
    ) -> None:
        """`stiffness` is each span's EI, to any one scale."""
        self.lengths, self._fixed = lengths, fixed
        stiffness = stiffness or [1.0] * len(lengths)
        flexibilities = [L / EI for L, EI in zip(lengths, stiffness, strict=True)]
        self.rightward = u = _shape(flexibilities, fixed[1])
        self.leftward = v = _shape(flexibilities[::-1], fixed[0])[::-1]
        """The support moments of a unit wave."""
        if min(abs(v[1]), abs(u[-2])) < _LEAST_SHAPE:
            raise ValueError(f"a beam of {len(lengths)} spans is too long to be solved")
        scale = 1 / (flexibilities[0] * (v[1] * u[0] - v[0] * u[1]))
        self._scales = [scale / EI for EI in stiffness]

    def solve(self, loads: Sequence[SpanLoad], ends: Pair = (0.0, 0.0)) -> list[LoadedSpan]:
        """`ends` are the moments that overhangs put on its free ends."""
        return self.part(0, loads, *self.from_ends(ends))

    def part(self, first: int, loads: Sequence[SpanLoad], from_left: float, from_right: float) -> list[LoadedSpan]:
        """Some spans under these loads, and under the waves that reach them from the other spans."""
        M = self.moments(self.sent(loads, first).gathered(from_left, from_right), first)
        return [LoadedSpan(self.lengths[first + i], load, M[i], M[i + 1]) for i, load in enumerate(loads)]

    def waves(self, loads: Sequence[SpanLoad], ends: Pair = (0.0, 0.0)) -> Waves:
        return self.sent(loads).gathered(*self.from_ends(ends))

    def moments(self, waves: Waves, first: int = 0) -> list[float]:
        """At the supports, from this one on."""
        u, v = self.rightward, self.leftward
        return [left * u[j] + right * v[j] for j, (left, right) in enumerate(zip(*waves, strict=True), first)]

    def sent(self, loads: Sequence[SpanLoad], first: int = 0) -> Sent:
        return self.sent_by([*map(free_slopes, self.lengths[first:], loads)], first)

    def sent_by(self, slopes: Sequence[Pair], first: int = 0) -> Sent:
        """Given each span's `free_slopes`."""
        u, v, scales = self.rightward, self.leftward, self._scales
        return Sent(
            [scales[i] * (u[i] * left + u[i + 1] * right) for i, (left, right) in enumerate(slopes, first)],
            [scales[i] * (v[i] * left + v[i + 1] * right) for i, (left, right) in enumerate(slopes, first)],
        )

    def from_ends(self, ends: Pair) -> Pair:
        """The waves of the moments on its two ends. A fixed end lets none in."""
        return 0.0 if self._fixed[0] else ends[0], 0.0 if self._fixed[1] else ends[1]


def _shape(flexibilities: Sequence[float], fixed: bool) -> list[float]:
    """The support moments under a unit moment at the first. `fixed` says how the last is held."""
    share = -0.5 if fixed else 0.0
    carried_over = [share]
    for beyond, own in pairwise(reversed(flexibilities)):
        carried_over.append(share := -own / (2 * own + (2 + share) * beyond))
    return [*accumulate(reversed(carried_over), mul, initial=1.0)]


def free_slopes(L: float, load: SpanLoad) -> Pair:
    """6·EI times the rotation of each end of a simply supported span."""
    left = right = load.w * L**3 / 4
    for P, a in load.points:
        M = P * a * (L - a) / L
        left += M * (2 * L - a)
        right += M * (L + a)
    for w, start, end in load.patches:
        # The same, integrated along the patch.
        square, cube, fourth = ((end**n - start**n) / n for n in (2, 3, 4))
        left += w * (2 * L * square - 3 * cube + fourth / L)
        right += w * (L * square - fourth / L)
    return left, right
