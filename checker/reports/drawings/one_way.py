"""The long section of a one-way slab."""

from typing import NamedTuple

from checker.codes.analysis import Analysis, location_of
from checker.codes.common.one_way.strip import bars_at
from checker.codes.common.top_runs import BENT_END, UPPER_BEND
from checker.model.locations import Location, into, near, overhang_at, root_cut_off, span_at, support_at, top_of
from checker.model.one_way import LineLoad, OneWaySlab
from checker.model.stair_links import bearings
from checker.notation.bars import Bars
from checker.quantities.shapes import USUAL_REACH
from checker.reports.drawings.callouts import DASHED, bends, callout, diameter, pitch, present, span_facts, top_callout
from checker.reports.drawings.canvas import (
    BAR,
    CONCRETE,
    HIDDEN,
    LINE,
    OUTLINE,
    SOLID,
    THIN,
    UNSTATED,
    WIDTH,
    Box,
    Canvas,
    Drawing,
    Point,
    mm,
)
from checker.reports.drawings.cranks import crank, reach_beyond
from checker.reports.drawings.layout import (
    SKETCHED_CUT_OFF,
    SKETCHED_WIDTH,
    SPANS_IN_ROW,
    View,
    exaggeration,
    row_title,
    rows,
    scale_note,
)
from checker.reports.drawings.marks import Marks

OWN_BARS = "Only this panel's own bars are drawn. The working adds those that come from its neighbours."
ROOM, GREATEST_DEPTH, STUB, BAR_GAP, CALLOUT_WIDTH = 580.0, 150.0, 18.0, 3.5, 132.0


class Support(NamedTuple):
    """Its faces are in mm along the slab."""

    left: float
    right: float
    kind: str
    width: float | None


