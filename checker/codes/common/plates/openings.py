"""The bars round the openings of a plate: trimming bars in the bottom, and top bars for the twist."""

from functools import partial
from math import inf

from checker.codes.common.development import Development, Embedded
from checker.codes.common.layers import bar_facts, bar_length, layer, steel_area
from checker.codes.common.plates.part import PlatePart
from checker.codes.common.plates.top import mesh_layer, needs_bars
from checker.codes.common.top_layer import scratch
from checker.codes.common.two_way.actions import PanelActions
from checker.codes.common.two_way.panel import Direction, Panel, present
from checker.engine.unknown import Facts, Unknown, Value, largest, not_stated
from checker.mechanics.bars import bar_area
from checker.model.edges import OTHER
from checker.model.loading import item_at
from checker.model.locations import Location
from checker.notation.bars import Bars, Sets


def place_openings(panel: Panel, actions: PanelActions, part: PlatePart) -> None:
    for index in part.shape.openings:
        opening = _Opening(panel, part, index)
        opening.trimming()
        if present(opening.trim.bottom):
            for way in panel.directions:
                opening.bottom(way, max(0.0, actions.moments[way.mid] - part.mid_span[way.mid]))
        opening.top()


class _Opening:
    def __init__(self, panel: Panel, part: PlatePart, index: int) -> None:
        self.panel, self.part, self.sheet, slab = panel, part, panel.sheet, panel.slab
        self.at, self.rect, self.box = item_at("openings", index), slab.openings[index].rect, part.shape.openings[index]
        self.group = part.shape.opening_groups[index]
        self.trim, own = slab.openings[index].trimmed(slab.detailing), slab.openings[index].trim
        self.fields = {
            face: "detailing.trim." + face
            if getattr(self.trim, face) and not (own and getattr(own, face))
            else f"openings[{index}].trim.{face}"
            for face in ("bottom", "top")
        }

    def trimming(self) -> None:
        """The usual rule for the steel that the opening cuts, in the direction that loses more."""
        slab, bars, field = self.panel.slab, self.trim.bottom, self.fields["bottom"]
        widths = [(way, self.rect.size(OTHER[slab.axis_of(way.name)])) for way in self.panel.directions]
        cut = largest(*(way.bottom.facts["Ast"] * width / 1000 for way, width in widths))
        one_bar = partial(bar_area, nominal=self.sheet.traits["inch_pound"])
        area: Value = not_stated(field) if bars is None else sum(one_bar(b.dia) * (b.count or 0) for b in bars.sets)
        facts = {"A_trim": area, "A_cut": cut, "bars_field": field, "designed_as_plate": True}
        self.sheet.place(self.at, ("opening_trim",), facts)
        self._length("bottom", self.sheet.value("trim_run_on", w_mean=self.part.shape.window))

    def bottom(self, way: Direction, rise: float) -> None:
        """`rise` is what the floor or the engineer has added at mid-span."""
        sheet, part, axis, at = self.sheet, self.part, self.part.shape.axis_of(way), self.at
        if (self.box, axis) not in part.route.whole[0].read().beside:
            return
        Mu = part.moment(
            at, "bottom", lambda found: [found.beside.get((self.box, axis))], lambda found: [found.bottom.get(axis)]
        )
        if not part.route.elastic or rise:
            Mu = sheet.calc("table_and_plate_moment", at, from_table=part.from_table[way.mid] + rise, from_plate=Mu)
        main, trim = way.bottom.bars, self._spread(self.trim.bottom)
        under = 0.0 if way is self.panel.short else largest(self.panel.short.bottom.thickness, *(b.dia for b in trim))
        bars, field = (Bars((*main.sets, *trim)), self.fields["bottom"]) if main else (None, way.bottom.field)
        facts = layer(sheet, self.panel.slab, bars, field, at, outer=under).facts
        sheet.place(at, ("section",), facts, Mu=Mu, passing_through=True)
        self._develop("bottom", at, facts, Mu)

    def top(self) -> None:
        sheet, part, at, mesh = self.sheet, self.part, self.at.at("top"), self.panel.slab.bars.top_mesh
        longer, lx = max(self.group.size("x"), self.group.size("y")), part.shape.least_span
        if part.route.elastic or not sheet.value("opening_needs_top_bars", opening_side=longer, lx=lx):
            if present(self.trim.top):
                sheet.assume(f"No strength is taken from the top trimming bars of {self.at}.")
                self._length("top", 0.0)
            return
        moments = {way.name: part.field_top(at, part.shape.axis_of(way)) for way in self.panel.directions}
        if mesh is None and self.trim.top is None:
            missing = Unknown(
                self.fields["top"], "bars.top_mesh", reason="give either, for the top bars round the opening"
            )
            facts = layer(scratch(sheet), self.panel.slab, None, self.fields["top"], at, hogging=True).facts
            facts |= {name: missing for name, value in facts.items() if isinstance(value, Unknown)}
            sheet.place(at, ("section",), facts, Mu=max(moments.values()))
            return
        bars = Bars((*(mesh.sets if mesh else ()), *self._spread(self.trim.top)))
        field = self.fields["top"] if present(self.trim.top) or not mesh else "bars.top_mesh"
        for way in (way for way in self.panel.directions if needs_bars(part, moments[way.name])):
            facts = mesh_layer(self.panel, way, at, bars, field).facts
            sheet.place(at, ("section",), facts, Mu=moments[way.name], passing_through=True)
            self._develop("top", at, facts, moments[way.name], sheet.value("opening_top_reach", lx=lx))
        self._length("top", 0.0, sheet.calc("opening_top_reach", at, lx=lx) if present(self.trim.top) else 0.0)

    def _develop(self, face: str, at: Location, section: Facts, Mu: float, least: float = 0.0) -> None:
        """The section counts the trimming bars, so their length is a matter of strength."""
        bars, field = getattr(self.trim, face), self.fields[face]
        reach = bar_length(bars, field, "reach_mm", self.panel.short.ln)
        if present(bars) and section["has_bars"] is True and not isinstance(reach, Unknown):
            area, development = steel_area(self.sheet, self._spread(bars)), Development(self.sheet, section, least)
            both = Embedded(area, reach, f"{field}.reach_mm"), Embedded(section["Ast"] - area, inf, field)
            development.judge(both, lambda: Mu, "at the corner of the opening")
            development.place(at)

    def _spread(self, trim: Bars | None) -> Sets:
        """The bars along one side, as if at an even spacing across a window."""
        width = self.part.shape.window
        return tuple(
            b._replace(spacing=round(width / (b.count or 1), 1), count=None) for b in (trim.sets if trim else ())
        )

    def _length(self, face: str, run_on: float, least: float = 0.0) -> None:
        """Their size, and how far they run past the opening."""
        bars: Bars | None = getattr(self.trim, face)
        if not bars or not bars.sets:
            return
        at, field = self.at.at(f"{face} trimming bars"), self.fields[face]
        facts = bar_facts(scratch(self.sheet), self.panel.slab, Bars(self._spread(bars)), field, at)
        reach = bar_length(bars, field, "reach_mm", self.panel.short.ln)
        facts |= {"hogging": face == "top", "designed_as_plate": True}
        self.sheet.place(at, ("bars", "trimming_bars"), facts, reach=reach, past_corner=run_on, least_reach=least)
