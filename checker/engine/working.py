"""The working of a rule or a formula, line by line, from the same expressions that gave the result."""

import ast
from functools import cache, lru_cache
from typing import Any, NamedTuple

from checker.engine import notation
from checker.engine.compare import RELATIONS
from checker.engine.conditions import Conditions
from checker.engine.keys import facts_of, key_of
from checker.engine.library import Formula, clause_in
from checker.engine.printing import Printer, show, sign, symbol_of
from checker.engine.program import Calculation, Program
from checker.engine.restated import Restated
from checker.engine.rule import Rule
from checker.engine.stencils import LookUps, stencil
from checker.engine.unknown import Facts, Unknown
from checker.notation.systems import Units


class Line(NamedTuple):
    """symbol = formula = numbers = result unit. Parts carry the marks of `notation`; a repeated one is empty."""

    symbol: str
    formula: str
    numbers: str
    result: str
    unit: str = ""
    note: str = ""
    title: str = ""
    clause: str = ""

    def equation(self) -> str:
        return " = ".join(filter(None, self[:4]))

    def text(self) -> str:
        return " ".join(filter(None, (self.equation(), self.unit, self.note and f"({self.note})")))

    def plain(self) -> str:
        return _plain(self)


@lru_cache(maxsize=4096)
def _plain(line: Line) -> str:
    """Part by part, since the symbol and the formula recur with other numbers."""
    return Line(*map(notation.plain, line[:6])).text()


class Working(NamedTuple):
    """The steps of a rule, then its comparison. `relation` is the sign that is true, not the one required."""

    steps: list[Line]
    actual: Line
    relation: str
    limit: Line

    def comparison(self) -> str:
        return f"{self.sides()} ({self.note})" if self.note else self.sides()

    def sides(self) -> str:
        if self.counts_nothing:
            return f"{self.actual.formula}: none"
        return f"{self.actual.equation()} {self.relation} {self.limit.equation()}"

    @property
    def counts_nothing(self) -> bool:
        """The rule counts faults, and has found none."""
        actual = self.actual
        if actual.result != "0" or self.limit.equation() != "0" or self.relation not in "≤=":
            return False
        return " " in actual.formula and actual.formula.replace(" ", "").isalpha()

    @property
    def note(self) -> str:
        return "; ".join(filter(None, dict.fromkeys((self.actual.note, self.limit.note))))

    def plain(self) -> str:
        return "; ".join([*map(_plain, self.steps), _plain_comparison(*self[1:])])


@lru_cache(maxsize=4096)
def _plain_comparison(actual: Line, relation: str, limit: Line) -> str:
    return notation.plain(Working([], actual, relation, limit).comparison())


@cache
def restated_rule(rule: Rule, units: Units) -> Restated:
    return Restated(rule.program, units, rule.comparison[::2], rule.unit)


@cache
def restated_formula(calculation: Calculation, units: Units) -> Restated:
    return Restated(calculation.program, units, [ast.Name(calculation.formula.name)], None)


def rule_working(rule: Rule, facts: Facts, code: str, units: Units) -> Working:
    """For a rule whose actual value and limit are both known. Places and slabs often give it the same facts."""
    steps, actual, relation, limit = _rule_working(rule, code, units, *key_of(rule.program, facts))
    return Working(list(steps), actual, relation, limit)


@lru_cache(maxsize=4096, typed=True)
def _rule_working(rule: Rule, code: str, units: Units, *key: Any) -> Working:
    program, (left, relation, right) = rule.program, rule.comparison
    if units.instead:
        program = restated_rule(rule, units)
        left, right = program.roots
    values = program.trace(facts_of(program, key))
    actual, limit = program.evaluate(left, values), program.evaluate(right, values)
    holds = RELATIONS[relation](actual, limit)
    digits = 4 if holds else notation.digits_to_tell_apart(actual, limit)
    used: dict[str, None] = {}
    *before_actual, actual_line = _lines("", left, program, values, show(actual, digits), used)
    *before_limit, limit_line = _lines("", right, program, values, show(limit, digits), used)
    sides = {side.id: units.unit(rule.unit) for side in (left, right) if isinstance(side, ast.Name)}
    steps = _steps(program, values, used, code, sides) + before_actual + before_limit
    # A step that only gives a value is said again by the comparison.
    said = {f"{side.formula} = {side.result}" for side in (actual_line, limit_line)}
    steps = [step for step in steps if step.note or step.equation() not in said]
    return Working(steps, actual_line, sign(relation, holds), limit_line)


