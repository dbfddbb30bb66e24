"""What changed between two revisions. A change to a mark, or to the defaults of a floor, is said once."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from checker.errors import key_path
from checker.model.base import Model
from checker.model.lone_marks import LoneMark
from checker.model.rects import XY
from checker.notation.bars import LENGTHS, Bars
from checker.notation.lengths import SpanFraction
from checker.readers.defaults import FROM_THE_PLAN
from checker.readers.design_file import Entry
from checker.readers.sources import Source
from checker.results import SlabResult

# Given once, these hold for every support, so a list of equal values is the same design as one value.
_FOR_EACH_SUPPORT = ("support_width_mm", "end_support")
_POSITION = re.compile(r"\b([xy])_mm$|(?:centre|from|to|at|outline)_mm(?:\[\d+\])?\.([xy])$")


class Change(NamedTuple):
    """A slab that is `added` or `removed`, a field that is `changed`, or a panel `moved`, `re-marked` or `renamed`.

    None is a value that is not stated. A change that is written once for several `slabs` is in their `mark`, or else
    in the defaults, and `slab` is the first of them.
    """

    slab: str
    change: str
    field: str | None = None
    old: Any = None
    new: Any = None
    mark: str | None = None
    old_mark: str | None = None
    """The mark that those slabs had, if it was another."""
    slabs: tuple[str, ...] = ()


def changes_of(slab: str, old: SlabResult | None, new: SlabResult | None, shift: XY) -> Iterator[Change]:
    """`shift` is how far the whole plan was moved on its sheet."""
    if old is None or new is None:
        either = old or new
        placed = either and not isinstance(either.entry.slab, LoneMark)
        yield Change(slab, "added" if old is None else "removed", mark=either.mark if either and placed else None)
        return
    if not (old.entry.slab and new.entry.slab):
        return
    if old.mark != new.mark:
        yield Change(slab, "re-marked", "mark", old.mark, new.mark)
    was, now = dict(_values(old.entry.slab)), dict(_values(new.entry.slab))
    for name in now | was:
        if name == "id" or (new.floor and key_path(name)[0] in FROM_THE_PLAN):
            continue
        if (value := _moved(name, was.get(name), shift)) != now.get(name):
            kind = "moved" if new.floor and name in ("x_mm", "y_mm") else "changed"
            yield _traced(Change(slab, kind, name, value, now.get(name)), old.entry, new.entry)


def said_once(changes: Iterable[Change]) -> list[Change]:
    """Those that slabs share come first: the defaults', and then each mark's."""
    shared: dict[str, tuple[Change, list[str]]] = {}
    own = []
    for change in changes:
        if change.slabs:
            key = repr((change.mark, change.old_mark, change.field, change.old, change.new))
            shared.setdefault(key, (change, []))[1].append(change.slab)
        else:
            own.append(change)
    once = [change._replace(slabs=tuple(slabs)) for change, slabs in shared.values()]
    return sorted(once, key=lambda change: change.mark or "") + own


def _traced(change: Change, old: Entry, new: Entry) -> Change:
    """Finds where the change was written, by the first of the slab's sources that differs there."""
    if isinstance(new.slab, LoneMark) or isinstance(old.slab, LoneMark) or not (new.mark or new.floor):
        return change
    field = str(change.field)
    (own, mark, defaults), (own_now, mark_now, defaults_now) = (_written(entry, field) for entry in (old, new))
    if own != own_now:
        return change
    if mark != mark_now and new.mark:
        first, _, rest = field.partition(".")
        place, dot, detail = rest.partition(".")
        if first == "bars" and (renamed := new.sources[1].renamed):
            field = f"bars.{renamed.get(place, place)}{dot}{detail}"
        was = old.mark if old.mark != new.mark else None
        return change._replace(field=field, mark=new.mark, old_mark=was, slabs=(change.slab,))
    return change._replace(slabs=(change.slab,)) if defaults != defaults_now else change


def _written(entry: Entry, field: str) -> tuple[object, object, object]:
    """What the slab itself, its mark and the defaults say that bears on a field."""
    first, *rest = key_path(field)

    def said(source: Source) -> list[object]:
        value = source.values.get(first)
        if rest and isinstance(value, dict):
            value = value.get(rest[0])
        # The typical details give lengths to bars, and corner bars to a panel.
        typical = first == "bars" and (len(rest) > 1 or rest == ["corner"])
        return [each for each in (value, source.values.get("detailing") if typical else None) if each is not None]

    own, *others = map(said, entry.sources)
    mark = others.pop(0) if entry.mark else []
    return own, mark, [each for each in others if each]


def _moved(name: str, value: Any, shift: XY) -> Any:
    """A position, as it would be on a plan that has been moved on its sheet."""
    if value is None or not any(shift) or not (found := _POSITION.search(name)):
        return value
    step = shift["xy".index(found[1] or found[2])]
    return [_tidy(each + step) for each in value] if isinstance(value, list) else _tidy(value + step)


def _values(value: Any, name: str = "") -> Iterator[tuple[str, Any]]:
    """Every value by its field, as it was read: "3.5 m" and 3500 are the same span."""
    if isinstance(value, Model | dict):
        for key, item in dict(value).items():
            yield from _values(item, f"{name}.{key}" if name else key)
    elif isinstance(value, Bars):
        yield name, value.callout
        if value.continuing != 1:
            yield f"{name}.continuing", _tidy(value.continuing)
        for length in LENGTHS:
            if (stated := value.stated(length)) is not None:
                yield from _values(stated, f"{name}.{length}")
    elif isinstance(value, SpanFraction):
        yield name, f"{value.share:.4g}L"
    elif isinstance(value, tuple) and any(isinstance(item, Model | Bars) for item in value):
        for index, item in enumerate(value):
            yield from _values(item, f"{name}[{index}]")
    elif isinstance(value, tuple):
        items = [_tidy(item) for item in value if item is not None]
        single = len(set(items) if name in _FOR_EACH_SUPPORT else items) == 1
        yield name, items[0] if single else items or None
    else:
        yield name, _tidy(value)


def _tidy(value: Any) -> Any:
    """A change of units leaves an error in the last place, which is no change of design."""
    if not isinstance(value, float):
        return value
    value = float(f"{value:.12g}")
    return int(value) if value.is_integer() else value
