"""Bounds on a drawing, several times what a crowded structural sheet needs."""

from collections.abc import Iterable, Iterator

from checker.errors import Misread
from checker.limits import MEGABYTE
from checker.readers.drawing.cad.entities import Entity, Text, points_of

MAX_DXF_BYTES = 100 * MEGABYTE
MAX_DWG_BYTES = 30 * MEGABYTE
MAX_OBJECTS = 300_000
MAX_VALUES = 3_000_000
"""Of a DXF, that ezdxf has to load."""
MAX_BLOCK_DEPTH = 20
MAX_POINTS = 1_000_000
"""In all the lines and texts of a drawing, with every block counted as often as it is placed."""
MAX_HATCH_POINTS = 50_000
MAX_SCHEDULES = 500

_POINTS_TO_A_TEXT, _LETTERS_TO_A_POINT = 5, 20


def too_large(what: str) -> Misread:
    return Misread(f"has more than {what}, which is the limit: copy the plan and its schedule into a new drawing")


def too_many_objects() -> Misread:
    return too_large(f"{MAX_OBJECTS:,} objects")


def too_many_values() -> Misread:
    return too_large(f"{MAX_VALUES:,} values in its objects")


def too_many_points() -> Misread:
    return too_large(f"{MAX_POINTS:,} points in its lines and texts")


def size_of(entity: Entity) -> int:
    """In points. A text counts as several, since it costs as much to read."""
    if isinstance(entity, Text):
        return _POINTS_TO_A_TEXT + len(entity.words) // _LETTERS_TO_A_POINT
    return len(points_of(entity))


class Tally:
    """Counts points as they are made, since a curve of a few bytes becomes many."""

    def __init__(self) -> None:
        self.points = 0

    def of(self, entities: Iterable[Entity]) -> Iterator[Entity]:
        for entity in entities:
            self.points += size_of(entity)
            if self.points > MAX_POINTS:
                raise too_many_points()
            yield entity
