"""Pydantic's errors, in an engineer's words."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic_core import ValidationError

from checker.errors import Fault, KeyPath, Misread, dotted, mend, shown, squeezed
from checker.model.bars import BarsKind, LongForm, Within
from checker.model.base import Model
from checker.model.fields import shapes
from checker.model.values import TIDY, TYPED, Word

# Everyday names that are not near the field's own in spelling.
_MEANT = {
    "live": "imposed",
    "liveload": "imposed",
    "ll": "imposed",
    "dead": "other_dead",
    "deadload": "other_dead",
    "sdl": "other_dead",
    "main": "bottom",
    "depth": "thickness_mm",
    "depthmm": "thickness_mm",
    "fck": "concrete",
    "fy": "steel",
    "name": "id",
    "mark": "id",
    "reinforcement": "bars",
    "remarks": "notes",
    "comment": "notes",
}


def explain(
    error: ValueError, model: type[Model], data: object, elsewhere: Mapping[str, str], start: KeyPath = ()
) -> Iterator[Fault]:
    """The faults of `data`. `elsewhere` maps a dotted field that the model lacks to the reason why."""
    if isinstance(error, Within):
        yield from explain(error.cause, model, data, elsewhere, start + error.path)
    elif not isinstance(error, ValidationError):
        yield Fault(_field(start + (error.path if isinstance(error, Misread) else ()), data), str(error))
    else:
        details = [detail for detail in error.errors(include_url=False) if TIDY not in detail["loc"]]
        found: list[tuple[str, Fault]] = []
        for detail in details:
            path = start + tuple(key for key in detail["loc"] if key != TYPED)
            if detail["type"] == "value_error":
                yield from explain(detail["ctx"]["error"], model, data, elsewhere, path)
            else:
                message = _message(detail["type"], detail["input"], model, path, elsewhere)
                found.append((detail["type"], Fault(_field(path, data), message)))
        # A misspelt key is one fault, not also a missing one.
        mends = " ".join(fault.message for kind, fault in found if kind == "extra_forbidden")
        for kind, fault in found:
            if kind != "missing" or f'"{fault.field.rpartition(".")[2]}"?' not in mends:
                yield fault


def unknown_key(key: object, known: Mapping[str, object]) -> str:
    meant = _MEANT.get(squeezed(str(key)), "")
    return f"unknown key: {mend(meant if meant in known else str(key), known)}"


def _message(kind: str, value: object, model: type[Model], path: KeyPath, elsewhere: Mapping[str, str]) -> str:
    if kind == "extra_forbidden":
        return elsewhere.get(dotted(path)) or unknown_key(path[-1], _keys(_holder(model, path[:-1])))
    holder = _holder(model, path)
    if kind == "missing":
        if isinstance(holder, Word):
            return f"missing: give one of {', '.join(holder.options)}"
        needed = [name for name, field in _keys(holder).items() if field.is_required()]
        return "missing: it is required" + (f", with {' and '.join(needed)}" if needed else "")
    if kind == "dict_type":
        return f'expected locations with their figures, as in {{"span 1": {{"moment_knm_m": 20}}}}, not {shown(value)}'
    if kind == "model_type":
        return f"expected an object {{...}} with keys from {', '.join(list(_keys(holder))[:6])}, not {shown(value)}"
    return f"cannot read {shown(value)} here"


def _keys(holder: object) -> dict[str, Any]:
    if isinstance(holder, BarsKind):
        return LongForm.model_fields
    return holder.model_fields if isinstance(holder, type) and issubclass(holder, Model) else {}


def _holder(model: type[Model], path: KeyPath) -> object:
    """The model or kind that a path leads to."""
    holder: Any = model
    keys = (key for key in path if isinstance(key, str))
    for key in keys:
        if not isinstance(holder, type) or (shape := shapes(holder).get(key)) is None:
            return None
        if shape.located:
            next(keys, None)
        holder = shape.holds
    return holder


def _field(path: KeyPath, data: Any) -> str:
    """The path as the user wrote it: one value in place of a list has no index."""
    written = []
    for key in path:
        if isinstance(key, str):
            data = data.get(key) if isinstance(data, dict) else None
        elif isinstance(data, list | tuple):
            data = data[key]
        else:
            continue
        written.append(key)
    return dotted(written)
