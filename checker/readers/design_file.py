"""A file of slabs as it was read: the slabs, their faults, and where each value stands."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.errors import Fault, InputError, InputFault, KeyPath, Position, key_path, printable, shown
from checker.limits import MAX_ERRORS
from checker.model.base import Model
from checker.model.fields import FreeText
from checker.model.slab import Slab
from checker.readers.sources import Source, locate, with_origin
from checker.readers.validate import stated_id, too_deep

if TYPE_CHECKING:
    from checker.layout.floor import Floor
    from checker.model.backdrop import Backdrop
    from checker.readers.floors import FloorEntries
    from checker.readers.marks import Marks

_LISTED = 20


class Project(Model):
    name: FreeText | None = None
    number: FreeText | None = None
    client: FreeText | None = None
    consultant: FreeText | None = None
    location: FreeText | None = None
    drawing: FreeText | None = None
    revision: FreeText | None = None
    date: FreeText | None = None
    designed_by: FreeText | None = None
    checked_by: FreeText | None = None
    notes: FreeText | None = None


@cache
def no_project() -> Project:
    return Project.model_construct()


@dataclass(slots=True)
class Entry:
    """One slab of a file: `slab` if it can be read, else `errors`. `data` is as written, with the defaults merged."""

    id: str
    index: int
    slab: Slab | None
    data: dict[str, Any]
    errors: list[InputError]
    sources: tuple[Source, ...] = ()
    """Where its fields are written: its own first, then its mark's and the defaults."""
    mark: str | None = None
    floor: "Floor | None" = None
    """Of a panel, whose `index` is its number on that floor."""
    others: "Sequence[Entry]" = field(default=(), repr=False, compare=False)
    """All the entries of that floor, by number."""

    @property
    def path(self) -> KeyPath:
        """Where it stands in the file's parsed content."""
        return self.sources[0].path


@dataclass(frozen=True, slots=True)
class ColumnReading:
    """How a schedule's column was read. `field` is None if it was not used.

    A row or a sheet that was passed over is listed too, with no `column`.
    """

    sheet: str | None
    column: str
    heading: str
    field: str | None
    note: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "sheet", self.sheet and printable(self.sheet))
        object.__setattr__(self, "heading", printable(self.heading))


class Parsed(NamedTuple):
    """All that a file's slabs were read from, whatever the kind of file."""

    content: dict[str, Any]
    faults: Mapping[KeyPath, Sequence[Fault]]
    basis: Mapping[str, Any] | None
    marks: "Marks"
    marks_alone: bool


@dataclass(eq=False)
class DesignFile:
    """`errors` are those of the file as a whole; each entry has its own."""

    name: str
    source: object = field(default=b"", repr=False)
    project: Project = field(default_factory=no_project)
    errors: list[InputError] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    columns: list[ColumnReading] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    """What was left unread, and might have mattered."""
    floors: "list[FloorEntries]" = field(default_factory=list)
    backdrops: "dict[str, Backdrop]" = field(default_factory=dict, repr=False)
    """Of a drawing, by floor: its own lines, and what on them is in no panel."""
    layers: dict[str, Any] | None = None
    """What a drawing was read with, as a --layers file gives it."""
    parsed: Parsed | None = field(default=None, repr=False)
    """So that a changed copy can be read in the same way."""
    _ids: dict[str, Entry] = field(default_factory=dict, repr=False)
    _error_count: int = field(default=0, repr=False)

    def __post_init__(self) -> None:
        self.name = printable(self.name)

    @cached_property
    def sha256(self) -> str:
        """Of the file's bytes, or of parsed data written as compact JSON."""
        from hashlib import sha256

        if isinstance(self.source, bytes):
            return sha256(self.source).hexdigest()
        try:
            text = json.dumps(self.source, separators=(",", ":"), default=shown, skipkeys=True)
        except (ValueError, RecursionError):
            text = ""
        return sha256(text.encode("ascii")).hexdigest()

    def locate(self, entry: Entry, field: str = "") -> Position:
        """Where a field such as "bars.bottom[1]" stands: in the slab, its mark or the defaults; or else its parent."""
        return locate(entry.sources, entry.data, key_path(field)) if entry.sources else Position()

    def entry(
        self, index: int, data: dict[str, Any], sources: tuple[Source, ...], slab: Slab | None, faults: Iterable[Fault]
    ) -> Entry:
        """A slab as it was read. Any fault, its own or one of a source, leaves it unreadable.

        Raises InputFault once the file has too many errors.
        """
        entry = Entry(slab.id if slab else stated_id(data) or f"#{index + 1}", index, slab, data, [], sources)
        spoilt: list[tuple[Source, Fault]] = []
        for source in sources:
            if source.faults:
                spoilt += ((source, fault) for fault in source.faults)
        if spoilt or slab is None:
            fields = {fault.field for _, fault in spoilt if fault.field}
            self.refuse(entry, [with_origin(fault, sources) for fault in faults if fault.field not in fields])
            for source, (name, message) in spoilt:
                origin = f" (from {source.title})" if source.title else ""
                entry.errors.append(self.error(message + origin, source.position(key_path(name)), entry.id, name))
            entry.data = {} if too_deep(data) else data
            self._error_count += len(entry.errors)
            if self._error_count > MAX_ERRORS:
                problem = f"has more than {MAX_ERRORS:,} errors, so none of it is checked: correct these first"
                first = next((each for each in self.entries if each.errors), entry)
                raise InputFault([self.error(problem, Position()), *first.errors[:_LISTED]])
        return entry

    def give_up(self, errors: Iterable[InputError]) -> None:
        """Nothing is checked of a file that was only partly read."""
        self.entries, self.floors, self._ids = [], [], {}
        self.errors += errors

    def add(self, entry: Entry) -> None:
        self.entries.append(entry)
        if (first := self._ids.setdefault(entry.id, entry)) is not entry:
            line = self.locate(first, "id").line
            other = f"the slab on line {line}" if line else "an earlier slab"
            self.refuse(entry, [Fault("id", f'"{entry.id}" is also the id of {other}: give each slab its own')])

    def refuse(self, entry: Entry, faults: Iterable[Fault]) -> None:
        """Mark a slab as unreadable."""
        entry.slab = None
        entry.errors += [self.error(message, self.locate(entry, name), entry.id, name) for name, message in faults]

    def error(self, message: str, at: Position, slab: str | None = None, field: str = "") -> InputError:
        """An error in this file, or in the one that it takes its marks from."""
        place = at._replace(file=at.file or self.name)._asdict()
        return InputError(**place, slab=slab, field=field or None, message=message)
