"""The strength of a flat slab's strips where some bars stop or bend. Lengths run from the support's face."""

from functools import partial

from checker.codes.common.bar_ends import (
    past_bottom_cut_off,
    past_top_cut_off,
    place_crank,
    place_top_end,
)
from checker.codes.common.flat.mesh import COLUMN, END, MID, SUPPORT, clear_span, part_at, top_bars
from checker.codes.common.flat.plan import SIDES, Floor
from checker.codes.common.flat.strips import Section, Sections
from checker.codes.common.layers import running_on
from checker.engine.unknown import Facts, Unknown, Value, largest, smallest
from checker.model.locations import strip_cut_off

_STEPS_TO_A_CRANK = 8


def place_cut_off(floor: Floor, sections: Sections, section: Section) -> None:
    """The bars that continue must carry the moment from where the others stop being counted."""
    sheet, location, ln = floor.sheet, strip_cut_off(section.location), clear_span(floor, section.axis)
    facts = running_on(sheet, section.bars, location)
    run_on, curtail = sheet.value("run_on", **facts), section.bars.length("curtail_mm", ln)
    at = smallest(curtail + run_on, ln / 2) if section.part == MID else largest(curtail - run_on, 0.0)
    Mu = section.moment_at(floor, at)
    sheet.record("envelope_moment", location, Mu, "the strip's moment where the curtailed bars are no longer effective")
    _note_own_depth(floor, section)
    roles = ("main_bars", *_spacing_role(floor))
    # With no cut-off point stated, the rules for bar lengths ask for it. They prove only the usual share of bars.
    usual = section.bars.share_facts["continuing"] >= sheet.value("share_of_full_length")
    roles = roles if isinstance(curtail, Unknown) and usual else ("section", *roles)
    sheet.place(location, roles, facts, Mu=Mu, **_other_face(floor, sections, section, curtail))


def place_cranks(floor: Floor, section: Section) -> None:
    """Towards the interior supports, and towards the slab's edge."""
    sheet, bottom, ln = floor.sheet, section.bars, clear_span(floor, section.axis)
    for part, name in ((SUPPORT, "crank"), (END, "end crank")):
        if sides := [side for side in SIDES if part_at(floor.sides(section.axis)[side]) == part]:
            location = section.location.at(name, beyond=section.location)
            facts = running_on(sheet, bottom, location) | {"in_column_strip": section.strip == COLUMN}
            facts["at_continuous_edge"], key = part == SUPPORT, bottom.crank(continuous=part == SUPPORT)
            roles = ("flat_crank", *_spacing_role(floor))
            place_crank(sheet, bottom, location, roles, facts, ln, key, partial(_sagging, floor, section, sides))


def place_top_ends(floor: Floor, sections: Sections, section: Section) -> None:
    """Of a combined layer, short of the end of its longest bars."""
    top = top_bars(floor, section.axis, section.bars)
    for run, distance in top.ends():
        if all(other.most <= distance for other in top.runs):
            continue
        at = largest(distance - floor.sheet.value("run_on", **section.bars.facts), 0.0) if run.stops else distance
        how = (
            f"the strip's hogging moment where these bars are no longer effective, before {distance:.0f} mm from the "
            "face"
        )
        _note_own_depth(floor, section)
        location, more = (
            section.location.at(run.name, beyond=section.location),
            _other_face(floor, sections, section, distance),
        )
        place_top_end(top, None, run, location, section.moment_at(floor, at), how, **more)


def _sagging(floor: Floor, section: Section, sides: list[int], crank: float) -> tuple[Value, str]:
    crank = min(crank, clear_span(floor, section.axis))
    steps = (crank * step / _STEPS_TO_A_CRANK for step in range(_STEPS_TO_A_CRANK + 1))
    M = largest(*(section.moment_at(floor, x, sides) for x in steps))
    return M, f"the strip's sagging at the lower bend, {crank:.0f} mm from the face"


def _other_face(floor: Floor, sections: Sections, section: Section, distance: Value) -> Facts:
    axis, strip = section.axis, section.strip
    if section.part != MID:
        bottom = sections[axis, strip, MID].bars
        crank = bottom.crank(continuous=section.part == SUPPORT)
        return past_top_cut_off(floor.sheet, bottom, clear_span(floor, axis), distance, crank)
    tops = [
        top_bars(floor, axis, each.bars) for each in sections.values() if each[:2] == (axis, strip) and each.part != MID
    ]
    return past_bottom_cut_off(tops, distance)


def _spacing_role(floor: Floor) -> tuple[str, ...]:
    return () if floor.slab.ribs else ("flat_bars",)


def _note_own_depth(floor: Floor, section: Section) -> None:
    if section.part != MID and section.strip == COLUMN and (floor.drop or floor.solid_zone):
        floor.sheet.assume(
            "At a cut-off in the top bars, the slab's own section is used, without any drop or solid zone."
        )