def formula_working(calculation: Calculation, inputs: Facts, code: str, units: Units) -> list[Line]:
    """A floor's panels repeat most of their figures."""
    return list(_formula_working(calculation, code, units, *key_of(calculation.program, inputs)))


@lru_cache(maxsize=4096, typed=True)
def _formula_working(calculation: Calculation, code: str, units: Units, *key: Any) -> list[Line]:
    program = restated_formula(calculation, units) if units.instead else calculation.program
    return _steps(program, program.trace(facts_of(program, key)), {calculation.formula.name: None}, code, {})


def stated_line(figure: Formula, value: Any, how: str) -> Line:
    unit = "" if isinstance(value, Unknown) else notation.unit(figure.unit)
    return Line(figure.symbol or notation.symbol(figure.name), "", "", show(value), unit, how, figure.title)


def requirement(rule: Rule) -> str:
    """The rule's comparison in symbols."""
    printer = Printer(rule.program)
    actual, relation, limit = rule.comparison
    return f"{printer.side(actual)} {sign(relation)} {printer.side(limit)}"


def definitions(rule: Rule, code: str) -> list[Line]:
    """The rule's steps in symbols, with every branch."""
    program, printer = rule.program, Printer(rule.program)
    return [
        Line(
            symbol_of(name, program),
            printer.text(step.tree),
            "",
            "",
            "",
            "",
            step.title,
            clause_in(step.clause, code),
        )
        for name, step in program.steps.items()
    ]


def why_not(rule: Rule, facts: Facts, units: Units) -> str:
    """The part of the rule's `when` that does not hold."""
    assert rule.condition is not None
    program, roots = rule.program, [rule.condition]
    if units.instead:
        program = Restated(program, units, roots, "")
        roots = program.roots
    return (
        Conditions(program, program.trace(facts)).note(roots, lead="")
        or "the case that this clause covers does not occur here"
    )


def _steps(program: Program, values: Facts, used: dict[str, None], code: str, units: dict[str, str]) -> list[Line]:
    """Backwards, so that a step is shown only if a later one took a branch that uses it."""
    lines = []
    for name, step in reversed(program.steps.items()):
        if name not in used:
            continue
        value = values[name]
        look_ups: list[Line] = []
        if isinstance(value, bool):
            line = _decision(name, step, program, values, used)
        else:
            *look_ups, line = _lines(symbol_of(name, program), step.tree, program, values, show(value), used)
        if isinstance(value, Unknown):
            unit, note = "", str(value)
        else:
            unit, note = notation.unit(step.unit or units.get(name, "")), line.note
        lines.append(Line(*line[:4], unit, note, step.title, clause_in(step.clause, code)))
        lines += reversed(look_ups)
    return lines[::-1]


def _decision(name: str, step: Formula, program: Program, values: Facts, used: dict[str, None]) -> Line:
    """A yes or no that is itself a figure of the analysis. One that only picks a branch is a note on that branch."""
    conditions = Conditions(program, values)
    line = Line("", "", "", conditions.phrase(name) or show(values[name]), note=conditions.note([step.tree]))
    used.update(conditions.names)
    return line


def _lines(
    symbol: str, node: ast.expr, program: Program, values: Facts, result: str, used: dict[str, None]
) -> list[Line]:
    """The expression's line, after one for each value that it takes from a table."""
    formula, names, choices, fill = stencil(program, node, values)
    look_ups: LookUps = {}
    numbers = fill(values, look_ups)
    used.update(names)
    if numbers in (formula, result) or isinstance(node, ast.Name):
        numbers = ""
    note = ""
    if choices:
        if set(formula) <= set("0 +"):
            formula = result
        conditions = Conditions(program, values)
        note = conditions.note(choices)
        used.update(conditions.names)
    line = Line(symbol, "" if formula == result else formula, numbers, result, "", note)
    return [*(Line(table, "", "", value) for table, value in look_ups.items()), line] if look_ups else [line]
