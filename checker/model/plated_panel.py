"""A one-way slab or panel that a strip cannot stand for, as a two-way panel with its sides free."""

from typing import ClassVar, Self

from checker.model.bays import Bay
from checker.model.edges import ENDS, OTHER, Edges
from checker.model.loading import Point, Wall
from checker.model.locations import Location, plate_mid
from checker.model.one_way import AS_TWO_WAY, LineLoad, OneWaySlab
from checker.model.panels import OneWayPanel, TwoWayPanel
from checker.model.slab import Slab
from checker.model.two_way import PanelSpans, TwoWayBars, TwoWaySlab

_PLACES = {two: one for one, two in AS_TWO_WAY.items()} | {"top_mesh": "top_mesh"}


class _AsPlate(TwoWaySlab):
    """Its "short" span is the one that it spans, whichever is the shorter. It keeps the names of its own bars."""

    may_span_one_way: ClassVar[bool] = False

    _one_way: OneWaySlab

    @classmethod
    def _of(cls, slab: OneWaySlab, ends: Edges, **more: object) -> Self:
        (bay,) = slab.bays.spans
        axis, spans = bay.axis, PanelSpans.model_construct(short=bay.length, long=bay.rect.size(OTHER[bay.axis]))
        shared = {name: value for name, value in slab if name in cls.model_fields and name != "type"}
        shared |= {
            **more,
            "analysis": "elastic",
            "corners": "held_down",
            "edges": ends.model_copy(update={str(side): "free" for side in ENDS[OTHER[axis]]}),
            "clear_span_mm" if slab.clear_span_mm else "effective_span_mm": spans,
            "support_width_mm": min(slab.support_width_mm) if slab.support_width_mm else None,
            "bars": TwoWayBars.model_construct(**{two: getattr(slab.bars, one, None) for two, one in _PLACES.items()}),
            "walls": (*slab.walls, *(_as_wall(bay, load) for load in slab.line_loads)),
        }
        panel = cls.model_construct(slab.model_fields_set & shared.keys(), **shared)
        panel._one_way = slab
        return panel

    @property
    def description(self) -> tuple[str, ...]:
        return (self._one_way.description[0], "as a plate")

    def mid_at(self, span: str) -> Location:
        return plate_mid(span)

    def bar_field(self, place: str) -> str:
        return f"bars.{_PLACES.get(place, 'top_mesh')}"


class PlatedPanel(_AsPlate, TwoWayPanel):
    @classmethod
    def of(cls, slab: OneWayPanel) -> Self:
        return cls._of(slab, slab.edges, spans=slab.main_axis)


class PlatedSlab(_AsPlate):
    @classmethod
    def of(cls, slab: OneWaySlab) -> Self:
        ends = Edges.model_construct(west="discontinuous", east="discontinuous")
        return cls._of(slab, ends, continuous_long_edges=0, continuous_short_edges=0)


def as_checked(slab: Slab) -> Slab:
    """A simple span on walls with a large opening is a plate, unless it has more than a plate takes."""
    if type(slab) is not OneWaySlab or not (slab.openings and slab.may_be_a_plate and slab.has_large_opening):
        return slab
    unplaced = slab.actions or slab.claims or (slab.line_loads and not slab.clear_span_mm)
    on_walls = slab.support == "simply_supported" and set(slab.end_support) == {"wall"}
    return PlatedSlab.of(slab) if on_walls and not unplaced else slab


def _as_wall(bay: Bay, load: LineLoad) -> Wall:
    start, end = (Point.at(bay.on_plan(load.at_mm or 0.0, at)) for at in bay.across)
    loads = {"dead_kn_m": load.dead_kn_m, "imposed_kn_m": load.imposed_kn_m}
    return Wall.model_construct(None, name="from line_loads", from_mm=start, to_mm=end, **loads)
