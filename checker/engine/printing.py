"""Prints an expression as a formula."""

import ast
from collections.abc import Mapping
from typing import Any

from checker.engine import notation
from checker.engine.expressions import COMPARISONS, UNIT_FUNCTIONS, called, measured_constant
from checker.engine.program import Program
from checker.engine.unknown import Unknown

SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "in": "is one of", "not in": "is none of"}
OPPOSITE = {"<=": ">", ">=": "<", "<": ">=", ">": "<=", "==": "!=", "!=": "==", "in": "not in", "not in": "in"}

Branches = Mapping[ast.expr, ast.expr]
"""For each choice that is settled, the branch that was taken."""

_CHOICE, _OR, _AND, _COMPARE, _SUM, _PRODUCT, _POWER, _ATOM = range(8)
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.Add: ("+", _SUM),
    ast.Sub: ("−", _SUM),
    ast.Mult: ("×", _PRODUCT),
    ast.Div: ("/", _PRODUCT),
}
_FUNCTIONS = {
    "abs": "|{}|",
    "ceil": "round up({})",
    "floor": "round down({})",
    "known": "{} is given",
    "log10": "log_{{10}}({})",
}


def show(value: Any, digits: int = 4) -> str:
    if type(value) is float:
        return notation.number(value, digits)
    if isinstance(value, Unknown):
        return "?"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value.replace("_", " ") if isinstance(value, str) else notation.number(value, digits)


def sign(relation: str, holds: bool = True) -> str:
    relation = relation if holds else OPPOSITE[relation]
    return SIGNS.get(relation, relation)


def symbol_of(name: str, program: Program) -> str:
    described = program.steps.get(name) or program.library.facts.get(name)
    return (described and described.symbol) or notation.symbol(name)


def literal(text: str, within: int) -> str:
    """A negative number, or one times a power of ten, needs brackets inside a product."""
    strength = _SUM if text[:1] == "-" or "×" in text else _POWER if "^" in text else _ATOM
    return f"({text})" if strength < within else text


class Printer:
    """Of a choice that is among `branches`, it prints only the branch taken. It notes the names and choices met."""

    def __init__(self, program: Program, branches: Branches | None = None) -> None:
        self.program = program
        self.branches = branches or {}
        self.names: dict[str, None] = {}
        self.choices: list[ast.expr] = []

    def text(self, node: ast.expr, within: int = _CHOICE) -> str:
        """In brackets, if it binds less tightly than what it stands within."""
        return self._bracketed(self.settled(node), within)

    def side(self, node: ast.expr) -> str:
        """One side of a comparison, bracketed if it is a choice."""
        return self.text(node, _SUM)

    def settled(self, node: ast.expr) -> ast.expr:
        while isinstance(node, ast.IfExp) and node in self.branches:
            self.choices.append(node.test)
            node = self.branches[node]
        return node

    def _bracketed(self, node: ast.expr, within: int) -> str:
        if isinstance(node, ast.Constant):
            return literal(show(node.value, 10), within)
        text, strength = self._term(node)
        return f"({text})" if strength < within else text

    def _exponent(self, node: ast.expr) -> str:
        return notation.superscript(self.text(node).replace(" ", ""))

    def _term(self, node: ast.expr) -> tuple[str, int]:
        part = self.text
        match node:
            case ast.Name(id=name):
                self.names[name] = None
                return symbol_of(name, self.program), _ATOM
            case ast.BinOp(op=ast.Pow()):
                return part(node.left, _ATOM) + self._exponent(node.right), _POWER
            case ast.BinOp():
                operator, strength = _OPERATORS[type(node.op)]
                return f"{part(node.left, strength)} {operator} {part(node.right, strength + 1)}", strength
            case ast.UnaryOp(op=ast.USub()):
                return f"−{part(node.operand, _PRODUCT)}", _SUM
            case ast.UnaryOp():
                return f"not {part(node.operand, _SUM)}", _COMPARE
            case ast.BoolOp():
                word, strength = (" and ", _AND) if isinstance(node.op, ast.And) else (" or ", _OR)
                return word.join(part(value, _COMPARE) for value in node.values), strength
            case ast.Compare(left=left, ops=[op], comparators=[right]):
                return f"{part(left, _SUM)} {sign(COMPARISONS[type(op)])} {part(right, _SUM)}", _COMPARE
            case ast.Tuple(elts=items) | ast.List(elts=items):
                return f"({', '.join(map(part, items))})", _ATOM
            case ast.Call(args=[argument]) if called(node) == "sqrt":
                return f"√{part(argument, _ATOM)}", _POWER
            case ast.Call(args=[argument]) if measured_constant(node) is not None:
                return f"{part(argument, _PRODUCT)} {UNIT_FUNCTIONS[called(node)].unit}", _PRODUCT
            case ast.Call():
                arguments = ", ".join(map(part, node.args))
                if table := self.program.library.tables.get(called(node)):
                    return f"{table.label} [{arguments}]", _ATOM
                return _FUNCTIONS.get(called(node), called(node) + "({})").format(arguments), _ATOM
            case ast.IfExp():
                return f"{part(node.body, _OR)} if {part(node.test, _OR)}, otherwise {part(node.orelse)}", _CHOICE
        raise AssertionError("the type checker passes nothing else")
