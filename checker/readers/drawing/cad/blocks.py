"""Takes a drawing's blocks apart, within limits."""

import math
from collections.abc import Collection

from checker.errors import Misread, shown
from checker.readers.drawing.cad.entities import (
    Affine,
    Block,
    CadFile,
    Dimension,
    Fill,
    Insert,
    Leader,
    Space,
    Stroke,
    Text,
    points_of,
)
from checker.readers.drawing.cad.limits import MAX_BLOCK_DEPTH, MAX_POINTS, size_of, too_large

_FARTHEST = 1e12
_AS_DRAWN = Affine()


class Flattener:
    """`missing` gathers the blocks that are placed, but whose contents are not in the file, with their layers."""

    def __init__(self, file: CadFile, ignored: Collection[str] = ()) -> None:
        self.file = file
        self.hidden = {*file.hidden, *(name.upper() for name in ignored)}
        self.missing: dict[str, str] = {}
        self._sizes: dict[str, tuple[int, int]] = {}
        if sum(self._size(block, ())[0] for block in (file.model, *file.apart)) > MAX_POINTS:
            raise too_large(f"{MAX_POINTS:,} points once its blocks are repeated")

    def space(self, block: Block) -> Space:
        space = Space()
        self._add(block, _AS_DRAWN, "0", space)
        return space

    def _size(self, block: Block, within: tuple[str, ...]) -> tuple[int, int]:
        """Its points and its depth, counted without placing anything."""
        points, depth = 1, 0
        for entity in block.entities:
            if not isinstance(entity, Insert):
                points += size_of(entity)
                continue
            name = entity.block
            if name in within:
                raise Misread(f"has a block, {shown(name)}, that contains itself: run AUDIT in the CAD program")
            if name not in self._sizes and len(within) < MAX_BLOCK_DEPTH:
                self._sizes[name] = self._size(self.file.blocks.get(name, Block()), (*within, name))
            inner, below = self._sizes.get(name, (0, MAX_BLOCK_DEPTH))
            points, depth = points + inner * entity.counts[0] * entity.counts[1], max(depth, below + 1)
            if len(within) + depth > MAX_BLOCK_DEPTH:
                raise Misread(
                    f"has blocks nested more than {MAX_BLOCK_DEPTH} deep, which is the limit: explode {shown(name)}"
                )
        return points, depth

    def _add(self, block: Block, move: Affine, inherited: str, space: Space) -> None:
        for entity in block.entities:
            # What is drawn on layer 0 takes the layer of the block that places it.
            layer = inherited if entity.layer == "0" else entity.layer
            if layer.upper() in self.hidden:
                continue
            if isinstance(entity, Insert):
                self._place(entity, move, layer, space)
                continue
            placed = entity if move is _AS_DRAWN else entity.moved(move, layer)
            if not all(abs(x) < _FARTHEST and abs(y) < _FARTHEST for x, y in points_of(placed)):
                self.file.unread["object with impossible coordinates"] += 1
            elif isinstance(placed, Stroke) and len(placed.points) > 1:
                space.strokes.append(placed)
            elif isinstance(placed, Text) and math.isfinite(placed.width + placed.degrees) and placed.height > 0:
                space.texts.append(placed)
            elif isinstance(placed, Fill):
                space.fills.append(placed)
            elif isinstance(placed, Dimension):
                space.dimensions.append(placed)
            elif isinstance(placed, Leader) and len(placed.points) > 1:
                space.leaders.append(placed)

    def _place(self, insert: Insert, move: Affine, layer: str, space: Space) -> None:
        block = self.file.blocks.get(insert.block)
        if block is None or (block.external and not block.entities):
            self.missing[insert.block] = layer
            return
        first = insert.move.after(Affine(x0=-block.base[0], y0=-block.base[1]))
        along, up = insert.steps
        for column in range(insert.counts[0]):
            for row in range(insert.counts[1]):
                step = Affine(x0=column * along[0] + row * up[0], y0=column * along[1] + row * up[1])
                self._add(block, move.after(step.after(first)), layer, space)
