"""A solved plate: its deflections, moments and reactions under each load case."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from checker.mechanics.plates.hermite import Array, Basis, Flags, Indices
from checker.mechanics.plates.loads import forces
from checker.mechanics.plates.mesh import Mesh, require_held
from checker.mechanics.plates.modes import modal_equilibrium, suits_modes
from checker.mechanics.plates.problem import LoadCase, Plate, Support, Unsolvable, X, Y
from checker.mechanics.plates.stiffness import Stiffness

BALANCE = 5e-3
"""The share of the load by which the reactions may differ from it. A sound solution is far closer."""
_TIE = 1e-7


class Samples(NamedTuple):
    """Positions along one axis, each with the element that it is read in."""

    cells: Indices
    positions: Array


class Moments(NamedTuple):
    """Per metre, with sagging positive. `x` is carried by bars that run along x."""

    x: Array
    y: Array
    twist: Array


class Solution(NamedTuple):
    """Of one load case. The arrays are by the unknowns along x, and then by those along y."""

    plate: Plate
    mesh: Mesh
    bases: tuple[Basis, Basis]
    solid: Flags
    unknowns: Array
    node_reactions: Array
    """Upward, and zero at a node with no support."""
    load: float

    @property
    def reaction(self) -> float:
        return float(self.node_reactions.sum())

    def times(self, factor: float) -> "Solution":
        return self._replace(
            unknowns=factor * self.unknowns, node_reactions=factor * self.node_reactions, load=factor * self.load
        )

    def plus(self, other: "Solution") -> "Solution":
        """With another case on the same plate and mesh."""
        return self._replace(
            unknowns=self.unknowns + other.unknowns,
            node_reactions=self.node_reactions + other.node_reactions,
            load=self.load + other.load,
        )

    def at(self, axis: int, positions: Sequence[float] | Array) -> Samples:
        where = np.asarray(positions, dtype=np.float64)
        return Samples(self.bases[axis].cell_at(where), where)

    def across_cells(self, axis: int, shares: Sequence[float]) -> Samples:
        """At these shares of the length of every element."""
        basis = self.bases[axis]
        positions = basis.lines[:-1, None] + basis.lengths[:, None] * np.array(shares)
        return Samples(np.repeat(np.arange(basis.count), len(shares)), positions.ravel())

    def deflections(self, x: Samples, y: Samples) -> Array:
        """Downward, times the plate's stiffness."""
        return self._derivative(x, y, 0, 0)

    def moments(self, x: Samples, y: Samples) -> Moments:
        nu, w_xx, w_yy = self.plate.poisson, self._derivative(x, y, 2, 0), self._derivative(x, y, 0, 2)
        return Moments(-w_xx - nu * w_yy, -w_yy - nu * w_xx, (nu - 1) * self.plate.twist * self._derivative(x, y, 1, 1))

    def greatest_deflection(self) -> tuple[float, tuple[float, float]]:
        """Times the plate's stiffness, and where it is."""
        x, y = (self.across_cells(axis, (0, 0.5, 1)) for axis in (X, Y))
        values = np.where(self.solid[np.ix_(x.cells, y.cells)], self.deflections(x, y), -np.inf)
        greatest, at = peak(values)
        i, j = np.unravel_index(at, values.shape)
        return greatest, (float(x.positions[i]), float(y.positions[j]))

    def _derivative(self, x: Samples, y: Samples, along_x: int, along_y: int) -> Array:
        return self.bases[X].values(*x, along_x) @ self.unknowns @ self.bases[Y].values(*y, along_y).T


def solve(plate: Plate, cases: Sequence[LoadCase], mesh: Mesh) -> list[Solution]:
    require_held(plate, mesh)
    bases = x, y = Basis(mesh.lines[X]), Basis(mesh.lines[Y])
    solid = np.ones(mesh.counts, dtype=bool)
    for along_x, along_y in plate.voids:
        solid[np.ix_(mesh.between(X, along_x), mesh.between(Y, along_y))] = False
    held = _held(plate, mesh, solid)
    fixed = held | ~_in_use(solid)
    loads = np.stack([forces(bases, solid, case) for case in cases])
    if not plate.voids and suits_modes(mesh, fixed):
        unknowns, residual = modal_equilibrium(plate, mesh, loads, fixed)
    elif x.count >= y.count:
        unknowns, residual = _equilibrium(Stiffness(x, y, solid, plate), loads, fixed)
    else:
        turned = _equilibrium(Stiffness(y, x, solid.T, plate), loads.transpose(0, 2, 1), fixed.T)
        unknowns, residual = (each.transpose(0, 2, 1) for each in turned)
    reactions = np.where(held, residual, 0.0)[:, ::2, ::2]
    solutions = [
        Solution(plate, mesh, bases, solid, unknowns[index], reactions[index], case.total(plate))
        for index, case in enumerate(cases)
    ]
    if not all(abs(each.reaction - each.load) <= BALANCE * abs(each.load) + 1e-9 for each in solutions):
        raise Unsolvable(
            "the reactions of the plate analysis do not balance its loads. Look for a very narrow strip of slab "
            "beside an opening, and include it in the opening"
        )
    return solutions


def _equilibrium(stiffness: Stiffness, loads: Array, fixed: Flags) -> tuple[Array, Array]:
    unknowns = stiffness.solve(loads, fixed)
    return unknowns, loads - stiffness.times(unknowns)


def bearing_lengths(mesh: Mesh, solid: Flags, support: Support) -> Iterator[range]:
    """The elements along each unbroken length of a support."""
    cells = mesh.beside(support)
    first = cells[0][1 - support.axis] if cells else 0
    for run in runs(np.array([solid[cell] for cell in cells], dtype=bool)):
        yield range(first + run.start, first + run.stop)


def peak(values: Array) -> tuple[float, int]:
    """The greatest, and the first place that has it. Round-off must not choose between mirrored places."""
    greatest = float(values.max())
    return greatest, int((values >= greatest - _TIE * (1 + abs(greatest))).argmax())


def runs(flags: Flags) -> list[range]:
    changes = np.flatnonzero(np.diff(np.concatenate([[False], flags, [False]]))).tolist()
    return list(map(range, changes[::2], changes[1::2]))


def _held(plate: Plate, mesh: Mesh, solid: Flags) -> Flags:
    """A simple support holds the deflection and the slope along it. A clamped one holds all four unknowns."""
    held = np.zeros([2 * count + 2 for count in mesh.counts], dtype=bool)
    for support in plate.supports:
        line, facing = 2 * mesh.nearest(support.axis, support.at), held if support.axis == X else held.T
        for run in bearing_lengths(mesh, solid, support):
            facing[line : line + 1 + support.clamped, 2 * run.start : 2 * run.stop + 2] = True
    return held


def _in_use(solid: Flags) -> Flags:
    padded = np.pad(solid, 1)
    nodes: Flags = padded[1:, 1:] | padded[:-1, 1:] | padded[1:, :-1] | padded[:-1, :-1]
    return nodes.repeat(2, axis=0).repeat(2, axis=1)
