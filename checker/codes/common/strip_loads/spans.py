"""Puts a slab's lists of loads on its spans, and makes its overhangs."""

from checker.codes.analysis import Analysis
from checker.codes.common.layers import Layer, depth_for_span
from checker.codes.common.one_way.strip import SIDES, Span, Strip
from checker.codes.common.strip_loads.cases import free_moment
from checker.codes.common.strip_loads.parapets import parapet_loads
from checker.codes.common.strip_loads.pieces import loads_near, note_left_out
from checker.codes.common.strip_loads.projection import Projection, load_factors
from checker.codes.common.strip_loads.widths import Carrier, bands_on
from checker.engine.unknown import Unknown
from checker.mechanics.bands import Loading, loaded_lines
from checker.mechanics.span_loads import SpanLoad
from checker.model.bays import Bay
from checker.model.locations import overhang_at
from checker.model.one_way import OneWaySlab


def span_carrier(sheet: Analysis, span: Span) -> Carrier:
    bay, d = span.slab.bays.spans[span.number - 1], depth_for_span(sheet, span.bottom)
    return Carrier(span.location, bay, span.l, span.to_face, d, continuous=span.continuous_ends > 0)


def add_loads(strip: Strip) -> None:
    sheet, slab = strip.sheet, strip.slab
    note_left_out(sheet, slab)
    near = loads_near(slab)
    for span in strip.spans if slab.has_loads else ():
        carrier = span_carrier(sheet, span)
        span.bands = bands_on(sheet, slab, carrier, near)
        if span.bands:
            lines = [
                line.spans[0].times(*load_factors(sheet)) for line in loaded_lines([span.bands], carrier.bay.across)
            ]
            span.local = tuple(sorted(lines, key=lambda loads: free_moment(span, loads), reverse=True))
    for side, bay in zip(SIDES, slab.bays.overhangs, strict=True):
        if bay:
            strip.supports[-side].overhang = _overhang(strip, side, bay)


def _overhang(strip: Strip, side: int, bay: Bay) -> Projection:
    sheet, slab, support = strip.sheet, strip.slab, strip.supports[-side]
    at, width = overhang_at(support.location), support.width
    assert support.top
    if slab.clear_span_mm:
        l = sheet.calc("span_overhang", at, ln=bay.length, t=width)
    else:
        l = sheet.record("given_span", at, bay.length, "as given in overhang_mm")
    to_face = 0.0 if isinstance(width, Unknown) else min(width, l) / 2
    uniform = Loading(SpanLoad(sheet.facts["q_dead"]), SpanLoad(sheet.facts["q_imposed"]))
    return _projection(sheet, slab, Carrier(at, bay, l, (to_face, 0.0), 0.0), support.top, uniform)


def _projection(sheet: Analysis, slab: OneWaySlab, carrier: Carrier, top: Layer, everywhere: Loading) -> Projection:
    carrier = carrier._replace(d=depth_for_span(sheet, top), cantilever=True)
    bands = bands_on(sheet, slab, carrier, loads_near(slab))
    return Projection(carrier, everywhere, bands, parapet_loads(sheet, slab, carrier))


def cantilever(sheet: Analysis, slab: OneWaySlab, top: Layer, l: float, to_face: float) -> Projection:
    """Without the weight of any taper."""
    note_left_out(sheet, slab)
    places = [(l if line.at_mm is None else min(l, to_face + line.at_mm)) / 1000 for line in slab.line_loads]
    dead, imposed = (
        SpanLoad(
            sheet.facts[q], tuple((getattr(line, kind), a) for line, a in zip(slab.line_loads, places, strict=True))
        )
        for q, kind in (("q_dead", "dead_kn_m"), ("q_imposed", "imposed_kn_m"))
    )
    carrier = Carrier(slab.root_at, slab.bays.spans[0], l, (to_face, 0.0), 0.0)
    return _projection(sheet, slab, carrier, top, Loading(dead, imposed))
