"""The bars at a place, given as a callout or in the long form."""

from dataclasses import replace
from math import isclose
from typing import Annotated

from checker.errors import Misread, shown
from checker.limits import MAX_SPANS
from checker.model.base import Model
from checker.model.fields import FreeText, Share
from checker.model.values import BarLength, CodeDependent, Number, Whole
from checker.notation.bars import LENGTHS, Bars, BarSet
from checker.notation.callouts import parse_callout, with_shares
from checker.notation.lengths import Length
from checker.notation.sizes import DIAMETER, MOST_BARS_IN_RIB, SPACING
from checker.standards import CUBE_GRADES, Notation

Diameter = Annotated[float, Number(*DIAMETER[:3])]
Spacing = Annotated[float, Number(*SPACING[:3])]
Crank = Annotated[Length, BarLength(0.5)]
Reach = Annotated[Length, BarLength(1)]
Anchorage = Annotated[Length, BarLength(5)]


class LongForm(Model):
    size: FreeText | None = None
    dia_mm: Diameter | None = None
    spacing_mm: Spacing | None = None
    count: Annotated[int, Whole(1, MOST_BARS_IN_RIB)] | None = None
    continuing: Share | None = None
    curtail_mm: Reach | None = None
    reach_mm: Reach | None = None
    anchorage_mm: Anchorage | None = None
    bent_up: Share | None = None
    crank_mm: Crank | None = None
    end_crank_mm: Crank | None = None

    def bars(self, notation: Notation) -> Bars:
        bars = self._bent(self._called_out(notation))
        if self.continuing is not None:
            bars = replace(bars, continuing=self.continuing)
        if bars.bent and bars.continuing < 1:
            raise Misread(
                'bars that are bent up cannot also be curtailed: remove either "continuing" or the bend', "continuing"
            )
        if bars.bent and self.curtail_mm is not None:
            raise Misread("bent-up bars do not stop: give the position of their lower bend as crank_mm", "curtail_mm")
        for name in ("crank_mm", "end_crank_mm"):
            if self.__dict__[name] is not None and bars.sets and not bars.bent:
                message = 'these bars are straight, so they have no crank: add "bent_up": 0.5, or remove this'
                raise Misread(message, name)
        return bars.with_lengths(**{name: self.__dict__[name] for name in LENGTHS if self.__dict__[name] is not None})

    def _called_out(self, notation: Notation) -> Bars:
        if self.size is not None and (self.dia_mm, self.spacing_mm, self.count) == (None, None, None):
            return parse_callout(self.size, notation)
        if self.size is None and self.dia_mm and (self.spacing_mm is None) != (self.count is None):
            return Bars((BarSet(self.dia_mm, self.spacing_mm, self.count),))
        raise Misread('give the bars in one way: "size", or "dia_mm" with "spacing_mm", or "dia_mm" with "count"')

    def _bent(self, bars: Bars) -> Bars:
        if self.bent_up is None:
            return bars
        if not bars.bent:
            return replace(bars, sets=with_shares(bars.sets, [self.bent_up] * len(bars.sets)))
        if not all(isclose(each.bent_up, self.bent_up, abs_tol=0.005) for each in bars.sets):
            raise Misread(f'"{bars.callout}" already says which bars are bent up: remove this', "bent_up")
        return bars


class BarsKind(CodeDependent):
    """Bars, or with `listed` also a list of them, in which null leaves one place unstated."""

    def __init__(self, *, listed: bool = False) -> None:
        self.listed = listed

    def read(self, value: object, notation: Notation = CUBE_GRADES) -> Bars | tuple[Bars | None, ...]:
        if isinstance(value, str):
            return parse_callout(value, notation)
        if self.listed and isinstance(value, list | tuple):
            if len(value) > MAX_SPANS:
                raise Misread(f"has {len(value):,} items, and the maximum is {MAX_SPANS}")
            return tuple(
                None if item is None else _read_item(item, notation, index) for index, item in enumerate(value)
            )
        return _read_item(value, notation)


def _read_item(value: object, notation: Notation, *path: int) -> Bars:
    try:
        if isinstance(value, str):
            return parse_callout(value, notation)
        if isinstance(value, dict):
            return LongForm.model_validate(value).bars(notation)
        raise Misread(f'expected a callout such as "T10@150", or "none", not {shown(value)}')
    except ValueError as fault:
        raise (Within(fault, *path) if path else fault) from None


class Within(Misread):
    """The faults of one item of a list."""

    def __init__(self, cause: ValueError, *path: int) -> None:
        super().__init__(str(cause), *path)
        self.cause = cause


Place = Annotated[Bars, BarsKind()]
Places = Annotated[Bars | tuple[Bars | None, ...], BarsKind(listed=True)]
