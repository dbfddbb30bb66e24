"""A panel's edges as its own analysis takes them: first with no top bars, and then with those that cross each."""

from checker.codes.common.boundary import Boundary
from checker.codes.common.floor.crossing import own_bars
from checker.codes.common.floor.edges import Shares
from checker.codes.common.floor.members import Boundaries, span_boundaries
from checker.codes.common.floor.standing import Standing
from checker.codes.packs import method_of
from checker.engine.unknown import stated
from checker.layout.panels import Panel
from checker.model.panels import TwoWayPanel


def without_bars(panel: Panel) -> Boundaries:
    """All that a panel's spans and its own moments depend on."""
    return {
        side: Boundary(panel.slab.edge_at(side), edge.continuous, stated(edge.width, "support_width_mm"), ())
        for side, edge in panel.edges.items()
    }


def with_bars(own: Standing, shares: Shares) -> Boundaries:
    """Each continuous edge has the bars of its worst stretch."""
    found = without_bars(own.panel)
    for side, edge in own.panel.edges.items():
        end = found[side]
        if edge.continuous:
            worst = shares[side][0]
            end.tops, end.outer, end.combined = worst.section.sources, worst.section.outer, worst.section.layer
            end.weaker = worst.weaker
        elif edge.released:
            # Its bars stay where they are.
            end.tops, end.crank = own_bars(own.floor, own.panel, side), "crank_mm"
        else:
            end.tops = None
    return found


def too_long(panel: Panel) -> bool:
    """Whether a two-way panel spans only one way, by its standard's limit on the effective spans."""
    slab = panel.slab
    assert isinstance(slab, TwoWayPanel)
    pack, method = method_of(slab)

    def spans_one_way(ly: float, lx: float) -> bool:
        return bool(pack.calculations["panel_spans_one_way"].run({"ly_lx": ly / lx}))

    # An effective span is longer than the clear span by less than the thickness, so most panels need no measuring.
    assert slab.clear_span_mm
    lx, ly, D = slab.clear_span_mm.short, slab.clear_span_mm.long, slab.thickness_mm
    if (at_least := spans_one_way(ly, lx + D)) == spans_one_way(ly + D, lx):
        return at_least
    measured = method.measure(slab, pack, span_boundaries(slab, without_bars(panel)), shown=False)
    return spans_one_way(measured.long.l, measured.short.l)
