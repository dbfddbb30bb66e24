"""The outer shape of a design file: its version, project, defaults, marks, slabs and floors."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic_core import ValidationError

from checker.errors import Fault, KeyPath, Position, dotted, nearest, shown
from checker.limits import MAX_SLABS
from checker.readers.defaults import Defaults, merged
from checker.readers.design_file import DesignFile, Parsed, Project
from checker.readers.explain import explain, unknown_key
from checker.readers.json.content import Content, not_an_object, too_many
from checker.readers.json.marks import read_marks
from checker.readers.json.text import REPEATED, JsonText
from checker.readers.marks import Marks, defined_twice
from checker.readers.passed_over import loads_passed_over
from checker.readers.slabs import read_lone_slab
from checker.readers.sources import Source, Where
from checker.readers.stair_marks import unused_steps

FORMAT_VERSION = 1
TOO_MANY_SLABS = too_many("slabs", MAX_SLABS)

_SHARED_KEYS = dict.fromkeys(("$schema", "format_version", "project", "defaults", "slabs"))
_FILE_KEYS = _SHARED_KEYS | dict.fromkeys(("marks", "floors"))


class Document(Content):
    """Reads parsed JSON into a DesignFile. `text` is the JSON that it came from, if any.

    What came from a schedule has `where` instead, and the `faults` of its cells.
    """

    def __init__(
        self,
        file: DesignFile,
        parsed: object,
        text: JsonText | None = None,
        *,
        where: Where | None = None,
        faults: Mapping[KeyPath, Sequence[Fault]] | None = None,
    ) -> None:
        super().__init__(file, where or (text.find if text else None), faults or {})
        self.text = text
        self.top: dict[str, Any] = parsed if isinstance(parsed, dict) else {"slabs": parsed}
        self.slabs_at: KeyPath = ("slabs",) if isinstance(parsed, dict) else ()
        self.one_slab = self.top.keys().isdisjoint(("slabs", "floors")) and ("id" in self.top or "type" in self.top)
        if self.one_slab:
            slab = {key: value for key, value in self.top.items() if key not in _FILE_KEYS}
            self.top = {key: value for key, value in self.top.items() if key in _FILE_KEYS} | {"slabs": [slab]}

    def read(
        self, basis: Mapping[str, Any] | None = None, marks: Marks | None = None, *, marks_alone: bool = False
    ) -> DesignFile:
        """With `marks_alone`, the marks are checked for themselves even though there are slabs."""
        if not self._version_is_known():
            return self.file
        values = self.read_shared(basis, _FILE_KEYS)
        written = Source(self.top.get("defaults") or {}, ("defaults",), self.where, "the defaults")
        in_file = (written,) if isinstance(written.values, dict) else ()
        defaults = Defaults(values, (*in_file, Source(values, title="the defaults")))
        self._note_repeats()
        own_marks = read_marks(self, self.top.get("marks"), marks, self.where)
        self.file.parsed = Parsed(self.top, self.faults, basis, own_marks, marks_alone)
        only_marks = bool(self.top.get("marks")) and not self.top.get("slabs") and self.top.get("floors") is None
        if only_marks or marks_alone:
            from checker.readers.lone_marks import lone_marks

            for entry in lone_marks(self.file, own_marks, defaults):
                self.add(entry)
        for index, slab in enumerate(() if only_marks else self._slabs()):
            own = self.source(slab, () if self.one_slab else (*self.slabs_at, index))
            self.add(read_lone_slab(self.file, index, own, own_marks, defaults))
        if self.top.get("floors") is not None:
            from checker.readers.json.floors import read_floors

            read_floors(self, self.top["floors"], own_marks, defaults)
        if any(entry.slab and entry.slab.type == "flat" for entry in self.file.entries):
            from checker.readers.grids import share_grids

            share_grids(self.file.entries)
        self.file.notices += [*own_marks.unused(), *unused_steps(self.file, defaults)]
        self.file.notices += loads_passed_over(self.file, defaults)
        if any("carries" in entry.data for entry in self.file.entries):
            from checker.readers.stair_links import link_flights

            link_flights(self.file)
        return self.file

    def read_marks(self) -> Marks:
        """Only the marks, for the slabs and panels of other files."""

        def where(path: KeyPath) -> Position:
            return (self.where(path) if self.where else Position())._replace(file=self.file.name)

        if not self._version_is_known():
            return Marks(self.file)
        if self.top.get("marks") in (None, {}):
            self.report("marks", 'missing: a file of marks needs "marks": {"S1": {...}}')
        for key in ("defaults", "slabs", "floors"):
            if self.top.get(key):
                self.file.notices.append(f'{self.file.name}: only its marks are used, and its "{key}" are not.')
        self._refuse_unknown_keys(_FILE_KEYS)
        self._note_repeats()
        return read_marks(self, self.top.get("marks"), None, where)

    def read_shared(
        self, basis: Mapping[str, Any] | None = None, keys: Mapping[str, None] = _SHARED_KEYS
    ) -> dict[str, Any]:
        """Read the project, and return the defaults; the file's own win over the basis."""
        self._refuse_unknown_keys(keys)
        basis = as_basis(basis or {})
        if project := self._section("project", basis):
            try:
                self.file.project = Project.model_validate(project)
            except ValidationError as error:
                for name, message in explain(error, Project, project, {}):
                    self.report(f"project.{name}", message)
                known = {key: value for key, value in project.items() if key in Project.model_fields}
                self.file.project = _readable_project(known)
        return self._section("defaults", basis)

    def _refuse_unknown_keys(self, keys: Mapping[str, None]) -> None:
        for key in self.top:
            if key not in keys:
                self.report(str(key), unknown_key(key, keys))
                # It may be the defaults misspelt, or a load that was meant for every slab.
                self.defaults_in_doubt |= nearest(str(key), tuple(keys)) in ("defaults", None)

    def _section(self, key: str, basis: Mapping[str, Any]) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for layer in (basis.get(key), self.top.get(key)):
            if layer is None:
                continue
            if message := not_an_object(layer):
                self.report(key, message)
                self.defaults_in_doubt |= key == "defaults"
            else:
                values = merged(values, layer)
        return values

    def _version_is_known(self) -> bool:
        version = self.top.get("format_version")
        if version is None or (version in (FORMAT_VERSION, str(FORMAT_VERSION)) and version is not True):
            return True
        advice = "upgrade slabcheck" if isinstance(version, int) and version > FORMAT_VERSION else "correct it"
        self.report(
            "format_version", f"is {shown(version)}, and this slabcheck reads format {FORMAT_VERSION}: {advice}"
        )
        return False

    def _slabs(self) -> Sequence[object]:
        slabs = self.top.get("slabs")
        if self.top.get("floors") is not None and slabs in (None, []):
            return []
        return self.listed(slabs, ("slabs",), 'a design file needs a list of slabs, "slabs": [{...}]', MAX_SLABS)

    def _note_repeats(self) -> None:
        """A key that is given twice spoils the slab, mark, floor or panel that it is in."""
        for path, values_agree in self.text.repeated.items() if self.text else ():
            if path[0] == "marks" and len(path) == 2:
                if not values_agree:
                    self.report_at(path, defined_twice().message)
                    self.faults[path].append(defined_twice())
            elif (holder := self._holder(path)) is not None:
                self.faults[holder].append(Fault(dotted(path[len(holder) :]), REPEATED))
            else:
                self.report_at(path, REPEATED)
                self.defaults_in_doubt |= path[0] in ("defaults", "marks")

    def _holder(self, path: KeyPath) -> KeyPath | None:
        match path:
            case (key, *_) if self.one_slab and key not in _FILE_KEYS:
                return ()
            case (int(), _, *_):
                return path[:1]
            case ("floors", int(), "panels", int(), _, *_):
                return path[:4]
            case ("slabs" | "floors", int(), _, *_) | ("marks", _, _, *_):
                return path[:2]
        return None


def as_basis(stated: Mapping[str, Any]) -> Mapping[str, Any]:
    """A basis in the form {"defaults": ..., "project": ...}, whether or not it was given bare."""
    if "defaults" in stated:
        return stated
    bare = {key: value for key, value in stated.items() if key not in _SHARED_KEYS}
    return {key: value for key, value in stated.items() if key in _SHARED_KEYS} | {"defaults": bare or None}


def _readable_project(stated: dict[str, Any]) -> Project:
    try:
        return Project.model_validate(stated)
    except ValidationError as error:
        unreadable = {detail["loc"][0] for detail in error.errors()}
        return Project.model_validate({key: value for key, value in stated.items() if key not in unreadable})
