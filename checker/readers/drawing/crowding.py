"""Things that lie over each other cost as the square of their number. A sheet with too many is refused first."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from checker.errors import Misread, shown
from checker.readers.drawing.cad.entities import Entity, Space, Stroke, box_round

MAX_LINES = 150_000
MAX_OTHERS = 100_000
"""Both within reach of the slab marks."""
MAX_CLOSE_PAIRS = 5_000_000
_MEETINGS, _MEETINGS_OF_A_SIDE = 100_000, 10
_SAMPLE = 200


class Crowded(Misread):
    """At one scale, which may not be the drawing's own."""

    def __init__(self, what: str, layers: Iterable[str]) -> None:
        busiest = ", ".join(shown(layer) for layer, _ in Counter(layers).most_common(3))
        super().__init__(
            f'has {what}: delete what is not needed, or list its layers under "ignore" in a --layers file'
            + f". The busiest layers are {busiest}" * bool(busiest)
        )


def refuse_many(what: str, most: int, layers: Sequence[str]) -> None:
    """`layers` has the layer of each thing."""
    if len(layers) > most:
        raise Crowded(f"more than {most:,} {what} round its slab marks, which is the limit", layers)


def refuse_close(what: str, boxes: Any, layers: Sequence[str] | NDArray[Any] = ()) -> None:
    if len(boxes) ** 2 > MAX_CLOSE_PAIRS and (met := _meetings(boxes)).sum() > MAX_CLOSE_PAIRS:
        problem = f"more than {MAX_CLOSE_PAIRS:,} pairs of {what} that lie close together, which is the limit"
        raise Crowded(problem, _busiest(layers, met))


def refuse_heaped_words(space: Space) -> None:
    boxes = [box_round([text.point(0), text.point(1)], text.height) for text in space.texts]
    boxes += [leader.points[-1] * 2 for leader in space.leaders]
    things: list[Entity] = [*space.texts, *space.leaders]
    refuse_close("texts and leaders", boxes, [each.layer for each in things])


def refuse_heaped_areas(space: Space) -> None:
    """Of the part of a sheet that is near the slab marks."""
    things: list[Entity] = [*space.texts, *space.leaders, *space.dimensions, *space.fills, *space.strokes]
    refuse_many("texts, dimensions, hatches and outlines", MAX_OTHERS, [each.layer for each in things])
    rings = [Stroke(fill.layer, ring) for fill in space.fills for ring in fill.rings if ring]
    areas = [*rings, *space.strokes, *(Stroke(text.layer, (text.at,)) for text in space.texts)]
    refuse_close("hatches and outlines", [box_round(each.points) for each in areas], [each.layer for each in areas])
    refuse_tangled("hatches", rings)


def refuse_tangled(what: str, outlines: Sequence[Stroke]) -> None:
    """These become areas, which takes a time that goes with the crossings of their sides."""
    layers = [each.layer for each in outlines for _ in each.points[1:]]
    refuse_many(f"sides of {what}", MAX_LINES, layers)
    sides = np.array([ends for each in outlines for ends in pairwise(each.points)]).reshape(-1, 2, 2)
    met = _meetings(np.concatenate([sides.min(axis=1), sides.max(axis=1)], axis=1))
    if met.sum() > _MEETINGS + _MEETINGS_OF_A_SIDE * len(layers):
        raise Crowded(f"{what} whose sides cross too often to be read", _busiest(layers, met))


def _meetings(boxes: Any) -> NDArray[np.intp]:
    """For each box, about how many of them it touches. Only a sample is counted, each of which stands for several."""
    shapes = np.asarray(shapely.linestrings(np.asarray(boxes, dtype=float).reshape(-1, 2, 2)))
    tree, met = shapely.STRtree(shapes), np.zeros(len(shapes), dtype=np.intp)
    # Not at equal steps, which could fall on the same part of a repeated block every time.
    sample = np.random.default_rng(0).permutation(len(shapes))[:_SAMPLE]
    met[sample] = [len(tree.query(shape)) * len(shapes) // len(sample) for shape in shapes[sample]]
    return met


def _busiest(layers: Sequence[str] | NDArray[Any], met: NDArray[np.intp]) -> list[str]:
    return [layers[at] for at in np.flatnonzero(met > met.max() / 2).tolist()] if len(layers) else []
