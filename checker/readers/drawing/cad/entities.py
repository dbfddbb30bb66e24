"""What a drawing holds, whichever format it was saved in."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

XY = tuple[float, float]
Box = tuple[float, float, float, float]
"""Least x, least y, greatest x, greatest y."""


class Affine(NamedTuple):
    """x' = xx x + xy y + x0, and y' = yx x + yy y + y0."""

    xx: float = 1.0
    xy: float = 0.0
    yx: float = 0.0
    yy: float = 1.0
    x0: float = 0.0
    y0: float = 0.0

    @classmethod
    def of(cls, at: XY = (0.0, 0.0), degrees: float = 0.0, x_scale: float = 1.0, y_scale: float = 1.0) -> "Affine":
        """Scale, then turn, then move."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return cls(cos * x_scale, -sin * y_scale, sin * x_scale, cos * y_scale, at[0], at[1])

    def __call__(self, point: XY) -> XY:
        xx, xy, yx, yy, x0, y0 = self
        return xx * point[0] + xy * point[1] + x0, yx * point[0] + yy * point[1] + y0

    def each(self, points: tuple[XY, ...]) -> tuple[XY, ...]:
        xx, xy, yx, yy, x0, y0 = self
        return tuple([(xx * x + xy * y + x0, yx * x + yy * y + y0) for x, y in points])

    def after(self, first: "Affine") -> "Affine":
        xx, xy, yx, yy, _, _ = self
        columns = (xx * first.xx + xy * first.yx, xx * first.xy + xy * first.yy)
        return Affine(*columns, yx * first.xx + yy * first.yx, yx * first.xy + yy * first.yy, *self(first[4:]))

    def inverse(self) -> "Affine":
        xx, xy, yx, yy, x0, y0 = self
        area = xx * yy - xy * yx
        return Affine(yy / area, -xy / area, -yx / area, xx / area).after(Affine(x0=-x0, y0=-y0))

    def along(self, degrees: float) -> tuple[float, float]:
        """What becomes of a direction, and of a unit of length along it."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        x, y = self.xx * cos + self.xy * sin, self.yx * cos + self.yy * sin
        return math.degrees(math.atan2(y, x)), math.hypot(x, y)


class Stroke(NamedTuple):
    """A line, a polyline or a curve. A closed one ends on its first point."""

    layer: str
    points: tuple[XY, ...]
    curved: bool = False
    width: float = 0.0

    def moved(self, move: Affine, layer: str) -> "Stroke":
        return Stroke(layer, move.each(self.points), self.curved, self.width and self.width * move.along(0)[1])


class Leader(NamedTuple):
    """From the thing pointed at, to the note."""

    layer: str
    points: tuple[XY, ...]

    def moved(self, move: Affine, layer: str) -> "Leader":
        return Leader(layer, move.each(self.points))


class Fill(NamedTuple):
    """A hatch or a solid. `pattern` is empty for a solid; a ring inside another is a hole."""

    layer: str
    rings: tuple[tuple[XY, ...], ...]
    pattern: str = ""

    def moved(self, move: Affine, layer: str) -> "Fill":
        return Fill(layer, tuple(map(move.each, self.rings)), self.pattern)


class Text(NamedTuple):
    """One line of text, by its centre. Its width is an estimate, since fonts do not travel with a drawing."""

    layer: str
    words: str
    at: XY
    height: float
    width: float
    degrees: float = 0.0
    align: float = 0.5
    """Where along it the text is pinned, from 0 at its start to 1 at its end."""

    def point(self, share: float) -> XY:
        """From 0 at its start to 1 at its end."""
        along, angle = (share - 0.5) * self.width, math.radians(self.degrees)
        return self.at[0] + along * math.cos(angle), self.at[1] + along * math.sin(angle)

    @property
    def sure(self) -> XY:
        """A point that it covers, however wrong its width is."""
        inset = min(0.5, 1.2 * self.height / self.width) if self.width > 0 else 0.5
        return self.point(min(max(self.align, inset), 1 - inset))

    def moved(self, move: Affine, layer: str) -> "Text":
        (degrees, along), (_, across) = move.along(self.degrees), move.along(self.degrees + 90)
        return Text(layer, self.words, move(self.at), self.height * across, self.width * along, degrees, self.align)


class Dimension(NamedTuple):
    """`ends` lie on the dimension line's direction, so that the distance between them is what it measures."""

    layer: str
    ends: tuple[XY, ...]
    words: str

    def moved(self, move: Affine, layer: str) -> "Dimension":
        return Dimension(layer, move.each(self.ends), self.words)


class Insert(NamedTuple):
    """A block, placed once or as an array. `steps` are from one column, and one row, to the next."""

    layer: str
    block: str
    move: Affine
    counts: tuple[int, int] = (1, 1)
    steps: tuple[XY, XY] = ((0.0, 0.0), (0.0, 0.0))


Entity = Stroke | Leader | Fill | Text | Dimension | Insert


def points_of(entity: Entity) -> tuple[XY, ...]:
    if isinstance(entity, Stroke | Leader):
        return entity.points
    if isinstance(entity, Fill):
        return tuple(point for ring in entity.rings for point in ring)
    if isinstance(entity, Text):
        return entity.at, (entity.height, entity.width)
    return entity.ends if isinstance(entity, Dimension) else ()


def box_round(points: Iterable[XY], margin: float = 0.0) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def is_in(point: XY, box: Box) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


@dataclass
class Block:
    base: XY = (0.0, 0.0)
    entities: list[Entity] = field(default_factory=list)
    external: bool = False
    """Its contents are in another file."""


@dataclass
class CadFile:
    model: Block = field(default_factory=Block)
    blocks: dict[str, Block] = field(default_factory=dict)
    apart: list[Block] = field(default_factory=list)
    """What has coordinates of its own, and may hold a schedule: paper layouts, and tables."""
    hidden: set[str] = field(default_factory=set)
    """Layers that are off, frozen or not plotted."""
    units: int = 0
    """As declared, by the code of $INSUNITS."""
    unread: Counter[str] = field(default_factory=Counter)
    """How many there are of each kind of object that could not be read."""


@dataclass
class Space:
    """Entities with their blocks taken apart, in one system of coordinates."""

    strokes: list[Stroke] = field(default_factory=list)
    leaders: list[Leader] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    def moved(self, move: Affine) -> "Space":
        return Space(
            [each.moved(move, each.layer) for each in self.strokes],
            [each.moved(move, each.layer) for each in self.leaders],
            [each.moved(move, each.layer) for each in self.fills],
            [each.moved(move, each.layer) for each in self.texts],
            [each.moved(move, each.layer) for each in self.dimensions],
        )
