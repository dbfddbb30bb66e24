"""What every slab has, and what every suspended slab has."""

from collections.abc import Iterator
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Annotated, ClassVar, Literal

from checker.errors import Fault, mend, squeezed
from checker.kinds import KINDS
from checker.limits import MAX_LIST_ITEMS
from checker.model.base import Model, fresh
from checker.model.concrete import (
    CONCRETE_FIELDS,
    LIGHTWEIGHT,
    AggregateType,
    Density,
    ExposureClasses,
    concrete_faults,
)
from checker.model.detailing import Detailing
from checker.model.either import NumberOrParts
from checker.model.fields import (
    CODE,
    EXPOSURE,
    ID,
    AreaLoad,
    Concrete,
    Cover,
    FreeText,
    Share,
    Size,
    Span,
    Steel,
    Thickness,
)
from checker.model.links import RibLinks
from checker.model.locations import SLAB, Location
from checker.model.occupancy import Occupancy
from checker.model.places import across, cut_short, each_stated, kind_of, spread_both_ways, wrong_face
from checker.model.values import Number, Several, Whole, Word, YesNo
from checker.notation.bars import Bars
from checker.notation.sizes import DIAMETER
from checker.standards import DEFAULT_CODE, EDITIONS, STANDARD_OF, Edition, Standard

ShearAt = Literal["support", "d_from_face"]
Deflection = Literal["ratio", "calculated"]
CrackWidth = Literal["spacing", "calculated"]

RIB_DIRECTIONS = {"flat": ("x", "y"), "two_way": ("short", "long")}
"""The kinds of slab that ribs make a waffle, and what each calls its directions."""


class Loads(Model):
    imposed: AreaLoad
    finishes: AreaLoad
    partitions: AreaLoad = 0.0
    other_dead: AreaLoad = 0.0


class RibSpacings(Model):
    """Each is measured along that direction, and so is the spacing of the ribs that run the other way."""

    x: Size | None = None
    y: Size | None = None
    short: Size | None = None
    long: Size | None = None


class Ribs(Model):
    width_mm: Size
    spacing_mm: Annotated[float | RibSpacings, NumberOrParts(RibSpacings, "mm", 25, 30_000)]
    topping_mm: Annotated[float, Number("mm", 15, 1000)]
    links: RibLinks | None = None

    @property
    def spacings(self) -> dict[str, float]:
        """By the direction that each is measured along, which is "" if there is only the one."""
        if isinstance(self.spacing_mm, RibSpacings):
            return {direction: spacing for direction, spacing in self.spacing_mm if spacing}
        return {"": self.spacing_mm}

    @property
    def widest(self) -> float:
        return max(self.spacings.values())

    @property
    def closest(self) -> float:
        return min(self.spacings.values())

    def spacing(self, direction: str | None) -> float:
        """Of the ribs that run this way. Where the direction is not known, the widest is the safe one."""
        spacings = self.spacings
        if direction not in spacings or len(spacings) == 1:
            return self.widest
        return next(spacing for along, spacing in spacings.items() if along != direction)


class Action(Model):
    """Factored magnitudes at one location."""

    moment_knm_m: Annotated[float, Number("kNm/m", -50_000, 50_000)] | None = None
    shear_kn_m: Annotated[float, Number("kN/m", -20_000, 20_000)] | None = None


class Claim(Action):
    effective_span_mm: Span | None = None
    effective_depth_mm: Annotated[float, Number("mm", 20, 3000)] | None = None
    steel_required_mm2_m: Annotated[float, Number("mm²/m", 0, 100_000)] | None = None


class Slab(Model):
    id: Annotated[str, ID]
    code: Annotated[str, CODE] = DEFAULT_CODE
    thickness_mm: Thickness
    concrete: Concrete
    exposure: Annotated[str, EXPOSURE] | None = None
    unit_weight_kn_m3: Annotated[float, Number("kN/m³", 10, 60)] | None = None
    notes: FreeText | None = None
    unsettled: Annotated[tuple[FreeText, ...], Several(MAX_LIST_ITEMS)] = ()

    if TYPE_CHECKING:  # Each kind declares these, in its own order of fields.
        type: str
        bars: Model

    @property
    def standard(self) -> Standard:
        return STANDARD_OF[self.code]

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.code]

    @property
    def description(self) -> tuple[str, ...]:
        """The kind of slab in words, from the general to the particular."""
        return (KINDS[self.type].title,)

    def reconcile(self) -> Iterator[Fault]:
        """Find the fields that contradict each other, and put the others in their final form."""
        standard = self.standard
        if self.exposure and self.exposure not in standard.exposures:
            yield Fault("exposure", f'{self.code} has no "{self.exposure}": use one of {", ".join(standard.exposures)}')
        if not self.unit_weight_kn_m3:
            return
        if self.unit_weight_kn_m3 < (lightest := standard.lightweight_kn_m3[not isinstance(self, SuspendedSlab)]):
            message = f"lightweight concrete under {lightest:g} kN/m³ is not covered here under {standard.name}"
            yield Fault("unit_weight_kn_m3", message)


