"""The width of slab that carries each piece of load."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.strip_loads.pieces import PIECES_IN_A_SPAN, Near, Piece, is_right_across, pieces_on
from checker.mechanics.bands import Band, Stretch
from checker.model.bays import Bay
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab

_SOLID = (
    "A load that does not run right across the slab is carried on an effective width, by IS 456, 24.3.2.1. Loads whose "
    "widths overlap are added, and both sides of the slab are taken as free."
)
_RIBBED = "A load that does not run right across the slab is carried by one rib, or by the ribs that it covers."
_CUT = (
    f"A wall or patch along the span is divided into pieces, {PIECES_IN_A_SPAN} in each span. Each piece has its own "
    "effective width."
)


class Carrier(NamedTuple):
    """A span or a cantilever, as its loads see it. Lengths are in mm, and pairs are (left, right)."""

    location: Location
    bay: Bay
    l: float
    to_face: tuple[float, float]
    d: float
    continuous: bool = False
    cantilever: bool = False

    def along(self, distance: float) -> float:
        """From the first support point. A bay as long as `l` starts there, and a shorter one at the face."""
        return min(self.l, distance + min(self.to_face[0], max(0.0, self.l - self.bay.length)))


def bands_on(sheet: Analysis, slab: OneWaySlab, carrier: Carrier, near: Mapping[Bay, Near]) -> tuple[Band, ...]:
    bands = []
    for at, pieces in pieces_on(sheet, slab, carrier.bay, near[carrier.bay]):
        if len(pieces) > 1:
            sheet.assume(_CUT)
        for index, piece in enumerate(pieces):
            shown = at.at(f"on {carrier.location}" + f", piece {index + 1} of {len(pieces)}" * (len(pieces) > 1))
            bands.append(_band(sheet, slab, carrier, at, piece, shown if index == len(pieces) // 2 else None))
    return tuple(bands)


def _band(
    sheet: Analysis, slab: OneWaySlab, carrier: Carrier, name: Location, piece: Piece, shown: Location | None
) -> Band:
    """Of a load in many pieces, the working shows the middle one."""
    start, end = map(carrier.along, piece.area.x)
    if is_right_across(piece.area, carrier.bay):
        bending = shear = carrier.bay.across
    else:
        sheet.assume(_RIBBED if slab.ribs else _SOLID)
        x = (start + end) / 2
        shear = bending = _width(
            sheet, slab, carrier, piece, x if not carrier.cantilever else _for_shear(carrier, x), shown
        )
        if not (carrier.cantilever or slab.ribs) and (x_shear := _for_shear(carrier, x)) != x:
            shear = _width(sheet, slab, carrier, piece, x_shear, shown and shown.at("for shear"))
    if shown:
        b_ef = bending[1] - bending[0]
        for total, kind in ((piece.dead, "dead"), (piece.imposed, "imposed")):
            if total:
                sheet.calc("load_on_width", shown.at(kind), P_piece=total, b_ef=b_ef)
    return Band(name, piece.dead, piece.imposed, (start / 1000, end / 1000), bending, shear)


def _for_shear(carrier: Carrier, x: float) -> float:
    """No nearer to a face than d."""
    left, right = (to_face + carrier.d for to_face in carrier.to_face)
    if carrier.cantilever:
        return max(x, left)
    return min(max(x, min(left, carrier.l / 2)), max(carrier.l - right, carrier.l / 2))


def _width(
    sheet: Analysis, slab: OneWaySlab, carrier: Carrier, piece: Piece, x: float, shown: Location | None
) -> Stretch:
    def shows(formula: str, **inputs: Any) -> float:
        return float(sheet.calc(formula, shown, **inputs) if shown else sheet.value(formula, **inputs))

    (low, high), y = carrier.bay.across, sum(piece.area.y) / 2
    sizes = {"a_load": piece.contact, "l_load": piece.area.size("y"), "l_across": carrier.bay.width}
    b = spread(shows, slab, carrier, x, **sizes)
    if slab.ribs:
        # A rib at the edge takes no more than any other.
        start = max(low, min(y - b / 2, high - b))
        return start, start + b
    if (e := min(y - low, high - y)) < b / 2:
        shows("width_at_edge", b_ef=b, e_edge=e)
    return max(low, y - b / 2), min(high, y + b / 2)


def spread(find: Callable[..., float], slab: OneWaySlab, carrier: Carrier, x: float, **sizes: float) -> float:
    """The width for a load that is x from the first support point, and clear of the sides."""
    formula = partial(find, **sizes)
    if slab.ribs:
        return formula("width_on_ribs", s_rib=slab.ribs.widest)
    if carrier.cantilever:
        return formula("width_on_cantilever", a_1=x - carrier.to_face[0])
    # A point on the support line itself would have no width at all.
    x_load = max(1.0, min(x, carrier.l - x))
    return formula("width_on_span", x_load=x_load, l=carrier.l, held_by_a_span=carrier.continuous)
