"""An expression is printed once for each set of branches taken, with blanks. Each finding only fills in its numbers."""

import ast
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from checker.engine import notation
from checker.engine.expressions import CONSTANTS, called, measured_constant
from checker.engine.printing import Branches, Printer, literal, show
from checker.engine.program import Program
from checker.engine.unknown import Facts

LookUps = dict[str, str]
"""Each table read inside a larger expression, and the value that stands for it among the numbers."""
_Fill = Callable[[Facts, LookUps], str]


class Stencil(NamedTuple):
    formula: str
    names: dict[str, None]
    choices: list[ast.expr]
    """The tests that picked its branches."""
    numbers: _Fill
    """The formula with the values put in. It adds to the look-ups that it is given."""


def stencil(program: Program, node: ast.expr, values: Facts) -> Stencil:
    """With only the branches that these values take. Where a test is unknown, it has both."""
    return _stencil(program, node, tuple(_branches(program, node, values)) if _choices_in(node) else ())


def _branches(program: Program, node: ast.expr, values: Facts) -> Iterator[tuple[ast.expr, ast.expr]]:
    for choice in _choices_in(node):
        holds = program.evaluate(choice.test, values)
        if isinstance(holds, bool):
            taken = choice.body if holds else choice.orelse
            yield choice, taken
            if _choices_in(taken):
                yield from _branches(program, taken, values)
        else:
            for part in (choice.body, choice.test, choice.orelse):
                yield from _branches(program, part, values)


@lru_cache(maxsize=8192)
def _choices_in(node: ast.AST) -> tuple[ast.IfExp, ...]:
    """Only the outermost."""
    if isinstance(node, ast.IfExp):
        return (node,)
    return tuple(choice for part in ast.iter_child_nodes(node) for choice in _choices_in(part))


@lru_cache(maxsize=4096)
def _stencil(program: Program, node: ast.expr, branches: tuple[tuple[ast.expr, ast.expr], ...]) -> Stencil:
    symbols, numbers = Printer(program, dict(branches)), _Numbers(program, dict(branches))
    formula, node = symbols.text(node), numbers.settled(node)
    # A look-up that is the whole expression needs no line of its own.
    fill = numbers.look_up(node) if numbers.reads_table(node) else numbers.filler(numbers.text(node))
    return Stencil(formula, symbols.names, symbols.choices, fill)


def _number(name: str, within: int, values: Facts, _: LookUps) -> str:
    try:
        value = values[name]
    except KeyError:
        return "?"
    return literal(show(value), within)


class _Numbers(Printer):
    """Prints "%s" wherever the text depends on the values, and keeps a function to fill each one."""

    def __init__(self, program: Program, branches: Branches) -> None:
        super().__init__(program, branches)
        self._blanks: list[_Fill] = []

    def filler(self, text: str) -> _Fill:
        """For the text that this printer has made."""
        blanks = self._blanks
        return lambda values, look_ups: text % tuple([fill(values, look_ups) for fill in blanks])

    def reads_table(self, node: ast.expr) -> bool:
        return isinstance(node, ast.Call) and called(node) in self.program.library.tables

    def look_up(self, node: ast.expr) -> _Fill:
        """The table's name, and the numbers with which it is entered."""
        assert isinstance(node, ast.Call)
        inner, label = _Numbers(self.program, self.branches), self.program.library.tables[called(node)].label
        arguments = inner.filler(", ".join(map(inner.text, node.args)))
        return lambda values, look_ups: f"{label} [{arguments(values, look_ups)}]"

    def _bracketed(self, node: ast.expr, within: int) -> str:
        match node:
            case ast.Name(id=name) if name not in CONSTANTS:
                return self._blank(partial(_number, name, within))
            case ast.Constant():
                return super()._bracketed(node, within).replace("%", "%%")
            case ast.Call() if (constant := measured_constant(node)) is not None:
                return literal(show(constant, 5), within)
            case ast.Call() if self.reads_table(node):
                return self._table_value(node, within)
        return super()._bracketed(node, within)

    def _exponent(self, node: ast.expr) -> str:
        inner = _Numbers(self.program, self.branches)
        exponent = inner.filler(inner.text(node))
        return self._blank(lambda values, look_ups: notation.superscript(exponent(values, look_ups).replace(" ", "")))

    def _table_value(self, node: ast.Call, within: int) -> str:
        program, look_up = self.program, self.look_up(node)

        def fill(values: Facts, look_ups: LookUps) -> str:
            look_ups[look_up(values, look_ups)] = value = show(program.evaluate(node, values))
            return literal(value, within)

        return self._blank(fill)

    def _blank(self, fill: _Fill) -> str:
        self._blanks.append(fill)
        return "%s"
