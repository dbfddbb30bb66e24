"""Where on a slab something is checked. The words are public, and are only ever written here: nothing parses them."""

from __future__ import annotations

from functools import lru_cache
from typing import Any


class Location(str):
    """The words that a report prints, with what they mean beside them. Two are equal if their words are."""

    within: Location | None = None
    """The broader location that this is a part of."""
    beyond: Location | None = None
    """The design section whose bars this follows, to where some of them stop."""
    span: int | None = None
    support: int | None = None
    """Spans and supports count from 1."""
    direction: str | None = None
    """x or y in a flat slab; short or long in a two-way panel."""
    edge: str | None = None
    """west, east, south or north, where a panel's edges are named."""
    strip_name: str | None = None
    sags: bool = False
    distance_out: float | None = None
    """From the face of a cantilever's root, in mm."""

    def at(self, detail: str, **meaning: Any) -> Location:
        """A narrower location, such as "span 1, top". It keeps this one's span, support, direction and strip."""
        return self.narrowed(f"{self}, {detail}", **meaning)

    def narrowed(self, words: str, **meaning: Any) -> Location:
        location = Location(words)
        location.__dict__ = {**self.__dict__, "within": self, "sags": False, **meaning}
        return location


def _location(words: str, **meaning: Any) -> Location:
    location = Location(words)
    location.__dict__.update(meaning)
    return location


# Every slab of a run names the same few locations, so each is made once.
_shared = lru_cache(maxsize=4096)

SLAB = Location("slab")
DISTRIBUTION = Location("distribution")
EDGE_STRIP = Location("edge strip")
CORNER = Location("corner")
LONGER_SPAN = Location("longer span")
OPENINGS = Location("openings")
HEAD = Location("head")
MESH = Location("mesh")
FIELD_TOP = Location("field").at("top")


@_shared
def span_at(number: int) -> Location:
    return _location(f"span {number}", span=number, sags=True)


@_shared
def support_at(number: int) -> Location:
    return _location(f"support {number}", support=number)


@_shared
def top_of(span: Location) -> Location:
    return span.at("top")


@_shared
def near(span: Location, support: Location) -> Location:
    """The bottom bars of a span, towards one of its supports."""
    return span.at(f"near {support}", support=support.support, beyond=span)


@_shared
def into(support: Location, span: Location) -> Location:
    """The top bars of a support, on one side of it."""
    return support.at(f"into {span}", span=span.span, beyond=support)


@_shared
def overhang_at(support: Location) -> Location:
    return support.at("overhang")


ROOT = support_at(1)


def root_cut_off(root: Location) -> Location:
    return root.at("cut-off", beyond=root)


def out_from_root(root: Location, distance: float) -> Location:
    return root.at(f"{distance:.0f} mm out", distance_out=float(round(distance)))


@_shared
def panel_section(direction: str, part: str) -> Location:
    """Such as "short span, mid"."""
    return _location(f"{direction} span, {part}", direction=direction, sags=part == "mid")


@_shared
def edge_at(name: str, support: int | None = None) -> Location:
    """Such as "west edge". At the end of a one-way panel it is a support too."""
    return _location(f"{name} edge", edge=name, support=support)


@_shared
def one_way_mid(direction: str) -> Location:
    """The mid-span of a two-way panel that is too long to span both ways."""
    return _location(panel_section(direction, "mid"), direction=direction, span=1, sags=True)


@_shared
def plate_mid(direction: str) -> Location:
    """The mid-spans of a one-way panel that is analysed as a plate."""
    return _location(span_at(1) if direction == "short" else DISTRIBUTION, direction=direction, sags=True)


@_shared
def strip_of(axis: str, strip: str) -> Location:
    return _location(f"{axis} {strip} strip", direction=axis, strip_name=strip)


@_shared
def strip_section(axis: str, strip: str, part: str) -> Location:
    """Such as "x column strip, mid"."""
    return strip_of(axis, strip).at(part, sags=part == "mid")


def strip_top(mid: Location) -> Location:
    return mid.narrowed(f"{mid} top")


def strip_cut_off(section: Location) -> Location:
    return section.narrowed(f"{section} cut-off", beyond=section)


@_shared
def at_column(position: str, around: str = "column") -> Location:
    """Such as "edge column", or "edge drop"."""
    return Location(f"{position} {around}")


def numbered(noun: str, number: int) -> Location:
    """Such as "opening 1"."""
    return Location(f"{noun} {number}")


def ground_load(number: int) -> Location:
    return numbered("load", number)


@_shared
def landing_at(end: str) -> Location:
    """Such as "upper landing"."""
    return _location(f"{end} landing", sags=True)


@_shared
def kink_at(end: str) -> Location:
    """Where a flight meets that landing."""
    return Location(f"{end} kink")
