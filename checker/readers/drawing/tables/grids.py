"""The cells of the table that a heading stands in."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import islice, pairwise, product
from operator import attrgetter
from statistics import median_high, median_low

from checker.limits import MAX_COLUMNS
from checker.readers.drawing.cad.entities import Box, Text
from checker.readers.drawing.runs import Run, distinct
from checker.readers.drawing.tables.page import Page, Table, lines_of, words_of

Cell = tuple[int, int]

_WIDEST_CELL = 60
_WIDEST_TABLE = 250
_TALLEST_TABLE = 400
"""These three are in heights of the heading's text."""
_MOST_HEADINGS = 40
_MOST_CELLS = 100_000
_FIGURE = re.compile(r"\d")
_OFFSET = attrgetter("offset")


def ruled(page: Page, heading: Text) -> Table | None:
    if (box := _outline(page, heading)) is None:
        return None
    near = heading.height / 2
    down = page.down.within(box[0] + near, box[2] - near, box[1], box[3])
    down = [run for run in down if run.shared(box[1], box[3]) > 2 * near]
    across = page.across.within(box[1] + near, box[3] - near, box[0], box[2])
    across = [run for run in across if run.shared(box[0], box[2]) > near]
    xs = [box[0], *distinct((run.offset for run in down if _is_held(run, across, box[1::2], near)), near), box[2]]
    ys = [box[1], *distinct((run.offset for run in across if _is_held(run, down, box[::2], near)), near), box[3]]
    if not 2 < len(xs) <= MAX_COLUMNS or len(xs) * len(ys) > _MOST_CELLS:
        return None
    owners = _merged(page, xs, ys, near)
    texts: dict[Cell, list[Text]] = defaultdict(list)
    inner_xs, inner_ys = xs[1:-1], ys[1:-1]
    for text in page.texts_in(box):
        x, y = text.sure
        texts[owners[bisect_right(inner_xs, x), bisect_right(inner_ys, y)]].append(text)
    rows = []
    for row in reversed(range(len(ys) - 1)):
        rows += _unruled_rows([texts[owners[column, row]] for column in range(len(xs) - 1)])
    return _table(page, rows, box, heading.height)


def aligned(page: Page, heading: Text) -> Table | None:
    """A table with no lines down it. Its columns are where its first row of figures is."""
    (x, y), size = heading.at, heading.height
    beside = page.texts_in((x - _WIDEST_TABLE * size, y - size / 2, x + _WIDEST_TABLE * size, y + size / 2))
    heads = _unbroken(sorted(beside, key=lambda text: text.at[0]), heading)
    if not 3 <= len(heads) <= min(_MOST_HEADINGS, 3 * len({text.words for text in heads})):
        return None
    left, right = heads[0].point(0)[0] - 3 * size, heads[-1].point(1)[0] + 6 * size
    borders = [(one.point(1)[0] + other.point(0)[0]) / 2 for one, other in pairwise(heads)]
    rows: list[list[list[Text]]] = []
    level = y
    for line in lines_of(page.texts_in((left, y - _TALLEST_TABLE * size, right, y + size / 2))):
        cells: list[list[Text]] = [[] for _ in heads]
        for text in line:
            cells[bisect_right(borders, text.sure[0])].append(text)
        if level - line[0].at[1] > 6 * size or (cells[0] and len(line) == 1 and len(line[0].words) > 15):
            break
        level = line[0].at[1]
        if rows and not (cells[0] and any(_FIGURE.search(text.words) for text in line)):
            rows[-1] = [above + cell for above, cell in zip(rows[-1], cells, strict=True)]
        else:
            rows.append(cells)
    return _table(page, rows, (left, level - size, right, y + size), size)


def _table(page: Page, cells: list[list[list[Text]]], box: Box, height: float) -> Table | None:
    rows = [[words_of(cell) for cell in row] for row in cells if any(row)]
    if len(rows) < 2:
        return None
    return Table(rows, page.beside(box, height, up=True), page.beside(box, height, up=False), box, page)


