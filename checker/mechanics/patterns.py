"""A beam under every pattern of imposed load: on all spans, on alternate spans, and on each adjacent pair.

A pair that lies to one side of a span reaches it only as a wave. Every moment, shear, reaction and deflection there is
linear in that wave, so of all those pairs only the two with the least and the greatest wave can govern.
"""

from collections.abc import Sequence

from checker.mechanics.beams import Beam, Pair, Sent, Waves
from checker.mechanics.extremes import corners, running_extremes
from checker.mechanics.span_loads import SpanLoad
from checker.mechanics.strips import LoadedSpan

Pattern = range
"""The members with imposed load. The spans count from 1, so an overhang is 0 or one more than the last span."""
DEAD_ALONE = range(0)


class Patterned:
    """Spans and supports are indexed from 0."""

    def __init__(
        self,
        beam: Beam,
        dead: Sequence[SpanLoad],
        imposed: Sequence[SpanLoad],
        overhangs: tuple[Pair | None, Pair | None] = (None, None),
        dead_alone: float = 0.0,
    ) -> None:
        """An overhang gives its end's moment without imposed load and with it. `dead_alone` is a last case's factor."""
        self.beam, self.dead, self._imposed, self._dead_alone = beam, dead, imposed, dead_alone
        self.members = members = range(0 if overhangs[0] else 1, len(dead) + (2 if overhangs[1] else 1))
        (left, left_loaded), (right, right_loaded) = (each or (0.0, 0.0) for each in overhangs)
        self._under_dead = beam.moments(beam.waves(dead, (left, right)))
        from_left, from_right = beam.from_ends((left_loaded - left, right_loaded - right))
        to_left, to_right = beam.sent(imposed)
        self._sent = to_left, to_right = Sent([0.0, *to_left, from_right], [from_left, *to_right, 0.0])
        """By member."""
        self._wide = [members, members[::2], members[1::2]] if len(members) > 1 else [members]
        self._waves = {pattern: self._waves_of(pattern) for pattern in self._wide}
        self.pairs = members[:-1] if len(members) > 2 else range(0)
        """The first member of each. The support between the two has the same index."""
        self._to_left = {k: to_left[k] + to_left[k + 1] for k in reversed(self.pairs)}
        self._to_right = {k: to_right[k] + to_right[k + 1] for k in self.pairs}
        self._up_to, self._on_from = running_extremes(self._to_right), running_extremes(self._to_left)
        self._spans: dict[tuple[int, Pattern], LoadedSpan] = {}

    def _waves_of(self, pattern: Pattern) -> Waves:
        loaded = slice(pattern.start, pattern.stop, pattern.step)
        to_left, to_right = [0.0] * (len(self.dead) + 2), [0.0] * (len(self.dead) + 2)
        to_left[loaded], to_right[loaded] = self._sent.to_left[loaded], self._sent.to_right[loaded]
        return Sent(to_left[1:-1], to_right[1:-1]).gathered(to_right[0], to_left[-1])

    def patterns(self, pairs: Sequence[int] | None = None) -> list[Pattern]:
        """All of them, or all with only these pairs. The full load comes first."""
        chosen = [range(k, k + 2) for k in (self.pairs if pairs is None else pairs)]
        return self._wide + chosen + [DEAD_ALONE] * bool(self._dead_alone)

    def governing(self, first: int, last: int) -> list[Pattern]:
        """Those that can give the most or the least of anything in these spans, or at a support between them."""
        pairs = self.near(first, last)
        if extremes := self._up_to.get(first - 1):
            pairs += [*extremes, *self._only_just_sagging(extremes, range(self.pairs.start, first), first, last)]
        if extremes := self._on_from.get(last + 2):
            pairs += [*extremes, *self._only_just_sagging(extremes, range(last + 2, self.pairs.stop), first, last)]
        return self.patterns(sorted(set(pairs)))

    def near(self, first: int, last: int) -> list[int]:
        """The pairs that load one of these spans."""
        return [k for k in range(first, last + 2) if k in self.pairs]

    def _only_just_sagging(self, extremes: tuple[int, int], pairs: range, first: int, last: int) -> list[int]:
        """The cases that sag at a support are also compared among themselves, so they keep their own extremes."""
        found = []
        for support in (first, last + 1):
            if (self._under_pair(support, extremes[0]) > 0) != (self._under_pair(support, extremes[1]) > 0):
                found.append(min((M, k) for k in pairs if (M := self._under_pair(support, k)) > 0)[1])
        return found

    def moment(self, support: int, pattern: Pattern) -> float:
        """It is the same to the last digit for the spans on both sides."""
        if not pattern:
            return self._dead_alone * self._under_dead[support]
        if not (waves := self._waves.get(pattern)):
            return self._under_pair(support, pattern.start)
        u, v = self.beam.rightward[support], self.beam.leftward[support]
        return self._under_dead[support] + (waves.from_left[support] * u + waves.from_right[support] * v)

    def _under_pair(self, support: int, k: int) -> float:
        u, v = self.beam.rightward[support], self.beam.leftward[support]
        if support == k:
            return self._under_dead[support] + (self._sent.to_right[k] * u + self._sent.to_left[k + 1] * v)
        return self._under_dead[support] + (self._to_right[k] * u if support > k else self._to_left[k] * v)

    def load(self, span: int, pattern: Pattern) -> SpanLoad:
        if span + 1 in pattern:
            return self.dead[span].plus(self._imposed[span])
        return self.dead[span] if pattern else self.dead[span].times(self._dead_alone)

    def span(self, span: int, pattern: Pattern) -> LoadedSpan:
        if (found := self._spans.get((span, pattern))) is None:
            ends = self.moment(span, pattern), self.moment(span + 1, pattern)
            found = self._spans[span, pattern] = LoadedSpan(self.beam.lengths[span], self.load(span, pattern), *ends)
        return found


def governing_together(one: Patterned, other: Patterned) -> list[list[Pattern]]:
    """For each span, the patterns that can govern in any blend of two solutions for the same loads."""
    spans = range(len(one.dead))
    found = [one.near(span, span) for span in spans]
    for order, side, nearest in ((spans, 0, -1), (spans[::-1], 1, 2)):
        kept: list[int] = []
        for span in order:
            if span + nearest in one.pairs:
                pairs, at = [range(k, k + 2) for k in (*kept, span + nearest)], span + side
                kept = corners([(one.moment(at, pair), other.moment(at, pair), pair.start) for pair in pairs])
                found[span] += kept
    return [one.patterns(sorted(pairs)) for pairs in found]
