"""A cantilever: its root, its taper and its line loads."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from checker.codes.analysis import Analysis, diagram
from checker.codes.common.basis import Loads, design_moment, design_shear, note_main_bars, unit_weight, weigh
from checker.codes.common.layers import MAIN, Layer, bar_facts, layer
from checker.codes.common.one_way.actions import scaled
from checker.codes.common.one_way.cantilever_bars import beyond_the_root
from checker.codes.common.one_way.places import whole_slab
from checker.codes.common.one_way.stated import hold_determinate
from checker.codes.common.one_way.strip import bars_at, span_loads
from checker.codes.common.stated_moments import place_stated_shear, stated_moment, stated_shear
from checker.codes.common.steps import top_steps
from checker.codes.common.top_bars import TopBars, straight_lengths
from checker.engine.unknown import Unknown, Value, largest, smallest, stated
from checker.mechanics.cantilevers import Cantilever
from checker.mechanics.strips import SpanEnvelope, SpanLoad
from checker.model.locations import SLAB, Location, out_from_root
from checker.model.one_way import OneWaySlab
from checker.notation.lengths import SpanFraction

if TYPE_CHECKING:
    from checker.codes.common.strip_loads.projection import Projection

_TAPER_SLICES = 20

Length = Callable[[Analysis, OneWaySlab, Layer], tuple[Value, Value]]
"""A standard's effective length, and the distance from its start to the face of the support."""


def analyse_cantilever(
    sheet: Analysis,
    slab: OneWaySlab,
    length: Length,
    *,
    shear_at_d: bool,
    dead_alone: float = 0.0,
    tip_load: float = 0.0,
    more_cases: "Callable[[Analysis, OneWaySlab, Projection], Projection] | None" = None,
) -> None:
    """`dead_alone` is as for a strip. `tip_load` is a factored line load for a separate case with the dead load.

    `more_cases` adds the standard's other ways for the imposed load to act.
    """
    tip = slab.tip_thickness_mm
    sheet.facts["D_min"] = tip or slab.thickness_mm
    if tip:
        sheet.assume("The self-weight is that of the tip's thickness, plus the taper as a triangular load.")
    if alone := slab.root == "overhang" and not slab.on_floor:
        sheet.assume("The span behind the overhang is not given, so neither it nor overturning is checked.")
    loads = weigh(sheet, slab, tip)
    top = layer(sheet, slab, *bars_at(slab, "top", 0), slab.root_at, hogging=True)
    d_least = note_main_bars(sheet, [top])
    l, to_face = length(sheet, slab, top)
    Mu, Vu, statics = l, l, None
    if not isinstance(l, Unknown) and not isinstance(to_face, Unknown):
        if slab.has_extras or more_cases or any(line.height_mm for line in slab.line_loads):
            from checker.codes.common.strip_loads.spans import cantilever

            sheet.projection = cantilever(sheet, slab, top, l, to_face)
            sheet.projection = more_cases(sheet, slab, sheet.projection) if more_cases else sheet.projection
        statics = _statics(sheet, slab, loads, l, to_face, dead_alone, tip_load)
        Mu, Vu = -statics.hogging(0.0), statics.shear(0.0)
        if shear_at_d:
            Vu = _shear_at_d(sheet, slab, statics, to_face, top.facts["d"])
    M_static = _hold_given(sheet, slab, statics, to_face, Vu, top.facts["d"] if shear_at_d else 0.0)
    Mu, Vu = design_moment(sheet, slab, slab.root_at, Mu), design_shear(sheet, slab, slab.root_at, Vu)
    ln = slab.clear_span_mm[0] if slab.clear_span_mm else l - to_face
    # A panel behind it must hold what statics gives, whatever moment is given.
    facts = {"Mu": Mu, "M_handed": largest(Mu, M_static), "Vu": Vu, "l": l, "ln": ln, **straight_lengths(top, ln)}
    if top.bars and isinstance(top.bars.stated("anchorage_mm"), SpanFraction):
        sheet.assume("The anchorage is given as a fraction, which is applied to the cantilever's own clear length.")
    sheet.place(slab.root_at, (*MAIN, "support", "root", "top_bars"), top.facts, **facts)
    if alone and not isinstance(facts["anchorage"], Unknown):
        width = stated(slab.support_width_mm and slab.support_width_mm[0], "support_width_mm")
        sheet.place(slab.root_at, ("lone_overhang",), top.facts, **facts, g_u=loads.dead, support_width=width)
    if statics:
        case = min(statics.cases, key=lambda case: case.M_left)
        envelope = SpanEnvelope([*statics.cases, scaled(case, max(1.0, float(Mu) / -case.M_left))])
        beyond_the_root(sheet, slab, top, envelope, float(to_face), float(Mu), _loads_out(sheet))
        bars, root = TopBars(sheet, top, slab.root_at, float(ln)), slab.root_at
        sheet.diagrams = lambda: [
            diagram(
                "From the root to the tip",
                [envelope],
                {root: 0},
                {root: top_steps(bars, 0.0, 1, float(to_face))},
                tip=True,
            )._replace(tapered=bool(tip))
        ]
    bottom, field = bars_at(slab, "bottom", 0)
    if bottom and bottom.sets:
        sheet.place(SLAB, ("bars",), bar_facts(sheet, slab, bottom, field, SLAB))
    whole_slab(sheet, slab, d_least)
    if statics and slab.has_extras:
        from checker.codes.common.strip_loads.finish import finish_cantilever

        finish_cantilever(sheet, slab, envelope, bars, dead_alone)
    if tip:
        _tip(
            sheet,
            slab,
            top,
            tip,
            slab.root_at.at("tip") if isinstance(ln, Unknown) else out_from_root(slab.root_at, ln),
        )


