"""What one heading means."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from checker.errors import NARROW, KeyPath, dotted, key_path, squeezed
from checker.limits import MAX_LIST_ITEMS, MAX_NOTATION_CHARS
from checker.model.bars import BarsKind, LongForm
from checker.model.base import Model
from checker.model.fields import Shape, shapes
from checker.notation.units import UNITS, unit_key
from checker.readers.schedule import vocabulary as words
from checker.readers.schedule.bar_headings import bar_heading, in_words, split_reach
from checker.readers.schedule.loads import is_load_unit, names_a_load
from checker.readers.schedule.sheet import NOT_USED
from checker.readers.validate import MODELS

_SYNONYM = {other: word for word, others in words.SYNONYMS.items() for other in others.split()}
_FILLERS = frozenset(words.FILLERS.split())
_UNITS = frozenset(unit for table in UNITS.values() for unit in table)
# Symbols that follow a heading's name, as in "Thickness, D" and "Live load q".
_SYMBOLS = frozenset("dhtlqw")
DESIGNERS_FIGURE = "the designer's own figure: to compare it, use a heading such as claims.span 1.moment_knm_m"


class Meaning(NamedTuple):
    """`target` is a dotted field or one of BY_KIND, `detail` a key of the bars' long form, `unit` as typed.

    With no target, `unneeded` says why a heading that is understood is not used. Over bars, a heading may give their
    `reach`, or name the `part` of a layer that they are: straight, bent or curtailed.
    The part "alternate" bends every second bar up.
    """

    target: str | None = None
    detail: str | None = None
    unit: str | None = None
    unneeded: str | None = None
    part: str | None = None
    reach: str | None = None
    by_axis: bool = False
    loose: bool = False
    """Read word by word, and so to be trusted only if the cells hold bars."""


# Headings that mean something else with the word "slab", or without it.
_BARE = dict.fromkeys(("slab", "panel"), Meaning("id")) | dict.fromkeys(("no", "nos"), Meaning(unneeded="a number"))


@lru_cache(maxsize=4096)
def understand(heading: str) -> Meaning:
    if not heading or len(heading) > MAX_NOTATION_CHARS:
        return Meaning()
    if NOT_USED.search(heading):
        return Meaning(unneeded="the heading says so")
    name, unit = split_unit(heading)
    if depth := {"D": "overall depth", "d": "effective depth"}.get(name.strip()):
        name = depth
    if path := _field_path(heading) or _fields().get(squeezed(name + (unit or ""))):
        return Meaning(dotted(path))
    if path := _field_path(name) or _fields().get(squeezed(name)):
        return Meaning(dotted(path), unit=unit)
    name, reach = split_reach(in_words(name))
    said = words_of(name)
    found = _everyday().get(said) or _everyday().get(said - _SYMBOLS if len(said) > 1 else said)
    found = None if reach else _BARE.get(squeezed(name), found)
    if found is None and (bars := bar_heading(name, said, reach)):
        found = Meaning(bars.target, bars.detail, part=bars.part, reach=bars.reach, by_axis=bars.by_axis, loose=True)
    if found is None and not names_a_load(name) and not re.match(r"(?i)claims\.|actions\.|shear_", name):
        if not said.isdisjoint(words.RESULT_WORDS.split()):
            found = Meaning(unneeded=DESIGNERS_FIGURE)
        elif not said.isdisjoint(words.QUANTITY_WORDS.split()) and not is_load_unit(unit):
            found = Meaning(unneeded="a quantity")
    return (found or Meaning())._replace(unit=unit)


def split_unit(heading: str) -> tuple[str, str | None]:
    """A heading's name and its unit. Where a group and its column both give one, the column's counts."""
    unit = None

    def take(found: re.Match[str]) -> str:
        nonlocal unit
        inside = re.sub(r"(?i)^in (?=\S)| ?c/c$", "", found[1].strip())
        if unit_key(inside) not in _UNITS or not _may_be_unit(inside, heading):
            return found[0]
        unit = inside
        return " "

    name = re.sub(r"[(\[]([^()\[\]]*)[)\]]", take, heading.translate(NARROW)).strip()
    return re.sub(r"(?:^|[ ,_])((?:\S+ per )?[^ ,_]+|\S+/sq\.? m\.?)$", take, name), unit


def _may_be_unit(text: str, heading: str) -> bool:
    """One letter is a symbol in "Thickness (t)", and a unit in "Wheel load (t)"."""
    subject = {"t": "load", "h": "fire", "d": "age"}.get(text.casefold(), "")
    return subject in heading.casefold()


def words_of(name: str) -> frozenset[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name).casefold()
    # "L.L." is one word, and so is "f'c".
    joined = re.sub(r"\b([dfil])\.([fl])\b", r"\1\2", spaced).replace("c/c", " ").replace("'", "")
    return frozenset(_SYNONYM.get(word, word) for word in re.findall(r"[^\W_]+", joined)) - _FILLERS


def looks_like_load(heading: str) -> bool:
    name, unit = split_unit(in_words(heading[:MAX_NOTATION_CHARS]))
    return is_load_unit(unit) or names_a_load(name)


def known_headings() -> list[str]:
    """Spellings to compare a misspelt heading with."""
    phrases = [
        phrase for table in (words.HEADINGS, words.LOADS) for listed in table.values() for phrase in _split(listed)
    ]
    return [*phrases, "live load", "floor finish", "main bars", "distribution bars", *map(dotted, _fields().values())]


def shape_at(path: KeyPath, kind: str | None = None) -> Shape | None:
    """What the field at a path holds, in this type of slab or else in any."""
    for model in [MODELS[kind]] if kind else MODELS.values():
        shape: Shape | None = Shape(model)
        for key in path:
            shape = shape and _inside(shape, key)
        if shape:
            return shape
    return None


def _inside(shape: Shape, key: str | int) -> Shape | None:
    holds = shape.holds
    if isinstance(key, int):
        listed = shape.several or (isinstance(holds, BarsKind) and holds.listed)
        return Shape(BarsKind() if isinstance(holds, BarsKind) else holds) if listed and key < MAX_LIST_ITEMS else None
    if shape.located:
        return Shape(holds)
    if isinstance(holds, BarsKind):
        return shapes(LongForm).get(key)
    return shapes(holds).get(key) if isinstance(holds, type) else None


def _field_path(heading: str) -> KeyPath | None:
    """The field, if the heading is exactly its name."""
    path = key_path(heading.strip().lower())
    shape = shape_at(path) if path and dotted(path) == heading.strip().lower() else None
    if shape and (not isinstance(shape.holds, type) or str(path[-1]).endswith("_mm")):
        return path
    return None


@cache
def _fields() -> dict[str, KeyPath]:
    return {squeezed(dotted(path)): path for model in MODELS.values() for path in _paths(model)}


def _paths(model: type[Model]) -> Iterator[KeyPath]:
    for name, shape in shapes(model).items():
        if not isinstance(shape.holds, type):
            yield (name,)
        if isinstance(shape.holds, type) and not shape.located:
            yield from ((name, *path) for path in _paths(shape.holds))


def _split(phrases: str) -> list[str]:
    return [phrase.strip() for phrase in phrases.split(";")]


@cache
def _everyday() -> dict[frozenset[str], Meaning]:
    table: dict[frozenset[str], Meaning] = {}

    def add(phrases: str, meaning: Meaning, *extras: str) -> None:
        for phrase in _split(phrases):
            for extra in ("", *extras):
                table.setdefault(words_of(f"{phrase} {extra}"), meaning)

    for target, phrases in words.HEADINGS.items():
        add(phrases, Meaning(target))
    for target, phrases in words.LOADS.items():
        add(phrases, Meaning(target), "load")
    for target, phrases in words.PLACES.items():
        add(phrases, Meaning(target), "bars", "steel", "bars steel")
        for word, detail in words.DETAILS.items():
            for extra in (word, f"{word} bars", f"{word} steel", f"{word} bars steel"):
                add("; ".join(f"{phrase} {extra}" for phrase in _split(phrases)), Meaning(target, detail))
    for reason, phrases in words.NOT_NEEDED.items():
        add(phrases, Meaning(unneeded=reason))
    return table
