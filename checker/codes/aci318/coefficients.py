"""Moments, shears and reactions of a continuous slab by the approximate coefficients."""

from itertools import pairwise
from operator import attrgetter

from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.elastic import load_cases
from checker.codes.common.one_way.strip import INTERIOR, Span, Strip
from checker.model.locations import SLAB

_LENGTH = attrgetter("l")


def use_coefficients(strip: Strip) -> bool:
    """Whether the design allows the coefficients and the standard permits them."""
    sheet, slab = strip.sheet, strip.slab
    if slab.support != "continuous" or slab.analysis == "elastic":
        return False
    if why := strip.not_uniform():
        sheet.assume(f"The moment and shear coefficients are not used, since {why}.")
        return False
    facts = {
        "adjacent_ratio": max(max(pair) / min(pair) for pair in pairwise(span.ln for span in strip.run)),
        "line_loads": strip.line_loads,
        "q_dead": sheet.facts["q_dead"],
        "q_imposed": sheet.facts["q_imposed"],
    }
    if slab.analysis == "coefficients":
        sheet.place(SLAB, ("coefficient_limits",), facts)
    if sheet.calc("coefficient_limits_missed", SLAB, **facts):
        sheet.assume("The moment and shear coefficients are not permitted here, so elastic analysis is used.")
        return False
    sheet.assume("Moments and shears are from the coefficients, on the clear spans and at the support faces.")
    sheet.assume("The moment at an interior support takes the mean of its two clear spans.")
    return True


def coefficient_actions(strip: Strip) -> StripActions:
    """The strip's spans are its clear spans, and all carry the same load."""
    sheet, w_u = strip.sheet, strip.spans[0].loads.total
    moments, shears = {support.location: 0.0 for support in strip.supports}, {}
    for span in strip.spans:
        at = span.location
        moments[at] = sheet.calc("coefficient_moment", at, position=span_position(span), w=w_u, ln=span.l)
        for side, support in enumerate(span.supports):
            V = sheet.calc("coefficient_shear", support.location, w=w_u, **_shear_inputs(span, side))
            shears[at, support.location] = V
    for index, support in enumerate(strip.supports):
        if support.kind == INTERIOR or support.cast:
            at = support.location
            moments[at] = sheet.calc("coefficient_moment", at, w=w_u, **support_inputs(strip, index))
    return StripActions(moments, shears, load_cases(strip), by_coefficients=True)


def span_position(span: Span) -> str:
    if span.continuous_ends == 2:
        return "inner_span"
    return "end_span_integral" if any(support.cast for support in span.supports) else "end_span_free"


def support_inputs(strip: Strip, index: int) -> dict[str, str | float]:
    """Both faces have the mean of the two spans, so the larger coefficient gives the larger moment."""
    support, last = strip.supports[index], len(strip.run)
    if strip.sheet.value("short_spans", solid=strip.slab.ribs is None, ln_max=max(map(_LENGTH, strip.run))):
        position = "short_span_support"
    elif support.cast:
        position = f"end_{support.kind}"
    elif len(strip.before) + index in (1, last - 1):
        position = "two_span_support" if last == 2 else "first_support"
    else:
        position = "inner_support"
    lengths = [span.l for span in strip.meeting_at(index)]
    return {"position": position, "ln": sum(lengths) / len(lengths)}


def coefficient_reactions(strip: Strip) -> None:
    sheet = strip.sheet
    how = "by the shear coefficients on the clear spans, without the load over the support's own width"
    how += ", from this panel alone" * strip.slab.on_floor
    for index, support in enumerate(strip.supports):
        for figure, load in (("dead_reaction", "q_dead"), ("imposed_reaction", "q_imposed")):
            faces = (_shear_inputs(span, side) for span, side in strip.beside(index))
            R = sum(sheet.value("coefficient_shear", w=sheet.facts[load], **face) for face in faces)
            sheet.record(figure, support.location, R, how)


def _shear_inputs(span: Span, side: int) -> dict[str, float | bool]:
    return {"ln": span.l, "first_interior": span.continuous_ends == 1 and span.supports[side].kind == INTERIOR}
