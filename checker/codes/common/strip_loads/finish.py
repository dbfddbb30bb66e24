"""The places that a slab's lists and overhangs add to those of a plain slab."""

from collections.abc import Iterator, Sequence

from checker.codes.analysis import Analysis, Outline
from checker.codes.common.layers import running_on
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.strip import LEFT, RIGHT, SIDES, Span, Strip
from checker.codes.common.strip_loads.local import place_local, place_spreading
from checker.codes.common.strip_loads.openings import Pierced, place_openings
from checker.codes.common.strip_loads.overhangs import factored_beams, place_bearings, place_overhangs
from checker.codes.common.strip_loads.spans import span_carrier
from checker.codes.common.strip_loads.widths import Carrier
from checker.codes.common.top_bars import TopBars, Unstated
from checker.codes.common.top_layer import scratch
from checker.engine.unknown import Facts, Unknown
from checker.mechanics.bands import Band
from checker.mechanics.strips import SpanEnvelope
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab


def finish_strip(strip: Strip, actions: StripActions) -> None:
    sheet, slab = strip.sheet, strip.slab
    if any(strip.overhangs):
        place_overhangs(strip, actions)
        place_bearings(strip)
    place_local(sheet, slab, strip.dead_alone)
    loaded = [(span_carrier(sheet, span), span.bands) for span in strip.spans if span.bands]
    _spread(sheet, slab, loaded + [(each.carrier, each.bands) for each in strip.overhangs if each])
    if not slab.openings:
        return
    for span in strip.spans:
        place_openings(sheet, slab, _pierced_span(sheet, actions, span))
    for side in SIDES:
        if overhang := _pierced_overhang(strip, side):
            place_openings(sheet, slab, overhang)


def finish_cantilever(
    sheet: Analysis, slab: OneWaySlab, envelope: SpanEnvelope, top: TopBars, dead_alone: float
) -> None:
    assert sheet.projection
    carrier = sheet.projection.carrier
    place_local(sheet, slab, dead_alone)
    _spread(sheet, slab, [(carrier, sheet.projection.bands)])
    place_openings(
        sheet, slab, Pierced(carrier, envelope, top.layer.facts, lambda x: _reaching(top, x - carrier.to_face[LEFT]))
    )


def _spread(sheet: Analysis, slab: OneWaySlab, loaded: Sequence[tuple[Carrier, Sequence[Band]]]) -> None:
    for carrier, bands in loaded:
        place_spreading(sheet, slab, carrier, bands)
    sheet.outlines = lambda: [outline for each in loaded for outline in _widths(*each)]


def _widths(carrier: Carrier, bands: Sequence[Band]) -> Iterator[Outline]:
    """A line across the effective width of each load, or of each piece of one."""
    for band in (each for each in bands if each.bending != carrier.bay.across):
        along = 500 * sum(band.along) - carrier.along(0.0)
        yield Outline(Location(band.name), [carrier.bay.on_plan(along, y) for y in band.bending])


def _pierced_span(sheet: Analysis, actions: StripActions, span: Span) -> Pierced:
    def from_face(side: int, x: float) -> float:
        return (span.l - x if side else x) - span.to_face[side]

    def top_at(x: float) -> Facts | None:
        side = LEFT if x <= span.l / 2 else RIGHT
        top = span.top_bars(sheet, side)
        return _reaching(top, from_face(side, x)) if top else None

    def bottom_over(*ends: float) -> Facts:
        leaves = [span.bottom_leaves(side) for side in SIDES]
        if any(isinstance(each, Unknown) or each > from_face(side, ends[side]) for side, each in enumerate(leaves)):
            return running_on(scratch(sheet), span.bottom, "")
        return span.bottom.facts

    return Pierced(span_carrier(sheet, span), actions.design_envelope(span), span.bottom.facts, top_at, bottom_over)


def _pierced_overhang(strip: Strip, side: int) -> Pierced | None:
    support = strip.supports[-side]
    if not (support.overhang and support.top):
        return None
    envelope = SpanEnvelope([beam.as_span() for _, beam in factored_beams(strip, support.overhang)])
    bars = running_on(scratch(strip.sheet), support.top, "")
    return Pierced(support.overhang.carrier, envelope, bars, lambda _: bars)


def _reaching(top: TopBars, distance: float) -> Facts | None:
    return top.on_trial().reaching(distance, "", longest=Unstated.COUNT, shorter=Unstated.ABSENT)
