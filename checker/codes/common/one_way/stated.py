"""A strip's given moments and shears, held against statics and against the limits on redistribution."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.one_way.actions import StripActions, loads_of
from checker.codes.common.one_way.elastic import solve
from checker.codes.common.one_way.given import has_coefficient, holds_span
from checker.codes.common.one_way.strip import INTERIOR, LEFT, RIGHT, SIDES, Span, Strip, Support
from checker.codes.common.stated_moments import (
    place_redistribution,
    place_stated_shear,
    place_statics,
    stated_moment,
    stated_shear,
)
from checker.engine.notation import number
from checker.engine.unknown import Facts, Unknown, Value, smallest
from checker.mechanics.strips import LoadedSpan, SpanEnvelope
from checker.model.locations import Location

_FOOT = 0.3048

Elastic = Callable[[], Mapping[Location, SpanEnvelope]]


class Sagging(NamedTuple):
    """A length of a span that has one design moment, from `start` to `end` in m."""

    location: Location
    section: Facts
    start: float
    end: float


def hold_moments(strip: Strip, ours: StripActions, actions: StripActions, parts: Sequence[Sagging] = ()) -> None:
    """`parts` are those of a single span whose depth changes along it."""
    elastic = cache(partial(_elastic, strip, actions))
    for span in strip.spans:
        for part in parts or [Sagging(span.location, span.bottom.facts, 0.0, span.l / 1000)]:
            if (given := stated_moment(strip.slab, part.location)) is not None:
                _hold_sagging(strip, ours, actions, span, part, given, elastic)
    for index, support in enumerate(strip.supports):
        if (given := stated_moment(strip.slab, support.location)) is not None:
            _hold_hogging(strip, ours, actions, index, given, elastic)


def hold_determinate(sheet: Analysis, location: Location, given: float, static: Value, how: str) -> None:
    """Both are for a metre of width."""
    place_statics(sheet, location, given * _width(sheet), _recorded(sheet, location, static, how))


def _width(sheet: Analysis) -> float:
    """In m. The rule compares whole moments, and on this width they read as those for a unit of width do."""
    return _FOOT if sheet.units.instead else 1.0


def _recorded(sheet: Analysis, location: Location, static: Value, how: str) -> Value:
    how = f"{how}, on a width of {_width(sheet) * 1000:g} mm"
    M: Value = sheet.record("static_moment_here", location, static * _width(sheet), how)
    return M


def _hogging(strip: Strip, actions: StripActions, support: Support, own: float) -> float:
    """The most that can relieve the span. `own` is a load case's moment there."""
    return actions.moments[support.location] if holds_span(strip, actions, support) else -own


def _hold_sagging(
    strip: Strip, ours: StripActions, actions: StripActions, span: Span, part: Sagging, M: float, elastic: Elastic
) -> None:
    sheet, at, (left, right) = strip.sheet, part.location, span.supports
    first, ln, found = span.x(LEFT, 0.0), span.ln / 1000, []
    start, end = max(0.0, part.start - first), min(ln, part.end - first)
    for case in ours.elastic_envelope(span).cases if start < end else ():
        ends = _hogging(strip, actions, left, case.M_left), _hogging(strip, actions, right, case.M_right)
        load = case.load.between(first, first + ln)
        needed, x = LoadedSpan(ln, load, -ends[0], -ends[1]).part(start, end).summit()
        found.append((needed, start + x, ends, LoadedSpan(ln, load, 0.0, 0.0)))
    if found:
        _, x, ends, free = max(found, key=lambda each: each[0])
        how = f"{x * 1000:.0f} mm along the clear span of {span.ln:.0f} mm, with free ends and {loads_of(free)}"
        static, b = _recorded(sheet, at, free.moment(x), how), _width(sheet)
        stated = M * b
        if any(ends):
            stated = sheet.calc("span_total_at", at, M_sag=stated, M_a=ends[0] * b, M_b=ends[1] * b, t=x / ln)
        place_statics(sheet, at, stated, static)
    holding = [support for support in span.supports if holds_span(strip, actions, support)]
    for support in holding:
        if support.kind != INTERIOR and stated_moment(strip.slab, support.location):
            sheet.assume(
                f"The {support.kind} at {support.location} must itself be designed for the given moment there."
            )
    if holding and sheet.value("moment_is_greater", M_other=ours.moments[at], M=M):
        M_elastic = elastic()[span.location].peak_between(part.start, part.end)
        place_redistribution(sheet, at, part.section, M, M_elastic)


