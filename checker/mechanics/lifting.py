"""A strip that only rests on some of its supports, and lifts off those that would have to pull it down."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from checker.mechanics.beams import Beam, Pair, free_slopes
from checker.mechanics.strips import LoadedSpan, reactions

Spans = Sequence[LoadedSpan]
NOTHING = 1e-9


class Beyond(NamedTuple):
    """The rest of a strip, as one simple span that turns as it does at the support where they meet."""

    length: float
    slope: float
    """As `free_slopes`."""


class Lifted(NamedTuple):
    spans: Spans
    standing: list[int]
    """The supports that it still bears on."""


Ends = tuple[Beyond | None, Beyond | None]


def lifted(loaded: Spans, free: Sequence[bool], beyond: Ends = (None, None)) -> Lifted:
    """Under these spans' loads, the one state in which no free support pulls and the strip sinks into none."""
    standing, one_by_one = frozenset(range(len(free))), False
    tried: set[tuple[frozenset[int], bool]] = set()
    while True:
        order = sorted(standing)
        state = Lifted(_on_supports(loaded, order, beyond), order)
        spare = slack(state, free)
        wrong = [j for j, each in enumerate(spare) if each < -NOTHING and (j not in standing or len(standing) > 2)]
        # Several changes at once may go round in a circle. Changing only the first cannot (Murty's rule).
        one_by_one = one_by_one or (standing, False) in tried
        if not wrong or (standing, True) in tried:
            return state
        tried.add((standing, one_by_one))
        standing ^= {wrong[0]} if one_by_one else set(wrong) - standing or _hardest_pulls(order, spare)


def _hardest_pulls(standing: Sequence[int], R: Sequence[float]) -> set[int]:
    """The supports that pull harder than the two on each side of them."""
    pulls = [(R[j], j) for j in standing]
    return {j for k, (pull, j) in enumerate(pulls) if pull < -NOTHING and min(pulls[max(k - 2, 0) : k + 3])[1] == j}


def slack(state: Lifted, free: Sequence[bool]) -> list[float]:
    """At each free support: its reaction, or else 6·EI times the gap above it. Elsewhere it is zero."""
    spans, standing = state
    found = [R if each else 0.0 for R, each in zip(reactions(spans), free, strict=True)]
    for a, b in pairwise(standing):
        first, last = 0 if a == standing[0] else a, len(spans) if b == standing[-1] else b
        if last - first > 1:
            x, y = _bent(spans[first:last])
            x_a, y_a, tilt = x[a - first], y[a - first], (y[b - first] - y[a - first]) / (x[b - first] - x[a - first])
            for j in set(range(first, last + 1)) - {a, b}:
                found[j] = y[j - first] - y_a - tilt * (x[j - first] - x_a)
    return found


def _bent(spans: Spans) -> tuple[list[float], list[float]]:
    """Where each joint is, and 6·EI times its height above the line of the first span."""
    kinks = (left[1] + right[0] for left, right in pairwise(map(end_slopes, spans)))
    rises = (span.length * slope for span, slope in zip(spans, accumulate(kinks, initial=0.0), strict=True))
    return joints(spans), [*accumulate(rises, initial=0.0)]


def joints(spans: Spans) -> list[float]:
    return [*accumulate((span.length for span in spans), initial=0.0)]


def end_slopes(span: LoadedSpan) -> Pair:
    """As `free_slopes`, with its end moments."""
    (left, right), L = free_slopes(span.length, span.load), span.length
    return left + L * (2 * span.M_left + span.M_right), right + L * (span.M_left + 2 * span.M_right)


def bay_slopes(spans: Spans) -> Pair:
    """The same for a run of spans with no support between them, by virtual work over each."""
    x, left, right = joints(spans), 0.0, 0.0
    for span, (x0, x1) in zip(spans, pairwise(x), strict=True):
        (start, end), t0, t1 = end_slopes(span), x0 / x[-1], x1 / x[-1]
        left += start * (1 - t0) + end * (1 - t1)
        right += start * t0 + end * t1
    return left, right


def _on_supports(spans: Spans, standing: list[int], beyond: Ends) -> Spans:
    """The three-moment equation again, with the spans between standing supports joined into bays."""
    simple = [LoadedSpan(span.length, span.load, 0.0, 0.0) for span in spans]
    P, x = reactions(simple), joints(spans)
    first, last = standing[0], standing[-1]
    M = [0.0] * len(x)
    for i in range(first + 1):
        M[i] = -sum(P[j] * (x[i] - x[j]) for j in range(i))
    for i in range(last, len(x)):
        M[i] = -sum(P[j] * (x[j] - x[i]) for j in range(i, len(x)))
    ends, bays = (M[first], M[last]), []
    M[first] = M[last] = 0.0
    for a, b in pairwise(standing):
        if b == a + 1:
            bays.append((spans[a].length, free_slopes(spans[a].length, spans[a].load)))
            continue
        for i in range(a + 1, b):
            M[i] = sum(P[j] * (x[min(i, j)] - x[a]) * (x[b] - x[max(i, j)]) for j in range(a, b)) / (x[b] - x[a])
        bays.append((x[b] - x[a], bay_slopes(with_moments(spans[a:b], M[a : b + 1]))))
    before, after = ([(each.length, (each.slope, each.slope))] if each else [] for each in beyond)
    lengths, slopes = zip(*before, *bays, *after, strict=True)
    beam = Beam(lengths)
    at_supports = beam.moments(beam.sent_by(slopes).gathered(*ends))[len(before) :]
    return with_moments(spans, [own + more for own, more in zip(M, between(at_supports, standing, x), strict=True)])


def between(moments: Sequence[float], standing: Sequence[int], x: Sequence[float]) -> list[float]:
    """At every joint, in straight lines through those at the standing supports. Past the outer ones it is zero."""
    M = [0.0] * len(x)
    for (a, b), (left, right) in zip(pairwise(standing), pairwise(moments), strict=False):
        M[a], M[b] = left, right
        for i in range(a + 1, b):
            M[i] = left + (right - left) * (x[i] - x[a]) / (x[b] - x[a])
    return M


def with_moments(spans: Spans, M: Sequence[float]) -> list[LoadedSpan]:
    return [LoadedSpan(span.length, span.load, M[i], M[i + 1]) for i, span in enumerate(spans)]
