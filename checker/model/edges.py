"""The four edges of a rectangular panel, named as on a plan: west and east are the least and the greatest x."""

from typing import Annotated, Literal

from checker.model.base import Model
from checker.model.values import Whole, Word

Axis = Literal["x", "y"]
Side = Literal["west", "east", "south", "north"]
Condition = Literal["continuous", "discontinuous", "free", "on_slab"]
Corners = Literal["held_down", "free"]

SIDES: tuple[Side, ...] = ("west", "east", "south", "north")
ENDS: dict[Axis, tuple[Side, Side]] = {"x": ("west", "east"), "y": ("south", "north")}
"""The edges on which a span along each axis ends."""
ACROSS: dict[Side, Axis] = {side: axis for axis, sides in ENDS.items() for side in sides}
OPPOSITE: dict[Side, Side] = {"west": "east", "east": "west", "south": "north", "north": "south"}
OTHER: dict[Axis, Axis] = {"x": "y", "y": "x"}

AXIS = Word(Axis)
CONDITION = Word(Condition, {"cont": "continuous", "discont": "discontinuous"})
CORNERS = Word(Corners, {"restrained": "held_down", "free to lift": "free"})
EDGE_COUNT = Whole(0, 2)
_Stated = Annotated[Condition, CONDITION] | None


class Edges(Model):
    west: _Stated = None
    east: _Stated = None
    south: _Stated = None
    north: _Stated = None

    def at(self, side: Side) -> Condition | None:
        condition: Condition | None = getattr(self, side)
        return condition
