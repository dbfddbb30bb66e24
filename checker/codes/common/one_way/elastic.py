"""Actions by statics and by elastic analysis."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from operator import attrgetter

from checker.codes.common.one_way.actions import LoadCases, Name, StripActions, named_cases
from checker.codes.common.one_way.solution import Case, Solution
from checker.codes.common.one_way.strip import INTERIOR, LEFT, RIGHT, SIDES, Span, Strip
from checker.mechanics.beams import Beam
from checker.mechanics.extremes import governing
from checker.mechanics.patterns import Patterned
from checker.mechanics.strips import END_MOMENT, LoadedSpan, SpanEnvelope, SpanLoad

_UNIFORM = "Elastic analysis: a uniform strip on knife-edge supports, with moments at the support centres."
_UNLIKE = (
    "Elastic analysis: a strip on knife-edge supports, with moments at the support centres and stiffness proportional "
    "to D³."
)
_PATTERNS = (
    "Dead load acts on every span. Imposed load is placed on all spans, on alternate spans, and on each adjacent pair."
)
_HELD = (
    "A restrained end of the strip is analysed once as fixed and once as free. Support moments and shears are the "
    "greater of the two, and the moment in the span is the mean."
)
_STATICS = attrgetter("l", "stiffness", "dead", "imposed")


def load_cases(strip: Strip) -> Callable[[], LoadCases]:
    """The strip on knife edges, which is solved once, when it is first asked for."""
    solved: list[LoadCases] = []

    def cases() -> LoadCases:
        if not solved:
            solved.append(_load_cases(strip) if any(strip.held) else _pruned(strip, _load_cases(strip)))
        return solved[0]

    return cases


def solve(strip: Strip, fixed: tuple[bool, bool] = (False, False), *, bending: bool = False) -> Solution:
    """`bending` gives the loads near a support the narrower widths that they have for the design moments."""
    if not strip.is_plain:
        from checker.codes.common.strip_loads.cases import factored_lines

        return factored_lines(strip, fixed, bending=bending)
    run = strip.run

    def name(case: Case) -> str:
        if not (pattern := case[1]):
            return "dead load alone"
        if len(pattern) == len(run):
            return "imposed load on all spans"
        noun = "" if run[0].panel else "spans " if len(pattern) > 1 else "span "
        return f"imposed load on {noun}{', '.join([run[i - 1].panel or str(i) for i in pattern])}"

    return Solution([_patterned(tuple(map(_STATICS, run)), fixed, strip.dead_alone)], strip.own, name)


# Every panel of a strip asks for the same solution.
@lru_cache(maxsize=256)
def _patterned(
    spans: tuple[tuple[float, float, SpanLoad, SpanLoad], ...], fixed: tuple[bool, bool], dead_alone: float
) -> Patterned:
    lengths, stiffness, dead, imposed = zip(*spans, strict=True)
    beam = Beam([l / 1000 for l in lengths], [each / stiffness[0] for each in stiffness], fixed)
    return Patterned(beam, dead, imposed, dead_alone=dead_alone)


def _load_cases(strip: Strip, *, bending: bool = False) -> LoadCases:
    if any(strip.held):
        return _fixed_and_free(strip, bending=bending)
    if len(strip.run) == 1 and strip.is_plain:
        (span,) = strip.spans
        loads = [span.load, span.dead.times(strip.dead_alone)] if strip.dead_alone else [span.load]
        return LoadCases({}, {span.location: SpanEnvelope([LoadedSpan(span.l / 1000, w, 0.0, 0.0) for w in loads])})
    solved, names, envelopes = solve(strip, bending=bending), {}, {}
    for index, span in enumerate(strip.spans):
        cases = solved.cases(index, index)
        envelopes[span.location] = SpanEnvelope([solved.span(index, case) for case in cases])
        names[span.location] = [partial(solved.name, case) for case in cases]
    return LoadCases(names, envelopes)


def _fixed_and_free(strip: Strip, *, bending: bool) -> LoadCases:
    """A panel under every case with the held ends of its strip fixed, and then under the same cases with them free."""
    named = []
    for state, fixed in zip(("fixed", "free"), strip.fixities, strict=True):
        solved = solve(strip, fixed, bending=bending)
        named += [(partial(_with_ends, solved, case, state), solved.span(0, case)) for case in solved.every_case()]
    return named_cases(strip.spans[0], named)


def _with_ends(solved: Solution, case: Case, state: str) -> str:
    return f"{solved.name(case)}, restrained ends {state}"


def _pruned(strip: Strip, solved: LoadCases) -> LoadCases:
    """A panel's cases, without those that the others cover."""
    if not (strip.before or strip.after):
        return solved
    (span,) = strip.spans
    return named_cases(span, map(solved.named(span).__getitem__, governing(solved.envelopes[span.location].cases)))