def _tip(sheet: Analysis, slab: OneWaySlab, top: Layer, tip: float, location: Location) -> None:
    across = slab.bars.distribution
    phi_across = across.largest_dia if across else Unknown("bars.distribution")
    facts = {
        "D_thin": tip,
        "phi_layers": top.thickness + phi_across,
        "c_set": slab.cover_mm,
        "thin_field": "tip_thickness_mm",
    }
    sheet.place(location, ("thin_part",), top.facts, **facts)


class _Combination(NamedTuple):
    """Factored loads: the uniform load, the factor on self-weight, and the line loads."""

    w_u: float
    dead_factor: float
    lines: tuple[tuple[float, float], ...]
    patches: tuple[tuple[float, float, float], ...] = ()
    tip_moment: float = 0.0
    name: str = ""

    @property
    def M_line(self) -> float:
        patches = sum(w * (b * b - a * a) / 2 for w, a, b in self.patches)
        return sum(P * a for P, a in self.lines) + patches + self.tip_moment

    @property
    def P_line(self) -> float:
        return sum(P for P, _ in self.lines) + sum(w * (b - a) for w, a, b in self.patches)


def _statics(
    sheet: Analysis, slab: OneWaySlab, loads: Loads, l: float, to_face: float, dead_alone: float, tip_load: float
) -> SpanEnvelope:
    """Each factored load case, as a span whose far end carries nothing."""
    dead, imposed = span_loads(sheet, slab, loads, 1, l, to_face)
    dead_factor = loads.dead / sheet.facts["q_dead"]
    combinations = [_Combination(dead.w + imposed.w, dead_factor, dead.points + imposed.points)]
    if dead_alone:
        alone = dead.times(dead_alone)
        combinations.append(_Combination(alone.w, dead_factor * dead_alone, alone.points))
    if tip_load:
        combinations.append(_Combination(dead.w, dead_factor, (*dead.points, (tip_load, l / 1000))))
    for case in sheet.projection.cases() if sheet.projection else ():
        imposed_factor = sheet.value("factored_imposed", q_imposed=1.0)
        for factors in [(dead_factor, imposed_factor), *[(dead_factor * dead_alone, 0.0)] * bool(dead_alone)]:
            _, load, _, tip_moment = case.beam(l / 1000, *factors)
            combinations.append(_Combination(load.w, factors[0], load.points, load.patches, tip_moment, case.name))
    taper = {
        "unit_weight": unit_weight(sheet, slab) * slab.slope,
        "D": slab.thickness_mm,
        "D_min": sheet.facts["D_min"],
    }
    tapered, cases = taper["D"] > taper["D_min"], []
    for each in combinations:
        slices = (
            _triangle(sheet.value("taper_weight", dead_factor=each.dead_factor, **taper), l / 1000) if tapered else []
        )
        load = SpanLoad(each.w_u, (*each.lines, *slices), each.patches)
        cases.append((each, Cantilever(l / 1000, load, tip_moment=each.tip_moment).as_span()))

    # The working shows only the combination that governs each action.
    for_moment = min(cases, key=lambda pair: pair[1].M_left)[0]
    for_shear = max(cases, key=lambda pair: pair[1].shear(0.0))[0]
    M_line = for_moment.M_line
    if for_moment.lines or M_line:
        how = ", ".join(filter(None, ("each factored line load times its distance from the root", for_moment.name)))
        sheet.record("line_load_moment", slab.root_at, M_line, how)
    w_taper = {
        each: sheet.calc("taper_weight", slab.root_at, dead_factor=each.dead_factor, **taper) if tapered else 0.0
        for each in dict.fromkeys((for_moment, for_shear))
    }
    sheet.calc("cantilever_moment", slab.root_at, w_u=for_moment.w_u, w_taper=w_taper[for_moment], l=l, M_line=M_line)
    P_line = for_shear.P_line
    sheet.calc("cantilever_shear", slab.root_at, w_u=for_shear.w_u, w_taper=w_taper[for_shear], l=l, P_line=P_line)
    sheet.defer(lambda: _reactions(sheet, slab, l / 1000))
    return SpanEnvelope([case for _, case in cases])


