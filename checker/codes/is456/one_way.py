"""One-way slabs to IS 456."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from checker.codes.analysis import Analysis
from checker.codes.common.actions import Moments
from checker.codes.common.basis import weigh
from checker.codes.common.boundary import Boundary
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.elastic import elastic_actions, simple_actions
from checker.codes.common.one_way.places import lay_out
from checker.codes.common.one_way.strip import INTERIOR, Strip, load_spans, own_supports, read_strip
from checker.codes.is456.basis import begin_is456
from checker.codes.is456.coefficients import coefficient_actions, tabled_moments, use_coefficients
from checker.codes.is456.spans import cantilever_length, effective_span
from checker.engine.pack import Pack
from checker.model.one_way import OneWaySlab

if TYPE_CHECKING:
    from checker.codes.common.one_way.service import Turning

_ON_WALLS = ("wall", "wall")


def analyse(slab: OneWaySlab, pack: Pack) -> Analysis:
    if slab.support != "cantilever":
        strip = measure(slab, pack, own_supports(slab))
        finish(strip, find_actions(strip))
        return strip.sheet
    from checker.codes.common.one_way.cantilever import analyse_cantilever
    from checker.codes.is456 import imposed

    sheet = begin_one_way(slab, pack)
    shear_at_d = slab.shear_at == "d_from_face"
    tip_load, more = _step_load(sheet, slab), imposed.on_projection if slab.occupancy and not slab.tread_mm else None
    analyse_cantilever(sheet, slab, cantilever_length, shear_at_d=shear_at_d, tip_load=tip_load, more_cases=more)
    if slab.deflection == "calculated" and not slab.turns_with_floor:
        deflect_cantilever(sheet, slab)
    return sheet


def deflect_cantilever(sheet: Analysis, slab: OneWaySlab, turning: "Turning | None" = None) -> None:
    """A floor calls this too, once it knows how far the root turns."""
    from checker.codes.is456 import service

    service.deflect_cantilever(sheet, slab, turning)


def measure(slab: OneWaySlab, pack: Pack, boundaries: Sequence[Boundary]) -> Strip:
    sheet = begin_one_way(slab, pack)
    strip = read_strip(sheet, slab, weigh(sheet, slab), boundaries)
    strip.shear_at_d = slab.shear_at == "d_from_face"
    _measure(strip)
    load_spans(strip)
    if slab.occupancy and slab.overhang_mm:
        from checker.codes.is456.imposed import on_projection

        for end in strip.supports:
            end.overhang = end.overhang and on_projection(sheet, slab, end.overhang)
    return strip


def find_actions(strip: Strip) -> StripActions:
    if strip.is_simple:
        actions = simple_actions(strip)
    elif use_coefficients(strip):
        actions = coefficient_actions(strip)
    else:
        actions = elastic_actions(strip)
        if (tabled := tabled_moments(strip)) is not None:
            actions = replace(actions, tabled=tabled)
    if strip.slab.end_support != _ON_WALLS and (ends := restrained_ends(strip)):
        actions = actions.amended({at: max(M, actions.moments[at]) for at, M in ends.items()})
    if strip.slab.occupancy:
        from checker.codes.is456.imposed import on_spans

        return on_spans(strip, actions)
    return actions


def finish(strip: Strip, actions: StripActions) -> None:
    lay_out(strip, actions)
    if strip.slab.deflection == "calculated":
        from checker.codes.is456.service import deflect_spans

        deflect_spans(strip)


def begin_one_way(slab: OneWaySlab, pack: Pack) -> Analysis:
    sheet = begin_is456(
        slab, pack, continuous=slab.support == "continuous", support=slab.support, four_edges=slab.supported_edges == 4
    )
    if slab.shear_at == "d_from_face":
        sheet.assume("Shear is taken at d from the face: the design says that the reaction compresses the slab's end.")
    return sheet


def _step_load(sheet: Analysis, slab: OneWaySlab) -> float:
    """IS 875's concentrated load on a cantilevered step, as a factored line load. Zero if there is none."""
    if not slab.tread_mm:
        return 0.0
    at = slab.root_at
    P_step = sheet.calc("step_load", at, **sheet.facts) if slab.occupancy else sheet.facts["occupancy"]
    sheet.place(at, ("cantilevered_step",), {"P_step": P_step})
    if not slab.occupancy:
        return 0.0
    sheet.assume(
        "As a separate case, one step carries the concentrated load at its tip, with the dead load. Deflection is not "
        "checked under it."
    )
    P = sheet.calc("step_line_load", at, P_step=P_step, T=slab.tread_mm)
    return float(sheet.calc("factored_line_load", at, P_dead=0.0, P_imposed=P))


def _measure(strip: Strip) -> None:
    slab = strip.slab
    lengths = slab.clear_span_mm or slab.effective_span_mm or ()
    for span in strip.spans:
        left, right = span.supports
        span.l, span.to_face = effective_span(
            strip.sheet,
            span.location,
            lengths[span.number - 1],
            span.bottom,
            (left.width, right.width),
            (left.kind == INTERIOR, right.kind == INTERIOR),
            clear=slab.clear_span_mm is not None,
        )


def restrained_ends(strip: Strip) -> Moments:
    sheet, moments = strip.sheet, {}
    for span, support in strip.ends():
        if support.restrained:
            loads = {"w_u": span.load.mean(span.l / 1000), "P_line": sum(P for P, _ in span.load.points)}
            moments[support.location] = sheet.calc("end_moment", support.location, l=span.l, **loads)
            sheet.assume("A restrained end is checked for a hogging moment. The span moment is not reduced for it.")
    return moments