def draw(slab: OneWaySlab, analysis: Analysis, marks: Marks) -> list[Drawing]:
    supports = _supports(slab, analysis)
    spans = len(supports) - 1
    # Many marks need more room.
    parts = rows(spans, SPANS_IN_ROW // 2 if len(marks) > 1.5 * spans else SPANS_IN_ROW)
    cantilever, drawings = slab.support == "cantilever", []
    if slab.has_loads or slab.openings:
        from checker.reports.drawings.one_way_plan import loads_plan

        drawings.append(loads_plan(slab, analysis, marks))
    for row in parts:
        start, end = _extent(slab, supports, row)
        # An effective span's dimension can run past a narrow support.
        length = max(end - start, sum((slab.effective_span_mm or ())[row.start : row.stop]))
        scale = min((ROOM - 110 * cantilever) / length, GREATEST_DEPTH / slab.thickness_mm)
        factor = exaggeration(slab.thickness_mm * scale)
        view = View((WIDTH - (start + end) * scale) / 2 + (30 if cantilever else 10), 0.0, scale, scale * factor)
        section = _Section(slab, supports, row, view)
        canvas = section.canvas
        canvas.note(f"{scale_note(factor)} Cover {mm(slab.cover_mm)}. {DASHED}")
        if slab.on_floor:
            canvas.note(OWN_BARS)
        section.draw()
        marks.place(canvas, section.anchors | section.along_taper(analysis), below=section.depth * 0.75)
        if row is parts[-1]:
            marks.list_the_rest(canvas)
        drawings.append(canvas.finish(row_title("Long section", row, spans)))
    return drawings


def _extent(slab: OneWaySlab, supports: list[Support], row: range) -> tuple[float, float]:
    """With any overhang. One that is not given clear starts at the centre of its support."""
    first, last = supports[row.start], supports[row.stop]
    left, right = slab.overhang_mm or (0.0, 0.0)
    before, after = (0.0 if slab.clear_span_mm else (end.right - end.left) / 2 for end in (first, last))
    return (
        first.left - max(0.0, left - before) * (row.start == 0),
        last.right + max(0.0, right - after) * (row.stop == len(supports) - 1),
    )


def _supports(slab: OneWaySlab, analysis: Analysis) -> list[Support]:
    """A cantilever's tip counts as a support of no width."""
    given, found = slab.clear_span_mm or slab.effective_span_mm or (), span_facts(analysis)
    cantilever = slab.support == "cantilever"
    supports, x = [], 0.0
    for i, (_, continuous, width) in enumerate(slab.supports()):
        kind = slab.root or "root" if cantilever else "interior" if continuous else slab.end_support[min(i, 1)]
        supports.append(Support(x, x + (SKETCHED_WIDTH * min(given) if width is None else width), kind, width))
        if i < len(given):
            spans = None if slab.clear_span_mm else found.get(slab.root_at if cantilever else slab.span_at(i + 1))
            x = supports[-1].right + (spans[1] if spans else given[i])
    return [*supports, Support(x, x, "tip", 0.0)] if cantilever else supports


class _Section:
    """One row of spans."""

    def __init__(self, slab: OneWaySlab, supports: list[Support], row: range, view: View) -> None:
        self.slab, self.supports, self.row, self.view = slab, supports, row, view
        self.canvas = Canvas()
        self.at = [support.location for support in slab.supports()]
        self.anchors: dict[Location, Point | None] = {into(support_at(row.stop + 1), span_at(row.stop + 1)): None}
        self.cantilever = slab.support == "cantilever"
        self.depth = slab.thickness_mm * view.y_scale
        self.cut = (supports[row.start].kind in ("interior", "overhang"), supports[row.stop].kind == "interior")
        start, end = _extent(slab, supports, row)
        self.start = self.x(start) - self.cut[0] * (90 if self.cantilever else 14)
        self.end = self.x(end) + self.cut[1] * 14
        self.shown = [i for i in range(row.start, row.stop + 1) if supports[i].kind != "tip"]

    def x(self, along: float) -> float:
        return self.view.x + along * self.view.x_scale

    def faces(self, span: int) -> tuple[float, float]:
        return self.x(self.supports[span].right), self.x(self.supports[span + 1].left)

    def clear(self, span: int) -> float:
        return self.supports[span + 1].left - self.supports[span].right

    def soffit(self, x: float) -> float:
        root, tip = self.faces(0)
        taper = self.depth - (self.slab.tip_thickness_mm or self.slab.thickness_mm) * self.view.y_scale
        return self.depth - taper * max(0.0, x - root) / (tip - root)

    def inset(self, bars: Bars | None) -> float:
        """From a face of the slab to the middle of the bars."""
        return max(3.0, (self.slab.cover_mm + diameter(bars) / 2) * self.view.y_scale)

    def draw(self) -> None:
        for i in self.shown:
            self._support(self.supports[i])
        self._concrete()
        for load in self.slab.line_loads:
            if load.span - 1 in self.row:
                self._line_load(load)
        self._stairway()
        self._dimensions()
        for i in self.row:
            self._bottom(i)
        # Those of the spans beside this row run into it.
        for i in range(max(self.row.start - 1, 0), min(self.row.stop + 1, len(self.supports) - 1)):
            self._bent_bar(i)
        for i in self.shown:
            self._top(i)
        self._distribution()

    def along_taper(self, analysis: Analysis) -> dict[Location, Point]:
        distances = {location: location.distance_out for location in map(location_of, analysis.places)}
        xs = {name: self.faces(0)[0] + out * self.view.x_scale for name, out in distances.items() if out is not None}
        return {name: (x, self.soffit(x) / 2) for name, x in xs.items()}

    def _support(self, support: Support) -> None:
        above = support.kind in ("masonry", "column", "fixed", "root")
        box = Box(self.x(support.left), -0.6 * STUB * above, self.x(support.right), self.depth + STUB)
        cast = support.kind in ("beam", "column")
        self.canvas.rect(HIDDEN if support.width is None else SOLID if cast else OUTLINE, box)
        if support.kind in ("wall", "masonry", "fixed"):
            self.canvas.hatch(box)
        self.canvas.reserve(box)

    def _concrete(self) -> None:
        canvas, root = self.canvas, self.faces(self.row.start)[0]
        under = [(x, self.soffit(x)) for x in (self.end, root, self.start)]
        canvas.line(CONCRETE, (self.start, 0), (self.end, 0), *under, closed=True)
        canvas.reserve(Box(self.start, -1, self.end, self.depth + 1))
        if ribs := self.slab.ribs:
            y = ribs.topping_mm * self.view.y_scale
            canvas.line(THIN, (self.start, y), (self.end, y))
        for x, cut in zip((self.start, self.end), self.cut, strict=True):
            if cut:
                canvas.break_line(x, 0, self.depth)

    def _dimensions(self) -> None:
        slab, canvas = self.slab, self.canvas
        tallest = max(len(self._bottom_callout(i)) for i in self.row)
        cramped = any(right - left < CALLOUT_WIDTH for left, right in map(self.faces, self.row))
        y = self.depth + max(STUB + 2, 6 + LINE * tallest + STUB * cramped) + 32
        canvas.dimension((self.start - 12, 0), (self.start - 12, self.depth), mm(slab.thickness_mm))
        if tip := slab.tip_thickness_mm:
            canvas.dimension((self.end + 12, 0), (self.end + 12, self.soffit(self.end)), mm(tip), side=1)
        for i in self.row:
            left, right = self.faces(i)
            span = (slab.clear_span_mm or slab.effective_span_mm or ())[i]
            extra = span * self.view.x_scale - (right - left)
            left, right = (left - extra, right) if self.cantilever else (left - extra / 2, right + extra / 2)
            text = f"span {i + 1}: " * (not self.cantilever and not slab.on_floor) + mm(span)
            canvas.dimension((left, y), (right, y), f"{text} {'clear' if slab.clear_span_mm else 'effective'}", side=1)
        for i, length, tip in zip((0, len(self.supports) - 1), slab.overhang_mm, (self.start, self.end), strict=False):
            if length and i in self.shown:
                root = tip + (-1 if i else 1) * length * self.view.x_scale
                canvas.dimension((min(root, tip), y), (max(root, tip), y), mm(length), side=1)
                self.anchors[overhang_at(self.at[i])] = ((root + tip) / 2, self.depth / 2)
        for i in self.shown:
            support = self.supports[i]
            x = self.x((support.left + support.right) / 2)
            kind = [] if support.kind in ("interior", "root") else [support.kind]
            width = "width not stated" if support.width is None else f"{mm(support.width)} wide"
            kind = ["continuous"] if slab.on_floor and support.kind == "interior" else kind
            lines = [", ".join([self.at[i], *kind]), width]
            canvas.label((x, y - 16), *lines, way=1)
            self.anchors[self.at[i]] = (x, self.depth / 2)

    def _line_load(self, load: LineLoad) -> None:
        left, right = self.faces(load.span - 1)
        x = right if load.at_mm is None else min(right, left + load.at_mm * self.view.x_scale)
        self.canvas.arrow((x, -24), (x, 0))
        parts = [f"{P:g} kN/m {name}" for P, name in ((load.dead_kn_m, "dead"), (load.imposed_kn_m, "imposed")) if P]
        where = "at the tip" if load.at_mm is None else f"at {mm(load.at_mm)}"
        self.canvas.label((x, -38), " + ".join(parts) or "0 kN/m", where, points_at=(x, -24), way=-1)

    def _stairway(self) -> None:
        """The flights that the slab carries, or its own steps, which lie across this section."""
        slab, canvas = self.slab, self.canvas
        if slab.riser_mm and slab.tread_mm:
            canvas.note(f"The section is of the waist. Riser {mm(slab.riser_mm)}, tread {mm(slab.tread_mm)}.")
        for bearing in (each for each in bearings(slab) if each.span - 1 in self.row):
            left, right = self.faces(bearing.span - 1)
            if bearing.at is not None and bearing.flight.width_mm:
                left += bearing.at * self.view.x_scale
                right = min(right, left + bearing.flight.width_mm * self.view.x_scale)
            canvas.line(OUTLINE, (left + 3, -16), (right - 3, -16))
            for i in range(5):
                x = left + 3 + (right - left - 6) * i / 4
                canvas.arrow((x, -16), (x, 0))
            canvas.label(((left + right) / 2, -26), f"flight {bearing.flight.id[:40]}, {bearing.end} end", way=-1)

    def _bar(self, x_1: float, x_2: float, y: float, *, stated: bool = True, bottom: bool = False) -> None:
        """A bottom bar's y is measured up from the soffit."""
        ends = [min(max(x, self.start + 2), self.end - 2) for x in (x_1, x_2)]
        if ends[0] != ends[1]:
            self.canvas.line(BAR if stated else UNSTATED, *((x, self.soffit(x) - y if bottom else y) for x in ends))

    def _anchor(self, bars: Bars, face: float, way: int, y: float, support: Support) -> None:
        """The bar past a face. What the support cannot hold straight is shown as a bend."""
        room = self.x(support.right) - self.x(support.left) - self.slab.cover_mm * self.view.x_scale
        if support.kind == "overhang":
            room = face - self.start - 2
        elif (
            self.slab.overhang_mm
            and self.slab.overhang_mm[way > 0]
            and support.kind != "interior"
            and y < self.depth / 2
        ):
            room = abs((self.end if way > 0 else self.start) - face) - 2
        if bars.anchorage_mm is None:
            self._bar(face, face + way * max(room, 0), y, stated=False)
            return
        wanted = bars.anchorage_mm * self.view.x_scale
        if support.kind in ("interior", "overhang") or wanted <= room:
            self._bar(face, face + way * wanted, y)
            return
        x = face + way * max(room, 0)
        self._bar(face, x, y)
        self.canvas.line(UNSTATED, (x, y), (x, self.depth / 2 + (self.depth / 2 - y) * 0.4))
        self.canvas.note("An anchorage longer than its support is sketched as a bend, whose shape is not stated.")

    def _bottom_bars(self, i: int) -> Bars | None:
        return bars_at(self.slab, "bottom", i)[0]

    def _bottom_callout(self, i: int) -> list[str]:
        bars, continuous = self._bottom_bars(i), sum(self.supports[at].kind == "interior" for at in (i, i + 1))
        return callout("bottom", bars, anchorage=not self.cantilever) + bends(bars, continuous)

    def _bent_bar(self, i: int) -> None:
        """Just inside the straight bars. Those of alternate spans are a little apart, so that each can be followed."""
        if not (bars := self._bottom_bars(i)) or not bars.bent:
            return
        scale, ln, lower_bends = self.view.x_scale, self.clear(i), []
        top, bottom = self.inset(bars) + BAR_GAP * (1 + i % 2), self.depth - self.inset(bars) - BAR_GAP
        for at, face, way in ((i, self.faces(i)[0], 1), (i + 1, self.faces(i)[1], -1)):
            support = self.supports[at]
            bend = crank(self.slab, bars, ln, continuous=support.kind == "interior")
            upper, lower = face + way * bend.upper * scale, face + way * bend.lower * scale
            lower_bends.append(lower)
            if self.start < lower < self.end:
                self.canvas.line(BAR if bend.stated else UNSTATED, (upper, top), (lower, bottom))
                self.anchors[near(self.slab.span_at(i + 1), self.at[at])] = (lower, bottom)
                self.anchors[into(self.at[at], self.slab.span_at(i + 1)).at(UPPER_BEND)] = (upper, top)
            if support.kind == "interior":
                far, (run, stated) = (
                    self.x(support.left if way > 0 else support.right),
                    reach_beyond(bars, self.clear(i if self.slab.on_floor else i - way)),
                )
                self._bar(upper, far, top)
                self._bar(far, far - way * run * scale, top, stated=stated)
                if stated and self.start < (end := far - way * run * scale) < self.end - 4 and not self.slab.on_floor:
                    self.canvas.line(OUTLINE, (end, top), (end + way * 4, top + 4))
                    self.anchors[into(self.at[at], self.slab.span_at(i + 1 - way)).at(BENT_END)] = (end, top)
            elif i in self.row:
                self._bar(upper, face, top)
                self._anchor(bars.in_span(ln), face, -way, top, support)
        self._bar(lower_bends[0], lower_bends[1], bottom)

    def _bottom(self, i: int) -> None:
        stated, (left, right) = self._bottom_bars(i), self.faces(i)
        bars = stated and stated.in_span(self.clear(i))
        y, middle, target = self.inset(bars), (left + right) / 2, None
        if self.cantilever and not present(bars):
            return
        if bars and bars.sets:
            if bars.continuing > 0 and bars.straight:
                self._bar(left, right, y, bottom=True)
                self._anchor(bars, left, -1, self.depth - y, self.supports[i])
                if not self.cantilever:
                    self._anchor(bars, right, 1, self.depth - y, self.supports[i + 1])
            if bars.continuing < 1:
                stop = self._run(bars.curtail_mm, SKETCHED_CUT_OFF * (right - left))
                if 2 * stop < right - left:
                    self._bar(left + stop, right - stop, y + BAR_GAP, stated=bars.curtail_mm is not None, bottom=True)
            target = (middle - 0.1 * (right - left), self.soffit(middle - 0.1 * (right - left)) - y)
        lines = self._bottom_callout(i)
        self.canvas.label((middle, self.depth + 7 + 6 * len(lines)), *lines, points_at=target, way=1)
        inside = min(self._run(bars.curtail_mm if bars else None, 0.15 * (right - left)), 0.4 * (right - left))
        if self.cantilever:
            return
        self.anchors |= {
            self.slab.span_at(i + 1): (middle, self.depth - y),
            top_of(self.slab.span_at(i + 1)): (middle, y),
            near(self.slab.span_at(i + 1), self.at[i]): (left + inside, self.depth - y),
            near(self.slab.span_at(i + 1), self.at[i + 1]): (right - inside, self.depth - y),
        }

    def _run(self, stated: float | None, sketched: float) -> float:
        return sketched if stated is None else stated * self.view.x_scale

    def _top_bars(self, i: int) -> Bars | None:
        if self.cantilever or self.supports[i].kind == "interior":
            return bars_at(self.slab, "top", max(i - 1, 0))[0]
        return bars_at(self.slab, "top_end", min(i, 1))[0]

    def _top(self, i: int) -> None:
        support, bars = self.supports[i], self._top_bars(i)
        if support.kind == "wall" and not present(bars):
            return
        left, right = self.x(support.left), self.x(support.right)
        y, interior = self.inset(bars), support.kind == "interior"
        sides = [
            (s, face, way) for s, face, way in ((i - 1, left, -1), (i, right, 1)) if 0 <= s < len(self.supports) - 1
        ]
        if bars and bars.sets:
            for span, face, way in sides:
                self._top_run(bars.in_span(self.clear(span)), i, span, face, way)
            if interior:
                self._bar(left, right, y)
            else:
                self._anchor(bars.in_span(self.clear(sides[0][0])), sides[0][1], -sides[0][2], y, support)
        bent = any(rising and rising.bent for rising in (self._bottom_bars(span) for span, _, _ in sides))
        lines = top_callout("top", bars, bent=bent, anchorage=not interior)
        x = (left + right) / 2 if interior else sides[0][1] + sides[0][2] * 14
        shift = 0 if interior else sides[0][2] * 45
        self.canvas.label(
            (x + shift, -18 - 6 * len(lines)),
            *lines,
            points_at=(x, y) if present(bars) else (x, y + BAR_GAP) if bent else None,
            way=-1,
        )

    def _top_run(self, bars: Bars, i: int, span: int, face: float, way: int) -> None:
        left, right = self.faces(span)
        y, clear = self.inset(bars), right - left
        reach = self._run(bars.reach_mm, clear * (1 if self.cantilever else USUAL_REACH))
        stop = self._run(bars.curtail_mm, min(reach / 2, clear * SKETCHED_CUT_OFF * (1 + 3 * self.cantilever)))
        if bars.continuing > 0:
            self._bar(face, face + way * reach, y, stated=bars.reach_mm is not None)
            if bars.reach_mm is not None and self.start < (end := face + way * reach) < self.end - 4:
                self.canvas.line(OUTLINE, (end, y), (end - way * 4, y + 4))
        if bars.continuing < 1:
            self._bar(face - way * 4, face + way * stop, y + BAR_GAP, stated=bars.curtail_mm is not None)
        if span in self.row:
            point = (face + way * min(stop if bars.continuing < 1 else reach, clear * 0.45), y)
            self.anchors[into(self.at[i], self.slab.span_at(span + 1))] = point
            if self.cantilever:
                self.anchors[root_cut_off(self.slab.root_at)] = (face + min(stop, clear), y)

    def _distribution(self) -> None:
        slab, bars = self.slab, self.slab.bars.distribution
        main = bars_at(slab, "top" if self.cantilever else "bottom", self.row.start)[0]
        inset = self.inset(main) + 3 + BAR_GAP * bool(main and (main.continuing < 1 or main.bent))
        y = inset if self.cantilever else self.depth - inset
        if slab.ribs:
            y = slab.ribs.topping_mm * self.view.y_scale * 0.6
        left, right = self.faces(self.row.start)
        point = (left + (right - left) * (0.62 if len(self.row) == 1 else 0.5), y)
        if bars and (spacing := pitch(bars)):
            self.canvas.dots((self.start + 6, y), (self.end - 5, y), spacing * self.view.x_scale, 2.2)
        lines = callout("topping mesh" if slab.ribs else "distribution", bars)
        above = (point[0], -62 if len(self.row) > 2 else -22)
        self.canvas.label(above, *lines, points_at=point if present(bars) else None, way=-1)
        self.anchors[slab.distribution_at] = (left + (right - left) * 0.72, y)
