"""The JSON Schema of a design file.

It is for editors, so it accepts the usual spellings. The reader alone finds fields that contradict each other.
"""

import re
from typing import Any, get_args

from checker.forms.descriptions import describe
from checker.limits import MAX_FLOORS, MAX_MARKS, MAX_PANELS, MAX_SLABS
from checker.model.bars import BarsKind, LongForm
from checker.model.base import Model
from checker.model.either import NumberOrParts, ObjectOrWord
from checker.model.fields import ID, TYPE, Shape, shapes
from checker.model.loading import Loading
from checker.model.panels import Faces, Placed
from checker.model.steps import Carried
from checker.model.values import BarLength, Grade, Kind, Number, NumberOrNone, Text, Whole, Word, YesNo
from checker.readers.defaults import FROM_THE_PLAN
from checker.readers.design_file import Project
from checker.readers.json.document import FORMAT_VERSION
from checker.readers.validate import MODELS

Schema = dict[str, Any]

_NULL: Schema = {"type": "null"}
_QUANTITY: Schema = {"type": "string", "pattern": r"^\s*[-+]?[.,]?\d"}
_USUAL_GRADES = {"concrete": ["M20", "M25", "M30", "M35", "M40"], "steel": ["Fe415", "Fe500", "Fe500D", "Fe550"]}


def design_schema() -> Schema:
    definitions = {name: _object(model) for name, model in MODELS.items()}
    for definition in definitions.values():
        definition["properties"]["type"] = True
        definition["properties"]["mark"] = _name("mark")
    type_field = {"description": describe(Model, "type"), **_word(TYPE)}
    # A slab's type may come from the defaults, so a slab without one need only fit some type.
    any_type = {"anyOf": [_ref(name) for name in MODELS]}
    by_type = [
        {"if": {"properties": {"type": _word(TYPE, name)}, "required": ["type"]}, "then": _ref(name)} for name in MODELS
    ]
    slab = {
        "type": "object",
        "properties": {"type": type_field},
        "allOf": [*by_type, {"if": {"not": {"required": ["type"]}}, "then": any_type}],
        "required": ["id"],
    }
    slabs = _list_of(_ref("slab"), MAX_SLABS)
    header = {
        "$schema": {"type": "string", "description": "Where an editor finds this schema."},
        "format_version": {"const": FORMAT_VERSION, "description": "The version of the design file's format."},
        "project": {"description": "Printed at the head of a report.", **_object(Project)},
    }
    placed = _object(Placed)["properties"]
    fields = _any_fields(definitions, type_field) | {name: placed[name] for name in ("spans", "raised_mm")}
    defaults = {"description": "Values for every slab that uses them. A slab's own value overrides them."} | _ref(
        "fields"
    )
    for definition in definitions.values():
        definition["properties"] |= dict.fromkeys(header, True)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "slabcheck design file",
        "description": "Slabs to check: a file of them, a list of them, or one alone.",
        "type": ["object", "array"],
        "if": {"type": "array"},
        "then": slabs,
        "else": {
            "properties": header,
            "if": {"not": _any_of("slabs", "floors"), **_any_of("id", "type")},
            "then": _ref("slab"),
            "else": {
                "properties": dict.fromkeys(header, True)
                | {"defaults": defaults, "slabs": {"description": "The slabs to check.", **slabs}}
                | {"marks": _marks(), "floors": _floors(fields, placed)},
                **_any_of("slabs", "floors", "marks"),
                "additionalProperties": False,
            },
        },
        "$defs": {"slab": slab, **definitions, "fields": _closed(fields), "bars": _bars()},
    }


def _marks() -> Schema:
    marks = {"type": "object", "additionalProperties": _ref("fields"), "maxProperties": MAX_MARKS}
    return {"description": describe(Model, "marks"), **marks}


def _floors(fields: Schema, placed: Schema) -> Schema:
    own = {name: _ref(f"fields/properties/{name}") for name in fields if name not in FROM_THE_PLAN}
    panel = {**_closed(own | placed), "required": ["id", "x_mm", "y_mm"]}
    floor = {
        "id": _name("Floor.id"),
        "defaults": {"description": describe(Model, "Floor.defaults"), **_ref("fields")},
        "panels": {"description": describe(Model, "panels"), **_list_of(panel, MAX_PANELS), "minItems": 0},
        "unplaced": {"description": describe(Model, "unplaced"), "type": "array", "items": {"type": "string"}},
        **_object(Loading)["properties"],
    }
    floors = _list_of({**_closed(floor), "required": ["id", "panels"]}, MAX_FLOORS)
    return {"description": describe(Model, "floors"), **floors}


def _name(meaning: str) -> Schema:
    return {"description": describe(Model, meaning), "anyOf": [*_forms(ID), _NULL]}


def _list_of(item: Schema, most: int) -> Schema:
    return {"type": "array", "items": item, "minItems": 1, "maxItems": most}


