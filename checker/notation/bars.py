"""The bars at one place: their sizes, how they run, and their lengths."""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import isclose
from operator import attrgetter
from typing import Any, Literal, NamedTuple

from checker.notation.lengths import Length, SpanFraction

LENGTHS = ("curtail_mm", "reach_mm", "anchorage_mm", "crank_mm", "end_crank_mm")
ALTERNATE = 0.5

_lengths, _NO_LENGTHS = attrgetter(*LENGTHS), (None,) * len(LENGTHS)

Face = Literal["top", "bottom", "both"]


class BarSet(NamedTuple):
    """Bars of one diameter (mm): at a spacing (mm), or a count in each rib. `plain` is mild steel."""

    dia: float
    spacing: float | None = None
    count: int | None = None  # type: ignore[assignment]
    plain: bool = False
    bent_up: float = 0.0
    """The share of them that rises to the top near each support."""

    @property
    def size(self) -> str:
        size = ("R" if self.plain else "T") + _digits(self.dia)
        return f"{self.count}{size}" if self.spacing is None else f"{size}@{_digits(self.spacing)}"

    def thinned(self, share: float) -> "BarSet":
        """Only this share of the bars, at their mean spacing."""
        if self.spacing is None:
            return BarSet(self.dia, None, round((self.count or 0) * share), self.plain)
        return BarSet(self.dia, self.spacing / share, None, self.plain)


Sets = tuple[BarSet, ...]


class Wording(NamedTuple):
    """What a callout says about where its bars lie."""

    role: Literal["main", "distribution"] | None = None
    face: Face | None = None
    both_ways: bool = False


@dataclass(frozen=True, slots=True)
class Bars:
    """Interleaved sets, all spaced or all counted. No sets means that there are no bars.

    A length that is a fraction of the span is kept in `fractions`, and is None in its own field until `in_span`.
    """

    sets: Sets
    continuing: float = 1.0
    curtail_mm: float | None = None
    reach_mm: float | None = None
    anchorage_mm: float | None = None
    crank_mm: float | None = None
    end_crank_mm: float | None = None
    fractions: tuple[tuple[str, SpanFraction], ...] = ()
    wording: Wording = field(default=Wording(), compare=False)
    bent: bool = field(init=False, compare=False, repr=False)
    """Whether any of them is bent up. These five are stored, since every section of every slab asks."""
    curtailed: bool = field(init=False, compare=False, repr=False)
    """Whether any of them stops short of the rest."""
    has_lengths: bool = field(init=False, compare=False, repr=False)
    """Whether any of LENGTHS is stated."""
    rising: Sets = field(init=False, compare=False, repr=False)
    """The bars that are bent up."""
    straight: Sets = field(init=False, compare=False, repr=False)
    """The bars that are not."""

    def __post_init__(self) -> None:
        rising, straight = _parted(self.sets)
        object.__setattr__(self, "bent", bool(rising))
        object.__setattr__(self, "curtailed", bool(self.sets) and self.continuing < 1)
        object.__setattr__(self, "has_lengths", bool(self.fractions) or _lengths(self) != _NO_LENGTHS)
        object.__setattr__(self, "rising", rising)
        object.__setattr__(self, "straight", straight)

    @property
    def callout(self) -> str:
        return _callout(self.sets)

    @property
    def set_callouts(self) -> list[str]:
        return [f"{each.size} {self.bend_words(each)}".strip() for each in self.sets]

    def bend_words(self, each: BarSet) -> str:
        """How a callout says which bars of one of these sets rise."""
        if not each.bent_up:
            return "straight" if self.bent else ""
        if each.bent_up == 1:
            return "bent" if any(not other.bent_up for other in self.sets) else "all bent up"
        if each.bent_up == ALTERNATE:
            return "alt bent up"
        under = next((n for n in range(3, 10) if isclose(each.bent_up * n, round(each.bent_up * n))), None)
        return f"{round(each.bent_up * under)}/{under} bent up" if under else f"{each.bent_up * 100:.10g}% bent up"

    @property
    def largest_dia(self) -> float:
        """0 where there are no bars."""
        return max((bar_set.dia for bar_set in self.sets), default=0.0)

    def stated(self, name: str) -> Length | None:
        """One of LENGTHS, as the design gives it."""
        mm: float | None = getattr(self, name)
        if mm is None:
            for key, fraction in self.fractions:
                if key == name:
                    return fraction
        return mm

    def length(self, name: str, clear_span: float) -> float | None:
        """One of LENGTHS in mm, where the bars lie in this span."""
        length = self.stated(name)
        return length.share * clear_span if isinstance(length, SpanFraction) else length

    def in_span(self, clear_span: float) -> "Bars":
        """With every length in mm."""
        return self.with_lengths(**{name: self.length(name, clear_span) for name, _ in self.fractions})

    def with_lengths(self, **lengths: Length | None) -> "Bars":
        if not lengths:
            return self
        stated = dict(self.fractions) | lengths
        fractions = {name: length for name, length in stated.items() if isinstance(length, SpanFraction)}
        in_mm: dict[str, Any] = lengths | dict.fromkeys(fractions)
        return replace(self, fractions=tuple(sorted(fractions.items())), **in_mm)

    def crank_key(self, *, continuous: bool) -> str:
        """Which length places the lower bend at this kind of edge."""
        return "crank_mm" if continuous or self.stated("end_crank_mm") is None else "end_crank_mm"


@lru_cache(maxsize=4096)
def _parted(sets: Sets) -> tuple[Sets, Sets]:
    rising = tuple(each.thinned(each.bent_up) for each in sets if each.bent_up)
    return rising, tuple(each.thinned(1 - each.bent_up) for each in sets if each.bent_up < 1)


@lru_cache(maxsize=4096)
def _callout(sets: Sets) -> str:
    return " + ".join(Bars(sets).set_callouts) or "none"


def _digits(number: float) -> str:
    return repr(float(number)).removesuffix(".0")
