"""A small step between two joined panels. Straight top bars that cross it lie deeper in the higher panel."""

from checker.codes.analysis import Analysis
from checker.codes.common.floor.sharing import Share
from checker.codes.common.floor.standing import Standing
from checker.engine.notation import number
from checker.engine.unknown import Facts, Unknown
from checker.layout.joints import level
from checker.model.edges import OPPOSITE
from checker.model.locations import Location


def step_down(own: Standing, other: Standing) -> float:
    """Negative where the other panel is the higher."""
    return level(own.panel.slab) - level(other.panel.slab)


def at_the_step(sheet: Analysis, at: Location, bars: Facts, step: float) -> Facts:
    """The higher panel's section, with its top bars at the level of the lower panel's."""
    sheet.assume(f"The top bars are taken as straight across the {step:g} mm step, which reduces d on its high side.")
    if not isinstance(bars["d"], Unknown) and bars["d"] <= step:
        return bars | {"has_bars": False, "Ast": 0.0, "pt": 0.0}  # They would pass below it.
    cover = bars["cover_to_bar"] + step
    d = sheet.calc("effective_depth", at, D=bars["D"], cover_to_bar=cover, phi_mean=bars["phi_mean"])
    return bars | {"cover_to_bar": cover, "d": d, "pt": bars["pt"] * bars["d"] / d}


def capacity_at_step(sheet: Analysis, own: Standing, share: Share) -> float:
    """Of a stretch whose capacity on the level is known."""
    other, capacity = share.other, float(share.capacity)
    if other is None or not (step := step_down(own, other)):
        return capacity
    facing = OPPOSITE[share.side]
    high = own if step > 0 else other
    section = share.section if step > 0 else other.section(facing, other.facing(facing, own.panel.number))
    at = own.panel.slab.edge_at(share.side).at(f"at the step to {other.panel.name}")
    bars = at_the_step(sheet, at, section.layer.facts, abs(step))
    stepped = float(high.sheet.value_of("M_capacity", high.sheet.facts | bars))
    how = f"the lesser of {number(capacity)} kNm/m on the level and {number(stepped)} kNm/m in {high.panel.name}"
    return float(sheet.record("stretch_capacity", at, min(capacity, stepped), how))
