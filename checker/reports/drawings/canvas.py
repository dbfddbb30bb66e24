"""A sheet of SVG that keeps its labels apart. Coordinates are the picture's own, with y downwards."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from html import escape
from itertools import chain, islice
from math import hypot
from textwrap import wrap
from typing import NamedTuple

from checker.errors import printable
from checker.notation.systems import SI, Units

Point = tuple[float, float]

WIDTH = 700
# Every font in the list has a fixed pitch of at most CHARACTER, so a label's size is known without measuring it.
FONTS = "DejaVu Sans Mono, Menlo, Consolas, Liberation Mono, monospace"
CHARACTER = 6.03
LINE = 12.0
MARGIN = 4.0
GAP = 2.5

RED = "#b3001b"
THIN = 'stroke="#000" stroke-width=".5"'
OUTLINE = 'stroke="#000"'
HIDDEN = 'stroke="#000" stroke-width=".6" stroke-dasharray="3 2"'
CENTRE = 'stroke="#555" stroke-width=".5" stroke-dasharray="10 3 2 3"'
CONCRETE = 'fill="#eee" stroke="#000"'
SOLID = 'fill="#bbb" stroke="#000"'
VOID = 'fill="#fff" stroke="#000"'
INK = 'fill="#000"'
BAR = 'stroke="#000" stroke-width="1.8"'
UNSTATED = 'stroke="#000" stroke-width="1.4" stroke-dasharray="5 3"'

_UNITS = ContextVar("units", default=SI)
_NEARBY = sorted(((i * 12.0, j * 7.0) for i in range(-14, 15) for j in range(-18, 19)), key=lambda step: hypot(*step))


class Drawing(NamedTuple):
    title: str
    svg: str


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def between(cls, a: Point, b: Point) -> "Box":
        return cls(min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))

    @classmethod
    def around(cls, centre: Point, width: float, height: float) -> "Box":
        return cls(centre[0] - width / 2, centre[1] - height / 2, centre[0] + width / 2, centre[1] + height / 2)

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


@contextmanager
def drawn_in(units: Units) -> Iterator[None]:
    """Whatever is drawn meanwhile is dimensioned in these units, and its labels and notes are converted to them."""
    token = _UNITS.set(units)
    try:
        yield
    finally:
        _UNITS.reset(token)


def mm(length: float) -> str:
    """A dimension, from its length in mm."""
    return _UNITS.get().length(length)


def said(text: str) -> str:
    """In the report's units. Text must be converted before it is wrapped, which may part a figure from its unit."""
    return _UNITS.get().say(text)


def shown(value: float, unit: str) -> float:
    """For a figure that is printed without its unit, as on a diagram."""
    return _UNITS.get().value(value, unit)


