"""The sections of a simply supported or continuous slab that the rules check."""

from collections.abc import Callable

from checker.codes.analysis import Analysis
from checker.codes.common.basis import design_moment, design_shear, note_main_bars, too_deep
from checker.codes.common.boundary import place_top
from checker.codes.common.layers import MAIN, bar_facts, running_on
from checker.codes.common.one_way import bottom_lengths, top_lengths
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.diagram import strip_diagram
from checker.codes.common.one_way.given import is_nominal, with_given
from checker.codes.common.one_way.reactions import record_reactions
from checker.codes.common.one_way.stated import hold_moments, hold_shear
from checker.codes.common.one_way.strip import INTERIOR, LEFT, RIGHT, Span, Strip, Support, bars_at
from checker.codes.common.one_way.uplift import place_uplift
from checker.codes.common.stated_moments import place_redistribution
from checker.codes.common.top_bars import TopBars
from checker.codes.common.topping import place_topping
from checker.engine.unknown import Unknown, Value, largest, stated
from checker.model.locations import SLAB, Location, top_of
from checker.model.one_way import OneWaySlab

SPAN = (*MAIN, "span", "bottom_bars")


def lay_out(strip: Strip, actions: StripActions, *, reactions: Callable[[Strip], None] = record_reactions) -> None:
    """Add every place, once the spans and their actions are known."""
    sheet, slab = strip.sheet, strip.slab
    ours, actions = actions, with_given(strip, actions)
    if slab.actions:
        hold_moments(strip, ours, actions)
    main = [span.bottom for span in strip.spans]
    for support in strip.supports:
        if support.top and actions.hogs(support):
            main.append(support.top)
    d_least = note_main_bars(sheet, main)
    for span in strip.spans:
        place_mid_span(sheet, actions, span)
        bottom_lengths.bottom_places(sheet, actions, span)
        if span.may_hog:
            _mid_span_top(strip, actions, span)
        if slab.actions:
            _given_span_shear(strip, span)
    if _ends_are_alike(strip, actions):
        _shear_section(strip, actions, LEFT, strip.supports[LEFT])
        sheet.mirror(strip.supports[RIGHT].location)
    else:
        for index in range(len(strip.supports)):
            place_support(strip, actions, index)
    if len(strip.spans) > 1 and not actions.by_coefficients and not any(strip.overhangs):
        place_uplift(strip, actions)
    whole_slab(sheet, slab, d_least)
    if slab.has_extras:
        from checker.codes.common.strip_loads.finish import finish_strip

        finish_strip(strip, actions)
    sheet.defer(lambda: reactions(strip))
    sheet.diagrams = lambda: [strip_diagram(strip, actions)]


def _ends_are_alike(strip: Strip, actions: StripActions) -> bool:
    """Whether it is one span whose two supports have the same facts, and no working of their own."""
    span = strip.spans[0]
    left, right = span.supports
    if len(strip.spans) > 1 or left.top or right.top or strip.shear_at_d or strip.slab.actions:
        return False
    if span.bottom.curtailed or span.bottom.bent or left.kind != right.kind or left.width is not right.width:
        return False
    return actions.shears[span.location, left.location] == actions.shears[span.location, right.location]


def place_mid_span(sheet: Analysis, actions: StripActions, span: Span) -> None:
    facts = sheet.place(span.location, SPAN, span.bottom.facts).facts
    facts["Mu"], facts["continuous_ends"] = actions.moments[span.location], span.continuous_ends
    facts["l"], facts["ln"] = span.l, span.ln
    facts |= bottom_lengths.bottom_facts(actions, span)


def place_support(strip: Strip, actions: StripActions, index: int) -> None:
    support = strip.supports[index]
    _top_section(strip, actions, index, support)
    _shear_section(strip, actions, index, support)


def whole_slab(sheet: Analysis, slab: OneWaySlab, d_least: Value) -> None:
    """The distribution bars, and the checks on the member as a whole."""
    if slab.ribs:
        place_topping(sheet, slab, d_least)
    else:
        place_distribution(sheet, slab, slab.distribution_at, d=d_least)
    if slab.bars.top_mesh:
        sheet.assume("The slab is checked as a strip, so bars.top_mesh is not counted.")
    longest = max(slab.clear_span_mm or slab.effective_span_mm or ())
    sheet.place(SLAB, (SLAB,), {"lx": longest, "ly": stated(slab.length_mm, "length_mm")})


def place_distribution(sheet: Analysis, slab: OneWaySlab, location: Location, **section: Value) -> None:
    phi_main = sheet.facts["phi_main"]
    # Distribution bars lie inside the main bars; with those unknown, only the cover is sure.
    outer = 0.0 if isinstance(phi_main, Unknown) else phi_main
    bars, field = bars_at(slab, "distribution", 0)
    sheet.place(location, ("distribution", "bars"), bar_facts(sheet, slab, bars, field, location, outer) | section)
    if bars and bars.bent:
        sheet.assume("The distribution bars that are bent up stay in the slab, so all of them are counted.")


