"""Turns a checked expression into Python source."""

import ast
import math
from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import Any

from checker.engine.compare import RELATIONS, not_a_number
from checker.engine.errors import RuleError
from checker.engine.expressions import (
    COMPARISONS,
    CONSTANTS,
    FUNCTIONS,
    OPERATORS,
    called,
    constant_value,
    measured_constant,
)
from checker.engine.library import Formula, Library
from checker.engine.unknown import FAULTS, Unknown, from_fault

MAX_TERMS = 5_000
MAX_NESTING = 90
TOO_INVOLVED = "the expression, with all the definitions that it uses, is too large; split the rule"

_OPPOSITE = {"True": "False", "False": "True"}


def _known(value: Callable[[], Any]) -> bool:
    try:
        return not isinstance(value(), Unknown)
    except FAULTS:
        return False


RUNTIME: dict[str, Any] = {
    "__builtins__": {},
    "FAULTS": FAULTS,
    "from_fault": from_fault,
    "not_a_number": not_a_number,
    "power": math.pow,
    "known": _known,
    "Unknown": Unknown,
    **FUNCTIONS,
    **{relation.__name__: relation for relation in RELATIONS.values()},
}
"""All that the generated source can reach, besides the tables."""


def _surely_float(node: ast.expr) -> bool:
    """Whole numbers multiplied together grow without end, where floats overflow at once."""
    return isinstance(node, ast.Constant) or (
        isinstance(node, ast.BinOp) and not isinstance(node.op, ast.Add | ast.Sub)
    )


class Translator:
    """With `usual`, the source holds only where every exceptional flag is false, and leaves out what they lead to."""

    def __init__(self, steps: Mapping[str, Formula], library: Library, *, usual: bool = False) -> None:
        self.steps = steps
        self.library = library
        self.usual = usual
        self.terms = 0

    def source(self, node: ast.expr, ready: set[str] | None, depth: int = 0) -> str:
        """Parts are translated in the order in which Python will evaluate them, so `ready` stays true."""
        self.terms += 1
        if self.terms > MAX_TERMS or depth > MAX_NESTING:
            raise RuleError(TOO_INVOLVED)

        def text(node: ast.expr) -> str:
            return self.source(node, ready, depth + 1)

        def branch(*nodes: ast.expr) -> list[str]:
            """What a branch works out may not have run by the time it is next needed."""
            within = None if ready is None else set(ready)
            return [self.source(node, within, depth + 1) for node in nodes]

        match node:
            case ast.Name(id=name) if ready is not None and name not in CONSTANTS:
                if name in ready:
                    return f"v_{name}"
                if (found := text(self.steps[name].tree) if name in self.steps else self._look_up(name)) in _OPPOSITE:
                    return found
                ready.add(name)
                return f"(v_{name} := {found})"
            case ast.Name(id=name):
                return self._look_up(name)
            case ast.Constant(value=constant):
                return repr(constant if isinstance(constant, str | bool) else constant_value(node))
            case ast.BinOp(op=ast.Pow()) if not (constant_value(node.right) or 0.0).is_integer():
                return f"power({text(node.left)}, {text(node.right)})"
            case ast.BinOp(op=ast.Mult()) if not (_surely_float(node.left) or _surely_float(node.right)):
                return f"(1.0 * {text(node.left)} * {text(node.right)})"
            case ast.BinOp():
                return f"({text(node.left)} {OPERATORS[type(node.op)]} {text(node.right)})"
            case ast.UnaryOp(op=ast.USub()):
                return f"(-{text(node.operand)})"
            case ast.UnaryOp():
                return _OPPOSITE.get(flag := text(node.operand), f"(not {flag})")
            case ast.BoolOp(values=[first, *rest]):
                word, settled = (" and ", "False") if isinstance(node.op, ast.And) else (" or ", "True")
                return flag if (flag := text(first)) == settled else f"({word.join([flag, *branch(*rest)])})"
            case ast.IfExp():
                if (test := text(node.test)) in _OPPOSITE:
                    return text(node.body if test == "True" else node.orelse)
                return f"({branch(node.body)[0]} if {test} else {branch(node.orelse)[0]})"
            case ast.Compare(left=left, ops=[op], comparators=[right]):
                relation = COMPARISONS[type(op)]
                if relation in RELATIONS and relation != "==":
                    return f"{RELATIONS[relation].__name__}({text(left)}, {text(right)})"
                return f"({text(left)} {relation} {text(right)})"
            case ast.Tuple(elts=items) | ast.List(elts=items):
                return f"({', '.join(map(text, items))},)"
            case ast.Call(args=[ast.Name(id=name) as argument]) if called(node) == "known":
                if name in self.steps or name in CONSTANTS:
                    return f"known(lambda: {branch(argument)[0]})"
                return f"({name!r} in f and f[{name!r}].__class__ is not Unknown)"
            case ast.Call(args=[first, *rest]) if called(node) in ("min", "max"):
                return reduce(
                    partial(self._choice, "<" if called(node) == "min" else ">"), map(text, rest), text(first)
                )
            case ast.Call() if (value := measured_constant(node)) is not None:
                return repr(value)
            case ast.Call():
                prefix = "table_" if called(node) in self.library.tables else ""
                return f"{prefix}{called(node)}({', '.join(map(text, node.args))})"
        raise AssertionError("the type checker passes nothing else")

    def _choice(self, sign: str, first: str, second: str) -> str:
        """Quicker than the built-in min and max, which would also pass over a value that is not a number."""
        self.terms += 1
        a, b = f"a{self.terms}", f"b{self.terms}"
        return f"({a} if ({a} := {first}) {sign}= ({b} := {second}) else {b} if {b} {sign} {a} else not_a_number())"

    def _look_up(self, name: str) -> str:
        if name in CONSTANTS:
            return repr(CONSTANTS[name])
        fact = self.library.facts.get(name)
        if fact and fact.exceptional and name not in self.steps:
            return "False" if self.usual else f"f.get({name!r}, False)"
        return f"f[{name!r}]"
