"""The actions in a panel, whichever method found them."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from checker.codes.common.actions import Actions, Moments
from checker.codes.common.two_way.panel import Direction, Edge

if TYPE_CHECKING:
    from checker.codes.common.plates.part import PlatePart


@dataclass(slots=True)
class PanelActions(Actions):
    relief: Moments = field(default_factory=dict)
    """The hogging at each edge that is sure to act when the span sags most. An edge that is not listed has none."""
    least_sagging: Moments = field(default_factory=dict)
    """The mid-span moment, by each edge whose own a neighbour has raised. It is negative where the whole span hogs."""
    one_way: bool = False
    """Whether the short span was taken to carry all of the load."""
    has_strips: bool = False
    """Whether the method divides the panel into middle and edge strips, and asks for torsion steel at its corners."""
    plate: "PlatePart | None" = None
    plain: "PanelActions | None" = None
    """Those of the same panel with no walls or openings, where an elastic plate may not go below them."""
    restraint_lost: bool = False
    """Whether a continuous edge carries less than the panel's own analysis gave it."""

    @property
    def elastic(self) -> bool:
        """Whether a plate carries all the loads."""
        return self.plate is not None and self.plate.route.elastic

    def shear(self, direction: Direction, edge: Edge) -> float:
        return self.shears[direction.mid, edge.location]

    def hogs(self, edge: Edge) -> bool:
        """Whether its top bars are main bars."""
        return edge.continuous or bool(self.moments[edge.location])
