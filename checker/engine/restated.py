"""A program restated in the units of a report, so that its working can be checked by hand in those units.

Each term is carried with its scale: its value in SI over its value as shown. The thousands that convert SI units are
taken out, and whatever factor a result then needs is put in. So w × (l / 1000)² / 8 becomes w × (l / 12)² / 8 / 1000.
The values still come from the program itself, so the working cannot disagree with the verdict.
"""

import ast
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from checker.engine.expressions import CONSTANTS, UNIT_FUNCTIONS, called, constant_value, measured_constant
from checker.engine.program import Program, Values
from checker.engine.terms import (
    Factor,
    base_and_exponent,
    factors_of,
    like_terms,
    multiplied,
    plain_number,
    thousands_in,
    units_of_names,
)
from checker.engine.unknown import Facts, Unknown
from checker.notation.systems import Units

_IN_SI = "\0si"
# The factors that an engineer expects to see, as a multiplier and a divisor, simplest first.
_PLAIN_FACTORS = [
    (12 ** max(a, 0) * 1000 ** max(b, 0), 12 ** max(-a, 0) * 1000 ** max(-b, 0))
    for a, b in sorted(product(range(-3, 4), range(-2, 3)), key=lambda each: abs(each[0]) + 1.5 * abs(each[1]))
]


