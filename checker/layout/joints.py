"""Whether two panels that face each other are joined."""

from enum import Enum

from checker.model.edges import OPPOSITE, Side
from checker.model.panels import OneWayPanel, PanelSlab

GREATEST_STEP = 30.0
"""Top bars can cross a difference of level this great, in mm."""
NARROWEST_SUPPORT = 25.0


class Joint(Enum):
    """Each value says it in words, of the panel across the gap."""

    JOINED = "is joined"
    OVERHANG = "is a cantilever from this panel"
    BACK_SPAN = "holds this cantilever"
    RESTS = "carries this edge"
    CARRIES = "rests on this edge, and its reaction is a line load here"
    INVALID = "is not joined, because it has an input error"
    STAIR = "is not joined, because a stair gives no continuity"
    OTHER_STANDARD = "is not joined, because it is checked under another standard"
    STEP = f"is not joined, because the tops differ by more than {GREATEST_STEP:g} mm"
    FREE = "is not joined, because one of the two edges is free"
    CANTILEVERS = "is not joined, because both panels are cantilevers"
    ALONGSIDE = "is not joined, because neither panel spans towards the other"
    NO_TOP_BARS = "is not joined, because no top bars cross the support"
    RELEASED = "is taken as not joined"


CROSSED = (Joint.JOINED, Joint.OVERHANG, Joint.BACK_SPAN)


def joint(own: PanelSlab, side: Side, other: PanelSlab | None) -> Joint:
    if other is None:
        return Joint.INVALID
    if _is_stair(own) or _is_stair(other):
        return Joint.STAIR
    facing = OPPOSITE[side]
    here, there = own.edges.at(side), other.edges.at(facing)
    if (here == "on_slab") != (there == "on_slab"):
        return Joint.RESTS if here == "on_slab" else Joint.CARRIES
    if own.standard is not other.standard:
        return Joint.OTHER_STANDARD
    if abs(level(own) - level(other)) > GREATEST_STEP:
        return Joint.STEP
    if here in ("free", "on_slab") or there == "free":
        return Joint.FREE
    if is_cantilever(own):
        return Joint.CANTILEVERS if is_cantilever(other) else Joint.BACK_SPAN
    if is_cantilever(other):
        return Joint.OVERHANG
    if _may_give_top_bars(own, side) or _may_give_top_bars(other, facing):
        return Joint.JOINED
    return Joint.NO_TOP_BARS if own.places_across(side) or other.places_across(facing) else Joint.ALONGSIDE


def _is_stair(slab: PanelSlab) -> bool:
    return isinstance(slab, OneWayPanel) and bool(slab.riser_mm or not slab.joins)


def is_cantilever(slab: PanelSlab) -> bool:
    return isinstance(slab, OneWayPanel) and slab.support == "cantilever"


def level(slab: PanelSlab) -> float:
    return (slab.raised_mm or 0) - (slab.sunk_mm or 0)


def _may_give_top_bars(slab: PanelSlab, side: Side) -> bool:
    """Top bars that are not stated may be there."""
    if (places := slab.places_across(side)) is None:
        return False
    bottom, top = getattr(slab.bars, places[0]), getattr(slab.bars, places[1])
    return top is None or bool(top.sets) or bool(bottom and bottom.bent)
