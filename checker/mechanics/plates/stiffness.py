"""The plate's equations, and their solution.

Each line of the mesh is tied only to the lines on either side, so Cholesky's method takes one line after another.
Every load case goes through the same factorisation.
"""

import numpy as np

from checker.mechanics.plates.hermite import Array, Basis, Flags
from checker.mechanics.plates.problem import Plate

# The bending energy is a sum of five products: of derivatives along one axis, and of derivatives along the other.
FIRST = ((2, 2), (0, 0), (2, 0), (0, 2), (1, 1))
SECOND = ((0, 0), (2, 2), (0, 2), (2, 0), (1, 1))
_SMALL_BLOCK = 40


class Stiffness:
    """Arrays are by the unknowns along the first axis, then by those along the second. The first is eliminated."""

    def __init__(self, first: Basis, second: Basis, solid: Flags, plate: Plate) -> None:
        self._first = first.products(FIRST) * energy_factors(plate)
        elements = second.products(SECOND)
        rows: dict[bytes, Array] = {}
        for row in solid:
            if row.tobytes() not in rows:
                rows[row.tobytes()] = assembled(elements * row[:, None, None, None])
        self._second = [rows[row.tobytes()] for row in solid]
        self._width = second.unknowns
        self._blocks: dict[tuple[int, int], tuple[tuple[bytes, int], Array]] = {}

    def times(self, deflections: Array) -> Array:
        """The forces that hold each case in this shape."""
        forces = np.zeros_like(deflections)
        for i, (first, second) in enumerate(zip(self._first, self._second, strict=True)):
            row = deflections[:, None, 2 * i : 2 * i + 4]
            forces[:, 2 * i : 2 * i + 4] += (first @ row @ second.transpose(0, 2, 1)).sum(axis=1)
        return forces

    def solve(self, forces: Array, fixed: Flags) -> Array:
        """The deflections for each case. The `fixed` unknowns stay zero."""
        size, last = 2 * self._width, len(self._second)
        held = [np.flatnonzero(line) for line in fixed.reshape(-1, size)]
        loads = np.where(fixed, 0.0, forces).reshape(len(forces), -1, size).transpose(1, 2, 0).copy()
        inverses: list[Array] = []
        links: list[Array] = []
        block = np.zeros((size, size))
        for i in range(last + 1):
            if i < last:
                block += self._block(i, 0, 0)
            block[held[i]] = block[:, held[i]] = 0
            block[held[i], held[i]] = 1
            inverses.append(_inverse_factor(block))
            loads[i] = inverses[i] @ loads[i]
            if i < last:
                tie = self._block(i, 0, 2).copy()
                tie[held[i]] = tie[:, held[i + 1]] = 0
                links.append(inverses[i] @ tie)
                block = self._block(i, 2, 2) - links[i].T @ links[i]
                loads[i + 1] -= links[i].T @ loads[i]
        for i in reversed(range(last + 1)):
            loads[i] = inverses[i].T @ (loads[i] - links[i] @ loads[i + 1] if i < last else loads[i])
        return loads.transpose(2, 0, 1).reshape(forces.shape)

    def _block(self, row: int, top: int, left: int) -> Array:
        """A quarter of the stiffness of one row of elements: 0 is its near line, and 2 its far line."""
        n = self._width
        first = self._first[row, :, top : top + 2, left : left + 2]
        kind = first.tobytes(), id(self._second[row])
        last = self._blocks.get((top, left))
        if last is None or last[0] != kind:  # Many rows are just like the one before.
            parts = first.reshape(5, 4).T @ self._second[row].reshape(5, -1)
            whole = parts.reshape(2, 2, n, n).transpose(0, 2, 1, 3).reshape(2 * n, 2 * n)
            last = self._blocks[top, left] = kind, whole
        return last[1]


def energy_factors(plate: Plate) -> Array:
    """On each of the five products."""
    return np.array([1, 1, plate.poisson, plate.poisson, 2 * (1 - plate.poisson) * plate.twist])[:, None, None]


def assembled(elements: Array) -> Array:
    size = 2 * len(elements) + 2
    whole = np.zeros((5, size, size))
    for j, element in enumerate(elements):
        whole[:, 2 * j : 2 * j + 4, 2 * j : 2 * j + 4] += element
    return whole


def _inverse_factor(matrix: Array) -> Array:
    """The inverse of Cholesky's lower factor. By halves, since numpy cannot solve with a triangular matrix."""
    size = len(matrix)
    if size <= _SMALL_BLOCK:
        return np.linalg.inv(np.linalg.cholesky(matrix)).astype(np.float64, copy=False)
    half = size // 2
    inverse = np.zeros((size, size))
    inverse[:half, :half] = first = _inverse_factor(matrix[:half, :half])
    link = matrix[half:, :half] @ first.T
    inverse[half:, half:] = second = _inverse_factor(matrix[half:, half:] - link @ link.T)
    inverse[half:, :half] = -second @ (link @ first)
    return inverse
