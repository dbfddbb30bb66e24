"""A panel as its neighbours see it: its own moments, and its side of each stretch."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass

from checker.codes.analysis import Analysis
from checker.codes.common.floor.crossing import crossing_bars, own_bars
from checker.codes.common.layers import Layer, Source
from checker.codes.common.top_layer import blank, combine
from checker.engine.unknown import Facts, Value, largest
from checker.layout.floor import Floor
from checker.layout.panels import Panel, Stretch
from checker.model.edges import ACROSS, ENDS, Side


@dataclass(slots=True)
class Section:
    """The top bars over a stretch, at one panel's depth. `outer` is the thickness of any layer above them."""

    sources: list[Source]
    outer: Value
    layer: Layer
    capacity: Value


class Standing:
    """`moments` are those of the panel's own analysis, before any neighbour's is known.

    `holds` has the greatest moment that an edge can take before the far end of its span lifts off a wall.
    """

    def __init__(
        self,
        floor: Floor,
        panel: Panel,
        sheet: Analysis,
        g_u: float,
        moments: Mapping[Side, float],
        holds: Mapping[Side, float],
        shears: Mapping[Side, float],
    ) -> None:
        self.shears = shears
        """At the edges that rest on another panel."""
        self.floor, self.panel, self.g_u, self.moments, self.holds = floor, panel, g_u, moments, holds
        self.sheet = blank(sheet)
        self.sheet.facts, self.sheet.projection = sheet.facts.copy(), sheet.projection
        self._sections: dict[tuple[Side, int | None], Section] = {}

    @property
    def may_shed_moment(self) -> bool:
        """Balancing is for tabled moments. A plate with a free edge may have no other way to carry its load."""
        return not self.sheet.facts.get("elastic_panel")

    def clear_span(self, side: Side) -> float:
        """Across the panel from this edge."""
        return self.panel.slab.rect.size(ACROSS[side])

    def stretches(self, side: Side) -> Sequence[Stretch | None]:
        """Those with top bars. None stands for the panel's own bars, where it must rely on them."""
        edge = self.panel.edges[side]
        return (*edge.crossed, None) if edge.on_its_own else edge.crossed

    def section(self, side: Side, stretch: Stretch | None) -> Section:
        key = (side, stretch.neighbour if stretch else None)
        if (section := self._sections.get(key)) is None:
            panel, sheet, outer = self.panel, self.sheet, self._outer(side)
            sources = crossing_bars(self.floor, panel, side, stretch) if stretch else own_bars(self.floor, panel, side)
            layer = combine(sheet, panel.slab, sources, "", outer=outer)
            capacity = sheet.value_of("M_capacity", sheet.facts | layer.facts)
            section = self._sections[key] = Section(sources, outer, layer, capacity)
        return section

    def section_for(self, reader: int, side: Side, stretch: Stretch) -> Section:
        """With its fields named as the findings of panel `reader` name them."""
        section = self.section(side, stretch)
        if reader == self.panel.number:
            return section
        sources = self.renamed(reader, section.sources)
        layer = combine(self.sheet, self.panel.slab, sources, "", outer=section.outer)
        return Section(sources, section.outer, layer, section.capacity)

    def renamed(self, reader: int, sources: list[Source]) -> list[Source]:
        if reader == self.panel.number:
            return sources
        theirs, own, renamed = self.floor.field_of(reader, ""), self.floor.field_of(self.panel.number, ""), []
        for each in sources:
            field = each.field.removeprefix(theirs) if each.field.startswith(theirs) else own + each.field
            renamed.append(each.given_as(each.bars, field))
        return renamed

    def facing(self, side: Side, number: int) -> Stretch:
        """Its own view of the stretch that it shares with that panel."""
        for stretch in self.panel.edges[side].stretches:
            if stretch.neighbour == number:
                return stretch
        raise LookupError(f"panel {number} is not at the {side} edge")

    def facts_of(self, layer: Layer) -> Facts:
        return self.sheet.facts | layer.facts

    def within(self, sheet: Analysis) -> Analysis:
        """Writes on another panel's sheet, with this panel's concrete, cover and loads."""
        view = copy(sheet)
        view.facts = self.sheet.facts
        return view

    def _outer(self, side: Side) -> Value:
        outer: Value = 0.0
        if (axis := self.panel.slab.main_axis) != ACROSS[side]:
            for end in ENDS[axis]:
                for stretch in self.stretches(end) if self.panel.edges[end].continuous else ():
                    outer = largest(outer, self.section(end, stretch).layer.thickness)
        return outer
