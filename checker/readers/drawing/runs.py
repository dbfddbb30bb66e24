"""Loose lines that follow the axes, joined end to end. Tables and beams are both read from these."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from checker.readers.drawing.index import Index

_SLOPE = 0.01


class Run(NamedTuple):
    """A line at `offset` across its axis, from `start` to `end` along it."""

    offset: float
    start: float
    end: float

    def shared(self, start: float, end: float) -> float:
        return max(0.0, min(self.end, end) - max(self.start, start))


class Runs:
    """The lines along one axis: 0 for x, or 1 for y. Those within `tolerance` of each other become one."""

    def __init__(self, segments: Iterable[Sequence[float]], axis: int, tolerance: float) -> None:
        pieces = []
        for segment in segments:
            start, end, near, far = segment[axis], segment[axis + 2], segment[1 - axis], segment[3 - axis]
            if abs(far - near) < _SLOPE * abs(end - start):
                pieces.append(Run((near + far) / 2, min(start, end), max(start, end)))
        self.runs = sorted(run for row in _rows(sorted(pieces), tolerance) for run in _joined(row, tolerance))
        self._offsets = [run.offset for run in self.runs]

    def between(self, low: float, high: float) -> list[Run]:
        return self.runs[bisect_left(self._offsets, low) : bisect_right(self._offsets, high)]

    def within(self, low: float, high: float, start: float, end: float) -> list[Run]:
        """Those between two offsets that reach some part of a length along the axis."""
        return self._index.meeting((low, start, high, end))

    def crossing(self, along: float, low: float, high: float) -> list[Run]:
        """Those that a cut at `along` meets, from one offset to another."""
        return self.within(low, high, along, along)

    @cached_property
    def _index(self) -> Index[Run]:
        return Index(self.runs, lambda run: (run.offset, run.start, run.offset, run.end))


def distinct(values: Iterable[float], tolerance: float) -> list[float]:
    """In rising order, keeping the first of those that are close together."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > tolerance:
            kept.append(value)
    return kept


def _rows(pieces: list[Run], tolerance: float) -> Iterator[list[Run]]:
    row: list[Run] = []
    for piece in pieces:
        if row and piece.offset - row[0].offset > tolerance:
            yield row
            row = []
        row.append(piece)
    yield row


def _joined(row: list[Run], tolerance: float) -> list[Run]:
    runs: list[Run] = []
    for piece in sorted(row, key=lambda each: each.start):
        if runs and piece.start <= runs[-1].end + tolerance:
            runs[-1] = runs[-1]._replace(end=max(runs[-1].end, piece.end))
        else:
            runs.append(piece)
    return runs
