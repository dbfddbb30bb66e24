"""One-way slabs under service load, for their calculated deflection."""

from checker.codes.analysis import Analysis
from checker.codes.common.one_way.service import (
    OVERHANG,
    Hanging,
    Turning,
    hanging_cantilever,
    hanging_overhangs,
    lowest_point,
    root_of,
    stage_shares,
    under_service,
)
from checker.codes.common.one_way.strip import INTERIOR, Strip
from checker.codes.is456.basis import no_deflection
from checker.codes.is456.deflection import Loading, Member, deflect
from checker.mechanics.beams import free_slopes
from checker.mechanics.strips import LoadedSpan
from checker.model.one_way import OneWaySlab

READING = (
    "Annex C does not cover three points, so these are assumed. The stiffness under the full load is also used for "
    "the sustained load. The shrinkage factor is extended below pt = 0.25. All creep comes after the finishes are "
    "applied."
)


def deflect_spans(strip: Strip) -> None:
    shares = stage_shares(strip.sheet, strip.slab, READING)
    stages = [under_service(strip, share) for share in shares]
    for i, span in enumerate(strip.spans):
        if reason := strip.sheet.understated.get(span.location):
            no_deflection(strip.sheet, span.location, reason)
            continue
        worst, x = lowest_point(stages[0], i)
        left, right = (end.top.facts if end.top and end.kind == INTERIOR else None for end in span.supports)
        member = Member(span.location, span.bottom.facts, (left, right), span.l, strip.slab.thickness_mm)
        deflect(strip.sheet, member, *(_loading(stage.span(i, worst), x) for stage in stages))
    for overhang in hanging_overhangs(strip, shares):
        _deflect_tip(strip.sheet, overhang)


def deflect_cantilever(sheet: Analysis, slab: OneWaySlab, turning: Turning | None = None) -> None:
    """A floor gives the `turning` of an overhang's root."""
    if reason := OVERHANG if slab.root == "overhang" and not turning else sheet.understated.get(slab.root_at):
        no_deflection(sheet, slab.root_at, reason)
        return
    root = root_of(sheet)
    shares = stage_shares(sheet, slab, READING)
    _deflect_tip(sheet, hanging_cantilever(sheet, slab, root["l"] - root["ln"], shares, turning))


def _deflect_tip(sheet: Analysis, hanging: Hanging) -> None:
    at, root = hanging.location, hanging.root | {"support": "cantilever"}
    if reason := sheet.understated.get(at):
        no_deflection(sheet, at, reason)
        return
    loadings = (Loading(M, (0.0, 0.0), 0.0, EI_a) for M, EI_a in hanging.stages)
    deflect(sheet, Member(at, root, (None, None), hanging.root["l"], hanging.mean_depth), *loadings)


def _loading(case: LoadedSpan, x: float) -> Loading:
    fixed_ends = sum(free_slopes(case.length, case.load)) / (3 * case.length)
    ends = (max(0.0, -case.M_left), max(0.0, -case.M_right))
    return Loading(max(0.0, case.peak()), ends, fixed_ends, max(0.0, case.deflection(x)))
