"""The marks of a drawing's slab schedules, as the one schedule reader gives them."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from checker.errors import KeyPath, Misread, Position, squeezed
from checker.model.fields import TYPE
from checker.model.one_way import SUPPORT
from checker.model.values import Number
from checker.readers.design_file import DesignFile
from checker.readers.drawing.cad.entities import XY
from checker.readers.drawing.plan.panel import Scheduled
from checker.readers.drawing.tables.page import Table
from checker.readers.marks import Marks
from checker.readers.noted_loads import for_plan
from checker.readers.schedule.reader import Schedule
from checker.readers.schedule.sheet import Sheet
from checker.readers.sources import Source
from checker.readers.validate import word_or_none

_LENGTH = Number("mm", 0, 5000)
_TITLE_LINES = 2
_STOREY = re.compile(
    r"\b(?:(?:\d{1,3}(?:st|nd|rd|th)|first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|ground|typical)"
    r" floor|basement|podium|mezzanine|terrace|roof|stilt)\b",
    re.I,
)


def storey_in(title: str) -> str:
    """Such as "First floor", or nothing."""
    return found[0].capitalize() if (found := _STOREY.search(title)) else ""


def sheet_of(table: Table) -> Sheet:
    """Named for where it stands, so that a message about one of its cells leads there."""
    x, y = table.corner
    rows = [
        [re.sub(r"^([A-Za-z]{1,3}) ?(-?) ?(?=\d)", r"\1\2", row[0]), *row[1:]] if len(set(row)) > 1 else row
        for row in table.rows
    ]
    return Sheet(
        f"schedule at {x:.0f}, {y:.0f}",
        [*([line] for line in table.above[-_TITLE_LINES:]), *rows, *([line] for line in table.below)],
    )


class _Schedule(NamedTuple):
    storey: str
    corner: XY
    names: dict[str, str]
    """The design's name for each of its marks."""


class SlabMarks:
    """`sources` has the drawing's own marks, by the name that they take in the design.

    Where two schedules give one mark different values, the second's is named as in "S1 (2)".
    """

    def __init__(
        self, file: DesignFile, tables: Iterable[Table], basis: Mapping[str, Any] | None, given: Marks | None
    ) -> None:
        self.sources: dict[str, Source] = {}
        self._given = given.defined if given else {}
        self._given_keys = set(map(squeezed, self._given))
        self._tables: list[_Schedule] = []
        replaced = []
        for table in tables:
            scratch = DesignFile(file.name)
            read = for_plan(Schedule(scratch, [sheet_of(table)], basis).read_marks(), None, basis)
            defined = read.defined if read else {}
            file.columns += scratch.columns
            file.notices += scratch.notices
            if defined and not self._replaces_all(defined):
                file.errors += scratch.errors
            elif scratch.errors:
                file.notices += [f"{error} (this table is not used)." for error in scratch.errors]
            replaced += [name for name in defined if self._is_given(name)]
            own = {name: source for name, source in defined.items() if not self._is_given(name)}
            names = {name: self._define(name, source) for name, source in own.items()}
            self._tables.append(_Schedule(storey_in(" ".join([*table.above, *table.rows[0]])), table.corner, names))
        if replaced:
            file.notices.append(
                f"{file.name}: {', '.join(replaced)} are taken from --marks, and not from the drawing's schedule."
            )

    @property
    def scheduled(self) -> dict[str, Scheduled]:
        """By the name that is written on the plan."""
        return self.read_as({name: key for table in self._tables[::-1] for name, key in table.names.items()})

    def read_as(self, names: Mapping[str, str]) -> dict[str, Scheduled]:
        sources = {name: self.sources[key] for name, key in names.items()} | self._given
        return {name: _scheduled(source.values) for name, source in sources.items()}

    def names_for(self, title: str, at: XY) -> tuple[dict[str, str], set[str]]:
        """The design's name for each mark of one plan, and the marks whose schedule is only a guess."""
        storey = storey_in(title) or None
        ranked = sorted(self._tables, key=lambda table: (table.storey != storey, math.dist(table.corner, at)))
        names = {name: key for table in ranked[::-1] for name, key in table.names.items()}
        disputed = {name for table in ranked for name, key in table.names.items() if names[name] != key}
        titled = [table.names for table in ranked if table.storey == storey]
        return names, {name for name in disputed if {own[name] for own in titled if name in own} != {names[name]}}

    def where(self, path: KeyPath) -> Position:
        source = self.sources.get(str(path[1])) if path[:1] == ("marks",) and path[1:] else None
        return source.position(path[2:])._replace(file=None) if source else Position()

    def _is_given(self, name: str) -> bool:
        return squeezed(name) in self._given_keys

    def _replaces_all(self, names: Iterable[str]) -> bool:
        return all(map(self._is_given, names))

    def _define(self, name: str, source: Source) -> str:
        key, count = name, 1
        while key in self.sources and self.sources[key].values != source.values:
            count += 1
            key = f"{name} ({count})"
        self.sources.setdefault(key, source)
        return key


def _scheduled(values: Mapping[str, Any]) -> Scheduled:
    kind = "stair" if values.get("type") == "stair" else word_or_none(TYPE, values.get("type"))
    cantilever = word_or_none(SUPPORT, values.get("support")) == "cantilever"
    return Scheduled(_length(values.get("thickness_mm")), kind, cantilever, _length(values.get("sunk_mm")))


def _length(value: object) -> float | None:
    with suppress(Misread):
        return _LENGTH.range.read(value)
    return None
