"""What is true of a suspended slab as a whole: its kind, materials and loads."""

from collections.abc import Iterable
from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.layers import PLAIN_BAR_FY, Layer
from checker.engine.pack import Pack
from checker.engine.unknown import Facts, Unknown, Value, not_stated
from checker.mechanics.bars import bar_area
from checker.model.links import RibLinks
from checker.model.locations import SLAB
from checker.model.slab import SuspendedSlab
from checker.model.steps import Steps

DEFAULT_AGGREGATE_MM = {"si": 20.0, "inch_pound": 19.05}
_AGGREGATE_TAKEN = {
    size: f"The largest aggregate is taken as {size:g} mm (aggregate_mm)." for size in DEFAULT_AGGREGATE_MM.values()
}
_NO_MAIN_BARS = Unknown(reason="there are no main bars")


class Loads(NamedTuple):
    """Factored, in kN/m²."""

    dead: float
    imposed: float
    total: float


def begin(slab: SuspendedSlab, pack: Pack, traits: Facts) -> Analysis:
    """A sheet with the facts that every standard shares. The caller adds its own concrete strength."""
    sheet = Analysis(
        pack,
        slab.code,
        {
            "type": slab.type,
            "code": slab.code,
            "solid": slab.ribs is None,
            "overhangs": bool(slab.__dict__.get("overhang_mm")),
            "linked": bool(slab.ribs and slab.ribs.links),
            "fire_rated": slab.fire_rating_h is not None,
            "occupancy_given": slab.occupancy is not None,
            "deflection": slab.deflection,
            "crack_width": slab.crack_width,
            **traits,
        },
    )
    aggregate = slab.aggregate_mm or DEFAULT_AGGREGATE_MM[sheet.units.name]
    if slab.aggregate_mm is None:
        sheet.assume(_AGGREGATE_TAKEN[aggregate])
    facts = sheet.facts
    facts["D"] = facts["D_min"] = slab.thickness_mm
    facts["cover"] = slab.cover_mm
    facts["fy"] = slab.steel
    facts["aggregate"] = aggregate
    facts["exposure"] = slab.exposure or not_stated("exposure")
    facts["fire_rating"] = slab.fire_rating_h or not_stated("fire_rating_h")
    facts["occupancy"] = slab.occupancy or not_stated("occupancy")
    facts["q_imposed"] = slab.loads_kn_m2.imposed
    if ribs := slab.ribs:
        sheet.facts.update(b_rib=ribs.width_mm, s_rib=ribs.widest, D_f=ribs.topping_mm)
        if ribs.links:
            _note_links(sheet, ribs.links)
    return sheet


def _note_links(sheet: Analysis, links: RibLinks) -> None:
    sheet.assume("The links run all along every rib, and are anchored round bars at its top and bottom.")
    area = links.legs * bar_area(links.dia_mm, nominal=sheet.traits["inch_pound"])
    A_sv = sheet.record("rib_link_area", SLAB, area, f"{links.legs} of {links.dia_mm:g} mm")
    fy = min(PLAIN_BAR_FY, sheet.facts["fy"]) if links.plain else sheet.facts["fy"]
    sheet.facts.update(A_sv=A_sv, s_v=links.spacing_mm, fy_link=fy)


def unit_weight(sheet: Analysis, slab: SuspendedSlab) -> float:
    return slab.unit_weight_kn_m3 or float(sheet.value("concrete_weight"))


def weigh(sheet: Analysis, slab: SuspendedSlab, thickness: float | None = None) -> Loads:
    """Self-weight, dead load and the factored loads. `thickness` is the mean, where a taper or a drop changes it."""
    if thickness is None:
        thickness = mean_thickness(sheet, slab) if slab.ribs else slab.thickness_mm
    weight = slab.unit_weight_kn_m3 or sheet.calc("concrete_weight", SLAB)
    steps = slab if isinstance(slab, Steps) and slab.is_stairway else None
    if steps and steps.riser_mm:
        q_self = _flight_weight(sheet, steps, weight, thickness)
    else:
        q_self = sheet.calc("self_weight", SLAB, unit_weight=weight, D=thickness)
    if steps:
        sheet.place(SLAB, ("stairway",), {})
    if run := slab.light_partitions_kn_m:
        sheet.place(SLAB, ("light_partitions",), {"w_partition": run, "q_allowed": slab.loads_kn_m2.partitions})
    q_dead = dead_load(sheet, slab, SLAB, q_self)
    if slab.sunk_mm:
        q_dead = _with_fill(sheet, slab, q_dead)
    facts = sheet.facts
    loads = factored(sheet, SLAB, q_dead, facts.get("q_imposed", slab.loads_kn_m2.imposed))
    facts["q_dead"], facts["w_u"] = q_dead, loads.total
    facts["q_self"], facts["q_finishes"] = q_self, slab.loads_kn_m2.finishes
    return loads


def lasting(sheet: Analysis) -> Facts:
    """The loads that may hold a slab down. Partitions, fill and other dead loads may be absent."""
    return {"q_self": sheet.facts["q_self"], "finishes": sheet.facts["q_finishes"]}


def counterweight(sheet: Analysis) -> float:
    return float(sheet.value("counterweight_load", **lasting(sheet)))


