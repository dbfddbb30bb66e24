"""A plan, turned into its own axes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from checker.readers.drawing.cad.entities import XY, Affine, Space, box_round
from checker.readers.drawing.index import Index, SpaceIndex
from checker.readers.drawing.plan.lines import Lines, main_axes, points
from checker.readers.drawing.plan.marks import Mark
from checker.readers.drawing.plan.plans import MARGIN, Plan
from checker.readers.drawing.plan.regions import Kind, Region, moved
from checker.readers.drawing.plan.survey import Survey
from checker.readers.drawing.plan.symbols import Cross


class View:
    """The part of a plan that follows one pair of axes, turned so that those are x and y."""

    def __init__(self, survey: Survey, plan: Plan, degrees: float, own: Sequence[Region], space: Space) -> None:
        self.plan, self.degrees, self.supports_layers, self.scale = plan, degrees, survey.supports, survey.scale
        turn = Affine.of(degrees=-degrees)
        self.to_sheet = Affine(xx=1 / survey.scale, yy=1 / survey.scale).after(turn.inverse())
        area = shapely.box(*plan.box).buffer(MARGIN, join_style="mitre")
        self.space = space
        if degrees:
            # The box round a turned plan takes in the details beside it.
            x0, y0, x1, y1 = moved(plan.outline, turn).bounds
            self.space = SpaceIndex(space.moved(turn)).within(box_round([(x0, y0), (x1, y1)], 2 * MARGIN))
        self.lines, self.signs = (each[each.meeting(area)].moved(turn) for each in (survey.lines, survey.signs))
        self.supports = self.lines[self.lines.on(survey.supports)]
        self.uprights = self.lines[self.lines.on(survey.uprights)]
        self.crosses: list[Cross] = [each.moved(turn) for each in survey.cross_index.meeting(area.bounds)]
        self.regions = [region.moved(turn) for region in plan.regions]
        self.own = [region.moved(turn) for region in own]
        self.loose: list[Mark] = []

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree([region.shape for region in self.regions])

    @cached_property
    def _cross_index(self) -> Index[Cross]:
        return Index(self.crosses, lambda cross: box_round(cross.corners))

    def crosses_near(self, shape: BaseGeometry) -> list[Cross]:
        return self._cross_index.meeting(shape.bounds)

    @cached_property
    def small_outlines(self) -> shapely.STRtree:
        """The boxes round the closed outlines that are of a column's size."""
        boxes = (box_round(stroke.points) for stroke in self.space.strokes)
        return shapely.STRtree([shapely.box(*b) for b in boxes if 80 < b[2] - b[0] < 900 and 80 < b[3] - b[1] < 900])

    def kinds_at(self, spots: Sequence[Sequence[float]]) -> list[Kind | None]:
        found: list[Kind | None] = [None] * len(spots)
        for spot, region in self.tree.query(points(spots), "intersects").T:
            found[spot] = self.regions[region].kind
        return found


def views_of(survey: Survey, plan: Plan) -> Iterator[View]:
    """The first has the plan's main axes. A wing that stands at an angle to them is a view of its own."""
    slabs = [region for region in plan.regions if region.marks]
    xy = np.array([(*a, *b) for region in slabs for a, b in _sides(region.shape)]).reshape(-1, 4)
    sides = Lines.plain(xy)
    axes = main_axes(sides.degrees, sides.lengths, 0.002) or [0.0]
    own = defaultdict(list)
    for region in plan.regions:
        fits = (axis for axis in axes if _fullness(region.shape, axis) > (0.85 if axis == axes[0] else 0.93))
        own[next(fits, axes[0]) if region.marks and axes[1:] else axes[0]].append(region)
    space = survey.index.within(box_round([plan.box[:2], plan.box[2:]], 2 * MARGIN))
    for axis in axes:
        if axis == axes[0] or own[axis]:
            view = View(survey, plan, axis, own[axis], space)
            view.loose = [mark.moved(Affine.of(degrees=-axis)) for mark in plan.loose if axis == axes[0]]
            yield view


def _sides(shape: shapely.Polygon) -> Iterator[tuple[XY, XY]]:
    corners = [(x, y) for x, y in shapely.get_coordinates(shape.exterior.simplify(2))]
    return ((a, b) for a, b in pairwise(corners) if abs(a[0] - b[0]) + abs(a[1] - b[1]) > 300)


def _fullness(shape: shapely.Polygon, degrees: float) -> float:
    return float(shape.area / moved(shape, Affine.of(degrees=-degrees)).envelope.area)
