"""Which top bars reach a point. Distances run from the face of their support, in mm."""

from collections.abc import Callable, Sequence
from enum import Enum, auto

from checker.codes.analysis import Analysis
from checker.codes.common.callouts import thinnest
from checker.codes.common.layers import Layer, Source, bar_length, part_of, running_on, steel_area, with_bars
from checker.codes.common.top_layer import scratch
from checker.codes.common.top_runs import LEAST, UPPER_BEND, LongestFirst, stopping_runs
from checker.codes.common.top_runs import Run as Run
from checker.engine.compare import at_most
from checker.engine.unknown import Facts, Unknown, Value, smallest
from checker.model.locations import Location

JUST_PAST = 1e-3


class Unstated(Enum):
    """What to make of bars whose length the design does not state."""

    COUNT = auto()
    ABSENT = auto()
    UNKNOWN = auto()


class TopBars:
    """The layer over a support, as it runs into one span. `ln` is that span's clear length."""

    __slots__ = ("_ends", "_longest_first", "layer", "ln", "runs", "sheet", "span")

    def __init__(self, sheet: Analysis, layer: Layer, span: Location, ln: float) -> None:
        self.sheet, self.layer = sheet, layer
        self.span, self.ln = span, ln
        self._ends: Sequence[tuple[Run, float]] | None = None
        self._longest_first: LongestFirst | None = None
        self.runs: list[Run] = []
        for source in layer.sources:
            if source.bent and source.rises_in == span:
                end = sheet.value_of("upper_bend", self._bend(source))
                self.runs.append(Run(UPPER_BEND, source, 1.0, end, source.crank))
            else:
                self.runs += stopping_runs(source, ln)
        if not layer.sources and layer.facts["has_bars"] is not False:
            self.runs = stopping_runs(Source(layer.bars, layer.field), ln)

    def on_trial(self) -> "TopBars":
        """The same bars, for a question whose working is not to be shown."""
        return TopBars(scratch(self.sheet), self.layer, self.span, self.ln) if self.sheet.shown else self

    def _bend(self, source: Source) -> Facts:
        return {
            "crank": bar_length(source.bars, source.field, source.crank, self.ln),
            "D": self.layer.facts["D"],
            "cover": self.sheet.facts["cover"],
            "phi": thinnest(source.sets),
        }

    def show_bends(self, location: Location) -> None:
        for run in self.runs if self.sheet.shown else ():
            if run.stated and not run.stops:
                self.sheet.calc("upper_bend", location, **self._bend(run.source))

    def reaching(self, distance: float, location: str, *, longest: Unstated, shorter: Unstated) -> Facts | None:
        """The facts of the bars that get this far, or None if none do.

        `longest` is for an unstated reach, and `shorter` for an unstated cut-off or crank.
        """
        sheet, top, there = self.sheet, self.layer, []
        for run in reversed(self.runs):
            if not at_most(distance, run.least):
                unstated = longest if run.key == "reach_mm" else shorter
                if not at_most(distance, run.most) or unstated is Unstated.ABSENT:
                    continue
                if unstated is Unstated.UNKNOWN:
                    return top.facts | {"Ast": run.end, "pt": run.end}
            there.append(run)
        if not there:
            return None
        if len(there) == len(self.runs):
            return top.facts
        if not top.sources:
            return running_on(sheet, top, location)
        how = ""
        if sheet.shown:
            how = " + ".join([run.source.words + " that continue" * (run.share < 1) for run in reversed(there)])
        facts = with_bars(sheet, top.facts, tuple([(run.source.sets, run.share) for run in there]), location, how)
        facts["parts"] = tuple([part_of(sheet, facts, run.source, run.share) for run in there])
        return facts

    def ends(self) -> Sequence[tuple[Run, float]]:
        """Each stated distance within the span at which some of the bars end, with the first run to end there."""
        if self._ends is None:
            found: dict[int, tuple[Run, float]] = {}
            for run in self.runs:
                if run.stated and (end := float(run.end)) < self.ln:
                    found.setdefault(round(end * 1e6), (run, end))
            self._ends = [found[key] for key in sorted(found)]
        return self._ends

    def length_of(self, share: Value) -> tuple[Value, Run]:
        """How far this share of the layer's area runs, and the bars that set that distance."""
        runs = self.runs
        if len(runs) == 1 or isinstance(share, Unknown):
            return runs[-1].end if len(runs) == 1 else share, runs[-1]
        if self._longest_first is None:
            sheet, section = self.sheet, self.layer.facts
            self._longest_first = LongestFirst(
                {run: steel_area(sheet, run.source.sets, section) * run.share for run in runs}
            )
        return self._longest_first.length_of(share)

    def length_facts(self, share: Value) -> Facts:
        """For the rules about lengths. Of a combined layer, `reach` is that of this share of its area."""
        if not self.layer.sources:
            return straight_lengths(self.layer, self.ln)
        reach, run = self.length_of(share)
        if stopping := [each for each in self.runs if each.stops]:
            shortest, first = smallest(*[each.end for each in stopping], self.ln), min(stopping, key=LEAST)
            # Where a bend sets the reach, it is still the bars that stop which should be longer.
            longest = run if run.stops else max(stopping, key=LEAST)
        else:
            # Bars that bend down go on to the middle of the span at least.
            shortest, first, longest = self.ln / 2, run, run
        return {
            "reach": reach,
            "reach_field": longest.field,
            "bends_down": not run.stops,
            "anchorage": self.least_anchored()[0],
            "shortest_bar": shortest,
            "bar_end": shortest,
            "shortest_field": first.field,
        }

    def least_anchored(self) -> tuple[Value, str]:
        """The shortest anchorage in an end support, and the field of those bars."""
        lengths = []
        for each in self.layer.sources or (self.layer,):
            if isinstance(length := bar_length(each.bars, each.field, "anchorage_mm", self.ln), Unknown):
                return length, each.field
            lengths.append((length, each.field))
        return min(lengths, key=lambda each: each[0])

    def required_lengths(self, Mu: float) -> Facts:
        """How far all of the steel that this moment requires runs, and how far half of it does."""
        if not self.runs:
            return {}
        return self.lengths_needed(1.0 if len(self.runs) == 1 else self.share_required(Mu))

    def lengths_needed(self, share: Value) -> Facts:
        """The same, where this share of the area is required."""
        (whole, run), (half, _) = self.length_of(share), self.length_of(share / 2)
        return {"reach_required": whole, "reach_half": half, "required_field": run.field}

    def share_required(self, Mu: float) -> Value:
        share: Value = self.sheet.value_of("share_required", {**self.sheet.facts, **self.layer.facts, "Mu": Mu})
        return share


