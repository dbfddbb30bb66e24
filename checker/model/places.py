"""Whether bars suit the place that they are given in, and what they say about other places."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from checker.errors import Fault
from checker.model.base import Model
from checker.notation.bars import Bars

Stated = Bars | tuple[Bars | None, ...] | None

_OTHER_WAY = {"short": "long", "long": "short", "x": "y", "y": "x"}


@cache
def kind_of(place: str) -> str:
    """bottom, top or top_end for main bars, whatever their strip and direction. Any other place keeps its name."""
    if place == "edge_strip":
        return "bottom"
    if place == "top_mesh":
        return place
    return next((kind for kind in ("top_end", "top", "bottom") if kind in place), place)


def each_stated(places: Model) -> list[tuple[str, str, Bars]]:
    """The place, the field and the bars, for all that the design states."""
    found = []
    for place, stated in places.__dict__.items():
        if isinstance(stated, Bars):
            found.append((place, f"bars.{place}", stated))
        elif stated:
            found += ((place, f"bars.{place}[{index}]", bars) for index, bars in enumerate(stated) if bars)
    return found


def wrong_face(place: str, bars: Bars) -> str | None:
    face, kind = bars.wording.face, kind_of(place).partition("_")[0]
    if face in ("top", "bottom") and kind in ("top", "bottom") and face != kind:
        return f"the callout says that these are {face} bars, and this place is for {kind} bars: move them"
    return None


def cut_short(place: str, bars: Bars) -> str | None:
    if place == "top_mesh" and (bars.continuing < 1 or bars.stated("curtail_mm") or bars.stated("reach_mm")):
        return (
            "these bars must cover the whole panel, so they have no reach or cut-off. Give top bars that stop as those "
            "of an edge, such as top_short"
        )
    return None


def across(place: str) -> str | None:
    """The same face's bars in the other direction of a two-way or flat slab."""
    layer, _, way = place.rpartition("_")
    return f"{layer}_{_OTHER_WAY[way]}" if way in _OTHER_WAY else None


def spread_both_ways(places: Model, place: str, other: str, bars: Bars) -> Iterator[Fault]:
    """Give the other direction the bars whose callout says "both ways"."""
    there: Stated = places.__dict__[other]
    if there is None:
        places._settle(other, replace(bars, wording=bars.wording._replace(both_ways=False)))
    elif not isinstance(there, Bars) or there.sets != bars.sets:
        yield Fault(f"bars.{place}", f'the callout says "both ways", but bars.{other} gives other bars: keep one')
