"""What the analysis of one slab hands to the rules and the reports."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.engine.pack import Pack
from checker.engine.sheet import Place, Sheet
from checker.engine.unknown import Facts
from checker.mechanics.strips import SpanEnvelope
from checker.model.locations import Location

if TYPE_CHECKING:
    from checker.codes.common.plates.part import PlatePart
    from checker.codes.common.strip_loads.projection import Projection
    from checker.engine.findings import Finding

_SAMPLES = 24


class Step(NamedTuple):
    """A length of a diagram over which the same bars are present, in mm."""

    start: float
    end: float
    capacity: float | None = None
    """In kNm/m. None where all of the section's bars are there, so that its own finding gives the capacity."""
    sure: bool = True
    """False where it rests on a bar length that is not stated."""


class Station(NamedTuple):
    """Where on a diagram a location's findings belong. Its capacity holds from `start` to `end`, in mm."""

    location: Location
    x: float
    start: float
    end: float
    thickenings: tuple[tuple[Location, float], ...] = ()
    """The sections where a drop or a solid zone round it ends, each with its distance."""
    steps: tuple[Step, ...] = ()
    """How far its bars run. With none, the capacity is drawn from `start` to `end`."""


class Diagram(NamedTuple):
    """Factored envelopes along one strip, per metre of width. x is in mm; the others are magnitudes at each x."""

    title: str
    supports: list[float]
    stations: list[Station]
    x: list[float]
    sagging: list[float]
    hogging: list[float]
    shear: list[float]
    tapered: bool = False
    """Whether the depth varies along it, so that no capacity holds over a length."""


class Outline(NamedTuple):
    """A line on the plan that a location's findings belong to, in mm from the panel's first column centre."""

    location: Location
    points: list[tuple[float, float]]


class Analysis(Sheet):
    shown = True
    """Whether a report may print its working. If not, words and figures that no rule needs can be left out."""
    diagrams: Callable[[], list[Diagram]] = list
    outlines: Callable[[], list[Outline]] = list
    """Both are made only when a report asks."""
    plate: "PlatePart | None" = None
    """What a plate analysis found, for the drawings."""
    projection: "Projection | None" = None
    """A cantilever's loads, where it has more than uniform and line loads."""
    qualify: "Callable[[list[Finding]], None] | None" = None
    """Amends the findings, where the method limits what a failure proves."""

    def __init__(self, pack: Pack, code: str, traits: Facts) -> None:
        super().__init__(pack, code, traits)
        self.understated: dict[str, str] = {}
        """The locations whose deflection our analysis would understate, each with the reason."""

    if TYPE_CHECKING:  # The engine takes any words, and a slab's places take only a Location.

        def place(self, location: Location, roles: tuple[str, ...], facts: Facts, /, **more: Any) -> Place: ...  # type: ignore[override]

    def show_later(self, again: Callable[[], "Analysis"]) -> None:
        """`again` repeats the analysis with its working. It is called only if a report asks for that."""
        self.defer(lambda: self.take_working(again()))

    def release(self) -> None:
        """Drop the work that was put off. It refers back to the sheet, which would wait for the garbage collector."""
        self._deferred.clear()
        self.diagrams = self.outlines = list
        self.plate = None


def location_of(place: Place) -> Location:
    assert isinstance(place.location, Location)
    return place.location


def diagram(
    title: str,
    spans: Sequence[SpanEnvelope],
    locations: Mapping[Location, float],
    steps: Mapping[Location, Iterable[Step]] | None = None,
    *,
    tip: bool = False,
) -> Diagram:
    """`locations` gives each one's place in spans from the left: 0 is the first support, 0.5 the first mid-span."""
    ends = list(accumulate((span.length * 1000 for span in spans), initial=0.0))

    def along(position: float) -> float:
        position = min(max(position, 0), len(spans))
        i = min(int(position), len(spans) - 1)
        return ends[i] + (position - i) * spans[i].length * 1000

    half = 1.0 if tip else 0.25
    stations = [
        Station(name, along(at), along(at - half), along(at + half), steps=tuple((steps or {}).get(name, ())))
        for name, at in locations.items()
    ]
    result = Diagram(title, ends[:-1] if tip else ends, stations, [], [], [], [])
    for start, span in zip(ends, spans, strict=False):
        loads = {a for case in span.cases for a in case.load.breaks}
        for x in sorted({span.length * i / _SAMPLES for i in range(_SAMPLES + 1)} | loads):
            result.x.append(start + x * 1000)
            result.sagging.append(max(0.0, span.sagging(x)))
            result.hogging.append(max(0.0, -span.hogging(x)))
            result.shear.append(span.shear(x))
    return result
