"""Where the spans and overhangs of a one-way slab lie on its plan, in mm."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from checker.errors import Fault
from checker.model.edges import OTHER, Axis
from checker.model.loading import Loading
from checker.model.placing import placing_faults
from checker.model.rects import TOUCHING, XY, Rect

LARGEST_OPENING_MM = 1000.0
LARGEST_OPENING_SHARE = 1 / 3
"""Of the span. Past either limit, strips of slab beside an opening cannot stand for it."""
IGNORED_OPENING_MM = 200.0
_ORIGIN = attrgetter("origin")


class Bay(NamedTuple):
    """A span, a cantilever or an overhang, as long as the design gives it. It starts at its left end, or its root."""

    axis: Axis
    origin: float
    length: float
    across: tuple[float, float]
    way: int = 1

    @property
    def rect(self) -> Rect:
        ends = self.origin, self.origin + self.way * self.length
        along = min(ends), max(ends)
        return Rect(along, self.across) if self.axis == "x" else Rect(self.across, along)

    @property
    def width(self) -> float:
        return self.across[1] - self.across[0]

    def local(self, point: XY) -> XY:
        """The distance along the bay, and the plan's own coordinate across it, of the nearest point of the bay."""
        along, across = point if self.axis == "x" else point[::-1]
        low, high = self.across
        return min(max(self.way * (along - self.origin), 0.0), self.length), min(max(across, low), high)

    def on_plan(self, along: float, across: float) -> XY:
        at = self.origin + self.way * along
        return (at, across) if self.axis == "x" else (across, at)

    def within(self, rect: Rect) -> Rect:
        """The same for a rectangle: its x is along the bay."""
        return Rect.around(*map(self.local, zip(*rect, strict=True)))

    def is_too_large(self, opening: Rect) -> bool:
        longer = max(opening.size(self.axis), opening.size(OTHER[self.axis]))
        return longer > max(IGNORED_OPENING_MM, min(LARGEST_OPENING_MM, LARGEST_OPENING_SHARE * self.length))


class Bays(NamedTuple):
    spans: Sequence[Bay]
    overhangs: tuple[Bay | None, Bay | None] = (None, None)

    @property
    def all(self) -> list[Bay]:
        """From the left."""
        return [bay for bay in (self.overhangs[0], *self.spans, self.overhangs[1]) if bay]

    @property
    def rect(self) -> Rect:
        return Rect.around(*(corner for bay in self.all for corner in zip(*bay.rect, strict=True)))

    def under(self, rect: Rect) -> list[Bay]:
        return [bay for bay in self.near(rect) if bay.rect.shared(rect)]

    def near(self, rect: Rect) -> list[Bay]:
        """From the left: all that it may touch, without trying each span."""
        start, end = rect.faces(self.spans[0].axis)
        first, last = (bisect(self.spans, at, key=_ORIGIN) for at in (start, end))
        return [bay for bay in (self.overhangs[0], *self.spans[max(first - 2, 0) : last + 1], self.overhangs[1]) if bay]


# Each span of a slab asks for them.
@lru_cache(maxsize=16)
def in_a_row(spans: tuple[float, ...], gaps: tuple[float, ...], overhangs: tuple[float, ...], width: float) -> Bays:
    """Of a slab with no floor. `gaps` is what each support adds to the lengths as given."""
    across, found, x = (0.0, width), [], 0.0
    for length, gap in zip(spans, [*gaps[1:], 0.0], strict=False):
        found.append(Bay("x", x, length, across))
        x += length + gap
    left, right = overhangs or (0.0, 0.0)
    return Bays(
        tuple(found),
        (Bay("x", -gaps[0], left, across, -1) if left else None, Bay("x", x, right, across) if right else None),
    )


def plan_faults(loading: Loading, bays: Bays, ends: tuple[float, float], sides: float) -> Iterator[Fault]:
    """Of a slab with no floor. `ends` and `sides` are how far its supports run beyond it."""
    rect = bays.rect
    left, right = (0.0 if overhang else width for overhang, width in zip(bays.overhangs, ends, strict=True))
    held = Rect((rect.x[0] - left, rect.x[1] + right), (rect.y[0] - sides, rect.y[1] + sides))
    yield from (faults := list(placing_faults(loading, rect, held)))
    for index, opening in enumerate(() if faults else loading.openings):
        if not any(bay.rect.grown(TOUCHING).encloses(opening.rect) for bay in bays.near(opening.rect)):
            yield Fault(f"openings[{index}]", "crosses a support: give one opening on each side of it")
