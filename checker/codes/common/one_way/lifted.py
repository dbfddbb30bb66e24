"""The sections that carry more once the slab has lifted off the walls that would have to pull it down."""

from collections.abc import Callable, Sequence
from functools import partial
from heapq import nsmallest

from checker.codes.common.bar_ends import top_bars_past
from checker.codes.common.layers import running_on
from checker.codes.common.one_way.actions import StripActions
from checker.codes.common.one_way.solution import Solution
from checker.codes.common.one_way.strip import INTERIOR, RIGHT, SIDES, Span, Strip
from checker.codes.common.one_way.top_lengths import mid_span_top
from checker.codes.common.top_bars import Unstated
from checker.engine.notation import number
from checker.engine.unknown import Facts, Unknown
from checker.mechanics.resting import Resting
from checker.mechanics.strips import LoadedSpan
from checker.model.locations import Location, into, near, top_of

_DEFLECTS_MORE = "the slab lifts off a wall unless it is held down (end_support), and then deflects more"
_MOST_NAMED = 6
_NOTHING = 1e-6  # in kNm/m


def place_lifted(strip: Strip, actions: StripActions, solved: Solution, free: Sequence[bool]) -> None:
    """`free` says which supports the slab only rests on."""
    resting = [Resting(line, free) for line in solved.lines]
    for span in strip.spans:
        lifted = _LiftedSpan(strip, actions, span, solved, resting)
        lifted.sagging()
        lifted.hogging()


class _LiftedSpan:
    def __init__(
        self, strip: Strip, actions: StripActions, span: Span, solved: Solution, resting: list[Resting]
    ) -> None:
        self.strip, self.sheet, self.span, self.solved, self.resting = strip, strip.sheet, span, solved, resting
        index = span.number - 1
        self.keys = [(number, pattern) for number, line in enumerate(resting) for pattern in line.governing(index)]
        self.cases = [resting[number].span(index, pattern) for number, pattern in self.keys]
        self.actions, self.held = actions, actions.elastic_envelope(span).cases

    def sagging(self) -> None:
        span, M = self.span, self.actions.moments[self.span.location]
        self._section(span.location, "the greatest in the span", LoadedSpan.peak, lambda _: span.bottom.facts, M)
        peak = max(map(LoadedSpan.peak, self.cases))
        if peak > _NOTHING and self.sheet.value("moment_is_greater", M_other=peak, M=M):
            self.sheet.understated.setdefault(span.location, _DEFLECTS_MORE)
        for side in SIDES if span.bottom.curtailed or span.bottom.bent else ():
            if isinstance(leaves := span.bottom_leaves(side), Unknown):
                continue
            start, end = sorted((side * span.l / 1000, span.x(side, leaves)))
            if end > start:
                location = near(span.location, span.supports[side].location)
                where = f"the greatest from {start * 1000:.0f} to {end * 1000:.0f} mm along {span.location}"
                left = partial(running_on, self.sheet, span.bottom)
                self._section(location, where, partial(_peak_between, start, end), left)

    def hogging(self) -> None:
        """Between the places where top bars end the hogging is less than at one of them, so those are enough."""
        span, right = self.span, self.span.supports[RIGHT]
        if right.kind == INTERIOR and (over := right.top):
            self._hogging_at(right.location, span.l / 1000, lambda _: over.facts, self.actions.moments[right.location])
        self._hogging_at(top_of(span.location), span.l / 2000, partial(mid_span_top, self.sheet, self.actions, span))
        for side, support in enumerate(span.supports):
            top, opposite = span.top_bars(self.sheet, side), span.top_bars(self.sheet, 1 - side)
            if top is None:
                continue
            for run, distance in top.ends():
                bars = partial(top_bars_past, top, opposite, distance, shorter=Unstated.ABSENT)
                self._hogging_at(into(support.location, span.location).at(run.name), span.x(side, distance), bars)

    def _hogging_at(
        self, location: Location, x: float, bars: Callable[[Location], Facts], M_held: float | None = None
    ) -> None:
        where = f"hogging, {x * 1000:.0f} mm along {self.span.location}"
        self._section(location, where, lambda case: -case.moment(x), bars, M_held)

    def _section(
        self,
        location: Location,
        where: str,
        moment: Callable[[LoadedSpan], float],
        bars: Callable[[Location], Facts],
        M_held: float | None = None,
    ) -> None:
        moments = list(map(moment, self.cases))
        Mu, action = max(moments), self.strip.slab.actions.get(location)
        M_held = max(0.0, *map(moment, self.held)) if M_held is None else M_held
        if Mu <= M_held + _NOTHING or (action and action.moment_knm_m is not None):
            return
        reason = (
            f"unless the slab is held down it lifts off a wall, and {number(Mu)} kNm/m then exceeds the strength at "
            f"{location}"
        )
        location = location.at("lifted")
        self.sheet.record("elastic_moment", location, Mu, f"{where}; {self._describe(moments.index(Mu))}")
        not_held = Unknown("end_support", reason=reason)
        self.sheet.place(location, ("lifted_section",), bars(location), Mu=Mu, holding_down=not_held)

    def _describe(self, index: int) -> str:
        case, (line, pattern) = self.cases[index], self.keys[index]
        left = self.resting[line].off(pattern)
        nearest = sorted(nsmallest(_MOST_NAMED, left, key=lambda support: abs(support + 0.5 - self.span.number)))
        off: list[str] = [self.strip.supports[support].location for support in nearest]
        off += [f"{len(left) - len(off)} more"] * (len(left) > len(off))
        lines = "".join(f", {number(P)} kN/m at {a * 1000:.0f} mm" for P, a in case.load.points)
        ends = f"{number(case.M_left)} and {number(case.M_right)} kNm/m"
        return (
            f"{self.solved.name((line, pattern))}, off {' and '.join(off) or 'no support'}: "
            f"w = {number(case.load.w)} kN/m²{lines}, end moments {ends}"
        )


def _peak_between(start: float, end: float, case: LoadedSpan) -> float:
    return case.peak_between(start, end)
