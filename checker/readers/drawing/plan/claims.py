"""Which part of the plan each mark stands for."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from checker.model.backdrop import Query
from checker.readers.drawing.cad.entities import XY, box_round
from checker.readers.drawing.plan.faces import breadth
from checker.readers.drawing.plan.lines import WIDEST_SUPPORT, Mask
from checker.readers.drawing.plan.marks import Mark
from checker.readers.drawing.plan.panel import Panel, Scheduled, band, query
from checker.readers.drawing.plan.regions import Kind, Region, pieces
from checker.readers.drawing.plan.views import View
from checker.readers.drawing.runs import distinct

_MOST_CUTS = 80
_JUT = 400.0
_UNSCHEDULED = "This mark is not in the slab schedule, so it is not checked"


class Claims:
    """`schedule` has the marks that can be checked. What cannot become a panel is left in `queries`."""

    def __init__(self, view: View, schedule: Mapping[str, Scheduled]) -> None:
        self.view, self.schedule = view, schedule
        self.panels: list[Panel] = []
        self.queries: list[Query] = []
        self.blanks = [region.shape for region in view.own if region.kind is Kind.BLANK]
        for region in view.own:
            for bay, marks in _bays(region) if region.marks else ():
                if marks:
                    self._share_out(bay, marks, region)
                elif breadth(bay) > WIDEST_SUPPORT and not any(
                    bay.contains(shapely.Point(x.centre)) for x in view.crosses_near(bay)
                ):
                    self.blanks.append(bay)
        for mark in view.loose:
            if mark.diagonal and self._is_unclaimed(box := shapely.box(*box_round(mark.diagonal)), None):
                self._add(mark, box).doubts.append(
                    "No supports enclose this mark. Its panel is taken from its diagonal"
                )
            else:
                self.queries.append(
                    query(mark.at, mark.name, "No closed panel was found round this mark, so it is not checked")
                )

    def _share_out(self, shape: BaseGeometry, marks: list[Mark], region: Region) -> None:
        if len({mark.at for mark in marks}) > 1:
            for spot in {mark.at: None for mark in marks if mark.diagonal}:
                own = [mark for mark in marks if mark.at == spot]
                if parts := pieces(shapely.box(*box_round(own[0].diagonal)).intersection(shape)):
                    self._place(own, parts[0])
                    marks = [mark for mark in marks if mark.at != spot]
                    shape = shape.difference(parts[0])
        for part in pieces(shape):
            if own := [mark for mark in marks if part.distance(shapely.Point(mark.at)) < 200]:
                marks = [mark for mark in marks if mark not in own]
                self._place(own, self._with_diagonal(own[0], part, region))
            else:
                crossed = [cross.shape for cross in self.view.crosses_near(part)]
                rest = part.difference(shapely.union_all([each for each in crossed if each.intersects(part)]))
                self.blanks += [each for each in pieces(rest) if breadth(each) > WIDEST_SUPPORT]
        self.queries += [
            query(mark.at, mark.name, "This mark lies in the panel of another, and is not checked") for mark in marks
        ]

    def _with_diagonal(self, mark: Mark, shape: shapely.Polygon, region: Region) -> shapely.Polygon:
        """A diagonal may run on across a beam, into a part of the same slab that has no mark of its own."""
        if mark.diagonal:
            box = shapely.box(*box_round(mark.diagonal))
            beyond = box.difference(shape.envelope.buffer(300, join_style="mitre"))
            if not beyond.is_empty and self._is_unclaimed(box, region):
                return shapely.box(*shapely.total_bounds([box, shape]))
        return shape

    def _is_unclaimed(self, box: shapely.Polygon, own: Region | None) -> bool:
        inner = box.buffer(-150, join_style="mitre")
        others = [self.view.regions[index] for index in self.view.tree.query(inner, "intersects")]
        taken = any(each.kind is Kind.SLAB and not (own and each.shape.equals(own.shape)) for each in others)
        return not (taken or inner.is_empty or any(panel.shape.intersects(inner) for panel in self.panels if not own))

    def _place(self, marks: Sequence[Mark], shape: shapely.Polygon) -> None:
        names = list(dict.fromkeys(mark.name for mark in marks))
        known = [mark for mark in marks if mark.name in self.schedule]
        if len({mark.name for mark in known}) > 1:
            problem = (
                f"The marks {' and '.join(names)} are in one enclosed area, with no support between them. Neither is "
                "checked"
            )
            self.queries += [query(mark.at, mark.name, problem, shape) for mark in marks]
            return
        for mark in marks:
            if mark not in known:
                self.queries.append(query(mark.at, mark.name, _UNSCHEDULED, shape))
        if known:
            count = len(self.panels)
            self._divide(known, shape)
            for panel in self.panels[count:] if names[1:] else ():
                panel.doubts.append(f"The marks {' and '.join(names)} are both in this panel. Confirm which is meant")

    def _divide(self, marks: Sequence[Mark], shape: shapely.Polygon) -> None:
        """A ledge or a passage that turns a corner is checked arm by arm."""
        turns = shape.area < 0.7 * shape.convex_hull.area or (
            shape.interiors and breadth(shape) < 2500 < shape.length / 12
        )
        if not turns:
            if len({round(mark.arrows[0] / 90) % 2 for mark in marks if len(mark.arrows) == 1}) > 1:
                self._add(marks[0], shape).doubts.append("Its arrows point both ways. Confirm which way it spans")
            else:
                self._add(next((mark for mark in marks if mark.arrows), marks[0]), shape)
            return
        left: BaseGeometry = shape
        arms = []
        for mark in marks:
            if left.distance(shapely.Point(mark.at)) < 1 and (arm := largest_rectangle(left, mark.at)):
                arms.append(self._add(mark, _full_width(arm, left)))
                left = left.difference(arms[-1].shape)
        for panel in arms:
            panel.doubts.append("The slab turns a corner here, and only this straight part of it is checked")
        for part in pieces(left.buffer(-140, join_style="mitre").buffer(140, join_style="mitre")):
            at = part.representative_point()
            problem = "This part of the slab lies round a corner from its mark, and is not checked"
            self.queries.append(query((at.x, at.y), marks[0].name, problem, part))
        if not arms:
            self.queries.append(query(marks[0].at, marks[0].name, "The shape of this panel was not understood", shape))

    def _add(self, mark: Mark, shape: shapely.Polygon) -> Panel:
        panel = Panel(mark, shape, self.schedule.get(mark.name, Scheduled()))
        if mark.name in self.schedule:
            self.panels.append(panel)
        else:
            self.queries.append(panel.query(_UNSCHEDULED))
        return panel


def _bays(region: Region) -> list[tuple[shapely.Polygon, list[Mark]]]:
    """A face runs on through the open end of a beam. Without such necks it is one bay or several, with their marks."""
    shape, radius = region.shape, min(160.0, 0.4 * breadth(region.shape))
    if shape.area < 0.999 * shape.envelope.area:
        body = shape.buffer(-radius, join_style="mitre").buffer(radius, join_style="mitre").intersection(shape)
        bays = [
            (part, [mark for mark in region.marks if shapely.intersects_xy(part, *mark.at)]) for part in pieces(body)
        ]
        if body.area > 0.6 * shape.area and sum(len(marks) for _, marks in bays) == len(region.marks):
            return bays
    return [(shape, list(region.marks))]


def _full_width(arm: shapely.Polygon, shape: BaseGeometry) -> shapely.Polygon:
    """A column that juts into an arm must not shorten its span."""
    x0, y0, x1, y1 = arm.bounds
    axis = int(y1 - y0 > x1 - x0)
    (start, end), (low, high) = ((x0, x1), (y0, y1))[:: 1 - 2 * axis]
    middle = band(axis, (low - _JUT, high + _JUT), start + (end - start) / 3, end - (end - start) / 3)
    across = shape.intersection(middle).bounds[1 - axis :: 2]
    return pieces(shape.intersection(band(axis, (low, high, *across), start, end)))[0]


def largest_rectangle(shape: BaseGeometry, at: XY) -> shapely.Polygon | None:
    """Of those inside a shape that hold a point."""
    corners = shapely.get_coordinates(shapely.simplify(shape, 20))
    xs, ys = (np.array(distinct(corners[:, axis], 10)) for axis in (0, 1))
    if not (1 < len(xs) < _MOST_CUTS and 1 < len(ys) < _MOST_CUTS):
        return None
    cells = shapely.box(xs[:-1, None], ys[None, :-1], xs[1:, None], ys[None, 1:])
    inside: Mask = np.asarray(shapely.covers(shape.buffer(25, join_style="mitre"), cells))
    column, row = (
        int(np.clip(np.searchsorted(cuts, at[axis]) - 1, 0, len(cuts) - 2)) for axis, cuts in enumerate((xs, ys))
    )
    boxes = (shapely.box(xs[a], ys[c], xs[b + 1], ys[d + 1]) for a, b, c, d in _rectangles(inside, column, row))
    return max(boxes, key=lambda box: box.area, default=None)


def _rectangles(inside: Mask, column: int, row: int) -> Iterator[tuple[int, int, int, int]]:
    for first in range(column, -1, -1):
        for last in range(column, len(inside)):
            blocked = np.flatnonzero(~inside[first : last + 1].all(axis=0))
            if row in blocked:
                break
            below, above = blocked[blocked < row].max(initial=-1), blocked[blocked > row].min(initial=inside.shape[1])
            yield first, last, below + 1, above - 1
