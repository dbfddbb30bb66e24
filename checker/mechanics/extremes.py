"""The load cases of a span that can govern somewhere along it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from checker.mechanics.span_loads import SpanLoad
from checker.mechanics.strips import LoadedSpan

_IN_LINE = 1e-12

Point = tuple[float, float, int]


def governing(cases: Sequence[LoadedSpan]) -> list[int]:
    """Their places in `cases`, in order. The first is always kept.

    Under one load, every moment and shear is linear in the two end moments. So only the cases at the corners of the
    convex outline of those pairs can be the greatest or the least.
    """
    by_load: defaultdict[SpanLoad, list[Point]] = defaultdict(list)
    for index, case in enumerate(cases):
        by_load[case.load].append((case.M_left, case.M_right, index))
    return sorted({0}.union(*map(corners, by_load.values())))


def corners(points: list[Point]) -> list[int]:
    """Of the convex outline of (x, y, label), by their labels."""
    points = sorted(points)
    return list({label for half in (points, points[::-1]) for _, _, label in _half_outline(half)})


def running_extremes(values: Mapping[int, float]) -> dict[int, tuple[int, int]]:
    """For each key, the keys of the least and of the greatest value so far."""
    found, least = {}, next(iter(values), 0)
    greatest = least
    for key, value in values.items():
        if value < values[least]:
            least = key
        elif value > values[greatest]:
            greatest = key
        found[key] = least, greatest
    return found


def _half_outline(points: list[Point]) -> list[Point]:
    outline: list[Point] = []
    for x, y, index in points:
        while len(outline) > 1:
            (x0, y0, _), (x1, y1, _) = outline[-2:]
            if (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > _IN_LINE:
                break
            outline.pop()
        outline.append((x, y, index))
    return outline
