"""Design moments: Wood and Armer's at each sample, then averaged across the bars over a window that slides."""

from collections.abc import Iterable, Sequence

import numpy as np

from checker.mechanics.plates.hermite import Array, Flags
from checker.mechanics.plates.problem import Box, Face, Interval, Reading, Support, X
from checker.mechanics.plates.solution import Moments, Samples, Solution, peak, runs

_TOUCH = 1e-7
_HALVES = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)
"""Gauss's two points. Each stands for half of its element, so the total across an element is exact."""


def wood_armer(moments: Moments, axis: int, face: Face) -> Array:
    """What the bars of one face, along one axis, must resist. It is never negative."""
    own, other = (moments.x, moments.y) if axis == X else (moments.y, moments.x)
    if face == "top":
        own, other = -own, -other
    twist = np.abs(moments.twist)
    # Where the other bars are not needed, the concrete's compression that way carries a part of the twist.
    share = np.divide(twist, -other, out=np.ones_like(twist), where=other < -twist)
    demand: Array = np.maximum(own + twist * share, 0.0)
    return demand


class Windows:
    """Every window across the bars that run along `axis`. A strip of slab narrower than `width` is one window.

    `marks` are positions along x and along y at which a zone ends. Windows lie exactly there, whatever the mesh.
    """

    def __init__(self, shape: Solution, axis: int, width: float, marks: Sequence[Iterable[float]] = ((), ())) -> None:
        self.axis, along, across = axis, shape.bases[axis], shape.bases[1 - axis]
        even = shape.across_cells(axis, (0, 0.5, 1))
        marked = shape.at(axis, [at for at in marks[axis] if 0 < at < along.lines[-1]])
        self._stations = Samples(np.append(even.cells, marked.cells), np.append(even.positions, marked.positions))
        self._samples = shape.across_cells(1 - axis, _HALVES)
        bounds = np.append(shape.across_cells(1 - axis, (0, 0.5)).positions, across.lines[-1])
        ends = np.concatenate([bounds, list(marks[1 - axis])])
        rows = (shape.solid if axis == X else shape.solid.T)[self._stations.cells]
        alike: dict[bytes, list[int]] = {}
        for station, row in enumerate(rows):
            alike.setdefault(row.tobytes(), []).append(station)
        self._groups: list[tuple[list[int], Array]] = []
        station_of, starts, stops = [], [], []
        for stations in alike.values():
            for run in runs(rows[stations[0]]):
                start, stop = sliding((across.lines[run.start], across.lines[run.stop]), width, ends)
                self._groups.append((stations, _mean_weights(bounds, start, stop)))
                station_of.append(np.repeat(stations, len(start)))
                starts.append(np.tile(start, len(stations)))
                stops.append(np.tile(stop, len(stations)))
        self._station = np.concatenate(station_of)
        self.at, self.start, self.stop = self._stations.positions[self._station], *map(np.concatenate, (starts, stops))
        self._mesh = shape.mesh

    def moments(self, solution: Solution) -> Moments:
        """Of any load case on the same mesh and voids, by the stations along the bars and then the samples across."""
        if self.axis == X:
            return solution.moments(self._stations, self._samples)
        return Moments(*(each.T for each in solution.moments(self._samples, self._stations)))

    def means(self, moments: Moments, face: Face) -> Array:
        demand = wood_armer(moments, self.axis, face)
        return np.concatenate([(demand[stations] @ weights).ravel() for stations, weights in self._groups])

    def crossing(self, boxes: Iterable[Box], *, touching: bool = False) -> Flags:
        """The windows that have some length inside any of the boxes; with `touching`, those at their sides too."""
        found, inset = np.zeros(len(self.at), dtype=bool), -_TOUCH if touching else _TOUCH
        for box in boxes:
            (first, last), (low, high) = box[self.axis], box[1 - self.axis]
            along = (self.at > first + inset) & (self.at < last - inset)
            found |= along & (self.stop > low + inset) & (self.start < high - inset)
        return found

    def on(self, support: Support, *, in_part: bool) -> Flags:
        """The windows along a support, on the side where the plate is. With `in_part`, they may run past its end."""
        row = self._mesh.nearest(self.axis, support.at)
        on_line = np.abs(self.at - self._mesh.lines[self.axis][row]) < _TOUCH
        inside = self._stations.cells[self._station] == row - (support.inward < 0)
        first, last = (self._mesh.lines[1 - self.axis][self._mesh.nearest(1 - self.axis, at)] for at in support.extent)
        lengths = self.stop - self.start
        overlap = np.minimum(self.stop, last) - np.maximum(self.start, first)
        found: Flags = overlap > (_TOUCH if in_part else np.minimum(lengths, last - first) - _TOUCH)
        found &= on_line & inside
        return found

    def greatest(self, means: Array, among: Flags | None = None) -> Reading | None:
        """None if there is no such window."""
        if among is not None and not among.any():
            return None
        greatest, i = peak(means if among is None else np.where(among, means, -1.0))
        return Reading(greatest, self.axis, float(self.at[i]), (float(self.start[i]), float(self.stop[i])))

    def profile(self, means: Array, among: Flags) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """Positions along the bars, in order, and the greatest window at each."""
        greatest = np.zeros(len(self._stations.positions))
        np.maximum.at(greatest, self._station, means * among)
        found = dict(sorted(zip(self._stations.positions.round(9).tolist(), greatest.tolist(), strict=True)))
        return tuple(found), tuple(found.values())


def sliding(extent: Interval, width: float, ends: Array) -> tuple[Array, Array]:
    """The windows within an extent that start or stop at one of `ends`. A stepped line has its peak mean at one."""
    first, last = extent
    if last - first <= width:
        return np.array([first]), np.array([last])
    starts = np.concatenate([ends, ends - width])
    starts = np.concatenate([[first, last - width], starts[(starts > first) & (starts < last - width)]])
    return starts, starts + width


def _mean_weights(bounds: Array, starts: Array, stops: Array) -> Array:
    """The share that each step between `bounds` has in each window."""
    overlap = np.minimum(bounds[1:, None], stops) - np.maximum(bounds[:-1, None], starts)
    weights: Array = np.maximum(overlap, 0.0) / (stops - starts)
    return weights
