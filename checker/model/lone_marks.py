"""A mark with no plan: a thickness and bars, with no span and no edges."""

from checker.model.slab import SuspendedSlab

SPAN = "clear_span_mm"
PLACED_ON_A_SLAB = (
    "line_loads",
    "point_loads",
    "patch_loads",
    "walls",
    "openings",
    "notches",
    "carries",
    "overhang_mm",
)
"""Fields whose positions mean nothing until the span is known."""


class LoneMark(SuspendedSlab):
    """Holds only what the mark states: a field that it lacks is None, even one that a slab must have."""

    _trial: SuspendedSlab
    _lacks: tuple[str, ...]
    _kind: str

    @property
    def trial(self) -> SuspendedSlab:
        """A whole slab, with a stand-in for each field that the mark lacks. No result may rest on a stand-in."""
        return self._trial

    @property
    def lacks(self) -> tuple[str, ...]:
        """The materials, sizes and loads that are not stated."""
        return self._lacks

    @property
    def description(self) -> tuple[str, ...]:
        return (self._kind, "mark with no plan")
