"""Each panel of a floor with its four edges: their stretches, their supports' widths, and their continuity."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from checker.layout.floor import Floor
from checker.layout.joints import CROSSED, NARROWEST_SUPPORT, Joint, is_cantilever, joint
from checker.layout.plan import WIDEST_GAP
from checker.layout.remarks import bears_a_slab, remarks
from checker.model.edges import ACROSS, ENDS, OTHER, Side
from checker.model.panels import LongPanel, OneWayPanel, PanelSlab, TwoWayPanel
from checker.model.plated_panel import PlatedPanel
from checker.model.rects import distance

JOINED_SHARE = 2 / 3
"""Of an edge's length, for it to be continuous."""
_ROUNDING = 1e-3
_A_SIDE = "the panel does not span towards it"
_STAIR = "The panel is a stair, and the weight of its steps is not known. Give its riser_mm and tread_mm"


@dataclass(slots=True)
class Stretch:
    """A length of an edge, from `start` to `end` on the plan, with another panel across the gap."""

    neighbour: int
    start: float
    end: float
    gap: float
    joint: Joint


@dataclass(slots=True)
class Edge:
    side: Side
    stretches: tuple[Stretch, ...]
    width: float | None
    """Of its support: its narrowest gap, or else what the design states."""
    continuous: bool
    why: str = ""
    """The reason for that, where the stretches alone do not give it."""
    on_its_own: bool = False
    """The design calls it continuous and the floor does not, so its own top bars must carry its moment."""
    released: bool = False
    """It has the bars of a continuous edge, and is taken as discontinuous."""
    crossed: list[Stretch] = field(init=False)
    """The stretches at which top bars cross the support, and carry a moment."""

    def __post_init__(self) -> None:
        self.crossed = [stretch for stretch in self.stretches if stretch.joint in CROSSED]


@dataclass(slots=True)
class Panel:
    number: int
    """Its place in the floor's lists."""
    name: str
    slab: PanelSlab
    """With the support, or the counts of continuous edges, that the floor gives it."""
    edges: Mapping[Side, Edge]

    @property
    def one_way(self) -> bool:
        """True also of a two-way slab that is too long to span both ways."""
        return isinstance(self.slab, OneWayPanel)

    def ends(self) -> tuple[Edge, Edge]:
        """Those of a one-way span, or of the short span."""
        first, second = ENDS[self.slab.main_axis]
        return self.edges[first], self.edges[second]


class Layout:
    """Panels are laid out as they are asked for, so a change to a floor costs only the panels that are checked again.

    `too_long` is the standard's test of whether a two-way panel spans only one way.
    """

    def __init__(self, floor: Floor, too_long: Callable[[Panel], bool]) -> None:
        self.floor, self.too_long = floor, too_long
        self._panels: dict[int, Panel] = {}

    def panel(self, number: int) -> Panel:
        """Of a panel that could be read."""
        if number not in self._panels:
            self._panels[number] = self._lay_out(number, self.floor.slab(number))
        return self._panels[number]

    def _lay_out(self, number: int, slab: PanelSlab) -> Panel:
        edges, slabs = {}, self.floor.slabs
        for side, facing in self.floor.plan.facing(number).items():
            stretches = [Stretch(*each, joint(slab, side, slabs[each.neighbour])) for each in facing]
            edges[side] = _edge(slab, side, tuple(stretches))
        return self._settled(Panel(number, self.floor.names[number], slab, edges))

    def _settled(self, panel: Panel) -> Panel:
        slab = panel.slab
        if isinstance(slab, TwoWayPanel):
            if not slab.beyond_tables and self.too_long(panel):
                long = LongPanel.of(slab)
                if not long.needs_plate(bears_a_slab=bears_a_slab(panel.edges)):
                    sides = {
                        side: replace(panel.edges[side], continuous=False, why=_A_SIDE, on_its_own=False)
                        for side in ENDS[OTHER[slab.main_axis]]
                    }
                    panel = replace(panel, slab=long, edges={**panel.edges, **sides})
        elif type(slab) is OneWayPanel and slab.needs_plate(bears_a_slab=bears_a_slab(panel.edges)):
            panel = replace(panel, slab=PlatedPanel.of(slab)) if slab.may_be_a_plate else panel
        fields = _implied(panel)
        fields["unsettled"] = self._unsettled(panel)
        return Panel(panel.number, panel.name, panel.slab.laid_out(panel.edges, fields), panel.edges)

    def _unsettled(self, panel: Panel) -> tuple[str, ...]:
        """Its own remarks, and those that the plan gives rise to."""
        stair = [] if panel.slab.joins or panel.slab.flight else [_STAIR]
        return tuple(dict.fromkeys((*panel.slab.unsettled, *stair, *remarks(self.floor, panel.slab, panel.edges))))


