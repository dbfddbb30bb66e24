"""The equivalent frame: one floor without sway, whose columns are springs. Here lengths are in m.

A standard gives the frame's stiffness. Its formulas give the patterns, the design sections and any reduction.
"""

from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from checker.codes.common.flat.frames import (
    Curves,
    FrameActions,
    Joint,
    Service,
    Web,
    overhang_beam,
    overhang_moment,
    slab_inertia,
    standing_moment,
    static_moment,
)
from checker.codes.common.flat.plan import ACROSS, SIDES, Floor, GridLine, size
from checker.mechanics.frames import LongFrame, Pair, Segment, unbalanced_moments
from checker.mechanics.pieces import Piece, span_load
from checker.mechanics.strips import LoadedSpan, SpanEnvelope, SpanLoad, reactions

Members = tuple[tuple[Segment, ...], ...]
_AT = attrgetter("at")


class _Pattern(NamedTuple):
    """Which spans have imposed load. The first overhang counts as span 0, and the last as one more span."""

    name: str
    loaded: range
    on: float = 1.0
    off: float = 0.0
    """The shares of the uniform imposed load on those spans, and on the others. The other loads are on or off."""

    @property
    def is_a_pair(self) -> bool:
        return len(self.loaded) == 2 and self.loaded.step == 1


class _Loading(NamedTuple):
    dead: float
    imposed: float
    """Uniform, in kN/m²."""
    pieces: Sequence[Piece]
    on_dead: float
    on_imposed: float
    """The factors on the pieces."""


class _Case(NamedTuple):
    """Near the panel, by the index of the span or the joint."""

    name: str
    spans: dict[int, LoadedSpan]
    moments: dict[int, float]
    """Passed to the columns."""
    reactions: dict[int, float]


class _Design(NamedTuple):
    """One span's design moments."""

    hogging: tuple[float, float]
    sagging: float


def slab_members(floor: Floor, line: GridLine, location: str, web: Web | None = None) -> Members:
    """Each span steps down from the column, where a drop and a solid zone end. EI is the gross I, in m⁴."""
    axis, sheet = ACROSS[line.axis], floor.sheet
    drop, zone = (size(each, axis) / 2000 if each else 0.0 for each in (floor.drop, floor.solid_zone))
    how = f"the gross slab{' and beam' if web else ''}, in the span"
    I_s = sheet.record("slab_inertia", location, slab_inertia(floor, line, web=web), how)
    steps = []
    for start, end in pairwise(sorted({0.0, drop, zone})):
        inertia = slab_inertia(floor, line, drop=end <= drop, solid_zone=end <= zone, web=web)
        sheet.record("slab_inertia", location, inertia, f"up to {end * 1000:g} mm from a column's centre")
        steps.append(Segment(end - start, inertia / 1e12))
    return _stepped(floor.grid[axis], tuple(steps), 2 * max(drop, zone), I_s / 1e12)


# Every panel along a frame asks for these three again.
@lru_cache(maxsize=64)
def _stepped(spans: tuple[float, ...], steps: tuple[Segment, ...], stepped: float, EI: float) -> Members:
    return tuple((*steps, Segment(l1 / 1000 - stepped, EI), *steps[::-1]) for l1 in spans)


_frame = lru_cache(maxsize=256)(LongFrame)
_beyond = lru_cache(maxsize=1024)(LongFrame.beyond)


