"""Sorts a sheet's marks into plans, and leaves out those of sections and details."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from checker.readers.drawing.cad.entities import XY, Box, Text, box_round
from checker.readers.drawing.index import Index
from checker.readers.drawing.plan.faces import NO_FACE
from checker.readers.drawing.plan.lines import Lines, close_pairs, points
from checker.readers.drawing.plan.marks import Mark
from checker.readers.drawing.plan.regions import Region, groups, pieces
from checker.readers.drawing.plan.survey import Survey

MARGIN = 2500.0
"""How far outside its faces a plan's own marks and lines may lie."""

_ONE_PLAN = 700.0
_ONE_VIEW = 7000.0
"""The widest gaps between the faces of one plan, and between the marks of one section."""
_PLAN = re.compile(r"\b(?<!key )(?:plan|lay ?out|framing|g\.a\.|shuttering|formwork)(?![a-z])", re.I)
_SECTION = re.compile(r"\b(?:section(?:al|s)?|elevation|c/s|l/s)\b|\bsec[.:-]", re.I)
_DETAIL = re.compile(r"\b(?:details?|legends?|typ\.|key plan|notations?|symbols?)(?![a-z])", re.I)
_AN_EXAMPLE = re.compile(r"\b(?:typ|legend|key|notation|symbol)", re.I)
_REFERENCE = re.compile(r"\b(?:refer|see|as per|for all|shall|should)\b|^\W*\d+[.)]", re.I)


@dataclass(eq=False)
class Plan:
    """In the sheet's axes. `loose` are its marks that are in no closed face."""

    regions: list[Region]
    box: Box
    title: str = ""
    loose: list[Mark] = field(default_factory=list)

    @property
    def outline(self) -> shapely.Polygon:
        """Unlike its box, this turns with the plan."""
        shapes = [region.shape for region in self.regions] or [shapely.box(*self.box)]
        return pieces(shapely.GeometryCollection(shapes).convex_hull)[0]

    @property
    def marks(self) -> list[Mark]:
        return [mark for region in self.regions for mark in region.marks]


def find_plans(survey: Survey, regions: Sequence[Region]) -> tuple[list[Plan], list[Mark]]:
    """The plans from the top left, and the marks that belong to sections and details."""
    titles, supports = _Titles(survey.space.texts), survey.faces.lines
    closed = _closed_plans(regions, titles)
    largest = max(closed, key=lambda plan: len(plan.marks), default=None)
    plans = [plan for plan in closed if not _only_illustrates(plan, is_largest=plan is largest)]
    kept, beside = set(plans), Index(tuple(plans), lambda plan: plan.box)
    elsewhere = [mark for plan in closed if plan not in kept for mark in plan.marks]
    layers = {mark.text.layer for plan in plans for mark in plan.marks}
    placed = {(mark.text, mark.name) for region in regions for mark in region.marks if not mark.led}
    holders = zip(survey.marks, survey.faces.holders, strict=True)
    loose = [mark for mark, face in holders if face == NO_FACE and (mark.text, mark.name) not in placed]
    strays = [mark for mark in loose if not _adopt(mark, beside, titles, supports)]
    for group in groups(len(strays), close_pairs(points([mark.at for mark in strays]), _ONE_VIEW)):
        marks = [strays[index] for index in group]
        title, arrows = titles.of(box_round([mark.at for mark in marks])), sum(bool(mark.arrows) for mark in marks)
        hemmed_in = any(mark.text.layer in layers and _is_hemmed_in(mark.at, survey.lines) for mark in marks)
        is_a_detail = (_is_a_detail(title) and arrows < 3) or titles.excuse(marks, supports)
        if not is_a_detail and (arrows or hemmed_in or _PLAN.search(title)):
            plans.append(Plan([], box_round([mark.at for mark in marks], MARGIN), title, marks))
        else:
            elsewhere += marks
    tallest = max((plan.box[3] - plan.box[1] for plan in plans), default=1.0)
    top = max((plan.box[3] for plan in plans), default=0.0)
    return sorted(plans, key=lambda plan: (round((top - plan.box[3]) / tallest), plan.box[0])), elsewhere


