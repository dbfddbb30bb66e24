"""The closed faces that a set of support lines makes, once its small gaps are closed."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from checker.readers.drawing.cad.entities import XY
from checker.readers.drawing.plan.lines import (
    NARROWEST_SUPPORT,
    WIDEST_SUPPORT,
    Floats,
    Indices,
    Lines,
    Mask,
    Shapes,
    apart,
    points,
    segments,
)
from checker.readers.drawing.plan.marks import Mark

SMALL_GAP = 60.0
SHORT_STOP = 130.0
"""A line may stop this far short of a wall, where the wall was thicker on the storey below."""
COLUMN_GAP = 700.0
"""Where beams stop at a column that is not drawn with them."""
NARROWEST_PANEL = 250.0
WIDEST_PANEL = 15_000.0
NO_FACE = -1


class Faces:
    """With `spare`, a line that stops short is also carried on as far as a column's width, except into those areas."""

    def __init__(self, lines: Lines, marks: Sequence[Mark], spare: Shapes | None = None) -> None:
        self.lines, self.marks = lines, marks
        self.shapes = _enclosed_by(lines.xy.tobytes()) if spare is None else _enclosed(lines, spare)
        self.tree = shapely.STRtree(self.shapes)
        # The text of a small panel's mark may lie on a beam, while its arrow is in the panel.
        by_text, by_arrow = self._panels_at([m.at for m in marks]), self._panels_at([m.arrow_at or m.at for m in marks])
        self.holders: Indices = np.where(by_text == NO_FACE, by_arrow, by_text)

    def at(self, spots: Shapes) -> Indices:
        found = np.full(len(spots), NO_FACE)
        spot, face = self.tree.query(spots, predicate="intersects")
        found[spot] = face
        return found

    @cached_property
    def marked(self) -> dict[int, list[Mark]]:
        found = defaultdict(list)
        for mark, face in zip(self.marks, self.holders, strict=True):
            if face != NO_FACE:
                inside = mark.arrow_at is None or shapely.intersects_xy(self.shapes[face], *mark.at)
                found[int(face)].append(mark if inside else mark._replace(at=mark.arrow_at or mark.at))
        return dict(found)

    @cached_property
    def merits(self) -> Floats:
        """For each mark, from 0 to 1: how like a panel its face is. A panel has one mark, and supports round it."""
        faces = list(self.marked)
        shapes = self.shapes[faces]
        owner, spots, normals = round_the_edge(shapes, 16)
        held = np.bincount(owner, np.isfinite(backing(self.lines, spots, normals)), len(faces)) / 16
        square = shapely.area(shapes) > 0.7 * shapely.area(shapely.oriented_envelope(shapes))
        shares = [max(1.0, _rivals(self.marked[face], self.shapes[face].area)) for face in faces]
        merit = dict(zip(faces, held * np.where(square, 1, 0.5) / shares, strict=True))
        return np.array([merit.get(face, 0) for face in self.holders], dtype=float)

    @property
    def sound(self) -> Mask:
        """The marks that have a face to themselves, with supports round most of it."""
        return self.merits > 0.55

    @property
    def areas(self) -> Floats:
        """Of each mark's face."""
        return np.append(shapely.area(self.shapes), 0.0)[self.holders]

    def _panels_at(self, spots: list[XY]) -> Indices:
        found = self.at(points(spots))
        unfit = [face for face in set(found) - {NO_FACE} if not may_be_a_panel(self.shapes[face])]
        return np.where(np.isin(found, unfit), NO_FACE, found)


def _enclosed(lines: Lines, spare: Shapes | None) -> Shapes:
    linework = np.concatenate([lines.shapes, *_bridges(lines, spare)])
    noded = shapely.union_all(shapely.multilinestrings(linework))
    shapes = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    return shapes[shapely.area(shapes) > 2_000]


@lru_cache(maxsize=2)
def _enclosed_by(xy: bytes) -> Shapes:
    """The same lines are closed several times while the support layers are chosen."""
    return _enclosed(Lines.plain(np.frombuffer(xy).reshape(-1, 4)), None)


