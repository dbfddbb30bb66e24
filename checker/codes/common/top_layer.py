"""The top bars over a support: straight bars and bent-up bars from either side, as one layer."""

from collections.abc import Sequence

from checker.codes.analysis import Analysis
from checker.codes.common import callouts
from checker.codes.common.layers import (
    METRE,
    PLAIN_BAR_FY,
    Layer,
    Source,
    in_ribs,
    layer,
    part_of,
    rib_spacing,
    with_bars,
)
from checker.engine.unknown import Facts, Value
from checker.model.locations import Location
from checker.model.slab import SuspendedSlab
from checker.notation.bars import Bars


def bent_up(bottom: Bars | None, field: str, rises_in: Location | None, *, continuous: bool) -> list[Source]:
    """The share of some bottom bars that rises at a support, if any does.

    `rises_in` is their span, or None for that of another slab. `continuous` picks their crank_mm or end_crank_mm.
    """
    if bottom is None or not bottom.bent:
        return []
    return [Source(bottom, field, True, rises_in, bottom.crank_key(continuous=continuous))]


def combine(
    sheet: Analysis,
    slab: SuspendedSlab,
    sources: Sequence[Source],
    location: str,
    *,
    outer: Value = 0.0,
    D: float | None = None,
) -> Layer:
    """The areas add, d is to their centroid, and the spacing is the mean. A finding points at the first source.

    Straight bars that are not stated are taken as absent where others are there. `outer` and `D` are as for `layer`.
    """
    first = sources[0]
    others = [source for source in sources[1:] if source.sets] if len(sources) > 1 else []
    if not others and not (first.sets and (first.bent or first.steel is not None)):
        return layer(sheet, slab, first.bars, first.field, location, hogging=True, outer=outer, D=D)
    present = [first, *others] if first.sets else others
    facts = _section(sheet, slab, first.field, location, outer, D)
    bars, plain, facts["gap"] = callouts.together(tuple([source.sets for source in present]), facts.get("s_rib"))
    fy = min(PLAIN_BAR_FY, slab.steel) if plain else slab.steel
    for source in present:
        if source.steel:
            fy = min(fy, source.steel)
    facts["plain"], facts["fy"] = plain, fy
    facts["parts"] = tuple([part_of(sheet, facts, source, 1.0) for source in present])
    how = ""
    if sheet.shown:
        how = " + ".join([source.words for source in present])
        for source in sources:
            if source.bars is None:
                sheet.assume(f"{source.field} is not stated, so no extra top bars are counted beside the bent-up bars.")
        if fy < slab.steel:
            sheet.assume(f"The top bars at {location} are of two grades, so the whole layer is taken as Fe{fy:g}.")
    return Layer(bars, first.field, with_bars(sheet, facts, ((bars.sets, 1.0),), location, how), tuple(present))


def _section(sheet: Analysis, slab: SuspendedSlab, field: str, location: str, outer: Value, D: float | None) -> Facts:
    """Its width, depth and cover."""
    facts: Facts = {
        "bars_field": field,
        "cover_to_bar": slab.cover_mm + outer,
        "b": METRE,
        "bw": METRE,
        "D": D or slab.thickness_mm,
        "hogging": True,
        "combined": True,
    }
    if slab.ribs:
        facts["s_rib"] = rib_spacing(slab.ribs, location)
        in_ribs(sheet, slab.ribs, None, facts)
    return facts


def scratch(sheet: Analysis) -> Analysis:
    """A sheet for figures whose working is not to be shown."""
    return blank(sheet) if sheet.shown else sheet


def blank(sheet: Analysis) -> Analysis:
    """A sheet for a trial, whose working and places are not kept."""
    trial = Analysis(sheet.pack, sheet.code, sheet.traits)
    trial.facts, trial.shown = sheet.facts, False
    return trial
