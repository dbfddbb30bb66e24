"""A slab's walls, patches and point loads, cut into the pieces that stand on one bay. Lengths are in mm."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil, isclose
from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.top_layer import scratch
from checker.codes.common.walls import wall_weight
from checker.model.bays import Bay
from checker.model.edges import OTHER
from checker.model.loading import ConcentratedLoad, Item, PatchLoad, Wall, item_at
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab
from checker.model.parts import wall_on
from checker.model.rects import TOUCHING, Rect

PIECES_IN_A_SPAN = 20


class Piece(NamedTuple):
    """Unfactored totals in kN. The x of its area is along the bay."""

    area: Rect
    dead: float
    imposed: float
    contact: float = 0.0
    """Its width across the span, where `area` is only a line or a point."""


class Near(NamedTuple):
    """The loads that may stand on a bay, by their places in the slab's lists."""

    walls: dict[int, Wall]
    patches: dict[int, PatchLoad]
    points: dict[int, ConcentratedLoad]


def loads_near(slab: OneWaySlab) -> dict[Bay, Near]:
    bays = slab.bays
    found = {bay: Near({}, {}, {}) for bay in bays.all}
    for index, wall in enumerate(slab.walls):
        for bay in bays.near(wall.rect):
            found[bay].walls[index] = wall
    for index, patch in enumerate(slab.patch_loads):
        for bay in bays.near(patch.rect):
            found[bay].patches[index] = patch
    for index, load in enumerate(slab.point_loads):
        for bay in bays.near(load.contact):
            found[bay].points[index] = load
    return found


def pieces_on(sheet: Analysis, slab: OneWaySlab, bay: Bay, near: Near) -> Iterator[tuple[Location, list[Piece]]]:
    for index, wall in near.walls.items():
        if part := wall_in(slab, wall, bay):
            at = item_at("walls", index)
            # A wall that runs through several bays shows its weight once.
            first = next(each for each in slab.bays.near(wall.rect) if wall_in(slab, wall, each))
            yield at, list(_of_wall(part, wall_weight(sheet if bay == first else scratch(sheet), wall, at), bay))
    for index, patch in near.patches.items():
        if part_of := bay.rect.shared(patch.rect):
            yield item_at("patch_loads", index), list(_of_patch(patch, bay.within(part_of), bay))
    for index, load in near.points.items():
        if stands_on(slab, load, bay):
            contact = load.contact.size(OTHER[bay.axis])
            piece = Piece(bay.within(load.rect), load.dead_kn or 0.0, load.imposed_kn or 0.0, contact)
            yield item_at("point_loads", index), [piece]


def wall_in(slab: OneWaySlab, wall: Wall, bay: Bay) -> Wall | None:
    # A wall along an edge of the bay is on it, and one that crosses the edge stops there.
    parts = wall_on(wall, bay.rect) or wall_on(wall, bay.rect.grown(TOUCHING))
    if not parts or _on_support_point(slab, wall.rect, bay):
        return None
    return parts[0] if parts[0].length > 2 * TOUCHING else None


def stands_on(slab: OneWaySlab, load: ConcentratedLoad, bay: Bay) -> bool:
    """One whose plate is partly on the bay counts in full."""
    return bool(bay.rect.shared(load.contact.grown(2 * TOUCHING))) and not _on_support_point(slab, load.contact, bay)


def _on_support_point(slab: OneWaySlab, rect: Rect, bay: Bay) -> bool:
    """Effective spans end on the supports, where clear spans end on the slab's side of them."""
    if slab.clear_span_mm:
        return False
    start, end = bay.within(rect).x
    has_a_tip = slab.support == "cantilever" or bay in slab.bays.overhangs
    return end <= TOUCHING or (start >= bay.length - TOUCHING and not has_a_tip)


def _slices(start: float, end: float, bay: Bay) -> list[tuple[float, float]]:
    """As shares of the way from one to the other."""
    count = max(1, ceil(abs(end - start) * PIECES_IN_A_SPAN / bay.length - 1e-6))
    return list(pairwise(i / count for i in range(count + 1)))


def _of_wall(wall: Wall, weight: float, bay: Bay) -> Iterator[Piece]:
    (x0, y0), (x1, y1) = sorted(map(bay.local, (wall.from_mm.xy, wall.to_mm.xy)))
    if x1 - x0 <= TOUCHING:
        x0 = x1 = (x0 + x1) / 2
    contact = (wall.thickness_mm or 0.0) * (x1 - x0) / wall.length
    for shares in _slices(x0, x1, bay):
        area = Rect.around(*((x0 + t * (x1 - x0), y0 + t * (y1 - y0)) for t in shares))
        metres = (shares[1] - shares[0]) * wall.length / 1000
        yield Piece(area, weight * metres, (wall.imposed_kn_m or 0.0) * metres, contact)


def _of_patch(patch: PatchLoad, area: Rect, bay: Bay) -> Iterator[Piece]:
    start, end = area.x
    for first, last in [(0.0, 1.0)] if is_right_across(area, bay) else _slices(start, end, bay):
        piece = Rect((start + first * (end - start), start + last * (end - start)), area.y)
        m2 = (last - first) * area.area / 1e6
        yield Piece(piece, (patch.dead_kn_m2 or 0.0) * m2, (patch.imposed_kn_m2 or 0.0) * m2)


def is_right_across(area: Rect, bay: Bay) -> bool:
    return area.size("y") >= bay.width - 2 * TOUCHING


def note_left_out(sheet: Analysis, slab: OneWaySlab) -> None:
    """Says what stands on the supports."""
    near = slab.bays.near
    for index, wall in enumerate(slab.walls):
        parts = (wall_in(slab, wall, bay) for bay in near(wall.rect))
        _note(sheet, item_at("walls", index), wall, sum(part.length for part in parts if part) / wall.length)
    for index, patch in enumerate(slab.patch_loads):
        areas = (bay.rect.shared(patch.rect) for bay in near(patch.rect))
        _note(sheet, item_at("patch_loads", index), patch, sum(each.area for each in areas if each) / patch.rect.area)
    for index, load in enumerate(slab.point_loads):
        stands = any(stands_on(slab, load, bay) for bay in near(load.contact))
        _note(sheet, item_at("point_loads", index), load, float(stands))


def _note(sheet: Analysis, at: Location, item: Item, share_on_slab: float) -> None:
    name = f"{at} ({item.name})" if item.name else at
    if not share_on_slab:
        sheet.assume(f"The whole of {name} stands on a support, so it is left out of the slab's load.")
    elif share_on_slab < 1 and not isclose(share_on_slab, 1, abs_tol=5e-3):
        sheet.assume(f"{1 - share_on_slab:.0%} of {name} stands on a support, and that part is left out.")
