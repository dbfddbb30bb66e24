"""The beams of a plan, as pairs of lines with what their labels say of them."""

import re
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from operator import itemgetter
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from checker.errors import squeezed
from checker.readers.drawing.cad.entities import XY, Text
from checker.readers.drawing.plan.lines import NARROWEST_SUPPORT, WIDEST_SUPPORT, apart, points
from checker.readers.drawing.plan.regions import WIDEST_BAND, Kind
from checker.readers.drawing.plan.survey import area_of
from checker.readers.drawing.plan.views import View
from checker.readers.drawing.runs import Runs, distinct
from checker.readers.drawing.tables.beam_sizes import CONCEALED, NAME, SIZE, Size, size_in

LABEL_REACH = 2.5
"""From a label to its beam, in heights of its text."""
_SAME_LINE = 20.0
_LABEL_CARRIES = 8000.0
"""How far along a beam a label speaks for it, where there is no nearer one."""
_PREFIX = re.compile(r"[a-z]*")
_SLASHED_SIZE = re.compile(r"(?<=\w[ (])\(?(\d{2,4}) ?/ ?(\d{2,4})\)?$")
_OTHER_NAME = re.compile(r"\d{0,2}[gkv]\d{1,4}[a-z]?")
"""These are names of beams only with a size, since grids and ventilators have them too."""


class Label(NamedTuple):
    text: Text
    name: str
    size: Size | None
    concealed: bool

    @property
    def is_bare(self) -> bool:
        """It has neither a number nor a size, so it names a kind of beam and not one beam."""
        return self.name.isalpha() and not (self.size or self.concealed)


class Strip(NamedTuple):
    """Two lines that a label stands beside, `along` their axis."""

    low: float
    high: float
    along: float
    label: Label
    crosswise: bool = False
    """The label is written across it, and so may be that of another beam."""

    @property
    def depth(self) -> float | None:
        """Only if the label's width is the one that is drawn, since it may be the label of something else."""
        size = self.label.size
        unit = size.unit_at(self.high - self.low) if size else None
        return size.depth * unit if size and unit else None


def concealed_prefixes(texts: Sequence[Text]) -> set[str]:
    """Those that a legend explains, as in "CB = CONCEALED BEAM"."""
    legends = (text.words for text in texts if CONCEALED.search(text.words) and len(text.words) < 80)
    names = (squeezed(word) for words in legends for word in re.split(r"[\s=:()'\"–-]+", words))
    return {name for name in names if 1 < len(name) < 4 and name.endswith("b")}


