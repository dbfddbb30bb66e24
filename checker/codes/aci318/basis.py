"""What ACI 318 adds to the facts of every slab."""

from checker.codes.aci318.materials import concrete_traits, note_concrete
from checker.codes.analysis import Analysis, location_of
from checker.codes.common.basis import begin
from checker.engine.pack import Pack
from checker.engine.unknown import Unknown
from checker.model.slab import SuspendedSlab

# What a design may ask for, and no rule here can work out. Each leaves its rule not checked.
_NOT_COVERED = {
    "crack_ratio": Unknown(reason="ACI controls cracks by bar spacing: a calculated width is not covered"),
    "plain_bond": Unknown(reason="plain bars (R) are not covered under ACI, whose rules here are for deformed bars"),
}


def begin_aci(slab: SuspendedSlab, pack: Pack, **traits: str | bool) -> Analysis:
    sheet = begin(slab, pack, traits | concrete_traits(slab))
    sheet.facts.update(_NOT_COVERED, fc=slab.concrete, edition=slab.edition.year)
    note_concrete(sheet, slab)
    if slab.occupancy:
        least = sheet.value("lighter_live_load", occupancy=slab.occupancy)
        sheet.facts.update(q_least=least, q_partitions=slab.loads_kn_m2.partitions)
    return sheet


def note_plain_bars(sheet: Analysis) -> None:
    """Call once every layer has its place."""
    plain = {place.facts["bars_field"]: place for place in reversed(sheet.places) if place.facts.get("plain") is True}
    for field, place in reversed(plain.items()):
        sheet.place(location_of(place), ("plain_bars",), {"bars_field": field})


def note_finishes(sheet: Analysis, slab: SuspendedSlab) -> None:
    """What the slab carries decides whether the one-way table holds, and which limit of deflection does."""
    fragile: bool | Unknown = bool(slab.fragile_finishes)
    usable: bool | Unknown = True
    calculate = 'the thickness table does not apply, and the deflection must be calculated ("deflection": "calculated")'
    if slab.fragile_finishes:
        usable = Unknown(reason=f"the slab carries fragile finishes, so {calculate}")
    elif slab.fragile_finishes is None and slab.loads_kn_m2.partitions:
        fragile = Unknown("fragile_finishes")
        usable = Unknown("fragile_finishes", reason=f"if deflection would damage the partitions, {calculate}")
    elif slab.fragile_finishes is None:
        sheet.assume("The slab carries nothing that deflection would damage (fragile_finishes).")
    sheet.facts.update(finishes_fragile=fragile, table_usable=usable)
