"""Two-way panels on stiff beams or walls to ACI 318, as elastic plates (8.2.1)."""

from checker.codes.aci318.basis import begin_aci, note_plain_bars
from checker.codes.aci318.spans import GIVEN
from checker.codes.aci318.two_way.bars import place_bar_ends, place_corners
from checker.codes.aci318.two_way.deflection import place_deflection
from checker.codes.aci318.two_way.supports import place_supports
from checker.codes.analysis import Analysis
from checker.codes.common.basis import weigh
from checker.codes.common.boundary import Boundary
from checker.codes.common.layers import Layer
from checker.codes.common.plates.actions import elastic_actions
from checker.codes.common.plates.plated import Plated
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.panel import Boundaries, Panel, own_boundaries, read_panel
from checker.codes.common.two_way.places import lay_out
from checker.engine.pack import Pack
from checker.engine.unknown import Unknown
from checker.errors import Fault, Unanalysable
from checker.model.locations import Location
from checker.model.two_way import NEEDS_HELD_CORNERS, TwoWaySlab

_WAFFLE = Fault("ribs", "a waffle panel on beams or walls is not covered under ACI: check it by another method")
_CORNER_STEEL_SERVES = (
    "The panel is a whole rectangle under uniform load, so the top bars at its edges and corners carry the twisting "
    'moment (8.7.3), and the middle of the panel needs no top bars. Give "analysis": "elastic" to check a top mesh as '
    "well."
)


def analyse(slab: TwoWaySlab, pack: Pack) -> Analysis:
    panel = measure(slab, pack, own_boundaries(slab))
    finish(panel, find_actions(panel))
    return panel.sheet


def measure(slab: TwoWaySlab, pack: Pack, boundaries: Boundaries, *, shown: bool = True) -> Panel:
    sheet = begin_aci(slab, pack)
    sheet.shown = shown
    return read_panel(sheet, _with_shear_section(sheet, slab), weigh(sheet, slab), boundaries, _span)


def find_actions(panel: Panel) -> PanelActions:
    sheet = panel.sheet
    if panel.slab.ribs:
        raise Unanalysable(_WAFFLE)
    if panel.slab.corners == "free":
        raise Unanalysable(Fault("corners", NEEDS_HELD_CORNERS))
    plated = Plated(panel)
    combinations = [(sheet.value("gamma_D"), sheet.value("gamma_L"))]
    if plated.study.loaded or panel.loads.total > panel.loads.dead + panel.loads.imposed:
        combinations.append((sheet.value("gamma_D_alone"), 0.0))
    actions = elastic_actions(plated, combinations)
    if plated.adds_nothing:
        assert actions.plate
        actions.plate.field_has_top_bars = False
        sheet.assume(_CORNER_STEEL_SERVES)
    return actions


def finish(panel: Panel, actions: PanelActions) -> None:
    sheet = panel.sheet
    sheet.facts["spans_one_way"] = panel.long.supported_ends == 0 or panel.short.supported_ends == 0
    if panel.short.supported_ends == 2 and sheet.value("panel_spans_one_way", ly_lx=panel.long.ln / panel.short.ln):
        sheet.facts["spans_one_way"] = True
    assert actions.plate
    spans, held = [way.l for way in panel.directions], all(way.supported_ends == 2 for way in panel.directions)
    sheet.facts["l_hogging"] = min(spans) if held and actions.plate.plated.is_whole else max(spans)
    given = lay_out(panel, actions)
    place_bar_ends(panel, given)
    place_corners(panel, given)
    place_deflection(panel, actions, place_supports(panel))
    note_plain_bars(sheet)


def _with_shear_section(sheet: Analysis, slab: TwoWaySlab) -> TwoWaySlab:
    """Shear is taken at d from the face, unless a wall or a point load could stand within that distance."""
    if slab.shear_at == "support":
        return slab
    if slab.walls or slab.point_loads:
        sheet.assume("The panel carries walls or point loads, so the shear is taken at the supports, and not at d.")
        return slab.model_copy(update={"shear_at": "support"})
    return slab.model_copy(update={"shear_at": "d_from_face"})


def _span(
    sheet: Analysis, slab: TwoWaySlab, mid: Location, bottom: Layer, ends: tuple[Boundary, Boundary]
) -> tuple[float, tuple[float, float]]:
    """As for a one-way slab. With only the effective span given, the faces are inferred where the widths are known."""
    length, D = getattr(slab.clear_span_mm or slab.effective_span_mm, str(mid.direction)), slab.thickness_mm
    t_1, t_2 = (end.width for end in ends)
    if isinstance(t_1, Unknown) or isinstance(t_2, Unknown):
        formula, inputs, to_face = "span_without_widths", {"D": D}, (D / 2, D / 2) if slab.clear_span_mm else (0.0, 0.0)
        taken = "span is the clear span plus the thickness" if slab.clear_span_mm else "clear span is the whole span"
        sheet.assume(f"No support width is stated, so the {taken}.")
    elif any(end.continuous for end in ends):
        formula, inputs, to_face = "span_between_centres", {"t_1": t_1, "t_2": t_2}, (t_1 / 2, t_2 / 2)
    else:
        formula, inputs = "span_simple", {"D": D, "t_1": t_1, "t_2": t_2}
        half = sheet.value(formula, ln=0.0, **inputs) / 2
        to_face = half, half
    if slab.clear_span_mm:
        return sheet.calc(formula, mid, ln=length, **inputs), to_face
    return sheet.record("given_span", mid, length, GIVEN), (min(to_face[0], length / 4), min(to_face[1], length / 4))
