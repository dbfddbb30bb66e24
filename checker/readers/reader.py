"""The ways in: a file, parsed data, a basis, or any other JSON file."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from checker.errors import InputError, InputFault, KeyPath, dotted, refusal, shown
from checker.readers.design_file import DesignFile
from checker.readers.explain import unknown_key
from checker.readers.files import (
    SCHEDULE_SUFFIXES,
    STDIN,
    TEXT_SUFFIX,
    decode,
    file_name,
    is_drawing,
    is_workbook,
    read_bytes,
)
from checker.readers.json.document import Document, as_basis
from checker.readers.json.text import REPEATED, JsonText
from checker.readers.marks import Marks
from checker.readers.noted_loads import for_plan
from checker.readers.validate import TOO_DEEP, slab_fields, too_deep

if TYPE_CHECKING:
    from checker.readers.drawing.choices import Choices
    from checker.readers.schedule.reader import Schedule

_OUT_OF_MEMORY = "is too large for this computer's memory: close other programs, or split it into several files"


def read_file(
    path: str | Path,
    basis: Mapping[str, Any] | None = None,
    marks: Marks | None = None,
    layers: "Choices | None" = None,
) -> DesignFile:
    """Read a design file, schedule or drawing; "-" is standard input. Bad input is listed, and never raised."""
    file = DesignFile(file_name(path))
    try:
        file.source = content = read_bytes(path)
        if is_drawing(path, content):
            from checker.readers.drawing.reader import read_drawing

            read_drawing(file, content, basis, for_plan(marks, None, basis), layers)
        elif _is_schedule(path, content):
            _schedule(file, content, basis, for_plan(marks, None, basis)).read()
        else:
            text = JsonText(decode(content, file.name), file.name)
            Document(file, text.value, text).read(basis, for_plan(marks, text.value, basis))
    except InputFault as fault:
        file.give_up(fault.errors)
    except MemoryError:
        file.give_up([InputError(file=file.name, message=_OUT_OF_MEMORY)])
    return file


def read_data(
    parsed: object, name: str = "<design>", basis: Mapping[str, Any] | None = None, marks: Marks | None = None
) -> DesignFile:
    """Read a design that is already parsed. Bad input is listed in the result, never raised."""
    file = DesignFile(name, parsed)
    try:
        Document(file, parsed).read(basis, for_plan(marks, parsed, basis))
    except InputFault as fault:
        file.give_up(fault.errors)
    return file


def read_marks(given: str | Path | Mapping[str, Any], basis: Mapping[str, Any] | None = None) -> Marks:
    """Read the marks of a schedule, a drawing or a design, parsed or not. Raises InputFault if it is unfit."""
    if isinstance(given, Mapping):
        return Document(DesignFile("<marks>", given), dict(given)).read_marks()
    content = read_bytes(given)
    file = DesignFile(file_name(given), content)
    if is_drawing(given, content):
        from checker.readers.drawing.reader import drawing_marks

        return drawing_marks(file, content, basis)
    if _is_schedule(given, content):
        return _schedule(file, content, basis).read_marks()
    text = JsonText(decode(content, file.name), file.name)
    return Document(file, text.value, text).read_marks()


def read_layers(given: str | PathLike[str] | Mapping[str, Any] | None) -> "Choices | None":
    """Read what is settled about a drawing, from a file or from parsed JSON. Raises InputFault."""
    if given is None:
        return None
    from checker.readers.drawing.choices import choices_of

    return (
        choices_of(given, "<layers>") if isinstance(given, Mapping) else choices_of(read_json(Path(given)), str(given))
    )


def read_json(path: str | Path) -> Any:
    """Parse a JSON file in any usual encoding. Raises InputFault."""
    return _strict_json(path).value


def read_basis(path: str | Path) -> Mapping[str, Any]:
    """Read project-wide values, as {"defaults": ..., "project": ...}. Raises InputFault."""
    name, text = file_name(path), _strict_json(path)
    if not isinstance(text.value, dict):
        raise refusal(name, f"a basis is an object {{...}} of slab fields, not {shown(text.value)}")
    if "slabs" in text.value:
        raise refusal(name, 'a basis holds project-wide values and no "slabs": check that this is the right file')
    basis = as_basis(text.value)
    file = DesignFile(name)
    defaults = Document(file, dict(basis), text).read_shared()
    start = ("defaults",) if "defaults" in text.value else ()
    known = slab_fields()
    file.errors += [_error(name, text, (*start, key), unknown_key(key, known)) for key in defaults if key not in known]
    if file.errors:
        raise InputFault(file.errors)
    return basis


def _is_schedule(path: str | Path, content: bytes) -> bool:
    suffix = Path(path).suffix.lower()
    if str(path) != STDIN and suffix != TEXT_SUFFIX:
        return suffix in SCHEDULE_SUFFIXES
    return is_workbook(content) or decode(content, file_name(path)).lstrip()[:1] not in "{["


def _schedule(
    file: DesignFile, content: bytes, basis: Mapping[str, Any] | None, marks: Marks | None = None
) -> "Schedule":
    from checker.readers.schedule.reader import Schedule
    from checker.readers.schedule.sources import read_sheets

    return Schedule(file, read_sheets(content, file.name), basis, marks)


def _strict_json(path: str | Path) -> JsonText:
    name = file_name(path)
    text = JsonText(decode(read_bytes(path), name), name)
    if too_deep(text.value):
        raise refusal(name, TOO_DEEP)
    if text.repeated:
        raise InputFault(_error(name, text, repeated, REPEATED) for repeated in text.repeated)
    return text


def _error(name: str, text: JsonText, path: KeyPath, message: str) -> InputError:
    at = text.find(path)
    return InputError(file=name, line=at.line, column=at.column, field=dotted(path), message=message)
