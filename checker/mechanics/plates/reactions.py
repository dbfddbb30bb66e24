"""What the supports carry: in all, averaged over a window, and round a re-entrant corner."""

from collections import Counter
from collections.abc import Collection, Iterator

import numpy as np

from checker.mechanics.plates.hermite import Array
from checker.mechanics.plates.problem import AXES, Point, Reading, Support, X
from checker.mechanics.plates.solution import Solution, bearing_lengths, peak
from checker.mechanics.plates.windows import sliding

_PARTS = 4


class Reactions:
    """Each node's force is spread over the support as far as half-way to the next nodes."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        mesh = solution.mesh
        self._nodes: dict[Support, list[list[tuple[int, int]]]] = {}
        for support in solution.plate.supports:
            line = mesh.nearest(support.axis, support.at)
            self._nodes[support] = [
                [(line, i) if support.axis == X else (i, line) for i in range(run.start, run.stop + 1)]
                for run in bearing_lengths(mesh, solution.solid, support)
            ]
        # Two supports that meet share the force at their corner equally.
        self._shared = Counter(node for lengths in self._nodes.values() for nodes in lengths for node in nodes)

    def total(self, support: Support) -> float:
        return float(sum(self._forces(nodes).sum() for nodes in self._nodes[support]))

    def greatest(self, support: Support, width: float, corners: Collection[Point] = ()) -> Reading | None:
        """The greatest upward mean. None if no slab bears on the support.

        Near the end of a support the forces swing both ways. So a window takes in the end, or stays half its width
        clear of it. It never takes in one of the re-entrant `corners`, where the force on one support has no limit.
        """
        ends = [corner[1 - support.axis] for corner in corners if abs(corner[support.axis] - support.at) < 1e-6]
        found: list[tuple[float, float]] = []
        means = []
        for bounds, running in self._lengths(support):
            first, last = bounds[0], bounds[-1]
            open_first, open_last = (all(abs(end - at) > width / 8 for at in ends) for end in (first, last))
            windows = [(first, min(first + width, last))] * open_first + [(max(last - width, first), last)] * open_last
            if last - first >= 2 * width:
                starts, stops = sliding((first + width / 2, last - width / 2), width, bounds)
                windows += zip(starts.tolist(), stops.tolist(), strict=True)
            elif not (open_first and open_last):
                # What is left of a short support, clear of its corner.
                rest = first + width / 2 * (not open_first), last - width / 2 * (not open_last)
                windows = [rest] if rest[1] - rest[0] > width / 4 else []
            if windows:
                starts, stops = np.array(windows).T
                means.append(np.maximum(_within(bounds, running, starts, stops) / (stops - starts), 0.0))
                found += windows
        if not found:
            return None
        greatest, i = peak(np.concatenate(means))
        return Reading(greatest, support.axis, support.at, (float(found[i][0]), float(found[i][1])))

    def round_corner(self, corner: Point, reach: float) -> float:
        """The force on the supports that meet at a corner, within `reach` of it."""
        force = 0.0
        for axis in AXES:
            window = np.array([corner[1 - axis] - reach]), np.array([corner[1 - axis] + reach])
            for support in self._nodes:
                if support.axis == axis and abs(support.at - corner[axis]) < 1e-6:
                    force += sum(_within(*length, *window).item() for length in self._lengths(support))
        return force

    def _lengths(self, support: Support) -> Iterator[tuple[Array, Array]]:
        """For each unbroken length: the bounds of its steps, and the force so far at each."""
        along = 1 - support.axis
        for nodes in self._nodes[support]:
            at = self._solution.bases[along].lines[[node[along] for node in nodes]]
            bounds = np.concatenate([at[:1], (at[1:] + at[:-1]) / 2, at[-1:]])
            yield _smoothed(bounds, np.concatenate([[0.0], self._forces(nodes).cumsum()]))

    def _forces(self, nodes: list[tuple[int, int]]) -> Array:
        forces: Array = self._solution.node_reactions[tuple(zip(*nodes, strict=True))]
        return forces / [self._shared[node] for node in nodes]


def _smoothed(bounds: Array, running: Array) -> tuple[Array, Array]:
    """Finer steps, from cubics through the running total. The end steps hold corner forces, and stay whole."""
    inner, totals = bounds[1:-1], running[1:-1]
    if len(inner) >= 4:
        step, part = np.divmod(np.arange((len(inner) - 1) * _PARTS), _PARTS)
        at = inner[step] + (inner[step + 1] - inner[step]) * (part / _PARTS)
        near = (step - 1).clip(0, len(inner) - 4) + np.arange(4)[:, None]
        x, y = inner[near] - at, totals[near]
        for k in (1, 2, 3):  # Neville's method: four points become three lines, two parabolas, and then the cubic.
            y = (x[k:] * y[:-1] - x[:-k] * y[1:]) / (x[k:] - x[:-k])
        bounds, running = np.concatenate([bounds[:1], at, bounds[-2:]]), np.concatenate([[0.0], y[0], running[-2:]])
    return bounds, running


def _within(bounds: Array, running: Array, starts: Array, stops: Array) -> Array:
    force: Array = np.interp(stops, bounds, running) - np.interp(starts, bounds, running)
    return force
