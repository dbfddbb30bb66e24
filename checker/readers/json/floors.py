"""The `floors` of a design file."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, cast

from checker.errors import Fault, KeyPath, Misread, key_path, printable, shown
from checker.limits import MAX_FLOORS, MAX_PANELS, MAX_SLABS, MAX_TEXT_CHARS, MAX_UNPLACED
from checker.model.fields import CODE
from checker.model.loading import Loading
from checker.model.panels import PanelSlab
from checker.model.values import Several, Text
from checker.readers.defaults import Defaults
from checker.readers.explain import unknown_key
from checker.readers.floor_loads import FloorLoads
from checker.readers.floors import FloorEntries
from checker.readers.json.content import Content, not_an_object, too_many
from checker.readers.marks import Marks
from checker.readers.sources import Source
from checker.readers.validate import stated_id, word_or_none
from checker.standards import DEFAULT_CODE, EDITIONS

_KEYS = dict.fromkeys(("id", "defaults", "panels", "unplaced", *Loading.model_fields))
_NEEDED = 'give a list of floors, as in [{"id": "L1", "panels": [...]}]'
_FLOOR_FAULT = Fault("", "not checked, because its floor has an error")


def read_floors(content: Content, floors: object, marks: Marks, defaults: Defaults) -> None:
    file = content.file
    listed = content.listed(floors, ("floors",), _NEEDED, MAX_FLOORS)
    if len(file.entries) + sum(map(_count_panels, listed)) > MAX_SLABS:
        content.report("floors", too_many("slabs", MAX_SLABS))
        return
    for index, written in enumerate(listed):
        if not isinstance(written, dict):
            content.report_at(("floors", index), f"expected a floor {{...}}, not {shown(written)}")
        else:
            file.floors.append(_read_floor(content, index, written, marks, defaults))
    overruled = {name: keys for floor in file.floors for name, keys in floor.overruled().items()}
    for name, keys in overruled.items():
        notice = f"{file.name}: mark {name} gives {', '.join(keys)}. On a floor, the plan is used instead."
        file.notices.append(printable(notice))
    if square := [f"{floor.id}/{name}" for floor in file.floors for name in floor.guessed()]:
        notice = (
            f"{file.name}: a square one-way panel is taken to span along x, unless it gives spans. Check on the plan "
            f"that the main bars run that way in {', '.join(square)}."
        )
        file.notices.append(printable(notice))


def _count_panels(floor: object) -> int:
    return len(panels) if isinstance(floor, dict) and isinstance(panels := floor.get("panels"), list) else 0


def _read_floor(
    content: Content, index: int, written: dict[str, Any], marks: Marks, defaults: Defaults
) -> FloorEntries:
    at: KeyPath = ("floors", index)
    faults = [*_faults(written, [floor.id for floor in content.file.floors]), *content.faults.get(at, ())]
    for name, message in faults:
        content.report_at((*at, *key_path(name)), message)
    unplaced, panels = _unplaced(content, at, written.get("unplaced")), written.get("panels")
    if panels != [] or not unplaced:
        panels = content.listed(panels, (*at, "panels"), "a floor needs a list of panels", MAX_PANELS)
    sources = [content.source(panel, (*at, "panels", number)) for number, panel in enumerate(panels)]
    own = Source(written.get("defaults"), (*at, "defaults"), content.where, "the floor's defaults")
    shared = defaults.for_floor(None if not_an_object(own.values) else own)
    loads = FloorLoads(written, EDITIONS[word_or_none(CODE, shared.values.get("code")) or DEFAULT_CODE].notation)
    floor = FloorEntries(content.file, stated_id(written) or f"#{index + 1}", sources, marks, shared, loads)
    strays = list(
        loads.strays(floor.plan, [cast("PanelSlab | None", each.slab) for each in floor.entries], floor.names)
    )
    remarks = [*unplaced, *filter(None, [loads.on_supports(floor.dealt)])]
    if unplaced or None in floor.plan.rects:
        # They may be on a part of the plan that was not read, which already keeps the run from passing.
        remarks += [f"{name} {message}" for name, message in strays]
        strays = []
    for name, message in (*loads.faults, *strays):
        faults.append(Fault(name, message))
        content.report_at((*at, *key_path(name)), message)
    for entry in floor.entries:
        content.add(entry, _FLOOR_FAULT if faults else None)
    floor.close()
    floor.unplaced = unplaced
    content.file.notices += [printable(f"{content.file.name}, floor {floor.id}: {each}") for each in remarks]
    return floor


def _unplaced(content: Content, at: KeyPath, written: object) -> list[str]:
    try:
        listed = [] if written is None else Several(MAX_UNPLACED).listed(written)
        return [Text(MAX_TEXT_CHARS, may_be_empty=False).read(each) for each in cast("Iterable[object]", listed)]
    except Misread as fault:
        content.report_at((*at, "unplaced"), str(fault))
        return []


def _faults(floor: Mapping[str, Any], earlier_ids: list[str]) -> Iterator[Fault]:
    yield from (Fault(str(key), unknown_key(key, _KEYS)) for key in floor if key not in _KEYS)
    if floor.get("defaults") is not None and (message := not_an_object(floor["defaults"])):
        yield Fault("defaults", message)
    if (id := stated_id(floor)) is None:
        yield Fault("id", 'give each floor a short name in quotes, such as "L1"')
    elif id in earlier_ids:
        yield Fault("id", f'"{id}" is also the id of an earlier floor: put all the panels of a floor in one list')
