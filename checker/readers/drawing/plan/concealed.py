"""Carries a panel on past the lines that only look like its support."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import median

import shapely

from checker.errors import shown
from checker.model.edges import SIDES, Side
from checker.readers.drawing.plan.beams import Beams, Strip
from checker.readers.drawing.plan.faces import breadth
from checker.readers.drawing.plan.lines import NARROWEST_SUPPORT, WIDEST_SUPPORT
from checker.readers.drawing.plan.lost_beams import LostBeams
from checker.readers.drawing.plan.outlook import Outlook
from checker.readers.drawing.plan.panel import Panel, band, side_of
from checker.readers.drawing.plan.regions import WIDEST_BAND, Kind, pieces
from checker.readers.drawing.plan.units import is_a_usual_width

_LARGEST_TRIMMED_HOLE = 1800.0
_SHALLOW = 1.5
"""A beam less than this many times as deep as the slab is too soft to be trusted as its support."""
_WIDER, _WIDER_THROUGHOUT = 20.0, 75.0
"""A beam that is drawn this much wider than its stated size makes the span too short. Where several are drawn alike,
a stray line cannot be the cause."""
_STEPPED_WALL = 500.0
"""Three lines within this width are taken as one wall or beam, with a step or a centre line."""
_MAY_BE_CONCEALED = re.compile(r"(?:h|c|con|cn)b\d*[a-z]?|sb")
_MOST_STEPS = 6
_WHICH = "is among several lines that lie side by side. Confirm which of them is the face of the beam"


class Widener:
    def __init__(self, beams: Beams, panels: Sequence[Panel]) -> None:
        self.beams, self.view = beams, beams.view
        self._lost = LostBeams(self.view)
        self._kinds: dict[tuple[Sequence[float], ...], set[Kind | None]] = {}
        crosses = (cross.shape.envelope for cross in self.view.crosses if cross.even)
        small = [box for box in crosses if 250 < breadth(box) < box.length / 2 < 2 * _LARGEST_TRIMMED_HOLE]
        self._holes = shapely.STRtree([box for box in small if not beams.is_filled(box)])
        bare = (strip.label for strip in beams.strips if strip.label.is_bare)
        self._trimmers = {
            each.name for each in bare if self._holes.query(shapely.Point(each.text.at), "dwithin", 900).size
        }
        """Names with no number and no size that stand beside cut-outs."""
        self._deep = {strip.label.name[:2] for strip in beams.strips if (strip.depth or 0) > 300}
        sides = [
            ahead
            for panel in panels[:: 1 + len(panels) // 30]
            for side in SIDES
            if (ahead := self._outlook(panel, side))
        ]
        inner = [ahead for ahead in sides if Kind.SLAB in self._past(ahead, 1) and not beams.is_filled(ahead.shape(0))]
        self._all_are_labelled = sum(bool(self._labels(ahead, 0, 1)) for ahead in inner) > 0.7 * len(inner)
        self._labels_run_across = sum(strip.crosswise for strip in beams.strips) > 0.25 * len(beams.strips)
        self._misdrawn = Counter(
            round(each.high - each.low) for each in beams.strips if each.label.size and not each.depth
        )
        self._usual = min(median([ahead.width(0) for ahead in sides] or [0.0]), WIDEST_SUPPORT)

    def widen(self, panel: Panel) -> None:
        # Twice, since a side that has grown longer may meet another concealed beam.
        for _ in range(2):
            before = panel.box
            doubts = [doubt for side in SIDES for doubt in self._push(panel, side)]
            if panel.box == before:
                break
        panel.doubts += doubts

    def _outlook(self, panel: Panel, side: Side) -> Outlook | None:
        """None unless a line runs along the side, with another behind it."""
        axis, offset, way, start, end = side_of(panel.box, side)
        lines = self.beams.lines_beyond(axis, offset, way, start, end)
        return Outlook(axis, way, start, end, lines) if lines[1:] and abs(lines[0] - offset) < 25 else None

    def _push(self, panel: Panel, side: Side) -> Iterator[str]:
        if (ahead := self._outlook(panel, side)) is None:
            return
        inside = ahead.lines[0] - 30 * ahead.way
        passed: list[str] = []
        while ahead.lines[1:] and len(passed) < _MOST_STEPS and (step := self._passes(panel, ahead)):
            ahead = ahead._replace(lines=ahead.lines[step[0] :])
            passed.append(step[1])
            panel.widened = True
        if not ahead.lines:
            yield f"Its {side} edge rests on {passed[-1]}, with no support beyond"
            return
        if passed:
            swept = band(ahead.axis, (inside, ahead.lines[0]), ahead.start, ahead.end)
            panel.shape = pieces(panel.shape.union(swept))[0]
            panel.notes += [f"Its {side} edge is taken past {what}, which is not a support." for what in passed]
        is_a_band = ahead.width(0) < WIDEST_BAND and Kind.SUPPORT in self._past(ahead, 0)
        if (ahead.width(0) < WIDEST_SUPPORT or is_a_band) and (doubt := self._doubt(panel, ahead)):
            yield f"The support on its {side} edge {doubt}"

    def _passes(self, panel: Panel, ahead: Outlook) -> tuple[int, str] | None:
        """How many of the lines ahead the slab runs past, and what they are."""
        if panel.widened and ahead.width(0) > WIDEST_SUPPORT and self._past(ahead, 0) == {Kind.BLANK}:
            return 1, "a single line"
        labels = self._labels(ahead, 0, 1)
        behind = [strip for strip in self._labels(ahead, 1, 2) if not strip.label.is_bare]
        if _is_concealed(labels, panel.scheduled.thickness):
            return 1 if behind else 2, f"the concealed beam {shown(labels[0].label.text.words)}"
        if any(strip.depth for strip in labels) or not NARROWEST_SUPPORT < ahead.width(0) < WIDEST_SUPPORT:
            return None
        if not labels and any(strip.depth for strip in behind) and self._is_solid(ahead, 1):
            is_one_support = self._labels(ahead, 0, 2) or self.beams.is_filled(ahead.shape(0))
            return None if is_one_support else (1, "a single line")
        slab_goes_on = ahead.lines[2:] and self._past(ahead, 1).isdisjoint((Kind.SLAB, None))
        if slab_goes_on and self._trims_a_hole(ahead, labels):
            return 1 if behind else 2, "a beam of no stated size beside a cut-out"
        return None

    def _doubt(self, panel: Panel, ahead: Outlook) -> str | None:
        """If a span is read short, the rest of its slab lies beyond this side, unmarked. So all that lies between
        here and the next slab must be explained."""
        if self.beams.is_filled(ahead.shape(0)):
            return None
        pairs = self._pairs(ahead)
        labels = [strip for far in range(1, len(pairs) + 2) for strip in self._labels(ahead, 0, far)]
        if self._is_unmarked(ahead, 1):
            labels = [strip for strip in labels if not strip.crosswise or self._labels_run_across]
        is_labelled_here = any(ahead.start < strip.along < ahead.end for strip in labels)
        if not is_labelled_here and any(strip.depth for pair in pairs for strip in self._labels_here(ahead, *pair)):
            return _WHICH
        if any(self._lost.may_be_beyond(ahead, strip) for strip in self._labels_here(ahead, 0, 1)):
            return "may be two stray lines, since its label could be that of a beam just beyond it. Confirm the beam"
        if sized := [(strip.depth, strip.high - strip.low) for strip in labels if strip.depth]:
            depth, width = min(sized)
            if depth < _SHALLOW * (panel.scheduled.thickness or 0):
                return f"is only {depth:g} mm deep, and may be too flexible to count as a support"
            twins = (pair for pair in pairs if abs(ahead.between(*pair) - width) < 0.05 * width)
            return _WHICH if any(not self._labels_here(ahead, *pair) for pair in twins) else None
        if any(strip.depth for pair in pairs for strip in self._labels(ahead, *pair)):
            return _WHICH
        if stated := max((size.width * max(size.units) for each in labels if (size := each.label.size)), default=None):
            wider = f"is drawn {ahead.width(0):.0f} mm wide, but its stated width is {stated:g} mm"
            allowed = _WIDER_THROUGHOUT if self._misdrawn[round(ahead.width(0))] > 2 else _WIDER
            if _WIDER < (excess := ahead.width(0) - stated) <= allowed:
                panel.notes.append(f"One of its supports {wider}. The face that is drawn is used.")
            return wider if excess > allowed else None
        names = [strip.label.name for strip in labels if strip.label.name[:2] not in self._deep]
        if any(map(_MAY_BE_CONCEALED.fullmatch, names)) or self._trims_a_hole(ahead, labels):
            return "has no stated size, and may be a concealed beam"
        if not labels and self.beams.is_a_wall(ahead.axis, ahead.lines[0], ahead.way, ahead.start, ahead.end):
            return None
        return (None if labels else self._doubt_unlabelled(ahead)) or self._doubt_unsized(ahead, pairs)

    def _doubt_unsized(self, ahead: Outlook, pairs: Sequence[tuple[int, int]]) -> str | None:
        """A name alone does not say which two lines are the beam."""
        width = ahead.width(0)
        has_a_centre_line = abs(width - ahead.width(1)) < 10 and is_a_usual_width(2 * width)
        if width > (
            min(max(_STEPPED_WALL, 1.6 * self._usual), WIDEST_SUPPORT)
            if is_a_usual_width(width)
            else self._usual + _WIDER
        ):
            return (
                f"is drawn {width:.0f} mm wide, and no stated size confirms that width. Confirm that the whole width "
                "is a beam"
            )
        if not (self._is_solid(ahead, 1) or (self._is_unmarked(ahead, 1) and ahead.width(1) < WIDEST_BAND)):
            return None
        has_a_ledge = self._labels_here(ahead, 0, 1) and is_a_usual_width(width) and self._past(ahead, 2) == {None}
        is_stepped = (ahead.between(0, 2) < _STEPPED_WALL or has_a_ledge) and not any(
            self._labels_here(ahead, *pair) for pair in pairs
        )
        return _WHICH if self._is_solid(ahead, 2) or not (has_a_centre_line or is_stepped) else None

    def _doubt_unlabelled(self, ahead: Outlook) -> str | None:
        if Kind.BLANK in (beyond := self._past(ahead, 1)):
            return "has no label, and no mark lies beyond it. Confirm that it is a beam"
        if self._all_are_labelled and Kind.SLAB in beyond:
            return "has no label, though the other beams have. Confirm that it is a beam"
        return None

    def _pairs(self, ahead: Outlook) -> list[tuple[int, int]]:
        """Each two of the further lines that lie before the next slab or void, and so could be the real beam."""
        last = 1
        while (
            last < 5
            and ahead.lines[last + 1 :]
            and (self._is_solid(ahead, last) or self._past(ahead, last) == {Kind.BLANK})
        ):
            last += 1
        return list(combinations(range(1, last + 1), 2))

    def _is_unmarked(self, ahead: Outlook, strip: int) -> bool:
        """Wider than a beam, and neither a marked slab, a void nor a wall."""
        kinds = self._past(ahead, strip)
        is_a_band = kinds == {Kind.SUPPORT} and _STEPPED_WALL < ahead.width(strip) < WIDEST_BAND
        return Kind.BLANK in kinds or (is_a_band and not self.beams.is_filled(ahead.shape(strip)))

    def _is_solid(self, ahead: Outlook, strip: int) -> bool:
        return ahead.width(strip) < WIDEST_SUPPORT and self._past(ahead, strip) <= {Kind.SUPPORT, None}

    def _trims_a_hole(self, ahead: Outlook, labels: Sequence[Strip]) -> bool:
        """A beam along the whole side of a duct is an ordinary one, and so is a beam with a number."""
        if any(strip.label.name in self._trimmers for strip in labels):
            return True
        if any(re.search(r"\d", strip.label.name) for strip in labels) or self.beams.is_filled(ahead.shape(0)):
            return False
        trimmed = 0.0
        for hole in self._holes.geometries[self._holes.query(ahead.shape(0, 200), "intersects")]:
            low, high = hole.bounds[ahead.axis], hole.bounds[2 + ahead.axis]
            is_framed = self.view.kinds_at([hole.centroid.coords[0]]) != [Kind.SLAB]
            is_beside = hole.intersection(ahead.shape(0)).area < 0.2 * hole.area
            trimmed += (high - low) * (is_framed and is_beside and ahead.start - 20 < low and high < ahead.end + 20)
        return 0 < trimmed < 0.7 * (ahead.end - ahead.start)

    def _labels(self, ahead: Outlook, near: int, far: int) -> list[Strip]:
        if far >= len(ahead.lines):
            return []
        return self.beams.labelled(ahead.axis, ahead.lines[near], ahead.lines[far], ahead.start, ahead.end)

    def _labels_here(self, ahead: Outlook, near: int, far: int) -> list[Strip]:
        return [strip for strip in self._labels(ahead, near, far) if ahead.start < strip.along < ahead.end]

    def _past(self, ahead: Outlook, line: int) -> set[Kind | None]:
        spots = ahead.just_past(line)
        if spots not in self._kinds:
            self._kinds[spots] = set(self.view.kinds_at(spots))
        return self._kinds[spots]


def _is_concealed(labels: Sequence[Strip], thickness: float | None) -> bool:
    """A depth that is too small counts even if the label's width is not the one that is drawn."""
    depths = [strip.depth for strip in labels if strip.depth is not None]
    depths = depths or [size.depth * max(size.units) for strip in labels if (size := strip.label.size)]
    return any(strip.label.concealed for strip in labels) or any(depth <= (thickness or 0) + 5 for depth in depths)
