"""A panel's own analysis, by its standard's method, in the one form that the floor works with."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from checker.codes.analysis import Analysis
from checker.codes.common.actions import Actions, Moments
from checker.codes.common.basis import counterweight
from checker.codes.common.boundary import Boundary
from checker.codes.common.layers import Layer, layer
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.amending import with_edge_moments
from checker.codes.common.one_way.places import place_support
from checker.codes.common.one_way.strip import Span, Strip, read_support
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.edges import place_edge
from checker.codes.common.two_way.panel import Panel as TwoWay
from checker.codes.common.two_way.panel import give_top_bars
from checker.codes.packs import method_of
from checker.engine.compare import at_most
from checker.engine.unknown import Facts
from checker.mechanics.strips import LoadedSpan
from checker.model.edges import ENDS, OTHER, Side
from checker.model.locations import EDGE_STRIP, Location
from checker.model.panels import LongPanel, OneWayPanel, TwoWayPanel
from checker.model.two_way import TwoWaySlab

Boundaries = Mapping[Side, Boundary]


@dataclass(slots=True)
class Way:
    """One of a panel's spans, from its first side to its second."""

    mid: Location
    sides: tuple[Side, Side]
    l: float
    ln: float
    to_face: tuple[float, float]
    bottom: Layer


class Design(NamedTuple):
    """What the floor makes of a panel's own moments."""

    moments: Moments
    """At each mid-span, and at the worst stretch of each continuous edge."""
    least: Moments
    greatest: Moments
    """Among the stretches of each continuous edge."""


class Member(Protocol):
    sheet: Analysis
    g_u: float

    @property
    def actions(self) -> Actions: ...

    def ways(self) -> list[Way]: ...

    def give_top_bars(self, boundaries: Boundaries) -> None:
        """Where it was measured without them. Its spans and its own actions stay as they are."""

    def holds(self) -> dict[Side, float]:
        """The greatest moment that each edge can take before the far end of its span lifts off a wall."""

    def finish(self, design: Design) -> None:
        """Lay out the panel's places."""

    def place_stretch(self, side: Side, location: Location, top: Layer, weaker: Facts | None, M: float) -> None:
        """Check a continuous edge once more, with other bars and another moment."""


class TwoWayMember:
    def __init__(self, slab: TwoWayPanel, boundaries: Boundaries, *, shown: bool) -> None:
        pack, self._method = method_of(slab)
        self._sides = _span_sides(slab)
        self.panel: TwoWay = self._method.measure(slab, pack, span_boundaries(slab, boundaries), shown=shown)
        self.sheet, self.g_u = self.panel.sheet, self.panel.loads.dead
        self.actions: PanelActions = self._method.find_actions(self.panel)

    def ways(self) -> list[Way]:
        return [
            Way(each.mid, sides, each.l, each.ln, (each.ends[0].to_face, each.ends[1].to_face), each.bottom)
            for each, sides in zip(self.panel.directions, self._sides, strict=True)
        ]

    def give_top_bars(self, boundaries: Boundaries) -> None:
        give_top_bars(self.panel, span_boundaries(self.panel.slab, boundaries))

    def holds(self) -> dict[Side, float]:
        return {}  # Its other two edges hold it down.

    def finish(self, design: Design) -> None:
        own, relief, lost = self.actions, dict(self.actions.relief), False
        for at, M in design.least.items():
            if own.moments[at] > M:
                lost |= not at_most(own.moments[at], M)
            if at in relief:
                relief[at] = min(relief[at], M)
        moments = {**own.moments, **design.moments}
        least = self._least_sagging(moments)
        self.actions = replace(own, moments=moments, relief=relief, least_sagging=least, restraint_lost=lost)
        self._method.finish(self.panel, self.actions)

    def _least_sagging(self, moments: Moments) -> Moments:
        """The sum of a span's moments stays as it is, so hogging that is well above its own reaches further in."""
        own, found = self.actions.moments, {}
        for way in self.panel.directions:
            first, second = way.ends[0].location, way.ends[1].location
            for at in (first, second):
                if self.sheet.value("well_above_own", Mu=moments[at], M_own=own[at]):
                    found[at] = own[way.mid] - ((moments[first] - own[first]) + (moments[second] - own[second])) / 2
        return found

    def place_stretch(self, side: Side, location: Location, top: Layer, weaker: Facts | None, M: float) -> None:
        way = 0 if side in self._sides[0] else 1
        direction, end = self.panel.directions[way], self._sides[way].index(side)
        edge, far = replace(direction.ends[end], location=location, top=top, weaker=weaker), direction.ends[1 - end]
        V = self.actions.shear(direction, direction.ends[end])
        actions = self.actions.amended({location: M}, {(direction.mid, location): V})
        direction = replace(direction, ends=(far, edge) if end else (edge, far))
        place_edge(self.panel, actions, direction, edge, direction.bottom.facts)


