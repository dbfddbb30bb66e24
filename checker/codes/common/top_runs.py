"""How far each set of top bars runs from the face of its support, in mm."""

from math import inf
from operator import attrgetter

from checker.codes.common.layers import Source, bar_length
from checker.engine.compare import at_most
from checker.engine.unknown import Unknown, Value

CUT_OFF, END, UPPER_BEND, BENT_END = "cut-off", "end of bars", "upper bend", "end of bent-up bars"

LEAST, MOST = attrgetter("least"), attrgetter("most")


class Run:
    """A share of one source's bars, and the distance at which they cease to be top bars."""

    __slots__ = ("end", "key", "least", "most", "name", "share", "source", "stated", "stops")

    def __init__(self, name: str, source: Source, share: float, end: Value, key: str) -> None:
        self.name, self.source, self.share = name, source, share
        self.end, self.key = end, key
        self.stops = name != UPPER_BEND
        """False for bars that bend down, and go on as bottom bars."""
        self.stated = not isinstance(end, Unknown)
        self.least, self.most = (0.0, inf) if isinstance(end, Unknown) else (end, end)
        """The bounds on its length."""

    @property
    def field(self) -> str:
        return f"{self.source.field}.{self.key}"


def stopping_runs(source: Source, ln: float) -> list[Run]:
    """Of bars that do not bend down in this span, whose clear length is `ln`. Any that stop short come first."""
    bars, reach = source.bars, bar_length(source.bars, source.field, "reach_mm", ln)
    if source.bent or bars is None or bars.continuing >= 1:
        return [Run(BENT_END if source.bent else END, source, 1.0, reach, "reach_mm")]
    first = Run(CUT_OFF, source, 1 - bars.continuing, bar_length(bars, source.field, "curtail_mm", ln), "curtail_mm")
    if bars.continuing <= 0:
        return [first]
    rest = Run(END, source, bars.continuing, reach, "reach_mm")
    # Bars that stop first are no longer than the rest.
    first.least, first.most = min(first.least, rest.most), min(first.most, rest.most)
    if not rest.stated:
        rest.least = first.least
    return [first, rest]


class LongestFirst:
    """A layer's runs, with the area of each."""

    __slots__ = ("_areas", "_by_least", "_unstated", "_whole")

    def __init__(self, areas: dict[Run, float]) -> None:
        self._areas, self._whole = areas, sum(areas.values())
        self._by_least = sorted(areas, key=LEAST, reverse=True)
        self._unstated = [run for run in areas if not run.stated]

    def length_of(self, share: float) -> tuple[Value, Run]:
        """Unknown where a length that is not stated could change it."""
        run, unstated = self._last_needed(self._by_least, share), self._unstated
        if unstated and run.least != self._last_needed(sorted(self._areas, key=MOST, reverse=True), share).most:
            return Unknown(*dict.fromkeys(each.field for each in unstated)), unstated[0]
        return run.least, run

    def _last_needed(self, runs: list[Run], share: float) -> Run:
        wanted, found = share * self._whole, 0.0
        for run in runs:
            found += self._areas[run]
            if at_most(wanted, found):
                return run
        raise ValueError(f"no layer has {share:g} of its own area")
