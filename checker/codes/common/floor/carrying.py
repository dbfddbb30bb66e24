"""The reaction of a panel that rests on another, as a line load along the edge of the one beneath."""

from collections.abc import Callable
from dataclasses import replace

from checker.codes.common.floor.standing import Standing
from checker.layout.joints import Joint
from checker.layout.panels import Panel
from checker.model.edges import ACROSS, ENDS, OPPOSITE
from checker.model.loading import Point, Wall
from checker.model.rects import distance


def with_reactions(panel: Panel, standing: Callable[[int], Standing]) -> Panel:
    """The greatest shear of the edge above is taken all along it, shared as that panel's dead and imposed loads are."""
    walls = []
    for side, edge in panel.edges.items():
        for stretch in edge.stretches:
            if stretch.joint is not Joint.CARRIES:
                continue
            above, axis = standing(stretch.neighbour), ACROSS[side]
            facts, resting = above.sheet.facts, above.panel.edges[OPPOSITE[side]]
            held = sum(distance(each.start, each.end) for each in resting.stretches if each.joint is Joint.RESTS)
            length = distance(*above.panel.slab.footprint.extent(resting.side))
            width = above.shears.get(resting.side, 0.0) / facts["w_u"] * length / held
            face = panel.slab.rect.faces(axis)[ENDS[axis].index(side)]
            start, end = (Point.at((face, at) if axis == "x" else (at, face)) for at in (stretch.start, stretch.end))
            loads = {"dead_kn_m": width * facts["q_dead"], "imposed_kn_m": width * facts["q_imposed"]}
            name = f"the reaction of {above.panel.name}"
            walls.append(Wall.model_construct(None, name=name, from_mm=start, to_mm=end, **loads))
    if not walls:
        return panel
    return replace(panel, slab=panel.slab.model_copy(update={"walls": (*panel.slab.walls, *walls)}))
