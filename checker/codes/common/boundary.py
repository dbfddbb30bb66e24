"""One edge or support of a slab, as its design or its floor gives it."""

from collections.abc import Sequence
from dataclasses import dataclass

from checker.codes.analysis import Analysis
from checker.codes.common.layers import Layer, Source
from checker.codes.common.top_layer import combine
from checker.engine.unknown import Facts, Value
from checker.model.locations import Location
from checker.model.slab import SuspendedSlab


@dataclass(slots=True)
class Boundary:
    location: Location
    continuous: bool
    width: Value
    tops: Sequence[Source] | None = None
    """All the bars over it, from a floor. If None, only the slab's own are known; if empty, none is wanted."""
    outer: Value = 0.0
    """The thickness of any layer above those bars."""
    weaker: Facts | None = None
    """The same section in the next panel, where that has the lesser capacity."""
    crank: str | None = None
    """The length that places the bottom bars' lower bend, where that is not the one for this kind of edge."""
    combined: Layer | None = None
    """`tops` as one layer, where the floor has that already."""

    def top_layer(self, sheet: Analysis, slab: SuspendedSlab) -> Layer | None:
        """Of the bars that a floor gives."""
        if self.combined and not sheet.shown:
            return self.combined
        return combine(sheet, slab, self.tops, self.location, outer=self.outer) if self.tops else None


def place_top(sheet: Analysis, location: Location, roles: tuple[str, ...], facts: Facts, weaker: Facts | None) -> None:
    """Top bars that carry a moment. Their strength is that of the weaker side of the support."""
    if weaker:
        sheet.place(location, ("section",), weaker, Mu=facts["Mu"])
        roles = tuple([role for role in roles if role != "section"])
    sheet.place(location, roles, facts)