def elastic_actions(strip: Strip) -> StripActions:
    return simple_actions(strip) if strip.is_simple else _analysed(strip)


def simple_actions(strip: Strip) -> StripActions:
    sheet, span = strip.sheet, strip.spans[0]
    at, left, right = span.location, span.supports[LEFT].location, span.supports[RIGHT].location
    M = sheet.calc("simple_moment", at, w_u=span.loads.total, l=span.l)
    V = sheet.calc("simple_shear", at, w_u=span.loads.total, l=span.l)
    return StripActions({left: 0.0, right: 0.0, at: M}, {(at, left): V, (at, right): V}, load_cases(strip))


def _analysed(strip: Strip) -> StripActions:
    sheet, first, cases, run = strip.sheet, strip.spans[0], load_cases(strip), strip.run
    moments, shears = {support.location: 0.0 for support in strip.supports}, {}
    if sheet.shown and (len(run) > 1 or any(strip.overhangs)):
        sheet.assume(f"{_UNIFORM if len({span.stiffness for span in run}) == 1 else _UNLIKE} {_PATTERNS}")
    solved = bending = cases()
    if any(band.bending != band.shear for span in run for band in span.bands):
        bending = _load_cases(strip, bending=True)
    for span in strip.spans:
        own = solved.envelopes[span.location].cases
        moments[span.location] = _sagging(strip, span, bending)
        for support, x in zip(span.supports, (0.0, span.l / 1000), strict=True):
            by_case = [abs(case.shear(x)) for case in own]
            shears[span.location, support.location] = V = max(by_case)
            if sheet.shown:
                how = f"in {span.location}; {solved.describe(span, own[by_case.index(V)])}"
                sheet.record("elastic_shear", support.location, V, how)
        for side in SIDES:
            if (support := span.supports[side]).kind == INTERIOR and (side != LEFT or span is first):
                case = min(bending.envelopes[span.location].cases, key=END_MOMENT[side])
                moments[support.location] = M = max(0.0, -END_MOMENT[side](case))
                if sheet.shown:
                    sheet.record("elastic_moment", support.location, M, bending.name(span, case))
    if any(strip.overhangs):
        from checker.codes.common.strip_loads.overhangs import root_moments

        moments |= root_moments(strip)
    actions = StripActions(moments, shears, cases)
    if any(strip.held):
        partly_held = _pruned(strip, _partly_held(first, solved))
        return replace(actions, load_cases=lambda: partly_held)
    return actions


def _sagging(strip: Strip, span: Span, solved: LoadCases) -> float:
    sheet, cases = strip.sheet, solved.envelopes[span.location].cases

    def greatest(among: Sequence[LoadedSpan]) -> float:
        case = max(among, key=LoadedSpan.peak)
        M = max(0.0, case.peak())
        if sheet.shown:
            sheet.record("elastic_moment", span.location, M, solved.describe(span, case))
        return M

    if not any(strip.held):
        return greatest(cases)
    sheet.assume(_HELD)
    half = len(cases) // 2
    return float(
        sheet.calc("held_span_moment", span.location, M_fixed=greatest(cases[:half]), M_free=greatest(cases[half:]))
    )


def _partly_held(span: Span, solved: LoadCases) -> LoadCases:
    """The cases that bar lengths are measured on. A free end overstates the sagging, so it serves only for hogging."""
    named, middle = solved.named(span), span.l / 2000
    fixed, free = named[: len(named) // 2], named[len(named) // 2 :]
    kept, least = list(fixed), min(case.moment(middle) for _, case in fixed)
    for (_, a), (name, b) in zip(fixed, free, strict=True):
        mean = LoadedSpan(a.length, a.load, (a.M_left + b.M_left) / 2, (a.M_right + b.M_right) / 2)
        kept.append((partial(_mean_with, name), mean))
        if b.moment(middle) < least:
            kept.append((name, b))
    return named_cases(span, kept)


def _mean_with(free: Name) -> str:
    return f"the mean with {free()} and fixed"
