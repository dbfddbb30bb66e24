"""What a file is, judged by what it holds. Where there is doubt it counts as a design, so that it gets checked."""

import re
from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any

from checker.errors import InputFault, squeezed
from checker.readers.files import (
    DRAWING_SUFFIXES,
    MARKUP_START,
    TABLE_SUFFIXES,
    TEXT_SUFFIX,
    WORKBOOK_SUFFIXES,
    decode,
    is_workbook,
    read_bytes,
)
from checker.readers.json.text import JsonText
from checker.readers.validate import MODELS, slab_fields

if TYPE_CHECKING:
    from checker.readers.schedule.sheet import Sheet


class Kind(StrEnum):
    DESIGN = "design file"
    SCHEDULE = "schedule"
    DRAWING = "drawing"
    OTHER_DRAWING = "drawing with no slab plan"
    LAYERS = "layers file"
    WAIVERS = "waivers file"
    BASIS = "basis file"
    REPORT = "report"
    SCHEMA = "schema"
    OTHER = "not a design"
    UNREADABLE = "unreadable"


INPUTS = (Kind.DESIGN, Kind.SCHEDULE, Kind.DRAWING, Kind.OTHER_DRAWING, Kind.LAYERS, Kind.WAIVERS, Kind.BASIS)
TO_CHECK = (Kind.DESIGN, Kind.SCHEDULE, Kind.DRAWING, Kind.UNREADABLE)

_LARGE_JSON = 20_000_000
_HEAD_BYTES = 200_000
_REPORT_SHEET = re.compile(r"(Comments|Findings|Slabs|Panels|Marks|Greatest spans|Quantities|Inputs)( \d+)?")
_OUR_JSON = re.compile(rb'\W*"report_version"')
_DESIGN_START = re.compile(r'\s*(?:\[|\{\s*"(?:format_version|project|defaults|marks|slabs|floors)")')
_SLAB_TYPES = {squeezed(name) for name in MODELS}
_SLAB_FIELDS = {squeezed(name) for name in slab_fields()} - {"id", "type", "notes"}
_FILE_KEYS = {"schema", "formatversion", "project", "defaults"}
_LAYERS_KEYS = {"supports", "marks", "openings", "walls", "ignore", "units", "window", "wallweight"}
_DESIGN_WORDS = re.compile(r"slabs?\W*:|_mm\b|_kn_m2|format_version|approved_by", re.IGNORECASE)


def recognise(path: Path, *, look_into_drawings: bool = False) -> Kind:
    """A drawing takes seconds to open, so it is only told from one with no slab plan on request."""
    try:
        with path.open("rb") as file:
            if _OUR_JSON.match(start := file.read(100)) or start.startswith(MARKUP_START):
                return Kind.REPORT
        if path.suffix.lower() in DRAWING_SUFFIXES:
            return _drawing(read_bytes(path)) if look_into_drawings else Kind.DRAWING
        content = read_bytes(path)
        if path.suffix.lower() in WORKBOOK_SUFFIXES:
            return _sheets(content, path.name) if is_workbook(content) else Kind.UNREADABLE
    except (OSError, InputFault):
        return Kind.UNREADABLE
    try:
        text = decode(content, path.name)
    except InputFault:
        # Whatever its code page, a table's headings show whether it is of slabs.
        text = content.decode("ascii", "replace")
        if path.suffix.lower() == ".json" or "\0" in text:
            return Kind.OTHER if path.suffix.lower() == TEXT_SUFFIX else Kind.UNREADABLE
        content = text.encode()
    if path.suffix.lower() == TEXT_SUFFIX and not text.lstrip().startswith(("{", "[")):
        return Kind.SCHEDULE if _has_rows_of_slabs(content, path.name) else Kind.OTHER
    if path.suffix.lower() in TABLE_SUFFIXES and not text.lstrip().startswith(("{", "<")):
        return _table(content, text, path.name)
    if len(text) > _LARGE_JSON and _DESIGN_START.match(text) and _DESIGN_WORDS.search(text, 0, _HEAD_BYTES):
        return Kind.DESIGN  # Parsing it a second time would double the memory that a run takes.
    try:
        return _document(JsonText(text, path.name).value)
    except (InputFault, MemoryError):
        return _broken_json(text) if path.suffix.lower() == ".json" else Kind.OTHER


