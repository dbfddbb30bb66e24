"""A panel that needs a plate, and the loads on it that each route reads.

On the table route a table carries the uniform load, and the plate the rest. On the elastic route the plate carries all.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from checker.codes.common.plates.loads import Extras
from checker.codes.common.plates.shape import Shape
from checker.codes.common.plates.study import Mix, Readings, Study, Totals, Widths
from checker.codes.common.two_way.panel import Panel, present
from checker.errors import Fault, Unanalysable
from checker.mechanics.plates import load_numpy
from checker.mechanics.plates.mesh import is_held, mesh_for, require_held
from checker.mechanics.plates.problem import Unsolvable
from checker.model.edges import ENDS
from checker.model.loading import item_at

Combination = tuple[float, float]
"""The factors on the dead and the imposed load."""


@dataclass(unsafe_hash=True, slots=True)
class Case:
    study: Study
    mix: Mix
    words: str
    _readings: Readings | None = field(default=None, init=False, compare=False)

    def read(self) -> Readings:
        if self._readings is None:
            load_numpy()
            from checker.codes.common.plates.readings import read

            try:
                self._readings = read(self.study, self.mix)
            except Unsolvable as fault:
                raise Unanalysable(Fault("openings", str(fault))) from None
        return self._readings

    def deflection(self) -> float:
        load_numpy()
        from checker.codes.common.plates.readings import deflection

        return deflection(self.study, self.mix)

    def totals(self) -> Totals:
        return self.read().totals


class Route(NamedTuple):
    """The plate's part of a value is the greatest of `loads`, plus the excess of each pair's first over its second."""

    elastic: bool
    loads: Sequence[Case]
    openings: tuple[Case, Case] | None
    pattern: tuple[Case, Case] | None
    whole: Sequence[Case]
    """All the loads together, for the top bars of the field."""


class Plated:
    def __init__(self, panel: Panel) -> None:
        sheet, slab = panel.sheet, panel.slab
        self.panel, self.shape = panel, (shape := Shape(panel))
        self.extras = Extras(panel, shape)
        sizes = {"D": slab.thickness_mm, "lx": shape.least_span, "d": shape.d}
        lengths = ("element_size", "averaging_width", "shear_width", "corner_square")
        step, moment, shear, corner = (round(sheet.value(name, **sizes) / 1000, 6) for name in lengths)
        widths = Widths(step, moment, shear, corner, sheet.value("edge_zone_share"))
        trimmed = tuple(
            box for index, box in shape.openings.items() if present(slab.openings[index].trimmed(slab.detailing).bottom)
        )
        self.study = Study(shape.plate, self.extras.dead, self.extras.imposed, widths, trimmed, (*shape.re_entrant(),))
        for index in (index for index in range(len(slab.openings)) if index not in shape.openings):
            sheet.assume(f"The analysis ignores {item_at('openings', index)}, which is small and isolated.")

    @property
    def has_large_opening(self) -> bool:
        groups, spans = self.shape.opening_groups.values(), self.shape.spans
        sides = ((group.size(axis), spans.size(axis)) for group in groups for axis in ENDS)
        return any(self.panel.sheet.value("opening_is_large", opening_side=side, l=l) for side, l in sides)

    @property
    def is_whole(self) -> bool:
        """Whether it is near enough to a full rectangle for a rule of thumb on its thickness."""
        return not (self.has_large_opening or any(notch.edge == "free" for notch in self.panel.slab.notches))

    @property
    def hangs(self) -> bool:
        """Whether it stands only by its continuous edges."""
        return not self.spans_between_supports and any(support.clamped for support in self.shape.supports)

    @property
    def adds_nothing(self) -> bool:
        return not (self.study.loaded or self.shape.openings or self.panel.slab.beyond_tables)

    @cached_property
    def spans_between_supports(self) -> bool:
        """Whether it would stand with no continuity, on two opposite edges."""
        pair = any(way.supported_ends == 2 for way in self.panel.directions)
        released = self.study.plate.released()
        return pair and (not released.voids or is_held(released, mesh_for(released, (), self.study.widths.step)))

    def route(self, combinations: Sequence[Combination], *, elastic: bool) -> Route:
        """The first combination has the most imposed load, and serves for the pattern."""
        self.require_solvable()
        study, facts, (dead, imposed) = self.study, self.panel.sheet.facts, combinations[0]
        mixes = [Mix(D * facts["q_dead"] + L * facts["q_imposed"], D, L) for D, L in combinations]
        names = [f"{D:g} dead + {L:g} live load" if L else f"{D:g} dead load" for D, L in combinations]
        whole = [
            Case(study, mix, name if len(mixes) > 1 else "all the loads")
            for mix, name in zip(mixes, names, strict=True)
        ]
        extras = [Case(study, Mix(0.0, *each), "the walls, patches and point loads") for each in combinations]
        openings = pattern = None
        if self.shape.openings and not elastic:
            uniform = Mix(self.panel.loads.total)
            openings = (
                Case(study, uniform, "the uniform load, with the openings"),
                Case(study.solid(), uniform, "the uniform load, with no opening"),
            )
        moving = Mix(imposed * facts["q_imposed"] * elastic, dead, imposed)
        clamped = any(support.clamped for support in study.plate.supports)
        if clamped and (study.loaded or moving.uniform) and self.spans_between_supports:
            pattern = (
                Case(study.released(), moving, "the pattern load, with every edge simple"),
                Case(study, moving, "the pattern load, with the continuous edges fixed"),
            )
        return Route(elastic, whole if elastic else extras * study.loaded, openings, pattern, whole)

    def require_solvable(self) -> None:
        """Before numpy is loaded, so that a refusal is quick."""
        slab = self.panel.slab
        fields = "openings" if slab.openings else slab.listed_key or "edges", "openings" if slab.openings else "edges"
        if fault := _fault(self.study, *fields):
            raise Unanalysable(fault)


@lru_cache(maxsize=1024)
def _fault(study: Study, of_mesh: str, of_supports: str) -> Fault | None:
    at_fault = of_mesh
    try:
        mesh = mesh_for(study.plate, (study.dead, study.imposed), study.widths.step)
        at_fault = of_supports
        require_held(study.plate, mesh)
    except Unsolvable as fault:
        return Fault(at_fault, str(fault))
    return None
