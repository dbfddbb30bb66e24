"""The steel that replaces the bars which an opening cuts, and the strips' strength beside it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.codes.common.bar_ends import NO_MOMENT
from checker.codes.common.flat.cut_bars import cut_width, less_cut_bars, trim_area, trim_field
from checker.codes.common.flat.mesh import COLUMN, MID, MIDDLE, clear_span, part_at, top_bars
from checker.codes.common.flat.openings import leaves_a_tongue
from checker.codes.common.flat.plan import ACROSS, SIDES, Floor, size
from checker.codes.common.flat.strips import Section, Sections, flexure_demand
from checker.codes.common.top_bars import Unstated
from checker.engine.unknown import Facts, Unknown, Value, largest
from checker.mechanics.pieces import Stretch
from checker.model.flat import AXES, Axis
from checker.model.loading import item_at
from checker.model.locations import OPENINGS

_STEPS = 8
_TONGUE = Unknown(
    reason="the slab beside this opening has openings or a free edge on three sides, so it is a cantilever that "
    "the strips do not cover. Check it by another method, or include it in the opening"
)


class _Crossed(NamedTuple):
    """One strip's bars in one face, where an opening is."""

    section: Section
    band: Stretch
    facts: Facts
    Mu: Value


def place_trimming(floor: Floor, sections: Sections, indices: Sequence[int]) -> None:
    shares = []
    for index in indices:
        if leaves_a_tongue(floor, index):
            # Neither its moment nor the bars that would carry it are known.
            bars = sections["x", MIDDLE, MID].bars.facts | {"Ast": _TONGUE}
            at = item_at("openings", index).at("slab beside it")
            floor.sheet.place(at, ("section",), bars, Mu=_TONGUE, passing_through=True)
        for axis in AXES:
            for face, crossed in (
                ("bottom", _bottom(floor, sections, index, axis)),
                ("top", _top(floor, sections, index, axis)),
            ):
                strips = [each for each in crossed if cut_width(floor, index, axis, each.band, each.facts)]
                if share := _replaced(floor, index, axis, face, strips):
                    shares.append(share)
                _place_strength(floor, index, axis, face, strips)
    if shares:
        floor.sheet.place(OPENINGS, ("opening",), _least(shares))


def _least(shares: list[Facts]) -> Facts:
    """A shortfall comes before what is not stated."""
    unknown = [each["trimming_share"] for each in shares if isinstance(each["trimming_share"], Unknown)]
    known = [each for each in shares if not isinstance(each["trimming_share"], Unknown)]
    least = min(known, key=lambda each: each["trimming_share"], default=shares[0])
    if unknown and not (known and least["trimming_share"] < 1):
        return least | {"trimming_share": sum(unknown)}
    return least


def _replaced(floor: Floor, index: int, axis: Axis, face: str, strips: list[_Crossed]) -> Facts | None:
    cut: Value = sum(cut_width(floor, index, axis, each.band, each.facts) * each.facts["Ast"] / 1000 for each in strips)
    if not isinstance(cut, Unknown) and not cut:
        return None
    sheet, location = floor.sheet, f"{item_at('openings', index)}, {face} bars along {axis}"
    sheet.record("cut_steel", location, cut, "the strips' steel, over the width of the opening")
    added = sheet.record("trimming_steel", location, trim_area(floor, index, axis, face), "on the sides that have slab")
    share = sheet.calc("replaced_share", location, A_trim=added, A_cut=cut)
    return {"trimming_share": share, "bars_field": trim_field(index, face)}


