"""The beams that a slab is cast with."""

from collections.abc import Iterator

from checker.errors import Fault
from checker.model.base import Model
from checker.model.edges import Axis
from checker.model.fields import Size


class Beam(Model):
    width: Size
    depth: Size


class Beams(Model):
    """One size (`width`, `depth`), or one for the beams that run along `x` and one for those along `y`."""

    width: Size | None = None
    depth: Size | None = None
    x: Beam | None = None
    y: Beam | None = None

    def along(self, axis: Axis) -> Beam:
        own: Beam | None = getattr(self, axis)
        return own or Beam.model_construct(width=self.width, depth=self.depth)

    def faults(self, thickness: float) -> Iterator[Fault]:
        if {name for name, value in self if value} not in ({"width", "depth"}, {"x", "y"}):
            yield Fault("beam_mm", 'give "width" and "depth", or both "x" and "y" with a width and a depth in each')
            return
        depths = {"depth": self.depth, "x.depth": self.x and self.x.depth, "y.depth": self.y and self.y.depth}
        for name, depth in depths.items():
            if depth and depth <= thickness:
                message = f"the beam must be deeper than the slab ({thickness:g} mm): give its overall depth"
                yield Fault(f"beam_mm.{name}", message)