def straight_lengths(top: Layer, ln: Value) -> Facts:
    """For the rules about lengths, of a layer that is not combined."""
    reach = bar_length(top.bars, top.field, "reach_mm", ln)
    shortest = top.length("curtail_mm", ln) if top.curtailed else reach
    return {
        "reach": reach,
        "reach_field": f"{top.field}.reach_mm",
        "anchorage": bar_length(top.bars, top.field, "anchorage_mm", ln),
        "shortest_bar": shortest,
        "bar_end": shortest,
        "shortest_field": top.field,
    }


def crossing(
    tops: Sequence[TopBars], location: str, weakness: Callable[[Facts], float], *, shorter: Unstated
) -> Facts | None:
    """The top bars at a mid-span that hogs. Where bars cross from both supports they lap, so the weaker set counts."""
    there = (top.reaching(top.ln / 2, location, longest=Unstated.UNKNOWN, shorter=shorter) for top in tops)
    found = [facts for facts in there if facts]
    if known := [facts for facts in found if not isinstance(facts["Ast"], Unknown)]:
        return max(known, key=weakness)
    if not found:
        return None
    missing = dict.fromkeys(field for facts in found for field in facts["Ast"].fields)
    return found[0] | {"Ast": Unknown(*missing, reason="the envelope has a hogging moment at mid-span")}


def no_bars_there(top: TopBars) -> Facts:
    """The section where none of a layer's bars reach. It points at the length of the longest."""
    longest = max(top.runs, key=lambda run: (run.key == "reach_mm", run.least), default=None)
    field = longest.field if longest else f"{top.layer.field}.reach_mm"
    return top.layer.facts | {"Ast": 0.0, "pt": 0.0, "bars_field": field}
