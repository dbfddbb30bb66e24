"""A strip under all its load cases. A span is solved only for those that are asked of it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from checker.mechanics.patterns import Pattern, Patterned, governing_together
from checker.mechanics.strips import LoadedSpan, SpanEnvelope, reactions

Case = tuple[int, Pattern]
"""The index of a line along the strip, and a pattern on it."""


class Solution(NamedTuple):
    """Spans and supports are indexed from 0, among the slab's own."""

    lines: Sequence[Patterned]
    own: slice
    """The slab's own spans in the run."""
    name: Callable[[Case], str] = str

    def every_case(self) -> list[Case]:
        return [(number, pattern) for number, line in enumerate(self.lines) for pattern in line.patterns()]

    def cases(self, first: int, last: int) -> list[Case]:
        """Those that can govern in these spans. The first is the full load."""
        first, last = self.own.start + first, self.own.start + last
        return [(number, pattern) for number, line in enumerate(self.lines) for pattern in line.governing(first, last)]

    def span(self, index: int, case: Case) -> LoadedSpan:
        return self.lines[case[0]].span(self.own.start + index, case[1])

    def envelope(self, index: int) -> SpanEnvelope:
        return SpanEnvelope([self.span(index, case) for case in self.cases(index, index)])

    def reactions(self, support: int, overhang_loads: tuple[float, float] = (0.0, 0.0)) -> dict[Case, float]:
        """From the slab's own spans, under each case that can give the most or the least."""
        beside = range(max(support - 1, 0), min(support + 1, self.own.stop - self.own.start))
        return {
            case: reactions([self.span(index, case) for index in beside], overhang_loads)[support - beside.start]
            for case in self.cases(beside[0], beside[-1])
        }

    def blended(self, other: "Solution", k: float) -> list[SpanEnvelope]:
        """Each span's envelope, when each case has the share k of this solution and the rest of the other."""
        found: list[list[LoadedSpan]] = [[] for _ in self.lines[0].dead]
        for ours, theirs in zip(self.lines, other.lines, strict=True):
            for index, patterns in enumerate(governing_together(ours, theirs)[self.own], self.own.start):
                for pattern in patterns:
                    ends = (
                        k * ours.moment(j, pattern) + (1 - k) * theirs.moment(j, pattern) for j in (index, index + 1)
                    )
                    found[index].append(LoadedSpan(ours.beam.lengths[index], ours.load(index, pattern), *ends))
        return [SpanEnvelope(cases) for cases in found[self.own]]
