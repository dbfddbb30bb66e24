"""Moments and shears as a value: a method of analysis supplies them, and the places are laid out from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Self

from checker.codes.analysis import Analysis
from checker.codes.common.basis import design_moment
from checker.model.locations import Location
from checker.model.slab import SuspendedSlab

Moments = Mapping[Location, float]
Shears = Mapping[tuple[Location, Location], float]


@dataclass(slots=True)
class Actions:
    """Factored magnitudes for a metre of width. Every section has an entry, even if it is zero."""

    moments: Moments
    """Sagging in a span, and hogging at a support."""
    shears: Shears
    """At a support point, by the span and then the support."""

    def amended(self, moments: Moments | None = None, shears: Shears | None = None) -> Self:
        """A copy with some of the values replaced."""
        return replace(self, moments={**self.moments, **(moments or {})}, shears={**self.shears, **(shears or {})})

    def with_given_moments(self, sheet: Analysis, slab: SuspendedSlab, sections: Iterable[Location]) -> Self:
        """The engineer's own moments in place of these. A given shear is at the section checked, so it comes later."""
        if not slab.actions:
            return self
        return self.amended({at: float(design_moment(sheet, slab, at, self.moments[at])) for at in sections})
