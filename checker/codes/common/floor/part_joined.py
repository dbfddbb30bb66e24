"""A span once more, where the top bars of an edge are missing in places, are cut by an opening, or cross a step."""

from collections.abc import Iterator, Mapping, Sequence

from checker.codes.analysis import Analysis
from checker.codes.common.floor.levels import capacity_at_step, step_down
from checker.codes.common.floor.members import Member, OneWayMember, Way
from checker.codes.common.floor.sharing import Share
from checker.codes.common.floor.standing import Standing
from checker.codes.common.layers import running_on
from checker.codes.common.one_way.strip import SIDES, Span
from checker.engine.notation import number
from checker.engine.sheet import Place
from checker.engine.unknown import Unknown
from checker.layout.joints import Joint
from checker.layout.panels import JOINED_SHARE, Panel, Stretch, bare_lengths
from checker.mechanics.strips import LoadedSpan
from checker.model.bays import IGNORED_OPENING_MM
from checker.model.edges import ACROSS, OPPOSITE, OTHER, Side
from checker.model.locations import Location, near
from checker.model.rects import distance

Continuous = Mapping[Side, Sequence[Share]]
"""The stretches of each continuous edge."""


def has_reserve(panel: Panel) -> bool:
    """A panel on four supports collapses well above its design load, so it can lose some of its restraint."""
    return len(panel.slab.carrying_sides) == len(panel.edges)


def place_part_joined(member: Member, own: Standing, way: Way, shares: Continuous, M_mid: float) -> list[float]:
    """A span falls as a whole, so the top bars that are left must do for the whole of each edge.

    The result is the hogging that they hold at each.
    """
    neighbours = [each.other for side in way.sides for each in shares.get(side, ()) if each.other]
    design = [min([own.moments[side], *(each.M for each in shares.get(side, ()))]) for side in way.sides]
    stepped = any(step_down(own, each) for each in neighbours)
    if has_reserve(own.panel) and not stepped and not any(each.panel.slab.openings for each in neighbours):
        return design
    why = "beside a step" if stepped else "part joined"
    mean = [
        _mean_capacity(member.sheet, own, side, shares.get(side, ()), way.mid.at(why), M)
        for side, M in zip(way.sides, design, strict=True)
    ]
    if mean != design:
        place_with_less(member, own, way, mean, M_mid, why)
    return mean


def place_with_less(
    member: Member, own: Standing, way: Way, hogging: Sequence[float], M_mid: float, why: str
) -> list[Place]:
    """The span with only this hogging at its two edges. `M_mid` is its moment by its own analysis."""
    if isinstance(member, OneWayMember):
        return list(_place_strip(member.sheet, member.span, way, hogging, why))
    return [place_raised(member.sheet, own, way, hogging, M_mid, why)]


def place_raised(sheet: Analysis, own: Standing, way: Way, hogging: Sequence[float], M_mid: float, why: str) -> Place:
    """Mid-span takes half of what each edge has lost."""
    at, (first, second) = way.mid.at(why), (own.moments[side] - M for side, M in zip(way.sides, hogging, strict=True))
    Mu = sheet.calc("less_restrained_moment", at, M_mid=M_mid, fall_1=first, fall_2=second)
    return sheet.place(at, ("section",), way.bottom.facts, Mu=Mu)


def _place_strip(sheet: Analysis, span: Span, way: Way, hogging: Sequence[float], why: str) -> Iterator[Place]:
    at, case = span.location.at(why), LoadedSpan(span.l / 1000, span.load, -hogging[0], -hogging[1])
    how = f"under the full load, with {' and '.join(map(number, hogging))} kNm/m at the {' and '.join(way.sides)} edges"
    yield sheet.place(at, ("section",), span.bottom.facts, Mu=sheet.record("part_joined_moment", at, case.peak(), how))
    for end in SIDES if span.bottom.curtailed or span.bottom.bent else ():
        if isinstance(leaves := span.bottom_leaves(end), Unknown):
            continue
        x, where = span.x(end, leaves), near(span.location, span.supports[end].location).at(why)
        if (M := case.moment(x)) > 0:
            Mu = sheet.record("part_joined_moment", where, M, f"{x * 1000:.0f} mm along the span, {how}")
            yield sheet.place(where, ("section",), running_on(sheet, span.bottom, where), Mu=Mu)


def _mean_capacity(
    sheet: Analysis, own: Standing, side: Side, shares: Sequence[Share], at: Location, M: float
) -> float:
    """Of the whole edge, where that is less than its design moment `M`."""
    slab, edge = own.panel.slab, own.panel.edges[side]
    across = {each.other.panel.number: each.other for each in shares if each.other}
    if not shares or edge.on_its_own or any(isinstance(each.capacity, Unknown) for each in shares):
        return M
    joined = [each for each in edge.stretches if each.joint is Joint.JOINED]
    cuts = [_cut_length(across[each.neighbour].panel, OPPOSITE[side], each) for each in joined]
    l_edge, bare = slab.rect.size(OTHER[ACROSS[side]]), sum(bare_lengths(slab, edge, joined)) + sum(cuts)
    stepped, enough = any(step_down(own, each) for each in across.values()), M
    if has_reserve(own.panel) and (not any(cuts) or l_edge - bare >= JOINED_SHARE * l_edge):
        if not (bare and stepped):
            return M
        enough = JOINED_SHARE * M  # Its reserve covers either loss, but not both in full.
    if not bare and not stepped:
        return M
    for each, cut in zip(joined, cuts, strict=True):
        if cut:
            name = across[each.neighbour].panel.name
            sheet.assume(f"Openings in {name} cut the top bars along {cut:.0f} mm of the {side} edge.")
    capacities = {each.stretch.neighbour: capacity_at_step(sheet, own, each) for each in shares if each.stretch}
    weighted = sum(capacities[each.neighbour] * distance(each.start, each.end) for each in joined)
    M_joined = weighted / sum(distance(each.start, each.end) for each in joined)
    inputs = {"M_joined": M_joined, "l_edge": l_edge, "l_bare": bare}
    if sheet.value("edge_capacity", **inputs) >= enough:
        return M
    return float(sheet.calc("edge_capacity", at, **inputs))


def _cut_length(other: Panel, side: Side, stretch: Stretch) -> float:
    """Of a stretch, in front of the openings of the panel across it. The moment spreads round each at 45°."""
    if other.one_way and other.edges[side].continuous:
        return 0.0  # The strips beside its openings are checked for the whole moment.
    axis, shadows = ACROSS[side], []
    low, high = other.slab.rect.faces(axis)
    for opening in other.slab.openings:
        if max(opening.size_mm.x, opening.size_mm.y) <= IGNORED_OPENING_MM:
            continue
        (first, last), (start, end) = opening.rect.faces(axis), opening.rect.faces(OTHER[axis])
        between = max(0.0, first - low if side in ("west", "south") else high - last)
        shadows.append((start + between, min(end - between, stretch.end)))
    cut, reached = 0.0, stretch.start
    for start, end in sorted(shadows):
        if end > (start := max(start, reached)):
            cut, reached = cut + distance(start, end), end
    return cut