def _any_of(*keys: str) -> Schema:
    return {"anyOf": [{"required": [key]} for key in keys]}


def _share_fields(definitions: dict[str, Schema]) -> dict[str, list[Schema]]:
    """Leave one statement of each field that several types have; and list each field's distinct statements."""
    statements: dict[str, dict[str, Schema]] = {}
    for name, definition in definitions.items():
        for field, schema in definition["properties"].items():
            known = statements.setdefault(field, {})
            definition["properties"][field] = known.get(repr(schema), schema)
            known.setdefault(repr(schema), _ref(f"{name}/properties/{field}"))
    return {field: list(known.values()) for field, known in statements.items()}


def _any_fields(definitions: dict[str, Schema], type_field: Schema) -> Schema:
    """Every field of every type of slab, and every bar place."""
    places = {
        place: _ref(f"{name}/properties/bars/properties/{place}")
        for name, definition in reversed(definitions.items())
        for place in definition["properties"]["bars"]["properties"]
    }
    fields: Schema = {field: {"anyOf": options} for field, options in _share_fields(definitions).items()}
    return fields | {"type": type_field, "bars": {"description": describe(Model, "bars"), **_closed(places)}}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _closed(properties: Schema) -> Schema:
    return {"type": ["object", "null"], "properties": properties, "additionalProperties": False}


def _object(model: type[Model]) -> Schema:
    """Nothing is required here, since any field may come from the defaults."""
    return _closed({name: _field(model, name, shape) for name, shape in shapes(model).items()})


def _field(model: type[Model], name: str, shape: Shape) -> Schema:
    holds, about = shape.holds, model.model_fields[name]
    description = describe(model, name)
    if isinstance(holds, Number | Grade) and holds.range.unit:
        description += f" In {holds.range.unit}."
    schema: Schema = _object(holds) if isinstance(holds, type) else {"anyOf": [*_forms(holds), _NULL]}
    for word in (note.word for note in get_args(about.annotation) if isinstance(note, ObjectOrWord)):
        schema = {"anyOf": [schema, {"const": word}, _spelt([word])]}
    if holds is Carried:
        schema = {"anyOf": [schema, *_forms(ID)]}
    if shape.several:
        schema = {"anyOf": [schema, {"type": "array", "items": schema}]}
    if shape.located:
        schema = {"type": ["object", "null"], "additionalProperties": schema}
    if isinstance(about.default, str | int | float):
        schema["default"] = about.default
    if name in _USUAL_GRADES:
        schema["examples"] = _USUAL_GRADES[name]
    return {"description": description + " Required." * about.is_required(), **schema}


def _forms(kind: Kind) -> list[Schema]:
    match kind:
        case Faces():
            return [
                {"type": "array", "items": {"anyOf": [{"type": "number"}, _QUANTITY]}, "minItems": 2, "maxItems": 2}
            ]
        case Number() | Grade():
            number = {"type": "number", "minimum": kind.range.least, "maximum": kind.range.most}
            text = {"type": "string"} if isinstance(kind, Grade | BarLength) else _QUANTITY
            word = [{"const": "none"}, _spelt(["none"])] * isinstance(kind, NumberOrNone)
            parts = [_object(kind.parts)] if isinstance(kind, NumberOrParts) else []
            return [number, *[{"const": 0}] * kind.range.or_zero, text, *word, *parts]
        case Whole():
            steps = {"minimum": kind.options[0], "maximum": kind.options[-1], "multipleOf": kind.options.step}
            return [{"type": "integer", **steps}, _QUANTITY]
        case Word():
            return list(_word(kind)["anyOf"])
        case YesNo():
            return [{"type": "boolean"}, _spelt(list(kind.words))]
        case Text():
            return [{"type": "string", "minLength": int(kind is ID), "maxLength": kind.longest}, {"type": "number"}]
        case BarsKind(listed=True):
            return [_ref("bars"), {"type": "array", "items": {"anyOf": [_ref("bars"), _NULL]}}]
    return [_ref("bars")]


def _word(kind: Word, only: str | None = None) -> Schema:
    spellings = [spelling for spelling, word in kind.spellings.items() if only in (word, None)]
    return {"anyOf": [{"enum": [only] if only else list(kind.options)}, _spelt(spellings)]}


def _spelt(spellings: list[str]) -> Schema:
    """Any case, spaces and hyphens. A JSON Schema pattern has no flag for case."""
    gap = "[ _:.-]*"
    words = (gap.join(re.sub("[a-z]", lambda c: f"[{c[0]}{c[0].upper()}]", c) for c in word) for word in spellings)
    return {"type": "string", "pattern": f"^ *({'|'.join(words)}) *$"}


def _bars() -> Schema:
    callout = {"type": "string", "examples": ["T10@150", "T10@300 + T8@300", "2T12", "none"]}
    return {"anyOf": [callout, _object(LongForm)]}