def _reactions(sheet: Analysis, slab: OneWaySlab, span: float) -> None:
    how, taper = "the load on the cantilever", slab.thickness_mm - sheet.facts["D_min"]
    q_dead = sheet.facts["q_dead"] + unit_weight(sheet, slab) * slab.slope * taper / 2000
    R_dead = q_dead * span + sum(line.dead_kn_m for line in slab.line_loads)
    R_imposed = sheet.facts["q_imposed"] * span + sum(line.imposed_kn_m for line in slab.line_loads)
    if sheet.projection and sheet.projection.bands:
        more_dead, more_imposed = sheet.projection.local_reactions()
        R_dead, R_imposed, how = R_dead + more_dead, R_imposed + more_imposed, f"{how}, where it is greatest"
    sheet.record("dead_reaction", slab.root_at, R_dead, how)
    sheet.record("imposed_reaction", slab.root_at, R_imposed, how)


def _triangle(peak: float, length: float) -> list[tuple[float, float]]:
    """A load that falls from its peak to nothing, as the resultants of thin slices."""
    step, slices = length / _TAPER_SLICES, []
    for i in range(_TAPER_SLICES):
        near, far = peak * (1 - i / _TAPER_SLICES), peak * (1 - (i + 1) / _TAPER_SLICES)
        slices.append(((near + far) / 2 * step, step * (i + (near + 2 * far) / (3 * (near + far)))))
    return slices


def _shear_at_d(sheet: Analysis, slab: OneWaySlab, statics: SpanEnvelope, to_face: float, d: Value) -> Value:
    if isinstance(d, Unknown):
        return d
    to_tip = statics.length * 1000 - to_face
    distances = [to_tip if line.at_mm is None else line.at_mm for line in slab.line_loads]
    distances += _loads_out(sheet)
    if slab.tip_thickness_mm or any(sheet.value("load_near_face", a=a, d=d) for a in distances):
        sheet.assume("The shear is not reduced to that at d, as the slab tapers or has a line load near the root.")
        return statics.shear(0.0)
    known_face = to_face if slab.clear_span_mm else 0.0
    case = max(statics.cases, key=lambda case: case.shear(0.0) - case.load.w * (known_face + d) / 1000)
    return float(
        sheet.calc("shear_at_d", slab.root_at, V_support=case.shear(0.0), w_u=case.load.w, to_face=known_face, d=d)
    )


def _loads_out(sheet: Analysis) -> list[float]:
    """From the face to each point load, and to each wall across the span."""
    return sheet.projection.loads_out() if sheet.projection else []


def _hold_given(
    sheet: Analysis, slab: OneWaySlab, statics: SpanEnvelope | None, to_face: Value, Vu: Value, d: Value
) -> Value:
    """Statics alone decides both actions. `Vu` is ours, at `d` from the face. Returns the moment at the face."""
    at, face = slab.root_at, 0.0 if statics is None else float(to_face) / 1000
    M_static = -statics.hogging(face) if statics else Vu
    if (M := stated_moment(slab, at)) is not None:
        hold_determinate(sheet, at, M, M_static, "of all the loads about the face of the support")
    if (V := stated_shear(slab, at)) is not None:
        shears = [case.shear(face) - case.load.w * d / 1000 for case in statics.cases] if statics else [Vu]
        how = "all the loads beyond the face" + ", less the uniform load over d" * (isinstance(d, Unknown) or d > 0)
        place_stated_shear(sheet, at, V, smallest(largest(*shears), Vu), how)
    return M_static
