"""A slab that spans one way: simply supported, continuous or a cantilever."""

from collections.abc import Iterator
from math import inf
from typing import Annotated, ClassVar, Literal, NamedTuple

from checker.errors import Fault
from checker.limits import MAX_LIST_ITEMS, MAX_SPANS
from checker.model.bars import Place, Places
from checker.model.base import Model, fresh
from checker.model.bays import Bays, in_a_row, plan_faults
from checker.model.edges import Side
from checker.model.fields import Distance, PlanLength, Spans, SupportWidth
from checker.model.loading import Loading
from checker.model.locations import DISTRIBUTION, ROOT, SLAB, Location, span_at, support_at, top_of
from checker.model.shaped import UNSTATED_SUPPORT_MM
from checker.model.slab import SuspendedSlab, one_span_fault
from checker.model.steps import Carried, Steps
from checker.model.values import Number, Several, Whole, Word

Support = Literal["simply_supported", "continuous", "cantilever"]
EndSupport = Literal["wall", "masonry", "beam", "column"]
Root = Literal["fixed", "overhang"]
Analysis = Literal["auto", "coefficients", "elastic"]

SUPPORT = Word(
    Support, dict.fromkeys(("simple", "ss"), "simply_supported") | dict.fromkeys(("cantilevered", "cant"), "cantilever")
)
CANTILEVER_FIELDS = ("root", "tip_thickness_mm")
AS_TWO_WAY = {"bottom": "bottom_short", "distribution": "bottom_long", "top": "top_short", "top_end": "top_end_short"}
"""What a two-way slab calls the places of a one-way slab."""
# For a kind of support: the bar place that it cannot have, and the one that was probably meant.
ABSENT_PLACE = {"simply_supported": ("top", "top_end"), "cantilever": ("top_end", "top")}

LineLoadValue = Annotated[float, Number("kN/m", 0, 1000)]
Overhang = Annotated[float, Number("mm", 20, 30_000, or_zero=True)]


class LineLoad(Model):
    dead_kn_m: LineLoadValue = 0.0
    imposed_kn_m: LineLoadValue = 0.0
    span: Annotated[int, Whole(1, MAX_SPANS)] = 1
    at_mm: Distance | None = None
    height_mm: Annotated[float, Number("mm", 100, 5000)] | None = None


class OneWayBars(Model):
    bottom: Places | None = None
    top: Places | None = None
    top_end: Places | None = None
    distribution: Place | None = None
    top_mesh: Place | None = None


class Bearing(NamedTuple):
    """One of a slab's supports."""

    location: Location
    continuous: bool
    width: float | None


