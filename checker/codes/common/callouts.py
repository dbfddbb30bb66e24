"""What follows from some sets of bars alone, whatever slab they lie in. The facts are shared, so do not change them.

`s_rib` is the spacing of the ribs. A count of bars in each rib has the area of the same bars spread evenly.
"""

from functools import lru_cache

from checker.engine.unknown import Facts
from checker.mechanics.bars import interleave, pitch_after_cut_off
from checker.notation.bars import Bars, Sets

METRE = 1000.0

Shares = tuple[tuple[Sets, float], ...]

# A project has few callouts, and every section of every slab asks about them.
_shared = lru_cache(maxsize=4096)


@_shared
def side_by_side(sets: Sets, s_rib: float | None, nominal: bool) -> Facts:
    """Of one callout."""
    shape = interleave(_spread(sets, s_rib), nominal=nominal)
    return {
        **({"counted": True} if sets[0].count else {}),
        "has_bars": True,
        "plain": any(each.plain for each in sets),
        "Ast": shape.area,
        "phi": shape.diameter,
        "phi_mean": shape.mean_diameter,
        "s": shape.pitch,
        "gap": shape.gap,
    }


@_shared
def mixed(shares: Shares, s_rib: float | None, nominal: bool) -> Facts:
    """Of a share of each of several callouts. Their spacing is the mean."""
    every = [
        (each, dia, s / share)
        for sets, share in shares
        for each, (dia, s) in zip(sets, _spread(sets, s_rib), strict=True)
    ]
    shape = interleave([(dia, s) for _, dia, s in every], nominal=nominal)
    # Bars that lie only in the ribs do not close the gaps between those that are spread across the slab.
    across = [s for each, _, s in every if each.spacing]
    return {
        "has_bars": True,
        "counted": not across,
        "Ast": shape.area,
        "phi": shape.diameter,
        "phi_mean": shape.mean_diameter,
        "s": 1 / sum(1 / s for s in across or [s for *_, s in every]),
    }


@_shared
def together(callouts: tuple[Sets, ...], s_rib: float | None) -> tuple[Bars, bool, float]:
    """All of their bars, whether any is plain, and the narrowest gap that one callout has."""
    sets = tuple(each for callout in callouts for each in callout)
    gap = min(interleave(_spread(callout, s_rib)).gap for callout in callouts)
    return Bars(sets), any(each.plain for each in sets), gap


@_shared
def part(sets: Sets, share: float, s_rib: float | None, nominal: bool) -> tuple[float, float, float]:
    """The area of this share of them, their number in each mm of width, and the largest diameter."""
    spaced = _spread(sets, s_rib)
    shape = interleave(spaced, nominal=nominal)
    return share * shape.area, sum(share / s for _, s in spaced), shape.diameter


@_shared
def straight_share(sets: Sets) -> float:
    """Of their area, which is not bent up."""
    straight, whole = (
        sum(b.dia**2 * (b.count or 1) / (b.spacing or 1) for b in each) for each in (Bars(sets).straight, sets)
    )
    return straight / whole


@_shared
def widest_straight(sets: Sets, s_rib: float | None) -> float:
    """The widest spacing that the bent-up bars leave."""
    staying = tuple(each for each in sets if each.bent_up < 1)
    widest = [
        (dia, pitch_after_cut_off(spacing, 1 - each.bent_up))
        for each, (dia, spacing) in zip(staying, _spread(staying, s_rib), strict=True)
    ]
    return interleave(widest).pitch


@_shared
def thinnest(sets: Sets) -> float:
    return min(each.dia for each in sets)


@_shared
def sizes(sets: Sets) -> str:
    return " + ".join(each._replace(spacing=each.spacing and round(each.spacing, 1)).size for each in sets)


def _spread(sets: Sets, s_rib: float | None) -> list[tuple[float, float]]:
    """Each set's diameter and spacing."""
    return [(bars.dia, bars.spacing or (s_rib or METRE) / (bars.count or 1)) for bars in sets]
