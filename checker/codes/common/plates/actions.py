"""A panel's moments and shears, from its plate alone or added to a table's."""

from collections.abc import Sequence
from dataclasses import replace

from checker.codes.analysis import Analysis
from checker.codes.common.plates.part import PlatePart
from checker.codes.common.plates.plated import Combination, Plated
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.panel import Direction
from checker.mechanics.plates.problem import Support
from checker.model.locations import SLAB, Location

_MODEL = (
    "The plate is thin and elastic, on the effective spans, with its full stiffness in twisting. Its supports are "
    "rigid and hold it down, and a continuous edge is fixed."
)


def elastic_actions(plated: Plated, combinations: Sequence[Combination]) -> PanelActions:
    plated.panel.sheet.assume(f"The panel is analysed as an elastic plate under all the loads. {_MODEL}")
    plated.panel.sheet.facts["elastic_panel"] = True
    part = PlatePart(plated, plated.route(combinations, elastic=True))
    if plated.hangs:
        part.sheet.assume(
            "The panel is cantilevered from its continuous edges. The structure beyond those edges must resist their "
            "moments."
        )
    return _added(part, PanelActions({}, {}))


def table_and_plate(plated: Plated, table: PanelActions, combinations: Sequence[Combination]) -> PanelActions:
    plated.panel.sheet.assume(
        "The moments of the uniform load are from the table. An elastic plate analysis gives those of the other "
        f"loads, and the increase due to openings. {_MODEL}"
    )
    return _added(PlatePart(plated, plated.route(combinations, elastic=False)), table)


def at_least(sheet: Analysis, elastic: PanelActions, plain: PanelActions) -> PanelActions:
    """A wall or an opening must not make a panel pass, by moving it to a method that is less severe."""

    def greater(kind: str, at: Location, from_plate: float, from_table: float) -> float:
        if from_table <= from_plate:
            return from_plate
        return float(sheet.calc(f"table_or_plate_{kind}", at, from_table=from_table, from_plate=from_plate))

    moments = {at: greater("moment", at, M, plain.moments.get(at, 0.0)) for at, M in elastic.moments.items()}
    shears = {key: greater("shear", key[1], V, plain.shears.get(key, 0.0)) for key, V in elastic.shears.items()}
    return replace(elastic, moments=moments, shears=shears, plain=plain)


def _added(part: PlatePart, table: PanelActions) -> PanelActions:
    if part.sheet.shown:
        _record_method(part)
    sheet, elastic = part.sheet, part.route.elastic
    moments = dict.fromkeys(part.plated.panel.sections(), 0.0) | dict(table.moments)
    shears: dict[tuple[Location, Location], float] = {}

    def total(kind: str, at: Location, from_table: float, from_plate: float) -> float:
        if elastic:
            return from_plate
        return float(sheet.calc(f"table_and_plate_{kind}", at, from_table=from_table, from_plate=from_plate))

    for way in part.plated.panel.directions:
        axis, part.from_table[way.mid] = part.shape.axis_of(way), moments[way.mid]
        M = part.moment(way.mid, "bottom", lambda found, axis=axis: [found.bottom.get(axis)])  # type: ignore[misc]
        moments[way.mid] = part.mid_span[way.mid] = total("moment", way.mid, moments[way.mid], M)
        shears |= {(way.mid, edge.location): 0.0 for edge in way.edges}
        for at, supports in _supports_by_location(part, way).items():
            if elastic or supports[0].clamped:
                M = part.moment(at, "top", lambda found, among=supports: map(found.edge_top.get, among))  # type: ignore[misc]
                moments[at] = total("moment", at, moments.get(at, 0.0), M)
            shears[way.mid, at] = total("shear", at, table.shears.get((way.mid, at), 0.0), part.shear(at, supports))
    return replace(table, moments=moments, shears=shears, plate=part)


def _supports_by_location(part: PlatePart, way: Direction) -> dict[Location, list[Support]]:
    found: dict[Location, list[Support]] = {}
    for support, held in part.shape.supports.items():
        if held.direction is way:
            found.setdefault(held.location, []).append(support)
    return found


def _record_method(part: PlatePart) -> None:
    sheet, shape, case = part.sheet, part.shape, part.route.whole[0]
    sizes = {"D": sheet.facts["D"], "lx": shape.least_span, "d": shape.d}
    for name in ("element_size", "averaging_width", "shear_width"):
        sheet.calc(name, SLAB, **sizes)
    load, reactions, (nx, ny) = case.totals()
    sheet.record("plate_elements", SLAB, nx * ny, f"{nx} along x by {ny} along y, closer beside openings and loads")
    sheet.record("plate_load", SLAB, load, "the factored loads, each times its length or its area")
    sheet.record("plate_reaction", SLAB, sum(reactions.values()), "the sum of the reactions, which must equal the load")