class Beams:
    def __init__(self, view: View, sizes: Mapping[str, Size], concealed: set[str]) -> None:
        self.view = view
        segments = view.supports.xy[~view.supports.curved].tolist()
        self.runs = Runs(segments, 0, 3), Runs(segments, 1, 3)
        self._uprights = [Runs(view.uprights.xy.tolist(), axis, 3) for axis in (0, 1)]
        self.labels = [label for text in view.space.texts if (label := _label(text, sizes, concealed))]
        self._solids = shapely.STRtree([area_of(fill) for fill in view.space.fills if not fill.pattern])
        self.strips: list[Strip] = []
        self._by_line: dict[tuple[int, int], list[tuple[float, int]]] = defaultdict(list)
        """Where each strip's label is along its line, with the strip's number."""
        tails = shapely.STRtree(points([leader.points[-1] for leader in view.space.leaders]))
        for label in self.labels:
            words = shapely.LineString([label.text.point(0), label.text.point(1)])
            led = tails.query_nearest(words, max_distance=1.5 * label.text.height)
            for axis, strip in self._attach(label, view.space.leaders[led[0]].points[0] if len(led) else label.text.at):
                insort(self._by_line[axis, round(strip.low / _SAME_LINE)], (strip.along, len(self.strips)))
                self.strips.append(strip)

    def lines_beyond(self, axis: int, offset: float, way: int, start: float, end: float) -> list[float]:
        """The offsets of the lines that run most of the way along a side, from the side itself outward."""
        low, high = sorted((offset - way * _SAME_LINE, offset + way * 15_000))
        runs = self.runs[axis].within(low, high, start, end)
        shared = [(run.offset, length) for run in runs if (length := run.shared(start, end)) and run.offset < high]
        covered = dict.fromkeys(firsts := distinct((each for each, _ in shared), _SAME_LINE), 0.0)
        for each, length in shared:
            covered[firsts[bisect_right(firsts, each) - 1]] += length
        return [each for each, length in covered.items() if length > 0.6 * (end - start)][::way]

    def labelled(self, axis: int, one: float, other: float, start: float, end: float) -> list[Strip]:
        """The labels of the beam between two lines: those along this length of it, or else the nearest."""
        low, high = sorted((one, other))
        line, reach = round(low / _SAME_LINE), (start - _LABEL_CARRIES, end + _LABEL_CARRIES)
        near = [strip for step in (-1, 0, 1) for strip in self._along(axis, line + step, *reach)]
        own = [strip for strip in near if abs(strip.high - high) < _SAME_LINE]
        gaps = [max(start - strip.along, strip.along - end, 0.0) for strip in own]
        ranked = [
            strip
            for gap, strip in sorted(zip(gaps, own, strict=True), key=lambda each: each[0])
            if gap < _LABEL_CARRIES and not (gap and strip.label.is_bare)
        ]
        found = ranked[: max(1, gaps.count(0.0))]
        # Each span of a beam may have its name, and the whole beam one size.
        if not any(strip.label.size or strip.label.is_bare for strip in found):
            found += [strip for strip in ranked if strip.label.size and not re.search(r"\d", strip.label.name)][:1]
        return found

    def is_a_wall(self, axis: int, face: float, way: int, start: float, end: float) -> bool:
        """Whether a face, and another line behind it, are both drawn on a layer of columns and bearing walls."""
        low, high = sorted((face - way * _SAME_LINE, face + way * WIDEST_SUPPORT))
        runs = self._uprights[axis].within(low, high, start, end)
        behind = [abs(run.offset - face) for run in runs if run.shared(start, end) > 0.9 * (end - start)]
        return bool(behind) and min(behind) < _SAME_LINE and max(behind) > NARROWEST_SUPPORT

    def is_filled(self, strip: BaseGeometry) -> bool:
        """As a wall or a column is."""
        solids = self._solids.geometries[self._solids.query(strip, "intersects")]
        return bool(len(solids) and shapely.area(shapely.intersection(solids, strip)).sum() > 0.4 * strip.area)

    def _along(self, axis: int, line: int, start: float, end: float) -> list[Strip]:
        placed = self._by_line.get((axis, line), [])
        near = placed[bisect_left(placed, (start, 0)) : bisect_left(placed, (end, len(self.strips)))]
        return [self.strips[number] for _, number in sorted(near, key=itemgetter(1))]

    def _attach(self, label: Label, at: XY) -> Iterator[tuple[int, Strip]]:
        """To the nearest beam that runs the way it is written, or else to one that runs across."""
        text = label.text
        written = 0 if apart(text.degrees, 0) < 10 else 1 if apart(text.degrees, 90) < 10 else None
        for axis in () if written is None else (written,) if label.is_bare else (written, 1 - written):
            along, across = at[axis], at[1 - axis]
            reach = LABEL_REACH * text.height + (text.width / 2 if axis != written else 0)
            runs = self.runs[axis].crossing(along, across - reach - WIDEST_BAND, across + reach + WIDEST_BAND)
            offsets = distinct((run.offset for run in runs), _SAME_LINE)
            ranked = []
            for (first, low), (second, high) in combinations(enumerate(offsets[:40]), 2):
                fits = bool(label.size and label.size.unit_at(high - low))
                plausible = NARROWEST_SUPPORT < high - low < (WIDEST_BAND if fits else WIDEST_SUPPORT)
                if plausible and (fits or second == first + 1) and (gap := max(low - across, across - high, 0)) < reach:
                    ranked.append((not fits, gap, low, high))
            middles = [(along, (low + high) / 2)[:: 1 - 2 * axis] for *_, low, high in sorted(ranked)]
            for (*_, low, high), kind in zip(sorted(ranked), self.view.kinds_at(middles), strict=True):
                if kind is not Kind.SLAB:
                    yield axis, Strip(low, high, along, label, axis != written)
                    return


def _label(text: Text, sizes: Mapping[str, Size], concealed: set[str]) -> Label | None:
    if len(text.words) > 50:
        return None
    words = _SLASHED_SIZE.sub(r"\1x\2", text.words)
    rest = squeezed(SIZE.sub("", words))
    says_concealed = bool(CONCEALED.search(words) and re.search(r"beam|\bb", words, re.I))
    size = size_in(words) or sizes.get(rest)
    named = rest in sizes or NAME.fullmatch(rest) or rest == "beam" or (size and _OTHER_NAME.fullmatch(rest))
    if not (named or says_concealed or (size and not rest)):
        return None
    prefix = _PREFIX.match(rest)
    return Label(text, rest, size, says_concealed or bool(prefix and prefix[0] in concealed))
