"""A stair's deflection, as the sum of what each depth of section contributes.

The flight bends over its sloping length, which is longer than its length on plan. A landing that is thinner than the
waist has a stiffness of its own, and any other takes that of the waist.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from checker.codes.common.one_way.service import SAMPLES, under_service
from checker.codes.common.stairs.flight import Flight
from checker.codes.common.stairs.parts import Part
from checker.engine.unknown import Facts
from checker.mechanics.strips import LoadedSpan, SpanLoad
from checker.model.locations import Location


class Bending(NamedTuple):
    """The parts of the span that have one section."""

    location: Location
    section: Facts
    stages: list[tuple[float, float]]
    """For each service load, their greatest moment, and EI times the deflection that they cause."""
    uniform_share: float
    """The same deflection under a uniform curvature, over that of a level span."""


def understated(flight: Flight) -> str | None:
    reasons = flight.strip.sheet.understated
    return next((reasons[part.location] for part in flight.parts.all if part.location in reasons), None)


def summed_deflections(
    flight: Flight, shares: Sequence[float], deflect: Callable[[Bending], Facts], causes: Mapping[str, str]
) -> Facts:
    """`shares` are those of the imposed load in each service load, with the full load first.

    `causes` says in words what each of the deflections that `deflect` returns is due to.
    """
    sheet, parts = flight.strip.sheet, flight.parts
    sheet.assume(
        "The flight's deflection allows for its sloping length. The steps add no stiffness, and the limit is taken "
        "on the span on plan."
    )
    cases = [under_service(flight.strip, share).envelope(0).cases[0] for share in shares]
    thin = [part for part in parts.all if part.D < parts.flight.D]
    groups = [
        [parts.flight, *(part for part in parts.landings if part and part not in thin)],
        *([part] for part in thin),
    ]

    def area(case: LoadedSpan, group: list[Part], x: float) -> float:
        slopes = (flight.stair.slope if part is parts.flight else 1.0 for part in group)
        return sum(k * case.deflection_from(*part.metres, x) for k, part in zip(slopes, group, strict=True))

    length = cases[0].length
    points = (length * i / SAMPLES for i in range(1, SAMPLES))
    x = max(points, key=lambda x: sum(area(cases[0], group, x) / group[0].D ** 3 for group in groups))
    uniform, found = LoadedSpan(length, SpanLoad(0.0), 1.0, 1.0), []
    for group in groups:
        stages = [(max(case.peak_between(*part.metres) for part in group), area(case, group, x)) for case in cases]
        at, share = group[0].location, area(uniform, group, x) / uniform.deflection(x)
        found.append(deflect(Bending(at, flight.bottoms[at].facts, stages, share)))
    if not thin:
        return found[0]
    totals = {name: sum(each[name] for each in found) for name in found[0]}
    for name, total in totals.items():
        how = f"{causes[name]}, added over the waist and the thinner landings"
        sheet.record("summed_deflection", parts.flight.location, total, how)
    return totals