class EquivalentFrame:
    """Only the panel's span and two on each side are solved. No pair of loaded spans that is tried lies past those."""

    def __init__(self, floor: Floor, line: GridLine, location: str, members: Members, springs: Sequence[float]) -> None:
        self.floor, self.sheet, self.line, self.location = floor, floor.sheet, line, location
        self.axis = ACROSS[line.axis]
        self.joints, self.spans, self.here = floor.lines[self.axis], floor.grid[self.axis], floor.panel[self.axis]
        self.frame, self.near = (
            _frame(members, tuple(springs)),
            range(len(members))[max(self.here - 2, 0) : self.here + 3],
        )
        self.part = self.frame.part(self.near.start, self.near.stop)
        self.pieces = floor.extras.on_frame(line)
        self.patterns = self._patterns()

    def actions(self, *, reducible: bool) -> FrameActions:
        """`reducible` says that the slab is also within the limits of direct design."""
        floor, here, extras = self.floor, self.here, self.floor.extras
        self._show_pieces(self.pieces, self.location, "the frame's share, by the lever rule")
        loading = _Loading(floor.loads.dead, floor.loads.imposed, self.pieces, extras.gamma_dead, extras.gamma_imposed)
        cases = self._cases(loading)
        beside = [i for i in (here, here - 1, here + 1) if 0 <= i < len(self.spans)]
        designs = {i: self._design(cases, i, reducible=reducible) for i in beside}
        beyond, joints = [], []
        for side, joint in zip(SIDES, floor.sides(self.axis), strict=True):
            at, other = f"{self.location}, column {joint.number}", designs.get(here - 1 + 2 * side)
            beyond.append(other.hogging[1 - side] if other else overhang_moment(floor, joint, self.line, at))
            joints.append(self._joint(cases, here + side, at))
        hogging, sagging = designs[here]
        service = self._service(self.sheet.facts["q_dead"], self.sheet.facts["q_imposed"], self.pieces)
        ends, columns = (beyond[0], beyond[1]), (joints[0], joints[1])
        return FrameActions(hogging, ends, sagging, self._curves(cases), columns, service, self._gathered(loading))

    def _cases(self, loading: _Loading) -> list[_Case]:
        cases = [self._solve(loading, pattern) for pattern in self.patterns]
        for factor, _ in self.floor.extras.combinations[1:]:
            alone = _Loading(loading.dead * factor / loading.on_dead, 0.0, loading.pieces, factor, 0.0)
            cases.append(self._solve(alone, _Pattern("dead load alone", range(0))))
        return cases

    def _gathered(self, whole: _Loading) -> FrameActions | None:
        floor, location = self.floor, f"{self.location}, load concentrated on the middle strip"
        if not (pieces := floor.extras.on_middle_strip(self.axis)):
            return None
        self._show_pieces(pieces, location, "the part that is concentrated on the middle strip")
        cases = self._cases(whole._replace(dead=0.0, imposed=0.0, pieces=pieces))
        curves, root = self._curves(cases), floor.square_side(floor.column, self.axis) / 2
        sagging = self.sheet.record("frame_sagging", location, curves.envelope.peak_sagging(), "at its peak")
        first, second = (standing_moment(floor, joint, pieces, root) for joint in floor.sides(self.axis))
        unused = Joint(()), Joint(())
        return FrameActions((0.0, 0.0), (first, second), sagging, curves, unused, self._service(0.0, 0.0, pieces))

    def _curves(self, cases: list[_Case]) -> Curves:
        return Curves(SpanEnvelope([case.spans[self.here] for case in cases]), 0.0)

    def _service(self, dead: float, imposed: float, pieces: Sequence[Piece]) -> Service:
        outside = _Pattern("", range(self.here % 2, len(self.spans) + 2, 2))

        def cases(share: float) -> list[LoadedSpan]:
            loading = _Loading(dead, share * imposed, pieces, 1.0, share)
            return [self._solve(loading, pattern).spans[self.here] for pattern in (*self.patterns, outside)]

        segments = self.frame.members[self.here].segments
        relative = [Segment(length, EI / segments[len(segments) // 2].EI) for length, EI in segments]
        return Service(cases, relative, self.floor.face[self.axis] / 1000)

    def _show_pieces(self, pieces: Sequence[Piece], location: str, how: str) -> None:
        totals: dict[str, list[Piece]] = {}
        for piece in pieces:
            totals.setdefault(piece.name, []).append(piece)
        for name, parts in totals.items():
            start, end = min(each.stretch[0] for each in parts), max(each.stretch[1] for each in parts)
            where = f"at {self.axis} = {start:.0f}" if start == end else f"from {self.axis} = {start:.0f} to {end:.0f}"
            total = sum(map(self.floor.extras.factored, parts))
            self.sheet.record("standing_load", f"{location}, {name}", total, f"{how}, {where} mm")

    def _patterns(self) -> list[_Pattern]:
        """The full load comes first."""
        loads, count = self.floor.loads, len(self.spans) + 2
        patterns = [_Pattern("the full load on every span", range(count))]
        given, on, off = {"w_dead": loads.dead, "w_imposed": loads.imposed}, 1.0, 1.0
        if self.sheet.value("frame_needs_patterns", **given):
            on, off = (self.sheet.calc("pattern_load", self.location, **given) - loads.dead) / loads.imposed, 0.0
        elif not any(piece.imposed for piece in self.pieces):
            return patterns
        loaded = {"odd spans": range(1, count, 2), "even spans": range(0, count, 2)}
        for joint in range(max(self.here - 1, 0), min(self.here + 3, count - 1)):
            loaded[f"the spans beside column {joint + 1}"] = range(joint, joint + 2)
        return patterns + [_Pattern(f"the pattern on {name}", spans, on, off) for name, spans in loaded.items()]

    def _solve(self, loading: _Loading, pattern: _Pattern) -> _Case:
        near, count = self.near, len(self.spans)
        moments, totals = self._overhangs(loading, pattern)
        if len(near) < count:
            # A pair lies within the part, so the rest of the frame is as it is with nothing loaded.
            rest = pattern._replace(loaded=range(0)) if pattern.is_a_pair else pattern
            left, right = _beyond(
                self.frame, self._loads(loading, rest, range(count)), self._overhangs(loading, rest)[0]
            )
            moments = (
                left[near.start] if near.start else moments[0],
                right[near.stop] if near.stop < count else moments[1],
            )
        spans = self.part.solve(self._loads(loading, pattern, near), moments)
        unbalanced, R = unbalanced_moments(spans, moments), reactions(spans, totals)
        own = self.here, self.here + 1
        return _Case(
            pattern.name,
            dict(zip(near, spans, strict=True)),
            {joint: unbalanced[joint - near.start] for joint in own},
            {joint: R[joint - near.start] for joint in own},
        )

    def _on(self, loading: _Loading, pattern: _Pattern, *, loaded: bool) -> tuple[float, float]:
        """The uniform load in kN/m, and the factor on the imposed pieces."""
        share, factor = (pattern.on, loading.on_imposed) if loaded else (pattern.off, 0.0)
        return (loading.dead + share * loading.imposed) * self.line.width / 1000, factor

    def _loads(self, loading: _Loading, pattern: _Pattern, spans: range) -> tuple[SpanLoad, ...]:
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

    def _overhangs(self, loading: _Loading, pattern: _Pattern) -> tuple[Pair, Pair]:
        """Their moments, and their total loads."""
        moments, totals = [], []
        for joint, number in ((self.joints[0], 0), (self.joints[-1], len(self.joints))):
            w, factor = self._on(loading, pattern, loaded=number in pattern.loaded)
            beam = overhang_beam(joint, w, loading.pieces, loading.on_dead, factor)
            # With no overhang, what lies past the column's centre bears on the column itself.
            moments.append(-beam.moment(0.0) if joint.overhang else 0.0)
            totals.append(w * beam.length + sum(P for P, _ in beam.load.points) + beam.load.patch_sum(beam.length, 1))
        return (moments[0], moments[1]), (totals[0], totals[1])

    def _design(self, cases: list[_Case], index: int, *, reducible: bool) -> _Design:
        """The first case is the full load, below whose moments no reduction may go."""
        sheet, at, l1 = self.sheet, f"{self.location}, span {index + 1}", self.spans[index]
        sections = self._section(index, l1, at) / 1000, (l1 - self._section(index + 1, l1, at)) / 1000
        found = [[-case.spans[index].moment(x) for case in cases] for x in sections]
        found.append([case.spans[index].peak() for case in cases])
        moments = []
        figures = [("frame_hogging", f"at column {index + side + 1}") for side in SIDES] + [
            ("frame_sagging", "at its peak")
        ]
        for (figure, where), by_case in zip(figures, found, strict=True):
            M = max(by_case)
            moments.append(sheet.record(figure, at, max(M, 0.0), f"{where}, under {cases[by_case.index(M)].name}"))
        if reducible and len(cases) > 1:
            _, M0 = static_moment(self.floor, self.line, l1, at)
            k = sheet.calc("frame_reduction", at, M0=M0, M_a=moments[0], M_b=moments[1], M_sag=moments[2])
            if k < 1:
                sheet.assume(
                    "The moments from load patterns are scaled down towards M0, but not below the moments under full "
                    "load."
                )
            moments = [
                sheet.calc("reduced_frame_moment", at, k=k, M=M, M_full=by_case[0])
                for M, by_case in zip(moments, found, strict=True)
            ]
        return _Design((moments[0], moments[1]), moments[2])

    def _section(self, joint: int, l1: float, location: str) -> float:
        """From the column's centre to the design section for hogging, in mm."""
        floor, c1 = self.floor, 2 * self.floor.face[self.axis]
        if floor.lines[self.axis][joint].edge is None:
            return float(self.sheet.calc("interior_design_section", location, c1=c1, l1=l1))
        column = floor.square_side(floor.column, self.axis)
        return float(self.sheet.calc("exterior_design_section", location, c1=c1, c_column=column, l1=l1))

    def _joint(self, cases: list[_Case], joint: int, location: str) -> Joint:
        """The greatest reaction goes with the greatest moment, though different patterns may give them."""
        turning = max(cases, key=lambda case: abs(case.moments[joint]))
        self.sheet.record("frame_column_moment", location, abs(turning.moments[joint]), f"under {turning.name}")
        heaviest = max(cases, key=lambda case: case.reactions[joint])
        reaction = self.sheet.record("frame_reaction", location, heaviest.reactions[joint], f"under {heaviest.name}")
        moments = [case.moments[joint] for case in cases]
        return Joint((min(moments), max(moments)), moments[0], reaction)
