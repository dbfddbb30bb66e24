"""Cubic Hermite functions along one axis. The plate's element is the product of two such.

Each line of the mesh has two unknowns along an axis: the deflection, and then the slope.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from checker.mechanics.plates.problem import Interval

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

# The four functions of an element of unit length, as coefficients of 1, t, t² and t³; then their derivatives.
_CUBICS = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]])
_DERIVE = np.diag([1.0, 2, 3], -1)
_DERIVATIVES = (_CUBICS, _CUBICS @ _DERIVE, _CUBICS @ _DERIVE @ _DERIVE)

# Gauss's four points on 0 to 1, which are exact for the product of two cubics.
_INNER, _OUTER = (np.sqrt(3 / 7 + sign * 2 / 7 * np.sqrt(6 / 5)) for sign in (-1, 1))
GAUSS_POINTS = (1 + np.array([-_OUTER, -_INNER, _INNER, _OUTER])) / 2
GAUSS_WEIGHTS = (18 + np.sqrt(30) * np.array([-1, 1, 1, -1])) / 72


class Basis:
    def __init__(self, lines: Sequence[float]) -> None:
        self.lines: Array = np.array(lines)
        self.lengths: Array = np.diff(self.lines)
        self.count = len(self.lengths)
        self.unknowns = 2 * len(self.lines)

    def cell_at(self, positions: Array) -> Indices:
        return np.clip(np.searchsorted(self.lines, positions, side="right") - 1, 0, self.count - 1)

    def local(self, cells: Indices, positions: Array, order: int = 0) -> Array:
        """The four functions of each position's element, or their derivative of this order."""
        lengths = self.lengths[cells][:, None]
        t = (positions - self.lines[cells])[:, None] / lengths
        values: Array = t ** np.arange(4) @ _DERIVATIVES[order].T * lengths ** (np.array([0, 1, 0, 1]) - order)
        return values

    def values(self, cells: Indices, positions: Array, order: int = 0) -> Array:
        """The same, as a row for each position and a column for each unknown."""
        rows = np.zeros((len(cells), self.unknowns))
        rows[np.arange(len(cells))[:, None], 2 * cells[:, None] + np.arange(4)] = self.local(cells, positions, order)
        return rows

    def integrals(self, extent: Interval) -> Array:
        """Of each function, over as much of each element as lies within the extent."""
        ends = np.clip(self.lines, *extent)
        cells, positions, weights = self._gauss(ends)
        rows: Array = (self.values(cells, positions) * weights[:, None]).reshape(self.count, 4, -1).sum(axis=1)
        return rows

    def products(self, orders: Sequence[tuple[int, int]]) -> Array:
        """For each element and each pair of orders, the 4 x 4 integrals of the products of those derivatives."""
        cells, positions, weights = self._gauss(self.lines)
        at = [self.local(cells, positions, order).reshape(self.count, 4, 4) for order in range(3)]
        weighted = [(each * weights.reshape(self.count, 4, 1)).transpose(0, 2, 1) for each in at]
        return np.stack([weighted[first] @ at[second] for first, second in orders], axis=1)

    def _gauss(self, ends: Array) -> tuple[Indices, Array, Array]:
        lengths = np.diff(ends)[:, None]
        positions = ends[:-1, None] + lengths * GAUSS_POINTS
        return np.repeat(np.arange(self.count), 4), positions.ravel(), (lengths * GAUSS_WEIGHTS).ravel()
