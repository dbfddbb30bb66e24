"""What the plan shows about a panel that is not checked, and so keeps it from passing."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from checker.layout.floor import Floor
from checker.layout.joints import NARROWEST_SUPPORT, Joint
from checker.model.edges import ENDS, OPPOSITE, Side
from checker.model.panels import LongPanel, OneWayPanel, PanelSlab, TwoWayPanel
from checker.model.rects import distance

if TYPE_CHECKING:
    from checker.layout.panels import Edge

LEAST_CARRIED_SHARE = 0.9
"""Of an edge that rests on other panels. The rest is taken to be the supports between them."""
_NARROWEST_PANEL = 300.0


def remarks(floor: Floor, slab: PanelSlab, edges: Mapping[Side, "Edge"]) -> Iterator[str]:
    for edge in edges.values():
        yield from _of_edge(floor, slab, edge)
    if floor.adrift and any(_has_room(slab, edge) for edge in edges.values()):
        yield (
            f"The position of {floor.names[floor.adrift[0]]} cannot be read, and it is a cantilever or rests on a "
            "slab. It may load this panel. Correct it"
        )
    if isinstance(slab, LongPanel) or (isinstance(slab, TwoWayPanel) and not slab.may_span_one_way):
        used = slab.sections() if isinstance(slab, TwoWayPanel) else _long_sections(slab)
        why = "too long to span both ways" if isinstance(slab, LongPanel) else "analysed as a plate"
        for location in (each for each in slab.actions if each not in used):
            yield (
                f"The panel is {why}, so the actions at {location} are not checked. Check them by another method, and "
                "then remove them"
            )
    if isinstance(slab, OneWayPanel) and slab.needs_plate(bears_a_slab=bears_a_slab(edges)):
        what = "notches" if slab.notches else slab.listed_key or "the panel that rests on it"
        yield (
            f"This kind of one-way panel is checked without {what}. Do not remove that from the design: check the "
            "panel by another method"
        )
    free = isinstance(slab, TwoWayPanel) and slab.has_free_edge
    hangs = free and all(any(map(slab.is_free, ends)) for ends in ENDS.values())
    if hangs and any(edge.continuous for edge in edges.values()):
        yield (
            "The panel is cantilevered from its continuous edges. Overturning, and the length of its top bars in the "
            "panels behind it, are not checked: check them by another method"
        )


def bears_a_slab(edges: Mapping[Side, "Edge"]) -> bool:
    return Joint.CARRIES in [each.joint for edge in edges.values() for each in edge.stretches]


def _has_room(slab: PanelSlab, edge: "Edge") -> bool:
    """For one more neighbour."""
    taken = sum(distance(each.start, each.end) for each in edge.stretches)
    return distance(*slab.footprint.extent(edge.side)) - taken >= _NARROWEST_PANEL


def _long_sections(slab: LongPanel) -> list[str]:
    return [slab.span_at(1), *map(slab.edge_at, slab.carrying_sides)]


def _of_edge(floor: Floor, slab: PanelSlab, edge: "Edge") -> Iterator[str]:
    side, stated = edge.side, slab.edges.at(edge.side)
    if stated == "on_slab":
        start, end = slab.footprint.extent(side)
        held = sum(distance(each.start, each.end) for each in edge.stretches if each.joint is Joint.RESTS)
        if held < LEAST_CARRIED_SHARE * distance(start, end):
            yield (
                f"The {side} edge rests on another slab, but only {held:.0f} mm of its {distance(start, end):.0f} mm "
                "is beside a panel that is checked under it. Check what holds the rest by another method"
            )
    for stretch in edge.stretches:
        name, other = floor.names[stretch.neighbour], floor.slabs[stretch.neighbour]
        if floor.leaning and OPPOSITE[side] in floor.leaning.get(stretch.neighbour, ()):
            yield (
                f"{name} has an input error, and it may be a cantilever from the {side} edge, or rest on that edge. "
                f"Its load on this panel is not known. Correct {name}"
            )
            continue
        if stretch.joint in (Joint.RESTS, Joint.CARRIES) or stated == "on_slab":
            continue
        if other is None and stated == "free":
            yield f"{name} has an input error, so it is not known whether it rests on the free {side} edge. Correct it"
        elif other and other.edges.at(OPPOSITE[side]) == "on_slab":
            yield f"{name} rests on the {side} edge, and its reaction is not known. Check this panel by another method"
        elif stretch.gap < NARROWEST_SUPPORT and side in slab.carrying_sides and slab.joins:
            yield (
                f"The {side} edge touches {name}, so there is no room for a beam or wall between them. Give the clear "
                'faces of both panels. If there is no support there, give the edge as "free", or "on_slab" if it '
                f"rests on {name}"
            )
