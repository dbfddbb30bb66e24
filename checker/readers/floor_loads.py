"""The walls, loads and openings that a floor lists, dealt to the panels that they are on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Annotated, Any, NamedTuple, cast

from pydantic_core import ValidationError

from checker.errors import Fault, key_path
from checker.layout.plan import WIDEST_GAP, Plan
from checker.limits import MAX_FLOOR_ITEMS, MAX_FLOOR_PARTS
from checker.model.edges import SIDES
from checker.model.footprints import OUTLINE_TOLERANCE, Footprint
from checker.model.loading import ConcentratedLoad, Item, Loading, Opening, PatchLoad, Wall, item_at
from checker.model.outlines import beyond, corners
from checker.model.panels import PanelSlab
from checker.model.parts import patch_on, rects_left, wall_on
from checker.model.placing import NOTCH_SUPPORT_MM, listed, own_faults
from checker.model.rects import TOUCHING, Rect
from checker.model.shaped import UNSTATED_SUPPORT_MM, notch_hollow
from checker.model.values import Several
from checker.readers.explain import explain
from checker.readers.resting import open_gaps, stands_in
from checker.readers.validate import too_deep, without_nulls
from checker.standards import Notation

_EVERYWHERE = Rect((-1e11, 1e11), (-1e11, 1e11))
_TOO_MANY_PARTS = Fault(
    "",
    f"its walls, loads and openings reach more than {MAX_FLOOR_PARTS:,} panels in all: check their positions. Give a "
    "load that covers whole panels under loads_kn_m2",
)


class FloorLoading(Loading):
    walls: Annotated[tuple[Wall, ...], Several(MAX_FLOOR_ITEMS)] = ()
    point_loads: Annotated[tuple[ConcentratedLoad, ...], Several(MAX_FLOOR_ITEMS)] = ()
    patch_loads: Annotated[tuple[PatchLoad, ...], Several(MAX_FLOOR_ITEMS)] = ()
    openings: Annotated[tuple[Opening, ...], Several(MAX_FLOOR_ITEMS)] = ()


class Dealt(NamedTuple):
    """The part of one of the floor's items that is on a panel, written as the panel would write it."""

    key: str
    number: int
    written: dict[str, Any]


class FloorLoads:
    def __init__(self, floor: Mapping[str, Any], notation: Notation) -> None:
        given = {key: floor[key] for key in Loading.model_fields if floor.get(key) is not None}
        self._written = {} if too_deep(given) else without_nulls(given)
        self._items, self.faults = [], [Fault("", "is nested too deeply")] if given and not self._written else []
        try:
            if self._written:
                self._items = listed(FloorLoading.model_validate(self._written, context=notation))
        except ValidationError as error:
            self.faults += explain(error, FloorLoading, self._written, {})
        self.faults += own_faults(self._items)
        if self.faults:
            self._items = []

    def deal(self, plan: Plan, carriers: Mapping[int, Sequence[int]]) -> dict[int, list[Dealt]]:
        """A wall on the joint between a panel and one of its `carriers` goes to the carrier alone."""
        counts = accumulate(len(plan.around(_reach(item))) for _, _, item in self._items)
        if any(count > MAX_FLOOR_PARTS for count in counts):
            self._items = []
            self.faults.append(_TOO_MANY_PARTS)
        dealt: dict[int, list[Dealt]] = defaultdict(list)
        for key, index, item in self._items:
            written = self._written[key][index] if isinstance(self._written[key], list) else self._written[key]
            name = ", ".join(filter(None, (f"the floor's {item_at(key, index)}", item.name)))
            for panel in plan.around(_reach(item)):
                under = (plan.footprint(each) for each in carriers.get(panel, ()))
                taken = [rect for each in under if not each.outline for rect in rects_left(each.rect, each.notches)]
                parts = _parts(item, plan.footprint(panel), taken)
                dealt[panel] += [Dealt(key, index, written | {"name": name} | part) for part in parts]
        return dict(dealt)

    def strays(self, plan: Plan, slabs: Sequence[PanelSlab | None], names: Sequence[str]) -> Iterator[Fault]:
        """The items that are not wholly on the panels and their supports."""
        for key, index, item in self._items:
            near = plan.around(_reach(item).grown(WIDEST_GAP))
            on = [panel for panel in near if _parts(item, plan.footprint(panel))]
            held = [rect for panel in near for rect in _held_ground(plan, panel, slabs[panel])]
            if isinstance(item, Opening) and len(on) > 1:
                message = f"crosses the support between {names[on[0]]} and {names[on[1]]}: give one opening in each"
                yield Fault(f"{key}[{index}]", message)
            elif _is_outside(item, held) or (isinstance(item, Opening) and not on):
                yield Fault(
                    f"{key}[{index}]", "lies, wholly or in part, where the floor has no slab: check its position"
                )
        for panel, carrier, gap in open_gaps(plan, slabs):
            message = (
                f"stands in the gap between {names[panel]} and {names[carrier]}, where one rests on the other and "
                f"there is no support. Extend {names[carrier]} to meet {names[panel]}, so that it carries this load"
            )
            yield from (Fault(f"{key}[{index}]", message) for key, index, item in self._items if stands_in(item, gap))
            own = listed(cast("PanelSlab", slabs[panel]))
            for key, index, _ in (each for each in own if stands_in(each[2], gap)):
                yield Fault(f"panels[{panel}].{key}[{index}]", message)

    def on_supports(self, dealt: Mapping[int, Sequence[Dealt]]) -> str | None:
        """What the report says about the loads that are left out."""
        if not any(key != "openings" for key, _, _ in self._items):
            return None
        used = {each[:2] for items in dealt.values() for each in items}
        unused = [item_at(key, index) for key, index, _ in self._items if (key, index) not in used]
        named = ", ".join(unused[:10]) + f" and {len(unused) - 10} more" * (len(unused) > 10)
        return "What stands on a support is left out of the slabs' loads." + f" That is all of {named}." * bool(unused)


