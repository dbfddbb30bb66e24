"""The sections of an overhang at the end of a strip, and its hold on the span behind it."""

from checker.codes.common.basis import counterweight, lasting
from checker.codes.common.layers import running_on
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.elastic import solve
from checker.codes.common.one_way.strip import INTERIOR, SIDES, Strip
from checker.codes.common.one_way.uplift import least_held
from checker.codes.common.strip_loads.projection import Case, Projection, load_factors
from checker.codes.common.top_bars import TopBars
from checker.codes.common.top_layer import scratch
from checker.engine.unknown import Facts, Unknown, Value
from checker.mechanics.cantilevers import Cantilever
from checker.mechanics.strips import reactions
from checker.model.locations import Location

_FOR_STABILITY = "with the factors for overturning"
_LIFTS = (
    "the slab lifts off {} unless it is held down, and its moments are then not known. State what holds it down: "
    "masonry, a beam or a column"
)


def factored_beams(strip: Strip, overhang: Projection) -> list[tuple[Case, Cantilever]]:
    dead, imposed = load_factors(strip.sheet)
    factors = [(dead, imposed), *[(dead * strip.dead_alone, 0.0)] * bool(strip.dead_alone)]
    return [(case, case.beam(overhang.length, *each)) for each in factors for case in overhang.cases()]


def root_moments(strip: Strip) -> dict[Location, float]:
    return {end.location: _root_moment(strip, end.overhang) for end in strip.supports if end.overhang}


def _root_moment(strip: Strip, overhang: Projection) -> float:
    sheet, at = strip.sheet, overhang.carrier.location
    case, beam = max(factored_beams(strip, overhang), key=lambda pair: pair[1].moment(0.0))
    M_line = beam._replace(load=beam.load._replace(w=0.0)).moment(0.0)
    if M_line:
        sheet.record("line_load_moment", at, M_line, case.said("each factored load times its distance from the root"))
    return float(sheet.calc("cantilever_moment", at, w_u=beam.load.w, w_taper=0.0, l=overhang.carrier.l, M_line=M_line))


def place_overhangs(strip: Strip, actions: StripActions) -> None:
    strip.sheet.assume(
        "An overhang's moment and shear are taken at the centre of its support. Its main bars are bars.top_end: their "
        "anchorage_mm runs from the span's face of the support towards the tip."
    )
    for side, overhang in zip(SIDES, strip.overhangs, strict=True):
        if overhang:
            _place_root(strip, side, overhang)
            _place_behind(strip, actions, side, overhang)
            strip.sheet.place(
                overhang.carrier.location, ("overturning", "counterweight"), _overturning(strip, side, overhang)
            )


def _place_root(strip: Strip, side: int, overhang: Projection) -> None:
    sheet, span, support, carrier = strip.sheet, strip.spans[-side], strip.supports[-side], overhang.carrier
    at, top, beams = carrier.location, span.top_bars(sheet, side), factored_beams(strip, overhang)
    assert top
    case, beam = max(beams, key=lambda pair: pair[1].shear(0.0))
    Vu = sheet.record("envelope_shear", at, beam.shear(0.0), case.said("all its load"))
    Mu, ln = max(beam.moment(0.0) for _, beam in beams), carrier.l - carrier.to_face[0]
    anchorage, field = top.least_anchored()
    facts = {"Mu": Mu, "Vu": Vu, "l": carrier.l, "ln": ln, "reach": anchorage - support.width}
    sheet.place(at, ("section", "support", "overhang"), top.layer.facts, **facts, reach_field=f"{field}.anchorage_mm")
    reach = facts["reach"]
    if not isinstance(reach, Unknown) and reach < ln - 2 * strip.slab.cover_mm:
        x, end = (carrier.to_face[0] + max(0.0, reach)) / 1000, at.at("end of bars")
        M = sheet.record("envelope_moment", end, max(beam.moment(x) for _, beam in beams), "where the top bars end")
        none = {"has_bars": False, "Ast": 0.0, "pt": 0.0, "bars_field": f"{field}.anchorage_mm"}
        sheet.place(end, ("section",), top.layer.facts | none, Mu=M)
    elif top.layer.curtailed:
        # The design does not say where the shorter bars stop on this side, so they are not counted.
        sheet.assume(f"Only the top bars that continue are counted in {at}.")
        sheet.place(at.at("bars that continue"), ("section",), running_on(scratch(sheet), top.layer, at), Mu=Mu)


