"""A slab's inputs as they were understood. It follows the models, so a new field needs no code here."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from checker.errors import printable, squeezed
from checker.model.base import Model
from checker.model.fields import shapes
from checker.model.slab import Slab, SuspendedSlab
from checker.model.values import Word
from checker.notation.bars import LENGTHS, Bars
from checker.notation.lengths import SpanFraction
from checker.notation.systems import SI, Units, units_of
from checker.readers.defaults import FROM_THE_PLAN
from checker.reports.audit.view import Item
from checker.results import SlabResult

_IN_HEADING = ("id", "type", "code", "amendments")
_ITEMISED = {"loads_kn_m2": "Load", "bars": "Bars", "actions": "Given actions", "claims": "Claims"}
_FACES = {"x_mm": "Clear faces, x", "y_mm": "Clear faces, y"}
_ONE_OF = {"carries": "Flight", "notches": "Notch"}
_ONE_FOR_ALL = ("support_width_mm", "end_support")
_UNIT_SUFFIX = re.compile(r"_(mm|mm2_m|kn|kn_m[23]?|kg_m3|knm_m|mn_m3|mpa|h|days)$")


def inputs(result: SlabResult) -> Iterator[Item]:
    slab, written = result.design or result.entry.slab, result.entry.data
    if slab is None:
        return
    units = units_of(slab.code)
    for name, value in slab:
        if name not in slab.model_fields_set or name in _IN_HEADING or value is None or value == ():
            continue
        if name in _FACES:
            yield Item(_FACES[name], _listed(value, "mm", units, " to "))
        elif name == "landings":
            yield from (Item(f"{end.capitalize()} landing", _parts(each, units)) for end, each in value if each)
        elif name in _ITEMISED:
            yield from _itemised(_ITEMISED[name], value, written.get(name), units)
        elif isinstance(value, tuple) and value and isinstance(value[0], Model):
            label = _ONE_OF.get(name) or _label(name).capitalize().removesuffix("s")
            yield from (Item(f"{label} {number}", _parts(each, units)) for number, each in enumerate(value, 1))
        else:
            yield _item(_label(name).capitalize(), slab, name, written, units)


def defaults(slab: Slab) -> list[str]:
    """The choices that the design leaves to us."""
    unused: tuple[str, ...] = ("end_support", "analysis") if getattr(slab, "support", "") == "cantilever" else ()
    if isinstance(slab, SuspendedSlab) and slab.on_floor:
        unused += FROM_THE_PLAN
    taken = [
        f"{_label(name)} = {_value(slab, name, units_of(slab.code))}"
        for name, value in slab
        if value
        and isinstance(value, str | float | tuple)
        and name not in (*slab.model_fields_set, *_IN_HEADING, *unused)
    ]
    return [f"These are not stated, and the default is used: {'; '.join(taken)}."] if taken else []


def _itemised(label: str, value: Any, written: object, units: Units) -> Iterator[Item]:
    for name, part in value.items() if isinstance(value, dict) else value:
        if isinstance(value, dict):
            yield Item(f"{label}, {name}", _parts(part, units))
        elif name in value.model_fields_set and part is not None:
            yield _item(f"{label}, {_label(name)}", value, name, written, units)


def _item(label: str, model: Model, name: str, written: object, units: Units) -> Item:
    """With the user's own spelling beside it, where that says something else: 25 MPa (M25)."""
    value = _value(model, name, units)
    typed = written.get(name) if isinstance(written, dict) else None
    if units.instead and type(typed) in (int, float) and (in_si := _value(model, name, SI)) != value:
        return Item(label, value, in_si)
    differs = isinstance(typed, str) and not isinstance(getattr(model, name), str | bool)
    differs = differs and squeezed(str(typed)) not in (squeezed(value), *map(squeezed, _without_units(value)))
    differs = differs and not value.startswith(f"{typed},")
    return Item(label, value, printable(str(typed)) if differs else "")


def _without_units(value: str) -> tuple[str, str]:
    """Its first number, and all of it as marks for feet and inches would leave it."""
    return value.partition(" ")[0], re.sub(r" (ft|in)\b", "", value)


def _label(name: str) -> str:
    return _UNIT_SUFFIX.sub("", name).replace("_", " ")


def _value(model: Model, name: str, units: Units) -> str:
    value, kind = getattr(model, name), shapes(type(model))[name].holds
    if isinstance(value, Model):
        return _parts(value, units)
    values = value if isinstance(value, tuple) else (value,)
    if name in _ONE_FOR_ALL and len(set(values)) == 1:
        values = values[:1]
    text = ("; " if any(isinstance(each, Bars) for each in values) else ", ").join(
        _text(each, units) for each in values
    )
    if isinstance(kind, Word):
        return text.replace("_", " ")
    unit = kind.range.unit if hasattr(kind, "range") and values and not isinstance(value, str | SpanFraction) else ""
    return _listed(values, unit, units) if unit else text or "none"


def _listed(values: Sequence[object], unit: str, units: Units, between: str = ", ") -> str:
    if units.instead:
        return between.join(
            units.given(each, unit) if isinstance(each, float) else _text(each, units) for each in values
        )
    return f"{between.join(_text(each, units) for each in values)} {unit}"


def _parts(model: Model, units: Units, between: str = "; ") -> str:
    stated = (name for name, value in model if value or (value is not None and name in model.model_fields_set))
    return between.join(_part(model, name, units) for name in stated)


def _part(model: Model, name: str, units: Units) -> str:
    """One that has parts of its own takes brackets: from (x = 0 mm, y = 500 mm)."""
    if isinstance(value := getattr(model, name), Model):
        return f"{_label(name)} ({_parts(value, units, ', ')})"
    return f"{_label(name)} = {_value(model, name, units)}"


def _text(value: object, units: Units) -> str:
    match value:
        case None:
            return "not stated"
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{value:.8g}"
        case Bars():
            return _bars(value, units)
    return str(value)


def _bars(bars: Bars, units: Units) -> str:
    details = [f"{bars.continuing * 100:.4g}% continuing"] if bars.continuing != 1 else []
    for name in LENGTHS:
        if (length := bars.stated(name)) is not None:
            label = "curtailed at" if name == "curtail_mm" else _label(name)
            details.append(f"{label} {length if isinstance(length, SpanFraction) else units.given(length, 'mm')}")
    return ", ".join([units.say(bars.callout), *details])
