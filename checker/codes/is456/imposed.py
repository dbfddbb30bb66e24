"""IS 875's separate cases of imposed load on a one-way slab: concentrated, on a balcony's edge, and on a short roof."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.strip import INTERIOR, SIDES, Span, Strip
from checker.mechanics.beams import Beam, Waves
from checker.mechanics.strips import LoadedSpan, SpanLoad
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab

if TYPE_CHECKING:
    from checker.codes.common.strip_loads.projection import Projection

_SEPARATE = (
    "As a separate case, {} takes the place of the distributed imposed load. Deflection is not checked under it."
)
_CONCENTRATED, _ON_THE_EDGE, _LEAST = (
    "IS 875's concentrated load",
    "IS 875's load on the outer edge",
    "IS 875's minimum total load on a roof",
)
_CANNOT_GOVERN = 0.5
"""Below this share of the distributed load's free moment, a load governs at no section of a solid slab."""
_WORST_FOR_A_SUPPORT = 0.42


class _Case(NamedTuple):
    name: str
    load: SpanLoad
    """Unfactored."""
    for_shear: bool = True


def on_projection(sheet: Analysis, slab: OneWaySlab, loads: "Projection") -> "Projection":
    """A cantilever or an overhang, with these cases added."""
    from checker.codes.common.strip_loads.projection import Variant

    carrier, cases = loads.carrier, []
    at, tip = carrier.location, carrier.l / 1000
    if sheet.value("concentrated_load", **sheet.facts):
        P = _concentrated(sheet, slab, at, "width_on_cantilever", a_1=carrier.l - carrier.to_face[0])
        cases.append(Variant(f"{_CONCENTRATED} at the tip", SpanLoad(0.0, ((P, tip),))))
    if sheet.value("edge_load", **sheet.facts):
        cases.append(Variant(_ON_THE_EDGE, SpanLoad(0.0, ((sheet.calc("edge_load", at, **sheet.facts), tip),))))
    cases += [Variant(name, load) for name, load, _ in _short_roof(sheet, at, carrier.l)]
    for case in cases:
        sheet.assume(_SEPARATE.format(case.name))
    return loads._replace(variants=(*loads.variants, *cases))


def on_spans(strip: Strip, actions: StripActions) -> StripActions:
    """The actions, raised wherever one of these cases gives more."""
    under_dead, moments, shears = cache(partial(_under_dead, strip)), dict(actions.moments), dict(actions.shears)
    for index, span in enumerate(strip.spans, len(strip.before)):
        for case in [*_short_roof(strip.sheet, span.location, span.l), *_concentrated_on(strip, span)]:
            strip.sheet.assume(_SEPARATE.format(case.name))
            imposed = case.load.times(strip.sheet.value("factored_imposed", q_imposed=1.0))
            load = span.load._replace(w=span.dead.w).plus(imposed)  # It keeps its own lists of loads.
            solved = [
                beam.part(index, [load], waves.from_left[index], waves.from_right[index + 1])[0]
                for beam, waves in under_dead()
            ]
            _raise(strip.sheet, span, solved, case, moments, shears)
    return actions.amended(moments, shears)


def _short_roof(sheet: Analysis, at: Location, l: float) -> Iterator[_Case]:
    roof = {"occupancy": sheet.facts["occupancy"], "l": l}
    if sheet.value("least_roof_load", **roof) > sheet.facts["q_imposed"]:
        yield _Case(_LEAST, SpanLoad(sheet.calc("least_roof_load", at, **roof)))


def _concentrated(sheet: Analysis, slab: OneWaySlab, at: Location, formula: str, **inputs: float) -> float:
    """For a metre of width. It is a point, clear of the slab's sides."""
    at, sizes = at.at("concentrated load"), _sizes(slab)
    P = sheet.calc("concentrated_load", at, **sheet.facts)
    if slab.ribs:
        formula, inputs = "width_on_ribs", {"s_rib": slab.ribs.widest}
    return float(sheet.calc("load_on_width", at, P_piece=P, b_ef=sheet.calc(formula, at, **sizes, **inputs)))


def _sizes(slab: OneWaySlab) -> dict[str, float]:
    """A slab whose width is not stated is taken as wide."""
    return {"a_load": 0.0, "l_load": 0.0, **({"l_across": slab.length_mm} if slab.length_mm else {})}


def _concentrated_on(strip: Strip, span: Span) -> Iterator[_Case]:
    sheet, slab, l = strip.sheet, strip.slab, span.l / 1000
    if not (P := sheet.value("concentrated_load", **sheet.facts)):
        return
    middle = {"x_load": span.l / 2, "l": span.l, "held_by_a_span": span.continuous_ends > 0}
    if not slab.ribs:
        b_ef = sheet.value("width_on_span", **_sizes(slab), **middle)
        if 1000 * P / b_ef * l / 4 < _CANNOT_GOVERN * sheet.facts["q_imposed"] * l * l / 8:
            return
    P = _concentrated(sheet, slab, span.location, "width_on_span", **middle)
    places = [l / 2]
    if span.continuous_ends:
        places += [_WORST_FOR_A_SUPPORT * l, (1 - _WORST_FOR_A_SUPPORT) * l]
    if slab.ribs:
        places += [span.x(side, 0.0) for side in SIDES]
    # A solid slab spreads it too well for its shear to matter.
    yield from (_Case(_CONCENTRATED, SpanLoad(0.0, ((P, a),)), bool(slab.ribs)) for a in places)


def _under_dead(strip: Strip) -> list[tuple[Beam, Waves]]:
    """For each way of holding the ends."""
    dead = strip.sheet.value("factored_dead", q_dead=1.0)
    left, right = (-dead * each.everywhere.dead.w * each.length**2 / 2 if each else 0.0 for each in strip.overhangs)
    loads = [span.dead for span in strip.run]
    return [(beam, beam.waves(loads, (left, right))) for beam in map(strip.beam, strip.fixities)]


def _raise(
    sheet: Analysis,
    span: Span,
    solved: Sequence[LoadedSpan],
    case: _Case,
    moments: dict[Location, float],
    shears: dict[tuple[Location, Location], float],
) -> None:
    how = f"under the dead load and {case.name}" + "".join(
        f", {a * 1000:.0f} mm along {span.location}" for _, a in case.load.points
    )
    found = {span.location: sum(each.peak() for each in solved) / len(solved)}
    for side, support in enumerate(span.supports):
        x = side * span.l / 1000
        if support.kind == INTERIOR:
            found[support.location] = max(-each.moment(x) for each in solved)
        V = max(abs(each.shear(x)) for each in solved) if case.for_shear else -inf
        if shears[span.location, support.location] < V:
            shears[span.location, support.location] = sheet.record("elastic_shear", support.location, V, how)
    for at, M in found.items():
        if moments[at] < M:
            moments[at] = sheet.record("elastic_moment", at, M, how)
