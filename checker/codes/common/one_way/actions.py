"""The actions along a strip, and the envelopes that bar lengths are measured on."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from checker.codes.common.actions import Actions, Moments, Shears
from checker.codes.common.one_way.strip import SIDES, Span, Support
from checker.engine.compare import at_most, equal
from checker.engine.notation import number
from checker.mechanics.strips import LoadedSpan, SpanEnvelope
from checker.model.locations import Location

_MOST_PATCHES = 6
"""That are described one by one."""

Name = Callable[[], str]
"""Of a load case. Few are ever printed."""


class LoadCases(NamedTuple):
    """An elastic analysis. A span's envelope has the cases that can govern there, and the first is the full load."""

    names: Mapping[Location, Sequence[Name]]
    """Of each span's cases. Empty for a simple span, which has no load patterns."""
    envelopes: Mapping[Location, SpanEnvelope]

    def name(self, span: Span, case: LoadedSpan) -> str:
        return self.names[span.location][self.envelopes[span.location].cases.index(case)]()

    def describe(self, span: Span, case: LoadedSpan) -> str:
        """Enough about one of the span's cases to redo its statics by hand."""
        if not self.names:
            return f"simple span under {loads_of(case)}"
        return f"{self.name(span, case)}: {statics_of(case)}"

    def named(self, span: Span) -> list[tuple[Name, LoadedSpan]]:
        return list(zip(self.names[span.location], self.envelopes[span.location].cases, strict=True))


def named_cases(span: Span, named: Iterable[tuple[Name, LoadedSpan]]) -> LoadCases:
    """Of a slab with only this span."""
    names, cases = zip(*named, strict=True)
    return LoadCases({span.location: names}, {span.location: SpanEnvelope(cases)})


def loads_of(case: LoadedSpan) -> str:
    loads = f"w = {number(case.load.w)} kN/m²" + (" and the line loads" if case.load.points else "")
    if len(patches := case.load.patches) > _MOST_PATCHES:
        loads += f", plus {number(case.load.patch_sum(case.length, 1))} kN/m in {len(patches)} pieces"
    else:
        loads += "".join(f", plus {number(w)} kN/m² from {a * 1000:.0f} to {b * 1000:.0f} mm" for w, a, b in patches)
    return loads


def statics_of(case: LoadedSpan) -> str:
    return f"{loads_of(case)}, end moments {number(case.M_left)} and {number(case.M_right)} kNm/m"


@dataclass(slots=True)
class StripActions(Actions):
    load_cases: Callable[[], LoadCases]
    """Solved when first asked for, since most simple spans never need them."""
    by_coefficients: bool = False
    """Whether the moments come from coefficients, which take the place of the load patterns."""
    tabled: Moments | None = None
    """In a run of like spans, the standard's tabled hogging at each support. Top bars may be ended to suit it."""
    carried: Mapping[Location, Sequence[LoadedSpan]] = field(default_factory=dict)
    """A span's load cases with the engineer's own support moments, where any are given."""
    _envelopes: dict[tuple[Location, ...], SpanEnvelope] = field(default_factory=dict, init=False, compare=False)

    def amended(self, moments: Moments | None = None, shears: Shears | None = None) -> Self:
        """A moment that is changed no longer follows the table."""
        result = Actions.amended(self, moments, shears)
        if self.tabled is None or not moments:
            return result
        return replace(result, tabled={**self.tabled, **{at: M for at, M in moments.items() if self.moments[at] != M}})

    def shear(self, span: Span, side: int) -> float:
        return self.shears[span.location, span.supports[side].location]

    def hogs(self, support: Support) -> bool:
        """Whether its top bars are main bars."""
        return support.restrained or bool(self.moments[support.location])

    def elastic_envelope(self, span: Span) -> SpanEnvelope:
        return self.load_cases().envelopes[span.location]

    def loaded_envelope(self, span: Span) -> SpanEnvelope:
        """The elastic cases, and the same loads with any support moments that are given."""
        elastic = self.elastic_envelope(span)
        return SpanEnvelope([*elastic.cases, *more]) if (more := self.carried.get(span.location)) else elastic

    def design_envelope(self, span: Span) -> SpanEnvelope:
        """The envelope through the design moments."""
        key = (span.location, span.supports[0].location, span.supports[1].location)
        if key not in self._envelopes:
            self._envelopes[key] = self._through_design_moments(span)
        return self._envelopes[key]

    def _through_design_moments(self, span: Span) -> SpanEnvelope:
        elastic = self.elastic_envelope(span)
        full, sagging = elastic.cases[0], max(self.loaded_envelope(span).cases, key=LoadedSpan.peak)
        cases, ends = [] if self.by_coefficients else list(elastic.cases), [full.M_left, full.M_right]
        cases += self.carried.get(span.location, ())
        for side in SIDES:
            M = self.moments[span.supports[side].location]
            if self.by_coefficients or not at_most(M, -elastic.end_hogging(side)):
                ends[side] = -M
        # An elastic envelope that already passes through a design moment needs no more cases for it.
        if self.by_coefficients or ends != [full.M_left, full.M_right]:
            cases.append(LoadedSpan(full.length, full.load, *ends))
        M, peak = self.moments[span.location], sagging.peak()
        if peak > 0 and (self.by_coefficients or not equal(M, peak)):
            cases.append(scaled(sagging, M / peak))
        return SpanEnvelope(cases)

    def bar_end_envelope(self, span: Span) -> SpanEnvelope:
        """What the strength is judged on where top bars end."""
        if self.tabled is None:
            return self.design_envelope(span)
        ends = (-self.tabled[support.location] for support in span.supports)
        return SpanEnvelope([LoadedSpan(span.l / 1000, span.load, *ends)])


def scaled(case: LoadedSpan, factor: float) -> LoadedSpan:
    return LoadedSpan(case.length, case.load.times(factor), case.M_left * factor, case.M_right * factor)
