"""A whole drawing, read into floors.

entities ──▶ tables ──▶ marks ──▶ supports and faces ──▶ plans ──▶ panels
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby, islice
from typing import Any, NamedTuple

import shapely

from checker.errors import Misread, mend, shown
from checker.limits import MAX_FLOORS, MAX_PANELS
from checker.readers.design_file import DesignFile
from checker.readers.drawing.cad.blocks import Flattener
from checker.readers.drawing.cad.entities import Text, is_in
from checker.readers.drawing.cad.load import load
from checker.readers.drawing.choices import LAYER_KEYS, Choices
from checker.readers.drawing.crowding import Crowded, refuse_heaped_words
from checker.readers.drawing.plan.beams import concealed_prefixes
from checker.readers.drawing.plan.floor import Floor, Known
from checker.readers.drawing.plan.layers import BEAMS
from checker.readers.drawing.plan.levels import read_legend
from checker.readers.drawing.plan.lines import points
from checker.readers.drawing.plan.marks import Mark, Names, find_marks, led
from checker.readers.drawing.plan.meanings import Meanings
from checker.readers.drawing.plan.panel import Scheduled
from checker.readers.drawing.plan.plans import Plan, find_plans, is_a_slab_plan
from checker.readers.drawing.plan.regions import find_regions
from checker.readers.drawing.plan.survey import Survey
from checker.readers.drawing.plan.units import DECLARED, Evidence, likely_scales
from checker.readers.drawing.plan.views import views_of
from checker.readers.drawing.tables.beam_sizes import beam_sizes
from checker.readers.drawing.tables.finding import find_tables, lists_beams, lists_slabs, outside_tables
from checker.readers.drawing.tables.marks import SlabMarks
from checker.readers.marks import Marks


class Reading(NamedTuple):
    """The floors as they are at one scale. `elsewhere` are the marks of sections and details, in mm."""

    survey: Survey
    floors: list[Floor]
    elsewhere: list[Mark]

    @property
    def scale(self) -> float:
        return self.survey.scale

    def evidence(self, floors: list[Floor]) -> Evidence:
        panels = [panel for floor in floors for panel in floor.panels]
        strips = (strip for floor in floors for strip in floor.beams.strips)
        dimensions = (each for floor in floors for each in floor.view.space.dimensions)
        return Evidence.of(panels, strips, dimensions, set(floors[0].known.beam_sizes.values()), self.scale)


class Drawing:
    """Raises Misread, for a file that cannot be used at all."""

    def __init__(
        self, file: DesignFile, content: bytes, basis: Mapping[str, Any] | None, given: Marks | None, choices: Choices
    ) -> None:
        self.file, self.choices, self.cad = file, choices, load(content)
        flattener = Flattener(self.cad, choices.ignore or ())
        self.model, *self.apart = self.spaces = [flattener.space(block) for block in (self.cad.model, *self.cad.apart)]
        for space in self.spaces:
            refuse_heaped_words(space)
        self.meanings = Meanings(choices.meanings or {})
        self.missing = flattener.missing
        self.declared = DECLARED.get(self.cad.units)
        in_model = find_tables(self.model)
        self.tables = in_model + [table for space in self.apart for table in find_tables(space)]
        self.slab_marks = SlabMarks(file, filter(lists_slabs, self.tables), basis, given)
        self.texts = outside_tables(self.model.texts, in_model)
        self.beam_sizes = beam_sizes(filter(lists_beams, self.tables), self.texts)
        self._names = Names(self.slab_marks.scheduled, self.beam_sizes)
        marks = self._find_marks()
        self.marks = [mark for mark in marks if not choices.window or is_in(mark.at, choices.window)]
        self.outside_window = len(marks) - len(self.marks)
        hidden = (each for each in self.cad.model.entities if each.layer.upper() in flattener.hidden)
        self.hidden_marks = sum(isinstance(each, Text) and self._names.is_scheduled(each.words) for each in hidden)

    def has_plan(self) -> bool:
        """Whether it is meant to be a slab plan, though it may not be one that can be read."""
        if (self.marks or self.missing) and any(map(is_a_slab_plan, self.texts)):
            return True
        return bool(self.slab_marks.sources or len(self.marks) > 1) and self.read_plans() is not None

    def general_notes(self, reading: Reading) -> list[str]:
        """The lines of text that are in no table and no panel."""
        regions = [region.shape for floor in reading.floors for region in floor.view.plan.regions if region.marks]
        texts = reading.survey.space.texts
        in_a_panel = set(shapely.STRtree(regions).query(points([text.at for text in texts]), "intersects")[0])
        outside = [text for number, text in enumerate(texts) if number not in in_a_panel]
        return [text.words for text in (*outside, *(text for space in self.apart for text in space.texts))]

    def unit_doubts(self, reading: Reading) -> dict[Plan, list[str]]:
        """A plan may be drawn to another scale than the rest of its sheet, so its own evidence comes first."""

        def doubts(evidence: Evidence) -> list[str]:
            return list(filter(None, [evidence.doubt(reading.scale, self.declared, given=bool(self.choices.units))]))

        of_the_sheet, found = doubts(reading.evidence(reading.floors)), {}
        for plan, floors in groupby(reading.floors, lambda floor: floor.view.plan):
            own = reading.evidence(list(floors))
            found[plan] = doubts(own) if own.beams or own.dimensions else of_the_sheet
        return found

    def read_plans(self) -> Reading | None:
        """None if no mark is in a panel, at any scale."""
        self._check_layer_names()
        if not self.marks:
            return None
        if self.choices.units:
            return self._read_at(self.choices.units)
        first = None
        readings = self._readings(likely_scales(self.marks, self.declared))
        for reading in islice(readings, 2):
            best = reading.evidence(reading.floors).best(self.declared, reading.scale)
            settled = (best != reading.scale and self._read_at(best)) or reading
            if settled.evidence(settled.floors).is_plausible(settled.scale):
                return settled
            first = first or settled
        return first

    def _readings(self, scales: list[float]) -> Iterator[Reading]:
        """A sheet is too crowded only if it is so at its likeliest scale. At too small a one, any sheet is."""
        for scale in scales:
            try:
                yield from filter(None, [self._read_at(scale)])
            except Crowded:
                if scale == scales[0]:
                    raise

    def _find_marks(self) -> list[Mark]:
        layers = None if self.choices.marks is None else {name.upper() for name in self.choices.marks}
        marks = find_marks(self.texts, self._names, layers)
        if len(marks) > MAX_PANELS:
            raise Misread(
                f"has more than {MAX_PANELS:,} slab marks, which is the limit: split it into several drawings"
            )
        return led(marks, self.model.leaders)

    def _read_at(self, scale: float) -> Reading | None:
        survey = Survey(replace(self.model, texts=self.texts), self.marks, scale, self.choices.supports)
        schedule = self.slab_marks.scheduled
        is_named = self.choices.supports or any(map(BEAMS.search, survey.supports))
        if not survey.faces.merits.any() and not (is_named and survey.faces.marked):
            return None
        regions = find_regions(survey, {name for name, each in schedule.items() if each.cantilever})
        plans, elsewhere = find_plans(survey, regions)
        if len(plans) > MAX_FLOORS:
            raise Misread(f"has more than {MAX_FLOORS:,} plans, which is the limit: split it into several drawings")
        legend = read_legend([survey.space, *self.apart], [plan.outline for plan in plans])
        concealed = concealed_prefixes([text for space in self.spaces for text in space.texts])
        floors = []
        for plan in plans:
            centre = (plan.box[0] + plan.box[2]) / 2 / scale, (plan.box[1] + plan.box[3]) / 2 / scale
            names, guessed = self.slab_marks.names_for(plan.title, centre)
            # With no schedule at all, the panels are still worth having: convert writes them.
            listed = self.slab_marks.read_as(names) or {mark.name: Scheduled() for mark in self.marks}
            known = Known(self.choices, listed, names, guessed, self.beam_sizes, concealed, legend, self.meanings)
            floors += [Floor(view, known) for view in views_of(survey, plan)]
        return Reading(survey, floors, elsewhere) if any(plan.regions for plan in plans) else None

    def _check_layer_names(self) -> None:
        """A file that was saved for the office's last drawing may name layers that this one lacks."""
        blocks = (self.cad.model, *self.cad.blocks.values())
        present = (
            {entity.layer.upper(): entity.layer for block in blocks for entity in block.entities}
            if self.choices != Choices()
            else {}
        )
        for key in LAYER_KEYS:
            named = getattr(self.choices, key) or ()
            if absent := [name for name in named if name.upper() not in present]:
                problem = f'has no layer {shown(absent[0])}, which {self.choices.name} names under "{key}"'
                if absent == list(named) and key in ("supports", "marks"):
                    raise Misread(f"{problem}: {mend(absent[0], sorted(present.values())[:200] or ['0'])}")
                self.file.notices.append(f"{self.file.name} {problem}.")
