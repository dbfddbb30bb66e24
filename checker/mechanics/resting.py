"""A strip that may lift off its supports, under every pattern of imposed load.

A loaded pair is solved on a few spans round it. Outside them the strip stays on the supports that it has under dead
load, where it is linear and the pair reaches it as a wave. If that wave would lift it or lower it anywhere, more spans
are taken.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from checker.mechanics.beams import Beam, Pair
from checker.mechanics.lifting import NOTHING, Beyond, Lifted, bay_slopes, between, joints, lifted, slack, with_moments
from checker.mechanics.patterns import Pattern, Patterned
from checker.mechanics.span_loads import SpanLoad
from checker.mechanics.strips import LoadedSpan

LEFT, RIGHT = SIDES = (0, 1)


class _Window(NamedTuple):
    """The spans between two supports, solved."""

    first: int
    last: int
    state: Lifted
    waves: Pair
    """To the left and to the right."""


class Resting:
    """The strip is uniform, and has no overhang. `free` says which supports it only rests on."""

    def __init__(self, held: Patterned, free: Sequence[bool]) -> None:
        self._held, self._free = held, free
        simple = [LoadedSpan(L, load, 0.0, 0.0) for L, load in zip(held.beam.lengths, held.dead, strict=True)]
        self._dead = spans, standing = lifted(simple, free)
        self._x = x = joints(spans)
        bays = Beam([x[b] - x[a] for a, b in pairwise(standing)])
        self._shapes = [between(shape, standing, x) for shape in (bays.leftward, bays.rightward)]
        self._off = set(range(len(x))) - set(standing)
        self._slack = slack(self._dead, free)
        self._harmless = [self._harmless_waves(side) for side in SIDES]
        self._windows = {pattern: self._solve(pattern, 0, len(standing) - 1) for pattern in held.patterns(())}
        self._windows |= {range(k, k + 2): self._round(k) for k in held.pairs}
        self._governing = self._governing_pairs()

    def governing(self, span: int) -> list[Pattern]:
        """Those that can give the greatest or the least moment anywhere in this span."""
        return self._held.patterns(sorted(self._governing[span]))

    def span(self, span: int, pattern: Pattern) -> LoadedSpan:
        window = self._windows[pattern]
        if window.first <= span < window.last:
            return window.state.spans[span - window.first]
        side = LEFT if span < window.first else RIGHT
        return self._with_wave(span, side, window.waves[side])

    def off(self, pattern: Pattern) -> list[int]:
        """The supports that it has left."""
        first, last, state, _ = self._windows[pattern]
        outside = (j for j in self._off if not first <= j <= last)
        return sorted({*range(first, last + 1), *outside} - {first + j for j in state.standing})

    def _with_wave(self, span: int, side: int, wave: float) -> LoadedSpan:
        dead, shape = self._dead.spans[span], self._shapes[side]
        return LoadedSpan(
            dead.length, dead.load, dead.M_left + wave * shape[span], dead.M_right + wave * shape[span + 1]
        )

    def _harmless_waves(self, side: int) -> list[Pair]:
        """For each support, the least and the greatest wave that neither lifts nor lowers the strip beyond it."""
        unloaded = [LoadedSpan(span.length, SpanLoad(0.0), 0.0, 0.0) for span in self._dead.spans]
        rates = slack(Lifted(with_moments(unloaded, self._shapes[side]), self._dead.standing), self._free)
        step, least, greatest, found = -1 if side == RIGHT else 1, -inf, inf, []
        for spare, rate in zip(self._slack[::step], rates[::step], strict=True):
            found.append((least, greatest))
            if rate > 0:
                least = max(least, -(spare + NOTHING) / rate)
            elif rate < 0:
                greatest = min(greatest, -(spare + NOTHING) / rate)
        return found[::step]

    def _round(self, k: int) -> _Window:
        """The pair that meets at support k, on as few spans as will do."""
        standing, more = self._dead.standing, 1
        p, q = min(bisect_right(standing, k - 1), len(standing) - 1) - 1, max(bisect_left(standing, k + 1), 1)
        while True:
            window = self._solve(range(k, k + 2), p, q)
            if (p <= 0 and q >= len(standing) - 1) or self._is_settled(window):
                return window
            p, q, more = p - more, q + more, 2 * more

    def _solve(self, pattern: Pattern, p: int, q: int) -> _Window:
        """Between the supports that have these places among the standing ones. An outer one gives the strip's end."""
        (spans, standing), held = self._dead, self._held
        before = self._beyond(LEFT, standing[p], standing[p - 1]) if p > 0 else None
        after = self._beyond(RIGHT, standing[q], standing[q + 1]) if q < len(standing) - 1 else None
        first, last = standing[p] if before else 0, standing[q] if after else len(spans)
        free = [self._free[first] and not before, *self._free[first + 1 : last], self._free[last] and not after]
        loaded = [LoadedSpan(spans[i].length, held.load(i, pattern), 0.0, 0.0) for i in range(first, last)]
        state = lifted(loaded, free, (before, after))
        left = (state.spans[0].M_left - spans[first].M_left) / self._shapes[LEFT][first] if before else 0.0
        right = (state.spans[-1].M_right - spans[last].M_left) / self._shapes[RIGHT][last] if after else 0.0
        return _Window(first, last, state, (left, right))

    def _beyond(self, side: int, support: int, next_one: int) -> Beyond:
        start, end = sorted((support, next_one))
        spans, shape = self._dead.spans, self._shapes[side]
        length = (self._x[end] - self._x[start]) * (1 + shape[next_one] / shape[support] / 2)
        return Beyond(length, bay_slopes(spans[start:end])[1 - side] - 2 * length * spans[support].M_left)

    def _is_settled(self, window: _Window) -> bool:
        """Whether no support of the whole strip pulls, and the strip sinks into none."""
        first, last, state, waves = window
        spare = slack(state, self._free[first : last + 1])
        for side, support, outside in ((LEFT, first, first - 1), (RIGHT, last, last)):
            if 0 <= outside < len(self._dead.spans):
                least, greatest = self._harmless[side][support]
                if not least <= waves[side] <= greatest:
                    return False
                if self._free[support]:
                    spare[-side] += self._with_wave(outside, side, waves[side]).reactions()[1 - side]
        return min(spare) > -NOTHING

    def _governing_pairs(self) -> list[set[int]]:
        """For each span: those that were solved on it, and those that send it the least and the greatest waves."""
        count, windows = len(self._dead.spans), {k: self._windows[range(k, k + 2)] for k in self._held.pairs}
        found: list[set[int]] = [set() for _ in range(count)]
        arriving: dict[tuple[int, int], list[int]] = defaultdict(list)
        for k, window in windows.items():
            arriving[LEFT, window.first - 1].append(k)
            arriving[RIGHT, window.last].append(k)
            for span in range(window.first, window.last):
                found[span].add(k)
        for side, order in ((LEFT, range(count)[::-1]), (RIGHT, range(count))):
            kept: list[int] = []
            wave = {k: window.waves[side] for k, window in windows.items()}.__getitem__
            for span in order:
                if kept := kept + arriving[side, span]:
                    kept = [min(kept, key=wave), max(kept, key=wave)]
                    found[span].update(kept)
        return found
