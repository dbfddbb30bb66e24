"""The ways in for a drawing. It becomes an ordinary design, which the ordinary reader then reads."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from shapely.errors import ShapelyError

from checker.errors import Fault, InputFault, KeyPath, Misread, Position, key_path, printable, refusal, shown
from checker.limits import MAX_LIST_ITEMS
from checker.model.backdrop import Query
from checker.readers.design_file import DesignFile
from checker.readers.drawing import account
from checker.readers.drawing.choices import Choices
from checker.readers.drawing.floors import backdrop, floor_content, floor_ids, sentence
from checker.readers.drawing.general_notes import GeneralNotes
from checker.readers.drawing.plan.floor import Floor
from checker.readers.drawing.sheet import Drawing
from checker.readers.drawing.tables.finding import lists_slabs
from checker.readers.drawing.tables.marks import sheet_of
from checker.readers.json.document import Document
from checker.readers.marks import Marks
from checker.readers.schedule.reader import Schedule

Basis = Mapping[str, Any] | None
Written = dict[str, Any]

_FROM_THE_LINES = ("openings", "walls", "notches", "outline_mm", "edges", "spans", "support_width_mm")
_POSITION = ("x_mm", "y_mm")
_MOST_TRIALS = 4
_OUT_OF_MEMORY = "is too large for this computer's memory: close other programs, or copy only the plan and its schedule"
_NOT_JOINED = (
    'has lines that could not be joined into panels: name the layers of its beams under "supports" in a --layers file, '
    'and list those of its hatches under "ignore"'
)


class Design(NamedTuple):
    """`faults` are those of the schedule's cells, by mark."""

    content: Written
    faults: Mapping[KeyPath, Sequence[Fault]]


def read_drawing(file: DesignFile, content: bytes, basis: Basis, marks: Marks | None, layers: Choices | None) -> Design:
    """Fills the file, and returns the design that it was filled from. Raises InputFault."""
    with _refusing(file.name):
        drawing = Drawing(file, content, basis, marks, layers or Choices())
        if (reading := drawing.read_plans()) is None:
            raise Misread(account.without_a_plan(drawing))
    if not drawing.slab_marks.scheduled:
        file.errors.append(file.error(account.without_a_schedule(drawing), Position()))
    ids, sources = floor_ids(reading.floors), drawing.slab_marks.sources
    unread, unit_doubts = list(account.unread(drawing)), drawing.unit_doubts(reading)
    floors = [
        floor_content(floor, id, unit_doubts[floor.view.plan], unread if id == ids[0] else ())
        for floor, id in zip(reading.floors, ids, strict=True)
    ]
    design = Design(
        {"marks": {name: source.values for name, source in sources.items()}, "floors": floors},
        {("marks", name): source.faults for name, source in sources.items() if source.faults},
    )

    def read(into: DesignFile) -> DesignFile:
        return Document(into, design.content, where=drawing.slab_marks.where, faults=design.faults).read(basis, marks)

    trial = read(DesignFile(file.name))
    _doubt_by_notes(floors, trial, GeneralNotes(drawing.general_notes(reading)))
    for _ in range(_MOST_TRIALS):
        if not _set_aside(floors, reading.floors, trial):
            break
        trial = read(DesignFile(file.name))
    file.layers = account.chosen(reading, drawing.choices)
    file.backdrops = {id: backdrop(floor) for floor, id in zip(reading.floors, ids, strict=True)}
    file.notices += map(printable, account.notices(drawing, reading, ids))
    read(file)
    return design


def drawing_marks(file: DesignFile, content: bytes, basis: Basis) -> Marks:
    """Only its slab schedules, for a plan that is on another sheet. Raises InputFault."""
    with _refusing(file.name):
        tables = list(filter(lists_slabs, Drawing(DesignFile(file.name), content, basis, None, Choices()).tables))
    if not tables:
        raise refusal(file.name, "has no slab schedule: a table with each slab's mark, thickness and bars")
    return Schedule(file, map(sheet_of, tables), basis).read_marks()


def holds_a_plan(content: bytes) -> bool:
    """For a folder search. A drawing that cannot be opened may be a plan, so it counts as one."""
    with suppress(InputFault), _refusing(""):
        return Drawing(DesignFile(""), content, None, None, Choices()).has_plan()
    return True


@contextmanager
def _refusing(name: str) -> Iterator[None]:
    try:
        yield
    except Misread as fault:
        raise refusal(name, str(fault)) from None
    except MemoryError:
        raise refusal(name, _OUT_OF_MEMORY) from None
    except ShapelyError as error:
        # GEOS passes on the name that its compiler gives to a lack of memory.
        raise refusal(name, _OUT_OF_MEMORY if re.search("bad.alloc", str(error)) else _NOT_JOINED) from None


def _doubt(panel: Written, doubt: str) -> None:
    panel["unsettled"] = [*panel.get("unsettled", ()), printable(f"{doubt.rstrip('.')}.")][:MAX_LIST_ITEMS]


def _doubt_by_notes(floors: list[Written], trial: DesignFile, notes: GeneralNotes) -> None:
    for floor, read in zip(floors, trial.floors, strict=False):
        for panel, entry in zip(floor["panels"], read.entries, strict=False):
            for doubt in notes.against(entry.data):
                _doubt(panel, doubt)
        if notes.sunk and not any(entry.data.get("sunk_mm") for entry in read.entries):
            problem = (
                f"The note {shown(notes.sunk[0])} says that some slabs are sunk, but no panel was found to be sunk."
            )
            floor.setdefault("unplaced", []).append(problem)


def _touch(one: Written, other: Written) -> bool:
    return all(max(one[key][0], other[key][0]) <= min(one[key][1], other[key][1]) + 50 for key in _POSITION)


def _set_aside(floors: list[Written], drawn: list[Floor], trial: DesignFile) -> bool:
    """The user cannot correct what came from the lines. So what the reader refuses of that is a doubt, not an error."""
    changed = False
    for floor, source, read in zip(floors, drawn, trial.floors, strict=False):
        for panel, entry in list(zip(floor["panels"], read.entries, strict=False)):
            faults = {str(key): error.message for error in entry.errors for key in key_path(error.field or "")[:1]}
            if keys := [key for key in _FROM_THE_LINES if key in faults and key in panel]:
                if "edges" in keys and "on_slab" in panel["edges"].values():
                    for other in (each for each in floor["panels"] if each is not panel and _touch(each, panel)):
                        _doubt(other, f"A panel marked {panel['mark']} may rest on it. That load is not applied")
                for key in keys:
                    value = json.dumps(panel.pop(key))[:300]
                    _doubt(panel, f'What the plan shows for "{key}", {value}, is not allowed for: {faults[key]}')
            elif keys := [key for key in _POSITION if key in faults]:
                centre = sum(panel["x_mm"]) / 2, sum(panel["y_mm"]) / 2
                source.unplaced.append(Query(centre, panel["mark"], f"This panel is not checked: {faults[keys[0]]}"))
                floor.setdefault("unplaced", []).append(sentence(source, source.unplaced[-1]))
                floor["panels"].remove(panel)
            changed |= bool(keys)
    return changed