def _outline(page: Page, heading: Text) -> Box | None:
    """From the inner lines, since a table's outer ones may be those of the sheet's border."""
    (x, y), size = heading.sure, heading.height
    left, right = page.down.crossing(y, x - _WIDEST_CELL * size, x), page.down.crossing(y, x, x + _WIDEST_CELL * size)
    if not (sides := left[-1:] + right[:1]):
        return None
    side = min(sides, key=lambda run: run.end - run.start)
    rules = page.across.crossing(x, side.start - size / 2, side.end + size / 2)
    rules = [run for run in rules if run.start - size <= side.offset <= run.end + size and run.start < x < run.end]
    if len(rules) < 2:
        return None
    rules = [run for run in rules if run.offset < y] or rules
    start, end = median_high(run.start for run in rules), median_low(run.end for run in rules)
    columns = page.down.within(start + size, end - size, side.start - size, side.start + size)
    columns = [run for run in columns if abs(run.start - side.start) < size]
    tops = sorted(run.end for run in columns or [side])
    return start, side.start, end, max(side.end, *tops[-2:][:1], min(tops[-1], y + 8 * size))


def _is_held(run: Run, others: list[Run], borders: tuple[float, ...], near: float) -> bool:
    """A rule meets another line at each end. An underline, or a stroke of a bar's sign, does not."""
    if run.start < borders[0] + near or run.end > borders[1] - near:
        return True
    level = range(bisect_left(others, run.start - near, key=_OFFSET), bisect_right(others, run.end + near, key=_OFFSET))
    met = (at for at in level if others[at].start - near <= run.offset <= others[at].end + near)
    return len(list(islice(met, 2))) > 1


def _merged(page: Page, xs: list[float], ys: list[float], near: float) -> dict[Cell, Cell]:
    """For each square of the grid, the first square of the cell that it is part of."""
    down = [page.down.within(x - near, x + near, ys[0], ys[-1]) for x in xs]
    across = [page.across.within(y - near, y + near, xs[0], xs[-1]) for y in ys]
    owners: dict[Cell, Cell] = {}
    for column, row in product(range(len(xs) - 1), range(len(ys) - 1)):
        x, y = (xs[column] + xs[column + 1]) / 2, (ys[row] + ys[row + 1]) / 2
        if column and not any(run.start <= y <= run.end for run in down[column]):
            owners[column, row] = owners[column - 1, row]
        elif row and not any(run.start <= x <= run.end for run in across[row]):
            owners[column, row] = owners[column, row - 1]
        else:
            owners[column, row] = column, row
    return owners


def _unruled_rows(cells: list[list[Text]]) -> list[list[list[Text]]]:
    """Several rows in one ruled band have a figure of their own, level with each line of the first column."""
    first = lines_of(cells[0])
    levels = [line[0].at[1] for line in first]
    figures = [lines_of(text for text in cell if _FIGURE.search(text.words)) for cell in cells[1:3]]
    in_step = [lines for lines in figures if len(lines) == len(first) and lines != first]
    if len(first) < 2 or not any(_are_level(lines, levels) for lines in in_step):
        return [cells]
    size = first[0][0].height
    hangs = all(text.at[1] < levels[0] + size / 2 for cell in cells for text in cell)
    borders = [-(lower + size / 2 if hangs else (upper + lower) / 2) for upper, lower in pairwise(levels)]
    rows: list[list[list[Text]]] = [[[] for _ in cells] for _ in first]
    for column, cell in enumerate(cells):
        for text in cell:
            rows[bisect_right(borders, -text.at[1])][column].append(text)
    return rows


def _are_level(lines: list[list[Text]], levels: list[float]) -> bool:
    return all(
        abs(line[0].at[1] - level) < line[0].height and len(words_of(line)) < 12
        for line, level in zip(lines, levels, strict=True)
    )


def _unbroken(line: list[Text], member: Text) -> list[Text]:
    """The stretch of a line of text that has no wide gap between it and one of its members."""
    stretch: list[Text] = []
    for text in line:
        if stretch and text.point(0)[0] - stretch[-1].point(1)[0] > 25 * member.height:
            if member in stretch:
                break
            stretch = []
        stretch.append(text)
    return stretch if member in stretch else []
