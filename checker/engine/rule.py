"""A rule: one clause's requirement, as its file states it."""

import ast
import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from checker.engine.compare import RELATIONS
from checker.engine.errors import RuleError, did_you_mean
from checker.engine.expressions import COMPARISONS, FLAG, NUMBER, called, parse
from checker.engine.library import Clause, Formula, Library, clause_in
from checker.engine.program import Program
from checker.engine.provenance import Provenance
from checker.engine.unknown import Facts, Unknown

GROUPS = ("strength", "serviceability", "durability", "detailing", "drawing")


class Rule:
    """Expressions are parsed on first use, so that a run pays only for the rules that apply. `verify` forces it."""

    def __init__(self, data: Mapping[str, Any], library: Library, file: str) -> None:
        self.library = library
        self.file = file
        self.id: str = data["id"]
        self.clause: Clause = data["clause"]
        self.title: str = data["title"]
        self.group: str = data["group"]
        self._stated = {trait: _listed(wanted) for trait, wanted in data.get("applies", {}).items()}
        self.applies = accepted(data.get("applies", {}), library)
        self.at: tuple[str, ...] = _listed(data["at"])
        self.when: str = data.get("when", "")
        self.otherwise: str = data.get("otherwise", "")
        self.require: str = data["require"]
        self.unit: str = data.get("unit", "")
        self.advisory: bool = data.get("advisory", False)
        self.warn_if: str = data.get("warn_if", "")
        self.warn_because: str = " ".join(data.get("warn_because", "").split())
        self.lets = {name: Formula.of(name, let) for name, let in data.get("let", {}).items()}
        self.met_by: tuple[str, ...] = _listed(data.get("met_by", []))
        self.provisional_without: str = data.get("provisional_without", "")
        self.waivable_without_it: bool = data.get("waivable_without_it", False)
        self.field: str = data.get("field", "")
        self.facts_in_field: list[str] = re.findall(r"\{(\w+)\}", self.field)
        self.remedy: str = data.get("remedy", "")
        self.reading: str = " ".join(data.get("reading", "").split())
        self.plots: str = data.get("plots", "")
        self.provenance = Provenance.of(data)
        self.examples: list[dict[str, Any]] = data.get("examples", [])

    def __repr__(self) -> str:
        return f"Rule({self.id})"

    def clause_in(self, code: str) -> str:
        return clause_in(self.clause, code)

    @cached_property
    def comparison(self) -> tuple[ast.expr, str, ast.expr]:
        """The actual value, the relation and the limit."""
        match parse(self.require):
            case ast.Compare(left=actual, ops=[op], comparators=[limit]) if COMPARISONS.get(type(op)) in RELATIONS:
                return actual, COMPARISONS[type(op)], limit
        raise RuleError("require must be one comparison of an actual value with its limit, such as 'D >= 170'")

    @cached_property
    def condition(self) -> ast.expr | None:
        return parse(self.when) if self.when else None

    @cached_property
    def program(self) -> Program:
        program = Program(self.library, self.lets)
        if self.condition:
            program.add(self.condition, FLAG)
        actual, _, limit = self.comparison
        program.add(actual, NUMBER)
        program.add(limit, NUMBER)
        return program

    @cached_property
    def excuse(self) -> Program:
        """For `warn_if`, which has no part in the working. It may use the name `limit`."""
        program = Program(self.library, {"limit": Formula("limit", ast.unparse(self.comparison[2])), **self.lets})
        if self.warn_if:
            program.add(self._warn_if, FLAG)
        return program

    @cached_property
    def _warn_if(self) -> ast.expr:
        return parse(self.warn_if)

    def excuses(self, facts: Facts) -> bool | Unknown:
        """Whether a miss on these facts is only a warning."""
        excused: bool | Unknown = bool(self.warn_if) and self.excuse.evaluate(self._warn_if, self.excuse.trace(facts))
        return excused

    def fails(self, facts: Facts) -> bool:
        """Whether these facts are known to fail the rule."""
        if isinstance(facts.get(self.provisional_without), Unknown) or not (sides := self.sides(facts)):
            return False
        return not RELATIONS[self.comparison[1]](*sides) and self.excuses(facts) is False

    def sides(self, facts: Facts) -> tuple[float, float] | None:
        """The actual value and the limit, where the rule applies and both are known."""
        program, (left, _, right) = self.program, self.comparison
        values = program.trace(facts)
        if self.condition and program.evaluate(self.condition, values) is not True:
            return None
        actual, limit = program.evaluate(left, values), program.evaluate(right, values)
        return None if isinstance(actual - limit, Unknown) else (actual, limit)

    @cached_property
    def tables(self) -> list[str]:
        trees = [*self.comparison[::2], *(step.tree for step in self.program.steps.values())]
        trees += [self.condition] if self.condition else []
        calls = (called(node) for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
        return [name for name in dict.fromkeys(calls) if name in self.library.tables]

    @cached_property
    def unconfirmed(self) -> list[str]:
        """What is in doubt about the sources of this rule, its formulas and its tables."""
        sources = [self.provenance, *(step.provenance for step in self.program.steps.values())]
        sources += [self.library.tables[name].provenance for name in self.tables]
        return list(dict.fromkeys(str(source) for source in sources if source.unconfirmed))

    def exclusion(self, traits: Mapping[str, Any]) -> str | None:
        """Why the rule is not for this kind of member, or None if it is."""
        for name, wanted in self.applies.items():
            if name not in traits or traits[name] not in wanted:
                fact = self.library.facts[name]
                if fact.type == FLAG:
                    return f"{'applies only' if wanted[0] else 'does not apply'} where {fact.about}"
                words = " or ".join(str(word).replace("_", " ") for word in self._stated[name])
                return f"applies only where {fact.about} is {words}"
        return None

    def verify(self) -> None:
        """Raise RuleError unless every name, place, trait and expression is sound."""
        facts, places = self.library.facts, self.library.places
        if self.group not in GROUPS:
            raise RuleError(f"group must be one of: {', '.join(GROUPS)}")
        for place in self.at:
            if place not in places:
                raise RuleError(f"at = '{place}' is not one of: {', '.join(places)}")
        for name, wanted in self.applies.items():
            self._verify_trait(name, wanted)
        for name in self.lets:
            if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
                raise RuleError(f"{name!r} cannot be a name: use letters, digits and _")
        if unused := [name for name in self.lets if name not in self.program.steps | self.excuse.steps]:
            raise RuleError(f"[let] defines '{unused[0]}', which nothing uses")
        for tree in filter(None, [self.condition, *self.comparison[::2]]):
            self.program.returning(self.program.source(tree, set()))
        if bool(self.warn_if) != bool(self.warn_because):
            raise RuleError("warn_if and warn_because go together: give both, or neither")
        self.excuses({})
        if not self.program.inputs:
            raise RuleError("require uses no fact, so its result could never change")
        for name in filter(None, [self.provisional_without, *self.facts_in_field]):
            if name not in facts:
                raise RuleError(f"unknown fact '{name}'{did_you_mean(name, facts)}")

    def _verify_trait(self, name: str, wanted: tuple[Any, ...]) -> None:
        traits = {fact.name: fact for fact in self.library.facts.values() if fact.trait}
        if name not in traits:
            raise RuleError(f"applies takes only {', '.join(traits)}; put a condition on '{name}' in `when`")
        allowed = traits[name].type.words or (True, False)
        if not wanted or any(value not in allowed for value in wanted):
            raise RuleError(f"applies.{name} must be from: {', '.join(str(value) for value in allowed)}")


def accepted(applies: Mapping[str, Any], library: Library) -> dict[str, tuple[Any, ...]]:
    """For each trait that a rule's `applies` names, the values that the rule is for."""
    return {trait: _with_included(library, trait, _listed(wanted)) for trait, wanted in applies.items()}


def _with_included(library: Library, trait: str, wanted: tuple[Any, ...]) -> tuple[Any, ...]:
    includes = library.facts[trait].includes if trait in library.facts else {}
    return (
        *wanted,
        *(each for word, more in includes.items() if word in wanted for each in more if each not in wanted),
    )


def _listed(value: Any) -> tuple[Any, ...]:
    return tuple(value) if isinstance(value, list) else (value,)
