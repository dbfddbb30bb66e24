"""Strength where a flat slab's top bars end, which must hold even if a rule about their length is waived."""

from collections.abc import Mapping

from checker.codes.common.bar_ends import NO_MOMENT, place_top_end
from checker.codes.common.flat.lengths import holding_width
from checker.codes.common.flat.mesh import COLUMN, END, MID, part_at, top_bars
from checker.codes.common.flat.plan import SIDES, Floor, size
from checker.codes.common.flat.strips import Section, Sections
from checker.codes.common.top_bars import TopBars, no_bars_there
from checker.engine.unknown import Facts, Unknown, Value, largest
from checker.model.flat import Axis


def place_bar_strength(floor: Floor, sections: Sections, bands: Mapping[tuple[Axis, str], list[Facts]]) -> None:
    """Only stated lengths are judged. The rules for the drawing ask for the others."""
    for section in sections.values():
        if section.part == MID or not section.needed or section.bars.facts["has_bars"] is not True:
            continue
        top = top_bars(floor, section.axis, section.bars)
        _place_end(floor, sections, section, top)
        stressed = [section.facts | {"Mu": section.Mu}]
        stressed += bands.get((section.axis, section.part), []) if section.strip == COLUMN else []
        _place_development(floor, section, top, stressed)
        if section.part == END:
            _place_overhangs(floor, section, top)


def _place_end(floor: Floor, sections: Sections, section: Section, top: TopBars) -> None:
    """Of the longest bars. Direct design has no envelope of its own, so there the standard's least length is proof."""
    sheet, joints = floor.sheet, floor.sides(section.axis)
    if not (ends := top.ends()) or any(run.most > ends[-1][1] for run in top.runs):
        return
    run, reach = ends[-1]
    sides = [side for side in SIDES if part_at(joints[side]) == section.part]
    ln = max(max(joints[side].spans) for side in sides) - 2 * floor.face[section.axis]
    share = sheet.value("top_length_share", in_column_strip=section.strip == COLUMN, has_drops=floor.drop is not None)
    if sheet.facts["flat_method"] == "direct" and reach >= share * ln * (1 - 1e-9):
        return
    far = sections[section.axis, section.strip, part_at(joints[1 - sides[0]])]
    how = f"the strip's hogging where the top bars end, {reach:.0f} mm from the face"
    location = section.location.at(run.name, beyond=section.location)
    opposite = top_bars(floor, section.axis, far.bars) if far.needed else None
    place_top_end(top, opposite, run, location, section.moment_at(floor, reach), how, passing_through=True)


def _place_development(floor: Floor, section: Section, top: TopBars, stressed: list[Facts]) -> None:
    sheet = floor.sheet
    lengths = [(run.end, run.field) for run in top.runs if run.stops and not isinstance(run.end, Unknown)]
    anchorage, field = top.least_anchored()
    if section.part == END and not isinstance(anchorage, Unknown):
        lengths.append((anchorage, f"{field}.anchorage_mm"))
    if lengths:
        share: Value = largest(*(sheet.value("share_required", **(sheet.facts | each)) for each in stressed))
        length, field = min(lengths)
        facts = {"stress_share": share, "shortest_bar": length, "shortest_field": field}
        sheet.place(section.location, ("flat_stressed_bars",), section.bars.facts | facts)


def _place_overhangs(floor: Floor, section: Section, top: TopBars) -> None:
    """Where the bars stop short of the edge. The last depth of an overhang bears on them directly."""
    (anchorage, field), joints = top.least_anchored(), floor.sides(section.axis)
    if isinstance(anchorage, Unknown):
        return
    past_face = anchorage - holding_width(floor, section)
    bare = floor.slab.thickness_mm + 2 * floor.slab.cover_mm
    sides = [side for side in SIDES if joints[side].overhang > max(past_face, 0.0) + bare]
    Mu = section.moment_in_overhang(floor, size(floor.column, section.axis) / 2 + max(past_face, 0.0), sides)
    if Mu > NO_MOMENT:
        location = section.location.at("in the overhang")
        floor.sheet.record("envelope_moment", location, Mu, "the overhang's hogging where the top bars end")
        facts = no_bars_there(top) | {"has_bars": False, "bars_field": f"{field}.anchorage_mm"}
        floor.sheet.place(location, ("section",), facts, Mu=Mu)
