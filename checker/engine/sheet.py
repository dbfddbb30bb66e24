"""The calculation sheet that an analysis fills in: facts at places, and how each figure was reached."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from checker.engine.library import Formula, clause_in
from checker.engine.pack import Pack
from checker.engine.program import Calculation
from checker.engine.unknown import Facts, Unknown
from checker.engine.working import Line, formula_working, stated_line
from checker.notation.systems import INCH_POUND, Units, units_of


class Doubt(NamedTuple):
    """Facts that may be so, though the design does not say. A failure that they would cure is not checked."""

    facts: Facts
    unknown: Unknown


class Place:
    """Somewhere that rules are checked. A rule's `at` names one of its roles. Places may share a location."""

    __slots__ = ("facts", "location", "roles", "unless")

    def __init__(self, location: str, roles: tuple[str, ...], facts: Facts) -> None:
        self.location = location
        self.roles = roles
        self.facts = facts
        self.unless: Doubt | None = None


class Figure(NamedTuple):
    """One step of the analysis, ready to print. The last line of its working is the figure itself."""

    name: str
    location: str
    title: str
    clause: str
    value: Any
    unit: str
    working: list[Line]
    unconfirmed: list[str]

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "location": self.location,
            "title": self.title,
            "clause": self.clause,
            "value": None if isinstance(self.value, Unknown) else self.value,
            "unit": self.unit,
            "working": "; ".join(line.plain() for line in self.working),
            **({"unconfirmed": self.unconfirmed} if self.unconfirmed else {}),
        }


class Sheet:
    """Steps are kept raw while checking; `figures` renders them when a report asks."""

    _worked_on: "Sheet | None" = None

    def __init__(self, pack: Pack, code: str, traits: Facts) -> None:
        self.pack = pack
        self.code = code
        self.units = units = units_of(code)
        self.traits = traits = traits.copy()
        traits[INCH_POUND.name] = units is INCH_POUND
        self.facts: Facts = traits.copy()
        """True of the whole member. Each place takes a copy when it is added."""
        self.places: list[Place] = []
        self._assumptions: list[str] = []
        self._calculations = pack.calculations
        self._flags: Facts = {}
        """Every formula is given these, since it would take one that was left out to be false."""
        for name in pack.library.exceptional_traits:
            if traits.get(name):
                self._flags[name] = True
        self._steps: list[tuple[Calculation | Formula, str, Any, Any]] = []
        self._deferred: list[Callable[[], None]] = []

    def calc(self, formula: str, location: str, /, **inputs: Any) -> Any:
        """Work out one of the standard's formulas, and keep it as a step of the analysis."""
        calculation = self._calculations[formula]
        if self._flags:
            inputs |= self._flags
        value = calculation.run(inputs)
        self._steps.append((calculation, location, inputs, value))
        return value

    def value(self, formula: str, /, **inputs: Any) -> Any:
        """Work out a formula without showing it: for a constant or a trial."""
        return self._calculations[formula].run(inputs | self._flags if self._flags else inputs)

    def value_of(self, formula: str, facts: Facts) -> Any:
        """The same, for inputs that are already gathered."""
        return self._calculations[formula].run(facts | self._flags if self._flags else facts)

    def record(self, figure: str, location: str, value: Any, how: str) -> Any:
        """Keep a figure that comes from mechanics or from the design, and say how it was found."""
        self._steps.append((self.pack.library.formulas[figure], location, how, value))
        return value

    def assume(self, assumption: str) -> None:
        if assumption not in self._assumptions:
            self._assumptions.append(assumption)

    @property
    def assumptions(self) -> list[str]:
        return self._working()._assumptions

    def place(self, location: str, roles: tuple[str, ...], facts: Facts, /, **more: Any) -> Place:
        place = Place(location, roles, self.facts | facts)
        if more:
            place.facts |= more
        self.places.append(place)
        return place

    def mirror(self, location: str) -> None:
        """Add a place that is the same as the last in all but its location. The two share their facts."""
        last = self.places[-1]
        self.places.append(twin := Place(location, last.roles, last.facts))
        twin.unless = last.unless

    def defer(self, work: Callable[[], None]) -> None:
        """Put off figures that no rule needs until a report asks for them."""
        self._deferred.append(work)

    def take_working(self, other: "Sheet") -> None:
        """Show the steps and assumptions of another analysis of the same member, and never any of this one's own."""
        self._worked_on = other

    def _working(self) -> "Sheet":
        """The sheet whose steps and assumptions are shown, with all that was put off."""
        while self._deferred:
            self._deferred.pop(0)()
        return self._worked_on._working() if self._worked_on else self

    def figures(self, units: Units | None = None) -> list[Figure]:
        """In the edition's own units, unless others are asked for."""
        return [self._figure(units or self.units, *step) for step in self._working()._steps]

    def _figure(self, units: Units, step: Calculation | Formula, location: str, basis: Any, value: Any) -> Figure:
        if isinstance(step, Calculation):
            formula, working = step.formula, formula_working(step, basis, self.code, units)
            sources = [part.provenance for part in step.program.steps.values()]
        else:
            formula, working, sources = step, [], [step.provenance]
        if units.instead:
            unit = self.pack.library.units.get(formula.name, formula.unit)
            value = units.value(value, unit) if isinstance(value, int | float) and unit else value
            formula = replace(formula, title=units.say(formula.title), unit=units.unit(unit))
        working = working or [stated_line(formula, value, units.say(basis))]
        doubts = [str(source) for source in sources if source.unconfirmed]
        clause = clause_in(formula.clause, self.code)
        return Figure(formula.name, location, formula.title, clause, value, formula.unit, working, doubts)
