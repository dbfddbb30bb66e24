"""One slab, from parsed JSON to its model."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from pydantic_core import ValidationError

from checker.errors import Fault, InputError, InputFault, Misread, key_path, nearest, shown, squeezed
from checker.kinds import KINDS, NOT_COVERED, load
from checker.limits import MAX_NESTING
from checker.model.base import Model
from checker.model.fields import CODE, ID, TYPE, shapes
from checker.model.one_way import SUPPORT
from checker.model.slab import Slab, SuspendedSlab
from checker.model.values import Word
from checker.readers.explain import explain
from checker.readers.stand_ins import GUESSED, SPANS, guesses
from checker.standards import DEFAULT_CODE, EDITIONS, STANDARD_OF


class _Models(Mapping[str, type[Slab]]):
    """The model of each kind of slab, which is imported when it is first asked for."""

    def __getitem__(self, kind: str) -> type[Slab]:
        model: type[Slab] = load(KINDS[kind].model)
        return model

    def __iter__(self) -> Iterator[str]:
        return iter(KINDS)

    def __len__(self) -> int:
        return len(KINDS)


MODELS = _Models()
TOO_DEEP = f"is nested more than {MAX_NESTING} levels deep, which no design needs"

STAND_INS = {
    "thickness_mm": 400,
    "cover_mm": 5,
    "concrete": 30,
    "steel": 420,
    "loads_kn_m2.finishes": 1,
    "loads_kn_m2.imposed": 2,
}
"""For fields that a slab must have, so that the rest of it can be read without them."""
# No fault between two fields arises from leaving one of these out.
_INERT = (
    "loads_kn_m2",
    "bars",
    "exposure",
    "occupancy",
    "fire_rating_h",
    "aggregate_mm",
    "notes",
    "line_loads",
    "actions",
    "claims",
    "tip_thickness_mm",
    "fill_kn_m3",
    "amendments",
    "shear_at",
    "deflection",
    "crack_width",
)
_LOADS = ("line_loads", "point_loads", "loads_kn_m2", "openings", "walls", "patch_loads", "sunk_mm", "fill_kn_m3")
_STAIR_SPAN = "a stair's span comes from going_mm, its landings and its supports: give those instead"
_NOT_A_STAIR = 'only a flight that spans along its length has this: give "type": "stair"'
_STAIR_ADVICE = {
    "stair": {
        "support": 'a stair is a simple span. Cantilevered steps are "type": "one_way", with riser_mm and tread_mm',
        "clear_span_mm": _STAIR_SPAN,
        "effective_span_mm": _STAIR_SPAN,
        "carries": "a stair is not checked under another flight. Do not remove it: check the stair separately",
    },
    "one_way": dict.fromkeys(("going_mm", "landings"), _NOT_A_STAIR),
    "two_way": {"carries": 'only a one-way landing is checked under flights: give "type": "one_way"'},
}


def validate_slab(data: dict[str, Any]) -> Slab:
    """The model of one slab, whose defaults are already merged. Raises InputFault."""
    slab, faults = read_slab(data)
    if slab is None:
        raise InputFault(InputError(slab=stated_id(data), field=field, message=message) for field, message in faults)
    return slab


def read_slab(
    data: dict[str, Any], models: Mapping[str, type[Slab]] = MODELS, *, guessed: bool = False
) -> tuple[Slab | None, list[Fault]]:
    """The slab, or else all that is wrong with it. `models` has the one to read each kind with."""
    kind = word_or_none(TYPE, data.get("type"))
    if kind is None:
        return None, [_type_fault(data), *_faults_of_any_type(data)]
    code = word_or_none(CODE, data.get("code")) or DEFAULT_CODE
    standard = STANDARD_OF[code]
    if kind not in standard.analyses and not KINDS[kind].guidance:
        return None, [Fault("type", f"a {kind} slab is not covered under {standard.name}")]
    if kind != data["type"]:
        data = {**data, "type": kind}
    model = models[kind]
    try:
        slab = model.model_validate(data, context=EDITIONS[code].notation)
    except ValidationError as error:
        if too_deep(data):
            return None, [Fault("", TOO_DEEP)]
        if _has_null(data):
            return read_slab(without_nulls(data), models)
        faults = list(explain(error, model, data, _fields_of_other_types(kind)))
        return None, faults + ([] if guessed else _later_faults(data, faults, models))
    if faults := list(slab.reconcile()):
        if models is MODELS and (of_spans := [fault for fault in faults if fault.field in SPANS]) and not guessed:
            faults += [fault for fault in _later_faults(data, of_spans, models, mismatch=True) if fault not in faults]
        return None, faults
    if slab.__dict__.get("openings"):
        from checker.model.plated_panel import as_checked

        slab = as_checked(slab)
    return slab, faults


@cache
def slab_fields() -> dict[str, None]:
    """Those of any kind of slab."""
    return dict.fromkeys(name for model in MODELS.values() for name in model.model_fields)


def _faults_of_any_type(data: dict[str, Any]) -> list[Fault]:
    """So that correcting the type does not only uncover more errors."""
    found = [read_slab({**data, "type": kind})[1] for kind in MODELS if not KINDS[kind].guidance]
    shared = [fault for fault in found[0] if fault.field.partition(".")[0] in SuspendedSlab.model_fields]
    return [fault for fault in shared if all(fault in others for others in found)]


def _later_faults(
    data: dict[str, Any], faults: list[Fault], models: Mapping[str, type[Slab]], *, mismatch: bool = False
) -> list[Fault]:
    """Those between fields, which show only once each field can be read. The fields at fault are set aside.

    `mismatch` says that the spans were read and do not fit, so that the support may be what is wrong.
    """
    paths = {key_path(fault.field)[:2] for fault in faults}
    fields = {str(path[0]) for path in paths if path}
    if mismatch and data["type"] == "one_way" and sum(data.get(name) is not None for name in SPANS) == 1:
        fields.add("support")
    if not all(paths) or not fields & slab_fields().keys() <= {*_INERT, *STAND_INS, *GUESSED}:
        return []
    rest = {key: value for key, value in data.items() if key not in fields}
    if "bars" in fields and isinstance(data["bars"], dict) and ("bars",) not in paths:
        rest["bars"] = {place: bars for place, bars in data["bars"].items() if ("bars", place) not in paths}
    rest |= {name: value for name, value in STAND_INS.items() if name in fields}
    if "loads_kn_m2" in fields & models[data["type"]].model_fields.keys():
        rest["loads_kn_m2"] = {"imposed": 0, "finishes": 0}
    known = fields & models[data["type"]].model_fields.keys()
    trials = [rest | guess for guess in guesses(data, known, word_or_none(SUPPORT, data.get("support")))]
    if not trials or data in trials:
        return []
    said = " ".join(fault.message for fault in faults)
    later, *others = (read_slab(each, models, guessed=not known.isdisjoint(SPANS))[1] for each in trials)
    return [
        fault
        for fault in later
        if all(fault in each for each in others)
        and str(next(iter(key_path(fault.field)), "")) not in fields - {"bars"}
        and f'"{fault.field}"?' not in said
        and not ("thickness_mm" in fields and "thickness" in fault.message)
    ]


def word_or_none(kind: Word, value: object) -> str | None:
    if value is None or (isinstance(value, str) and value in kind.options):
        return value
    try:
        return kind.read(value)
    except Misread:
        return None


def stated_id(data: object) -> str | None:
    try:
        return ID.read(data.get("id")) if isinstance(data, dict) else None
    except Misread:
        return None


def too_deep(value: object, levels: int = MAX_NESTING) -> bool:
    if not isinstance(value, dict | list | tuple):
        return False
    items = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(too_deep(item, levels - 1) for item in items)


def without_nulls(value: Any) -> Any:
    """A null is a key left out."""
    if isinstance(value, dict):
        return {key: without_nulls(item) for key, item in value.items() if item is not None}
    return [without_nulls(item) for item in value] if isinstance(value, list) else value


def _has_null(value: object) -> bool:
    if isinstance(value, dict):
        return any(item is None or _has_null(item) for item in value.values())
    return isinstance(value, list) and any(map(_has_null, value))


def _type_fault(data: dict[str, Any]) -> Fault:
    choice = f"one of {', '.join(MODELS)}"
    if (stated := data.get("type")) is None:
        if misspelt := nearest("type", tuple(str(key) for key in data if key != "type")):
            return Fault(misspelt, f'unknown key: did you mean "type", {choice}?')
        return Fault("type", f"missing: give {choice}")
    if isinstance(stated, str) and (name := _not_covered(stated)):
        return Fault(
            "type", f"a {name} stair is not covered, as it does not act as a one-way slab: check it separately"
        )
    hint = 'A cantilever or continuous slab is one_way with a "support"; a ribbed or waffle slab has "ribs"'
    meant = nearest(stated, TYPE.options) if isinstance(stated, str) else None
    mend = f'did you mean "{meant}"?' if meant else f"use {choice}. {hint}"
    return Fault("type", f"{shown(stated)} is not a type of slab: {mend}")


def _not_covered(stated: str) -> str | None:
    return next((name for name, words in NOT_COVERED.items() if any(word in squeezed(stated) for word in words)), None)


def field_names(model: type[Model]) -> Iterator[str]:
    """A slab's fields, and its bar places as "bars.place"."""
    yield from model.model_fields
    yield from (f"bars.{place}" for place in bar_places(model))


def bar_places(model: type[Model]) -> list[str]:
    bars = shapes(model)["bars"].holds
    return list(bars.model_fields) if isinstance(bars, type) else []


@cache
def foreign_fields(kind: str) -> frozenset[str]:
    """The fields and bar places that only other types of slab have."""
    return frozenset(name for model in MODELS.values() for name in field_names(model)) - set(field_names(MODELS[kind]))


@cache
def _fields_of_other_types(kind: str) -> dict[str, str]:
    places = ", ".join(place for place in bar_places(MODELS[kind]) if not place.endswith(("_x", "_y")))
    return {
        name: f"a {kind} slab has no such place: use {places}"
        if name.startswith("bars.")
        else f"this is not checked yet on a {kind} slab. Do not remove it: check the type, or check the slab separately"
        if name in _LOADS
        else f"a {kind} slab does not use this field: remove it, or check the type"
        for name in foreign_fields(kind)
    } | {name: advice for name, advice in _STAIR_ADVICE.get(kind, {}).items() if name in foreign_fields(kind)}
