"""A DXF's lines and single texts, read straight from its tags.

They are most of a drawing, and ezdxf takes several times the time and memory to make an object of each.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from checker.readers.drawing.cad import lettering, shapes
from checker.readers.drawing.cad.entities import Entity, Stroke
from checker.readers.drawing.cad.limits import MAX_OBJECTS, MAX_POINTS, too_many_objects, too_many_points

_RECORD = re.compile(r" *0\n(.*)\n((?:(?! *0\n).*\n.*\n)*+)")
_COMMENTS = re.compile(r"(?: *999\n.*\n)*+")
_LONGEST_RECORD = 10_000


class Owner(NamedTuple):
    """A block by its name, or else a layout by its handle and its flag."""

    block: str = ""
    handle: str = ""
    on_paper: bool = False


def take_plain(text: str) -> tuple[str, dict[Owner, list[Entity]]]:
    """The DXF without them, and them. Whatever is unusual in any way is left in it. Raises Misread."""
    taken: dict[Owner, list[Entity]] = defaultdict(list)
    kept: list[str] = []
    start, at = 0, comments.end() if (comments := _COMMENTS.match(text)) else 0
    block: str | None = None
    circles = 0
    for _ in range(MAX_OBJECTS):
        if not (record := _RECORD.match(text, at)):
            return "".join([*kept, text[start:]]), taken
        kind, at = record[1], record.end()
        if kind == "SECTION":
            block = "" if record[2].split() == ["2", "ENTITIES"] else None
        elif kind == "BLOCK":
            name = _tags(record[2]).get(2, "*").upper()
            # The blocks of dimensions, tables and layouts are found through ezdxf's own objects.
            block = name if re.match(r"[^*$]|\*U", name) else None
        elif kind == "CIRCLE" and (circles := circles + 1) * shapes.POINTS_TO_A_CIRCLE > MAX_POINTS:
            raise too_many_points()
        elif block is not None and kind in ("LINE", "TEXT") and at - record.start() < _LONGEST_RECORD:
            tags = _tags(record[2])
            try:
                owner = Owner(block) if block else Owner("", tags.get(330, ""), bool(int(tags.get(67, 0))))
                taken[owner] += list(_entities(kind, tags))
            except (KeyError, ValueError):
                continue
            if start < record.start():
                kept.append(text[start : record.start()])
            start = at
    raise too_many_objects()


def _tags(body: str) -> dict[int, str]:
    lines = body.split("\n")
    return dict(zip(map(int, lines[:-1:2]), lines[1::2], strict=True))


def _entities(kind: str, tags: Mapping[int, str]) -> Iterable[Entity]:
    layer, start = tags[8], (float(tags[10]), float(tags[20]))
    if int(tags.get(60, 0)):
        return []
    if kind == "LINE":
        return [Stroke(layer, (start, (float(tags[11]), float(tags[21]))))]
    anchor = (float(tags[11]), float(tags[21])) if 11 in tags else None
    align, size = (int(tags.get(72, 0)), int(tags.get(73, 0))), (float(tags[40]), float(tags.get(41, 1)))
    seen = shapes.plane((0, 0, float(tags.get(230, 1))))
    return lettering.single_line(layer, tags[1], start, anchor, align, size, float(tags.get(50, 0)), seen)
