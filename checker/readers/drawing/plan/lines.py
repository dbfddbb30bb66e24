"""Straight pieces of line, held in arrays so that thousands can be searched at once."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from checker.readers.drawing.cad.entities import Affine, Stroke
from checker.readers.drawing.crowding import refuse_close

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Shapes = NDArray[Any]

NARROWEST_SUPPORT = 90.0
WIDEST_SUPPORT = 660.0
"""Two lines further apart than this need other evidence that they are one support."""
PARALLEL_DEGREES = 1.5
_AT_ONCE = 2_000
"""Rays, so that the lines which they meet take little memory."""


class Hits(NamedTuple):
    ray: Indices
    line: Indices
    distance: Floats


class Lines:
    """`xy` has a row for each piece: the x and y of its start, then of its end."""

    def __init__(self, xy: Floats, layers: NDArray[Any], curved: Mask) -> None:
        self.xy, self.layers, self.curved = xy, layers, curved
        self.starts, self.ends = xy[:, :2], xy[:, 2:]
        self.middles = (self.starts + self.ends) / 2
        self.lengths: Floats = np.hypot(*(self.ends - self.starts).T)
        self.units: Floats = (self.ends - self.starts) / self.lengths[:, None]
        self.normals: Floats = self.units[:, ::-1] * (-1, 1)
        self.degrees: Floats = np.degrees(np.arctan2(self.units[:, 1], self.units[:, 0])) % 180

    @classmethod
    def of(cls, strokes: Iterable[Stroke]) -> "Lines":
        """A piece that is drawn twice on one layer is kept once."""
        pieces = {
            (stroke.layer, *(round(each) for point in sorted(ends) for each in point)): (ends, stroke)
            for stroke in strokes
            for ends in pairwise(stroke.points)
            if abs(ends[0][0] - ends[1][0]) + abs(ends[0][1] - ends[1][1]) > 2
        }.values()
        xy = np.array([ends for ends, _ in pieces], dtype=float).reshape(-1, 4)
        layers = np.array([stroke.layer for _, stroke in pieces], dtype=object)
        return cls(xy, layers, np.array([stroke.curved for _, stroke in pieces], dtype=bool))

    @classmethod
    def plain(cls, xy: Floats) -> "Lines":
        """Straight, and on no layer."""
        return cls(xy, np.full(len(xy), "", dtype=object), np.zeros(len(xy), dtype=bool))

    def __len__(self) -> int:
        return len(self.xy)

    def __getitem__(self, which: Mask | Indices) -> "Lines":
        return Lines(self.xy[which], self.layers[which], self.curved[which])

    def moved(self, move: Affine) -> "Lines":
        points = self.xy.reshape(-1, 2) @ np.array([[move.xx, move.yx], [move.xy, move.yy]]) + (move.x0, move.y0)
        return Lines(points.reshape(-1, 4), self.layers, self.curved)

    def on(self, layers: Iterable[str]) -> Mask:
        names = {name.upper() for name in layers}
        spelt = {name for name in set(self.layers) if name.upper() in names}
        return np.fromiter(map(spelt.__contains__, self.layers), bool, len(self))

    def neighbours(self, reach: float) -> int:
        """About how many pairs of them lie this close together, from a sample."""
        step = max(1, len(self) // 200)
        return int(self.tree.query(self.shapes[::step], "dwithin", reach).shape[1]) * step

    def boxes(self, margin: float) -> Floats:
        return np.hstack([np.minimum(self.starts, self.ends) - margin, np.maximum(self.starts, self.ends) + margin])

    @cached_property
    def shapes(self) -> Shapes:
        return segments(self.starts, self.ends)

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    def meeting(self, area: BaseGeometry) -> Indices:
        return np.sort(self.tree.query(area, predicate="intersects"))

    def near(self, spots: Sequence[Sequence[float]], reach: float) -> Indices:
        """Those within about that distance of any of the spots. Each is tested once, however many it is near."""
        return self.meeting(shapely.union_all(shapely.buffer(points(spots), reach, quad_segs=4)))

    def hits(self, origins: Floats, ways: Floats, reach: float) -> Hits:
        """Every line that each ray crosses. `ways` are unit vectors."""
        ray, line = self.tree.query(segments(origins, origins + ways * reach))
        offset, way, unit = self.starts[line] - origins[ray], ways[ray], self.units[line]
        sine = cross(way, unit)
        sine[np.abs(sine) < 1e-9] = np.nan
        distance, along = cross(offset, unit) / sine, cross(offset, way) / sine
        found = (distance >= 0) & (distance <= reach) & (along >= -1) & (along <= self.lengths[line] + 1)
        return Hits(ray[found], line[found], distance[found])

    @cached_property
    def widths(self) -> Floats:
        """To the nearest line of its layer that runs beside it as a beam's other face would, or else infinity."""
        widths = np.full(len(self), np.inf)
        wanted = np.flatnonzero((self.lengths > 300) | self.curved)
        for side, first in product((1, -1), range(0, len(wanted), _AT_ONCE)):
            long = wanted[first : first + _AT_ONCE]
            ray, line, distance = self.hits(self.middles[long], self.normals[long] * side, WIDEST_SUPPORT)
            own = long[ray]
            turn = apart(self.degrees[own], self.degrees[line])
            beside = (turn < np.where(self.curved[own], 12, PARALLEL_DEGREES)) & (distance > NARROWEST_SUPPORT)
            beside &= (self.layers[own] == self.layers[line]) & (
                self.lengths[line] > 0.2 * self.lengths[own].clip(0, 1500)
            )
            np.minimum.at(widths, own[beside], distance[beside])
        return widths

    def follow(self, axes: Sequence[float]) -> Mask:
        """Which lie along or across any of some directions."""
        found = np.zeros(len(self), dtype=bool)
        for axis in axes:
            found |= apart(self.degrees, axis, 90) < PARALLEL_DEGREES
        return found


