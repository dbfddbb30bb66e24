"""A floor as its second check takes it."""

from collections.abc import Callable, Collection

from checker.layout.joints import Joint
from checker.layout.panels import Edge, Layout, Panel, Stretch, why_discontinuous
from checker.model.edges import OPPOSITE, Side
from checker.model.panels import PanelSlab


class ReleasedLayout(Layout):
    """The same floor, if the top bars over some edges gave no continuity. `released` gives those of each panel."""

    def __init__(self, first: Layout, released: Callable[[int], Collection[Side]]) -> None:
        super().__init__(first.floor, first.too_long)
        self.first, self.released = first, released

    def _lay_out(self, number: int, slab: PanelSlab) -> Panel:
        panel = self.first.panel(number)
        edges = {side: self._release(panel, edge) for side, edge in panel.edges.items()}
        return panel if edges == panel.edges else self._settled(Panel(number, panel.name, panel.slab, edges))

    def _release(self, panel: Panel, edge: Edge) -> Edge:
        own, facing, cut = edge.side in self.released(panel.number), OPPOSITE[edge.side], set()
        for each in edge.stretches:
            if each.joint is Joint.JOINED and (own or facing in self.released(each.neighbour)):
                cut.add(each.neighbour)
        if not (cut or own):
            return edge
        stretches = tuple([_cut(each) if each.neighbour in cut else each for each in edge.stretches])
        lost = edge.continuous and (own or bool(why_discontinuous(panel.slab, edge.side, stretches)))
        return Edge(edge.side, stretches, edge.width, edge.continuous and not lost, edge.why, edge.on_its_own, lost)


def _cut(stretch: Stretch) -> Stretch:
    return Stretch(stretch.neighbour, stretch.start, stretch.end, stretch.gap, Joint.RELEASED)
