"""A flight of stairs that spans along its length, with its landings."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from checker.errors import Fault
from checker.model.bars import Place, Places
from checker.model.base import Model, fresh
from checker.model.fields import Distance, Span, SupportWidth, Thickness
from checker.model.locations import DISTRIBUTION, SLAB, Location, kink_at, landing_at, span_at, support_at
from checker.model.one_way import EndSupport
from checker.model.places import each_stated
from checker.model.slab import SuspendedSlab
from checker.model.stair_links import Bearing, bearings
from checker.model.steps import ENDS, End, Riser, Steps, Tread
from checker.model.values import Number, Several, Word, YesNo
from checker.notation.bars import Bars

Spanning = Literal["along", "across"]

NOT_ON_A_STAIR = {
    "ribs": "a ribbed stair is not covered: give a solid waist",
    "sunk_mm": "a stair cannot be sunk: give the weight of any fill as loads_kn_m2.other_dead",
    "fill_kn_m3": "a stair has no fill: give the weight of any fill as loads_kn_m2.other_dead",
}
_FEWEST_TREADS = 1.5


class Landing(Model):
    length_mm: Annotated[float, Number("mm", 100, 10_000)]
    spans: Annotated[Spanning, Word(Spanning)] = "along"
    thickness_mm: Thickness | None = None
    shared: Annotated[bool, YesNo()] = False

    @property
    def across(self) -> bool:
        return self.spans == "across"


class Landings(Model):
    lower: Landing | None = None
    upper: Landing | None = None


class StairBars(Model):
    bottom: Place | None = None
    top_end: Places | None = None
    distribution: Place | None = None


class Stair(Steps, SuspendedSlab):
    """Pairs are (lower end, upper end)."""

    layers: ClassVar[int] = 1

    type: Literal["stair"] = "stair"
    riser_mm: Riser
    tread_mm: Tread
    going_mm: Span
    width_mm: Span | None = None
    landings: Landings = fresh(Landings)
    support_width_mm: Annotated[tuple[SupportWidth, ...], Several(2)] | None = None
    end_support: Annotated[tuple[Annotated[EndSupport, Word(EndSupport)], ...], Several(2)] = ("wall", "wall")
    kink_anchorage_mm: Distance | None = None
    bars: StairBars = fresh(StairBars)

    def landing(self, end: End) -> Landing | None:
        return self.landings.lower if end == "lower" else self.landings.upper

    def rests_on_landing(self, end: End) -> bool:
        landing = self.landing(end)
        return landing is not None and landing.across

    def thickness_at(self, end: End) -> float:
        """Of the landing there, or else of the waist. A slab that carries the flight gives its own."""
        if carriers := self.carriers(end):
            return min(bearing.thickness for bearing in carriers)
        landing = self.landing(end)
        return (landing and landing.thickness_mm) or self.thickness_mm

    def carriers(self, end: End) -> list[Bearing]:
        return [bearing for bearing in bearings(self) if bearing.end == end]

    def support_width(self, end: End) -> float:
        """Of an end that does not rest on a landing."""
        assert self.support_width_mm
        return self.support_width_mm[ENDS.index(end)]

    def top_bars(self, end: End) -> Bars | None:
        top = self.bars.top_end
        return top[ENDS.index(end)] if isinstance(top, tuple) else top

    def sections(self) -> list[Location]:
        return [span_at(1), *(landing_at(end) for end in ENDS if self.landing(end)), support_at(1), support_at(2)]

    def other_locations(self) -> list[Location]:
        return [SLAB, DISTRIBUTION, *(kink_at(end) for end in ENDS if self.landing(end))]

    def reconcile(self) -> Iterator[Fault]:
        if refused := [Fault(name, why) for name, why in NOT_ON_A_STAIR.items() if self.__dict__[name]]:
            yield from refused
            return
        yield from super().reconcile()
        yield from self._step_faults()
        yield from self._going_faults()
        yield from self._pair_faults()
        yield from self._width_faults()
        for end in ENDS:
            if landing := self.landing(end):
                yield from self._landing_faults(landing, f"landings.{end}")

    def _may_bend(self, place: str) -> bool:
        return place in ("bottom", "distribution")

    def _across(self, place: str) -> str | None:
        return "distribution" if place == "bottom" else None

    def _going_faults(self) -> Iterator[Fault]:
        # In some countries "going" means the depth of one tread.
        if self.going_mm < _FEWEST_TREADS * self.tread_mm:
            message = (
                f"{self.going_mm:g} mm is about the length of one tread: give the length of the whole flight on plan"
            )
            yield Fault("going_mm", message)

    def _pair_faults(self) -> Iterator[Fault]:
        pairs = ((self, "", "support_width_mm"), (self, "", "end_support"), (self.bars, "bars.", "top_end"))
        for holder, prefix, name in pairs:
            values = holder.__dict__[name]
            if isinstance(values, tuple) and len(values) == 1 and not prefix:
                holder._settle(name, values * 2)
            elif isinstance(values, tuple) and len(values) != 2:
                advice = "give one value, or a list of two for the lower end and the upper end"
                yield Fault(prefix + name, f"the list has {len(values)}: {advice}")

    def _width_faults(self) -> Iterator[Fault]:
        if self.support_width_mm is None and not all(map(self.rests_on_landing, ENDS)):
            yield Fault("support_width_mm", "missing: a stair spans between the centres of its supports")

    def _landing_faults(self, landing: Landing, at: str) -> Iterator[Fault]:
        if landing.shared and landing.across:
            message = "only a landing that spans along can be shared: one that spans across carries the flight"
            yield Fault(f"{at}.shared", message)
        dia = max((bars.largest_dia for _, _, bars in each_stated(self.bars)), default=0)
        if landing.thickness_mm and landing.thickness_mm <= self.cover_mm + dia:
            yield Fault(f"{at}.thickness_mm", f"leaves no room for the bars under {self.cover_mm:g} mm of cover")
