"""Effective spans (22.2)."""

from typing import TYPE_CHECKING

from checker.codes.analysis import Analysis
from checker.codes.common.boundary import Boundary
from checker.codes.common.layers import Layer, depth_for_span
from checker.codes.common.one_way.strip import support_width
from checker.engine.unknown import Unknown, Value
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab

if TYPE_CHECKING:
    from checker.model.two_way import TwoWaySlab

GIVEN = "as given in effective_span_mm"


def effective_span(
    sheet: Analysis,
    location: str,
    length: float,
    bottom: Layer,
    widths: tuple[Value, Value],
    continuous: tuple[bool, bool],
    *,
    clear: bool,
) -> tuple[float, tuple[float, float]]:
    """The effective span, and the distance from each support point to its face.

    `length` is the clear span or, if not `clear`, the effective span itself; the faces are then inferred.
    """
    d = depth_for_span(sheet, bottom)
    t_1, t_2 = widths
    shares = (0.5, 0.5)
    if isinstance(t_1, Unknown) or isinstance(t_2, Unknown):
        formula, inputs = "span_without_widths", {"d": d}
        if clear:
            sheet.assume("No support width is stated, so the effective span is the clear span plus d.")
    elif True in continuous and sheet.calc(
        "wide_support", location, ln=length, t=min(t for t, on in zip((t_1, t_2), continuous, strict=True) if on)
    ):
        if all(continuous):
            formula, inputs = "span_inner_wide", {}
        else:
            formula, inputs = "span_end_wide", {"d": d, "t_end": t_2 if continuous[0] else t_1}
            shares = (0.0, 1.0) if continuous[0] else (1.0, 0.0)
    else:
        formula, inputs = "span_simple", {"d": d, "t_1": t_1, "t_2": t_2}
    if clear:
        l = sheet.calc(formula, location, ln=length, **inputs)
        extra = l - length
    else:
        l = sheet.record("given_span", location, length, GIVEN)
        extra = min(sheet.value(formula, ln=length, **inputs) - length, length / 2)
    return l, (extra * shares[0], extra * shares[1])


def panel_span(
    sheet: Analysis, slab: "TwoWaySlab", mid: Location, bottom: Layer, ends: tuple[Boundary, Boundary]
) -> tuple[float, tuple[float, float]]:
    length = getattr(slab.clear_span_mm or slab.effective_span_mm, str(mid.direction))
    widths, continuous = (ends[0].width, ends[1].width), (ends[0].continuous, ends[1].continuous)
    return effective_span(sheet, mid, length, bottom, widths, continuous, clear=slab.clear_span_mm is not None)


def cantilever_length(sheet: Analysis, slab: OneWaySlab, top: Layer) -> tuple[Value, Value]:
    """The effective length, and the distance from its start to the face."""
    width = support_width(slab, 0)
    if slab.clear_span_mm:
        ln = slab.clear_span_mm[0]
        if slab.root == "overhang":
            l = sheet.calc("span_overhang", slab.root_at, ln=ln, t=width)
        else:
            l = sheet.calc("span_fixed_cantilever", slab.root_at, ln=ln, d=depth_for_span(sheet, top))
        return l, l - ln
    assert slab.effective_span_mm
    l = sheet.record("given_span", slab.root_at, slab.effective_span_mm[0], GIVEN)
    if slab.root == "overhang" and not isinstance(width, Unknown):
        to_face = sheet.value("span_overhang", ln=0.0, t=width)
    else:
        to_face = sheet.value("span_fixed_cantilever", ln=0.0, d=depth_for_span(sheet, top))
    return l, min(to_face, l / 2)
