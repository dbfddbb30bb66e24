"""The signs that are drawn with lines: span arrows, a mark's diagonal, and the cross of an opening."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from checker.readers.drawing.cad.entities import XY, Affine
from checker.readers.drawing.plan.lines import Indices, Lines, Mask, apart, cross, points
from checker.readers.drawing.plan.marks import Mark

_ARROW_REACH = 4.5
"""From a mark to its arrow, in heights of its text."""
_LONGEST_CLUTTER = 1500.0
"""A shorter line is a diagonal only if many marks have one on its layer."""


class Cross(NamedTuple):
    """`corners` go round it. It is `even` if its arms cross at their middles, as those of a rectangle do."""

    layer: str
    corners: tuple[XY, ...]
    centre: XY
    even: bool

    @property
    def shape(self) -> shapely.Polygon:
        return shapely.Polygon(self.corners)

    def moved(self, move: Affine) -> "Cross":
        return self._replace(corners=move.each(self.corners), centre=move(self.centre))


class Symbols:
    """`marks` come back with their arrows and diagonals, and `used` says which lines were read as signs."""

    def __init__(self, lines: Lines, marks: Sequence[Mark], axes: Sequence[float]) -> None:
        self.lines, self.marks = lines, list(marks)
        self.used: Mask = np.zeros(len(lines), dtype=bool)
        self.crosses: list[Cross] = []
        self._oblique = ~lines.follow(axes) & ~lines.curved
        self._find_arrows()
        self._find_crosses(even=True)
        self._find_diagonals()
        self._find_crosses(even=False)

    def _shafts(self, near: Indices) -> Indices:
        """Rows of shafts and their barbs. A shaft has a short barb that leaves one of its ends at a sharp angle."""
        lines = self.lines
        long = near[(lines.lengths[near] > 150) & (lines.lengths[near] < 12_000) & ~lines.curved[near]]
        found = []
        for tips, back in ((lines.starts, lines.units), (lines.ends, -lines.units)):
            which, barb = lines.tree.query(points(tips[long]), predicate="dwithin", distance=250)
            shaft = long[which]
            for start, way in ((lines.starts, lines.units), (lines.ends, -lines.units)):
                offset, length = start[barb] - tips[shaft], lines.lengths[barb]
                # A solid head may stand on the shaft's end, and not lie over it.
                ahead = -(offset * back[shaft]).sum(axis=1)
                at_tip = (np.abs(cross(offset, back[shaft])) < 0.12 * length) & (
                    np.abs(ahead - length / 2) < 0.7 * length
                )
                cosine = (way[barb] * back[shaft]).sum(axis=1)
                is_barb = (
                    at_tip & (cosine > 0.45) & (cosine < 0.995) & (length < np.minimum(0.5 * lines.lengths[shaft], 500))
                )
                is_barb &= (lines.layers[barb] == lines.layers[shaft]) & ~lines.curved[barb]
                found.append(np.stack([shaft[is_barb], barb[is_barb]]))
        return np.concatenate(found, axis=1)

    def _find_arrows(self) -> None:
        lines, marks = self.lines, self.marks
        reach = np.array([(1.0 if mark.led else _ARROW_REACH) * mark.text.height for mark in marks])
        spots = points([mark.at for mark in marks])
        pairs = self._shafts(np.unique(lines.tree.query(spots, predicate="dwithin", distance=reach)[1]))
        shafts = np.setdiff1d(pairs[0], pairs[1])
        # A beam's face may end at a chamfer, and the arm of a cross at the corner of its box.
        shafts = shafts[~self._oblique[shafts] & (np.isinf(lines.widths[shafts]) | (lines.lengths[shafts] < 1500))]
        mark, which = shapely.STRtree(lines.shapes[shafts]).query(spots, predicate="dwithin", distance=reach)
        shaft = shafts[which]
        gaps = shapely.distance(spots[mark], points(lines.middles[shaft]))
        owner: dict[int, XY] = {}
        own: dict[int, list[int]] = defaultdict(list)
        # Furniture may look like an arrow too, so the layer that most marks' arrows are on comes first.
        counts = Counter(layer for _, layer in set(zip(mark.tolist(), lines.layers[shaft], strict=True)))
        most = max(counts.values(), default=0)
        for at in np.lexsort((gaps, np.array([2 * counts[layer] < most for layer in lines.layers[shaft]]))):
            index, line = int(mark[at]), int(shaft[at])
            if gaps[at] > reach[index] + lines.lengths[line] / 3 or owner.get(line, marks[index].at) != marks[index].at:
                continue
            if not own[index] or self._belong_together(own[index], line):
                owner[line] = marks[index].at
                own[index].append(line)
        for index, found in own.items():
            if found:
                self.used[found] = True
                x, y = lines.middles[found[0]]
                arrows = tuple(float(each) for each in lines.degrees[found])
                marks[index] = marks[index]._replace(arrow_at=(float(x), float(y)), arrows=arrows)
        self.used[pairs[1][self.used[pairs[0]]]] = True

    def _belong_together(self, found: list[int], line: int) -> bool:
        """The arms of one sign cross or meet, or stand either side of the mark."""
        lines = self.lines
        size = max(lines.lengths[line], lines.lengths[found[0]])
        if lines.layers[line] != lines.layers[found[0]]:
            return False
        gap = shapely.distance(lines.shapes[line], lines.shapes[found[0]])
        if apart(lines.degrees[line], lines.degrees[found[0]]) > 45:
            return bool(gap < 0.3 * size)
        return bool(abs(cross(lines.middles[line] - lines.middles[found[0]], lines.units[line])) < 10 and gap < size)

    def _free(self, shortest: float) -> Indices:
        return np.flatnonzero(self._oblique & ~self.used & (self.lines.lengths > shortest))

    def _find_crosses(self, *, even: bool) -> None:
        """A void that is no rectangle has a cross from corner to corner too, but an uneven one."""
        lines = self.lines
        free = self._free(60) if even else np.intersect1d(self._free(1200), np.flatnonzero(np.isinf(lines.widths)))
        if even:
            middles = points(lines.middles[free])
            one, other = free[shapely.STRtree(middles).query(middles, "dwithin", 0.06 * lines.lengths[free])]
        else:
            one, other = free[shapely.STRtree(lines.shapes[free]).query(lines.shapes[free], "crosses")]
        ratio = lines.lengths[one] / lines.lengths[other]
        alike = (
            (one < other) & (lines.layers[one] == lines.layers[other]) & (np.abs(np.log(ratio)) < (0.2 if even else 1))
        )
        alike &= apart(lines.degrees[one], lines.degrees[other]) >= 2
        one, other = one[alike], other[alike]
        ways = lines.units[other]
        alongs = cross(lines.starts[other] - lines.starts[one], ways) / cross(lines.units[one], ways)
        inside = (alongs / lines.lengths[one] > 0.1) & (alongs / lines.lengths[one] < 0.9)
        for a, b, along in zip(one[inside], other[inside], alongs[inside], strict=True):
            if not (self.used[a] or self.used[b]):
                self.used[[a, b]] = True
                ends = (
                    lines.starts[a],
                    lines.starts[b],
                    lines.ends[a],
                    lines.ends[b],
                    lines.starts[a] + along * lines.units[a],
                )
                *corners, centre = ((float(x), float(y)) for x, y in ends)
                self.crosses.append(Cross(lines.layers[a], tuple(corners), centre, even))

    def _find_diagonals(self) -> None:
        lines, marks = self.lines, self.marks
        free = self._free(400)
        if not len(free):
            return
        spots = points([mark.arrow_at or mark.at for mark in marks])
        found = shapely.STRtree(points(lines.middles[free])).query_nearest(spots, all_matches=False)
        nearest = sorted(zip(found[0], free[found[1]], strict=True), key=lambda at: self._gap(*at))
        owner: dict[int, XY] = {}
        nearest = [(index, line) for index, line in nearest if self._runs_through(index, line)]
        counts = Counter(lines.layers[line] for _, line in nearest)
        for index, line in nearest:
            mark = marks[index]
            is_a_sign = lines.lengths[line] > _LONGEST_CLUTTER or counts[lines.layers[line]] > 0.25 * len(marks)
            if is_a_sign and owner.setdefault(line, mark.at) == mark.at:
                self.used[line] = True
                x0, y0, x1, y1 = map(float, lines.xy[line])
                marks[index] = mark._replace(at=mark.arrow_at or mark.at, diagonal=((x0, y0), (x1, y1)))

    def _runs_through(self, index: int, line: int) -> bool:
        mark = self.marks[index]
        reach = (0.6 if mark.arrows else 2.5) * mark.text.height + 0.02 * self.lines.lengths[line]
        return bool(self._gap(index, line) < reach)

    def _gap(self, mark: int, line: int) -> float:
        return math.dist(self.marks[mark].arrow_at or self.marks[mark].at, self.lines.middles[line])
