"""One load case of an equivalent frame, solved near the panel that is checked. Here lengths are in m."""

from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from checker.codes.common.flat.frames import overhang_beam
from checker.codes.common.flat.plan import ACROSS, Floor, GridLine
from checker.mechanics.frames import LongFrame, Pair, Segment, unbalanced_moments
from checker.mechanics.pieces import Piece, span_load
from checker.mechanics.strips import LoadedSpan, SpanLoad, reactions

Members = tuple[tuple[Segment, ...], ...]
_AT = attrgetter("at")

# Every panel along a frame asks for these again.
_frame = lru_cache(maxsize=256)(LongFrame)
_beyond = lru_cache(maxsize=256)(LongFrame.beyond)


class Pattern(NamedTuple):
    """Which spans have imposed load. The first overhang counts as span 0, and the last as one more span."""

    name: str
    loaded: range
    on: float = 1.0
    off: float = 0.0
    """The shares of the uniform imposed load on those spans, and on the others. The other loads are on or off."""

    @property
    def is_a_pair(self) -> bool:
        return len(self.loaded) == 2 and self.loaded.step == 1


class Loading(NamedTuple):
    dead: float
    imposed: float
    """Uniform, in kN/m²."""
    pieces: Sequence[Piece]
    on_dead: float
    on_imposed: float
    """The factors on the pieces."""


class Case(NamedTuple):
    """Near the panel, by the index of the span or the joint."""

    name: str
    spans: dict[int, LoadedSpan]
    moments: dict[int, float]
    """Passed to the columns."""
    reactions: dict[int, float]


class NearPanel:
    """The panel's span and two on each side. The rest of the frame is exactly a spring and a moment at each end."""

    def __init__(self, floor: Floor, line: GridLine, members: Members, springs: Sequence[float]) -> None:
        self.line, self.joints, self.here = line, floor.lines[ACROSS[line.axis]], floor.panel[ACROSS[line.axis]]
        self.frame = _frame(members, tuple(springs))
        self.near = range(len(members))[max(self.here - 2, 0) : self.here + 3]
        self.part = self.frame.part(self.near.start, self.near.stop)
        self._last: tuple[tuple[Loading, Pattern], Pair] | None = None

    def solve(self, loading: Loading, pattern: Pattern) -> Case:
        """A loaded pair must lie within the part."""
        near, count = self.near, len(self.frame.members)
        moments, totals = self._overhangs(loading, pattern)
        if len(near) < count:
            # Under a pair, the rest of the frame is as it is with nothing loaded.
            rest = pattern._replace(name="", loaded=range(0)) if pattern.is_a_pair else pattern
            left, right = self._rest_of_frame(loading, rest)
            moments = left if near.start else moments[0], right if near.stop < count else moments[1]
        spans = self.part.solve(self._loads(loading, pattern, near), moments)
        unbalanced, R = unbalanced_moments(spans, moments), reactions(spans, totals)
        own = self.here, self.here + 1
        return Case(
            pattern.name,
            dict(zip(near, spans, strict=True)),
            {joint: unbalanced[joint - near.start] for joint in own},
            {joint: R[joint - near.start] for joint in own},
        )

    def _rest_of_frame(self, loading: Loading, pattern: Pattern) -> Pair:
        """Its moments on the two ends of the part. The pairs come one after another, and all ask the same."""
        if self._last is None or self._last[0] != (loading, pattern):
            loads = self._loads(loading, pattern, range(len(self.frame.members)))
            left, right = _beyond(self.frame, loads, self._overhangs(loading, pattern)[0])
            self._last = (loading, pattern), (left[self.near.start], right[self.near.stop])
        return self._last[1]

    def _on(self, loading: Loading, pattern: Pattern, *, loaded: bool) -> tuple[float, float]:
        """The uniform load in kN/m, and the factor on the imposed pieces."""
        share, factor = (pattern.on, loading.on_imposed) if loaded else (pattern.off, 0.0)
        return (loading.dead + share * loading.imposed) * self.line.width / 1000, factor

    def _loads(self, loading: Loading, pattern: Pattern, spans: range) -> tuple[SpanLoad, ...]:
        states = [self._on(loading, pattern, loaded=each) for each in (False, True)]
        uniform = [SpanLoad(w) for w, _ in states]
        loads = [uniform[index + 1 in pattern.loaded] for index in spans]
        for index, pieces in self._standing(loading.pieces, spans).items():
            (w, factor), (start, end) = states[index + 1 in pattern.loaded], self.joints[index : index + 2]
            loads[index - spans.start] = span_load(pieces, start.at, end.at, loading.on_dead, factor)._replace(w=w)
        return tuple(loads)

    def _standing(self, pieces: Sequence[Piece], spans: range) -> dict[int, list[Piece]]:
        """Those that may lie on each of these spans."""
        found: dict[int, list[Piece]] = {}
        for piece in pieces:
            first, last = (bisect(self.joints, at, key=_AT) - 1 for at in sorted(piece.stretch))
            for index in range(max(first, spans.start), min(last + 1, spans.stop)):
                found.setdefault(index, []).append(piece)
        return found

    def _overhangs(self, loading: Loading, pattern: Pattern) -> tuple[Pair, Pair]:
        """Their moments, and their total loads."""
        moments, totals = [], []
        for joint, number in ((self.joints[0], 0), (self.joints[-1], len(self.joints))):
            w, factor = self._on(loading, pattern, loaded=number in pattern.loaded)
            beam = overhang_beam(joint, w, loading.pieces, loading.on_dead, factor)
            # With no overhang, what lies past the column's centre bears on the column itself.
            moments.append(-beam.moment(0.0) if joint.overhang else 0.0)
            totals.append(w * beam.length + sum(P for P, _ in beam.load.points) + beam.load.patch_sum(beam.length, 1))
        return (moments[0], moments[1]), (totals[0], totals[1])
