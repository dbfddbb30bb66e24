"""Immediate and long-term deflection of one-way slabs and joists."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from checker.codes.aci318.coefficients import span_position, support_inputs
from checker.codes.aci318.joists import flange
from checker.codes.analysis import Analysis
from checker.codes.common.layers import METRE
from checker.codes.common.one_way.service import (
    NO_BARS,
    OVERHANG,
    Hanging,
    Turning,
    hanging_cantilever,
    hanging_overhangs,
    lowest_point,
    root_of,
    stage_shares,
    under_service,
)
from checker.codes.common.one_way.solution import Solution
from checker.codes.common.one_way.strip import INTERIOR, SIDES, Span, Strip
from checker.engine.unknown import Facts, Unknown, Value
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab

STAGES = ("full load", "sustained load", "dead load")
READING = (
    "Each level of load has its own Ie. The load is sustained for five years or more. Compression steel is not "
    "counted. All creep and all live load come after the finishes are applied."
)


class Loading(NamedTuple):
    """A span under one service load. Moments are magnitudes, in kNm/m."""

    M: float
    """The greatest sagging, or that at a cantilever's root."""
    hogging: dict[Location, float]
    """By the location of each support that restrains the span."""
    EI_delta: float


def not_calculated(sheet: Analysis, location: Location, reason: str) -> None:
    facts = dict.fromkeys(("delta_full", "delta_sustained", "delta_dead", "l"), Unknown(reason=reason))
    sheet.place(location, ("deflecting_span",), facts)


def deflect_spans(strip: Strip, *, by_coefficients: bool) -> None:
    sheet, shares = strip.sheet, stage_shares(strip.sheet, strip.slab, READING)
    solved = [] if by_coefficients else [under_service(strip, share) for share in shares]
    if by_coefficients:
        sheet.assume("Deflection is calculated from the coefficient moments on the clear spans, with no load patterns.")
    if len(strip.spans) > 1:
        sheet.assume(
            "For a continuous span, Ie is the mid-span value. The mean of the mid-span and support values is used "
            "instead if it is smaller under full load."
        )
    for i, span in enumerate(strip.spans):
        if reason := sheet.understated.get(span.location):
            not_calculated(sheet, span.location, reason)
            continue
        if by_coefficients:
            loadings = [_by_coefficients(strip, span, *stage) for stage in zip(STAGES, shares, strict=True)]
        else:
            loadings = _elastic(sheet, span, i, solved)
        tops = {support.location: support.top.facts for support in span.supports if support.top}
        deflect(sheet, span.location, span.l, span.bottom.facts | {"b_top": span.bottom.facts["b"]}, tops, loadings)
    for overhang in hanging_overhangs(strip, shares):
        _deflect_tip(sheet, overhang, min(span.bottom.facts["b"] for span in strip.spans))


def deflect_cantilever(sheet: Analysis, slab: OneWaySlab, turning: Turning | None = None) -> None:
    """A floor gives the `turning` of an overhang's root."""
    if reason := OVERHANG if slab.root == "overhang" and not turning else sheet.understated.get(slab.root_at):
        not_calculated(sheet, slab.root_at, reason)
        return
    (length,) = slab.clear_span_mm or slab.effective_span_mm or ()
    b_top = flange(sheet, slab.root_at, length, length) if slab.ribs else METRE
    to_face = root_of(sheet)["l"] - length
    _deflect_tip(sheet, hanging_cantilever(sheet, slab, to_face, stage_shares(sheet, slab, READING), turning), b_top)


def _deflect_tip(sheet: Analysis, hanging: Hanging, b_top: float) -> None:
    at = hanging.location
    if reason := sheet.understated.get(at):
        not_calculated(sheet, at, reason)
        return
    loadings = [
        recorded(sheet, f"{at}, {stage}", Loading(M, {}, EI_delta))
        for stage, (M, EI_delta) in zip(STAGES, hanging.stages, strict=True)
    ]
    deflect(sheet, at, hanging.root["l"], hanging.root | {"b_top": b_top}, {}, loadings)
    sheet.places[-1].facts["projects"] = True