def _place_strength(floor: Floor, index: int, axis: Axis, face: str, strips: list[_Crossed]) -> None:
    """Where the cut steel is not all replaced. Openings side by side add up."""
    start, end = floor.slab.openings[index].rect.grown(floor.slab.thickness_mm).faces(axis)
    beside = [
        i
        for i, each in enumerate(floor.slab.openings)
        if each.rect.faces(axis)[0] < end and start < each.rect.faces(axis)[1]
    ]
    found = [
        (each, net[0])
        for each in strips
        if (isinstance(each.Mu, Unknown) or each.Mu > NO_MOMENT)
        and (net := less_cut_bars(floor, beside, axis, each.band, each.facts, ""))
    ]
    if not found:
        return
    worst, _ = max(found, key=lambda pair: flexure_demand(floor, pair[1], pair[0].Mu))
    location = item_at("openings", index).at(f"{face} bars along {axis}")
    floor.sheet.record("envelope_moment", location, worst.Mu, f"the greatest in the {worst.section.strip} strip here")
    facts, doubt = less_cut_bars(floor, beside, axis, worst.band, worst.facts, location) or (worst.facts, None)
    more = {"Mu": worst.Mu, "bars_field": trim_field(index, face), "passing_through": True}
    floor.sheet.place(location, ("section",), facts | more).unless = doubt


def _bands(floor: Floor, axis: Axis) -> Iterator[tuple[str, Stretch]]:
    """The strips along this axis: the panel's three, and the middle strips or overhangs beyond them."""
    lines = floor.sides(ACROSS[axis])
    first, second = (
        (line.at - before, line.at + after) for line in lines for before, after in [floor.half_strips(line)]
    )
    yield from ((COLUMN, first), (MIDDLE, (first[1], second[0])), (COLUMN, second))
    for way, line, inner in ((-1, lines[0], first[0]), (1, lines[1], second[1])):
        span = line.spans[way > 0]
        outer = line.at + way * (span - abs(inner - line.at) if span else line.reach[way > 0])
        yield MIDDLE, (min(inner, outer), max(inner, outer))


def _bottom(floor: Floor, sections: Sections, index: int, axis: Axis) -> Iterator[_Crossed]:
    """The bottom bars end at the columns of an outer line."""
    (start, end), l1, face = floor.slab.openings[index].rect.faces(axis), floor.span[axis], floor.face[axis]
    first, last = floor.sides(axis)
    if (first.edge is not None and end < 0) or (last.edge is not None and start > l1):
        return
    # Past a column, the next span is taken to mirror this one.
    xs = [abs(start + (end - start) * step / _STEPS) for step in range(_STEPS + 1)]
    for strip, band in _bands(floor, axis):
        section = sections[axis, strip, MID]
        Mu = largest(*(section.moment_at(floor, min(x, abs(2 * l1 - x)) - face, (0,)) for x in xs))
        yield _Crossed(section, band, section.bars.facts, Mu)


def _top(floor: Floor, sections: Sections, index: int, axis: Axis) -> Iterator[_Crossed]:
    """Those of the nearer support, if they reach the opening. With no length stated, they have the least allowed."""
    (start, end), l1 = floor.slab.openings[index].rect.faces(axis), floor.span[axis]
    to_centres = [max(start - at, at - end, 0.0) for at in (0.0, l1)]
    side = min(SIDES, key=to_centres.__getitem__)
    joint, from_face = floor.sides(axis)[side], max(0.0, to_centres[side] - floor.face[axis])
    outside = joint.edge is not None and (start > l1 if side else end < 0)
    for strip, band in _bands(floor, axis):
        section = sections[axis, strip, part_at(joint)]
        top = top_bars(floor, axis, section.bars).on_trial()
        least = floor.sheet.value("top_length_share", in_column_strip=strip == COLUMN, has_drops=bool(floor.drop))
        longest = Unstated.COUNT if from_face <= least * clear_span(floor, axis) else Unstated.ABSENT
        there = top.reaching(0.0 if outside else from_face, "", longest=longest, shorter=longest)
        if there is None or (section.bars.bars is None and not section.needed):
            continue
        thick = any(zone and to_centres[side] < size(zone, axis) / 2 for zone in (floor.drop, floor.solid_zone))
        facts = (section.facts if thick else section.bars.facts) | {"Ast": there["Ast"]}
        in_span = section.moment_at(floor, from_face) if from_face else section.Mu
        hanging = section.moment_in_overhang(floor, floor.face[axis] + from_face, (side,))
        yield _Crossed(section, band, facts, hanging if outside else in_span)
