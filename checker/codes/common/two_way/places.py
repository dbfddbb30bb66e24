"""The sections of a panel that the rules check."""

from functools import partial

from checker.codes.common.bar_ends import past_bottom_cut_off, place_crank
from checker.codes.common.basis import design_shear, note_main_bars
from checker.codes.common.development import develop_bottom, has_stated_ends
from checker.codes.common.layers import MAIN, bar_facts, bar_length, bottom_facts, layer, running_on, steel_area
from checker.codes.common.qualifying import qualify_outline
from checker.codes.common.topping import place_topping
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.curves import sagging_at, sagging_curve
from checker.codes.common.two_way.diagrams import diagrams
from checker.codes.common.two_way.edges import place_edges
from checker.codes.common.two_way.panel import Direction, Panel, present
from checker.codes.common.two_way.stated import with_given
from checker.engine.unknown import Facts, Unknown, Value, smallest
from checker.model.locations import CORNER, EDGE_STRIP, FIELD_TOP, SLAB, Location, panel_section
from checker.model.two_way import TOP, TOP_END

_MID_SPAN = (*MAIN, "bottom_bars")
_GIVEN = {key: f"{key}_given" for key in (*TOP.values(), *TOP_END.values())}


def lay_out(panel: Panel, actions: PanelActions) -> PanelActions:
    """Returns the design actions, which have any that the engineer gives."""
    sheet, slab = panel.sheet, panel.slab
    if slab.actions:
        actions = with_given(panel, actions)
    main = [panel.short.bottom]
    if not _distributes(panel, actions, panel.long):
        main.append(panel.long.bottom)
    main += [edge.top for edge in panel.short.edges + panel.long.edges if edge.top and actions.hogs(edge)]
    d_least = note_main_bars(sheet, main)
    if slab.shear_at == "d_from_face":
        sheet.assume(
            "Shear is taken at d from the face, because the reaction is assumed to compress the end of the slab "
            "(shear_at)."
        )
    for direction in panel.directions:
        _mid_span(panel, actions, direction, d_least)
        place_edges(panel, actions, direction, _past_cut_off(panel, actions, direction, d_least))
    if actions.plate:
        from checker.codes.common.plates.places import place_plate

        place_plate(panel, actions, actions.plate)
    else:
        sheet.diagrams = lambda: diagrams(panel, actions)
    if slab.bars.top_mesh:
        _top_mesh(panel)
    _edge_strip(panel, actions)
    _corner(panel, actions)
    if slab.ribs:
        place_topping(sheet, slab, d_least)
    _whole_panel(panel)
    if slab.outline_mm:
        qualify_outline(sheet, slab)
    return actions


def _distributes(panel: Panel, actions: PanelActions, direction: Direction) -> bool:
    """Whether its bottom bars are only distribution bars."""
    return actions.one_way and direction is panel.long and not actions.moments[direction.mid]


def _mid_span(panel: Panel, actions: PanelActions, direction: Direction, d_least: Value) -> None:
    sheet, bottom, ln = panel.sheet, direction.bottom, direction.ln
    if _distributes(panel, actions, direction):
        facts = sheet.place(direction.mid, ("distribution", "bars"), bottom.facts, d=d_least).facts
    else:
        roles: tuple[str, ...] = _MID_SPAN
        if direction is panel.short and direction.supported_ends == 2:
            uniform = not actions.one_way and (actions.plate is None or actions.plate.is_slight(direction))
            roles += ("span", "panel_short_span") if uniform else ("span",)
        facts = sheet.place(direction.mid, roles, bottom.facts).facts
        facts |= bottom_facts(bottom, ln, ln / 2, _narrowest_support(direction))
        facts["Mu"] = actions.moments[direction.mid]
        if has_stated_ends(bottom):
            _develop(panel, actions, direction)
    facts["l"], facts["ln"], facts["continuous_ends"] = direction.l, ln, direction.continuous_ends
    if (action := panel.slab.actions.get(direction.mid)) and action.shear_kn_m is not None:
        sheet.place(direction.mid, ("support",), bottom.facts, Vu=design_shear(sheet, panel.slab, direction.mid, 0.0))


