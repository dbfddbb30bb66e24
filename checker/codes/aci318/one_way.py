"""One-way slabs and joists to ACI 318."""

from collections.abc import Sequence

from checker.codes.aci318.basis import begin_aci, note_finishes, note_plain_bars
from checker.codes.aci318.coefficients import coefficient_actions, coefficient_reactions, use_coefficients
from checker.codes.aci318.deflection import deflect_cantilever, deflect_spans
from checker.codes.aci318.joists import limit_flange, note_joists
from checker.codes.aci318.spans import cantilever_length, span_lengths
from checker.codes.analysis import Analysis
from checker.codes.common.actions import Actions, Moments
from checker.codes.common.basis import weigh
from checker.codes.common.boundary import Boundary
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.cantilever import analyse_cantilever
from checker.codes.common.one_way.elastic import elastic_actions
from checker.codes.common.one_way.places import lay_out
from checker.codes.common.one_way.reactions import record_reactions
from checker.codes.common.one_way.strip import Strip, load_spans, own_supports, read_strip
from checker.engine.pack import Pack
from checker.mechanics.strips import SpanLoad
from checker.model.one_way import OneWaySlab


def analyse(slab: OneWaySlab, pack: Pack) -> Analysis:
    if slab.support != "cantilever":
        strip = measure(slab, pack, own_supports(slab))
        finish(strip, find_actions(strip))
        return strip.sheet
    sheet, root = begin_one_way(slab, pack), slab.root_at
    shear_at_d = slab.shear_at != "support"
    analyse_cantilever(sheet, slab, cantilever_length, shear_at_d=shear_at_d, dead_alone=dead_alone_ratio(sheet))
    (projection,) = slab.clear_span_mm or slab.effective_span_mm or ()
    sheet.place(root, ("tabulated_span",), {"l_table": projection, "span_kind": "cantilever"})
    if slab.deflection == "calculated" and not slab.turns_with_floor:
        deflect_cantilever(sheet, slab)
    note_plain_bars(sheet)
    return sheet


def measure(slab: OneWaySlab, pack: Pack, boundaries: Sequence[Boundary]) -> Strip:
    sheet = begin_one_way(slab, pack)
    strip = read_strip(sheet, slab, weigh(sheet, slab), boundaries)
    take_shear(strip)
    for span, each in zip(strip.spans, span_lengths(strip), strict=True):
        span.l, span.to_face, span.l_table = each.l, each.to_face, each.for_table
        if slab.ribs:
            limit_flange(sheet, span, each.ln, each.l)
    load_spans(strip)
    return strip


def take_shear(strip: Strip) -> None:
    strip.shear_at_d = strip.slab.shear_at != "support"
    strip.shear_at_face = strip.cast_ends_hog = True


def find_actions(strip: Strip) -> StripActions:
    if use_coefficients(strip):
        # The other panels' spans are theirs too, so they are measured again on copies.
        strip.before, strip.after = ([span.copy() for span in side] for side in (strip.before, strip.after))
        for span in strip.run:
            span.l, span.to_face = span.ln, (0.0, 0.0)
        _keep_heavier_combination(strip)
        actions = coefficient_actions(strip)
    else:
        strip.dead_alone = dead_alone_ratio(strip.sheet)
        actions = elastic_actions(strip)
    ends = restrained_ends(strip, actions)
    return actions.amended(ends) if ends else actions


def finish(strip: Strip, actions: StripActions) -> None:
    lay_out(strip, actions, reactions=coefficient_reactions if actions.by_coefficients else record_reactions)
    for span in strip.spans:
        kind = ("simple", "one_end_continuous", "both_ends_continuous")[span.continuous_ends]
        strip.sheet.place(span.location, ("tabulated_span",), {"l_table": span.l_table, "span_kind": kind})
    for overhang in filter(None, strip.overhangs):
        at, facts = overhang.carrier.location, {"l_table": overhang.carrier.bay.length, "span_kind": "cantilever"}
        strip.sheet.place(at, ("tabulated_span",), facts)
    if strip.slab.deflection == "calculated":
        deflect_spans(strip, by_coefficients=actions.by_coefficients)
    note_plain_bars(strip.sheet)


def begin_one_way(slab: OneWaySlab, pack: Pack) -> Analysis:
    sheet = begin_aci(slab, pack, support=slab.support, four_edges=slab.supported_edges == 4)
    note_finishes(sheet, slab)
    if slab.ribs:
        note_joists(sheet)
    if slab.shear_at != "support":
        sheet.assume(
            "Shear is taken at d from the face, because the reaction is assumed to compress the end of the slab "
            "(shear_at)."
        )
    return sheet


def dead_alone_ratio(sheet: Analysis) -> float:
    return float(sheet.value("gamma_D_alone") / sheet.value("gamma_D"))


def _keep_heavier_combination(strip: Strip) -> None:
    """The coefficients take one uniform load, so the envelopes follow whichever combination gives it."""
    for span in strip.run:
        if span.loads.total > span.load.w:
            span.dead, span.imposed = SpanLoad(span.loads.total), SpanLoad(0.0)


def restrained_ends(strip: Strip, actions: Actions) -> Moments:
    """The least hogging at a restrained end that the coefficients have not already given one."""
    moments = {}
    for span, support in strip.ends():
        if support.restrained and (support.overhang or not actions.moments[support.location]):
            dead = span.dead.plus(span.local[0].dead) if span.local else span.dead
            combinations = (span.load, dead.times(strip.dead_alone))
            loads = [(load.mean(span.l / 1000), sum(P for P, _ in load.points)) for load in combinations]
            w, P_line = max(loads, key=lambda load: load[0] * span.l / 1000 + load[1])
            position = "end_column" if support.kind == "column" else "end_beam"
            M = strip.sheet.calc("end_moment", support.location, position=position, w=w, l=span.l, P_line=P_line)
            moments[support.location] = max(M, actions.moments[support.location])
            strip.sheet.assume(
                "A restrained end is checked for a hogging moment. The span moment is not reduced for it."
            )
    return moments