def _rivals(marks: Sequence[Mark], area: float) -> float:
    """How many panels a face seems to hold. Marks with diagonals share one out between them."""
    diagonals = {mark.diagonal for mark in marks if mark.diagonal}
    claimed = sum(math.dist(*diagonal) ** 2 / 2 for diagonal in diagonals)
    return len({mark.at for mark in marks if not mark.diagonal}) + (
        2 if diagonals and claimed < 0.5 * area else bool(diagonals)
    )


def may_be_a_panel(shape: shapely.Polygon) -> bool:
    """Not a beam, nor the space between a plan and the sheet's border. A ledge may run all round a building."""
    if shape.interiors and shape.area < 0.6 * shapely.Polygon(shape.exterior).area:
        return len(shape.interiors) == 1 and 400 < breadth(shape) < 2500
    return NARROWEST_PANEL < breadth(shape) < WIDEST_PANEL


def breadth(shape: BaseGeometry) -> float:
    """The width of a rectangle with the same area and perimeter."""
    half = shape.length / 4
    return half - max(0.0, half * half - shape.area) ** 0.5 if half else 0.0


def round_the_edge(shapes: Shapes, count: int) -> tuple[Indices, Floats, Floats]:
    """Points at equal steps round each shape: whose they are, where, and which way is outward."""
    rings = shapely.get_exterior_ring(shapely.orient_polygons(shapes))
    owner = np.repeat(np.arange(len(rings)), count)
    along = np.tile((np.arange(count) + 0.37) / count, len(rings)) * shapely.length(rings)[owner]
    spots, ahead = (
        shapely.get_coordinates(shapely.line_interpolate_point(rings[owner], along + step)) for step in (0, 5)
    )
    ways = (ahead - spots) / np.maximum(np.hypot(*(ahead - spots).T), 1e-9)[:, None]
    return owner, spots, ways[:, ::-1] * (1, -1)


def backing(lines: Lines, spots: Floats, normals: Floats, reach: float = WIDEST_SUPPORT) -> Floats:
    """How far behind each point of a face its support's other line is. Infinity where a single line bounds it."""
    ray, line, distance = lines.hits(spots, normals, reach)
    facing = np.degrees(np.arctan2(normals[ray, 1], normals[ray, 0])) + 90
    behind = (distance > NARROWEST_SUPPORT) & (apart(lines.degrees[line], facing) < 12)
    widths = np.full(len(spots), np.inf)
    np.minimum.at(widths, ray[behind], distance[behind])
    # The first line behind may be the beam's centre line.
    twice = behind & (widths[ray] < 160) & (np.abs(distance - 2 * widths[ray]) < 5)
    widths[ray[twice]] = distance[twice]
    return widths


def _bridges(lines: Lines, spare: Shapes | None) -> list[Shapes]:
    tips, ways = np.concatenate([lines.starts, lines.ends]), np.concatenate([-lines.units, lines.units])
    spots = points(tips)
    tip, line = lines.tree.query(spots, predicate="dwithin", distance=SMALL_GAP)
    other = line != tip % max(len(lines), 1)
    tip, line = tip[other], line[other]
    gaps = shapely.distance(spots[tip], lines.shapes[line])
    loose = np.ones(len(tips), dtype=bool)
    loose[tip[gaps < 1]] = False
    # Every end passes a little through what it meets, so that rounding cannot part them.
    bridges = [segments(tips, tips + ways * np.where(loose, SHORT_STOP, 1.5)[:, None])]
    sideways = loose[tip] & (apart(lines.degrees[tip % max(len(lines), 1)], lines.degrees[line]) < 45)
    ends = shapely.get_coordinates(shapely.shortest_line(spots[tip[sideways]], lines.shapes[line[sideways]]))
    past = (ends[1::2] - ends[::2]) / gaps[sideways, None]
    bridges.append(segments(ends[::2] - past, ends[1::2] + past))
    if spare is not None:
        carried = segments(tips[loose], tips[loose] + ways[loose] * COLUMN_GAP)
        trespass = shapely.STRtree(shapely.buffer(spare, -5, join_style="mitre")).query(carried, "intersects")[0]
        bridges.append(np.delete(carried, trespass))
    return bridges