def _edge(slab: PanelSlab, side: Side, stretches: tuple[Stretch, ...]) -> Edge:
    stated, width = slab.edges.at(side), slab.support_width_mm
    width = width[0] if isinstance(width, tuple) else width
    if stretches and (stated != "on_slab" or stretches[0].gap >= NARROWEST_SUPPORT):
        width = stretches[0].gap if len(stretches) == 1 else min(each.gap for each in stretches)
    if is_cantilever(slab) or not slab.joins:
        return Edge(side, stretches, width, False)
    if side not in slab.carrying_sides:
        return Edge(side, stretches, width, False, _A_SIDE)
    why_not = why_discontinuous(slab, side, stretches)
    if stated:
        continuous = stated == "continuous"
        return Edge(side, stretches, width, continuous, "the design says so (edges)", continuous and bool(why_not))
    if isinstance(slab, OneWayPanel) and slab.support == "simply_supported":
        return Edge(side, stretches, width, False, "the design says that the slab is simply supported (support)")
    return Edge(side, stretches, width, not why_not, why_not)


def why_discontinuous(slab: PanelSlab, side: Side, stretches: tuple[Stretch, ...]) -> str:
    """Empty if the stretches make the edge continuous."""
    joined, covered = [], 0.0
    for stretch in stretches:
        if stretch.joint is Joint.JOINED:
            joined.append(stretch)
            covered += distance(stretch.start, stretch.end)
        elif stretch.joint is Joint.OVERHANG:
            return "a cantilever cannot restrain it"
    if not joined:
        return "no panel is joined to it"
    if covered >= (length := distance(*_whole(slab, side))):
        return ""
    if covered < JOINED_SHARE * length - _ROUNDING:
        return f"only {covered:.0f} mm of its {length:.0f} mm is joined, which is less than two thirds"
    if (bare := longest_bare(slab, side, joined)) > slab.rect.size(slab.rect.shorter) / 2 + _ROUNDING:
        return f"a length of {bare:.0f} mm is not joined, which is more than half of the shorter span"
    return ""


def longest_bare(slab: PanelSlab, side: Side, stretches: list[Stretch]) -> float:
    """The longest length of an edge that none of these stretches covers."""
    return max(distance(*each) for each in _uncovered(slab, side, stretches))


def bare_lengths(slab: PanelSlab, edge: Edge, stretches: list[Stretch]) -> Iterator[float]:
    """The lengths of an edge that these stretches leave, but for those where a beam or wall may cross it."""
    pieces = _uncovered(slab, edge.side, stretches)
    for index, (start, end) in enumerate(pieces):
        support = WIDEST_GAP if 0 < index < len(pieces) - 1 else edge.width or 0.0
        has_a_panel = any(start < (each.start + each.end) / 2 < end for each in edge.stretches)
        if has_a_panel or distance(start, end) > support + _ROUNDING:
            yield distance(start, end)


def _uncovered(slab: PanelSlab, side: Side, stretches: list[Stretch]) -> list[tuple[float, float]]:
    start, end = _whole(slab, side)
    starts, ends = [start, *(each.end for each in stretches)], [*(each.start for each in stretches), end]
    return list(zip(starts, ends, strict=True))


def _whole(slab: PanelSlab, side: Side) -> tuple[float, float]:
    """An outline is checked as its rectangle, so the whole side of that must be joined."""
    if slab.notches:
        return slab.footprint.extent(side)
    return slab.y_mm if ACROSS[side] == "x" else slab.x_mm


def _implied(panel: Panel) -> dict[str, Any]:
    """The slab's fields that follow from its edges."""
    slab, (first, second) = panel.slab, panel.ends()
    ends = first.continuous + second.continuous
    if isinstance(slab, TwoWayPanel):
        others = sum([edge.continuous for edge in panel.edges.values()]) - ends
        corners = "held_down" if ends or others else slab.corners or "held_down"
        return {"continuous_long_edges": ends, "continuous_short_edges": others, "corners": corners}
    if root := slab.root_side:
        edge = panel.edges[root]
        width = {} if edge.width is None else {"support_width_mm": (edge.width,)}
        return width | {"root": slab.root or ("overhang" if edge.crossed else "fixed")}
    widths = first.width, second.width
    return {"support": "continuous" if ends else "simply_supported"} | (
        {} if None in widths else {"support_width_mm": widths}
    )
