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
    extra, bars = Source(getattr(slab.bars, top), f"bars.{top}"), getattr(slab.bars, bottom)
    if bars is None or not bars.bent:
        return [extra]
    return [
        extra,
        *bent_up(bars, f"bars.{bottom}", span_towards(panel, side), continuous=edge.continuous or edge.released),
    ]


def crossing_bars(floor: Floor, panel: Panel, side: Side, stretch: Stretch) -> list[Source]:
    """The extra top bars first, and then the bent-up bars from both sides."""
    own, theirs = own_bars(floor, panel, side), _their_bars(floor, panel, side, stretch)
    extra, rising = (own or theirs)[0], own[1:] + theirs[1:]
    # Both marks describe the same extra bars. If they are no heavier there, each panel keeps its own lengths. Where
    # there are only bent-up bars, a finding points at this panel's own top bars, which are the ones to add.
    if own and theirs and theirs[0].bars is not extra.bars and (theirs[0].sets or not rising):
        slab = floor.slab(panel.number)
        extra = theirs[0] if _weight(theirs[0], slab) > _weight(extra, slab) else extra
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
    number, other = stretch.neighbour, floor.slab(stretch.neighbour)
    if (places := other.places_across(OPPOSITE[side])) is None:
        return []
    bottom, top = getattr(other.bars, places[0]), getattr(other.bars, places[1])
    if other.ribs:
        bottom, top = _spaced(bottom, other), _spaced(top, other)
    steel = other.steel if other.steel < panel.slab.steel else None
    if stretch.joint is Joint.OVERHANG and top:
        anchorage = top.length("anchorage_mm", other.rect.size(other.main_axis))
        top = Bars(top.sets, reach_mm=None if anchorage is None else max(0.0, anchorage - stretch.gap))
    sources = [Source(top, floor.field_of(number, f"bars.{places[1]}"), steel=steel)]
    if bottom and bottom.bent and stretch.joint is not Joint.OVERHANG:
        field = floor.field_of(number, f"bars.{places[0]}")
        sources.append(Source(bottom, field, True, Location(floor.names[number]), steel=steel))
    return sources


def _spaced(bars: Bars | None, slab: PanelSlab) -> Bars | None:
    """Bars that are counted in each rib, at their mean spacing: the next panel's ribs may differ."""
    if bars is None:
        return None
    return replace(bars, sets=tuple(each._replace(spacing=_spacing(each, slab), count=None) for each in bars.sets))


def _spacing(bars: BarSet, slab: PanelSlab) -> float:
    if bars.spacing:
        return bars.spacing
    assert slab.ribs and bars.count
    return slab.ribs.widest / bars.count


def _weight(source: Source, slab: PanelSlab) -> tuple[float, bool]:
    """Bars that are not stated may be there, so they come before "none"."""
    return round(sum(each.dia**2 / _spacing(each, slab) for each in source.sets), 9), source.bars is None
