"""Two-way slabs to IS 456: 24.4 and Annex D."""

from checker.codes.analysis import Analysis
from checker.codes.common.basis import weigh
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.panel import Boundaries, Panel, own_boundaries, read_panel
from checker.codes.common.two_way.places import lay_out
from checker.codes.is456.basis import begin_is456
from checker.codes.is456.spans import panel_span
from checker.codes.is456.two_way.annex_d import annex_d_actions
from checker.codes.is456.two_way.figures import record_beam_loads, record_strips
from checker.engine.pack import Pack
from checker.model.two_way import TwoWaySlab


def analyse(slab: TwoWaySlab, pack: Pack) -> Analysis:
    sheet = _analyse(slab, pack, shown=False)
    sheet.show_later(lambda: _analyse(slab, pack, shown=True))
    return sheet


def _analyse(slab: TwoWaySlab, pack: Pack, *, shown: bool) -> Analysis:
    panel = measure(slab, pack, own_boundaries(slab), shown=shown)
    finish(panel, find_actions(panel))
    return panel.sheet


def measure(slab: TwoWaySlab, pack: Pack, boundaries: Boundaries, *, shown: bool = True) -> Panel:
    sheet = begin_is456(slab, pack, continuous=slab.continuous_long_edges > 0)
    sheet.shown = shown
    return read_panel(sheet, slab, weigh(sheet, slab), boundaries, panel_span)


def find_actions(panel: Panel) -> PanelActions:
    if panel.slab.is_plain:
        return annex_d_actions(panel)
    from checker.codes.is456.two_way.plates import plate_actions

    return plate_actions(panel)


def finish(panel: Panel, actions: PanelActions) -> None:
    lay_out(panel, actions)
    if actions.elastic or panel.slab.deflection == "calculated":
        from checker.codes.is456.two_way.deflection import place_deflection

        place_deflection(panel, actions)
    if panel.sheet.shown and not actions.elastic:
        panel.sheet.defer(lambda: record_strips(panel, actions))
        panel.sheet.defer(lambda: record_beam_loads(panel, actions))
