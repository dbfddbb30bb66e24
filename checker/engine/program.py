"""Resolves an expression's names, and compiles it with all that it rests on into one Python function."""

import ast
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from checker.engine.errors import RuleError, did_you_mean
from checker.engine.expressions import (
    NUMBER,
    Type,
    TypeChecker,
)
from checker.engine.library import Formula, Library
from checker.engine.translator import RUNTIME, TOO_INVOLVED, Translator
from checker.engine.unknown import Facts

MAX_CHAIN = 15


class Values(dict[str, Any]):
    """A step is worked out when it is first read with [ ], so a branch that is not taken costs nothing."""

    __slots__ = ("work_out",)
    work_out: Callable[[str, Facts], Any]

    def __missing__(self, name: str) -> Any:
        self[name] = value = self.work_out(name, self)
        return value


def value_in(values: Facts, name: str) -> Any:
    """None for a fact that the place does not have."""
    try:
        return values[name]
    except KeyError:
        return None


class Program:
    """The formulas that some expressions need, in the order in which they are worked out.

    A name is one of `lets`, else a fact, else a shared formula. With `open_inputs`, any other name is a
    number that the caller supplies; without, it is an error.
    """

    def __init__(self, library: Library, lets: Mapping[str, Formula], *, open_inputs: bool = False) -> None:
        self.library = library
        self.steps: dict[str, Formula] = {}
        self.inputs: dict[str, None] = {}
        self._lets = lets
        self._open_inputs = open_inputs
        self._types: dict[str, Type] = {}
        self._resolving: list[str] = []
        self._checker = TypeChecker(self.resolve, library.table_signatures)
        self._evaluators: dict[ast.expr, Callable[[Facts], Any]] = {}

    def add(self, node: ast.expr, wanted: Type) -> None:
        self._checker.expect(wanted, 0, node)

    def resolve(self, name: str) -> Type:
        if name not in self._types:
            self._types[name] = self._resolve(name)
        return self._types[name]

    def _resolve(self, name: str) -> Type:
        facts, formulas = self.library.facts, self.library.formulas
        formula = self._lets.get(name) or (None if name in facts else formulas.get(name))
        if formula is None:
            if name not in facts and not self._open_inputs:
                raise RuleError(f"unknown name '{name}'{did_you_mean(name, [*self._lets, *facts, *formulas])}")
            self.inputs[name] = None
            return facts[name].type if name in facts else NUMBER
        if name in self._resolving:
            raise RuleError(f"'{name}' is defined in terms of itself")
        if len(self._resolving) > MAX_CHAIN:
            raise RuleError(f"'{name}' ends a chain of more than {MAX_CHAIN} definitions")
        self._resolving.append(name)
        type_ = self._checker.infer(formula.tree)
        self._resolving.pop()
        self.steps[name] = formula
        return type_

    def source(self, node: ast.expr, ready: set[str] | None = None, *, usual: bool = False) -> str:
        """Python for a checked expression, whose facts are in the dict `f`.

        With `ready`, the names that have a value so far, any other is worked out where it is first needed, so a
        branch that is not taken costs nothing. Without it, the steps are in `f` too.
        """
        return Translator(self.steps, self.library, usual=usual).source(node, ready)

    def specialised(self, parameters: str, lines: Callable[[bool], list[str]], **names: Any) -> Callable[..., Any]:
        """`lines(usual)` is the body. Most of its text is for exceptional flags, and is compiled when one is met."""
        facts = self.library.facts
        flags = [
            f"f.get({name!r}, False) is not False" for name in self.inputs if name in facts and facts[name].exceptional
        ]
        whole = cache(lambda: self.function(parameters, lines(False), **names))
        guard = [f"if {' or '.join(flags)}: return whole()({parameters})"] if flags else []
        return self.function(parameters, [*guard, *lines(True)], whole=whole, **names)

    def function(self, parameters: str, lines: list[str], **names: Any) -> Callable[..., Any]:
        tables = {f"table_{name}": table.look_up for name, table in self.library.tables.items()}
        namespace = {**RUNTIME, **tables, **names}
        # The text is generated from checked trees: no character of a rule file reaches it unescaped.
        try:
            exec("\n ".join([f"def run({parameters}):", *lines]), namespace)
        except (SyntaxError, RecursionError, MemoryError):
            raise RuleError(TOO_INVOLVED) from None
        run: Callable[..., Any] = namespace["run"]
        return run

    def returning(self, source: str) -> Callable[[Facts], Any]:
        """A function of the facts, which gives an unknown where the expression has no value."""
        return self.function("f", _returning(source))

    def evaluate(self, node: ast.expr, values: Facts) -> Any:
        """One expression's value, from the facts and the steps before it."""
        if node not in self._evaluators:
            self._evaluators[node] = self.returning(self.source(node))
        return self._evaluators[node](values)

    def trace(self, facts: Facts) -> Facts:
        """The value of every name that the program uses."""
        values = Values({name: facts[name] for name in self.inputs if name in facts})
        values.work_out = self._step
        return values

    def _step(self, name: str, values: Facts) -> Any:
        return self.evaluate(self.steps[name].tree, values)


class Calculation:
    """A shared formula, compiled for an analysis to call with its inputs."""

    def __init__(self, formula: Formula, library: Library) -> None:
        self.formula = formula
        self.program = program = Program(library, {formula.name: formula}, open_inputs=True)
        program.resolve(formula.name)
        self.run: Callable[[Facts], Any] = program.specialised(
            "f", lambda usual: _returning(program.source(formula.tree, set(), usual=usual))
        )


def _returning(source: str) -> list[str]:
    return [f"try: return {source}", "except FAULTS as fault: return from_fault(fault)"]