class SuspendedSlab(Slab):
    # How many layers of main bars lie in one face.
    layers: ClassVar[int] = 2
    with_ribs: ClassVar[str] = "waffle"
    on_floor: ClassVar[bool] = False

    amendments: Annotated[int, Whole(0, 6)] = 6
    cover_mm: Cover
    steel: Steel
    fire_rating_h: Annotated[float, Number("h", 0.25, 6)] | None = None
    fire_restrained: Annotated[bool, YesNo()] | None = None
    exposure_classes: ExposureClasses = ()
    occupancy: Annotated[Occupancy, Word(Occupancy)] | None = None
    fragile_finishes: Annotated[bool, YesNo()] | None = None
    aggregate_mm: Annotated[float, Number("mm", 4, 80)] | None = None
    aggregate_type: AggregateType | None = None
    density_kg_m3: Density | None = None
    loads_kn_m2: Loads
    light_partitions_kn_m: Annotated[float, Number("kN/m", 0.05, 100)] | None = None
    sunk_mm: Annotated[float, Number("mm", 5, 3000, or_zero=True)] | None = None
    fill_kn_m3: Annotated[float, Number("kN/m³", 0, 30)] | None = None
    bars: Model
    detailing: Detailing | None = None
    ribs: Ribs | None = None
    shear_at: Annotated[ShearAt, Word(ShearAt)] | None = None
    deflection: Annotated[Deflection, Word(Deflection)] = "ratio"
    crack_width: Annotated[CrackWidth, Word(CrackWidth)] = "spacing"
    sustained_imposed_share: Share | None = None
    age_at_loading_days: Annotated[float, Number("days", 1, 10_000)] | None = None
    actions: dict[str, Action] = fresh(dict)
    claims: dict[str, Claim] = fresh(dict)

    @property
    def description(self) -> tuple[str, ...]:
        return (*super().description, *[self.with_ribs] * bool(self.ribs))

    @property
    def is_lightweight(self) -> bool:
        light = (self.unit_weight_kn_m3 or inf) < self.standard.lightweight_kn_m3[1]
        return light or self.aggregate_type in LIGHTWEIGHT or self.density_kg_m3 is not None

    @property
    def depth_for_stiffness(self) -> float:
        """Its own depth if it is solid, and otherwise that of a solid slab with the same gross inertia."""
        if (ribs := self.ribs) is None:
            return self.thickness_mm
        share, D, D_f = ribs.width_mm / ribs.widest, self.thickness_mm, ribs.topping_mm
        area, first, second = (D_f**n + share * (D**n - D_f**n) for n in (1, 2, 3))
        return float((4 * second - 3 * first**2 / area) ** (1 / 3))

    def sections(self) -> list[Location]:
        """The locations at which a moment or a shear per metre acts."""
        raise NotImplementedError

    def other_locations(self) -> list[Location]:
        """The rest of the locations in this slab's report."""
        return [SLAB]

    def reconcile(self) -> Iterator[Fault]:
        yield from super().reconcile()
        if not self.model_fields_set.isdisjoint(CONCRETE_FIELDS):
            yield from concrete_faults(self)
        if self.fill_kn_m3 and self.sunk_mm is None:
            yield Fault("sunk_mm", "missing: fill_kn_m3 is given, so say how deep the fill is, or give 0 for none")
        if self.ribs:
            yield from self._rib_faults(self.ribs)
        for place, field, bars in each_stated(self.bars):
            if message := self._unfit(place, bars):
                yield Fault(field, message)
            elif bars.wording.both_ways and (other := self._across(place)):
                yield from spread_both_ways(self.bars, place, other, bars)
        if self.detailing:
            self._apply_detailing(self.detailing)
        if self.thickness_mm - self.cover_mm <= self.layers * DIAMETER.most:
            yield from self._cover_faults()
        if self.actions:
            yield from self._relocate("actions", self.sections())
        if self.claims:
            yield from self._relocate("claims", self.sections() + self.other_locations())

    def _rib_faults(self, ribs: Ribs) -> Iterator[Fault]:
        if ribs.topping_mm >= self.thickness_mm:
            message = f"must be less than thickness_mm ({self.thickness_mm:g}), which is the depth with the ribs"
            yield Fault("ribs.topping_mm", message)
        if tuple(ribs.spacings) not in (("",), RIB_DIRECTIONS.get(self.type)):
            ways = RIB_DIRECTIONS.get(self.type)
            both = f', or one for each of "{ways[0]}" and "{ways[1]}"' if ways else ", since these ribs run one way"
            yield Fault("ribs.spacing_mm", f"give one spacing{both}")
        elif ribs.width_mm > ribs.closest:
            message = f"the ribs are wider than their spacing ({ribs.closest:g} mm), which is centre to centre"
            yield Fault("ribs.width_mm", message)

    def _unfit(self, place: str, bars: Bars) -> str | None:
        """Why these bars cannot be at this place."""
        if not bars.sets:
            return None
        if bars.bent and not self._may_bend(place):
            return f'"{bars.callout}" is bent up, and only the bottom bars of a span can be: give straight bars here'
        if message := (bars.wording.face and wrong_face(place, bars)) or cut_short(place, bars):
            return message
        if bars.sets[0].spacing is None:
            if not self.ribs:
                return (
                    f'"{bars.callout}" is a count per rib, and this slab has no ribs: give a spacing, as in "T10@150"'
                )
            if place == "distribution":
                return f'"{bars.callout}" is a count, and the topping\'s mesh needs a spacing, as in "T8@200"'
        elif self.ribs and ("bottom" in place or place == "edge_strip"):
            return f'"{bars.callout}" is a spacing, and bars in a rib need a count per rib, as in "2T12"'
        return None

    def _may_bend(self, place: str) -> bool:
        return kind_of(place) == "bottom"

    def _across(self, place: str) -> str | None:
        """The place for the same face's bars in the other direction."""
        return across(place)

    def _takes_typical_lengths(self, place: str) -> bool:
        return kind_of(place) in ("bottom", "top", "top_end")

    def _apply_detailing(self, detailing: Detailing) -> None:
        for place, stated in list(self.bars.__dict__.items()):
            if stated and self._takes_typical_lengths(place):
                complete = partial(detailing.complete, kind=kind_of(place))
                listed = isinstance(stated, tuple)
                self.bars._settle(place, tuple(b and complete(b) for b in stated) if listed else complete(stated))

    def _cover_faults(self) -> Iterator[Fault]:
        dia = max([0, *[each.dia for _, _, bars in each_stated(self.bars) for each in bars.sets]])
        if self.cover_mm + self.layers * dia >= self.thickness_mm:
            yield Fault(
                "cover_mm",
                f"{self.cover_mm:g} mm of cover leaves no room for the bars in a slab {self.thickness_mm:g} mm thick: "
                "check cover_mm and thickness_mm",
            )

    def _relocate(self, field: str, locations: list[Location]) -> Iterator[Fault]:
        """Key the actions or claims by the report's own locations, as magnitudes."""
        spellings = {squeezed(location): location for location in locations}
        located: dict[Location, Action] = {}
        for typed, figures in getattr(self, field).items():
            location, at = spellings.get(squeezed(typed)), f"{field}.{typed}"
            if location is None:
                yield Fault(at, f"this slab has no such location for {field}: {mend(typed, locations)}")
            elif location in located:
                yield Fault(at, f'"{location}" is given twice: keep one')
            elif (figures.moment_knm_m or 0) < 0 and location.sags:
                message = f'a negative moment is ambiguous at "{location}", where the slab sags: give its magnitude'
                yield Fault(f"{at}.moment_knm_m", message)
            else:
                located[location] = figures.model_copy(update={name: abs(value) for name, value in figures if value})
        self._settle(field, located)


def one_span_fault(clear: object, effective: object) -> Fault:
    """The fault of a slab that gives both kinds of span, or neither."""
    if clear is None and effective is None:
        return Fault("clear_span_mm", "missing: give clear_span_mm or effective_span_mm")
    return Fault("effective_span_mm", "clear_span_mm is given too, and the two could disagree: keep one")
