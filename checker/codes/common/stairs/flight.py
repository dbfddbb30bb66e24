"""A stair as a strip, so that the checks of a one-way slab serve it."""

from dataclasses import replace
from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.boundary import Boundary
from checker.codes.common.layers import Layer, layer
from checker.codes.common.one_way.strip import (
    LANDING,
    SIDES,
    Patch,
    Span,
    Strip,
    Support,
    bars_at,
    load_spans,
    read_support,
)
from checker.codes.common.stairs.parts import Part, Parts, measure_parts
from checker.model.locations import Location, landing_at, support_at
from checker.model.one_way import OneWayBars, OneWaySlab
from checker.model.stair import Stair
from checker.model.steps import ENDS


class Flight(NamedTuple):
    stair: Stair
    strip: Strip
    parts: Parts
    bottoms: dict[Location, Layer]
    """The bottom bars at the depth of each part."""

    @property
    def span(self) -> Span:
        return self.strip.spans[0]

    def span_in(self, part: Part) -> Span:
        """The span, with the depth of one of its parts."""
        return replace(self.span, bottom=self.bottoms[part.location], loads=part.loads)


def as_one_way(stair: Stair) -> OneWaySlab:
    """The simple span that the stair is. It keeps the stair's type, and only `read_flight` knows its length."""
    shared = {name: value for name, value in stair if name in OneWaySlab.model_fields}
    shared |= {
        "support": "simply_supported",
        "clear_span_mm": (stair.going_mm,),
        "length_mm": stair.width_mm,
        "end_support": tuple(
            LANDING if stair.rests_on_landing(end) else stair.end_support[i] for i, end in enumerate(ENDS)
        ),
        "bars": OneWayBars.model_construct(**dict(stair.bars)),
    }
    return OneWaySlab.model_construct(**shared)


def read_flight(sheet: Analysis, stair: Stair, slab: OneWaySlab) -> Flight:
    parts = measure_parts(sheet, stair)
    flight, bars = parts.flight, bars_at(slab, "bottom", 0)
    bottoms = {part.location: layer(sheet, slab, *bars, part.location, D=part.D) for part in parts.all}
    lower, upper = (_support(sheet, stair, slab, parts, side) for side in SIDES)
    span = Span(
        1, flight.location, (lower, upper), bottoms[flight.location], flight.loads, slab, flight.q_dead, stiffness=1.0
    )
    span.l, span.to_face = parts.l, (_to_face(lower), _to_face(upper))
    span.patches = tuple(
        Patch(part.q_dead - flight.q_dead, part.q_imposed - flight.q_imposed, *part.metres)
        for part in parts.landings
        if part
    )
    strip = Strip(sheet, slab, [span], [lower, upper])
    load_spans(strip)
    _assume(sheet, stair)
    return Flight(stair, strip, parts, bottoms)


def _support(sheet: Analysis, stair: Stair, slab: OneWaySlab, parts: Parts, side: int) -> Support:
    """In a landing that spans across, the bars are anchored in the length that lies beyond the support point."""
    end = ENDS[side]
    landing = stair.landing(end)
    width = landing.length_mm - parts.to_flight[side] if landing and landing.across else stair.support_width(end)
    there = slab.model_copy(update={"thickness_mm": stair.thickness_at(end)})
    return read_support(sheet, there, side, 1, Boundary(support_at(side + 1), False, width))


def _to_face(support: Support) -> float:
    return 0.0 if support.kind == LANDING else float(support.width) / 2


def _assume(sheet: Analysis, stair: Stair) -> None:
    sheet.assume(
        "The stair is a simple span on plan, and its supports give no thrust. Bar lengths are measured on plan."
    )
    for end in ENDS:
        landing, at = stair.landing(end), landing_at(end)
        if landing and landing.across:
            sheet.assume(
                f"The {at} spans across and carries the flight. The flight's bars are measured from its support point "
                "in that landing, and the shear there is not reduced to that at d."
            )
        elif landing and landing.shared:
            sheet.assume(f"Another flight spans over the {at} at right angles, and takes half of its load (shared).")
        if landing and stair.thickness_at(end) != (stated := landing.thickness_mm or stair.thickness_mm):
            sheet.assume(
                f"The {at} is taken as {stair.thickness_at(end):g} mm thick and not {stated:g} mm, since the slab "
                "that carries the flight gives that thickness."
            )