def span_boundaries(slab: TwoWaySlab, boundaries: Boundaries) -> dict[str, tuple[Boundary, Boundary]]:
    short, long = _span_sides(slab)
    return {"short": (boundaries[short[0]], boundaries[short[1]]), "long": (boundaries[long[0]], boundaries[long[1]])}


def _span_sides(slab: TwoWaySlab) -> tuple[tuple[Side, Side], tuple[Side, Side]]:
    """Those that the short and the long span end on."""
    axis = slab.main_axis
    return ENDS[axis], ENDS[OTHER[axis]]


class OneWayMember:
    """Its actions are known only after `analyse`, which needs the other spans of its strip."""

    actions: StripActions

    def __init__(self, slab: OneWayPanel, boundaries: Boundaries, name: str, *, shown: bool) -> None:
        pack, self._method = method_of(slab)
        self._sides = ENDS[slab.main_axis]
        self.strip: Strip = self._method.measure(slab, pack, [boundaries[side] for side in self._sides])
        self.sheet, self.span = self.strip.sheet, self.strip.spans[0]
        self.g_u, self.span.panel = self.span.loads.dead, name
        self.sheet.shown = shown

    def give_top_bars(self, boundaries: Boundaries) -> None:
        # New supports, since its neighbours' copies of the span share the old ones.
        left, right = (
            read_support(self.sheet, self.strip.slab, i, 1, boundaries[side]) for i, side in enumerate(self._sides)
        )
        self.strip.supports, self.span.supports = [left, right], (left, right)

    def analyse(self, before: list[Span], after: list[Span], held: tuple[bool, bool]) -> None:
        self.strip.before, self.strip.after, self.strip.held = before, after, held
        self.actions = self._method.find_actions(self.strip)

    def ways(self) -> list[Way]:
        span = self.span
        return [Way(span.location, self._sides, span.l, span.ln, span.to_face, span.bottom)]

    def holds(self) -> dict[Side, float]:
        span = self.span
        holding = span.dead._replace(w=self.sheet.value("factored_dead", q_dead=counterweight(self.sheet)))
        reactions = LoadedSpan(span.l / 1000, holding, 0.0, 0.0).reactions()
        far_ends = zip(self._sides, reversed(span.supports), reversed(reactions), strict=True)
        return {side: R * span.l / 1000 for side, far, R in far_ends if not far.restrained}

    def finish(self, design: Design) -> None:
        self.actions = with_edge_moments(self.strip, self.actions, *design)
        self._method.finish(self.strip, self.actions)
        slab = self.strip.slab
        if isinstance(slab, LongPanel) and (bars := slab.two_way.bars.edge_strip):
            self.sheet.assume("A one-way panel has no edge strips, so bars.edge_strip must carry the mid-span moment.")
            strip = layer(self.sheet, slab, bars, "bars.edge_strip", EDGE_STRIP)
            Mu = self.actions.moments[self.span.location]
            self.sheet.place(EDGE_STRIP, ("section", "main_bars", "bars"), strip.facts, Mu=Mu)

    def place_stretch(self, side: Side, location: Location, top: Layer, weaker: Facts | None, M: float) -> None:
        index, supports = self._sides.index(side), list(self.span.supports)
        supports[index] = replace(supports[index], location=location, top=top, weaker=weaker)
        span = replace(self.span, supports=(supports[0], supports[1]))
        actions = self.actions.amended(shears={(span.location, location): self.actions.shear(self.span, index)})
        tabled = actions.tabled and {**actions.tabled, location: M}
        actions = replace(actions, moments={**actions.moments, location: M}, tabled=tabled)
        place_support(replace(self.strip, spans=[span], supports=supports), actions, index)
