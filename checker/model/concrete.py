"""The kind of concrete in a suspended slab, and the classes of its exposure."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Literal

from checker.errors import Fault
from checker.model.values import Number, Several, Word
from checker.notation.units import unit_size
from checker.standards import STANDARDS

if TYPE_CHECKING:
    from checker.model.slab import SuspendedSlab

Aggregate = Literal["siliceous", "carbonate", "sand_lightweight", "all_lightweight"]
LIGHTWEIGHT = ("sand_lightweight", "all_lightweight")
_CLASSES = tuple("F0 F1 F2 F3 S0 S1 S2 S3 P0 P1 W0 W1 W2 C0 C1 C2".split())  # noqa: SIM905
CONCRETE_FIELDS = {"unit_weight_kn_m3", "aggregate_type", "density_kg_m3"}.union(
    *(each.own_fields for each in STANDARDS)
)


class _Classes(Several):
    """They may also be written in one text, as "F2, S0, W1, C2"."""

    def listed(self, value: object) -> object:
        return super().listed(re.split(r"[\s,;/+&]+", value.strip()) if isinstance(value, str) else value)


AggregateType = Annotated[Aggregate, Word(Aggregate, {"semi-lightweight": "sand_lightweight"})]
Density = Annotated[float, Number("kg/m³", 1440, 2165)]
ExposureClasses = Annotated[tuple[Annotated[str, Word(_CLASSES)], ...], _Classes(len(_CLASSES))]


def concrete_faults(slab: "SuspendedSlab") -> Iterator[Fault]:
    own, weight = slab.standard.own_fields, slab.unit_weight_kn_m3
    foreign = [name for each in STANDARDS for name in each.own_fields if name not in own]
    if given := [name for name in foreign if getattr(slab, name) not in (None, ())]:
        for name in given:
            yield Fault(
                name, f'no rule of {slab.standard.name} uses this field here: check "code", or remove the field'
            )
    elif not slab.is_lightweight:
        return
    elif slab.aggregate_type and slab.aggregate_type not in LIGHTWEIGHT:
        message = f"the weight given is that of lightweight concrete: use {' or '.join(LIGHTWEIGHT)}, or correct it"
        yield Fault("aggregate_type", message)
    elif weight is None:
        yield Fault("unit_weight_kn_m3", "missing: give the unit weight of the lightweight concrete, with its bars")
    elif (slab.density_kg_m3 or 0) > 1.01 * weight * unit_size("kN/m3", "kg/m³"):
        yield Fault("density_kg_m3", "is more than unit_weight_kn_m3, which includes the bars: correct one of them")
