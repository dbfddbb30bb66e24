"""One floor of an equivalent frame, without sway: stepped slab-beams, with the columns as rotational springs.

Units are m, kN, kN/m and kNm. Slab moments are positive in sagging, so an overhang's moment is negative.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from checker.mechanics.strips import LoadedSpan, SpanLoad
from checker.mechanics.tridiagonal import Tridiagonal

Pair = tuple[float, float]


class Segment(NamedTuple):
    length: float
    EI: float


class Member(NamedTuple):
    """A span's constants for frame analysis. A carry-over factor is k_far over the turned end's stiffness."""

    length: float
    k_left: float  # moment at the left end for a unit rotation there, the right end being fixed
    k_right: float
    k_far: float  # moment at the fixed end meanwhile, whichever end is turned
    fixed_left: float  # fixed-end moments under 1 kN/m, so negative
    fixed_right: float
    segments: Sequence[Segment]

    def fixed_ends(self, load: SpanLoad) -> tuple[float, float]:
        if load.uniform:
            return load.w * self.fixed_left, load.w * self.fixed_right
        return _fixed_ends(
            self, LoadedSpan(self.length, load, 0.0, 0.0).moment, _simpson_points(self.segments, load.breaks)
        )


def member(segments: Sequence[Segment]) -> Member:
    """The constants of a span made of these segments, from left to right, by inverting its flexibility."""
    L = sum(segment.length for segment in segments)
    if L <= 0 or not all(length >= 0 and EI > 0 for length, EI in segments):
        raise ValueError("a span needs a length, and segments with a positive EI and no negative length")
    f_left = f_right = f_far = 0.0
    points = list(_simpson_points(segments))
    for x, weight in points:
        t = x / L
        f_left += weight * (1 - t) ** 2
        f_right += weight * t**2
        f_far += weight * t * (1 - t)
    determinant = f_left * f_right - f_far**2
    span = Member(L, f_right / determinant, f_left / determinant, f_far / determinant, 0.0, 0.0, segments)
    left, right = _fixed_ends(span, lambda x: x * (L - x) / 2, points)
    return span._replace(fixed_left=left, fixed_right=right)


def _fixed_ends(
    span: Member, free_moment: Callable[[float], float], points: Iterable[tuple[float, float]]
) -> tuple[float, float]:
    left = right = 0.0
    for x, weight in points:
        turn = weight * free_moment(x)
        left += turn * (1 - x / span.length)
        right += turn * x / span.length
    return span.k_far * right - span.k_left * left, span.k_far * left - span.k_right * right


def _simpson_points(segments: Sequence[Segment], breaks: Collection[float] = ()) -> Iterator[tuple[float, float]]:
    """Places and weights for ∫ f(x)/EI dx. Simpson's rule is exact between breaks, as no integrand is above a cubic."""
    start = 0.0
    for length, EI in segments:
        inside = sorted(x for x in breaks if start < x < start + length) if breaks else ()
        for a, b in pairwise((start, *inside, start + length)):
            weight = (b - a) / (6 * EI)
            yield from ((a, weight), ((a + b) / 2, 4 * weight), (b, weight))
        start += length


def deflection(span: LoadedSpan, segments: Sequence[Segment], x: float) -> float:
    """Of a stepped span, below the line of its supports."""
    ends = pairwise(accumulate((segment.length for segment in segments), initial=0.0))
    return sum(span.deflection_from(a, b, x) / segment.EI for (a, b), segment in zip(ends, segments, strict=True))


