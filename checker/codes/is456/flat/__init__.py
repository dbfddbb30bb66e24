"""Flat slabs to clause 31 of IS 456."""

from functools import partial

from checker.codes.analysis import Analysis
from checker.codes.common.flat.direct import limit_facts, place_standing_loads
from checker.codes.common.flat.equivalent_frame import EquivalentFrame, slab_members
from checker.codes.common.flat.frames import FrameActions, Frames, analyse_frames, column_stiffness
from checker.codes.common.flat.places import lay_out
from checker.codes.common.flat.plan import Floor, GridLine
from checker.codes.common.flat.same_grid import analyse_flat
from checker.codes.common.flat.shear import place_one_way_shear
from checker.codes.is456.basis import begin_is456
from checker.codes.is456.flat.direct import direct_design
from checker.codes.is456.flat.proportions import note_edge_beams, place_proportions
from checker.engine.pack import Pack
from checker.engine.unknown import Unknown
from checker.model.flat import AXES, FRAME, Axis, FlatSlab
from checker.model.locations import SLAB

OUTSIDE_LIMITS = Unknown(reason='the slab is outside the limits of direct design: use "method": "equivalent_frame"')
_FAR_END_FIXED = 4
"""A column's stiffness, in EI over its length."""


def analyse(slab: FlatSlab, pack: Pack) -> Analysis:
    return analyse_flat(slab, pack, _analyse_panel)


def _analyse_panel(slab: FlatSlab, pack: Pack) -> Analysis:
    continuous = all(len(slab.spans(axis)) > 1 for axis in AXES)
    sheet = begin_is456(slab, pack, continuous=continuous, flat_method=slab.analysed_by)
    floor = Floor(sheet, slab)
    sheet.assume(
        "The frame is braced and carries gravity load only. All the columns are the same, and stand on the grid lines."
    )
    note_edge_beams(floor)
    frames = _analyse_frames(floor)
    sections = lay_out(floor, frames).sections
    # A waffle with no solid zone has its rib shear reported as not checked, round the columns.
    if floor.solid_zone or not slab.ribs:
        place_one_way_shear(floor, frames, sections, "support" if slab.ribs else "strip_shear")
    place_proportions(floor, sections)
    if slab.deflection == "calculated":
        # Imported here, so that a plain check does not wait for it.
        from checker.codes.is456.flat.deflection import deflect_panel

        deflect_panel(floor, frames, sections)
    return sheet


def _analyse_frames(floor: Floor) -> Frames:
    limits = limit_facts(floor)
    regular = floor.sheet.value("direct_design_permitted", **limits) and floor.uniformly_loaded
    if floor.sheet.facts["flat_method"] == FRAME:
        return analyse_frames(floor, partial(_equivalent_frame, reducible=regular))
    floor.sheet.place(SLAB, ("direct_design",), limits)
    place_standing_loads(floor)
    return analyse_frames(floor, direct_design if regular else lambda *_: FrameActions.unknown(OUTSIDE_LIMITS))


def _equivalent_frame(floor: Floor, axis: Axis, line: GridLine, location: str, *, reducible: bool) -> FrameActions:
    """The columns are fixed at their far ends, and joined rigidly to the whole width of the slab (31.5.1)."""
    if isinstance(K_c := column_stiffness(floor, axis, location), Unknown):
        return FrameActions.unknown(K_c)
    members, springs = slab_members(floor, line, location), [_FAR_END_FIXED * K_c / 1e9] * len(floor.lines[axis])
    return EquivalentFrame(floor, line, location, members, springs).actions(reducible=reducible)
