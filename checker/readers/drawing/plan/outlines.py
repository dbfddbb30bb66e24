"""How a face that is not a plain rectangle is put into the design: as notches, or as an outline."""

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from checker.model.backdrop import Query
from checker.readers.drawing.cad.entities import Box
from checker.readers.drawing.plan.claims import largest_rectangle
from checker.readers.drawing.plan.faces import breadth
from checker.readers.drawing.plan.lines import close_pairs
from checker.readers.drawing.plan.panel import SHORTEST_SIDE, Panel, corners
from checker.readers.drawing.plan.regions import pieces

_SLIVER = 160.0
"""A column or a wall that stands no further than this into a panel is left out, which is the safe side."""
_COLUMN = 700.0
_MOST_CORNERS = 200
_NEARLY_WHOLE = 0.92
"""A notch would take such a panel off the standard's tables, for no gain in safety."""


def square_up(panel: Panel) -> Iterator[Query]:
    """Yields the edges that are not straight and square, which are listed but do not prevent a pass."""
    shape, whole = shapely.Polygon(panel.shape.exterior), panel.shape.envelope
    covered = shapely.union_all([shapely.box(*hole) for hole in panel.holes])
    if any(shapely.Polygon(ring).difference(covered).area > 150**2 for ring in panel.shape.interiors):
        panel.doubts.append("A column, a wall or an opening stands inside it, and is not allowed for")
    panel.shape = shape
    cut = whole.difference(shape).buffer(-_SLIVER / 2, join_style="mitre").buffer(_SLIVER / 2, join_style="mitre")
    bites = [bite for bite in pieces(cut) if not _is_a_column(bite, whole)]
    if not bites:
        return
    if all(bite.area > 0.9 * bite.envelope.area and _is_at_a_corner(bite.bounds, panel.box) for bite in bites):
        panel.fields["notches"] = [_notch(bite.bounds, panel.box) for bite in bites]
        return
    hull = shape.convex_hull
    if all(_is_a_column(dent, whole) or breadth(dent) < _SLIVER for dent in pieces(hull.difference(shape))):
        panel.fields["outline_mm"] = [
            {"x": x, "y": y} for x, y in corners(pieces(hull.simplify(10))[0])[:_MOST_CORNERS]
        ]
        yield panel.query("An edge of this panel is skew or curved. It is checked as its enclosing rectangle")
    else:
        panel.doubts.append("Its shape is irregular. It is checked as a rectangle, which may not be on the safe side")


def keep_apart(panels: Sequence[Panel]) -> Iterator[tuple[Panel, Query]]:
    """Settles the rectangles that lie over one another. Yields the panels that are then too small to check."""
    overlaps = list(close_pairs([panel.shape.envelope.buffer(-0.5, join_style="mitre") for panel in panels]))
    crowded = {one for one, _ in overlaps}
    for panel in (panel for number, panel in enumerate(panels) if number not in crowded):
        if "notches" in panel.fields and panel.shape.area > _NEARLY_WHOLE * panel.shape.envelope.area:
            del panel.fields["notches"]
            panel.notes.append("Its supports step in at a corner. It is checked as the whole rectangle.")
    for one, other in overlaps:
        if one < other and _extent(panels[one]).intersection(_extent(panels[other])).buffer(-0.5).area:
            worse, better = sorted(
                (panels[one], panels[other]), key=lambda panel: panel.shape.area / _extent(panel).area
            )
            left = worse.shape.difference(_extent(better))
            if not left.is_empty and (box := largest_rectangle(left, worse.mark.at)):
                if box.area < 0.9 * worse.shape.area or worse.fields:
                    worse.doubts.append(
                        f"It wraps round a panel marked {better.mark.name}, so only part of it is checked"
                    )
                worse.shape, worse.fields = shapely.box(*pieces(box.difference(_extent(better)))[0].bounds), {}
                worse.holes = [hole for hole in worse.holes if worse.shape.covers(shapely.box(*hole))]
            else:
                worse.shape = shapely.Point(worse.mark.at).buffer(1)
    for panel in panels:
        if min(panel.size("x"), panel.size("y")) < SHORTEST_SIDE - 2:
            yield (
                panel,
                panel.query(
                    f"This panel is under {SHORTEST_SIDE:g} mm across, or lies over another. It is not checked"
                ),
            )


def _extent(panel: Panel) -> BaseGeometry:
    """What the design will say that it covers."""
    if "outline_mm" in panel.fields:
        return panel.shape.convex_hull
    notches = [
        shapely.box(each["x_mm"][0], each["y_mm"][0], each["x_mm"][1], each["y_mm"][1])
        for each in panel.fields.get("notches", ())
    ]
    return panel.shape.envelope.difference(shapely.union_all(notches))


def _is_a_column(bite: shapely.Polygon, whole: BaseGeometry) -> bool:
    x0, y0, x1, y1 = bite.bounds
    return max(x1 - x0, y1 - y0) <= _COLUMN and bite.area < 0.1 * whole.area


def _is_at_a_corner(bite: Box, box: Box) -> bool:
    reaches = [abs(own - outer) <= _SLIVER for own, outer in zip(bite, box, strict=True)]
    return reaches[0] != reaches[2] and reaches[1] != reaches[3]


def _notch(bite: Box, box: Box) -> dict[str, object]:
    x0, y0, x1, y1 = (
        round(outer if abs(own - outer) <= _SLIVER else own) for own, outer in zip(bite, box, strict=True)
    )
    return {"x_mm": [x0, x1], "y_mm": [y0, y1], "edge": "discontinuous"}
