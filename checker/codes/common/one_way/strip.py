"""A one-way slab as a row of spans and supports, with their bars and loads."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from functools import lru_cache
from math import nan
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.basis import Loads
from checker.codes.common.boundary import Boundary
from checker.codes.common.layers import Layer, Source, layer
from checker.codes.common.top_bars import TopBars
from checker.codes.common.top_layer import bent_up, combine
from checker.engine.unknown import Facts, Unknown, Value, not_stated, stated
from checker.mechanics.beams import Beam
from checker.mechanics.strips import SpanLoad
from checker.model.locations import Location, support_at
from checker.model.one_way import OneWaySlab
from checker.notation.bars import Bars

if TYPE_CHECKING:
    from checker.codes.common.strip_loads.projection import Projection
    from checker.mechanics.bands import Band, Line, Loading

LEFT, RIGHT = SIDES = (0, 1)
INTERIOR = "interior"
LANDING = "landing"
"""The support of a flight whose landing spans across it."""


class Patch(NamedTuple):
    """Unfactored loads in kN/m² that add to the uniform ones, from `start` to `end` in m along the span."""

    dead: float
    imposed: float
    start: float
    end: float


@dataclass(slots=True)
class Support:
    location: Location
    kind: str
    """`interior`, `landing`, or the design's word for an end support."""
    width: Value
    top: Layer | None = None
    """None at a free end that has no top bars."""
    weaker: Facts | None = None
    crank: str | None = None
    """Both are as for a Boundary."""
    overhang: "Projection | None" = None

    @property
    def restrained(self) -> bool:
        return self.kind not in ("wall", LANDING)

    @property
    def cast(self) -> bool:
        """Whether this is an end cast with its support."""
        return self.kind in ("beam", "column")

    @property
    def simple(self) -> bool:
        """Whether this is an end that bears on a wall or a landing."""
        return self.kind in ("wall", "masonry", LANDING)


@dataclass(slots=True)
class Span:
    """Lengths are in mm; the loads, which are factored, are in kN and m. Pairs are (left, right)."""

    number: int
    location: Location
    supports: tuple[Support, Support]
    bottom: Layer
    loads: Loads
    slab: OneWaySlab
    q_dead: float
    stiffness: float
    panel: str = ""
    """Its name on a floor, where each span is a slab of its own."""
    l_table: Value = nan
    """The span that a table of thicknesses takes, where that is not `l`."""
    l: float = nan
    to_face: tuple[float, float] = (nan, nan)
    """From each support point to the face of the support."""
    dead: SpanLoad = field(default=SpanLoad(nan))
    imposed: SpanLoad = field(default=SpanLoad(nan))
    patches: tuple[Patch, ...] = ()
    """Set these before `load_spans`, which factors them into `dead` and `imposed`."""
    bands: "tuple[Band, ...]" = ()
    """Its walls, patches and point loads. They are not in `dead` and `imposed`, as they load only some lines."""
    local: "tuple[Loading, ...]" = ()
    """What they add to each line that can govern, factored. The heaviest comes first."""

    def copy(self) -> "Span":
        return Span(*_span_values(self))

    @property
    def ln(self) -> float:
        return self.l - self.to_face[LEFT] - self.to_face[RIGHT]

    @property
    def load(self) -> SpanLoad:
        """On the heaviest line."""
        load = self.dead.plus(self.imposed)
        return load.plus(self.local[0].total) if self.local else load

    @property
    def full_loads(self) -> list[SpanLoad]:
        """On each line that can govern."""
        return [self.dead.plus(self.imposed).plus(each.total) for each in self.local] or [self.load]

    @property
    def line_loads_at(self) -> list[float]:
        """Those of any line, in m."""
        return [a for _, a in self.dead.points] + [band.along[0] for band in self.bands if len(set(band.along)) == 1]

    @property
    def may_hog(self) -> bool:
        left, right = self.supports
        return INTERIOR in (left.kind, right.kind) or bool(left.overhang or right.overhang)

    @property
    def continuous_ends(self) -> int:
        return (self.supports[LEFT].kind == INTERIOR) + (self.supports[RIGHT].kind == INTERIOR)

    def crank(self, side: int) -> str:
        """Which length places the bottom bars' lower bend near this support."""
        support = self.supports[side]
        return support.crank or self.bottom.crank(continuous=support.kind == INTERIOR)

    def bottom_leaves(self, side: int) -> Value:
        """From the face to where some of the bottom bars stop or bend up."""
        return self.bottom.length(self.crank(side) if self.bottom.bent else "curtail_mm", self.ln)

    def top_bars(self, sheet: Analysis, side: int) -> TopBars | None:
        top = self.supports[side].top
        return top and TopBars(sheet, top, self.location, self.ln)

    def x(self, side: int, from_face: float) -> float:
        """A distance in mm from one face, as metres from the left support point."""
        distance = min(self.l, self.to_face[side] + from_face)
        return (self.l - distance if side else distance) / 1000