def with_dealt(data: dict[str, Any], dealt: Sequence[Dealt]) -> dict[str, Any]:
    """A panel's fields, with the floor's items after its own."""
    for key in dict.fromkeys(each.key for each in dealt):
        own = [] if data.get(key) is None else data[key] if isinstance(data[key], list | tuple) else [data[key]]
        data = data | {key: [*own, *(each.written for each in dealt if each.key == key)]}
    return data


def traced(fault: Fault, data: Mapping[str, Any], dealt: Sequence[Dealt]) -> Fault:
    """A panel's fault, saying which of the floor's items it is in."""
    key, index, *_ = (*key_path(fault.field), None, None)
    items = [each for each in dealt if each.key == key]
    if not items or not isinstance(index, int) or (place := index - len(data[str(key)]) + len(items)) < 0:
        return fault
    return Fault(fault.field, f"{fault.message} (from {key}[{items[place].number}] of the floor)")


def _reach(item: Item) -> Rect:
    return (item.contact if isinstance(item, ConcentratedLoad) else item.rect).grown(2 * TOUCHING)


def _parts(item: Item, footprint: Footprint, taken: Sequence[Rect] = ()) -> list[dict[str, Any]]:
    """For each part of it on a panel, the fields that differ from the whole item's."""
    rect, notches, outline = footprint
    points = [item.from_mm.xy, item.to_mm.xy] if isinstance(item, Wall) else corners(_reach(item))
    if outline and beyond(outline, points) > OUTLINE_TOLERANCE:
        return []
    if isinstance(item, Wall):
        walls = wall_on(item, rect, [*taken, *(notch_hollow(notch, rect) for notch in notches)])
        return [{"from_mm": dict(each.from_mm), "to_mm": dict(each.to_mm)} for each in walls]
    if isinstance(item, PatchLoad):
        return [{"x_mm": list(each.x_mm), "y_mm": list(each.y_mm)} for each in patch_on(item, rect, notches)]
    if not (shared := rect.shared(_reach(item) if isinstance(item, ConcentratedLoad) else item.rect)):
        return []
    if not rects_left(shared, notches):
        return []
    if isinstance(item, ConcentratedLoad):
        # One whose plate is partly on the slab counts in full, at the nearest point of the slab.
        at = (min(max(value, low), high) for value, (low, high) in zip(item.at_mm.xy, rect, strict=True))
        return [{"at_mm": dict(zip("xy", at, strict=True))}]
    size = {"x": shared.size("x"), "y": shared.size("y")}
    return [{"size_mm": size, "centre_mm": dict(zip("xy", shared.centre, strict=True))}]


def _held_ground(plan: Plan, panel: int, slab: PanelSlab | None) -> list[Rect]:
    """A panel with its supports. Nothing lies beyond a free edge."""
    rect = plan.footprint(panel).rect
    if slab is None:
        return [rect.grown(UNSTATED_SUPPORT_MM)]
    west, east, south, north = (
        TOUCHING if slab.is_free(side) else max([slab.bearing(side), *(each.gap for each in plan.facing(panel)[side])])
        for side in SIDES
    )
    hollows = [notch_hollow(n.rect, rect, TOUCHING if n.edge == "free" else NOTCH_SUPPORT_MM) for n in slab.notches]
    return rects_left(Rect((rect.x[0] - west, rect.x[1] + east), (rect.y[0] - south, rect.y[1] + north)), hollows)


def _is_outside(item: Item, held: Sequence[Rect]) -> bool:
    if isinstance(item, Wall):
        return bool(wall_on(item, _EVERYWHERE, held))
    if isinstance(item, ConcentratedLoad):
        return not any(rect.holds(item.at_mm.xy) for rect in held)
    return bool(rects_left(item.rect, held))
