"""Every panel of a flat slab, checked as one slab."""

from collections.abc import Callable, Hashable, Iterator
from itertools import product
from typing import NamedTuple

from checker.codes.analysis import Analysis, Diagram, location_of
from checker.engine.pack import Pack
from checker.engine.sheet import Figure, Place
from checker.engine.unknown import Facts, Unknown, largest
from checker.model.flat import AXES, FlatSlab
from checker.model.locations import SLAB, Location
from checker.notation.systems import Units

AnalysePanel = Callable[[FlatSlab, Pack], Analysis]


class Part(NamedTuple):
    """A panel that is reported, and the others whose checks are the same."""

    slab: FlatSlab
    sheet: Analysis
    alike: list[FlatSlab]

    @property
    def name(self) -> Location:
        return panel_name(self.slab)

    def locate(self, location: Location) -> Location:
        """One of the panel's own locations, as the floor names it."""
        named = Location(f"{self.name}, {location}")
        named.__dict__.update(location.__dict__)
        named.within = self.locate(location.within) if location.within else self.name
        named.beyond = self.locate(location.beyond) if location.beyond else None
        return named


def panel_name(slab: FlatSlab) -> Location:
    return Location(f"panel x{slab.numbers('x')[0]} y{slab.numbers('y')[0]}")


class WholeFloor(Analysis):
    def __init__(self, slab: FlatSlab, pack: Pack, analyse_panel: AnalysePanel) -> None:
        parts: dict[Hashable, Part] = {}
        for y, x in product(*(slab.numbers(axis) for axis in reversed(AXES))):
            sheet = analyse_panel(panel := slab.at_panel(x, y), pack)
            part = parts.setdefault(_checks(sheet), Part(panel, sheet, []))
            if part.sheet is not sheet:
                part.alike.append(panel)
                sheet.release()
        self.parts = list(parts.values())
        first = self.parts[0].sheet
        super().__init__(pack, slab.code, first.traits)
        self.facts = first.facts | _for_every_panel([part.sheet.facts for part in self.parts])
        self._gather()
        self.defer(self._gather_assumptions)
        self.diagrams = lambda: [_diagram(part, each) for part in self.parts for each in part.sheet.diagrams()]

    def _gather(self) -> None:
        shared: dict[tuple[str, ...], Place] = {}
        own = []
        for part in self.parts:
            for place in part.sheet.places:
                if _of_the_floor(place):
                    shared.setdefault(place.roles, Place(SLAB, place.roles, place.facts | self.facts))
                else:
                    own.append(moved := Place(part.locate(location_of(place)), place.roles, place.facts))
                    moved.unless = place.unless
        self.places = [*shared.values(), *own]

    def _gather_assumptions(self) -> None:
        for part in self.parts:
            for assumption in part.sheet.assumptions:
                self.assume(assumption)
            if part.alike:
                names = ", ".join(panel_name(each) for each in part.alike)
                self.assume(f"The checks of {part.name} also apply to {names}, where they are the same.")
        self.assume("In each panel's working and plans, positions are measured from that panel's own first column.")

    def figures(self, units: Units | None = None) -> list[Figure]:
        """What is true of the whole slab is given once."""
        return [
            figure if figure.location == SLAB else figure._replace(location=f"{part.name}, {figure.location}")
            for part in self.parts
            for figure in part.sheet.figures(units)
            if figure.location != SLAB or part is self.parts[0]
        ] + super().figures(units)

    def release(self) -> None:
        for part in self.parts:
            part.sheet.release()
        super().release()


def _of_the_floor(place: Place) -> bool:
    return place.location == SLAB and not {"drop", "standing_loads"} & set(place.roles)


def _for_every_panel(panels: list[Facts]) -> Facts:
    """The worst of the few facts about the slab that depend on which panel gives them."""
    facts: Facts = {}
    if "bars_stated" in panels[0]:
        facts["bars_stated"] = largest(*(each["bars_stated"] for each in panels), True)
        facts["phi_main"] = largest(*(each["phi_main"] for each in panels))
    for flag in ("full_drops", "beam_table"):
        if flag in panels[0]:
            facts[flag] = all(each[flag] for each in panels)
    return facts


def _checks(sheet: Analysis) -> Hashable:
    """Equal for two panels if the rules would find the same in both. How far off an opening is does not matter."""
    places = (place for place in sheet.places if place.facts.get("opening_gap", -1) < 0)
    return frozenset((place.location, place.roles, bool(place.unless), *_values(place.facts)) for place in places)


def _values(facts: Facts) -> Iterator[Hashable]:
    for name in sorted(facts):
        value = facts[name]
        yield str(value) if isinstance(value, Unknown) else round(value, 6) if isinstance(value, float) else value


def _diagram(part: Part, diagram: Diagram) -> Diagram:
    stations = [
        station._replace(
            location=part.locate(station.location),
            thickenings=tuple((part.locate(location), reach) for location, reach in station.thickenings),
        )
        for station in diagram.stations
    ]
    return diagram._replace(title=f"{part.name}, {diagram.title}", stations=stations)
