"""What stands on a slab, and what is cut from it. Positions are in mm, in the axes of the slab or of its floor."""

from collections.abc import Iterator
from math import dist
from typing import Annotated, Literal

from checker.errors import Fault
from checker.limits import MAX_LIST_ITEMS
from checker.model.base import Model
from checker.model.detailing import Detailing, Trim
from checker.model.fields import AreaLoad, FreeText, Rectangle
from checker.model.locations import Location, numbered
from checker.model.rects import XY, Rect
from checker.model.values import Number, Several, Word

Material = Literal[
    "brick", "engineering_brick", "concrete_block", "aac_block", "stone", "plain_concrete", "reinforced_concrete"
]
MATERIAL = Word(
    Material,
    dict.fromkeys(("brick masonry", "brickwork", "common brick", "clay brick", "burnt clay brick"), "brick")
    | dict.fromkeys(("solid concrete block", "solid block"), "concrete_block")
    | dict.fromkeys(("aac", "aerated concrete"), "aac_block")
    | dict.fromkeys(("rcc", "concrete"), "reinforced_concrete")
    | {"stone masonry": "stone", "pcc": "plain_concrete"},
)

NotchEdge = Literal["continuous", "discontinuous", "free"]

SHORTEST_MM = 25.0
"""Of a wall, or of a side of a patch or a notch. Anything shorter was probably given in metres."""

Coordinate = Annotated[float, Number("mm", -1e10, 1e10)]
Extent = Annotated[tuple[Coordinate, ...], Several(2)]
LineLoadValue = Annotated[float, Number("kN/m", 0, 1000)]
Force = Annotated[float, Number("kN", 0, 5000)]


class Point(Model):
    x: Coordinate
    y: Coordinate

    @property
    def xy(self) -> XY:
        return self.x, self.y

    @classmethod
    def at(cls, xy: XY) -> "Point":
        return cls.model_construct(x=xy[0], y=xy[1])


class Item(Model):
    """One entry of a list of loads or voids."""

    name: FreeText | None = None

    @property
    def rect(self) -> Rect:
        """The least rectangle that holds its position. A wall is a line, and a point load a point."""
        raise NotImplementedError

    def faults(self) -> Iterator[Fault]:
        """What is wrong with it, wherever it stands."""
        yield from ()


class Wall(Item):
    from_mm: Point
    to_mm: Point
    dead_kn_m: LineLoadValue | None = None
    imposed_kn_m: LineLoadValue | None = None
    thickness_mm: Annotated[float, Number("mm", 10, 2000)] | None = None
    height_mm: Annotated[float, Number("mm", 50, 30_000)] | None = None
    material: Annotated[Material, MATERIAL] | None = None
    unit_weight_kn_m3: Annotated[float, Number("kN/m³", 0.5, 100)] | None = None
    plaster_mm: Annotated[float, Number("mm", 2, 200, or_zero=True)] | None = None

    @property
    def rect(self) -> Rect:
        return Rect.around(self.from_mm.xy, self.to_mm.xy)

    @property
    def length(self) -> float:
        return dist(self.from_mm.xy, self.to_mm.xy)

    def faults(self) -> Iterator[Fault]:
        if self.length < SHORTEST_MM:
            yield Fault("to_mm", f"the wall is only {self.length:.4g} mm long: give its two ends, in mm")
        weighed = [key for key in ("height_mm", "material", "unit_weight_kn_m3", "plaster_mm") if getattr(self, key)]
        if self.dead_kn_m is not None:
            if weighed:
                yield Fault(weighed[0], "dead_kn_m is given too, and the two could disagree: keep one")
        elif not weighed and not self.thickness_mm:
            if self.imposed_kn_m is None:
                yield Fault("dead_kn_m", "missing: give the wall's weight, or its thickness_mm, height_mm and material")
        else:
            for key in ("thickness_mm", "height_mm"):
                if getattr(self, key) is None:
                    yield Fault(key, "missing: the wall's weight needs it, unless you give dead_kn_m")
            if self.material and self.unit_weight_kn_m3:
                yield Fault("material", "unit_weight_kn_m3 is given too, and the two could disagree: keep one")
            elif not self.material and not self.unit_weight_kn_m3:
                yield Fault("material", f"missing: give unit_weight_kn_m3, or one of {', '.join(MATERIAL.options)}")


