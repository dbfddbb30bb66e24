"""A slab that rests on the ground."""

from collections.abc import Iterator
from typing import Annotated, Literal, get_args

from checker.errors import Fault
from checker.limits import MAX_LIST_ITEMS
from checker.model.bars import Place
from checker.model.base import Model, fresh
from checker.model.fields import AreaLoad, Cover, FreeText, PlanLength, Rectangle, Steel
from checker.model.slab import Slab
from checker.model.values import Number, Several, Word

LoadPosition = Literal["interior", "edge", "corner"]


class Plan(Model):
    x: PlanLength
    y: PlanLength


class PointLoad(Model):
    name: FreeText | None = None
    load_kn: Annotated[float, Number("kN", 0.1, 5000)]
    contact_radius_mm: Annotated[float, Number("mm", 10, 3000)] | None = None
    plate_mm: Rectangle | None = None
    positions: Annotated[tuple[Annotated[LoadPosition, Word(LoadPosition)], ...], Several(3)] = get_args(LoadPosition)


class GroundLoads(Model):
    imposed: AreaLoad | None = None
    finishes: AreaLoad | None = None
    partitions: AreaLoad = 0.0
    other_dead: AreaLoad = 0.0


class GroundBars(Model):
    mesh: Place | None = None


class GroundSlab(Slab):
    type: Literal["ground"] = "ground"
    steel: Steel | None = None
    cover_mm: Cover | None = None
    subgrade_modulus_mn_m3: Annotated[float, Number("MN/m³", 1, 1000)] | None = None
    flexural_strength_mpa: Annotated[float, Number("MPa", 0.5, 15)] | None = None
    elastic_modulus_mpa: Annotated[float, Number("MPa", 5000, 80_000)] | None = None
    safety_factor: Annotated[float, Number("", 1, 10)] | None = None
    joint_spacing_mm: Plan | None = None
    plan_mm: Plan | None = None
    point_loads: Annotated[tuple[PointLoad, ...], Several(MAX_LIST_ITEMS)] = ()
    loads_kn_m2: GroundLoads | None = None
    bars: GroundBars = fresh(GroundBars)

    def reconcile(self) -> Iterator[Fault]:
        yield from super().reconcile()
        sets = self.bars.mesh.sets if self.bars.mesh else ()
        if sets and sets[0].spacing is None:
            yield Fault("bars.mesh", 'is a count, and a mesh needs a spacing, as in "T8@200"')
        if self.bars.mesh and self.bars.mesh.bent:
            yield Fault("bars.mesh", 'is bent up, and a mesh is flat: give straight bars, as in "T8@200"')
        if (self.cover_mm or 0) + max((each.dia for each in sets), default=0) >= self.thickness_mm:
            yield Fault("cover_mm", f"leaves no room for the mesh in a slab {self.thickness_mm:g} mm thick")
        for index, load in enumerate(self.point_loads):
            if load.contact_radius_mm and load.plate_mm:
                yield Fault(f"point_loads[{index}]", "give contact_radius_mm or plate_mm, not both")
            if not load.positions or len(set(load.positions)) < len(load.positions):
                yield Fault(f"point_loads[{index}].positions", "list one or more of interior, edge, corner, each once")