def _place_behind(strip: Strip, actions: StripActions, side: int, overhang: Projection) -> None:
    span, at = strip.spans[-side], overhang.carrier.location.at(f"into {strip.spans[-side].location}")
    top = span.top_bars(strip.sheet, side)
    assert top
    x_0 = max(0.0, actions.elastic_envelope(span).hogging_reach(side) * 1000 - span.to_face[side])
    strip.sheet.record("envelope_distance", at, x_0, "to where the hogging envelope ends")
    reach, field = _longest(top)
    strip.sheet.place(
        at, ("behind_overhang",), top.layer.facts, reach=reach, reach_field=field, x_inflection=x_0, ln=span.ln
    )


def _longest(top: TopBars) -> tuple[Value, str]:
    """Where shorter bars end, the strength of the rest is checked."""
    if not top.runs:
        return 0.0, top.layer.field
    reach, run = top.length_of(1e-6)
    return reach, run.field


def _overturning(strip: Strip, side: int, overhang: Projection) -> Facts:
    sheet, at, back = strip.sheet, overhang.carrier.location, strip.spans[-side]
    case = overhang.worst(*load_factors(sheet))
    dead, imposed = (case.beam(overhang.length, *factors).moment(0.0) for factors in ((1, 0), (0, 1)))
    how = case.said("about the centre of the support")
    R_far, q_hold = 0.0, sheet.calc("counterweight_load", at, **lasting(sheet))
    if len(strip.spans) > 1:
        R_far = sheet.calc("holding_weight", at, q_hold=q_hold, ln=strip.spans[-2 if side else 1].ln)
    return {
        "M_over_dead": sheet.record("overturning_dead", at, dead, how),
        "M_over_imposed": sheet.record("overturning_imposed", at, imposed, how),
        "M_restoring": sheet.calc("restoring_moment", at, q_hold=q_hold, l_back=back.l, R_far=R_far),
        "root_field": "overhang_mm",
    }


def place_bearings(strip: Strip) -> None:
    """A strip with an overhang is not analysed again once it has lifted."""
    sheet, dead = strip.sheet, load_factors(strip.sheet)[0]
    left, right = (dead * each.everywhere.dead.w * each.length if each else 0.0 for each in strip.overhangs)
    solved = solve(strip)
    held = sheet.value("restoring_factor") / dead * counterweight(sheet) / sheet.facts["q_dead"]
    on_walls = any(not end.restrained for end in (strip.supports[0], strip.supports[-1]))
    for index, (support, beside) in enumerate(zip(strip.supports, least_held(strip), strict=True)):
        R, interior = solved.reactions(index, (left, right)), support.kind == INTERIOR
        R_min = R[case := min(R, key=R.__getitem__)]
        R_stability = reactions(beside, (left * held, right * held))[min(index, 1)]
        least, how = min((R_min, solved.name(case)), (R_stability, _FOR_STABILITY))
        if least < 0 if interior else support.simple:
            sheet.record("least_reaction", support.location, least, how)
            sheet.place(support.location, ("bearing",), {"R_min": least})
        # A single span that lifts overturns, which has its own rule.
        if R_min < 0 and (on_walls if interior else not support.restrained) and len(strip.spans) > 1:
            span, reason = strip.beside(index)[0][0], _LIFTS.format(support.location)
            Mu = Unknown("end_support", reason=reason)
            sheet.place(span.location.at("lifted"), ("section",), span.bottom.facts, Mu=Mu)
