"""Steps, which a stair has and a one-way slab may have; and the flights that a landing carries."""

from collections.abc import Iterator
from math import hypot
from typing import Annotated, Any, Literal

from checker.errors import Fault
from checker.limits import MAX_SPANS
from checker.model.base import Model
from checker.model.fields import ID, Distance
from checker.model.values import Number, Whole, Word
from checker.standards import Notation

End = Literal["lower", "upper"]
ENDS: tuple[End, End] = ("lower", "upper")

Riser = Annotated[float, Number("mm", 50, 300, words="rise|riser|high")]
Tread = Annotated[float, Number("mm", 150, 1000, words="tread|wide")]
STEP_FIELDS = ("riser_mm", "tread_mm", "step_weight_kn_m3")


class Steps(Model):
    riser_mm: Riser | None = None
    tread_mm: Tread | None = None
    step_weight_kn_m3: Annotated[float, Number("kN/m³", 3, 60)] | None = None

    @property
    def slope(self) -> float:
        """The length along the waist for a unit length on plan."""
        return hypot(self.riser_mm, self.tread_mm) / self.tread_mm if self.riser_mm and self.tread_mm else 1.0

    @property
    def is_stairway(self) -> bool:
        """Whether it takes the imposed load of a stair."""
        return self.riser_mm is not None

    def _step_faults(self) -> Iterator[Fault]:
        if self.riser_mm and self.tread_mm:
            if self.riser_mm > self.tread_mm:
                yield Fault("riser_mm", f"is more than tread_mm ({self.tread_mm:g}): have the two been exchanged?")
        elif self.riser_mm or self.tread_mm or self.step_weight_kn_m3:
            message = "missing: the weight of the steps needs both riser_mm and tread_mm"
            yield from (Fault(name, message) for name in STEP_FIELDS[:2] if self.__dict__[name] is None)


class Carried(Model):
    """One end of a flight that rests on this slab. The flight's id alone will do."""

    flight: Annotated[str, ID]
    end: Annotated[End, Word(End, {"bottom": "lower", "top": "upper"})] | None = None
    at_mm: Distance | None = None
    span: Annotated[int, Whole(1, MAX_SPANS)] = 1

    @classmethod
    def written_out(cls, data: Any, notation: Notation) -> Any:
        return {"flight": data} if isinstance(data, str) else data
