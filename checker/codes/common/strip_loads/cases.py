"""The load cases of a strip whose loads differ across its width, or that has an overhang."""

from collections.abc import Callable
from typing import NamedTuple

from checker.codes.common.one_way.solution import Case, Solution
from checker.codes.common.one_way.strip import Span, Strip
from checker.codes.common.strip_loads.projection import Projection, line_name, load_factors
from checker.mechanics.bands import Line, Loading, governing_lines, loaded_lines, stations
from checker.mechanics.cantilevers import Cantilever
from checker.mechanics.patterns import Patterned
from checker.mechanics.strips import LoadedSpan


class Factors(NamedTuple):
    dead: float
    imposed: float
    dead_alone: float = 0.0
    """As for a strip."""
    service: bool = False


def strip_lines(strip: Strip, *, bending: bool) -> list[Line]:
    """Each has the loads of the left overhang, of the run, and of the right overhang. The heaviest comes first."""
    left, right = (each.bands if each else () for each in strip.overhangs)
    bands = [left, *(span.bands for span in strip.run), right]
    if not any(bands):
        return [Line(0.0, (), (Loading(),) * len(bands))]

    beam, along = strip.beam(), [stations(span.l / 1000, span.bands) for span in strip.run]
    dead, imposed = load_factors(strip.sheet)

    def effects(line: Line) -> list[float]:
        """Of its own loads on the run, with their imposed part and without."""
        found: list[float] = []
        for share in (0.0, imposed):
            first, *loads, last = (each.times(dead, share).total for each in line.spans)
            tips = [
                Cantilever(o.length if o else 1.0, load) for o, load in zip(strip.overhangs, (first, last), strict=True)
            ]
            for span, xs in zip(beam.solve(loads, (-tips[0].moment(0.0), -tips[1].moment(0.0))), along, strict=True):
                found += (*span.reactions(), *map(span.moment, xs))
        return found

    def sagging(line: Line) -> float:
        own = zip(strip.spans, line.spans[1:-1][strip.own], strict=True)
        return sum(free_moment(span, loads) for span, loads in own)

    lines = governing_lines(loaded_lines(bands, strip.slab.bays.spans[0].across, bending=bending), effects)
    return sorted(lines, key=sagging, reverse=True)


def free_moment(span: Span, loads: Loading) -> float:
    return LoadedSpan(span.l / 1000, loads.total, 0.0, 0.0).peak()


def solve_lines(
    strip: Strip,
    everywhere: Callable[[Span], Loading],
    factors: Factors,
    fixed: tuple[bool, bool] = (False, False),
    *,
    bending: bool = False,
) -> Solution:
    """Every pattern of imposed load, on every line. `everywhere` gives a span's other loads, with their factors."""
    run, beam, (left, right) = strip.run, strip.beam(fixed), strip.overhangs
    labels = ["the left overhang", *(span.panel or span.location for span in run), "the right overhang"]
    if bending not in strip.lines:
        strip.lines[bending] = strip_lines(strip, bending=bending)
    lines, solved, on_spans = strip.lines[bending], [], list(map(everywhere, run))
    for line in lines:
        dead, imposed = zip(
            *(
                each.plus(local.times(factors.dead, factors.imposed))
                for each, local in zip(on_spans, line.spans[1:-1], strict=True)
            ),
            strict=True,
        )
        ends = _end_moments(left, line.spans[0], factors), _end_moments(right, line.spans[-1], factors)
        solved.append(Patterned(beam, dead, imposed, ends, factors.dead_alone))

    def name(case: Case) -> str:
        line, pattern, members = lines[case[0]], case[1], solved[0].members
        if not pattern:
            return _name(line, "dead load alone")
        where = "all spans" if pattern == members else ", ".join(labels[i] for i in pattern)
        return _name(line, f"imposed load on {where}" if len(members) > 1 else "full load")

    return Solution(solved, strip.own, name)


def factored_lines(strip: Strip, fixed: tuple[bool, bool], *, bending: bool) -> Solution:
    factors = Factors(*load_factors(strip.sheet), strip.dead_alone)
    return solve_lines(strip, lambda span: Loading(span.dead, span.imposed), factors, fixed, bending=bending)


def _name(line: Line, pattern: str) -> str:
    """No two lines of a strip have the same."""
    return f"{pattern}, on the line {round(line.at, 1):.10g} mm across, {line_name(line)}" if line.names else pattern


def _end_moments(overhang: Projection | None, local: Loading, factors: Factors) -> tuple[float, float] | None:
    """Without its imposed load, and with the worst of it."""
    if overhang is None:
        return None
    cases = overhang.under(local, service=factors.service)
    dead, whole = (
        max(case.beam(overhang.length, factors.dead, imposed).moment(0.0) for case in cases)
        for imposed in (0.0, factors.imposed)
    )
    return -dead, -whole
