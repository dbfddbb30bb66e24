"""The equations of a plate that has no void and is supported all round, which have a far quicker solution.

Its deflection is written in the modes of a beam along each axis. Only twisting then ties one pair of modes to another,
and weakly, so conjugate gradients reach the last figure in about a dozen steps.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from checker.mechanics.plates.hermite import Array, Basis, Flags
from checker.mechanics.plates.mesh import Mesh
from checker.mechanics.plates.problem import AXES, Plate, X
from checker.mechanics.plates.stiffness import FIRST, SECOND, assembled, energy_factors

_MOST_LINES = 64
"""Along each axis. The modes of a longer beam take more time and memory than they save."""
_CLOSE = 1e-13
_MOST_STEPS = 60
"""Twisting holds at most half of the energy, so each step leaves at most a third of the error."""


class _Beam(NamedTuple):
    """One axis of the plate, with its side of each of the five products."""

    products: Array
    modes: Array
    """A column for each. They are zero at the unknowns that are held."""
    in_modes: Array
    """The products again, with the modes as the unknowns."""


def suits_modes(mesh: Mesh, fixed: Flags) -> bool:
    """Whether each edge is held in one way along its whole length, and nothing else is."""
    x, y = _held_lines(fixed)
    all_round = x[0] and x[-2] and y[0] and y[-2]
    return all_round and max(map(len, mesh.lines)) <= _MOST_LINES and np.array_equal(fixed, np.logical_or.outer(x, y))


def modal_equilibrium(plate: Plate, mesh: Mesh, loads: Array, fixed: Flags) -> tuple[Array, Array]:
    """The deflections for each case, and the forces that are left for the supports."""
    x, y = map(_beam, AXES, mesh.lines, _held_lines(fixed))
    factors = energy_factors(plate)
    # Where no edge deflects, each of the two products with Poisson's ratio is equal to the last, which is the twisting.
    first, second = x.in_modes[[0, 1, 4]], y.in_modes[[0, 1, 4]]
    first[-1] *= factors[2:].sum()
    deflections, residual = np.zeros_like(loads), np.zeros_like(loads)
    for case, load in enumerate(loads):
        if load.any():
            deflections[case] = x.modes @ _amplitudes(first, x.modes.T @ load @ y.modes, second) @ y.modes.T
            residual[case] = load - _forces(x.products * factors, deflections[case], y.products)
    return deflections, residual


def _held_lines(fixed: Flags) -> list[tuple[bool, ...]]:
    """For each axis, which of its unknowns are held right across the plate."""
    return [tuple(np.asarray(fixed.all(axis=1 - axis)).tolist()) for axis in AXES]


# The panels in one row or column of a floor have the same span.
@lru_cache(maxsize=64)
def _beam(axis: int, lines: tuple[float, ...], held: tuple[bool, ...]) -> _Beam:
    orders, free = FIRST if axis == X else SECOND, ~np.array(held)
    products = assembled(Basis(lines).products(orders))
    bending, mass = (products[orders.index(order)][free][:, free] for order in ((2, 2), (0, 0)))
    scale = np.linalg.inv(np.linalg.cholesky(mass))
    modes = np.zeros((len(free), len(scale)))
    modes[free] = scale.T @ np.linalg.eigh(scale @ bending @ scale.T).eigenvectors
    return _Beam(products, modes, modes.T @ products @ modes)


def _forces(first: Array, deflections: Array, second: Array) -> Array:
    forces: Array = (first @ deflections @ second.transpose(0, 2, 1)).sum(axis=0)
    return forces


def _amplitudes(first: Array, forces: Array, second: Array) -> Array:
    """By conjugate gradients. Each step is first guessed as if no pair of modes were tied to another."""
    alone = first.diagonal(axis1=1, axis2=2).T @ second.diagonal(axis1=1, axis2=2)
    found, left, way = np.zeros_like(forces), forces, forces / alone
    error = whole = np.vdot(left, way)
    for _ in range(_MOST_STEPS):
        if error <= _CLOSE**2 * whole:
            break
        resisted = _forces(first, way, second)
        step = error / np.vdot(way, resisted)
        found, left = found + step * way, left - step * resisted
        guess, before = left / alone, error
        error = np.vdot(left, guess)
        way = guess + error / before * way
    return found