def _given_span_shear(strip: Strip, span: Span) -> None:
    """We check shear only at supports, but one that the engineer gives in the span is never ignored."""
    for location in (span.location, top_of(span.location)):
        if Vu := design_shear(strip.sheet, strip.slab, location, 0.0):
            strip.sheet.place(location, ("support",), span.bottom.facts, Vu=Vu)


def _top_section(strip: Strip, actions: StripActions, index: int, support: Support) -> None:
    if support.top is None:
        return
    if not actions.hogs(support):
        strip.sheet.place(support.location, ("bars",), support.top.facts)
        return
    facts = support.top.facts | {"Mu": actions.moments[support.location]}
    place_top(strip.sheet, support.location, MAIN, facts, support.weaker)
    for span, side in strip.beside(index):
        top = TopBars(strip.sheet, support.top, span.location, span.ln)
        top_lengths.top_places(strip.sheet, actions, span, side, top, nominal=is_nominal(strip, actions, support))


def _mid_span_top(strip: Strip, actions: StripActions, span: Span) -> None:
    """Where the envelope hogs at mid-span, top bars must cross it."""
    sheet, location, Mu = strip.sheet, top_of(span.location), 0.0
    if not actions.by_coefficients:
        middle, envelope = span.l / 2000, actions.elastic_envelope(span)
        Mu = max(0.0, -envelope.hogging(middle))
        if Mu and sheet.shown:
            case = min(envelope.cases, key=lambda case: case.moment(middle))
            sheet.record("elastic_moment", location, Mu, actions.load_cases().describe(span, case))
    ours, Mu = Mu, float(design_moment(sheet, strip.slab, location, Mu))
    if ours > 0 or Mu > 0:
        bars = top_lengths.mid_span_top(sheet, actions, span, location)
        sheet.place(location, ("section",), bars, Mu=Mu, passing_through=True)
        place_redistribution(sheet, location, bars, Mu, ours)


def _shear_section(strip: Strip, actions: StripActions, index: int, support: Support) -> None:
    sheet, sides = strip.sheet, strip.beside(index)
    span, side = sides[0]
    roles: tuple[str, ...]
    if support.kind == INTERIOR and support.top:
        roles, facts = ("support",), support.top.facts
        at_support = max(actions.shear(span, side) for span, side in sides)
    else:
        roles, facts = ("support", "simple_end"), running_on(sheet, span.bottom, support.location)
        at_support = actions.shear(span, side)
    bottom = facts
    if ((strip.cast_ends_hog and support.cast) or support.overhang) and support.top:
        roles, facts = ("support",), support.top.facts
    Vu: Value = at_support
    if strip.shear_at_d:
        Vu = largest(*(_shear_at_d(strip, actions, span, side, facts["d"]) for span, side in sides))
    if strip.slab.actions:
        hold_shear(strip, actions, index, Vu, facts["d"])
        Vu = design_shear(sheet, strip.slab, support.location, Vu)
    bearing = {
        "V_support": at_support if Vu is at_support else largest(at_support, Vu),
        "end_support": support.kind,
        "support_width": support.width,
        "anchorage": span.bottom.length("anchorage_mm", span.ln),
    }
    place = sheet.place(support.location, roles, facts)
    place.facts |= bearing
    place.facts["Vu"] = Vu
    if facts is not bottom:
        sheet.place(support.location, ("simple_end",), bottom, **bearing)


def _shear_at_d(strip: Strip, actions: StripActions, span: Span, side: int, d: Value) -> Value:
    sheet, location = strip.sheet, span.supports[side].location
    if isinstance(d, Unknown):
        return d
    if too_deep(sheet, span.ln, d):
        return actions.shear(span, side)
    face, V = span.x(side, 0.0), actions.shear(span, side)
    # With only the effective span given, the face may be at the support point itself.
    to_face = span.to_face[side] if strip.slab.clear_span_mm else 0.0
    if any(sheet.value("load_near_face", a=abs(a - face) * 1000, d=d) for a in span.line_loads_at):
        sheet.assume(f"A line load in {span.location} is near {location}, so the shear there is not reduced.")
        if not (strip.shear_at_face and to_face):
            return V
        at_face = actions.loaded_envelope(span).shear(face)
        return float(sheet.record("envelope_shear", location, at_face, f"the envelope in {span.location}, at the face"))
    Vu: float = sheet.calc("shear_at_d", location, V_support=V, w_u=span.loads.total, to_face=to_face, d=d)
    uneven = span.may_hog or span.bands or span.patches or (strip.dead_alone and span.dead.points)
    if uneven and not actions.by_coefficients:
        # Another load case may govern at d: a lighter one, or one that lifts the span off its support.
        x = span.x(side, to_face - span.to_face[side] + d)
        if (at_d := actions.loaded_envelope(span).shear(x)) > Vu * (1 + 1e-9):
            return float(sheet.record("envelope_shear", location, at_d, f"the envelope in {span.location}, at d"))
    return Vu
