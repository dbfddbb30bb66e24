"""Contours of a design moment, as closed loops round the areas where it exceeds each level."""

from functools import lru_cache
from itertools import product

import numpy as np

from checker.mechanics.plates.hermite import Array, Flags
from checker.mechanics.plates.problem import AXES, Face, Point
from checker.mechanics.plates.solution import Solution
from checker.mechanics.plates.windows import wood_armer

_Side = tuple[int, int]
"""Of a square of the grid: its node above the level, and then its node below. Nodes are numbered row by row."""


class Field:
    """Wood and Armer's moment at the nodes of the mesh, before any averaging. It is zero inside a void."""

    def __init__(self, solution: Solution, axis: int, face: Face) -> None:
        x, y = (solution.across_cells(each, (0, 1)) for each in AXES)
        solid = solution.solid[np.ix_(x.cells, y.cells)]
        corners = wood_armer(solution.moments(x, y), axis, face) * solid
        values = _at_nodes(corners) / np.maximum(_at_nodes(solid.astype(np.float64)), 1)
        # A border of no width, below every level, closes the loops along the outline.
        self._grid = np.full([size + 2 for size in values.shape], -np.inf)
        self._grid[1:-1, 1:-1] = values
        xs, ys = ([lines[0], *lines, lines[-1]] for lines in solution.mesh.lines)
        self._values, self._nodes = self._grid.ravel().tolist(), list(product(xs, ys))

    def loops(self, level: float) -> list[list[Point]]:
        """By marching squares. Fill them by the even-odd rule."""
        values, nodes, onward = self._values, self._nodes, _crossings(self._grid > level)
        loops = []
        while onward:
            loop, side = [], next(iter(onward))
            while side in onward:
                above, below = side
                share = (values[above] - level) / (values[above] - values[below])
                (x, y), (x_below, y_below) = nodes[above], nodes[below]
                loop.append((x + share * (x_below - x), y + share * (y_below - y)))
                side = onward.pop(side)
            loops.append(loop)
        return loops


def _at_nodes(corners: Array) -> Array:
    padded = np.pad(corners, 1)
    total: Array = padded.reshape(len(padded) // 2, 2, -1, 2).sum(axis=(1, 3))
    return total


def _crossings(above: Flags) -> dict[_Side, _Side]:
    """For the side by which the contour enters each square, the side by which it leaves."""
    bits, row = above.view(np.uint8), above.shape[1]
    kinds = bits[:-1, :-1] + 2 * bits[1:, :-1] + 4 * bits[1:, 1:] + 8 * bits[:-1, 1:]
    i, j = np.nonzero(kinds % 15)
    return {
        (first + a, first + b): (first + d, first + c)
        for first, kind in zip((i * row + j).tolist(), kinds[i, j].tolist(), strict=True)
        for a, b, c, d in _ways_across(kind, row)
    }


@lru_cache(maxsize=1024)
def _ways_across(kind: int, row: int) -> list[list[int]]:
    """The nodes of each pair of sides, counted from the square's first. `kind` has a bit for each corner above."""
    above, nodes = [kind >> corner & 1 for corner in range(4)], (0, row, row + 1, 1)
    cut = [(a, (a + 1) % 4) for a in range(4) if above[a] != above[(a + 1) % 4]]
    pairs = zip(cut, [*cut[1:], cut[0]], strict=True)
    return [[nodes[corner] for corner in (*enters, *leaves)] for enters, leaves in pairs if above[enters[0]]]
