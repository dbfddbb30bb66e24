"""Comparisons that forgive floating-point error and nothing else. Each refuses a value that is not a number."""

from collections.abc import Callable
from typing import NoReturn

TOLERANCE = 1e-9


def not_a_number() -> NoReturn:
    raise ArithmeticError


def at_most(a: float, b: float) -> bool:
    return a <= b or (a - b <= TOLERANCE * abs(b) if a > b else not_a_number())


def at_least(a: float, b: float) -> bool:
    return a >= b or (b - a <= TOLERANCE * abs(b) if a < b else not_a_number())


def below(a: float, b: float) -> bool:
    return not (a >= b or at_least(a, b))


def above(a: float, b: float) -> bool:
    return not (a <= b or at_most(a, b))


def equal(a: float, b: float) -> bool:
    return at_most(a, b) and at_least(a, b)


RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "<=": at_most,
    ">=": at_least,
    "<": below,
    ">": above,
    "==": equal,
}
