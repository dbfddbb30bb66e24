"""What a panel's report says about its edges and its strip."""

from collections.abc import Iterator, Sequence

from checker.codes.analysis import Analysis
from checker.codes.common.one_way.strip import Span
from checker.engine.notation import number
from checker.layout.floor import Floor
from checker.layout.joints import Joint, is_cantilever
from checker.layout.panels import Edge, Panel
from checker.model.edges import OPPOSITE, OTHER
from checker.model.locations import SLAB
from checker.model.panels import LongPanel, TwoWayPanel
from checker.model.places import each_stated
from checker.model.plated_panel import PlatedPanel
from checker.model.rects import distance


def note_edges(sheet: Analysis, floor: Floor, panel: Panel) -> None:
    notes = [*_shape(floor, panel), *(_edge(floor, panel, edge) for edge in panel.edges.values())]
    sheet.assumptions[:0] = filter(None, notes)
    for field in _unused_bars(floor, panel):
        sheet.assume(f"This panel does not use {field}, so those bars are not checked here.")


def place_unjoined(sheet: Analysis, floor: Floor, panel: Panel) -> None:
    """A stretch that no top bars cross may crack."""
    for edge in panel.edges.values():
        for stretch in edge.stretches:
            if stretch.joint is Joint.NO_TOP_BARS:
                own = floor.slab(panel.number).places_across(edge.side)
                _, top = own or floor.slab(stretch.neighbour).places_across(OPPOSITE[edge.side]) or ("", "")
                field = f"bars.{top}" if own else floor.field_of(stretch.neighbour, f"bars.{top}")
                at = panel.slab.edge_at(edge.side).at(f"beside {floor.names[stretch.neighbour]}")
                sheet.place(at, ("unjoined_edge",), {"Ast": 0.0, "bars_field": field})


def note_strip(
    sheet: Analysis, before: Sequence[Span], own: Span, after: Sequence[Span], held: tuple[bool, bool]
) -> None:
    if before or after:
        ends = ", ".join(
            f"restrained beyond {span.panel}"
            for span, on in zip(((*before, own)[0], (own, *after)[-1]), held, strict=True)
            if on
        )
        names = ", ".join(span.panel for span in (*before, own, *after))
        sheet.assume(f"The panel's strip runs through {names}{ends and f', and is {ends}'}.")
    for span in (*before, *after):
        loads = f"factored loads of {number(span.loads.dead)} kN/m² dead and {number(span.loads.imposed)} kN/m² imposed"
        how = f"of {span.panel}, with D = {span.slab.thickness_mm:g} mm and {loads}"
        sheet.record("neighbour_span", SLAB, span.l, how + ", and line loads" * bool(span.dead.points))


def _shape(floor: Floor, panel: Panel) -> Iterator[str]:
    slab, read = panel.slab, floor.slab(panel.number)
    axis, rect = slab.main_axis, slab.rect
    if isinstance(slab, LongPanel):
        yield f"The panel is too long to span both ways, so it is a one-way panel that spans along {axis}."
    elif isinstance(slab, PlatedPanel):
        yield (
            f"The panel spans along {axis}. It cannot be analysed as a strip, so it is analysed as a plate with free "
            "sides."
        )
    elif not is_cantilever(slab):
        way = f"The {'panel spans' if panel.one_way else 'short span is'} along {axis}"
        square = slab.spans is None and rect.size(axis) == rect.size(OTHER[axis])
        yield f"{way}. The panel is square, so that is assumed (spans)." if square else f"{way}."
    if isinstance(slab, TwoWayPanel) and isinstance(read, TwoWayPanel) and read.corners != slab.corners:
        why = ", since the panel has a continuous edge" if read.corners else ""
        yield f"The corners are taken as held down{why} (corners)."


def _edge(floor: Floor, panel: Panel, edge: Edge) -> str:
    slab, side = panel.slab, edge.side
    if side not in slab.carrying_sides and not edge.stretches and slab.edges.at(side) != "continuous":
        return ""
    if is_cantilever(slab):
        state = "is the root" if side in slab.carrying_sides else "is free"
    elif slab.is_free(side):
        state = "is free"
    elif slab.edges.at(side) == "on_slab":
        state = "rests on the next slab, which is taken as a simple support that does not deflect"
    else:
        state = f"is {'continuous' if edge.continuous else 'discontinuous'}{edge.why and f', since {edge.why}'}"
    sentences = [f"The {side} edge {state}."]
    for stretch in edge.stretches:
        where = f"{distance(stretch.start, stretch.end):.0f} mm of it, across {stretch.gap:.0f} mm"
        sentences.append(f"{floor.names[stretch.neighbour]}, along {where}, {stretch.joint.value}.")
        if stretch.joint is Joint.FREE and side in slab.carrying_sides and slab.edges.at(side) != "on_slab":
            name = floor.names[stretch.neighbour]
            sentences.append(
                f"This panel is taken to have its own support there. If it rests on {name}, give that edge as "
                '"on_slab".'
            )
    if edge.on_its_own:
        sentences.append(
            "The floor does not show that, so its own top bars must carry its full moment, with no balancing."
        )
    return " ".join(sentences)


def _unused_bars(floor: Floor, panel: Panel) -> Iterator[str]:
    slab, used = floor.slab(panel.number), {"bottom", "bottom_short", "bottom_long", "distribution", "edge_strip"}
    if not panel.one_way:
        used |= {"corner", "top_mesh"}
    for side, edge in panel.edges.items():
        if places := slab.places_across(side):
            if edge.continuous or edge.crossed or is_cantilever(slab):
                used.add(places[1])
            if not (edge.continuous or is_cantilever(slab)) and side in panel.slab.carrying_sides:
                used.add(places[1].replace("top", "top_end"))
    return (field for place, field, bars in each_stated(slab.bars) if bars.sets and place not in used)
