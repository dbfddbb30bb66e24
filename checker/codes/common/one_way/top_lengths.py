"""Where top bars end, against where the envelope needs them. Lengths run from the support's face, in mm."""

from checker.codes.analysis import Analysis
from checker.codes.common.bar_ends import NO_MOMENT, doubt_unstated, past_top_cut_off, place_top_end, shear_roles
from checker.codes.common.development import develop_top
from checker.codes.common.layers import capacity, running_on
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.strip import INTERIOR, SIDES, Span
from checker.codes.common.top_bars import JUST_PAST, Run, TopBars, Unstated, crossing, no_bars_there
from checker.engine.compare import at_most
from checker.engine.notation import number
from checker.engine.sheet import Place
from checker.engine.unknown import Facts, Unknown
from checker.mechanics.strips import SpanEnvelope
from checker.model.locations import Location, into


def top_places(sheet: Analysis, actions: StripActions, span: Span, side: int, top: TopBars, *, nominal: bool) -> None:
    """`nominal` says that the span takes no relief from this hogging."""
    support, far = span.supports[side], span.top_bars(sheet, 1 - side)
    location, envelope, Mu = (
        into(support.location, span.location),
        actions.design_envelope(span),
        actions.moments[support.location],
    )
    x_inflection = max(0.0, envelope.hogging_reach(side) * 1000 - span.to_face[side])
    if sheet.shown:
        sheet.record("envelope_distance", location, x_inflection, _hogging_ends(actions, span))
        top.show_bends(location)
    share = sheet.value("share_past_inflection")
    opposite = far.length_facts(share)["reach"] if far and far.layer.facts["has_bars"] is True else 0.0
    facts = top.length_facts(share) | {
        "Mu": Mu,
        "ln": span.ln,
        "x_inflection": x_inflection,
        "reach_opposite": 0.0 if isinstance(opposite, Unknown) else opposite,
        "support_width": support.width,
        "nominal_end": nominal,
    }
    like_spans = {"like_spans": True, **top.required_lengths(Mu)} if actions.tabled is not None else {}
    sheet.place(location, ("top_bars",), top.layer.facts, **facts, **like_spans)
    if actions.by_coefficients and not isinstance(facts["reach"], Unknown):
        x_pattern = actions.elastic_envelope(span).hogging_reach(side) * 1000 - span.to_face[side]
        if not at_most(x_pattern, x_inflection):
            sheet.record("envelope_distance", location, x_pattern, "to where hogging ends under elastic load patterns")
            sheet.place(location, ("top_bars_patterned",), top.layer.facts, **facts, x_pattern=x_pattern)
    if support.kind != INTERIOR:
        sheet.place(support.location, ("top_anchorage",), top.layer.facts, **facts, bars_field=top.least_anchored()[1])
    _ends(actions, span, side, top, location, like_spans | {"x_inflection": x_inflection}, nominal=nominal)
    if not nominal:

        def hogging(x: float) -> float:
            return -actions.bar_end_envelope(span).hogging(span.x(side, x)) if x else Mu

        develop_top(top, far, location, hogging, behind=None if support.kind == INTERIOR else "anchorage_mm")


def _ends(
    actions: StripActions, span: Span, side: int, top: TopBars, location: Location, shared: Facts, *, nominal: bool
) -> None:
    sheet, to_face = top.sheet, span.to_face[side]

    def section(run: Run) -> Facts:
        return shared | past_top_cut_off(sheet, span.bottom, span.ln, run.end, span.crank(side))

    if top.layer.curtailed:
        top_cut_off(top, location, actions.design_envelope(span), side, to_face, section(top.runs[0]))
    for run, distance in top.ends():
        if (top.layer.curtailed and run is top.runs[0]) or (nominal and not run.stops):
            continue
        at, envelope = location.at(run.name, beyond=location.beyond), actions.bar_end_envelope(span)
        left = None
        if run.stops and top.layer.sources:
            left = top.reaching(distance + JUST_PAST, at, longest=Unstated.COUNT, shorter=Unstated.ABSENT)
        if left:
            facts = left | section(run) | {"reach": top.length_of(0.0)[0], "reach_field": top.length_of(0.0)[1].field}
            doubt_unstated(_cut_off(top, run, at, envelope, side, to_face, facts), top, distance)
        else:
            Mu = max(0.0, -envelope.hogging(span.x(side, distance)))
            how = f"the hogging that remains {distance:.0f} mm from the face"
            place_top_end(top, span.top_bars(sheet, 1 - side), run, at, Mu, how, **section(run))


def top_cut_off(
    top: TopBars, location: Location, envelope: SpanEnvelope, side: int, to_face: float, more: Facts
) -> None:
    """Where a share of some straight bars stops."""
    whole = top.layer
    facts = running_on(top.sheet, whole, location) | whole.share_facts | more
    facts |= {"reach": whole.length("reach_mm", top.ln), "reach_field": f"{whole.field}.reach_mm"}
    _cut_off(top, top.runs[0], location, envelope, side, to_face, facts)


def _cut_off(
    top: TopBars, run: Run, location: Location, envelope: SpanEnvelope, side: int, to_face: float, left: Facts
) -> Place:
    """The bars that continue must meet spacing and least steel; and strength, once the cut-off is placed."""
    sheet, curtail = top.sheet, run.end
    x_needed = max(0.0, envelope.hogging_reach(side, capacity(sheet, location, left)) * 1000 - to_face)
    sheet.record("envelope_distance", location, x_needed, "to where the hogging envelope falls to that capacity")
    facts = left | {"x_needed": x_needed, "ln": top.ln, "curtail": curtail, "Mu": curtail, "Vu": curtail}
    roles: tuple[str, ...] = ("top_cut_off", "main_bars")
    if not isinstance(curtail, Unknown):
        x = min(envelope.length, (to_face + curtail) / 1000)
        x, how = envelope.length - x if side else x, "the envelope where the bars stop"
        facts["Mu"] = Mu = sheet.record("envelope_moment", location, max(0.0, -envelope.hogging(x)), how)
        facts["Vu"] = sheet.record("envelope_shear", location, envelope.shear(x), how)
        # What is left of a combined layer, once the hogging has ended, is only the tails of some of its bars.
        roles = roles[:1] if top.layer.sources and Mu <= NO_MOMENT else (*roles, "section")
        roles += shear_roles(facts)
    return sheet.place(location, roles, facts, curtail_field=run.field, end_field=run.field)


def mid_span_top(sheet: Analysis, actions: StripActions, span: Span, location: Location) -> Facts:
    tops = [top for side in SIDES if actions.hogs(span.supports[side]) and (top := span.top_bars(sheet, side))]
    if facts := crossing(tops, location, lambda each: -each["Ast"], shorter=Unstated.ABSENT):
        return facts
    sheet.assume(f"No top bars reach the middle of {span.location}, where the envelope has a hogging moment.")
    return no_bars_there(tops[0])


def _hogging_ends(actions: StripActions, span: Span) -> str:
    if not actions.by_coefficients:
        return "to where the hogging envelope ends"
    left, right = (number(actions.moments[support.location]) for support in span.supports)
    return f"to where hogging ends under w = {number(span.load.w)} kN/m², with end moments of {left} and {right} kNm/m"