class Restated(Program):
    """Of the expressions in `roots`, and the steps that they rest on. With no `unit`, each root keeps its own."""

    def __init__(self, program: Program, units: Units, roots: Sequence[ast.expr], unit: str | None) -> None:
        super().__init__(program.library, {})
        self.converted: list[float] = []
        """The constants that are stated only in SI, and are not round in these units."""
        self.odd_factors: list[float] = []
        """The factors that are not made of twelves and thousands. They show that some name's unit is not known."""
        self._program, self._units = program, units
        self._units_of = units_of_names(program, {root.id: unit or "" for root in roots if isinstance(root, ast.Name)})
        self._origins: dict[ast.expr, tuple[ast.expr, float]] = {}
        self._scales: dict[str, float] = {}
        self._known_scales = [1.0, *(size for _, size in units.instead.values())]
        self.inputs = program.inputs
        self.roots = [
            self.expression(root, (self._natural(root) or 1.0) if unit is None else units.size(unit)) for root in roots
        ]

    def trace(self, facts: Facts) -> Facts:
        values = Values({_IN_SI: self._program.trace(facts)})
        values.work_out = self._as_shown
        return values

    def _as_shown(self, name: str, values: Facts) -> Any:
        return _over(values[_IN_SI][name], self._scale_of(name))

    def evaluate(self, node: ast.expr, values: Facts) -> Any:
        origin, scale = self._origins[node]
        return _over(self._program.evaluate(origin, values[_IN_SI]), scale)

    def expression(self, node: ast.expr, scale: float = 1.0) -> ast.expr:
        """One of the program's expressions, restated so that its value is the SI one over `scale`."""
        scale = _tidy(scale)
        restated = self._restate(self._settled(node), scale)
        self._origins[restated] = node, scale
        return restated

    def _scale_of(self, name: str) -> float:
        """A step that states no unit is shown in whichever needs no factor."""
        if name not in self._scales:
            unit, step = self._units_of[name], self._program.steps.get(name)
            natural = (self._natural(step.tree) or 1.0) if step and not unit else 1.0
            self._scales[name] = self._units.size(unit) if _plain(natural) else natural
        return self._scales[name]

    def _add_step(self, name: str) -> None:
        step = self._program.steps[name]
        restated = replace(step, unit=self._units.unit(self._units_of[name]), title=self._units.say(step.title))
        restated.__dict__["tree"] = self.expression(step.tree, self._scale_of(name))
        self.steps[name] = restated

    def _settled(self, node: ast.expr) -> ast.expr:
        """Without the branch that is for other units."""
        while isinstance(node, ast.IfExp) and isinstance(node.test, ast.Name) and node.test.id == self._units.name:
            node = node.body
        return node

    def _natural(self, node: ast.expr) -> float | None:
        """The scale at which a term needs no factor. None for a bare number or a look-up, which takes any."""
        match node := self._settled(node):
            case ast.Name(id=name):
                return 1.0 if name in CONSTANTS else self._scale_of(name)
            case ast.Call() if called(node) in UNIT_FUNCTIONS:
                return UNIT_FUNCTIONS[called(node)].size
            case ast.BinOp(op=ast.Mult() | ast.Div()) if constant_value(node) is None:
                return self._product_scale(node)
            case ast.BinOp(op=ast.Pow()) | ast.Call(func=ast.Name(id="sqrt")):
                base, exponent = base_and_exponent(node)
                return float(self._base_scale(base, exponent) ** exponent)
            case ast.Call(func=ast.Name(id="log10" | "ceil" | "floor")):
                return 1.0
        return self._shared_scale(like_terms(node))

    def _shared_scale(self, terms: list[ast.expr]) -> float | None:
        """Of terms that are added or compared."""
        scales = [scale for term in terms if (scale := self._natural(term)) is not None]
        return min(scales, key=lambda scale: (not self._is_known(scale), scale == 1), default=None)

    def _is_known(self, scale: float) -> bool:
        return any(math.isclose(scale, known) for known in self._known_scales)

    def _product_scale(self, node: ast.BinOp) -> float:
        """A length that is turned into metres is turned into feet."""
        factors = list(factors_of(node))
        scale: float = math.prod((self._natural(each.node) or 1.0) ** each.power for each in factors)
        if all((self._natural(each.node) or 1.0) == 1 for each in factors):
            return 1.0
        scale *= math.prod(thousands_in(each.node) ** each.power for each in factors)
        return self._units.size("m") if math.isclose(scale, self._units.size("mm") / 1000) else _tidy(scale)

    def _base_scale(self, base: ast.expr, exponent: float) -> float:
        """A root is taken of a whole unit, so that no root of a thousand is left over."""
        scale = self._natural(base) or 1.0
        if exponent % 1:
            for times, over in _PLAIN_FACTORS:
                if self._is_known((scale * over / times) ** exponent):
                    return float(scale * over / times)
        return scale

    def _restate(self, node: ast.expr, scale: float) -> ast.expr:
        match node:
            case ast.Constant(value=str() | bool()):
                return ast.Constant(node.value)
            case ast.IfExp():
                branches = (self.expression(branch, scale) for branch in (node.body, node.orelse))
                return ast.IfExp(self.expression(node.test), *branches)
            case ast.BoolOp():
                return ast.BoolOp(node.op, [self.expression(part) for part in node.values])
            case ast.UnaryOp():
                return ast.UnaryOp(node.op, self.expression(node.operand, scale))
            case ast.Tuple(elts=items) | ast.List(elts=items):
                return ast.Tuple([self.expression(item, scale) for item in items])
            case ast.Compare(left=left, comparators=[right]):
                shared = self._shared_scale([left, right]) or 1.0
                return ast.Compare(self.expression(left, shared), node.ops, [self.expression(right, shared)])
            case ast.Call() if called(node) == "known" or called(node) in self.library.tables:
                return ast.Call(node.func, [self.expression(arg, self._natural(arg) or 1.0) for arg in node.args], [])
        if (value := constant_value(node)) is not None:
            if not value or scale == 1:
                return ast.parse(ast.unparse(node), mode="eval").body
            shown = float(f"{value / scale:.4g}")
            self.converted += [value] * (not math.isclose(shown, value / scale))
            return ast.Constant(shown)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
            return self._product(node, scale)
        natural = self._natural(node) or scale
        if terms := like_terms(node):
            # One factor serves the whole sum if it can. Otherwise each term takes its own.
            alike = all(math.isclose(self._natural(term) or natural, natural) for term in terms)
            natural = natural if alike and _plain(natural / scale) else scale
        return multiplied(self._with_factor([Factor(self._term(node, natural), 1)], natural / scale))

    def _term(self, node: ast.expr, scale: float) -> ast.expr:
        """At its natural scale."""
        match node:
            case ast.Name(id=name):
                if name in self._program.steps and name not in self.steps:
                    self._add_step(name)
                return ast.Name(name)
            case ast.BinOp(op=ast.Pow()) | ast.Call(func=ast.Name(id="sqrt")):
                base, exponent = base_and_exponent(node)
                base = self.expression(base, self._base_scale(base, exponent))
                if isinstance(node, ast.BinOp):
                    return ast.BinOp(base, node.op, self.expression(node.right))
                return ast.Call(ast.Name("sqrt"), [base], [])
            case ast.BinOp():
                return ast.BinOp(self.expression(node.left, scale), node.op, self.expression(node.right, scale))
            case ast.Call() if called(node) in UNIT_FUNCTIONS:
                return self.expression(node.args[0])
            case ast.Call():
                return ast.Call(node.func, [self.expression(arg, scale) for arg in node.args], [])
        raise AssertionError("the type checker passes nothing else")

    def _product(self, node: ast.BinOp, scale: float) -> ast.expr:
        factors = list(factors_of(node))
        scales = [self._natural(each.node) or 1.0 for each in factors]
        converts = scale != 1 or any(each != 1 for each in scales)
        kept: list[Factor] = []
        factor, gaps = 1 / scale, {}
        for (term, power), own in zip(factors, scales, strict=True):
            thousands = thousands_in(term) if converts else 1
            factor *= (own * thousands) ** power
            if thousands > 1:
                gaps[power] = len(kept)
                if (rest := plain_number(term) / thousands) != 1:
                    kept.append(Factor(ast.Constant(rest), power))
            elif measured_constant(self._settled(term)) != own:
                kept.append(Factor(self.expression(term, own), power))
        return multiplied(self._with_factor(kept, factor, gaps))

    def _with_factor(self, kept: list[Factor], factor: float, gaps: Mapping[int, int] | None = None) -> list[Factor]:
        """A multiplier takes the place of the thousands that it replaces, and a divisor goes last."""
        if not (plain := _plain(factor)):
            self.odd_factors.append(factor)
        times, over = plain or (float(f"{factor:.5g}"), 1)
        if times != 1:
            kept.insert((gaps or {}).get(1, len(kept)), Factor(ast.Constant(times), 1))
        return kept + [Factor(ast.Constant(over), -1)] * (over != 1)


def _over(value: Any, scale: float) -> Any:
    return value if scale == 1 or isinstance(value, Unknown | bool | str) else value / scale


def _tidy(scale: float) -> float:
    return 1.0 if math.isclose(scale, 1) else scale


def _plain(factor: float) -> tuple[int, int] | None:
    return next((each for each in _PLAIN_FACTORS if math.isclose(each[0] / each[1], factor)), None)