_span_values = attrgetter(*(each.name for each in fields(Span)))
# Each panel of a floor looks at every span of its strip, so these are kept quick.
_BANDS, _PATCHES, _LINE_LOADS = map(attrgetter, ("bands", "patches", "dead.points"))
_KIND = attrgetter("stiffness", "loads.dead", "loads.imposed")


@dataclass(slots=True)
class Strip:
    """`spans` and `supports` are the slab's own. On a floor the strip goes on, through the spans of other panels."""

    sheet: Analysis
    slab: OneWaySlab
    spans: list[Span]
    supports: list[Support]
    before: Sequence[Span] = ()
    after: Sequence[Span] = ()
    held: tuple[bool, bool] = (False, False)
    """Whether each end of the whole strip is continuous with something that is not a part of it."""
    dead_alone: float = 0.0
    """Where dead load alone is a second combination: its factor, over the dead load's factor in the first."""
    shear_at_d: bool = False
    shear_at_face: bool = False
    """Whether a shear that cannot be taken at d is taken at the face, and not at the support point."""
    cast_ends_hog: bool = False
    """Whether the top bars are the tension steel for shear at an end cast with its support."""
    lines: "dict[bool, list[Line]]" = field(default_factory=dict)
    """Those that can govern, with the widths for bending and for shear. They are found when first needed."""

    @property
    def run(self) -> list[Span]:
        return [*self.before, *self.spans, *self.after]

    @property
    def own(self) -> slice:
        """The slab's own spans in the run."""
        return slice(len(self.before), len(self.before) + len(self.spans))

    @property
    def fixities(self) -> list[tuple[bool, bool]]:
        """A held end is analysed as fixed, and then as free."""
        return list(dict.fromkeys((self.held, (False, False))))

    @property
    def overhangs(self) -> "tuple[Projection | None, Projection | None]":
        return self.supports[0].overhang, self.supports[-1].overhang

    @property
    def is_plain(self) -> bool:
        """Whether one line along it stands for all, and it ends at its supports."""
        return not (any(self.overhangs) or any(map(_BANDS, self.run)))

    @property
    def is_simple(self) -> bool:
        """Whether it is one span with free ends, under a uniform load."""
        span = self.spans[0]
        (left, right), alone = span.supports, len(self.spans) == 1 and not (self.before or self.after)
        plain = not (span.bands or left.overhang or right.overhang or True in self.held)
        return alone and plain and span.dead.uniform and span.imposed.uniform

    @property
    def line_loads(self) -> int:
        return sum(map(len, map(_LINE_LOADS, self.run)))

    def beam(self, fixed: tuple[bool, bool] = (False, False)) -> Beam:
        run = self.run
        return Beam([span.l / 1000 for span in run], [span.stiffness / run[0].stiffness for span in run], fixed)

    def not_uniform(self) -> str:
        """Why no table of coefficients can serve, whatever its own limits; or nothing."""
        if any(self.held):
            return "an end of the strip is restrained"
        if any(self.overhangs):
            return "the slab has an overhang"
        run = self.run
        if any(map(_BANDS, run)) or any(map(_PATCHES, run)):
            return "the load is not uniform"
        kinds = set(map(_KIND, run))
        if len({(stiffness, round(dead, 9), round(imposed, 9)) for stiffness, dead, imposed in kinds}) > 1:
            return "the spans of the strip differ in thickness or load"
        return ""

    def beside(self, index: int) -> list[tuple[Span, int]]:
        """The spans that meet at a support, each with the side of it that the support is on."""
        spans = self.spans
        if index == 0:
            return [(spans[0], LEFT)]
        return [(spans[-1], RIGHT)] if index == len(spans) else [(spans[index - 1], RIGHT), (spans[index], LEFT)]

    def meeting_at(self, index: int) -> list[Span]:
        """The spans of the run on both sides of one of the slab's own supports."""
        at = len(self.before) + index
        return self.run[max(at - 1, 0) : at + 1]

    def ends(self) -> list[tuple[Span, Support]]:
        """Those of the slab's own ends that are not continuous."""
        both = (self.spans[0], self.supports[0]), (self.spans[-1], self.supports[-1])
        return [(span, support) for span, support in both if support.kind != INTERIOR]


def own_supports(slab: OneWaySlab) -> Sequence[Boundary]:
    """Of a slab that is analysed alone."""
    if slab.on_floor:
        return [
            Boundary(at, continuous, stated(width, "support_width_mm")) for at, continuous, width in slab.supports()
        ]
    return _boundaries(len(slab.clear_span_mm or slab.effective_span_mm or ()), slab.support_width_mm)