def segments(starts: Floats, ends: Floats) -> Shapes:
    return np.asarray(shapely.linestrings(np.stack([starts, ends], axis=1)), dtype=object)


def points(xy: Sequence[Sequence[float]] | Floats) -> Shapes:
    return np.asarray(shapely.points(np.array(xy, dtype=float).reshape(-1, 2)), dtype=object)


def close_pairs(
    shapes: Sequence[BaseGeometry] | Shapes, reach: float | Sequence[float] = 0.0
) -> Iterable[tuple[int, int]]:
    """Each pair that are within a distance of one another, in both orders."""
    if not len(shapes):
        return []
    shapes = np.array(shapes, dtype=object)
    boxes = shapely.bounds(shapes) + np.reshape(reach, (-1, 1)) * (-0.5, -0.5, 0.5, 0.5)
    refuse_close("texts, cut-outs or panels", boxes[~shapely.is_empty(shapes)])
    one, other = shapely.STRtree(shapes).query(shapes, "dwithin", reach)
    return zip(map(int, one[one != other]), map(int, other[one != other]), strict=True)


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def apart(a: Floats | float, b: Floats | float, period: float = 180) -> Floats:
    """The angle between two directions, in degrees."""
    angles: Floats = np.abs((np.asarray(a) - b + period / 2) % period - period / 2)
    return angles


def main_axes(degrees: Floats, weights: Floats, least_share: float) -> list[float]:
    """The directions that most lines follow or cross, the commonest first, each between -45 and 45 degrees."""
    axes: list[float] = []
    left, total = weights.copy(), weights.sum()
    while left.any():
        bins = np.bincount(np.round(degrees * 2).astype(int) % 180, left, 180)
        rough = int(bins.argmax()) / 2
        own = (apart(degrees, rough, 90) < PARALLEL_DEGREES) & (left > 0)
        if axes and left[own].sum() < least_share * total:
            break
        # The median, so that a few lines drawn slightly askew do not turn the whole plan.
        turns = (degrees[own] - rough + 45) % 90 - 45
        order = turns.argsort()
        middle = turns[order][np.searchsorted(left[own][order].cumsum(), left[own].sum() / 2)]
        axis = 45 - (45 - rough - float(middle) + 1e-7) % 90 + 1e-7
        axes.append(0.0 if abs(axis) < 0.002 else round(axis, 7))
        left[own] = 0
    return axes
