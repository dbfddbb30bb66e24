"""A one-way panel's actions, once its floor has changed the moments at its edges."""

from dataclasses import replace
from functools import partial
from math import isclose

from checker.codes.common.actions import Moments, Shears
from checker.codes.common.one_way.actions import StripActions, named_cases
from checker.codes.common.one_way.strip import SIDES, Strip
from checker.engine.compare import at_most
from checker.engine.notation import number
from checker.mechanics.strips import LoadedSpan

_SAME = 1e-5
"""Two panels of a long strip are analysed with different spans far away, so their moments differ by a trace."""


def with_edge_moments(
    strip: Strip, actions: StripActions, moments: Moments, least: Moments, greatest: Moments
) -> StripActions:
    """`least` and `greatest` are among the stretches of each continuous edge."""
    (span,) = strip.spans
    ends = [support.location for support in span.supports]
    own = [actions.moments[at] if at in least else 0.0 for at in ends]
    low, design, high = ([each.get(at, 0.0) for at in ends] for each in (least, moments, greatest))
    if all(isclose(M, other, rel_tol=_SAME) for M, other in zip(own + own, low + high, strict=True)):
        return actions

    solved, length = actions.load_cases(), span.l / 1000
    cases = [
        (name, LoadedSpan(length, case.load, max(case.M_left, -design[0]), max(case.M_right, -design[1])))
        for name, case in solved.named(span)
    ]
    if not all(map(at_most, own, low)):
        for line, load in enumerate(span.full_loads):
            name = partial(str, "full load, with the balanced moments" + f", on line {line + 1}" * bool(line))
            cases.append((name, LoadedSpan(length, load, *(-min(each) for each in zip(low, own, strict=True)))))
    result = actions.amended(moments, _raised_shears(strip, actions, own, low, high))
    light = LoadedSpan(length, span.dead, -high[0], -high[1])
    if not all(map(at_most, high, own)) and light.moment(length / 2) < 0:
        cases.append((lambda: "dead load, with the moments from the neighbours", light))
        result = replace(result, by_coefficients=False, tabled=None)
    amended = named_cases(span, cases)
    return replace(result, load_cases=lambda: amended)


def _raised_shears(
    strip: Strip, actions: StripActions, own: list[float], low: list[float], high: list[float]
) -> Shears:
    (span,), shears = strip.spans, {}
    for side in SIDES:
        near, far, at = high[side], low[1 - side], span.supports[side].location
        if at_most(near, own[side]):
            continue
        ends = (-far, -near) if side else (-near, -far)
        V = max(abs(LoadedSpan(span.l / 1000, load, *ends).shear(side * span.l / 1000)) for load in span.full_loads)
        if actions.shear(span, side) < V:
            how = f"under the full load, with {number(near)} kNm/m of hogging here and {number(far)} kNm/m opposite"
            shears[span.location, at] = strip.sheet.record("elastic_shear", at, V, how)
    return shears