def is_a_slab_plan(title: Text) -> bool:
    about_slabs = re.search(r"slab|framing", title.words, re.I)
    return bool(about_slabs and _PLAN.search(title.words) and not _REFERENCE.search(title.words))


class _Titles:
    def __init__(self, texts: Sequence[Text]) -> None:
        titles = (text for text in texts if any(words.search(text.words) for words in (_PLAN, _SECTION, _DETAIL)))
        texts = [text for text in titles if len(text.words) < 120 and not _REFERENCE.search(text.words)]
        self._index = Index(texts, lambda text: box_round([text.at], abs(text.width) / 2))
        self._details = shapely.STRtree(points([text.at for text in texts if _is_a_detail(text.words)]))

    def of(self, box: Box) -> str:
        """The nearest. One that stands over a view is less likely to be its own than one under it."""
        x0, y0, x1, y1 = box
        reach = max(6000.0, 0.4 * (x1 - x0), 0.4 * (y1 - y0))

        def distance(text: Text) -> float:
            (x, y), half = text.at, text.width / 2
            gap = 2 * max(x0 - x - half, x - half - x1, 0.0) + max(y0 - y, 2 * (y - y1), 0.0)
            # Words inside a plan point to a section or a detail that is drawn elsewhere.
            return reach if not gap and _is_a_detail(text.words) and min(x1 - x0, y1 - y0) > 2 * MARGIN else gap

        nearest = min(self._index.meeting(box_round([box[:2], box[2:]], reach)), key=distance, default=None)
        return nearest.words if nearest and distance(nearest) < reach else ""

    def excuse(self, marks: Sequence[Mark], supports: Lines) -> bool:
        """Whether marks are those of a section: near its title, with no arrows, and not among beams."""
        titled = self._details.query(points([mark.at for mark in marks]), "dwithin", _ONE_VIEW).size
        return bool(titled) and not any(mark.arrows or _is_hemmed_in(mark.at, supports) for mark in marks)


def _closed_plans(regions: Sequence[Region], titles: _Titles) -> list[Plan]:
    plans = []
    for group in groups(len(regions), close_pairs([region.shape.envelope for region in regions], _ONE_PLAN)):
        own = [regions[index] for index in group]
        if any(region.marks for region in own):
            x0, y0, x1, y1 = map(float, shapely.total_bounds([region.shape for region in own]))
            plans.append(Plan(own, (x0, y0, x1, y1), titles.of((x0, y0, x1, y1))))
    return plans


def _is_a_detail(title: str) -> bool:
    return bool(_SECTION.search(title) or _DETAIL.search(title)) and not _PLAN.search(title)


def _only_illustrates(plan: Plan, *, is_largest: bool) -> bool:
    """A real plan may be titled as a detail, or have a section's title nearest. It has arrows, or more panels."""
    if not _is_a_detail(plan.title):
        return False
    has_arrows, count = any(mark.arrows for mark in plan.marks), len(plan.marks)
    if _SECTION.search(plan.title):
        return count < 5 and not has_arrows
    return not is_largest and count < 3 and bool(_AN_EXAMPLE.search(plan.title))


def _adopt(mark: Mark, plans: Index[Plan], titles: _Titles, supports: Lines) -> bool:
    """Gives a mark to the plan that it lies on or beside."""

    def gap(plan: Plan) -> float:
        (x0, y0, x1, y1), (x, y) = plan.box, mark.at
        return max(x0 - x, x - x1, y0 - y, y - y1, 0.0)

    plan = min(plans.meeting(box_round([mark.at], 3 * MARGIN)), key=gap, default=None)
    if plan is None or (gap(plan) > MARGIN / 2 and titles.excuse([mark], supports)):
        return False
    plan.loose.append(mark)
    return True


def _is_hemmed_in(at: XY, lines: Lines) -> bool:
    """With lines on three sides or more, as a mark in a plan is."""
    nearest = lines.tree.query_nearest(shapely.Point(at), max_distance=6000)
    if not len(nearest):
        return False
    along, across = lines.units[nearest[0]], lines.normals[nearest[0]]
    return len(set(lines.hits(np.array([at] * 4), np.array([along, across, -along, -across]), 6000).ray)) > 2
