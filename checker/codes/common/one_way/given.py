"""The engineer's own support moments, carried into the spans and shears that are not given."""

from dataclasses import replace

from checker.codes.common.one_way.actions import StripActions, statics_of
from checker.codes.common.one_way.strip import INTERIOR, SIDES, Span, Strip, Support
from checker.codes.common.stated_moments import stated_moment
from checker.engine.compare import at_most
from checker.mechanics.strips import LoadedSpan, SpanEnvelope


def is_nominal(strip: Strip, actions: StripActions, support: Support) -> bool:
    """Whether any hogging there is only our allowance for restraint, from which the span takes no relief."""
    if support.kind == INTERIOR or support.overhang or stated_moment(strip.slab, support.location):
        return False
    return not has_coefficient(strip, actions, support)


def holds_span(strip: Strip, actions: StripActions, support: Support) -> bool:
    """Whether the span may take relief from the design moment there. Statics alone decides an overhang's."""
    return (
        not support.overhang and (support.kind == INTERIOR or support.cast) and not is_nominal(strip, actions, support)
    )


def has_coefficient(strip: Strip, actions: StripActions, support: Support) -> bool:
    """Whether it is an end to which the coefficients give a moment of its own."""
    return support.cast and strip.cast_ends_hog and actions.by_coefficients


def with_given(strip: Strip, ours: StripActions) -> StripActions:
    if not strip.slab.actions:
        return ours
    sheet, slab, actions, carried = strip.sheet, strip.slab, ours, {}
    for span in strip.spans:
        given = [stated_moment(slab, support.location) for support in span.supports]
        if given == [None, None]:
            continue
        before = _own_cases(strip, ours, span)
        after = _with_ends(span, before, given)
        carried[span.location] = [*before.cases, *after.cases] if ours.by_coefficients else list(after.cases)
        sagging = max(after.cases, key=LoadedSpan.peak)
        if not at_most(sagging.peak(), max(ours.moments[span.location], before.peak_sagging())):
            M = sheet.record("moment_with_given", span.location, sagging.peak(), f"under {statics_of(sagging)}")
            actions = actions.amended({span.location: M})
        for side, support in enumerate(span.supports):
            x, V = side * before.length, ours.shear(span, side)
            if not at_most(raised := V + after.shear(x) - before.shear(x), V):
                how = f"the calculated shear in {span.location}, plus the change in its end moments over its length"
                V = sheet.record("shear_with_given", support.location, raised, how)
                actions = actions.amended(shears={(span.location, support.location): V})
    actions = actions.with_given_moments(sheet, slab, list(ours.moments))
    # A moment that is redistributed leaves the hogging as long as it was.
    tabled = ours.tabled and {at: max(M, (actions.tabled or {})[at]) for at, M in ours.tabled.items()}
    return replace(actions, carried=carried, tabled=tabled)


def _own_cases(strip: Strip, ours: StripActions, span: Span) -> SpanEnvelope:
    if not ours.by_coefficients:
        return ours.elastic_envelope(span)
    ends = (
        -ours.moments[end.location] if end.kind == INTERIOR or has_coefficient(strip, ours, end) else 0.0
        for end in span.supports
    )
    return SpanEnvelope([LoadedSpan(span.l / 1000, span.load, *ends)])


def _with_ends(span: Span, own: SpanEnvelope, given: list[float | None]) -> SpanEnvelope:
    """No case hogs more than is given. Where more is given than any case has, that acts with the full load."""

    def end(case: LoadedSpan, side: int, *, raised: bool = False) -> float:
        M, stated = case.M_right if side else case.M_left, given[side]
        if stated is None:
            return M
        if raised and not at_most(stated, -own.end_hogging(side)):
            return -stated
        return M if span.supports[side].overhang else max(M, -stated)

    cases = [LoadedSpan(own.length, case.load, *(end(case, side) for side in SIDES)) for case in own.cases]
    for load in span.full_loads:
        cases.append(LoadedSpan(own.length, load, *(end(own.cases[0], side, raised=True) for side in SIDES)))
    return SpanEnvelope(cases)
