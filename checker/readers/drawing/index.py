"""Finds the things in one part of a sheet, in a time that does not grow with the rest of it."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

import numpy as np
import shapely

from checker.readers.drawing.cad.entities import Box, Space, box_round

Thing = TypeVar("Thing")


class Index(Generic[Thing]):
    def __init__(self, things: Sequence[Thing], box_of: Callable[[Thing], Sequence[float]]) -> None:
        self._things = things
        # The tree looks only at the box round a shape, and a diagonal is the cheapest shape that has that box.
        diagonals = np.array([box_of(each) for each in things], dtype=float).reshape(-1, 2, 2)
        self._tree = shapely.STRtree(np.asarray(shapely.linestrings(diagonals)))

    def meeting(self, *boxes: Box) -> list[Thing]:
        """Those whose boxes touch any of these, in the order in which they were given."""
        found: set[int] = set()
        for x0, y0, x1, y1 in boxes:
            if x0 <= x1 and y0 <= y1:
                found.update(self._tree.query(shapely.linestrings([(x0, y0), (x1, y1)])).tolist())
        return [self._things[at] for at in sorted(found)]


class SpaceIndex:
    """Of its strokes, only the closed ones."""

    def __init__(self, space: Space) -> None:
        closed = [each for each in space.strokes if each.points[0] == each.points[-1]]
        rings = [(number, ring) for number, each in enumerate(space.fills) for ring in each.rings if ring]
        self._fills, self._rings = space.fills, Index(rings, lambda each: box_round(each[1]))
        self._strokes = Index(closed, lambda each: box_round(each.points))
        self._leaders = Index(space.leaders, lambda each: box_round(each.points))
        self._texts = Index(space.texts, lambda each: each.at * 2)
        self._dimensions = Index(space.dimensions, lambda each: box_round(each.ends))

    def within(self, *boxes: Box) -> Space:
        return Space(
            self._strokes.meeting(*boxes),
            self._leaders.meeting(*boxes),
            [self._fills[number] for number in dict(self._rings.meeting(*boxes))],
            self._texts.meeting(*boxes),
            self._dimensions.meeting(*boxes),
        )