class Canvas:
    def __init__(self) -> None:
        self._shapes: list[str] = []
        self._labels: list[str] = []
        self._texts: list[str] = []
        self._worded: list[Box] = []
        self._taken: list[Box] = []
        self._notes: list[str] = []
        self._top = self._bottom = 0.0

    def line(self, style: str, *points: Point, closed: bool = False) -> None:
        self._path(style, _run(len(points), closed), points)

    def lines(self, style: str, runs: Iterable[Sequence[Point]], *, closed: bool = False) -> None:
        if runs := list(runs):
            self._path(style, "".join([_run(len(points), closed) for points in runs]), chain.from_iterable(runs))

    def _path(self, style: str, blanks: str, points: Iterable[Point]) -> None:
        numbers = tuple(chain.from_iterable(points))
        heights = numbers[1::2]
        self._cover(min(heights), max(heights))
        self._shapes.append(f'<path d="{blanks % numbers}" {style}/>')

    def rect(self, style: str, box: Box) -> None:
        self._cover(box.top, box.bottom)
        self._shapes.append(_rect(style, box))

    def circle(self, style: str, centre: Point, radius: float) -> None:
        self._cover(centre[1] - radius, centre[1] + radius)
        self._shapes.append(f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:.1f}" {style}/>')

    def dots(self, start: Point, end: Point, pitch: float, size: float) -> None:
        """Bars seen end on. Where they would merge, only every second or third is drawn."""
        pitch *= 1 + int(1.5 * size / pitch)
        style = f'stroke="#000" stroke-width="{size:.1f}" stroke-linecap="round" stroke-dasharray=".01 {pitch:.2f}"'
        self.line(style, start, end)

    def hatch(self, box: Box) -> None:
        width, height = box.right - box.left, box.bottom - box.top
        left, top = box.left + 0.0, box.top + 0.0  # The sum turns -0.0 into 0.0.
        strokes = [
            (
                (left + k, top) if k <= width else (left + width, top + (k - width)),
                (left, top + k) if k <= height else (left + (k - height), top + height),
            )
            for k in range(3, int(width + height), 6)
        ]
        self.lines(THIN, strokes)

    def arrow(self, tail: Point, tip: Point) -> None:
        length = hypot(tip[0] - tail[0], tip[1] - tail[1])
        dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        x, y = tip[0] - 7 * dx, tip[1] - 7 * dy
        self.line(OUTLINE, tail, (x, y))
        self.line(INK, tip, (x - 3 * dy, y + 3 * dx), (x + 3 * dy, y - 3 * dx), closed=True)
        self.reserve(Box.between((tail[0] - 3, tail[1]), (tip[0] + 3, tip[1])))

    def break_line(self, x: float, top: float, bottom: float) -> None:
        """Where a section is cut short."""
        y = (top + bottom) / 2
        self.line('stroke="#fff" stroke-width="1.6"', (x, top + 0.5), (x, bottom - 0.5))
        self.line(THIN, (x, top - 5), (x, y - 4), (x - 4, y - 2), (x + 4, y + 2), (x, y + 4), (x, bottom + 5))

    def reserve(self, box: Box) -> None:
        """Keep labels out of an area."""
        self._taken.append(box)

    def keep_clear(self, point: Point, radius: float) -> None:
        self.reserve(Box.around(point, 2 * radius, 2 * radius))

    def label(
        self,
        near: Point,
        *lines: str,
        points_at: Point | None = None,
        way: int = 0,
        upright: bool = False,
        alarm: bool = False,
    ) -> None:
        """Text at the free place closest to `near`: only lower if `way` is 1, only higher if it is -1."""
        lines = tuple(map(said, lines))
        width, height = CHARACTER * max(map(len, lines)) + (8 if alarm else 3), LINE * len(lines) + 2 * alarm
        places = self._free(near, way, *((height, width) if upright else (width, height)))
        box = first = next(places)
        if points_at:
            # A leader that ran behind another label would seem to be that label's.
            box = next((box for box in chain([box], islice(places, 80)) if self._in_sight(points_at, box)), first)
        self.reserve(box)
        self._worded.append(box)
        self._cover(box.top, box.bottom)
        x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        if points_at is None and hypot(x - near[0], y - near[1]) > 2 * LINE:
            points_at = near
        if points_at:
            self.line(f'stroke="{RED}"' if alarm else THIN, points_at, box.nearest(points_at))
            self._taken += [Box(*point, *point) for point in _steps(points_at, box.nearest(points_at))]
        self._labels.append(_rect(f'fill="#fff" stroke="{RED}"' if alarm else 'fill="#fff"', box))
        style = f' fill="{RED}" font-weight="bold"' * alarm + f' transform="rotate(-90 {x:.1f} {y:.1f})"' * upright
        for i, line in enumerate(lines):
            baseline = y + 3.5 + LINE * (i - (len(lines) - 1) / 2)
            self._labels.append(f'<text x="{x:.1f}" y="{baseline:.1f}"{style}>{escape(printable(line))}</text>')

    def text(self, at: Point, text: str) -> None:
        """A line that starts at a fixed place."""
        self._cover(at[1] - LINE, at[1] + 2)
        self._texts.append(f'<text x="{at[0]:.1f}" y="{at[1]:.1f}">{escape(said(text))}</text>')

    def dimension(self, start: Point, end: Point, text: str, *, side: int = -1, stated: bool = True) -> None:
        """Along x or along y. The text is above it or to its left, unless `side` is 1."""
        self.line(THIN if stated else HIDDEN, start, end)
        upright = start[0] == end[0]
        across = (4, 0) if upright else (0, 4)
        for slant in ((2.5, -2.5), across):
            ticks = [[(x - slant[0], y - slant[1]), (x + slant[0], y + slant[1])] for x, y in (start, end)]
            self.lines(THIN if slant is across else OUTLINE, ticks)
        self.reserve(Box.between(start, end))
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        near = (x + 11 * side, y) if upright else (x, y + 11 * side)
        self.label(near, text, way=0 if upright else side, upright=upright)

    def note(self, text: str) -> None:
        """A line under the drawing."""
        if (text := said(text)) not in self._notes:
            self._notes.append(text)

    def finish(self, title: str) -> Drawing:
        y = self._bottom + 6
        for note in self._notes:
            for i, line in enumerate(_wrapped(note)):
                y += LINE
                self.text((MARGIN + 2 * CHARACTER * (i > 0), y), line)
        top = round(self._top - MARGIN)
        return Drawing(
            title,
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top} {WIDTH} {y + MARGIN - top:.0f}" role="img" '
            f'aria-label="{escape(title)}" font-family="{FONTS}" font-size="10" fill="#000">'
            f'<g fill="none">{"".join(self._shapes)}</g><g text-anchor="middle">{"".join(self._labels)}</g>'
            f"{''.join(self._texts)}</svg>",
        )

    def _cover(self, top: float, bottom: float) -> None:
        if top < self._top:
            self._top = top
        if bottom > self._bottom:
            self._bottom = bottom

    def _in_sight(self, point: Point, box: Box) -> bool:
        end = box.nearest(point)
        left, top, right, bottom = Box.between(point, end)
        near = [b for b in self._worded if b[0] <= right and left <= b[2] and b[1] <= bottom and top <= b[3]]
        return not any(other.nearest(step) == step for other in near for step in _steps(point, end))

    def _free(self, near: Point, way: int, width: float, height: float) -> Iterator[Box]:
        """The places that nothing has taken, nearest first, and last one outside the drawing."""
        x = min(max(near[0] - width / 2, MARGIN), WIDTH - MARGIN - width)
        hit = Box(0, 0, 0, 0)
        for dx, dy in _NEARBY:
            left, top = x + dx, near[1] - height / 2 + dy
            if left < MARGIN or left + width > WIDTH - MARGIN + 1e-6 or dy * way < 0:
                continue
            a, b, c, d = left - GAP, top - 0.5, left + width + GAP, top + height + 0.5
            # What blocked the last place usually blocks the next.
            if hit[0] < c and a < hit[2] and hit[1] < d and b < hit[3]:
                continue
            for hit in self._taken:
                if hit[0] < c and a < hit[2] and hit[1] < d and b < hit[3]:
                    break
            else:
                yield Box(left, top, left + width, top + height)
        top = self._top - 2 - height if way < 0 else self._bottom + 2
        yield Box(x, top, x + width, top + height)


@lru_cache(maxsize=512)
def _run(points: int, closed: bool) -> str:
    """Part of a path, with a blank for each coordinate."""
    return "M" + " ".join(["%.1f %.1f"] * points) + "Z" * closed


@lru_cache(maxsize=512)
def _wrapped(note: str) -> list[str]:
    return wrap(printable(note), int((WIDTH - 2 * MARGIN) / CHARACTER) - 2, break_on_hyphens=False)


def _steps(start: Point, end: Point) -> list[Point]:
    """Points along a line, close enough that no label fits between them."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    count = 1 + int(hypot(dx, dy) / 8)
    return [(start[0] + dx * i / count, start[1] + dy * i / count) for i in range(1, count)]


def _rect(style: str, box: Box) -> str:
    size = f'width="{box.right - box.left:.1f}" height="{box.bottom - box.top:.1f}"'
    return f'<rect x="{box.left:.1f}" y="{box.top:.1f}" {size} {style}/>'