class Frame:
    """Spans from left to right, and a spring at every joint: Σ 4·EI/h for columns fixed at their far ends, or 0."""

    __slots__ = ("_matrix", "_springs", "members")

    def __init__(self, members: Sequence[Member], springs: Sequence[float]) -> None:
        if not members or len(springs) != len(members) + 1 or min(springs) < 0:
            raise ValueError("a frame needs a span at least, and a spring of zero or more at every joint")
        self.members, self._springs = members, springs
        diagonal = list(springs)
        for i, span in enumerate(members):
            diagonal[i] += span.k_left
            diagonal[i + 1] += span.k_right
        self._matrix = Tridiagonal(diagonal, [span.k_far for span in members])

    def solve(self, loads: Sequence[SpanLoad], ends: Pair = (0.0, 0.0)) -> list[LoadedSpan]:
        """One load case: the load on each span, and the moments that the slab beyond puts on the two end joints.

        The deflections of a LoadedSpan take EI as constant: for a stepped span, use `deflection`.
        """
        out_of_balance = [ends[0], *[0.0] * (len(self.members) - 1), -ends[1]]
        fixed = [span.fixed_ends(load) for span, load in zip(self.members, loads, strict=True)]
        for i, (fixed_left, fixed_right) in enumerate(fixed):
            out_of_balance[i] -= fixed_left
            out_of_balance[i + 1] += fixed_right
        theta = self._matrix.solve(out_of_balance)
        left, right = [], []
        for i, span in enumerate(self.members):
            left.append(fixed[i][0] + span.k_left * theta[i] + span.k_far * theta[i + 1])
            right.append(fixed[i][1] - span.k_far * theta[i] - span.k_right * theta[i + 1])
        # Taken from the end joints' own balance, a pinned end is exactly zero and not round-off of either sign.
        left[0] = ends[0] - self._springs[0] * theta[0]
        right[-1] = ends[1] + self._springs[-1] * theta[-1]
        return [LoadedSpan(span.length, loads[i], left[i], right[i]) for i, span in enumerate(self.members)]


class LongFrame:
    """A frame of which only a part is wanted. The rest of it acts on that part as a spring and a moment at each end."""

    __slots__ = ("_from_left", "_from_right", "_springs", "members")

    def __init__(self, spans: Sequence[Sequence[Segment]], springs: Sequence[float]) -> None:
        self.members, self._springs = [member(segments) for segments in spans], springs
        self._from_left = _restraints([(span.k_left, span.k_right, span.k_far) for span in self.members], springs)
        backwards = [(span.k_right, span.k_left, span.k_far) for span in reversed(self.members)]
        self._from_right = _restraints(backwards, springs[::-1])[::-1]

    def part(self, first: int, last: int) -> Frame:
        """Between two joints."""
        springs = [self._from_left[first], *self._springs[first + 1 : last], self._from_right[last]]
        return Frame(self.members[first:last], springs)

    def beyond(self, loads: Sequence[SpanLoad], overhangs: Pair) -> tuple[list[float], list[float]]:
        """The moment to the left of each joint, and that to the right, while that joint alone is kept from turning."""
        if max(overhangs) > 0:
            raise ValueError("an overhang hogs, so its moment is negative")
        spans = [(span, *span.fixed_ends(load)) for span, load in zip(self.members, loads, strict=True)]
        on_left, on_right = [overhangs[0]], [overhangs[1]]
        for (span, near, far), k in zip(spans, self._from_left, strict=False):
            on_left.append(far - span.k_far * (on_left[-1] - near) / (k + span.k_left))
        for (span, far, near), k in zip(reversed(spans), reversed(self._from_right), strict=False):
            on_right.append(far - span.k_far * (on_right[-1] - near) / (k + span.k_right))
        return on_left, on_right[::-1]


def _restraints(spans: Sequence[tuple[float, float, float]], springs: Sequence[float]) -> list[float]:
    """The stiffness at each joint, of its spring and all that lies before it. A span has its k in that order."""
    found = [springs[0]]
    for (k_before, k_here, k_far), spring in zip(spans, springs[1:], strict=True):
        found.append(spring + k_here - k_far**2 / (found[-1] + k_before))
    return found


def unbalanced_moments(spans: Sequence[LoadedSpan], overhangs: tuple[float, float] = (0.0, 0.0)) -> list[float]:
    """The moment passed to the columns at each joint, positive where the slab to its right hogs the more."""
    on_left = [overhangs[0], *[span.M_right for span in spans]]
    on_right = [*[span.M_left for span in spans], overhangs[1]]
    return [left - right for left, right in zip(on_left, on_right, strict=True)]
