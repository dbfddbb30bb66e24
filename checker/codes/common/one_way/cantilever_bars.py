"""A cantilever's sections beyond its root: where its bars end, and where a taper leaves less depth."""

from checker.codes.analysis import Analysis
from checker.codes.common.bar_ends import place_top_end
from checker.codes.common.development import develop_top
from checker.codes.common.layers import Layer, layer, running_on, steel_area
from checker.codes.common.one_way.strip import LEFT, bars_at
from checker.codes.common.one_way.top_lengths import top_cut_off
from checker.codes.common.top_bars import TopBars
from checker.codes.common.top_runs import END
from checker.engine.unknown import Unknown
from checker.mechanics.strips import SpanEnvelope
from checker.model.locations import Location, out_from_root, root_cut_off
from checker.model.one_way import OneWaySlab


def _bottom_steel(sheet: Analysis, slab: OneWaySlab) -> float:
    bottom, _ = bars_at(slab, "bottom", 0)
    return steel_area(sheet, bottom.sets) * bottom.continuing if bottom and bottom.sets else 0.0


def beyond_the_root(
    sheet: Analysis,
    slab: OneWaySlab,
    top: Layer,
    envelope: SpanEnvelope,
    to_face: float,
    M_root: float,
    loads_out: list[float],
) -> None:
    """`loads_out` has the distances from the face to its walls and point loads."""
    ln, root = envelope.length * 1000 - to_face, slab.root_at
    # The last depth of a cantilever bears directly on the ends of its bars.
    at_tip = ln - 2 * slab.cover_mm - sheet.facts["D_min"]

    def hogging(from_face: float) -> float:
        return max(0.0, -envelope.hogging(min(envelope.length, (to_face + from_face) / 1000)))

    whole = TopBars(sheet, top, root, ln)
    develop_top(whole, None, root, lambda _: M_root, distances=[0.0])
    for run in whole.runs:
        if run.name == END and not isinstance(run.end, Unknown) and run.end < at_tip:
            how = f"the hogging that remains {run.end:.0f} mm from the face"
            place_top_end(whole, None, run, root.at(END, beyond=root), hogging(run.end), how)

    def cut_off(bars: Layer) -> None:
        section = {"past_cut_off": True, "Ast_opposite": _bottom_steel(sheet, slab)}
        there, at = TopBars(sheet, bars, root, ln), root_cut_off(root)
        top_cut_off(there, at, envelope, LEFT, to_face, section)
        stops = [distance for run, distance in there.ends() if run.name != END]
        develop_top(there, None, at, hogging, anchored_at=at_tip, distances=stops)

    if not slab.tip_thickness_mm:
        if top.curtailed:
            cut_off(top)
        return

    def thinned(location: Location, from_face: float) -> Layer:
        taper = slab.thickness_mm - sheet.facts["D_min"]
        D = sheet.record("tapered_depth", location, slab.thickness_mm - taper * min(1, from_face / ln), "on the taper")
        return layer(sheet, slab, top.bars, top.field, location, hogging=True, D=D)

    curtail = top.length("curtail_mm", ln)
    cut_at = 0.0 if isinstance(curtail, Unknown) else curtail
    if top.curtailed:
        cut_off(thinned(root_cut_off(slab.root_at), cut_at))
    lines = [ln if line.at_mm is None else line.at_mm for line in slab.line_loads]
    for from_face in sorted({ln / 2, *lines, *(min(ln, out) for out in loads_out)}):
        location, x = out_from_root(slab.root_at, from_face), min(envelope.length, (to_face + from_face) / 1000)
        section = thinned(location, from_face)
        facts = running_on(sheet, section, location) if from_face > cut_at else section.facts
        Mu = sheet.record("envelope_moment", location, max(0.0, -envelope.hogging(x)), "by statics")
        Vu = sheet.record("envelope_shear", location, envelope.shear(x), "by statics")
        sheet.place(
            location,
            ("section", "support") if from_face < ln else ("support",),
            facts,
            Mu=Mu,
            Vu=Vu,
            passing_through=True,
        )