def _by_coefficients(strip: Strip, span: Span, stage: str, share: float) -> Loading:
    sheet, location = strip.sheet, f"{span.location}, {stage}"
    w = sheet.calc("service_load", location, **sheet.facts, live_share=share)
    M = sheet.calc("service_coefficient_moment", location, position=span_position(span), w=w, ln=span.l)
    hogging = {
        support.location: sheet.calc(
            "service_coefficient_moment",
            f"{location}, {support.location}",
            w=w,
            **support_inputs(strip, span.number - 1 + side),
        )
        for side, support in enumerate(span.supports)
        if support.kind == INTERIOR or support.cast
    }
    return Loading(M, hogging, sheet.calc("coefficient_curvature", location, M_a=M, w=w, ln=span.l))


def _elastic(sheet: Analysis, span: Span, index: int, stages: Sequence[Solution]) -> list[Loading]:
    """Every stage is measured under the pattern, and at the point, that the full load deflects most."""
    worst, x = lowest_point(stages[0], index)
    loadings = []
    for stage, solved in zip(STAGES, stages, strict=True):
        envelope, case = solved.envelope(index), solved.span(index, worst)
        hogging = {
            span.supports[side].location: max(0.0, -envelope.end_hogging(side))
            for side in SIDES
            if span.supports[side].kind == INTERIOR
        }
        loading = Loading(envelope.peak_sagging(), hogging, case.deflection(x))
        loadings.append(recorded(sheet, f"{span.location}, {stage}", loading))
    return loadings


def recorded(sheet: Analysis, location: str, loading: Loading) -> Loading:
    sheet.record("service_moment", location, loading.M, "by elastic analysis")
    for support, M in loading.hogging.items():
        sheet.record("service_moment", f"{location}, {support}", M, "by elastic analysis")
    sheet.record("elastic_curvature", location, loading.EI_delta, "by elastic analysis")
    return loading


def deflect(
    sheet: Analysis, location: Location, l: float, section: Facts, tops: dict[Location, Facts], loadings: list[Loading]
) -> None:
    if section["has_bars"] is False:
        not_calculated(sheet, location, NO_BARS)
    else:
        sheet.place(location, ("deflecting_span",), deflections(sheet, location, section, tops, loadings), l=l)


def deflections(
    sheet: Analysis, location: Location, section: Facts, tops: dict[Location, Facts], loadings: list[Loading]
) -> Facts:
    E_c = sheet.calc("concrete_modulus", location, **sheet.facts)
    shared = sheet.facts | {"m": sheet.calc("modular_ratio", location, E_c=E_c), "b_top": section["b_top"]}
    at_middle = _inertia(sheet, location, shared | section)
    at_ends = {end: _inertia(sheet, f"{location}, {end}", shared | tops[end]) for end in loadings[0].hogging}
    found: list[Value] = []
    averaged = bool(at_ends)
    for stage, loading in zip(STAGES, loadings, strict=True):
        here = f"{location}, {stage}"
        I_e = at_middle(here, loading.M)
        if averaged:
            ends = [at_ends[end](f"{here}, {end}", M) for end, M in loading.hogging.items()]
            mean = sheet.calc("mean_inertia", here, I_mid=I_e, I_1=ends[0], I_2=ends[-1])
            # The full load settles which of the two is used, for every stage.
            averaged = bool(found) or isinstance(mean, Unknown) or mean < I_e
            I_e = mean if averaged else I_e
        found.append(sheet.calc("immediate_deflection", here, EI_delta=loading.EI_delta, E_c=E_c, I_e=I_e))
    return dict(zip(("delta_full", "delta_sustained", "delta_dead"), found, strict=True))


def _inertia(sheet: Analysis, location: str, section: Facts) -> Callable[[str, float], Value]:
    """Work out a section's properties. The result gives its Ie under a service moment."""
    properties = {
        "I_g": sheet.calc("gross_inertia", location, **section),
        "I_cr": sheet.calc("cracked_inertia", location, **section),
        "M_cr": sheet.calc("cracking_moment", location, **section),
        "edition": section["edition"],
    }
    return lambda at, M: sheet.calc("effective_inertia", at, M_a=M, **properties)
