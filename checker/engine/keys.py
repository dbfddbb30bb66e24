"""A program's inputs as a cache's key. The working is printed from the key alone, so it can rest on nothing else.

The cache must be `typed`, since 1 and True are equal and are printed differently.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from checker.engine.program import Program
from checker.engine.unknown import Facts, Unknown

_ABSENT = object()


class _Unstated(NamedTuple):
    """Stands for an unknown, which refuses to be compared."""

    fields: tuple[str, ...]
    reason: str


def key_of(program: Program, facts: Facts) -> list[Any]:
    return [
        _Unstated(value.fields, value.reason) if type(value := facts.get(name, _ABSENT)) is Unknown else value
        for name in program.inputs
    ]


def facts_of(program: Program, key: Sequence[Any]) -> Facts:
    return {
        name: Unknown(*value.fields, reason=value.reason) if type(value) is _Unstated else value
        for name, value in zip(program.inputs, key, strict=True)
        if value is not _ABSENT
    }
