"""Where bottom bars stop or bend up, against where the envelope needs them. Lengths run from the face, in mm."""

from collections.abc import Sequence
from functools import partial
from operator import itemgetter

from checker.codes.analysis import Analysis
from checker.codes.common import layers
from checker.codes.common.bar_ends import past_bottom_cut_off, place_crank, shear_roles
from checker.codes.common.development import develop_bottom, has_stated_ends
from checker.codes.common.layers import capacity, running_on
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.strip import INTERIOR, LANDING, LEFT, RIGHT, SIDES, Span
from checker.engine.sheet import Doubt
from checker.engine.unknown import Facts, Unknown, smallest
from checker.mechanics.strips import SpanEnvelope
from checker.model.locations import Location, near

_NEARLY_THE_PEAK = 1 - 1e-6
_SAME_POINT = 1e-9  # m


def bottom_facts(actions: StripActions, span: Span) -> Facts:
    """How the bottom bars enter their supports, and how far the shortest runs from the peak moment."""
    (left, right), to_peak = span.supports, span.ln / 2
    if span.may_hog or span.bands or not span.dead.uniform:
        envelope = actions.design_envelope(span)
        level = envelope.peak_sagging() * _NEARLY_THE_PEAK
        first, last = envelope.sagging_start(LEFT, level), envelope.sagging_start(RIGHT, level)
        if first is not None and last is not None:
            to_peak = min(first * 1000 - span.to_face[LEFT], last * 1000 - span.to_face[RIGHT])
    facts = layers.bottom_facts(span.bottom, span.ln, to_peak, smallest(left.width, right.width))
    facts["simple_ends"] = left.simple + right.simple
    return facts


def bottom_places(sheet: Analysis, actions: StripActions, span: Span, sides: Sequence[int] = SIDES) -> None:
    bottom = span.bottom
    thins = bottom.curtailed or bottom.bent
    for side in sides if has_stated_ends(bottom) else ():
        support, sagging = span.supports[side], partial(_sagging, actions, span, side)
        at, confined = near(span.location, support.location), support.simple and support.kind != LANDING
        develop_bottom(sheet, bottom, at, span.ln, span.crank(side), sagging, confined=confined)
    if not (thins or span.continuous_ends):
        return
    envelope = actions.design_envelope(span)
    for side in sides:
        location = near(span.location, span.supports[side].location)
        left = running_on(sheet, bottom, location)
        if thins:
            _thinned(sheet, span, side, envelope, location, left)
        if span.supports[side].kind == INTERIOR:
            _inflection(sheet, span, side, envelope, location, left)


def _sagging(actions: StripActions, span: Span, side: int, from_face: float) -> float:
    return actions.design_envelope(span).sagging(span.x(side, from_face))


def greatest_sagging(envelope: SpanEnvelope, span: Span, side: int, from_face: float) -> float:
    """Between a support and this point. Bars that leave beyond the peak leave the peak to the others."""
    start, end = sorted((side * envelope.length, span.x(side, from_face)))
    if end <= start:
        return max(0.0, envelope.sagging(start))
    return max(0.0, envelope.peak_between(start, end))


def _thinned(sheet: Analysis, span: Span, side: int, envelope: SpanEnvelope, location: Location, left: Facts) -> None:
    """The bars that are left must meet spacing and least steel; and strength, once the cut-off or crank is placed."""
    bottom, ln = span.bottom, span.ln
    start = envelope.sagging_start(side, capacity(sheet, location, left))
    x_needed = ln if start is None else start * 1000 - span.to_face[side]
    how = "the envelope never reaches that capacity" if start is None else "to where the envelope reaches that capacity"
    sheet.record("envelope_distance", location, x_needed, how)
    anchorage, width = bottom.length("anchorage_mm", ln), span.supports[side].width
    facts = left | {"anchorage": anchorage, "support_width": width, "x_needed": x_needed, "ln": ln}
    if bottom.bent:

        def sagging(crank: float) -> tuple[float, str]:
            return greatest_sagging(envelope, span, side, crank), f"at the lower bend, {crank:.0f} mm from the face"

        place_crank(sheet, bottom, location, ("crank",), facts, ln, span.crank(side), sagging)
        return
    curtail = bottom.length("curtail_mm", ln)
    facts |= {"curtail": curtail, "Mu": curtail, "Vu": curtail, "reach": bottom.length("reach_mm", ln)}
    facts |= bottom.share_facts | past_bottom_cut_off([span.top_bars(sheet, side)], curtail)
    facts["curtail_field"] = f"{bottom.field}.curtail_mm"
    roles: tuple[str, ...] = ("bottom_cut_off", "main_bars")
    if not isinstance(curtail, Unknown):
        roles, how = (*roles, "section"), "the envelope where the bars stop"
        facts["Mu"] = sheet.record("envelope_moment", location, greatest_sagging(envelope, span, side, curtail), how)
        facts["Vu"] = sheet.record("envelope_shear", location, envelope.shear(span.x(side, curtail)), how)
        roles += shear_roles(facts)
    sheet.place(location, roles, facts)


def _inflection(
    sheet: Analysis, span: Span, side: int, envelope: SpanEnvelope, location: Location, left: Facts
) -> None:
    sagging = [(start, case) for case in envelope.cases if (start := case.sagging_start(side)) is not None]
    if not sagging:
        return
    # Of the cases that begin to sag at the same point, the one with the most shear is the worst.
    first = min(map(itemgetter(0), sagging)) + _SAME_POINT
    start, case = max(
        [pair for pair in sagging if pair[0] <= first], key=lambda pair: abs(pair[1].shear(side * envelope.length))
    )
    Vu = abs(case.shear(case.length - start if side else start))
    if sheet.shown:
        how = f"where the sagging begins, {start * 1000:.0f} mm from the support point"
        sheet.record("envelope_shear", location, Vu, how)
    leaves = span.bottom_leaves(side)
    all_present = not isinstance(leaves, Unknown) and span.to_face[side] + leaves <= start * 1000
    place = sheet.place(location, ("inflection",), span.bottom.facts if all_present else left, Vu=Vu)
    if span.bottom.bent and isinstance(leaves, Unknown):
        place.unless = Doubt(span.bottom.facts, leaves)