def _narrowest_support(direction: Direction) -> Value:
    first, second = direction.ends
    if first.free or second.free:
        return first.width if not first.free else second.width if not second.free else 0.0
    return first.width if first.width is second.width else smallest(first.width, second.width)


def _develop(panel: Panel, actions: PanelActions, direction: Direction) -> None:
    """Annex D's distances prove the lengths of the bars that stop, and the bars that are left are checked there."""
    for edge in (edge for edge in direction.edges if not edge.free):
        sagging, at = partial(sagging_curve, actions, direction, edge), edge.location.at("bottom bars")
        develop_bottom(panel.sheet, direction.bottom, at, direction.ln, edge.crank, sagging, near_cut_off=False)


def _past_cut_off(panel: Panel, actions: PanelActions, direction: Direction, d_least: Value) -> Facts:
    """Check the bottom bars that reach the edges, and return their facts."""
    sheet, bottom = panel.sheet, direction.bottom
    if not (bottom.curtailed or bottom.bent):
        return bottom.facts
    location = panel_section(direction.name, "straight bars" if bottom.bent else "bottom cut-off")
    running, free = running_on(sheet, bottom, location), panel.slab.corners == "free"
    if bottom.bent:
        roles = ("free_panel_crank" if free else "panel_crank",)
        for edge in () if _distributes(panel, actions, direction) else direction.edges:
            at, sagging = edge.location.at("crank"), partial(sagging_at, panel, actions, direction, edge)
            place = place_crank(sheet, bottom, at, roles, running, direction.ln, edge.crank, sagging)
            place.facts["at_continuous_edge"] = edge.continuous
        return running
    curtail = bottom.length("curtail_mm", direction.ln)
    facts = running | past_bottom_cut_off([direction.top_bars(sheet, edge) for edge in direction.edges], curtail)
    if _distributes(panel, actions, direction):
        sheet.place(location, ("distribution",), facts, d=d_least)
    else:
        _cut_off(panel, actions, direction, location, facts | bottom.share_facts | {"curtail": curtail})
    return running


def _cut_off(panel: Panel, actions: PanelActions, direction: Direction, location: Location, facts: Facts) -> None:
    """One curtail_mm serves both ends, so the worse is checked."""
    sheet, curtail = panel.sheet, facts["curtail"]
    roles: tuple[str, ...] = ("main_bars", "free_panel_cut_off" if panel.slab.corners == "free" else "panel_cut_off")
    if not isinstance(curtail, Unknown):
        # Annex D's distances do not prove a one-way span, whose bars must also pass the point where they are needed.
        run_on = sheet.calc("run_on", location, **facts) if actions.one_way else 0.0
        if isinstance(run_on, Unknown):
            facts["Mu"] = run_on
        else:
            worse = max(sagging_at(panel, actions, direction, edge, curtail + run_on) for edge in direction.edges)
            facts["Mu"] = sheet.record("envelope_moment", location, *worse)
        roles += ("section",)
    span = {"l": direction.l, "ln": direction.ln, "continuous_ends": direction.continuous_ends}
    sheet.place(location, roles, facts, **span, face_offset=max(edge.to_face for edge in direction.edges))