@lru_cache(maxsize=256)
def _boundaries(spans: int, widths: tuple[float, ...] | None) -> tuple[Boundary, ...]:
    unknown = not_stated("support_width_mm")
    return tuple(Boundary(support_at(i + 1), 0 < i < spans, widths[i] if widths else unknown) for i in range(spans + 1))


def read_strip(sheet: Analysis, slab: OneWaySlab, loads: Loads, boundaries: Sequence[Boundary]) -> Strip:
    count, supports, spans = len(boundaries) - 1, [], []
    q_dead, stiffness = sheet.facts["q_dead"], slab.depth_for_stiffness**3
    for i in range(count + 1):
        supports.append(read_support(sheet, slab, i, count, boundaries[i]))
    for i in range(count):
        location, (bars, bars_field) = slab.span_at(i + 1), bars_at(slab, "bottom", i)
        bottom = layer(sheet, slab, bars, bars_field, location)
        spans.append(Span(i + 1, location, (supports[i], supports[i + 1]), bottom, loads, slab, q_dead, stiffness))
    return Strip(sheet, slab, spans, supports)


def bars_at(slab: OneWaySlab, place: str, index: int) -> tuple[Bars | None, str]:
    """The bars of one span or support, and the field that gives them."""
    given = getattr(slab.bars, place)
    if given is None or isinstance(given, Bars):
        return given, slab.bar_field(place)
    return given[index], f"{slab.bar_field(place)}[{index}]"


def support_width(slab: OneWaySlab, index: int) -> Value:
    return slab.support_width_mm[index] if slab.support_width_mm else Unknown("support_width_mm")


def load_spans(strip: Strip) -> None:
    """Put the factored loads on spans whose lengths are known."""
    sheet = strip.sheet
    for span in strip.spans:
        span.dead, span.imposed = span_loads(sheet, strip.slab, span.loads, span.number, span.l, span.to_face[LEFT])
        if strip.slab.carries:
            from checker.codes.common.stairs.carried import carried_patches

            span.patches += tuple(carried_patches(sheet, span))
        for q_dead, q_imposed, start, end in span.patches:
            w_d, w_i = sheet.value("factored_dead", q_dead=q_dead), sheet.value("factored_imposed", q_imposed=q_imposed)
            span.dead = span.dead.plus(SpanLoad(0.0, patches=((w_d, start, end),)))
            span.imposed = span.imposed.plus(SpanLoad(0.0, patches=((w_i, start, end),)))
    if strip.slab.has_extras:
        from checker.codes.common.strip_loads.spans import add_loads

        add_loads(strip)


def span_loads(
    sheet: Analysis, slab: OneWaySlab, loads: Loads, number: int, l: float, to_face: float
) -> tuple[SpanLoad, SpanLoad]:
    """Dead and imposed. A line load with no position is at the tip."""
    if not slab.line_loads:
        return SpanLoad(loads.dead), SpanLoad(loads.imposed)
    location = slab.root_at if slab.support == "cantilever" else slab.span_at(number)
    dead, imposed = [], []
    for line in slab.line_loads:
        if line.span == number:
            a = l
            if line.at_mm is not None:
                a = sheet.calc("line_load_position", location, l=l, a_face=line.at_mm, to_face=to_face)
            total = sheet.calc("factored_line_load", location, P_dead=line.dead_kn_m, P_imposed=line.imposed_kn_m)
            P_dead = sheet.value("factored_line_load", P_dead=line.dead_kn_m, P_imposed=0.0)
            dead.append((P_dead, a / 1000))
            imposed.append((total - P_dead, a / 1000))
    return SpanLoad(loads.dead, tuple(dead)), SpanLoad(loads.imposed, tuple(imposed))


def read_support(sheet: Analysis, slab: OneWaySlab, index: int, count: int, end: Boundary) -> Support:
    side = RIGHT if index else LEFT
    kind, sources = INTERIOR if end.continuous else slab.end_support[side], end.tops
    support = Support(end.location, kind, end.width, None, end.weaker, end.crank)
    action = slab.actions.get(end.location)
    hogs = support.restrained or (action and action.moment_knm_m) or (slab.overhang_mm and slab.overhang_mm[side])
    if sources is None:
        bottom = slab.bars.bottom
        if not hogs and slab.bars.top_end is None and isinstance(bottom, Bars) and not bottom.bent:
            return support  # The commonest end of all: it has no top bars, and needs none.
        sources = [Source(*(bars_at(slab, "top", index - 1) if end.continuous else bars_at(slab, "top_end", side)))]
        for i in range(max(index - 1, 0), min(index + 1, count)):
            sources += bent_up(*bars_at(slab, "bottom", i), slab.span_at(i + 1), continuous=end.continuous)
    if sources and (hogs or any(source.sets for source in sources)):
        support.top = end.top_layer(sheet, slab) if end.tops else combine(sheet, slab, sources, end.location)
    return support
