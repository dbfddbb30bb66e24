"""The strength of bars that end too near a section to be fully stressed there.

The rules about bar lengths can be waived, and this cannot. Only stated lengths are judged, and a layer has a place only
where they govern. Distances run from the face of the support, in mm.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import inf
from operator import itemgetter

from checker.codes.analysis import Analysis
from checker.codes.common.layers import Layer, bar_length, steel_area
from checker.codes.common.top_bars import JUST_PAST, Run, TopBars
from checker.engine.unknown import Facts, Unknown, Value
from checker.model.locations import Location

_STEPS = 12
"""The parts into which a development length is divided, where the moment along it is not convex."""

MomentAt = Callable[[float], float]

_Length = tuple[float, Run, str]
"""How far some top bars run past a section, and which of their lengths sets that."""
_LENGTH = itemgetter(0)


@dataclass(slots=True)
class Embedded:
    """Some of the bars at a section, their length beyond it, and the field that sets that length."""

    area: float
    length: float
    field: str
    grip: float = 1.0
    """A gain in bond, which `length` already includes."""


class Development:
    """Finds the section at which a layer has least in hand. `least` is a length that its bars need besides bond."""

    def __init__(self, sheet: Analysis, section: Facts, least: float = 0.0) -> None:
        self._sheet, self._section = sheet, section
        needed = sheet.value_of("development_length", sheet.facts | section) if section["has_bars"] is True else 0.0
        self.length = 0.0 if isinstance(needed, Unknown) else max(needed, least)
        """Zero where it is not known, so that nothing is judged."""
        self._worst: tuple[float, float, float, Embedded, str] | None = None
        self._capacity: Value | None = None

    def judge(self, bars: Sequence[Embedded], moment: Callable[[], float], where: str) -> None:
        short = [each for each in bars if each.area and each.length < self.length]
        if not short or (Mu := moment()) <= 0:
            return
        if self._capacity is None:
            self._capacity = self._sheet.value_of("M_capacity", self._sheet.facts | self._section)
        if isinstance(capacity := self._capacity, Unknown):
            return
        area = sum(each.area * min(1.0, max(0.0, each.length) / self.length) for each in bars)
        # Strength is at least in proportion to the area, so a section that passes this test passes the rule.
        lacking = Mu - capacity * area / self._section["Ast"]
        if lacking > (self._worst[0] if self._worst else 0.0):
            self._worst = lacking, Mu, area, max(short, key=lambda each: each.area * (self.length - each.length)), where

    def place(self, location: Location) -> None:
        if self._worst is None:
            return
        sheet, (_, Mu, area, short, where) = self._sheet, self._worst
        sheet.record("envelope_moment", location, Mu, f"{where}, where the bars are not fully developed")
        length, grip = (
            max(0.0, short.length),
            f", times {short.grip:g} because the wall's reaction confines the bar ends" * (short.grip > 1),
        )
        facts = {
            "Mu": Mu,
            "length_beyond": sheet.record(
                "length_past_section", location, length, f"beyond that point, by {short.field}{grip}"
            ),
            "length_in_full": self.length,
            "Ast_short": short.area,
            "Ast_others": max(0.0, area - short.area * length / self.length),
            "shortest_field": short.field,
        }
        sheet.place(location, ("partly_developed",), self._section, **facts)


def develop_top(
    top: TopBars,
    opposite: TopBars | None,
    location: Location,
    hogging: MomentAt,
    *,
    behind: str | None = None,
    anchored_at: float | None = None,
    distances: Sequence[float] | None = None,
) -> None:
    """The hogging is convex, so the face and the points where bars stop are enough.

    `behind` names the length that the bars have on the other side of the face, if no other span answers for it. Bars
    that reach `anchored_at`, which is the far support unless it is given, are anchored there.
    """
    if not (_any_length_stated(top, behind) or (behind and distances)):
        return
    development, far = Development(top.sheet, top.layer.facts), anchored_at or top.ln
    if not development.length:
        return
    for x in [0.0] + [x for run, x in top.ends() if run.stops] if distances is None else distances:
        if x:
            lengths = _beyond(top, x + JUST_PAST, far)
            lengths += _beyond(opposite, top.ln - x, far, unstated=x > top.ln / 2) if opposite else ()
        else:
            lengths = [_shorter_side(top, run, behind) for run in top.runs]
        if lengths and min(lengths, key=_LENGTH)[0] < development.length:
            bars = [Embedded(_area(top, run), length, f"{run.source.field}.{key}") for length, run, key in lengths]
            development.judge(bars, partial(hogging, x), _where(x))
    development.place(location)


def _any_length_stated(top: TopBars, behind: str | None) -> bool:
    for run in top.runs:
        if (run.stops and run.stated) or (behind and run.source.bars and run.source.bars.stated(behind) is not None):
            return True
    return False


def _area(top: TopBars, run: Run) -> float:
    return steel_area(top.sheet, run.source.sets) * run.share if run.source.sets else 0.0


def _shorter_side(top: TopBars, run: Run, behind: str | None) -> _Length:
    """Of the face."""
    ahead = run.most if run.stops else inf
    if behind:
        length = bar_length(run.source.bars, run.source.field, behind, top.ln)
        if not isinstance(length, Unknown) and length < ahead:
            return length, run, behind
    return ahead, run, run.key


def _beyond(top: TopBars, x: float, anchored_at: float, *, unstated: bool = True) -> list[_Length]:
    """Bars that bend down go on, so they are fully developed as far as the bend."""
    return [
        (run.most - x if run.stops and run.most < anchored_at else inf, run, run.key)
        for run in top.runs
        if run.most >= x and (unstated or run.most < inf)
    ]


def has_stated_ends(bottom: Layer) -> bool:
    """If not, there is nothing to judge."""
    bars = bottom.bars
    return bool(bars and bars.has_lengths and (bars.curtailed or bars.stated("anchorage_mm") is not None))


def develop_bottom(
    sheet: Analysis,
    bottom: Layer,
    location: Location,
    ln: float,
    crank: str,
    sagging: MomentAt,
    *,
    confined: bool = False,
    near_cut_off: bool = True,
) -> None:
    """Towards one support. `crank` names the bend there, and `confined` says that the reaction presses on the bar ends.

    Without `near_cut_off`, the bars that stop are judged only at mid-span.
    """
    if not has_stated_ends(bottom):
        return
    anchorage, field = bottom.length("anchorage_mm", ln), bottom.field
    key = crank if bottom.bent else "curtail_mm"
    leaves = bottom.length(key, ln) if bottom.bent or bottom.curtailed else 0.0
    stops = bottom.curtailed and not isinstance(leaves, Unknown)
    if isinstance(anchorage, Unknown) and not stops:
        return
    development = Development(sheet, bottom.facts)
    if not (Ld := development.length):
        return
    area, share = bottom.facts["Ast"], bottom.share_facts["continuing"]
    grip = sheet.value("confined_bond") if confined else 1.0
    held = inf if isinstance(anchorage, Unknown) else anchorage
    start = 0.0 if isinstance(leaves, Unknown) else leaves
    distances = _steps(0.0, Ld / grip - held)
    if stops:
        distances += _steps(start, start + Ld)[1:] if near_cut_off else [ln / 2]
    for x in (x for x in distances if x <= ln):
        bars = [Embedded(area * share, (x + held) * grip, f"{field}.anchorage_mm", grip)]
        if share < 1 and x > start:
            bars.append(Embedded(area * (1 - share), x - start if stops else inf, f"{field}.{key}"))
        development.judge(bars, partial(sagging, x), _where(x))
    development.place(location)


def _steps(start: float, end: float) -> list[float]:
    return [start + (end - start) * i / _STEPS for i in range(_STEPS)] if end > start else []


def _where(x: float) -> str:
    return f"{x:.0f} mm from the face" if x else "at the face"
