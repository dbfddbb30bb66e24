"""Moments and shears of a continuous slab from Tables 12 and 13 (22.5)."""

from dataclasses import replace

from checker.codes.common.actions import Moments
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.elastic import load_cases
from checker.codes.common.one_way.strip import INTERIOR, SIDES, Span, Strip
from checker.codes.common.top_layer import scratch
from checker.engine.unknown import Facts
from checker.model.locations import SLAB, Location


def use_coefficients(strip: Strip) -> bool:
    """Whether the design allows the tables and the standard permits them."""
    sheet, slab = strip.sheet, strip.slab
    if slab.support != "continuous" or slab.analysis == "elastic":
        return False
    if why := strip.not_uniform():
        sheet.assume(f"Tables 12 and 13 are not used, since {why}.")
        return False
    facts = _limits(strip)
    if slab.analysis == "coefficients":
        sheet.place(SLAB, ("coefficient_limits",), facts)
    if sheet.calc("coefficient_limits_missed", SLAB, **facts):
        sheet.assume("22.5.1 does not permit Tables 12 and 13 for this slab, so elastic analysis is used.")
        return False
    sheet.assume("Moments and shears are from Tables 12 and 13, with all imposed load taken as movable.")
    return True


def _limits(strip: Strip) -> Facts:
    lengths, line_loads = [span.l for span in strip.run], strip.line_loads
    return {"spans": len(lengths), "l_max": max(lengths), "l_min": min(lengths), "line_loads": line_loads}


def coefficient_actions(strip: Strip) -> StripActions:
    sheet, first, last = strip.sheet, len(strip.before), len(strip.run)
    moments = {support.location: 0.0 for support in strip.supports}
    shears: dict[tuple[Location, Location], float] = {}

    def moment(location: Location, span: Span, position: str) -> float:
        loads = {"w_d": span.loads.dead, "w_i": span.loads.imposed}
        return float(sheet.calc("coefficient_moment", location, moment_position=position, l=span.l, **loads))

    for span in strip.spans:
        position = "end_span" if first + span.number in (1, last) else "inner_span"
        moments[span.location] = moment(span.location, span, position)
        shears |= {(span.location, span.supports[side].location): _shear(strip, span, side) for side in SIDES}
    for index, support in enumerate(strip.supports):
        if support.kind == INTERIOR:
            position = "first_support" if first + index in (1, last - 1) else "inner_support"
            M_1, M_2 = (moment(support.location, span, position) for span in strip.meeting_at(index))
            moments[support.location] = sheet.calc("coefficient_support_moment", support.location, M_1=M_1, M_2=M_2)
    return StripActions(moments, shears, load_cases(strip), by_coefficients=True, tabled=moments)


def tabled_moments(strip: Strip) -> Moments | None:
    """Those of Table 12, for a slab that is analysed elastically although 22.5.1 would permit the table."""
    if strip.slab.analysis != "elastic" or len(strip.run) == 1:
        return None
    if strip.not_uniform() or strip.sheet.value("coefficient_limits_missed", **_limits(strip)):
        return None
    return coefficient_actions(replace(strip, sheet=scratch(strip.sheet))).moments


def _shear(strip: Strip, span: Span, side: int) -> float:
    sheet, support, loads, last = strip.sheet, span.supports[side], span.loads, len(strip.run)
    number = len(strip.before) + span.number
    index = number - 1 + side
    if index in (0, last):
        position = "end_support"
    elif index in (1, last - 1):
        position = "first_support_outer" if number in (1, last) else "first_support_inner"
    else:
        position = "inner_support"
    Vu = sheet.calc(
        "coefficient_shear", support.location, shear_position=position, l=span.l, w_d=loads.dead, w_i=loads.imposed
    )
    if support.kind == "masonry":
        Vu = sheet.calc("masonry_shear", support.location, Vu=Vu, w_u=loads.total, l=span.l)
    return float(Vu)
