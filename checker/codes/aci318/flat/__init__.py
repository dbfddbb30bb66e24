"""Slabs on columns to ACI 318, with or without beams, by direct design or the equivalent frame."""

from typing import Any

from checker.codes.aci318.basis import begin_aci, note_plain_bars
from checker.codes.aci318.flat.beams import beyond_limits, note_beams, place_shear_at_beams, show_beam_loads
from checker.codes.aci318.flat.columns import place_column_steel, place_integrity
from checker.codes.aci318.flat.corners import place_corner_steel
from checker.codes.aci318.flat.deflection import deflect_panel
from checker.codes.aci318.flat.direct import direct_design
from checker.codes.aci318.flat.equivalent_frame import equivalent_frame
from checker.codes.aci318.flat.links import place_links
from checker.codes.aci318.flat.proportions import note_drops, note_thickness_table, place_thickness
from checker.codes.aci318.flat.waffles import note_waffle, place_rib_bars
from checker.codes.aci318.flat.wide_beams import place_wide_beams
from checker.codes.analysis import Analysis
from checker.codes.common.flat.direct import limit_facts, place_standing_loads
from checker.codes.common.flat.frames import FrameActions, Frames, analyse_frames
from checker.codes.common.flat.places import lay_out
from checker.codes.common.flat.plan import Floor
from checker.codes.common.flat.same_grid import analyse_flat
from checker.codes.common.flat.shear import place_one_way_shear
from checker.engine.pack import Pack
from checker.engine.unknown import Unknown
from checker.model.flat import FRAME, FlatSlab, ShearLinks
from checker.model.locations import SLAB

_OUTSIDE_LIMITS = Unknown(reason='the slab is outside the limits of direct design: use "method": "equivalent_frame"')
_BETWEEN_BEAMS = Unknown(
    reason="the division of moments between the strips is not valid for a wall, point load or patch between "
    'beams. Do not remove the load: check this panel as a "two_way" slab'
)


class _Sheet(Analysis):
    """Every formula sees the slab's facts, since several that the shared analysis calls turn on the edition."""

    def calc(self, formula: str, location: str, /, **inputs: Any) -> Any:
        return super().calc(formula, location, **(self.facts | inputs))

    def value(self, formula: str, /, **inputs: Any) -> Any:
        return super().value(formula, **(self.facts | inputs))


def analyse(slab: FlatSlab, pack: Pack) -> Analysis:
    return analyse_flat(slab, pack, _analyse_panel)


def _analyse_panel(slab: FlatSlab, pack: Pack) -> Analysis:
    begun = begin_aci(slab, pack, flat_method=slab.analysed_by)
    sheet = _Sheet(pack, slab.code, begun.traits)
    sheet.facts = begun.facts
    sheet.assumptions.extend(begun.assumptions)
    _place_panel(Floor(sheet, slab.model_copy(update={"shear_links": None})), slab.shear_links)
    note_plain_bars(sheet)
    return sheet


def _place_panel(floor: Floor, links: ShearLinks | None) -> None:
    sheet, slab = floor.sheet, floor.slab
    sheet.assume(
        "The frame is braced and carries gravity load only. All the columns are the same, and stand on the grid lines."
    )
    sheet.facts |= {"h_stiff": slab.thickness_mm, "link_ratio": 0.0}
    if slab.ribs:
        note_waffle(floor)
    note_drops(floor)
    note_beams(floor)
    note_thickness_table(floor)
    frames = _analyse_frames(floor)
    mesh, sections, kinds = lay_out(floor, frames)
    critical = {section.location for section in sections.values()}
    for place in sheet.places:
        if "flat_bars" in place.roles:
            place.facts["critical_section"] = place.location in critical
    if links:
        place_links(floor, links, kinds)
    if slab.ribs:
        place_rib_bars(floor, sections)
    place_thickness(floor)
    place_column_steel(floor, mesh, kinds)
    place_corner_steel(floor, sections)
    place_integrity(floor, sections)
    if slab.beam_mm:
        show_beam_loads(floor)
        place_shear_at_beams(floor, sections)
        place_wide_beams(floor, mesh, frames)
    # A waffle with no solid zone has its rib shear reported as not checked, round the columns.
    if not sheet.facts.get("on_beams") and (floor.solid_zone or not slab.ribs):
        place_one_way_shear(floor, frames, sections, "support")
    if slab.deflection == "calculated":
        deflect_panel(floor, frames, sections)


def _analyse_frames(floor: Floor) -> Frames:
    sheet, limits = floor.sheet, limit_facts(floor)
    by_frame = sheet.facts["flat_method"] == FRAME
    if sheet.facts["edition"] >= 2019:
        name, section = ("The equivalent frame", "8.11") if by_frame else ("Direct design", "8.10")
        sheet.assume(
            f"{name} follows section {section} of the 2014 edition. This edition refers to that one, so its clause "
            "numbers are cited."
        )
    obstacles = [beyond_limits(floor, limits, shape_too=by_frame)]
    if not by_frame:
        sheet.place(SLAB, ("direct_design",), limits)
        obstacles.append(None if sheet.value("direct_design_permitted", **limits) else _OUTSIDE_LIMITS)
    if floor.slab.beam_mm or not by_frame:
        place_standing_loads(floor, frame_covered=_BETWEEN_BEAMS if floor.slab.beam_mm else True)
        if not floor.uniformly_loaded:
            obstacles.insert(0, _BETWEEN_BEAMS if floor.slab.beam_mm else _OUTSIDE_LIMITS)
    if (why := next((each for each in obstacles if each is not None), None)) is not None:
        return analyse_frames(floor, lambda *_: FrameActions.unknown(why))
    return analyse_frames(floor, equivalent_frame if by_frame else direct_design)