def _hold_hogging(
    strip: Strip, ours: StripActions, actions: StripActions, index: int, M: float, elastic: Elastic
) -> None:
    sheet, support = strip.sheet, strip.supports[index]
    at, calculated = support.location, ours.moments[support.location]
    if overhang := support.overhang:
        from checker.codes.common.strip_loads.overhangs import factored_beams

        static = max(beam.moment(overhang.carrier.to_face[0] / 1000) for _, beam in factored_beams(strip, overhang))
        hold_determinate(sheet, at, M, static, "of the overhang's load about the face of its support")
    elif support.top and sheet.value("moment_is_greater", M_other=calculated, M=M):
        if support.kind == INTERIOR:
            # A slab that is cast with its supports may be designed for the moment at their faces.
            cast = all(kind in ("beam", "column") for kind in strip.slab.end_support)
            calculated = max(
                -elastic()[span.location].hogging(span.x(side, 0.0) if cast else side * span.l / 1000)
                for span, side in strip.beside(index)
            )
        elif not has_coefficient(strip, ours, support):
            return
        place_redistribution(sheet, at, support.weaker or support.top.facts, M, calculated)


def _elastic(strip: Strip, actions: StripActions) -> Mapping[Location, SpanEnvelope]:
    """The elastic envelopes. Ends that the spans rely on are fixed in the measure that their moments show."""
    ends = strip.supports[0], strip.supports[-1]
    left, right = (end.kind != INTERIOR and holds_span(strip, actions, end) for end in ends)
    if not (left or right):
        return actions.load_cases().envelopes
    fixed, free = solve(strip, (left or strip.held[LEFT], right or strip.held[RIGHT])), solve(strip)
    shares = [1.0]
    for side, fixing in zip(SIDES, (left, right), strict=True):
        outer = [each.envelope(side * (len(strip.spans) - 1)) for each in (fixed, free) if fixing]
        if (M_fixed := max((-each.end_hogging(side) for each in outer), default=0.0)) > 0:
            shares.append(actions.moments[ends[side].location] / M_fixed)
    return dict(zip((span.location for span in strip.spans), fixed.blended(free, min(shares)), strict=True))


def hold_shear(strip: Strip, actions: StripActions, index: int, ours: Value, d: Value) -> None:
    """`ours` is the calculated shear at the section checked."""
    location = strip.supports[index].location
    if (given := stated_shear(strip.slab, location)) is None:
        return
    V, span = max(((_at_face(strip, actions, *each), each[0]) for each in strip.beside(index)), key=lambda p: p[0])
    static: Value = V
    how = f"at the face in {span.location}, under the full load and the support moments"
    if strip.shear_at_d:
        static = V - span.loads.total * d / 1000
        how += f", less {number(span.loads.total)} kN/m² over d"
    if not isinstance(static, Unknown) and not isinstance(ours, Unknown) and ours < static:
        how = "the calculated shear"
    place_stated_shear(strip.sheet, location, given, smallest(static, ours), how)


def _at_face(strip: Strip, actions: StripActions, span: Span, side: int) -> float:
    """The least that it can be, whether the moments are those at the faces or at the centres."""
    near, far, shears = span.supports[side], span.supports[1 - side], []
    cases, start, ln = actions.elastic_envelope(span).cases, span.x(LEFT, 0.0), span.ln / 1000
    # An end's moment may be only an allowance, unless the span's is lower for it.
    sagging = {"M_other": actions.elastic_envelope(span).peak_sagging(), "M": actions.moments[span.location]}
    relieved = strip.sheet.value("moment_is_greater", **sagging)
    for load in dict.fromkeys(case.load for case in cases):
        case = next(case for case in cases if case.load == load)
        own_near, own_far = (case.M_left, case.M_right)[:: -1 if side else 1]
        M_near = _hogging(strip, actions, near, own_near)
        if stated_moment(strip.slab, near.location) is None or not (near.kind == INTERIOR or relieved):
            M_near = min(M_near, -own_near)
        more = M_near - _hogging(strip, actions, far, own_far)
        free = LoadedSpan(ln, load.between(start, start + ln), 0.0, 0.0).reactions()[side]
        shears.append(free + more / (span.l / 1000 if more > 0 else ln))
    return max(shears)
