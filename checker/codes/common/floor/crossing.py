"""The top bars that cross a stretch, as one of its two panels has them."""

from dataclasses import replace

from checker.codes.common.layers import Source
from checker.codes.common.top_layer import bent_up
from checker.layout.floor import Floor
from checker.layout.joints import Joint
from checker.layout.panels import Panel, Stretch
from checker.model.edges import OPPOSITE, Side
from checker.model.locations import Location, span_at
from checker.model.panels import PanelSlab
from checker.notation.bars import Bars, BarSet


def span_towards(panel: Panel, side: Side) -> Location:
    """The span in which the bars at an edge lie."""
    return panel.slab.span_towards(side) or span_at(0)


def own_bars(floor: Floor, panel: Panel, side: Side) -> list[Source]:
    """The panel's extra top bars at an edge, and its bottom bars that bend up there."""
    slab, edge = floor.slab(panel.number), panel.edges[side]
    if (places := slab.places_across(side)) is None:
        return []
    bottom, top = places
    continuous = edge.continuous or edge.released
    rising = bent_up(getattr(slab.bars, bottom), f"bars.{bottom}", span_towards(panel, side), continuous=continuous)
    return [Source(getattr(slab.bars, top), f"bars.{top}"), *rising]


def crossing_bars(floor: Floor, panel: Panel, side: Side, stretch: Stretch) -> list[Source]:
    """The extra top bars first, and then the bent-up bars from both sides."""
    own, theirs = own_bars(floor, panel, side), _their_bars(floor, panel, side, stretch)
    # Both marks describe the same extra bars. If they are no heavier there, each panel keeps its own lengths.
    extra = max([*own[:1], *theirs[:1]], key=lambda source: _weight(source, floor.slab(panel.number)))
    rising = [*own[1:], *theirs[1:]]
    if rising and not extra.sets:
        # A finding then points at this panel's own top bars, which are the ones to add.
        extra = (own or theirs)[0]
    sources = [extra, *rising]
    if side not in panel.slab.carrying_sides:
        # A fraction of the span cannot mean a fraction of the panel's whole length.
        short = panel.slab.rect.size(panel.slab.rect.shorter)
        sources = [each.given_as(each.bars and each.bars.in_span(short), each.field) for each in sources]
    return sources


def cantilever_bars(floor: Floor, panel: Panel, side: Side, stretch: Stretch) -> list[Source]:
    """The cantilever's own bars in the panel behind it, with that panel's bent-up bars."""
    return [*_their_bars(floor, panel, side, stretch), *own_bars(floor, panel, side)[1:]]


def _their_bars(floor: Floor, panel: Panel, side: Side, stretch: Stretch) -> list[Source]:
    own, other, name = floor.slab(panel.number), floor.slab(stretch.neighbour), floor.names[stretch.neighbour]
    if (places := other.places_across(OPPOSITE[side])) is None:
        return []
    bottom, top = (_spaced(getattr(other.bars, place), other) for place in places)
    fields = [floor.field_of(stretch.neighbour, f"bars.{place}") for place in places]
    steel = other.steel if other.steel < own.steel else None
    if stretch.joint is Joint.OVERHANG and top:
        anchorage = top.length("anchorage_mm", other.rect.size(other.main_axis))
        top = Bars(top.sets, reach_mm=None if anchorage is None else max(0.0, anchorage - stretch.gap))
    sources = [Source(top, fields[1], steel=steel)]
    if bottom and bottom.bent and stretch.joint is not Joint.OVERHANG:
        sources.append(Source(bottom, fields[0], True, Location(name), steel=steel))
    return sources


def _spaced(bars: Bars | None, slab: PanelSlab) -> Bars | None:
    """Bars that are counted in each rib, at their mean spacing: the next panel's ribs may differ."""
    if bars is None or slab.ribs is None:
        return bars
    return replace(bars, sets=tuple(each._replace(spacing=_spacing(each, slab), count=None) for each in bars.sets))


def _spacing(bars: BarSet, slab: PanelSlab) -> float:
    if bars.spacing:
        return bars.spacing
    assert slab.ribs and bars.count
    return slab.ribs.widest / bars.count


def _weight(source: Source, slab: PanelSlab) -> tuple[float, bool]:
    """Bars that are not stated may be there, so they come before "none"."""
    return round(sum(each.dia**2 / _spacing(each, slab) for each in source.sets), 9), source.bars is None
