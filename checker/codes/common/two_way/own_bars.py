"""The top bars that a panel's own design gives it, where no floor says what crosses an edge."""

from checker.codes.common.layers import Source
from checker.engine.unknown import Value, largest
from checker.model.two_way import TOP, TOP_END, TwoWaySlab
from checker.notation.bars import Bars
from checker.notation.lengths import SpanFraction


def straight_top(slab: TwoWaySlab, name: str, *, continuous: bool) -> Source:
    """The slab's own straight top bars at one end of its short or long span."""
    key = TOP[name] if continuous else TOP_END[name]
    bars = getattr(slab.bars, key)
    if not continuous and (mesh := slab.bars.top_mesh) and _area(mesh) > _area(bars):
        # Drawings do not say whether the two are side by side, so the heavier is taken, and never the sum.
        return Source(mesh.with_lengths(reach_mm=SpanFraction(1.0, "L")), "bars.top_mesh")
    return Source(bars, slab.bar_field(key))


def under_short_end_bars(slab: TwoWaySlab, outer: Value) -> Value:
    """The long span's end bars lie under any top bars of the short span."""
    bottom = slab.bars.bottom_short
    for each in straight_top(slab, "short", continuous=False).sets + (bottom.rising if bottom else ()):
        outer = largest(outer, each.dia)
    return outer


def _area(bars: Bars | None) -> float:
    return sum(each.dia**2 / (each.spacing or 1) for each in bars.sets) if bars else 0.0