def dead_load(sheet: Analysis, slab: SuspendedSlab, location: str, q_self: float) -> float:
    given = slab.loads_kn_m2
    finishes, partitions, other = given.finishes, given.partitions, given.other_dead
    return float(
        sheet.calc("dead_load", location, q_self=q_self, finishes=finishes, partitions=partitions, other_dead=other)
    )


def factored(sheet: Analysis, location: str, q_dead: float, q_imposed: float) -> Loads:
    w_d = sheet.calc("factored_dead", location, q_dead=q_dead)
    w_i = sheet.calc("factored_imposed", location, q_imposed=q_imposed)
    return Loads(w_d, w_i, sheet.calc("factored_load", location, w_d=w_d, w_i=w_i, q_dead=q_dead))


def _flight_weight(sheet: Analysis, steps: Steps, weight: float, waist: float) -> float:
    sheet.assume(
        "The stated loads are taken on plan, so the finishes must allow for any on the risers and the soffit. "
        "The steps add weight, and no strength."
    )
    k_slope = sheet.calc("slope_factor", SLAB, R=steps.riser_mm, T=steps.tread_mm)
    q_waist = sheet.calc("waist_weight", SLAB, unit_weight=weight, D=waist, k_slope=k_slope)
    q_steps = sheet.calc("steps_weight", SLAB, unit_weight=steps.step_weight_kn_m3 or weight, R=steps.riser_mm)
    return float(sheet.calc("flight_weight", SLAB, q_waist=q_waist, q_steps=q_steps))


def _with_fill(sheet: Analysis, slab: SuspendedSlab, q_dead: float) -> float:
    """With no weight stated, the other checks go on without the fill, and its own rule prevents a pass."""
    q_fill: Value = Unknown("fill_kn_m3", reason="the slab is sunk, so give the unit weight of its fill, or 0 for none")
    if slab.fill_kn_m3 is None:
        sheet.assume("The weight of the fill is not stated (fill_kn_m3), so the loads are too low by that much.")
    else:
        q_fill = sheet.calc("fill_weight", SLAB, fill_unit_weight=slab.fill_kn_m3, sunk=slab.sunk_mm)
        q_dead = sheet.calc("dead_load_with_fill", SLAB, q_dead=q_dead, q_fill=q_fill)
    sheet.place(SLAB, ("fill",), {"q_fill": q_fill})
    return q_dead


def mean_thickness(sheet: Analysis, slab: SuspendedSlab) -> float:
    """Of a solid slab of the same weight."""
    if (ribs := slab.ribs) is None:
        return slab.thickness_mm
    formula = f"{slab.with_ribs}_thickness"
    sizes = {"b_rib": ribs.width_mm, "s_rib": ribs.widest, "s_cross": ribs.closest}
    return float(sheet.calc(formula, SLAB, D=slab.thickness_mm, D_f=ribs.topping_mm, **sizes))


def note_main_bars(sheet: Analysis, layers: Iterable[Layer]) -> Value:
    """Tell the rules the largest main bar and whether all are stated. Returns the least of their depths."""
    missing, diameters, depths = [], [], []
    for layer in layers:
        if layer.bars is None:
            missing.append(layer.field)
        elif layer.bars.sets:
            diameters.append(layer.facts["phi"])
            # Bars inside a layer that is not stated have no depth yet.
            if not isinstance(d := layer.facts["d"], Unknown):
                depths.append(d)
    unknown = Unknown(*dict.fromkeys(missing)) if missing else _NO_MAIN_BARS
    sheet.facts["bars_stated"] = unknown if missing else True
    sheet.facts["phi_main"] = max(diameters) if diameters else unknown
    return min(depths) if depths else unknown


def too_deep(sheet: Analysis, ln: float, d: Value) -> bool:
    """Whether sections at d from each face would leave out most of the span's load."""
    deep = sheet.value("too_deep_for_shear_at_d", ln=ln, d=d) is True
    if deep:
        sheet.assume("In a span that is short for its depth, the shear is not reduced to that at d.")
    return deep


def design_moment(sheet: Analysis, slab: SuspendedSlab, location: str, ours: Value) -> Value:
    """The engineer's own moment where the design gives one, else ours."""
    action = slab.actions.get(location)
    if action is None or action.moment_knm_m is None:
        return ours
    if not isinstance(ours, Unknown) and sheet.value("moment_is_greater", M_other=action.moment_knm_m, M=ours):
        sheet.understated[location] = (
            "the moment given in actions is greater than the loads cause here, so a deflection calculated from the "
            "loads would be too low"
        )
    return _given(sheet, "moment", location, action.moment_knm_m, ours, "kNm/m")


def design_shear(sheet: Analysis, slab: SuspendedSlab, location: str, ours: Value) -> Value:
    """The engineer's own shear where the design gives one, else ours."""
    action = slab.actions.get(location)
    if action is None or action.shear_kn_m is None:
        return ours
    return _given(sheet, "shear", location, action.shear_kn_m, ours, "kN/m")


def _given(sheet: Analysis, kind: str, location: str, value: float, ours: Value, unit: str) -> float:
    instead = "" if isinstance(ours, Unknown) or not ours else f", in place of the calculated {ours:.4g} {unit}"
    sheet.assume(f"The {kind} at {location} is the engineer's own (actions): {value:.4g} {unit}{instead}.")
    sheet.record(f"given_{kind}", location, value, "given in actions, and not verified")
    return value