def _edge_strip(panel: Panel, actions: PanelActions) -> None:
    sheet, slab, field = panel.sheet, panel.slab, "bars.edge_strip"
    if (bars := slab.bars.edge_strip) is None:
        if actions.has_strips:
            sheet.assume("The edge strips are taken to have the middle strips' bars (bars.edge_strip).")
        return
    inner = layer(sheet, slab, bars, field, EDGE_STRIP, outer=panel.short.bottom.thickness)
    thinned: Facts = {}
    if inner.curtailed or inner.bent:
        thinned = {"past_cut_off": True, "Ast_opposite": steel_area(sheet, bars.rising) if inner.bent else 0.0}
    sheet.place(EDGE_STRIP, ("main_bars",), running_on(sheet, inner, EDGE_STRIP), **thinned)
    outer = layer(sheet, slab, bars, field, EDGE_STRIP)
    sheet.place(EDGE_STRIP, ("bars",), outer.facts)
    if not actions.has_strips:
        sheet.assume(f"This method has no edge strips, so {field} must carry the mid-span moments.")
    elif actions.plate:
        sheet.assume(f"The plate's part of the mid-span moments may lie in an edge strip, so {field} must carry it.")
    for direction, strip in zip(panel.directions, (outer, inner), strict=True):
        Mu = actions.moments[direction.mid]
        if actions.has_strips:
            Mu = actions.plate.own_part(direction) if actions.plate else 0.0
        if Mu:
            sheet.place(EDGE_STRIP, ("section",), strip.facts, Mu=Mu)


def _top_mesh(panel: Panel) -> None:
    sheet, field = panel.sheet, "bars.top_mesh"
    if not any("section" in place.roles and place.facts["bars_field"] == field for place in sheet.places):
        sheet.assume(f"No moment in the middle of the panel needs {field}, so it is not counted there.")
    if not any("bars" in place.roles and place.location == FIELD_TOP for place in sheet.places):
        facts = bar_facts(sheet, panel.slab, panel.slab.bars.top_mesh, field, FIELD_TOP)
        sheet.place(FIELD_TOP, ("bars",) * present(panel.slab.bars.top_mesh), facts)


def _corner(panel: Panel, actions: PanelActions) -> None:
    sheet, slab = panel.sheet, panel.slab
    roles: tuple[str, ...] = ("bars",) if present(slab.bars.corner) else ()
    discontinuous = (panel.short.continuous_ends < 2) + (panel.long.continuous_ends < 2)
    if actions.plate and actions.elastic:
        discontinuous = actions.plate.simple_edges_at_worst_corner
    torsion = (actions.has_strips or actions.elastic) and discontinuous > 0
    if actions.has_strips and not torsion:
        sheet.assume("Every corner lies between two continuous edges, so none needs torsion steel (D-1.10).")
    if not (roles or torsion):
        return
    facts = bar_facts(sheet, slab, slab.bars.corner, "bars.corner", CORNER)
    if torsion:
        roles += ("panel_outer_corner" if discontinuous == 2 else "panel_edge_corner",)
        greatest = panel.long if actions.moments[panel.long.mid] > actions.moments[panel.short.mid] else panel.short
        section = sheet.facts | greatest.bottom.facts
        # Weaker bars at the corner need more area for the same force.
        section["Mu"], section["fy"] = actions.moments[greatest.mid], min(section["fy"], facts.get("fy", slab.steel))
        if sheet.shown:
            sheet.calc("Ast_req", CORNER, **section)
        facts["Ast_mid_req"] = sheet.value_of("Ast_req", section)
        facts["reach"] = bar_length(slab.bars.corner, "bars.corner", "reach_mm", panel.short.ln)
    sheet.place(CORNER, roles, facts)


def _whole_panel(panel: Panel) -> None:
    slab, given = panel.slab, dict.fromkeys(_GIVEN.values(), False)
    # A mark serves panels with all kinds of edges, so bars that one has no edge for show no slip.
    for way in () if slab.on_floor or slab.notches else panel.directions:
        simple_ends = way.supported_ends - way.continuous_ends
        for key, ends in ((TOP[way.name], way.continuous_ends), (TOP_END[way.name], simple_ends)):
            if present(getattr(slab.bars, key)):
                given[_GIVEN[key]] = True
                if not ends:
                    panel.sheet.assume(f"The panel has no edge for bars.{key}, so those bars are not checked.")
    panel.sheet.place(SLAB, (SLAB,), given)