def _drawing(content: bytes) -> Kind:
    from checker.readers.drawing.reader import holds_a_plan

    return Kind.DRAWING if holds_a_plan(content) else Kind.OTHER_DRAWING


def _broken_json(text: str) -> Kind:
    if _DESIGN_WORDS.search(text):
        return Kind.DESIGN
    # Many tools' settings are JSON with comments.
    return Kind.OTHER if re.search(r"^\s*/[/*]", text[:_HEAD_BYTES], re.MULTILINE) else Kind.UNREADABLE


def _document(value: Any) -> Kind:
    top = {squeezed(key): item for key, item in value.items()} if isinstance(value, dict) else {}
    if "reportversion" in top:
        return Kind.REPORT
    if "slabs" in top or any(map(_has_panels, _objects(top.get("floors"), depth=1))):
        return Kind.DESIGN
    if top.keys() >= {"runs", "version"} or top.keys() >= {"changes", "fixed", "remaining"}:
        return Kind.REPORT
    if "json-schema.org" in str(top.get("schema")) and not _has_slab_fields(top):
        return Kind.SCHEMA
    if top.keys() <= _LAYERS_KEYS and not top.keys() <= {"marks", "walls", "openings"}:
        return Kind.LAYERS
    listed = top.get("waivers", value)
    if isinstance(listed, list) and listed and all(map(_is_waiver, listed)):
        return Kind.WAIVERS
    if "slab" in top or ("formatversion" in top and "project" in top and "defaults" not in top):
        return Kind.DESIGN
    if not any(map(_has_slab_fields, _objects(value, depth=3))):
        return Kind.OTHER
    shared = top.keys() <= _FILE_KEYS | _SLAB_FIELDS | {"type", "notes"}
    return Kind.BASIS if top and shared and not any("span" in key or "grid" in key for key in top) else Kind.DESIGN


def _has_panels(floor: dict[str, Any]) -> bool:
    return "panels" in map(squeezed, floor)


def _is_waiver(item: Any) -> bool:
    return isinstance(item, dict) and bool(item.keys() & {"clause", "approved_by"}) and not _has_slab_fields(item)


def _objects(value: Any, depth: int) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict):
        yield value
    if depth and isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _objects(item, depth - 1)


def _has_slab_fields(members: dict[str, Any]) -> bool:
    """One field is enough if no other program would use its name."""
    fields = {squeezed(key) for key in members} & _SLAB_FIELDS
    telling = any(name.endswith(("mm", "knm2", "concrete", "steel")) for name in fields)
    return telling or len(fields) > 2 or squeezed(str(members.get("type"))[:20]) in _SLAB_TYPES


def _table(content: bytes, text: str, name: str) -> Kind:
    from checker.readers.schedule.layout import looks_like_schedule

    try:
        return _sheets(content, name) if text.strip() else Kind.UNREADABLE
    except InputFault:
        cells = (cell.strip('" ') for cell in re.split(r"[,;\t|\n]", text))
        return Kind.SCHEDULE if looks_like_schedule(cells) else Kind.OTHER


def _has_rows_of_slabs(content: bytes, name: str) -> bool:
    """Most text files are prose, so one must plainly be a schedule."""
    from checker.readers.schedule.layout import lay_out
    from checker.readers.schedule.sources import read_sheets

    try:
        return any(table.rows for sheet in read_sheets(content, name) for table in lay_out(sheet).tables)
    except InputFault:
        return False


def _sheets(content: bytes, name: str) -> Kind:
    from checker.readers.schedule.layout import lay_out
    from checker.readers.schedule.sources import read_sheets

    sheets = read_sheets(content, name)
    # These two outlast the consultant's replies and a save in another program.
    ours = {"Comments", "Findings"} <= {sheet.name for sheet in sheets} and any(map(_is_ours, sheets))
    if any(
        lay_out(sheet).may_list_slabs for sheet in sheets if not (ours and _REPORT_SHEET.fullmatch(sheet.name or ""))
    ):
        return Kind.SCHEDULE
    return Kind.REPORT if ours else Kind.OTHER


def _is_ours(sheet: "Sheet") -> bool:
    return sheet.name == "Findings" and any("Utilisation" in row for row in sheet.rows[:10])