class ConcentratedLoad(Item):
    at_mm: Point
    dead_kn: Force | None = None
    imposed_kn: Force | None = None
    plate_mm: Rectangle | None = None

    @property
    def rect(self) -> Rect:
        return Rect.around(self.at_mm.xy)

    @property
    def contact(self) -> Rect:
        """Its plate, or the point itself."""
        return _centred(self.at_mm, self.plate_mm) if self.plate_mm else self.rect

    def faults(self) -> Iterator[Fault]:
        if self.dead_kn is None and self.imposed_kn is None:
            yield Fault("dead_kn", "missing: give dead_kn, imposed_kn or both")


class Area(Item):
    x_mm: Extent
    y_mm: Extent

    @property
    def rect(self) -> Rect:
        return Rect.around(*zip(self.x_mm, self.y_mm, strict=True))

    def faults(self) -> Iterator[Fault]:
        for key, extent in (("x_mm", self.x_mm), ("y_mm", self.y_mm)):
            if len(extent) != 2:
                yield Fault(key, "give where it starts and where it ends, as in [1000, 2200]")
            elif (size := abs(extent[1] - extent[0])) < SHORTEST_MM:
                yield Fault(key, f"is only {size:.4g} mm wide: give where it starts and where it ends, in mm")


class PatchLoad(Area):
    dead_kn_m2: AreaLoad | None = None
    imposed_kn_m2: AreaLoad | None = None

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.dead_kn_m2 is None and self.imposed_kn_m2 is None:
            yield Fault("dead_kn_m2", "missing: give dead_kn_m2, imposed_kn_m2 or both")


class Notch(Area):
    edge: Annotated[NotchEdge, Word(NotchEdge)]


class Opening(Item):
    size_mm: Rectangle
    centre_mm: Point
    trim: Trim | None = None

    @property
    def rect(self) -> Rect:
        return _centred(self.centre_mm, self.size_mm)

    def trimmed(self, detailing: Detailing | None) -> Trim:
        """Its own trimming bars, and the typical ones in a face where it gives none."""
        own, typical = (each or Trim.model_construct() for each in (self.trim, detailing and detailing.trim))
        return Trim.model_construct(bottom=own.bottom or typical.bottom, top=own.top or typical.top)


class Loading(Model):
    """The lists that a suspended slab, or a whole floor, may give."""

    walls: Annotated[tuple[Wall, ...], Several(MAX_LIST_ITEMS)] = ()
    point_loads: Annotated[tuple[ConcentratedLoad, ...], Several(MAX_LIST_ITEMS)] = ()
    patch_loads: Annotated[tuple[PatchLoad, ...], Several(MAX_LIST_ITEMS)] = ()
    openings: Annotated[tuple[Opening, ...], Several(MAX_LIST_ITEMS)] = ()

    @property
    def has_loads(self) -> bool:
        return bool(self.walls or self.point_loads or self.patch_loads)


NOUNS = {
    "walls": "wall",
    "point_loads": "point load",
    "patch_loads": "patch load",
    "openings": "opening",
    "notches": "notch",
}


def item_at(key: str, index: int) -> Location:
    """Such as "opening 1", for the first of `openings`."""
    return numbered(NOUNS[key], index + 1)


def _centred(centre: Point, size: Rectangle) -> Rect:
    return Rect((centre.x - size.x / 2, centre.x + size.x / 2), (centre.y - size.y / 2, centre.y + size.y / 2))
