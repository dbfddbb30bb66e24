"""A strip with lists of loads or an overhang, under unfactored load."""

from checker.codes.common.one_way.reactions import service_dead, service_imposed
from checker.codes.common.one_way.solution import Solution
from checker.codes.common.one_way.strip import Span, Strip
from checker.codes.common.strip_loads.cases import Factors, solve_lines
from checker.mechanics.bands import Loading


def service_lines(strip: Strip, dead: float, imposed: float, fixed: tuple[bool, bool] = (False, False)) -> Solution:
    """With these shares of the loads."""

    def everywhere(span: Span) -> Loading:
        return Loading(service_dead(span), service_imposed(span)).times(dead, imposed)

    return solve_lines(strip, everywhere, Factors(dead, imposed, service=True), fixed)


def record_line_reactions(strip: Strip) -> None:
    how = "the elastic reaction, under the worst pattern, where along the support it is greatest"
    how += ", from this panel alone" * strip.slab.on_floor
    for figure, shares in (("dead_reaction", (1.0, 0.0)), ("imposed_reaction", (0.0, 1.0))):
        left, right = (
            max(case.beam(each.length, *shares).shear(0.0) for case in each.cases(service=True)) if each else 0.0
            for each in strip.overhangs
        )
        solved = [service_lines(strip, *shares, fixed) for fixed in strip.fixities]
        for index, support in enumerate(strip.supports):
            R = max(max(each.reactions(index, (left, right)).values()) for each in solved)
            strip.sheet.record(figure, support.location, R, how)
