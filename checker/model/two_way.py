"""A rectangular panel that spans both ways."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

from checker.errors import Fault, squeezed
from checker.model.bars import Place
from checker.model.base import Model, fresh
from checker.model.beams import Beams
from checker.model.edges import CONDITION, CORNERS, EDGE_COUNT, ENDS, OTHER, SIDES, Axis, Corners, Edges, Side
from checker.model.fields import Span, SupportWidth
from checker.model.locations import CORNER, EDGE_STRIP, SLAB, Location, edge_at, panel_section
from checker.model.rects import Rect
from checker.model.shaped import UNSTATED_SUPPORT_MM, Shaped
from checker.model.slab import SuspendedSlab, one_span_fault
from checker.model.values import Word, YesNo
from checker.standards import Notation

Analysis = Literal["auto", "elastic"]

ANALYSIS = Word(Analysis, {"coefficients": "auto"})
# With no floor, x runs along the short span, which ends on the long edges.
NAMED_ENDS = {"short": ENDS["x"], "long": ENDS["y"]}
COUNT_OF = {"short": "continuous_long_edges", "long": "continuous_short_edges"}
# The places in `bars` of each span.
BOTTOM = {"short": "bottom_short", "long": "bottom_long"}
TOP = {"short": "top_short", "long": "top_long"}
TOP_END = {"short": "top_end_short", "long": "top_end_long"}
MESH_NEEDS_RIBS = Fault(
    "bars.distribution", "only a waffle slab has this place, for its topping's mesh: give the main bars of both spans"
)

_RIBS_NEED_UNIFORM_LOAD = (
    "a waffle slab is checked only under uniform load, on four edges and with no opening. Do not remove what is "
    "there: check this panel by another method"
)
_ON_SLAB_NEEDS_A_FLOOR = (
    'only a panel of a floor can rest on another. Give "discontinuous" here, and list the reaction among the other '
    "slab's walls"
)
NEEDS_HELD_CORNERS = (
    'this panel needs an elastic analysis, which holds its corners down: give "held_down", and the top bars for that'
)


class PanelSpans(Model):
    short: Span
    long: Span


class TwoWayBars(Model):
    bottom_short: Place | None = None
    bottom_long: Place | None = None
    top_short: Place | None = None
    top_long: Place | None = None
    top_end_short: Place | None = None
    top_end_long: Place | None = None
    top_mesh: Place | None = None
    edge_strip: Place | None = None
    corner: Place | None = None
    distribution: Place | None = None


class End(NamedTuple):
    location: Location
    continuous: bool


@cache
def _counted_ends(span: str, count: int) -> tuple[End, End]:
    """Where `count` of them are continuous."""
    first, second = (End(panel_section(span, "support" if on else "end"), on) for on in (count > 0, count > 1))
    return first, second


class TwoWaySlab(Shaped, SuspendedSlab):
    may_span_one_way: ClassVar[bool] = True
    """Whether the design could give it as a one-way slab instead."""

    type: Literal["two_way"] = "two_way"
    clear_span_mm: PanelSpans | None = None
    effective_span_mm: PanelSpans | None = None
    support_width_mm: SupportWidth | None = None
    beam_mm: Beams | None = None
    on_walls: Annotated[bool, YesNo()] | None = None
    continuous_long_edges: Annotated[int, EDGE_COUNT]
    continuous_short_edges: Annotated[int, EDGE_COUNT]
    edges: Edges | None = None
    corners: Annotated[Corners, CORNERS] | None = None
    analysis: Annotated[Analysis, ANALYSIS] = "auto"
    bars: TwoWayBars = fresh(TwoWayBars)

    @classmethod
    def written_out(cls, data: Any, notation: Notation) -> Any:
        """Edges that are named are counted."""
        if not isinstance(data, dict) or (edges := data.get("edges")) is None:
            return data
        words = {name: squeezed(str(word)) for name, word in edges.items()} if isinstance(edges, dict) else {}
        continuous = {name for name, word in words.items() if CONDITION.spellings.get(word) == "continuous"}
        return {COUNT_OF[span]: len(continuous.intersection(names)) for span, names in NAMED_ENDS.items()} | data

    @property
    def rect(self) -> Rect:
        spans = self.clear_span_mm or self.effective_span_mm
        assert spans is not None
        return Rect((0.0, spans.short), (0.0, spans.long))

    @property
    def main_axis(self) -> Axis:
        return "x"

    def axis_of(self, span: str) -> Axis:
        return self.main_axis if span == "short" else OTHER[self.main_axis]

    def is_free(self, side: Side) -> bool:
        return self.edges is not None and self.edges.at(side) == "free"

    @property
    def has_free_edge(self) -> bool:
        return self.edges is not None and "free" in self.edges.__dict__.values()

    def bearing(self, side: Side) -> float:
        return (self.support_width_mm or UNSTATED_SUPPORT_MM) / (1 if self.clear_span_mm else 2)

    def mid_at(self, span: str) -> Location:
        return panel_section(span, "mid")

    def bar_field(self, place: str) -> str:
        """What the design calls one of the places in `bars`."""
        return f"bars.{place}"

    @property
    def beyond_tables(self) -> bool:
        """Whether its edges or its notches, or the design's own wish, call for an elastic analysis."""
        return self.analysis == "elastic" or bool(self.notches) or self.has_free_edge

    @property
    def is_plain(self) -> bool:
        """Whether it is a whole rectangle under uniform load, for which a table is enough."""
        return not (self.walls or self.point_loads or self.patch_loads or self.openings or self.beyond_tables)

    def span_ends(self) -> dict[str, tuple[End, End]]:
        """The edges that the short and the long span end on."""
        if edges := self.edges:
            named = {name: End(edge_at(name), condition == "continuous") for name, condition in edges}
            return {span: (named[first], named[second]) for span, (first, second) in NAMED_ENDS.items()}
        return {
            "short": _counted_ends("short", self.continuous_long_edges),
            "long": _counted_ends("long", self.continuous_short_edges),
        }

    def sections(self) -> list[Location]:
        ends = self.span_ends()
        found = (at for span in ends for at in (self.mid_at(span), *(end.location for end in ends[span])))
        free = [edge_at(side) for side in SIDES if self.is_free(side)]
        return [at for at in dict.fromkeys(found) if at not in free]

    def other_locations(self) -> list[Location]:
        return [SLAB, EDGE_STRIP, CORNER]

    def reconcile(self) -> Iterator[Fault]:
        if self.detailing and self.bars.corner is None:
            self.bars._settle("corner", self.detailing.corner)
        yield from super().reconcile()
        yield from self._beam_faults()
        if faults := list(self._outline_faults()):
            yield from faults
        elif self.outline_mm or not self.is_plain:
            yield from self._shape_faults()
            yield from self._plate_faults()
        if not self.ribs and self.bars.distribution and self.bars.distribution.sets:
            yield MESH_NEEDS_RIBS

    def _beam_faults(self) -> Iterator[Fault]:
        if not self.standard.beam_stiffness:
            for name in (name for name in ("beam_mm", "on_walls") if getattr(self, name)):
                yield Fault(
                    name, f'{self.standard.name} takes a panel\'s supports as rigid: check "code", or remove this'
                )
        elif faults := list(self.beam_mm.faults(self.thickness_mm) if self.beam_mm else ()):
            yield from faults
        elif self.beam_mm and self.support_width_mm is None:
            widths = {self.beam_mm.along(axis).width for axis in ENDS}
            self._settle("support_width_mm", widths.pop() if len(widths) == 1 else None)

    def _outline_faults(self) -> Iterator[Fault]:
        if self.edges:
            yield from self._edge_faults(self.edges)
        clear, effective = self.clear_span_mm, self.effective_span_mm
        spans = clear or effective
        if not spans or (clear and effective):
            yield one_span_fault(clear, effective)
        elif spans.short > spans.long:
            yield Fault(
                "clear_span_mm" if clear else "effective_span_mm",
                f"short ({spans.short:g}) is more than long ({spans.long:g}): swap them, and check that the "
                "continuous edges and the bars are given for the correct spans",
            )
        continuous = self.continuous_long_edges or self.continuous_short_edges
        if not continuous and not self.corners and not self.beyond_tables:
            yield Fault("corners", 'missing: with no continuous edge, say whether they are "held_down" or "free"')
        if continuous and self.corners == "free":
            yield Fault("corners", 'a continuous edge holds its corners down: use "held_down", or check the edges')

    def _plate_faults(self) -> Iterator[Fault]:
        if self.ribs and not self.is_plain:
            yield Fault(
                self.listed_key or ("analysis" if self.analysis == "elastic" else "edges"), _RIBS_NEED_UNIFORM_LOAD
            )
        if self.beyond_tables and self.corners == "free":
            yield Fault("corners", NEEDS_HELD_CORNERS)
        if self.listed_key and not self.edges and 1 in (self.continuous_long_edges, self.continuous_short_edges):
            message = f"with {self.listed_key}, it matters which edge is continuous"
            yield Fault("edges", f"missing: {message}. Give all four edges in place of the two counts")

    def _edge_faults(self, edges: Edges) -> Iterator[Fault]:
        for name, condition in edges:
            if condition is None:
                yield Fault(
                    f"edges.{name}", 'missing: give all four edges, each "continuous", "discontinuous" or "free"'
                )
            elif condition == "on_slab":
                yield Fault(f"edges.{name}", _ON_SLAB_NEEDS_A_FLOOR)
        for span, ends in self.span_ends().items():
            if getattr(self, COUNT_OF[span]) != (count := sum(end.continuous for end in ends)):
                names = " and ".join(NAMED_ENDS[span])
                yield Fault(
                    COUNT_OF[span], f"edges has {count} continuous among {names}, so the two disagree: keep one"
                )
