"""A first look at the lines round the marks: which are signs, which are supports, and the faces that those make."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from checker.errors import Misread
from checker.readers.drawing.cad.entities import XY, Affine, Box, Fill, Space, Stroke, box_round
from checker.readers.drawing.crowding import MAX_LINES, refuse_close, refuse_heaped_areas, refuse_many, refuse_tangled
from checker.readers.drawing.index import Index, SpaceIndex
from checker.readers.drawing.plan.layers import BEAMS, choose_supports, closed, is_tangled
from checker.readers.drawing.plan.lines import NARROWEST_SUPPORT, WIDEST_SUPPORT, Lines, main_axes, points
from checker.readers.drawing.plan.marks import Mark
from checker.readers.drawing.plan.symbols import Cross, Symbols

_CLOSE = 250.0
_CELL = 12_000.0
_SMALL_CURVE = 1200.0


class Survey:
    """`scale` is the millimetres in a unit of the drawing. `supports` names their layers, if they are known."""

    def __init__(self, space: Space, marks: Sequence[Mark], scale: float, supports: Sequence[str] | None) -> None:
        self.scale = scale
        to_mm = Affine(xx=scale, yy=scale)
        marks = [mark.moved(to_mm) for mark in marks]
        self.space = space if scale == 1 else space.moved(to_mm)
        heads = [Stroke(fill.layer, fill.rings[0]) for fill in self.space.fills if _is_arrowhead(fill)]
        cells = _cells_round([mark.at for mark in marks])
        self.index = SpaceIndex(self.space)
        refuse_heaped_areas(near := self.index.within(*cells))
        strokes = _without_bubbles(_simplified(Index([*self.space.strokes, *heads], _box_of).meeting(*cells)), marks)
        refuse_many("lines", MAX_LINES, [stroke.layer for stroke in strokes for _ in stroke.points[1:]])
        lines = Lines.of(strokes)
        refuse_close("lines", lines.boxes(_CLOSE / 2), lines.layers)
        paired = np.isfinite(lines.widths) & (lines.lengths > 1200) & ~lines.curved
        telling = paired if paired.any() else ~lines.curved
        symbols = Symbols(lines, marks, main_axes(lines.degrees[telling], lines.lengths[telling], 0.02))
        self.marks, self.crosses, self.lines = symbols.marks, symbols.crosses, lines[~symbols.used]
        self.signs = lines[symbols.used]
        self.solids = [fill for fill in near.fills if not fill.pattern and not _is_arrowhead(fill)]
        filled = self._outlining()
        self.supports = list(choose_supports(self.lines, self.marks, filled) if supports is None else supports)
        chosen = self.lines[self.lines.on(self.supports)]
        if is_tangled(chosen):
            raise Misread(
                'has too many crossing lines on the layers named under "supports": name only beams and columns'
            )
        self.faces = closed(chosen, self.marks)
        lengths = {layer: chosen.lengths[chosen.layers == layer].sum() for layer in sorted(set(chosen.layers))}
        self.supports = sorted(lengths, key=lambda layer: -lengths[layer]) or self.supports
        """As the drawing spells them, with that of the beams first."""
        self.uprights = [layer for layer in self.supports[1:] if layer in filled and not BEAMS.search(layer)]
        """Those of them that hold columns and bearing walls."""

    @cached_property
    def cross_index(self) -> Index[Cross]:
        """By their centres."""
        return Index(self.crosses, lambda cross: cross.centre * 2)

    def _outlining(self) -> set[str]:
        """The layers that run round solid fills. Those are columns and walls."""
        corners = points([ring[0] for fill in self.solids for ring in fill.rings[:1] if ring])
        ends = shapely.STRtree(points(self.lines.starts)).query(corners, "dwithin", 5)[1]
        counts = Counter(self.lines.layers[ends])
        return {layer for layer, count in counts.items() if count > 1}


def area_of(fill: Fill) -> BaseGeometry:
    """Each ring turns what is inside it over, so that an island is left out."""
    area: BaseGeometry = shapely.Polygon()
    for ring in fill.rings[:200]:
        if len(ring) > 3:
            area = area.symmetric_difference(shapely.make_valid(shapely.Polygon(ring), method="structure").buffer(0))
    return area


def _is_arrowhead(fill: Fill) -> bool:
    corners = set(fill.rings[0]) if len(fill.rings) == 1 and not fill.pattern else set()
    return len(corners) == 3 and max(math.dist(fill.rings[0][0], corner) for corner in corners) < 500


def _faces_of(stroke: Stroke) -> list[Stroke]:
    """A beam may be one polyline, drawn as wide as the beam is."""
    body = shapely.LineString(stroke.points).buffer(stroke.width / 2, cap_style="flat", join_style="mitre")
    rings = shapely.get_rings(shapely.get_parts(body))
    return [Stroke(stroke.layer, tuple((x, y) for x, y in ring.coords), stroke.curved) for ring in rings]


def _without_bubbles(strokes: list[Stroke], marks: Sequence[Mark]) -> list[Stroke]:
    """A circle round a mark is no column or opening, whichever layer it is on."""
    circles = [at for at, each in enumerate(strokes) if each.curved and each.points[0] == each.points[-1]]
    boxes = np.array([box_round(strokes[at].points) for at in circles]).reshape(-1, 4)
    mark, circle = shapely.STRtree(shapely.box(*boxes.T)).query(points([mark.text.at for mark in marks]))
    heights = np.array([each.text.height for each in marks])
    snug = (boxes[:, 2:] - boxes[:, :2]).max(axis=1)[circle] < 6 * heights[mark]
    bubbles = {circles[at] for at in circle[snug]}
    return [stroke for at, stroke in enumerate(strokes) if at not in bubbles]


def _box_of(stroke: Stroke) -> Box:
    return box_round(stroke.points)


def _cells_round(spots: Sequence[XY]) -> list[Box]:
    own = {(x // _CELL, y // _CELL) for x, y in spots}
    cells = {(x + dx, y + dy) for x, y in own for dx, dy in product((-1, 0, 1), repeat=2)}
    return [(x * _CELL, y * _CELL, (x + 1) * _CELL, (y + 1) * _CELL) for x, y in cells]


def _is_wide(stroke: Stroke) -> bool:
    return NARROWEST_SUPPORT < stroke.width < WIDEST_SUPPORT and _size(stroke) > 2 * stroke.width


def _size(stroke: Stroke) -> float:
    x0, y0, x1, y1 = _box_of(stroke)
    return max(x1 - x0, y1 - y0)


def _simplified(strokes: Sequence[Stroke]) -> list[Stroke]:
    """Without small arcs, which are clouds, doors and the ends of bars, and with small circles as octagons."""
    refuse_tangled("wide polylines", list(filter(_is_wide, strokes)))
    found = []
    for stroke in strokes:
        if _is_wide(stroke):
            found += _faces_of(stroke)
        elif not stroke.curved or (size := _size(stroke)) > _SMALL_CURVE:
            found.append(stroke)
        elif size > 150 and math.dist(stroke.points[0], stroke.points[-1]) < 1:
            found.append(
                stroke._replace(points=(*stroke.points[: -1 : max(1, len(stroke.points) // 8)], stroke.points[0]))
            )
    return found