class OneWaySlab(Loading, Steps, SuspendedSlab):
    layers: ClassVar[int] = 1
    with_ribs: ClassVar[str] = "ribbed"

    type: Literal["one_way"] = "one_way"
    support: Annotated[Support, SUPPORT]
    clear_span_mm: Spans | None = None
    effective_span_mm: Spans | None = None
    support_width_mm: Annotated[tuple[SupportWidth, ...], Several(MAX_SPANS + 1)] | None = None
    end_support: Annotated[tuple[Annotated[EndSupport, Word(EndSupport)], ...], Several(2)] = ("wall", "wall")
    root: Annotated[Root, Word(Root)] | None = None
    analysis: Annotated[Analysis, Word(Analysis)] = "auto"
    line_loads: Annotated[tuple[LineLoad, ...], Several(MAX_LIST_ITEMS)] = ()
    length_mm: PlanLength | None = None
    supported_edges: Annotated[int, Whole(2, 4, step=2)] | None = None
    tip_thickness_mm: Annotated[float, Number("mm", 20, 3000)] | None = None
    overhang_mm: Annotated[tuple[Overhang, ...], Several(2)] = ()
    carries: Annotated[tuple[Carried, ...], Several(MAX_LIST_ITEMS)] = ()
    bars: OneWayBars = fresh(OneWayBars)

    @property
    def description(self) -> tuple[str, ...]:
        stairway = ["with steps"] * bool(self.riser_mm) + ["landing"] * bool(self.carries)
        return (*super().description, self.support.replace("_", " "), *stairway)

    @property
    def is_stairway(self) -> bool:
        return self.riser_mm is not None or bool(self.carries)

    @property
    def has_extras(self) -> bool:
        """Whether it has more than whole spans under uniform and line loads."""
        return bool(self.walls or self.point_loads or self.patch_loads or self.openings or self.overhang_mm)

    @property
    def turns_with_floor(self) -> bool:
        """Whether its deflection must wait for the panel behind it."""
        return self.on_floor and self.root == "overhang"

    @property
    def bays(self) -> Bays:
        """With no length_mm it has no lists, and its width does not matter."""
        spans = self.clear_span_mm or self.effective_span_mm or ()
        gaps = (self.clear_span_mm and self.support_width_mm) or (0.0,) * (len(spans) + 1)
        return in_a_row(spans, gaps, self.overhang_mm, self.length_mm or inf)

    @property
    def open_edges(self) -> dict[Side, float]:
        """Where each edge is that no support closes a punching perimeter at."""
        rect, (left, right) = self.bays.rect, self.bays.overhangs
        edges: dict[Side, float] = {"south": rect.y[0], "north": rect.y[1], "west": rect.x[0], "east": rect.x[1]}
        held = {"west": not left, "east": not right and self.support != "cantilever"}
        return {side: at for side, at in edges.items() if not held.get(side, self.supported_edges == 4)}

    @property
    def may_be_a_plate(self) -> bool:
        return self.support != "cantilever" and not (self.ribs or self.riser_mm or self.carries or self.overhang_mm)

    @property
    def has_large_opening(self) -> bool:
        return any(bay.is_too_large(each.rect) for each in self.openings for bay in self.bays.under(each.rect))

    @property
    def way_to_a_plate(self) -> str:
        as_panels = "Give each span as a panel of a floor, so that it can be analysed as a plate"
        return as_panels if self.may_be_a_plate else "Check it by another method, or put beams round the opening"

    @property
    def root_at(self) -> Location:
        return ROOT

    @property
    def distribution_at(self) -> Location:
        return DISTRIBUTION

    def supports(self) -> list[Bearing]:
        """From the left."""
        spans, widths = len(self.clear_span_mm or self.effective_span_mm or ()), self.support_width_mm
        count = spans + (self.support != "cantilever")
        return [Bearing(support_at(i + 1), 0 < i < spans, widths[i] if widths else None) for i in range(count)]

    def span_at(self, number: int) -> Location:
        return span_at(number)

    def bar_field(self, place: str) -> str:
        """What the design calls one of the places in `bars`."""
        return f"bars.{place}"

    def sections(self) -> list[Location]:
        if self.support == "cantilever":
            return [self.root_at]
        count = len(self.clear_span_mm or self.effective_span_mm or ()) or 1
        spans = [span_at(number) for number in range(1, count + 1)]
        tops = [top_of(span) for span in spans] if self.support == "continuous" else []
        return spans + [support_at(number) for number in range(1, count + 2)] + tops

    def other_locations(self) -> list[Location]:
        return [SLAB, DISTRIBUTION]

    def reconcile(self) -> Iterator[Fault]:
        yield from super().reconcile()
        clear, effective = self.clear_span_mm, self.effective_span_mm
        spans = clear or effective
        if not spans or (clear is not None and effective is not None):
            yield one_span_fault(clear or None, effective or None)
        elif (len(spans) > 1) != (self.support == "continuous"):
            message = (
                'a list of spans needs "support": "continuous"'
                if len(spans) > 1
                else "a continuous slab needs every span, as a list such as [3500, 3500]"
            )
            yield Fault("clear_span_mm" if clear else "effective_span_mm", message)
        else:
            yield from (faults := list(self._support_faults(len(spans))))
            if not faults and self.has_extras:
                yield from self._plan_faults(len(spans))
            yield from self._place_faults(len(spans))
            if self.line_loads:
                yield from self._line_load_faults(spans)

    def _plan_faults(self, spans: int) -> Iterator[Fault]:
        listed = self.has_loads or self.openings
        if listed and self.length_mm is None:
            yield Fault("length_mm", "missing: walls, point loads, patches and openings need the width of the slab")
        elif self.clear_span_mm and not self.support_width_mm and (self.overhang_mm or spans > 1):
            yield Fault("support_width_mm", "missing: with clear spans, it is needed to lay the slab out on plan")
        elif listed:
            widths = self.support_width_mm or (UNSTATED_SUPPORT_MM,)
            ends = widths[0], 0.0 if self.support == "cantilever" else widths[-1]
            sides = UNSTATED_SUPPORT_MM * (self.supported_edges == 4)
            yield from plan_faults(self, self.bays, ends, sides)

    def _overhang_faults(self) -> Iterator[Fault]:
        if not any(self.overhang_mm):
            self._settle("overhang_mm", ())
        elif self.on_floor:
            yield Fault(
                "overhang_mm", 'on a floor, give the overhang as a panel of its own, with "support": "cantilever"'
            )
        elif self.support == "cantilever":
            yield Fault("overhang_mm", "a cantilever has no overhang: give its whole length as its span")
        elif len(self.overhang_mm) == 1:
            self._settle("overhang_mm", self.overhang_mm * 2)

    def _may_bend(self, place: str) -> bool:
        return self.support != "cantilever" and (place == "bottom" or (place == "distribution" and not self.ribs))

    def _across(self, place: str) -> str | None:
        main = "top" if self.support == "cantilever" else "bottom"
        return "distribution" if place == main and not self.ribs else None

    def _takes_typical_lengths(self, place: str) -> bool:
        hangs = self.support == "cantilever" or (place == "top_end" and any(self.overhang_mm))
        return not hangs and super()._takes_typical_lengths(place)

    def _carried_faults(self, spans: int) -> Iterator[Fault]:
        if self.support == "cantilever" or self.ribs:
            kind = "a ribbed landing" if self.ribs else "a cantilevered landing, as in a free-standing stair,"
            yield Fault("carries", f"{kind} is not checked under flights. Do not remove them: check it separately")
        for index, carried in enumerate(self.carries):
            at = f"carries[{index}]"
            if spans > 1 and "span" not in carried.model_fields_set:
                yield Fault(f"{at}.span", f"missing: say which span carries the flight, from 1 to {spans}")
            elif carried.span > spans:
                yield Fault(f"{at}.span", f"there is no span {carried.span}: the last is span {spans}")
            elif carried.at_mm is None and sum(each.span == carried.span for each in self.carries) > 1:
                example = f'{{"flight": "{carried.flight}", "at_mm": 0}} for a flight against the left support'
                yield Fault(
                    f"{at}.at_mm", f"missing: with two flights or more, say where each one lies, as in {example}"
                )

    def _support_faults(self, spans: int) -> Iterator[Fault]:
        if self.riser_mm or self.tread_mm or self.step_weight_kn_m3:
            yield from self._step_faults()
        if self.overhang_mm:
            yield from self._overhang_faults()
        if self.carries:
            yield from self._carried_faults(spans)
        if self.support == "cantilever":
            supports = 1
            yield from self._cantilever_faults()
        else:
            supports = spans + 1
            for name in CANTILEVER_FIELDS:
                if self.__dict__[name]:
                    yield Fault(name, 'only a cantilever has this: remove it, or set "support": "cantilever"')
        if (widths := self.support_width_mm) is not None:
            if len(widths) == 1:
                self._settle("support_width_mm", widths * supports)
            elif len(widths) != supports:
                yield Fault("support_width_mm", _wrong_length(len(widths), supports, "support"))
        if len(self.end_support) == 1:
            self._settle("end_support", self.end_support * 2)
        elif not self.end_support:
            yield Fault("end_support", _wrong_length(0, 2, "end"))

    def _root_faults(self) -> Iterator[Fault]:
        if self.clear_span_mm and not self.root:
            message = (
                'missing: a cantilever given by its clear span needs "fixed", or "overhang" if it continues from a '
                "slab behind it"
            )
            yield Fault("root", message)

    def _cantilever_faults(self) -> Iterator[Fault]:
        yield from self._root_faults()
        if (tip := self.tip_thickness_mm) and tip > self.thickness_mm:
            yield Fault("tip_thickness_mm", f"is more than thickness_mm ({self.thickness_mm:g}), which is at the root")
        elif tip and tip <= self.cover_mm:
            yield Fault("tip_thickness_mm", f"leaves no room for the bars under {self.cover_mm:g} mm of cover")

    def _place_faults(self, spans: int) -> Iterator[Fault]:
        stated = self.bars.__dict__
        absent, meant = ABSENT_PLACE.get(self.support, ("", ""))
        if bars := stated.get(absent):
            if isinstance(bars, tuple) or bars.sets:
                kind = self.support.replace("_", " ")
                yield Fault(f"bars.{absent}", f'a {kind} slab has no such place: did you mean "{meant}"?')
            self.bars._settle(absent, None)
        for place, bars in stated.items():
            if isinstance(bars, tuple):
                count, each = {"bottom": (spans, "span"), "top_end": (2, "end")}.get(
                    place, (max(spans - 1, 1), "interior support")
                )
                if len(bars) != count:
                    yield Fault(f"bars.{place}", _wrong_length(len(bars), count, each))
                elif count == 1:
                    self.bars._settle(place, bars[0])

    def _line_load_faults(self, spans: tuple[float, ...]) -> Iterator[Fault]:
        for index, load in enumerate(self.line_loads):
            at, stated = f"line_loads[{index}]", load.model_fields_set
            if stated.isdisjoint(("dead_kn_m", "imposed_kn_m")):
                yield Fault(at, "give dead_kn_m, imposed_kn_m or both")
            if load.height_mm and self.support != "cantilever":
                yield Fault(
                    f"{at}.height_mm", "only a parapet on a cantilever has this. On an overhang, give it in walls"
                )
            elif load.height_mm and not self.occupancy:
                yield Fault("occupancy", "missing: the load on a parapet depends on the use of the floor")
            if len(spans) > 1 and "span" not in stated:
                yield Fault(f"{at}.span", f"missing: say which span carries the load, from 1 to {len(spans)}")
            elif load.span > len(spans):
                yield Fault(f"{at}.span", f"there is no span {load.span}: the last is span {len(spans)}")
            elif load.at_mm is None and self.support != "cantilever":
                yield Fault(f"{at}.at_mm", "missing: give the distance from the face of the span's left support")
            elif load.at_mm and load.at_mm > spans[load.span - 1]:
                message = f"{load.at_mm:g} mm is beyond the end of the span, which is {spans[load.span - 1]:g} mm long"
                yield Fault(f"{at}.at_mm", message)


def _wrong_length(given: int, wanted: int, each: str) -> str:
    return f"the list has {given}, and this slab needs {wanted}: give one for each {each}, or one value for all"
