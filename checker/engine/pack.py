"""A folder of rules, with its formulas and tables."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import tomli

from checker.engine.errors import RuleError
from checker.engine.library import Fact, Formula, Library
from checker.engine.program import Calculation
from checker.engine.rule_files import RuleFile, Rules, blaming, read_text
from checker.engine.tables import Table

ABOUT = "pack.toml"
_LIBRARY_FOLDERS = ("facts", "formulas", "tables")


class Pack:
    """One standard. `common` holds the facts and the formulas of statics that every pack shares."""

    def __init__(self, folder: Path, common: Path) -> None:
        self.folder = folder
        self.common = common
        self.calculations = _Calculations(self)

    @cached_property
    def about(self) -> dict[str, Any]:
        return _read(self.folder / ABOUT)

    @cached_property
    def library(self) -> Library:
        return load_library(self.common, self.folder)

    @cached_property
    def rules(self) -> Rules:
        above = len(self.folder.parent.parts)
        return Rules([RuleFile(path, "/".join(path.parts[above:]), self.library) for path in rule_files(self.folder)])


def rule_files(folder: Path) -> list[Path]:
    """Those in the folder, and in the folder of each chapter."""
    chapters = [path for path in folder.iterdir() if path.is_dir() and path.name not in _LIBRARY_FOLDERS]
    return [path for path in _files(folder, *chapters) if path.name != ABOUT]


def load_library(*folders: Path) -> Library:
    library = Library()
    for folder in folders:
        for path in _files(folder / "facts"):
            with blaming(path):
                data = _read(path)
                _define(library.places, data.get("places", {}).items())
                _define(library.says, data.get("says", {}).items())
                _define(
                    library.units, ((name, unit) for unit, names in data.get("units", {}).items() for name in names)
                )
                _define(library.facts, ((name, Fact.of(name, fact)) for name, fact in data.get("facts", {}).items()))
        for path in _files(folder / "formulas"):
            with blaming(path):
                _define(library.formulas, ((name, Formula.of(name, item)) for name, item in _read(path).items()))
        for path in _files(folder / "tables"):
            with blaming(path):
                _define(library.tables, ((name, Table(name, item)) for name, item in _read(path).items()))
    return library


def fingerprint(*folders: Path) -> str:
    """SHA-256 over the names and contents of the rule files, the same on every system."""
    from hashlib import sha256

    digest = sha256()
    for folder in folders:
        files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.toml")}
        for name in sorted(files):
            digest.update(name.encode() + b"\0" + files[name].read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()


class _Calculations(dict[str, Calculation]):
    """Compiles each formula when an analysis first calls it."""

    def __init__(self, pack: Pack) -> None:
        self.pack = pack

    def __missing__(self, name: str) -> Calculation:
        self[name] = Calculation(self.pack.library.formulas[name], self.pack.library)
        return self[name]


def _files(*folders: Path) -> list[Path]:
    return sorted((path for folder in folders for path in folder.glob("*.toml")), key=lambda path: path.name)


def _read(path: Path) -> dict[str, Any]:
    return tomli.loads(read_text(path))


def _define(names: dict[str, Any], items: Iterable[tuple[str, Any]]) -> None:
    for name, item in items:
        if name in names:
            raise RuleError(f"'{name}' is already defined in another file")
        names[name] = item
