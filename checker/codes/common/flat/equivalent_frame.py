"""The equivalent frame: one floor without sway, whose columns are springs. Here lengths are in m.

A standard gives the frame's stiffness. Its formulas give the patterns, the design sections and any reduction.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from checker.codes.common.flat.frame_cases import Case, Loading, Members, NearPanel, Pattern
from checker.codes.common.flat.frames import (
    Curves,
    FrameActions,
    Joint,
    Service,
    Web,
    overhang_moment,
    slab_inertia,
    standing_moment,
    static_moment,
)
from checker.codes.common.flat.plan import ACROSS, SIDES, Floor, GridLine, size
from checker.mechanics.frames import Segment
from checker.mechanics.pieces import Piece
from checker.mechanics.strips import LoadedSpan, SpanEnvelope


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


# Every panel along a frame asks for them again.
@lru_cache(maxsize=64)
def _stepped(spans: tuple[float, ...], steps: tuple[Segment, ...], stepped: float, EI: float) -> Members:
    return tuple((*steps, Segment(l1 / 1000 - stepped, EI), *steps[::-1]) for l1 in spans)


class EquivalentFrame:
    def __init__(self, floor: Floor, line: GridLine, location: str, members: Members, springs: Sequence[float]) -> None:
        self.floor, self.sheet, self.line, self.location = floor, floor.sheet, line, location
        self.axis = ACROSS[line.axis]
        self.spans, self.here = floor.grid[self.axis], floor.panel[self.axis]
        self.members, self._solve = members, NearPanel(floor, line, members, springs).solve
        self.pieces = floor.extras.on_frame(line)
        self.patterns = self._patterns()

    def actions(self, *, reducible: bool) -> FrameActions:
        """`reducible` says that the slab is also within the limits of direct design."""
        floor, here, extras = self.floor, self.here, self.floor.extras
        self._show_pieces(self.pieces, self.location, "the frame's share, by the lever rule")
        loading = Loading(floor.loads.dead, floor.loads.imposed, self.pieces, extras.gamma_dead, extras.gamma_imposed)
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

    def _cases(self, loading: Loading) -> list[Case]:
        cases = [self._solve(loading, pattern) for pattern in self.patterns]
        for factor, _ in self.floor.extras.combinations[1:]:
            alone = Loading(loading.dead * factor / loading.on_dead, 0.0, loading.pieces, factor, 0.0)
            cases.append(self._solve(alone, Pattern("dead load alone", range(0))))
        return cases

    def _gathered(self, whole: Loading) -> FrameActions | None:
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

    def _curves(self, cases: list[Case]) -> Curves:
        return Curves(SpanEnvelope([case.spans[self.here] for case in cases]), 0.0)

    def _service(self, dead: float, imposed: float, pieces: Sequence[Piece]) -> Service:
        outside = Pattern("", range(self.here % 2, len(self.spans) + 2, 2))

        def cases(share: float) -> list[LoadedSpan]:
            loading = Loading(dead, share * imposed, pieces, 1.0, share)
            return [self._solve(loading, pattern).spans[self.here] for pattern in (*self.patterns, outside)]

        segments = self.members[self.here]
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

    def _patterns(self) -> list[Pattern]:
        """The full load comes first."""
        loads, count = self.floor.loads, len(self.spans) + 2
        patterns = [Pattern("the full load on every span", range(count))]
        given, on, off = {"w_dead": loads.dead, "w_imposed": loads.imposed}, 1.0, 1.0
        if self.sheet.value("frame_needs_patterns", **given):
            on, off = (self.sheet.calc("pattern_load", self.location, **given) - loads.dead) / loads.imposed, 0.0
        elif not any(piece.imposed for piece in self.pieces):
            return patterns
        loaded = {"odd spans": range(1, count, 2), "even spans": range(0, count, 2)}
        for joint in range(max(self.here - 1, 0), min(self.here + 3, count - 1)):
            loaded[f"the spans beside column {joint + 1}"] = range(joint, joint + 2)
        return patterns + [Pattern(f"the pattern on {name}", spans, on, off) for name, spans in loaded.items()]

    def _design(self, cases: list[Case], index: int, *, reducible: bool) -> _Design:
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

    def _joint(self, cases: list[Case], joint: int, location: str) -> Joint:
        """The greatest reaction goes with the greatest moment, though different patterns may give them."""
        turning = max(cases, key=lambda case: abs(case.moments[joint]))
        self.sheet.record("frame_column_moment", location, abs(turning.moments[joint]), f"under {turning.name}")
        heaviest = max(cases, key=lambda case: case.reactions[joint])
        reaction = self.sheet.record("frame_reaction", location, heaviest.reactions[joint], f"under {heaviest.name}")
        moments = [case.moments[joint] for case in cases]
        return Joint((min(moments), max(moments)), moments[0], reaction)
