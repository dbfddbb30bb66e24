"""A drawing's text and ruling, turned so that one direction of writing is upright."""

from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from checker.readers.drawing.cad.entities import XY, Affine, Box, Space, Text, box_round, is_in
from checker.readers.drawing.index import Index
from checker.readers.drawing.runs import Runs


class Table(NamedTuple):
    """A merged cell's words are repeated across it. `above` and `below` are the lines of text next to the table."""

    rows: list[list[str]]
    above: list[str]
    below: list[str]
    box: Box
    """On its page."""
    page: "Page"

    def holds(self, point: XY) -> bool:
        return is_in(self.page.upright(point), self.box)

    @property
    def extent(self) -> Box:
        """In the drawing's own coordinates, with a little to spare."""
        corners = self.page.upright.inverse().each(tuple(product(self.box[::2], self.box[1::2])))
        return box_round(corners, 0.001 * (self.box[2] - self.box[0]))

    @property
    def corner(self) -> XY:
        """Its top left, in the drawing's own coordinates."""
        return self.page.upright.inverse()((self.box[0], self.box[3]))


class Page:
    def __init__(self, space: Space, degrees: float, tolerance: float) -> None:
        self.upright = Affine.of(degrees=-degrees)
        texts = sorted(
            {text.moved(self.upright, "") if degrees else text for text in space.texts},
            key=lambda text: (text.at[1], text.at[0], text.words),
        )
        self.texts_in = Index(texts, lambda text: (text.sure[0], text.at[1]) * 2).meeting
        paths = (self.upright.each(stroke.points) for stroke in space.strokes if not stroke.curved)
        segments = [(*start, *end) for points in paths for start, end in pairwise(points)]
        self.across, self.down = Runs(segments, 0, tolerance), Runs(segments, 1, tolerance)

    def beside(self, box: Box, height: float, *, up: bool) -> list[str]:
        """The lines of text that follow on from a table's top or bottom, as far as a gap or another table."""
        edge, way = (box[3], 1) if up else (box[1], -1)
        low, high = sorted((edge, edge + way * (8 if up else 60) * height))
        inner = self.down.within(box[0] + height, box[2] - height, low, high)
        inner = [run for run in inner if run.shared(low, high) > 3 * height]
        texts = self.texts_in((box[0] - 2 * height, low, box[2], high))
        found = []
        for line in lines_of(texts)[:: -1 if up else 1]:
            level, size = line[0].at[1], max(height, line[0].height)
            if abs(level - edge) > 5 * size or sum(run.start < level < run.end for run in inner) > 1:
                break
            found.append(" ".join(text.words for text in line))
            edge = level
        return found[:: -1 if up else 1]


class Spots:
    """Points on a drawing, of which those in a table can be crossed off."""

    def __init__(self, spots: Sequence[XY]) -> None:
        self._index = Index(spots, lambda spot: spot * 2)
        self.in_tables: set[XY] = set()

    def cross_off(self, table: Table) -> None:
        self.in_tables.update(filter(table.holds, self._index.meeting(table.extent)))


def lines_of(texts: Iterable[Text]) -> list[list[Text]]:
    """From the top down, and each from left to right."""
    lines: list[list[Text]] = []
    for text in sorted(texts, key=lambda each: -each.at[1]):
        if lines and lines[-1][0].at[1] - text.at[1] < 0.6 * max(text.height, lines[-1][0].height):
            lines[-1].append(text)
        else:
            lines.append([text])
    return [sorted(line, key=lambda each: each.sure[0]) for line in lines]


def words_of(texts: Iterable[Text]) -> str:
    """A text that was drawn twice on one spot is read once."""
    return "\n".join(
        " ".join([line[0].words, *(text.words for last, text in pairwise(line) if not _repeats(text, last))])
        for line in lines_of(texts)
    )


def _repeats(text: Text, last: Text) -> bool:
    return text.words == last.words and abs(text.at[0] - last.at[0]) < 0.4 * text.height
