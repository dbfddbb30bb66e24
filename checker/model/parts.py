"""The parts of a wall or a patch that lie on some rectangles, or clear of them."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise, product

from checker.model.loading import PatchLoad, Point, Wall
from checker.model.rects import TOUCHING, Rect


def wall_on(wall: Wall, rect: Rect, less: Iterable[Rect] = ()) -> list[Wall]:
    """The lengths that stand on a rectangle or on its outline, and on none of the others."""
    ends = wall.from_mm.xy, wall.to_mm.xy
    pieces = [shares] if (shares := rect.shares_of_line(*ends)) else []
    for first, last in filter(None, (each.shares_of_line(*ends) for each in less)):
        pieces = [piece for a, b in pieces for piece in ((a, min(b, first)), (max(a, last), b)) if piece[1] > piece[0]]
    return [_between(wall, a, b) for a, b in pieces if (b - a) * wall.length > TOUCHING]


def _between(wall: Wall, first: float, last: float) -> Wall:
    if (first, last) == (0, 1):
        return wall
    (x0, y0), (x1, y1) = wall.from_mm.xy, wall.to_mm.xy
    start, end = (Point.at((round(x0 + t * (x1 - x0), 3), round(y0 + t * (y1 - y0), 3))) for t in (first, last))
    return wall.model_copy(update={"from_mm": start, "to_mm": end})


def patch_on(patch: PatchLoad, rect: Rect, less: Sequence[Rect] = ()) -> list[PatchLoad]:
    pieces = rects_left(shared, less) if (shared := rect.shared(patch.rect)) else []
    return [patch.model_copy(update={"x_mm": each.x, "y_mm": each.y}) for each in pieces]


def rects_left(rect: Rect, less: Iterable[Rect]) -> list[Rect]:
    """What is left of a rectangle, in pieces."""
    cuts = [shared for each in less if (shared := rect.shared(each))]
    x, y = (sorted({at for each in (rect, *cuts) for at in each[axis]}) for axis in (0, 1))
    taken = {corner for cut in cuts for corner in product(_from(x, *cut.x), _from(y, *cut.y))}
    cells = (Rect(across, up) for across, up in product(pairwise(x), pairwise(y)) if (across[0], up[0]) not in taken)
    return [cell for cell in cells if cell.shared(cell)]


def _from(lines: list[float], start: float, end: float) -> list[float]:
    return lines[bisect_left(lines, start) : bisect_left(lines, end)]
