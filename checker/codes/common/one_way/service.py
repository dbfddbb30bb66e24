"""A one-way slab under unfactored load, with some share of the imposed load in place."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.basis import unit_weight
from checker.codes.common.one_way.reactions import service_dead, service_imposed
from checker.codes.common.one_way.solution import Case, Solution
from checker.codes.common.one_way.strip import Strip
from checker.engine.unknown import Facts
from checker.mechanics.cantilevers import Cantilever, hogging_rotation
from checker.mechanics.patterns import Patterned
from checker.mechanics.strips import SpanLoad
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab
from checker.model.slab import SuspendedSlab

NO_BARS = "there are no bars to carry the tension after the section cracks"
OVERHANG = "an overhang's deflection depends on the span behind it: give both, with overhang_mm or on a floor"
_TURNS = (
    "For deflection, the root of an overhang rotates with the hogging moment in the span behind it, using the "
    "stiffness at the root. The sagging moment of that span is not taken to reduce the deflection."
)

Turning = Callable[[float, float], float]
"""The root's EI times its rotation, given its moment and the share of the imposed load that is in place."""


class Hanging(NamedTuple):
    """A cantilever or an overhang whose deflection is to be found."""

    location: Location
    root: Facts
    mean_depth: float
    stages: list[tuple[float, float]]
    """For each share of the imposed load: the root's moment, and its EI times the deflection of the tip."""


SAMPLES = 100


def stage_shares(sheet: Analysis, slab: SuspendedSlab, reading: str) -> tuple[float, float, float]:
    """The share of the imposed load in the full, the sustained and the dead load. `reading` is the standard's own."""
    share = slab.sustained_imposed_share
    if share is None:
        share = sheet.value("usual_sustained_share", q_imposed=slab.loads_kn_m2.imposed)
    sheet.assume(f"Creep acts on the dead load and {share:.0%} of the imposed load (sustained_imposed_share).")
    sheet.assume(reading)
    if slab.actions:
        sheet.assume("Deflection is calculated from the loads, and not from the engineer's actions.")
    return 1.0, share, 0.0


def root_of(sheet: Analysis) -> Facts:
    return next(place.facts for place in sheet.places if "root" in place.roles)


def hanging_cantilever(
    sheet: Analysis, slab: OneWaySlab, to_face: float, shares: Sequence[float], turning: Turning | None
) -> Hanging:
    fixed = "For deflection, the cantilever's root does not rotate, and the stiffness is that at the root."
    sheet.assume(_TURNS if turning else fixed)
    root, D, D_min = root_of(sheet), slab.thickness_mm, sheet.facts["D_min"]
    if D_min < D:
        sheet.assume("Along the taper, that stiffness falls with the cube of the depth.")
    beams = [service_cantilever(sheet, slab, root["l"], to_face, share) for share in shares]
    return Hanging(slab.root_at, root, (D + D_min) / 2, _stages(sheet, slab.root_at, beams, shares, turning, D_min / D))


def hanging_overhangs(strip: Strip, shares: Sequence[float]) -> Iterator[Hanging]:
    for side, loads in enumerate(strip.overhangs):
        if loads is None:
            continue
        sheet, at, case = strip.sheet, loads.carrier.location, loads.worst(1.0, 1.0, service=True)
        sheet.assume(_TURNS)
        root = next(place.facts for place in sheet.places if "overhang" in place.roles and place.location == at)
        beams = [case.beam(loads.length, 1.0, share) for share in shares]
        yield Hanging(
            at, root, strip.slab.thickness_mm, _stages(sheet, at, beams, shares, partial(_turning, strip, side))
        )


def _turning(strip: Strip, side: int, M: float, share: float) -> float:
    behind = side * (len(strip.spans) - 1)
    return max(hogging_rotation(case, side) for case in under_service(strip, share).envelope(behind).cases)


def _stages(
    sheet: Analysis,
    at: Location,
    beams: Sequence[Cantilever],
    shares: Sequence[float],
    turning: Turning | None,
    taper: float = 1.0,
) -> list[tuple[float, float]]:
    stages = []
    for beam, share in zip(beams, shares, strict=True):
        M, turned = beam.moment(0.0), 0.0
        if turning:
            how = f"the root's rotation times the length, with {share:.0%} of the imposed load"
            turned = sheet.record("turned_deflection", at, turning(M, share) * beam.length, how)
        stages.append((M, beam.tip_deflection(taper) + turned))
    return stages


def under_service(strip: Strip, share: float) -> Solution:
    """A held end is taken as free, which gives the greater deflection."""
    if not strip.is_plain:
        from checker.codes.common.strip_loads.service import service_lines

        return service_lines(strip, 1.0, share)
    imposed = [service_imposed(span).times(share) for span in strip.run]
    return Solution([Patterned(strip.beam(), list(map(service_dead, strip.run)), imposed)], strip.own)


def lowest_point(solved: Solution, index: int) -> tuple[Case, float]:
    """Which case deflects a span most, and where."""
    case = max(solved.cases(index, index), key=lambda case: solved.span(index, case).peak_deflection())
    worst = solved.span(index, case)
    return case, max((worst.length * i / SAMPLES for i in range(SAMPLES + 1)), key=worst.deflection)


def service_cantilever(
    sheet: Analysis, slab: OneWaySlab, l: float, to_face: float, share: float, *, every_case: bool = False
) -> Cantilever:
    """On its heaviest line. `every_case` adds the cases that only strength and stability are checked for."""
    facts = sheet.facts
    taper = unit_weight(sheet, slab) * slab.slope * (slab.thickness_mm - facts["D_min"]) / 1000
    if loads := sheet.projection:
        beam = loads.worst(1.0, 1.0, service=not every_case).beam(loads.length, 1.0, share)
        return beam.of_length(l / 1000)._replace(taper_load=taper)
    points = tuple(
        (line.dead_kn_m + share * line.imposed_kn_m, (l if line.at_mm is None else min(l, to_face + line.at_mm)) / 1000)
        for line in slab.line_loads
    )
    return Cantilever(l / 1000, SpanLoad(facts["q_dead"] + share * facts["q_imposed"], points), taper)
