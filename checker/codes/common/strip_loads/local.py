"""What a load does close to itself: punching, bending across the span, and the bending of a topping."""

from collections.abc import Sequence

from checker.codes.analysis import Analysis
from checker.codes.common.heavy_loads import place_heavy_loads
from checker.codes.common.layers import layer, running_on
from checker.codes.common.load_punching import Standing, Surroundings, place_punching
from checker.codes.common.one_way.strip import bars_at
from checker.codes.common.strip_loads.pieces import stands_on, wall_in
from checker.codes.common.strip_loads.projection import load_factors
from checker.codes.common.strip_loads.widths import Carrier
from checker.codes.common.top_layer import scratch
from checker.codes.common.walls import wall_weight
from checker.engine.unknown import Value, smallest
from checker.mechanics.bands import Band, loaded_lines
from checker.mechanics.cantilevers import Cantilever
from checker.mechanics.strips import LoadedSpan
from checker.model.edges import OTHER
from checker.model.loading import Item, item_at
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab

_ON_THE_TOPPING = (
    "The positions of the ribs are not known, so each load may also stand on the topping, midway between two."
)


def place_local(sheet: Analysis, slab: OneWaySlab, dead_alone: float) -> None:
    """Call once the slab's own sections have their places."""
    factors = load_factors(sheet)

    def factored(dead: float | None, imposed: float | None) -> float:
        P_dead = factors[0] * (dead or 0.0)
        return max(P_dead + factors[1] * (imposed or 0.0), dead_alone * P_dead)

    bays = slab.bays
    loads = [
        Standing(item_at("point_loads", index), load.contact, factored(load.dead_kn, load.imposed_kn))
        for index, load in enumerate(slab.point_loads)
        if any(stands_on(slab, load, bay) for bay in bays.near(load.contact))
    ]
    around = Surroundings(slab.open_edges, [opening.rect for opening in slab.openings])
    if loads:
        place_punching(sheet, loads, around, _punching_depth(sheet, slab, loads[0].location))
    walls = {
        item_at("walls", i): w
        for i, w in enumerate(slab.walls)
        if any(wall_in(slab, w, bay) for bay in bays.near(w.rect))
    }
    patches = {item_at("patch_loads", i): p for i, p in enumerate(slab.patch_loads) if slab.bays.under(p.rect)}
    if not slab.ribs:
        spread: dict[Location, Item] = {**walls, **patches}
        if spread:
            d = _punching_depth(sheet, slab, next(iter(spread)), shown=False)
            place_heavy_loads(sheet, spread, slab.bays.rect, factored, around, d)
        return
    axis, facts = bays.spans[0].axis, sheet.facts
    for load in loads:
        # The topping spans across the slab.
        sizes = {"a_load": load.contact.size(axis), "l_load": load.contact.size(OTHER[axis])}
        _topping(
            sheet,
            slab,
            load.location,
            sheet.value("topping_line_load", **facts, P_u=load.force, **sizes),
            sizes["l_load"],
        )
    for at, wall in walls.items():
        P = factored(wall_weight(scratch(sheet), wall, at), wall.imposed_kn_m)
        # A wall across the ribs spans between them by itself, so only its share along them counts.
        if share := wall.rect.size(axis) / wall.length:
            _topping(sheet, slab, at, P * share, wall.thickness_mm or 0.0)
    for at, patch in patches.items():
        width = min(patch.rect.size(OTHER[axis]), facts["s_rib"] - facts["b_rib"])
        _topping(sheet, slab, at, factored(patch.dead_kn_m2, patch.imposed_kn_m2) * width / 1000, width)


def place_spreading(sheet: Analysis, slab: OneWaySlab, carrier: Carrier, bands: Sequence[Band]) -> None:
    """The distribution bars must be able to spread the loads to their effective widths."""
    narrow = [band for band in bands if band.bending != carrier.bay.across]
    if slab.ribs or not narrow:
        return
    at, length = slab.distribution_at.at(f"under the loads on {carrier.location}"), carrier.l / 1000
    factors = load_factors(sheet)
    loads = [line.spans[0].times(*factors).total for line in loaded_lines([narrow], carrier.bay.across, bending=True)]
    if carrier.cantilever:
        M = max(Cantilever(length, load).moment(0.0) for load in loads)
    else:
        M = max(LoadedSpan(length, load, 0.0, 0.0).peak() for load in loads)
    M = sheet.record("envelope_moment", at, M, "along the span, of those loads alone, ignoring continuity")
    phi_main = sheet.facts["phi_main"]
    bars = layer(sheet, slab, *bars_at(slab, "distribution", 0), at, outer=phi_main, D=sheet.facts["D_min"])
    # The design does not say where any of them stop, so only those that continue are counted.
    Mu = sheet.calc("spreading_moment", at, M_along=M)
    sheet.place(at, ("section",), running_on(sheet, bars, at), Mu=Mu, passing_through=True)


def _topping(sheet: Analysis, slab: OneWaySlab, load: Location, P_line: float, l_load: float) -> None:
    sheet.assume(_ON_THE_TOPPING)
    at, mesh = load.at("topping"), next(place.facts for place in sheet.places if "topping" in place.roles)
    P_line = sheet.record("load_on_topping", at, P_line, "for a point load, on its effective width of topping")
    uniform = sheet.value("topping_moment", **sheet.facts)
    Mu = sheet.calc("topping_moment_under_load", at, **sheet.facts, M_uniform=uniform, P_line=P_line, l_load=l_load)
    sheet.place(at, ("topping",), mesh, Mu=Mu)


def _punching_depth(sheet: Analysis, slab: OneWaySlab, at: Location, *, shown: bool = True) -> Value:
    if slab.ribs:
        sheet.assume(_ON_THE_TOPPING)
        return float(sheet.value("topping_depth", **sheet.facts))
    main = [p.facts for p in sheet.places if {"span", "root", "overhang"}.intersection(p.roles)]
    across = next(place.facts for place in sheet.places if "distribution" in place.roles)
    # A taper is taken at its thinnest.
    d = smallest(*(facts["d"] for facts in main)) - sheet.facts["D"] + sheet.facts["D_min"]
    phi = 0.0 if across["has_bars"] is False else across["phi"]
    working = sheet if shown else scratch(sheet)
    depth: Value = working.calc("mean_depth_of_layers", at, d=d, phi=phi, phi_main=sheet.facts["phi_main"])
    return depth
