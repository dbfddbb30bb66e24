"""Project-wide values, merged into each slab."""

from collections.abc import Collection, Mapping
from functools import reduce
from typing import Any, NamedTuple

from checker.model.edges import CONDITION, CORNERS, EDGE_COUNT
from checker.model.fields import TYPE
from checker.model.one_way import ABSENT_PLACE, CANTILEVER_FIELDS, SUPPORT
from checker.model.steps import STEP_FIELDS
from checker.readers.sources import Source
from checker.readers.validate import foreign_fields, word_or_none

_EDGE_COUNTS = ("continuous_long_edges", "continuous_short_edges")
FROM_THE_PLAN = ("clear_span_mm", "effective_span_mm", "length_mm", "supported_edges", *_EDGE_COUNTS)
"""The fields of a slab that a panel's place on its floor takes over."""

_FIRST_KIND = {"analysis": "one_way", "overhang_mm": "flat", "openings": "flat", "point_loads": "ground"}
"""In a file's defaults or a basis, each of these reaches only the kind that had it in format 1."""
_LOAD_NOT_APPLIED = "The point_loads of the defaults are not applied. Give them on the slab, its mark or its floor"

# A key that the slab states also displaces the defaults that say the same thing in another way.
_RIVALS: dict[str, tuple[str, ...]] = {
    "clear_span_mm": ("effective_span_mm",),
    "effective_span_mm": ("clear_span_mm",),
    "dia": ("x", "y"),
    "x": ("dia",),
    "y": ("dia",),
    "size": ("dia_mm", "spacing_mm", "count"),
    "dia_mm": ("size",),
    "spacing_mm": ("count",),
    "count": ("spacing_mm",),
    "edges": _EDGE_COUNTS,
    **dict.fromkeys(_EDGE_COUNTS, ("edges",)),
} | {
    place: (f"{place}_x", f"{place}_y")
    for strip in ("column", "middle")
    for place in (f"{strip}_top", f"{strip}_bottom", f"{strip}_top_end")
}


def merged(under: Mapping[str, Any], over: Mapping[str, Any]) -> dict[str, Any]:
    """Key by key, `over` winning. A null is a key left out."""
    result = dict(under)
    for key, value in over.items():
        if value is None:
            continue
        if isinstance(value, dict) and isinstance(below := under.get(key), dict):
            value = merged(below, value)
        elif key == "unsettled" and under.get(key) is not None:
            # A remark on a slab must not hide those on its mark.
            value = [*_listed(under[key]), *_listed(value)]
        result[key] = value
        for rival in _RIVALS.get(key, ()):
            if rival in under and over.get(rival) is None:
                result.pop(rival, None)
    return result


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, list | tuple) else [value]


def without(values: Mapping[str, Any], unused: Collection[str]) -> dict[str, Any]:
    """`unused` names fields, and bar places as "bars.place"."""
    usable = {key: value for key, value in values.items() if key not in unused}
    if isinstance(bars := usable.get("bars"), dict):
        usable["bars"] = {place: value for place, value in bars.items() if f"bars.{place}" not in unused}
    return usable


class _Situation(NamedTuple):
    """All that decides which defaults a slab has a use for."""

    kind: str | None
    support: str | None
    ribbed: bool
    held_down: bool
    sunk: bool
    stepped: bool


class Defaults:
    """Gives each slab the defaults that it has a use for. A key that no slab knows is kept, to be refused.

    `sources` are where they are written, the one that wins first. `on_floor` is for the panels of a floor.
    """

    def __init__(self, values: Mapping[str, Any], sources: tuple[Source, ...] = (), *, on_floor: bool = False) -> None:
        self.values, self.on_floor = values, on_floor
        self.sources = sources or (Source(values, title="the defaults"),)
        self._floor_has_own = False
        # No load of a ground slab has a position, so these can only be meant for slabs that they do not reach.
        loads = _listed(values.get("point_loads"))
        self._has_placed_loads = any(isinstance(each, dict) and "at_mm" in each for each in loads)
        self._usable: dict[_Situation, dict[str, Any]] = {}

    def for_floor(self, own: Source | None) -> "Defaults":
        """With a floor's own defaults over these."""
        if own is None:
            return Defaults(self.values, self.sources, on_floor=True)
        defaults = Defaults(merged(self.values, own.values), (own, *self.sources), on_floor=True)
        defaults._floor_has_own = True
        return defaults

    def apply(self, *layers: dict[str, Any]) -> dict[str, Any]:
        """The layers, such as a mark and then a slab, over the defaults. The last one wins."""
        slab = reduce(merged, layers)
        if not self.values:
            return slab
        kind = word_or_none(TYPE, self.value(slab, "type"))
        situation = _Situation(
            kind,
            word_or_none(SUPPORT, self.value(slab, "support")) if kind == "one_way" else None,
            self.value(slab, "ribs") is not None,
            kind == "two_way" and "corners" in self.values and self._has_continuous_edge(slab),
            self.value(slab, "sunk_mm") is not None,
            kind == "stair" or any(slab.get(name) is not None for name in STEP_FIELDS),
        )
        if situation not in self._usable:
            self._usable[situation] = without(self.values, self._unused(*situation))
        whole = reduce(merged, layers, self._usable[situation])
        if self._has_placed_loads and "point_loads" not in whole:
            return merged(whole, {"unsettled": [_LOAD_NOT_APPLIED]})
        return whole

    def value(self, slab: Mapping[str, Any], key: str) -> Any:
        value = slab.get(key)
        return self.values.get(key) if value is None else value

    def _has_continuous_edge(self, slab: dict[str, Any]) -> bool:
        stated = merged({key: self.values.get(key) for key in ("edges", *_EDGE_COUNTS)}, slab)
        if isinstance(edges := stated.get("edges"), dict):
            return any(word_or_none(CONDITION, condition) == "continuous" for condition in edges.values())
        try:
            return any(EDGE_COUNT.read(stated.get(key)) for key in _EDGE_COUNTS)
        except ValueError:
            return False

    def _unused(
        self, kind: str | None, support: str | None, ribbed: bool, held_down: bool, sunk: bool, stepped: bool
    ) -> set[str]:
        unused = set(foreign_fields(kind)) if kind else set()
        of_floor = self.sources[0].values if self._floor_has_own else {}
        unused.update(
            key for key, first in _FIRST_KIND.items() if kind not in (first, None) and of_floor.get(key) is None
        )
        if not self.on_floor and kind == "one_way":
            unused.add("bars.top_mesh")
        if self.on_floor:
            unused = (unused - {"edges"}) | set(FROM_THE_PLAN)
        elif support in ABSENT_PLACE:
            unused.add(f"bars.{ABSENT_PLACE[support][0]}")
        if not self.on_floor:
            unused.add("raised_mm")
        if not self.on_floor or kind != "one_way" or support == "cantilever":
            unused.add("spans")
        if support != "cantilever":
            unused.update(CANTILEVER_FIELDS)
        if not ribbed and kind not in ("one_way", "stair"):
            unused.update(("bars.distribution", "solid_zone_mm"))
        if held_down and word_or_none(CORNERS, self.values["corners"]) == "free":
            unused.add("corners")
        if not sunk:
            unused.add("fill_kn_m3")
        if kind and not stepped:
            unused.update(STEP_FIELDS)
        if kind == "stair":
            from checker.model.stair import NOT_ON_A_STAIR

            unused.update(NOT_ON_A_STAIR)
        return unused
