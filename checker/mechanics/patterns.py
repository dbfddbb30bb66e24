"""A beam under every pattern of imposed load: on all spans, on alternate spans, and on each adjacent pair.

A pair that lies to one side of a span reaches it only as a wave. Every moment, shear, reaction and deflection there is
linear in that wave, so of all those pairs only the two with the least and the greatest wave can govern.
"""

from collections.abc import Sequence

from checker.mechanics.beams import Beam, Pair, gathered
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
        self._sent = sent = [(0.0, from_left), *beam.sent(imposed), (from_right, 0.0)]
        self.wide = [members, members[::2], members[1::2]] if len(members) > 1 else [members]
        """The patterns that are not pairs."""
        self._moments = {pattern: self._under(pattern) for pattern in self.wide}
        self._last = [DEAD_ALONE] if dead_alone else []
        if dead_alone:
            self._moments[DEAD_ALONE] = [dead_alone * M for M in self._under_dead]
        self.pairs = members[:-1] if len(members) > 2 else range(0)
        """The first member of each. The support between the two has the same index."""
        self._to_left = {k: sent[k][0] + sent[k + 1][0] for k in reversed(self.pairs)}
        self._to_right = {k: sent[k][1] + sent[k + 1][1] for k in self.pairs}
        self._up_to, self._on_from = running_extremes(self._to_right), running_extremes(self._to_left)
        self._spans: dict[tuple[int, Pattern], LoadedSpan] = {}

    def _under(self, pattern: Pattern) -> list[float]:
        first, *spans, last = [each if member in pattern else (0.0, 0.0) for member, each in enumerate(self._sent)]
        added = self.beam.moments(gathered(spans, first[1], last[0]))
        return [M + more for M, more in zip(self._under_dead, added, strict=True)]

    def patterns(self, pairs: Sequence[int] | None = None) -> list[Pattern]:
        """All of them, or all with only these pairs. The full load comes first."""
        return [*self.wide, *[range(k, k + 2) for k in (self.pairs if pairs is None else pairs)], *self._last]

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
        moments = self._moments.get(pattern)
        return moments[support] if moments else self._under_pair(support, pattern.start)

    def _under_pair(self, support: int, k: int) -> float:
        u, v = self.beam.rightward[support], self.beam.leftward[support]
        if support == k:
            return self._under_dead[support] + self._sent[k][1] * u + self._sent[k + 1][0] * v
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
