"""The places that only a plate has: openings, the top of the field, the sides of notches, and punching."""

from dataclasses import replace

from checker.codes.common.boundary import Boundary
from checker.codes.common.heavy_loads import place_heavy_loads
from checker.codes.common.layers import MAIN, running_on
from checker.codes.common.load_punching import ROLES, Standing, Surroundings, place_punching
from checker.codes.common.plates.openings import place_openings
from checker.codes.common.plates.part import PlatePart
from checker.codes.common.plates.plated import Case
from checker.codes.common.plates.study import Mix
from checker.codes.common.plates.tipping import place_tipping
from checker.codes.common.plates.top import mesh_layer, needs_bars
from checker.codes.common.qualifying import offer_one_way
from checker.codes.common.top_layer import scratch
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.edges import place_edge
from checker.codes.common.two_way.panel import Panel, read_edge
from checker.engine.unknown import stated
from checker.model.locations import FIELD_TOP
from checker.notation.bars import Bars


def place_plate(panel: Panel, actions: PanelActions, part: PlatePart) -> None:
    panel.sheet.plate = part
    if panel.sheet.shown:
        panel.sheet.defer(lambda: _record_reactions(panel, part))
    if part.route.elastic:
        if part.field_has_top_bars:
            _field_top(panel, part)
        _notches(panel, actions, part)
        place_tipping(panel, part)
        if panel.slab.may_span_one_way and part.plated.spans_between_supports:
            offer_one_way(panel.sheet)
    place_openings(panel, actions, part)
    if part.shape.plate.voids:
        from checker.codes.common.plates.necks import place_necks

        place_necks(panel, part)
    _punching(panel, part)


def _record_reactions(panel: Panel, part: PlatePart) -> None:
    """On the table route, these are in addition to the table's."""
    sheet, uniform = panel.sheet, part.route.elastic
    mixes = {
        "dead": Mix(sheet.facts["q_dead"] * uniform, dead=1.0),
        "imposed": Mix(sheet.facts["q_imposed"] * uniform, imposed=1.0),
    }
    how = "in all" if uniform else "from the walls, patches and point loads alone"
    for kind, mix in mixes.items():
        load, reactions, _ = Case(part.plated.study, mix, "").totals()
        for support, force in reactions.items() if load else ():
            sheet.record(f"plate_{kind}_reaction", part.shape.supports[support].location, force, how)


def _field_top(panel: Panel, part: PlatePart) -> None:
    moments = {way.name: part.field_top(FIELD_TOP, part.shape.axis_of(way)) for way in panel.directions}
    needed = [way for way in panel.directions if needs_bars(part, moments[way.name])]
    for way in needed[:1] if panel.slab.bars.top_mesh is None else needed:
        panel.sheet.place(FIELD_TOP, MAIN, mesh_layer(panel, way, FIELD_TOP).facts, Mu=moments[way.name])
    if not needed:
        panel.sheet.assume(
            "The plate has no hogging moment beyond the top bars of its edges, so the middle of the panel needs no "
            "top bars."
        )


def _notches(panel: Panel, actions: PanelActions, part: PlatePart) -> None:
    sheet, slab = panel.sheet, panel.slab
    width = stated(slab.support_width_mm, "support_width_mm")
    for support, (location, way, end, to_face, in_notch) in part.shape.supports.items():
        if in_notch:
            if support.clamped:
                sheet.assume("The continuous side of a notch has only the panel's own top bars, and is not balanced.")
            outer = 0.0 if way is panel.short else max(_dia(slab.bars.top_short), _dia(slab.bars.top_mesh))
            boundary = Boundary(location, support.clamped, width)
            edge, far = read_edge(sheet, slab, way.name, way.bottom, boundary, to_face, outer), way.ends[1 - end]
            running = running_on(scratch(sheet), way.bottom, location)
            place_edge(panel, actions, replace(way, ends=(far, edge) if end else (edge, far)), edge, running)


def _dia(bars: Bars | None) -> float:
    return bars.largest_dia if bars else 0.0


def _punching(panel: Panel, part: PlatePart) -> None:
    sheet, slab, cases = panel.sheet, panel.slab, part.route.whole
    extras = part.plated.extras

    def factored(dead: float | None, imposed: float | None) -> float:
        return max(each.mix.dead * (dead or 0) + each.mix.imposed * (imposed or 0) for each in cases)

    loads = [Standing(at, each.contact, factored(each.dead_kn, each.imposed_kn)) for at, each in extras.points.items()]
    voids = [each.rect for each in slab.openings] + [each.rect for each in slab.notches if each.edge == "free"]
    d = (panel.short.bottom.facts["d"] + panel.long.bottom.facts["d"]) / 2
    around = Surroundings(slab.free_edges, voids)
    place_punching(sheet, loads, around, d)
    place_heavy_loads(sheet, extras.spread, slab.rect, factored, around, d)
    for corner, at in part.shape.re_entrant().items():
        reach = part.plated.study.widths.shear * 1000 / 2
        force = max(abs(case.read().corner_force[corner]) for case in cases)
        V_punch = sheet.record("punching_load", at, force, f"the reactions within {reach:.0f} mm of the corner")
        b0 = sheet.calc("corner_perimeter", at, d=d)
        facts = {"V_punch": V_punch, "b0": b0, "d": d, "side_short": reach, "side_long": reach}
        sheet.place(at, ROLES, facts, column_position="corner")
