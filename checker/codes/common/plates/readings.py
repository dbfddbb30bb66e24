"""The design readings of a plate. Each plate is solved once, and each load on it is read once."""

from collections.abc import Iterator
from functools import lru_cache

from checker.codes.common.plates.study import Key, Mix, Profile, Readings, Study, Totals, span_from, torsion_corners
from checker.mechanics.plates.mesh import mesh_for
from checker.mechanics.plates.problem import AXES, Box, Face, LoadCase, Plate, Reading, Support, box_along
from checker.mechanics.plates.reactions import Reactions
from checker.mechanics.plates.solution import Solution, solve
from checker.mechanics.plates.windows import Windows

_FACES: tuple[Face, Face] = ("bottom", "top")


def solution(study: Study, mix: Mix) -> Solution:
    uniform, dead, imposed = _solved(study.plate, study.dead, study.imposed, study.widths.step)
    return uniform.times(mix.uniform).plus(dead.times(mix.dead)).plus(imposed.times(mix.imposed))


@lru_cache(maxsize=128)
def _solved(plate: Plate, dead: LoadCase, imposed: LoadCase, step: float) -> list[Solution]:
    cases = (LoadCase(1.0), dead, imposed)
    return solve(plate, cases, mesh_for(plate, cases, step))


@lru_cache(maxsize=256)
def read(study: Study, mix: Mix) -> Readings:
    if not study.loaded and mix.uniform > 0:
        return _read(study, Mix(1.0)).times(mix.uniform)
    return _read(study, mix)


@lru_cache(maxsize=2048)
def _read(study: Study, mix: Mix) -> Readings:
    solved, supports = solution(study, mix), study.plate.supports
    bottom, beside, field_top = {}, {}, {}
    edge_top: dict[Support, Reading | None] = {}
    profiles: dict[tuple[Face, int], Profile] = {}
    for axis, windows in zip(AXES, _windows(study), strict=True):
        moments = windows.moments(solved)
        means = {face: windows.means(moments, face) for face in _FACES}
        clear = ~windows.crossing(_corner_squares(study))
        profiles |= {(face, axis): Profile(*windows.profile(means[face], clear)) for face in _FACES}
        bands = {opening: _trimming_bands(study, opening, axis) for opening in study.trimmed}
        for opening, boxes in bands.items():
            beside[opening, axis] = windows.greatest(means["bottom"], windows.crossing(boxes, touching=True))
        trimmed = windows.crossing(box for boxes in bands.values() for box in boxes)
        bottom[axis] = windows.greatest(means["bottom"], ~trimmed)
        field_top[axis] = windows.greatest(means["top"], ~windows.crossing(_outside_the_field(study, axis)))
        for support in (each for each in supports if each.axis == axis):
            # The field has the windows at a simple support's re-entrant corner, but not at a clamped one's.
            along = windows.on(support, in_part=support.clamped)
            along &= support.clamped | ~windows.crossing(_round_re_entrant_corners(study))
            edge_top[support] = windows.greatest(means["top"], along)
    reactions, width = Reactions(solved), study.widths.shear
    shear = {each: reactions.greatest(each, width, study.re_entrant) for each in supports}
    forces = {corner: reactions.round_corner(corner, width / 2) for corner in study.re_entrant}
    found = _found(bottom), _found(beside), _found(field_top), _found(edge_top), _found(shear)
    return Readings(*found, forces, profiles, _totals(solved, reactions))


def deflection(study: Study, mix: Mix) -> float:
    """The greatest, times the stiffness, in kNm³/m."""
    return solution(study, mix).greatest_deflection()[0]


def _totals(solved: Solution, reactions: Reactions) -> Totals:
    return Totals(solved.load, {each: reactions.total(each) for each in solved.plate.supports}, solved.mesh.counts)


def _found(readings: dict[Key, Reading | None]) -> dict[Key, Reading]:
    return {key: reading for key, reading in readings.items() if reading}


@lru_cache(maxsize=4)
def _windows(study: Study) -> list[Windows]:
    shape, found = solution(study, Mix(1.0)), []
    for axis in AXES:
        zones = [*_outside_the_field(study, axis), *_round_re_entrant_corners(study)]
        zones += [box for opening in study.trimmed for box in _trimming_bands(study, opening, axis)]
        marks = [{at for box in zones for at in box[each]} for each in AXES]
        found.append(Windows(shape, axis, study.widths.moment, marks))
    return found


def _round_re_entrant_corners(study: Study) -> list[Box]:
    reach = study.widths.shear / 2
    return [((x - reach, x + reach), (y - reach, y + reach)) for x, y in study.re_entrant]


def _trimming_bands(study: Study, opening: Box, axis: int) -> list[Box]:
    """The bars lie within half a window of the opening's sides, and are fully anchored that far past its corners."""
    half, (first, last), (low, high) = study.widths.moment / 2, opening[axis], opening[1 - axis]
    return [
        box_along(axis, (first - half, last + half), band)
        for band in ((low - half, low - 1e-3), (high + 1e-3, high + half))
    ]


def _outside_the_field(study: Study, axis: int) -> Iterator[Box]:
    """Where the top bars along an axis are an edge's or a corner's. Each box overlaps its support."""
    plate, widths = study.plate, study.widths
    for support in plate.supports:
        if support.axis == axis and support.clamped:
            reach = widths.edge_share * span_from(plate, support)
            yield box_along(axis, _inwards(support, reach), support.extent)
    yield from _corner_squares(study)


def _corner_squares(study: Study) -> Iterator[Box]:
    for first, second in torsion_corners(study.plate):
        yield _inwards(first, study.widths.corner), _inwards(second, study.widths.corner)


def _inwards(support: Support, reach: float) -> tuple[float, float]:
    behind, ahead = support.at - support.inward * 1e-3, support.at + support.inward * reach
    return min(behind, ahead), max(behind, ahead)
