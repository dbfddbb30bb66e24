"""Says why a branch of a formula was taken, in words that an engineer would write beside a calculation.

Only three things are ever said: a phrase from the rules' `[says]` tables, what a flag or a word is described as, and a
comparison of measured values. Whatever else a condition tests is the rule's own plumbing, and is left out.
"""

import ast
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from checker.engine.expressions import COMPARISONS, constant_value
from checker.engine.printing import OPPOSITE, show, sign, symbol_of
from checker.engine.program import Program, value_in
from checker.engine.stencils import stencil
from checker.engine.unknown import Facts, Unknown

_WHETHER = re.compile(r"(?:Whether|True (?:if|where)) ([^(:;]+?)(?:, and (?:unknown|not|false)\b.*|\s*[(:;].*)?")


class Reason(NamedTuple):
    text: str
    is_phrase: bool = False
    """A phrase, such as "simply supported", stands alone. Anything else follows "as"."""


class Conditions:
    """For one set of values. `names` gathers the steps that the reasons quote, whose working must then be shown."""

    def __init__(self, program: Program, values: Facts) -> None:
        self._program, self._values = program, values
        self.names: dict[str, None] = {}

    def note(self, tests: Iterable[ast.expr], lead: str = "as ") -> str:
        """Such as "Amendment 3; as l = 12000 > 10000". Empty where there is nothing to say."""
        reasons = [reason for reason in dict.fromkeys(r for test in tests for r in self._reasons(test)) if reason.text]
        parts = [reason.text for reason in reasons if reason.is_phrase]
        if because := " and ".join(reason.text for reason in reasons if not reason.is_phrase):
            parts.append(lead + because)
        return "; ".join(parts)

    def phrase(self, name: str) -> str | None:
        """What the rules call this name's value. An empty phrase asks for silence."""
        value = value_in(self._values, name)
        key = "unknown" if isinstance(value, Unknown) else value if isinstance(value, str) else _key(value)
        return self._program.library.says.get(name, {}).get(key)

    def _reasons(self, node: ast.expr) -> Iterator[Reason]:
        """From the part of a condition that settled it."""
        holds = self._value(node)
        if isinstance(holds, Unknown):
            return
        match node:
            case ast.UnaryOp():
                yield from self._reasons(node.operand)
            case ast.BoolOp():
                settling = [part for part in node.values if self._value(part) is holds]
                for part in settling if holds == isinstance(node.op, ast.And) else settling[:1]:
                    yield from self._reasons(part)
            case ast.IfExp():
                yield from self._reasons(node.body if self._value(node.test) is True else node.orelse)
            case ast.Compare(left=left, ops=[op], comparators=[right]):
                relation = COMPARISONS[type(op)]
                yield self._comparison(left, relation if holds else OPPOSITE[relation], right)
            case ast.Call(args=[ast.Name(id=name)]):
                yield Reason(self._program.library.says.get(name, {}).get("known" if holds else "unknown", ""), True)
            case ast.Name(id=name) if value_in(self._values, name) is not None:
                yield from self._flag(name, holds)

    def _flag(self, name: str, holds: bool) -> Iterator[Reason]:
        step, fact = self._program.steps.get(name), self._program.library.facts.get(name)
        if (phrase := self.phrase(name)) is not None:
            yield Reason(phrase, True)
        elif step:
            yield from self._reasons(step.tree)
        elif holds and fact and (described := _WHETHER.fullmatch(fact.about)):
            yield Reason(described[1])

    def _comparison(self, left: ast.expr, relation: str, right: ast.expr) -> Reason:
        value, ordered = self._value(left), "<" in relation or ">" in relation
        if isinstance(left, ast.Name):
            phrase = self.phrase(left.id)
            if phrase is None and ordered:
                phrase = self._program.library.says.get(left.id, {}).get(relation)
                phrase = phrase and phrase.replace("{}", show(self._value(right)))
            if phrase is not None:
                return Reason(phrase, True)
            if isinstance(value, str):
                return Reason(f"{symbol_of(left.id, self._program)}: {show(value)}", True)
        # A test against zero only guards a division, or asks whether something is there.
        if isinstance(value, bool | str) or constant_value(right) == 0 or self._is_count(left, value):
            return Reason("")
        return Reason(f"{self._valued(left)} {sign(relation)} {self._valued(right)}" if ordered else self._valued(left))

    def _is_count(self, node: ast.expr, value: float) -> bool:
        """A whole number with no unit, whose name is words and not a symbol."""
        if not isinstance(node, ast.Name) or value % 1:
            return False
        described = self._program.steps.get(node.id) or self._program.library.facts.get(node.id)
        symbol = symbol_of(node.id, self._program)
        return not (described and described.unit) and len(symbol) > 1 and symbol.replace(" ", "").isalpha()

    def _valued(self, node: ast.expr) -> str:
        printed = stencil(self._program, node, self._values)
        self.names.update(printed.names)
        formula, value = printed.formula, show(self._value(node))
        return formula if isinstance(node, ast.Constant) or formula == value else f"{formula} = {value}"

    def _value(self, node: ast.expr) -> Any:
        return self._program.evaluate(node, self._values)


def _key(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) or value is None else f"{value:g}"
