"""What IS 456 adds to the facts of every slab."""

from typing import TYPE_CHECKING

from checker.codes.analysis import Analysis
from checker.codes.common.basis import begin
from checker.engine.pack import Pack
from checker.engine.unknown import Unknown
from checker.model.locations import SLAB, Location
from checker.model.one_way import OneWaySlab
from checker.model.slab import SuspendedSlab

if TYPE_CHECKING:
    from checker.model.flat import FlatSlab
    from checker.model.two_way import TwoWaySlab

DEFLECTIONS = ("a_short", "a_dead", "a_shrinkage", "a_creep", "l")
_SEVERE = ("severe", "very_severe", "extreme")
_STRONGEST_TABLED_STEEL = 500


def begin_is456(
    slab: "OneWaySlab | TwoWaySlab | FlatSlab", pack: Pack, *, continuous: bool, **traits: str | bool
) -> Analysis:
    """`continuous` picks the column of the fire-cover table."""
    traits["severe_exposure"] = slab.exposure in _SEVERE
    sheet = begin(slab, pack, traits)
    facts = sheet.facts
    facts["fck"], facts["amendments"], facts["continuous"] = slab.concrete, slab.amendments, continuous
    if slab.unit_weight_kn_m3:
        sheet.place(SLAB, ("stated_weight",), {"stated_unit_weight": slab.unit_weight_kn_m3})
    if slab.steel > _STRONGEST_TABLED_STEEL:
        sheet.place(SLAB, ("strong_steel",), {})
    if slab.ribs and traits.get("support") != "cantilever":
        sheet.facts["b_flange"] = sheet.calc("flange_width", SLAB, **sheet.facts, l=_shortest_span(slab))
    if slab.occupancy:
        _note_occupancy(sheet, slab)
    if slab.deflection == "calculated":
        note_age(sheet, slab)
    return sheet


def _note_occupancy(sheet: Analysis, slab: "OneWaySlab | TwoWaySlab | FlatSlab") -> None:
    """A one-way slab has its own separate cases. Any other spreads a concentrated load, except in its topping."""
    if slab.ribs and sheet.value("concentrated_load", **sheet.facts):
        sheet.facts["P_conc"] = sheet.calc("concentrated_load", SLAB, **sheet.facts)
    if sheet.value("edge_load", **sheet.facts) and not _has_a_tip(slab):
        sheet.assume("The balcony has no cantilevered edge here, so IS 875's load on the outer edge is not applied.")
    if isinstance(slab, OneWaySlab):
        return
    if sheet.value("concentrated_load", **sheet.facts):
        sheet.assume(
            "The slab spans both ways, so it distributes a concentrated load. IS 875's concentrated load is therefore "
            "not applied (3.1)."
        )
    roof = {"occupancy": slab.occupancy, "l": _shortest_span(slab)}
    if sheet.value("least_roof_load", **roof) > sheet.facts["q_imposed"]:
        sheet.facts["q_imposed"] = sheet.calc("least_roof_load", SLAB, **roof)
        sheet.assume("The span is short, so the imposed load is raised to IS 875's minimum total load on a roof.")


def _has_a_tip(slab: SuspendedSlab) -> bool:
    return isinstance(slab, OneWaySlab) and (slab.support == "cantilever" or bool(slab.overhang_mm))


def note_age(sheet: Analysis, slab: SuspendedSlab) -> None:
    sheet.facts["age"] = age = slab.age_at_loading_days or sheet.value("usual_age")
    sheet.assume(f"The slab is loaded at an age of {age:g} days (age_at_loading_days).")


def no_deflection(sheet: Analysis, location: Location, reason: str) -> None:
    sheet.place(location, ("annex_c",), dict.fromkeys(DEFLECTIONS, Unknown(reason=reason)))


def _shortest_span(slab: "OneWaySlab | TwoWaySlab | FlatSlab") -> float:
    if slab.type == "flat":
        return min(slab.grid_mm.x + slab.grid_mm.y)
    spans = slab.clear_span_mm or slab.effective_span_mm
    assert spans is not None
    return min(spans) if isinstance(spans, tuple) else spans.short
