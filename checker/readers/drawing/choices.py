"""What a --layers file may settle about a drawing. Whatever it leaves out is detected."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic_core import ValidationError

from checker.errors import InputError, InputFault, Misread, mend, shown, squeezed
from checker.model.loading import Wall
from checker.model.values import Number
from checker.readers.drawing.cad.entities import Box
from checker.readers.explain import explain

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
LAYER_KEYS = ("supports", "marks", "openings", "walls", "ignore")

_SPELLINGS = {
    **{
        f"{prefix}met{ending}": unit
        for prefix, unit in (("milli", "mm"), ("centi", "cm"), ("", "m"))
        for ending in ("re", "res", "er", "ers")
    },
    "inch": "in",
    "inches": "in",
    "foot": "ft",
    "feet": "ft",
}
_WALL_FIELDS = ("height_mm", "material", "unit_weight_kn_m3", "plaster_mm", "dead_kn_m")
_STEP = Number("mm", 5, 1500)
_MEANT_FIELDS = ("loads_kn_m2", "sunk_mm", "raised_mm", "fill_kn_m3")
_ANY_WALL = {"from_mm": {"x": 0, "y": 0}, "to_mm": {"x": 1000, "y": 0}, "thickness_mm": 100}


@dataclass(frozen=True)
class Choices:
    """None is left to be detected, while an empty list says that there is no such layer."""

    name: str = "<layers>"
    supports: tuple[str, ...] | None = None
    marks: tuple[str, ...] | None = None
    openings: tuple[str, ...] | None = None
    walls: tuple[str, ...] | None = None
    ignore: tuple[str, ...] | None = None
    units: float | None = None
    """The millimetres in one unit of the drawing."""
    window: Box | None = None
    wall_weight: Mapping[str, Any] | None = None
    meanings: Mapping[str, Mapping[str, Any]] | None = None
    """The fields of the panels that a legend or a note speaks of, by its words."""


def choices_of(values: object, name: str) -> Choices:
    """Raises InputFault."""
    if not isinstance(values, Mapping):
        message = f'a layers file is an object such as {{"supports": ["BEAM"], "units": "mm"}}, not {shown(values)}'
        raise InputFault([InputError(file=name, message=message)])
    readers = dict.fromkeys(LAYER_KEYS, _names) | {"units": _units, "window": _window}
    readers |= {"wall_weight": _wall_weight, "meanings": _meanings}
    read: dict[str, Any] = {}
    errors = []
    for key, value in values.items():
        try:
            if key not in readers:
                raise Misread(f"a layers file has no such field: {mend(str(key), readers)}")
            read[key] = None if value is None else readers[key](value)
        except Misread as fault:
            errors.append(InputError(file=name, field=".".join(map(str, (key, *fault.path))), message=str(fault)))
    if errors:
        raise InputFault(errors)
    return Choices(name, **read)


def unit_name(scale: float) -> str | float:
    return next((name for name, size in UNITS.items() if size == scale), scale)


def _names(value: object) -> Any:
    names = [value] if isinstance(value, str) else value
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise Misread(f'expected a list of layer names, as in ["BEAM", "COLUMN"], not {shown(value)}')
    return tuple(names)


def _units(value: object) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool) and 0.001 <= value <= 100_000:
        return float(value)
    if isinstance(value, str) and (unit := _SPELLINGS.get(squeezed(value), squeezed(value))) in UNITS:
        return UNITS[unit]
    raise Misread(f"expected {', '.join(UNITS)}, or the millimetres in one unit of the drawing, not {shown(value)}")


def _window(value: object) -> Any:
    if isinstance(value, list | tuple) and len(value) == 2 and all(isinstance(each, list | tuple) for each in value):
        value = [*value[0], *value[1]]
    if isinstance(value, list | tuple) and len(value) == 4 and all(map(_is_coordinate, value)):
        (x0, x1), (y0, y1) = sorted(value[::2]), sorted(value[1::2])
        if x0 < x1 and y0 < y1:
            return x0, y0, x1, y1
    raise Misread("expected two opposite corners in the drawing's own coordinates, as in [x1, y1, x2, y2]")


def _is_coordinate(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e15


def _meanings(value: object) -> Any:
    if not isinstance(value, Mapping) or not all(isinstance(fields, Mapping) for fields in value.values()):
        example = '{"PLANTER": {"loads_kn_m2": {"finishes": 6}}, "TILED": {}}'
        raise Misread(f"expected the drawing's words, each with its panel's fields, as in {example}")
    read = {str(words): dict(fields) for words, fields in value.items()}
    for words, fields in read.items():
        for field in fields:
            try:
                if field not in _MEANT_FIELDS:
                    raise Misread(f"a meaning has no such field: {mend(str(field), _MEANT_FIELDS)}")
                if field in ("sunk_mm", "raised_mm"):
                    fields[field] = _STEP.range.read(fields[field])
            except Misread as fault:
                raise Misread(str(fault), words, str(field)) from None
    return read


def _wall_weight(value: object) -> Any:
    if not isinstance(value, Mapping) or not value:
        raise Misread(f'expected an object such as {{"height_mm": 2850, "material": "brick"}}, not {shown(value)}')
    if unknown := [str(key) for key in value if key not in _WALL_FIELDS]:
        raise Misread(f"a wall's weight has no such field: {mend(unknown[0], _WALL_FIELDS)}", unknown[0])
    wall = {**_ANY_WALL, **value}
    try:
        faults = list(Wall.model_validate(wall).faults())
    except ValidationError as error:
        faults = list(explain(error, Wall, wall, {}))
    if faults:
        raise Misread(faults[0].message, faults[0].field)
    return dict(value)
