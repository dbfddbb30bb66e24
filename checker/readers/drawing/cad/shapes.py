"""CAD's ways to state a curve, a block or a dimension, as plain points. Both formats share them."""

import math
from collections.abc import Iterable, Iterator, Sequence

from checker.readers.drawing.cad.entities import XY, Affine, Dimension, Fill, Insert, Stroke

Point = Sequence[float]

_STEP_DEGREES = 10
POINTS_TO_A_CIRCLE = 360 // _STEP_DEGREES + 1
_MIRROR = Affine(xx=-1.0)


def xy(point: Point) -> XY:
    return float(point[0]), float(point[1])


def plane(extrusion: Point | None) -> Affine:
    """An object that was mirrored keeps its own coordinates, and is seen from below."""
    return _MIRROR if extrusion is not None and extrusion[2] < 0 else Affine()


def path(layer: str, points: Iterable[Point], *, closed: bool = False, curved: bool = False) -> Stroke:
    flat = tuple(map(xy, points))
    return Stroke(layer, flat + flat[:1] if closed else flat, curved)


def polyline(
    layer: str, points: Sequence[Point], bulges: Sequence[float], closed: bool, width: float, seen: Affine
) -> Iterator[Stroke]:
    """Its curved parts are strokes of their own."""
    flat = path(layer, points, closed=closed).points
    start = 0
    for number, bulge in enumerate(bulges[: len(flat) - 1]):
        if abs(bulge) > 1e-3 and flat[number] != flat[number + 1]:
            yield Stroke(layer, seen.each(flat[start : number + 1]), width=width)
            yield Stroke(layer, seen.each(_bulged(flat[number], flat[number + 1], bulge)), True, width)
            start = number + 1
    yield Stroke(layer, seen.each(flat[start:]), width=width)


def tapers(layer: str, points: Sequence[Point], widths: Sequence[Point], seen: Affine) -> Iterator[Fill]:
    """The parts of a polyline that narrow to a point, which is how many arrowheads are drawn."""
    for start, end, (first, last) in zip(points, points[1:], widths, strict=False):
        if min(first, last) == 0 < max(first, last):
            base, tip = (xy(start), xy(end)) if first else (xy(end), xy(start))
            head = Affine.of(base, math.degrees(math.atan2(tip[1] - base[1], tip[0] - base[0])))
            yield solid(layer, [head((0, (first + last) / 2)), head((0, -(first + last) / 2)), tip], seen)


def arc(layer: str, centre: Point, radius: float, start: float, end: float, seen: Affine) -> Stroke:
    """Anticlockwise, in degrees. Equal angles make a circle."""
    shape = seen.after(Affine.of(xy(centre), 0, radius, radius))
    return Stroke(layer, shape.each(_unit_arc(start, (end - start) % 360 or 360)), curved=True)


def ellipse(layer: str, centre: Point, major: Point, ratio: float, start: float, end: float, seen: Affine) -> Stroke:
    """The angles are in radians. Its centre and axis are not mirrored, but its sense is."""
    minor = ratio * seen.xx
    shape = Affine(major[0], -major[1] * minor, major[1], major[0] * minor, *xy(centre))
    sweep = round(math.degrees(end - start), 6) % 360 or 360
    return Stroke(layer, shape.each(_unit_arc(math.degrees(start), sweep)), curved=True)


def solid(layer: str, corners: Sequence[Point], seen: Affine) -> Fill:
    """CAD lists the last two corners crosswise."""
    first, second, third, fourth = map(xy, [*corners, corners[-1]][:4])
    return Fill(layer, (seen.each((first, second, fourth, third, first)),))


def pattern(is_solid: bool, lines: Sequence[tuple[float, Sequence[float]]]) -> str:
    """What tells one hatch from another to the eye, at any scale: each family of lines, by its angle and dashes."""
    return "" if is_solid else " ".join(f"{round(angle) % 180}/{len(dashes)}" for angle, dashes in lines[:8]) or "?"


def insert(
    layer: str,
    block: str,
    at: Point,
    degrees: float,
    scales: XY,
    seen: Affine,
    counts: tuple[int, int] = (1, 1),
    spacing: XY = (0.0, 0.0),
) -> Insert:
    turned = seen.after(Affine.of(degrees=degrees))
    steps = turned((spacing[0], 0.0)), turned((0.0, spacing[1]))
    move = seen.after(Affine.of(xy(at), degrees, *scales))
    return Insert(layer, block.upper(), move, (max(counts[0], 1), max(counts[1], 1)), steps)


def dimension(layer: str, first: Point, second: Point, degrees: float | None, words: str) -> Dimension:
    """With no angle, it measures straight from one point to the other."""
    start, end = xy(first), xy(second)
    if degrees is not None:
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        length = (end[0] - start[0]) * cos + (end[1] - start[1]) * sin
        end = start[0] + length * cos, start[1] + length * sin
    return Dimension(layer, (start, end), words)


def _unit_arc(start: float, sweep: float) -> tuple[XY, ...]:
    count = max(2, math.ceil(abs(sweep) / _STEP_DEGREES))
    angles = [math.radians(start + sweep * step / count) for step in range(count + 1)]
    points = tuple((math.cos(angle), math.sin(angle)) for angle in angles)
    return (*points[:-1], points[0]) if sweep == 360 else points


def _bulged(start: XY, end: XY, bulge: float) -> tuple[XY, ...]:
    """A bulge is the tangent of a quarter of the angle that the arc turns through."""
    lean = (1 / bulge - bulge) / 4
    dx, dy = end[0] - start[0], end[1] - start[1]
    centre = start[0] + dx / 2 - lean * dy, start[1] + dy / 2 + lean * dx
    x, y = start[0] - centre[0], start[1] - centre[1]
    between = Affine(x, -y, y, x, *centre).each(_unit_arc(0, math.degrees(4 * math.atan(bulge)))[1:-1])
    return (start, *between, end)
