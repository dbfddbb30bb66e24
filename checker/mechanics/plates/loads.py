"""Loads as forces on the unknowns. They are integrated exactly, wherever the lines of the mesh lie."""

from math import dist

import numpy as np

from checker.mechanics.plates.hermite import GAUSS_POINTS, GAUSS_WEIGHTS, Array, Basis, Flags
from checker.mechanics.plates.problem import AXES, Box, LineLoad, LoadCase, X, Y


def forces(bases: tuple[Basis, Basis], solid: Flags, case: LoadCase) -> Array:
    """By the unknowns along x, and then those along y."""
    x, y = bases
    total = np.zeros((x.unknowns, y.unknowns))
    if case.uniform:
        total += case.uniform * _unit_pressure(bases, solid, ((0.0, x.lines[-1]), (0.0, y.lines[-1])))
    for box, force in case.patches:
        unit = _unit_pressure(bases, solid, box)
        if (area := unit[::2, ::2].sum()) > 1e-12:
            total += unit * (force / area)
        else:
            total += _point_forces(bases, solid, np.mean(box, axis=1)[None], np.array([force]))
    for line in case.lines:
        total += _line_forces(bases, solid, line)
    return total


def _unit_pressure(bases: tuple[Basis, Basis], solid: Flags, box: Box) -> Array:
    return bases[X].integrals(box[X]).T @ solid @ bases[Y].integrals(box[Y])


def _line_forces(bases: tuple[Basis, Basis], solid: Flags, line: LineLoad) -> Array:
    start, run = np.array(line.start), np.subtract(line.end, line.start)
    crossings = [(bases[axis].lines - start[axis]) / run[axis] for axis in AXES if abs(run[axis]) > 1e-12]
    cuts = np.sort(np.clip(np.concatenate([[0.0, 1.0], *crossings]), 0, 1))
    shares = np.diff(cuts)[:, None]
    points = start + (cuts[:-1, None] + shares * GAUSS_POINTS).reshape(-1, 1) * run
    weights = (shares * GAUSS_WEIGHTS).ravel() * line.intensity * dist(line.start, line.end)
    return _point_forces(bases, solid, points[weights != 0], weights[weights != 0])


def _point_forces(bases: tuple[Basis, Basis], solid: Flags, points: Array, weights: Array) -> Array:
    """A point just over the edge of a void is moved to the nearest slab, so that none of the load is lost."""
    x, y = bases
    cells = np.stack([x.cell_at(points[:, X]), y.cell_at(points[:, Y])], axis=1)
    if (over := np.flatnonzero(~solid[cells[:, X], cells[:, Y]])).size:
        i, j = np.nonzero(solid)
        for index in over:
            near_x = np.clip(points[index, X], x.lines[i], x.lines[i + 1])
            near_y = np.clip(points[index, Y], y.lines[j], y.lines[j + 1])
            best = np.hypot(near_x - points[index, X], near_y - points[index, Y]).argmin()
            cells[index], points[index] = (i[best], j[best]), (near_x[best], near_y[best])
    return (x.values(cells[:, X], points[:, X]) * weights[:, None]).T @ y.values(cells[:, Y], points[:, Y])
