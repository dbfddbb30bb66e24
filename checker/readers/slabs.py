"""A slab with no floor, from its own fields, its mark's and the defaults."""

from typing import Any, NamedTuple

from checker.errors import Fault, Misread, shown
from checker.model.fields import TYPE
from checker.model.one_way import ABSENT_PLACE, SUPPORT
from checker.readers.defaults import Defaults, merged, without
from checker.readers.design_file import DesignFile, Entry
from checker.readers.marks import Marks, named_for
from checker.readers.sources import Source
from checker.readers.stair_marks import for_a_flight
from checker.readers.validate import read_slab, word_or_none

_ON_A_FLOOR = 'only a panel of a floor has this: list the slab in the "panels" of one of the "floors"'


class Marked(NamedTuple):
    """What a slab's `mark` leads to: nothing, a mark, or a fault."""

    name: str | None = None
    source: Source | None = None
    fault: Fault | None = None


_UNMARKED = Marked()


def find_mark(written: dict[str, Any], marks: Marks, defaults: Defaults) -> Marked:
    if (name := defaults.value(written, "mark")) is None:
        return _UNMARKED
    try:
        return Marked(*marks.take(name))
    except Misread as fault:
        return Marked(fault=Fault("mark", str(fault)))


def read_lone_slab(file: DesignFile, index: int, own: Source, marks: Marks, defaults: Defaults) -> Entry:
    if not isinstance(own.values, dict):
        return file.entry(index, {}, (own,), None, [Fault("", f"expected a slab {{...}}, not {shown(own.values)}")])
    mark = find_mark(own.values, marks, defaults)
    if mark.source:
        source = _usable(mark.source, merged(mark.source.values, own.values), defaults)
        data, sources = defaults.apply(source.values, own.values), (own, source, *defaults.sources)
    else:
        data, sources = defaults.apply(own.values), (own, *defaults.sources)
    if mark.fault:
        return file.entry(index, data, sources, None, [mark.fault])
    if "mark" in data:
        data = without(data, ("mark",))
    slab, faults = read_slab(data)
    if faults:
        faults = [Fault(each.field, _ON_A_FLOOR) if each.field in ("x_mm", "y_mm") else each for each in faults]
    entry = file.entry(index, data, sources, slab, faults)
    entry.mark = mark.name
    return entry


def _usable(mark: Source, slab: dict[str, Any], defaults: Defaults) -> Source:
    """A mark serves many slabs, so it may have bars for a support that this one lacks."""
    kind = word_or_none(TYPE, defaults.value(slab, "type"))
    if mark.values.get("type") is None:
        mark = named_for(kind, mark)
    if kind == "stair":
        mark = for_a_flight(mark)
    absent, _ = ABSENT_PLACE.get(word_or_none(SUPPORT, defaults.value(slab, "support")) or "", ("", ""))
    unused = ("spans", "raised_mm", f"bars.{absent}", *["bars.top_mesh"] * (kind == "one_way"))
    return mark._replace(values=without(mark.values, unused))
