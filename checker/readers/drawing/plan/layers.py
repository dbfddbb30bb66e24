"""Which layers hold the supports. They are the ones that give the marks a panel each; a name only tips the balance."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import lru_cache

import numpy as np
import shapely

from checker.readers.drawing.plan.faces import COLUMN_GAP, NO_FACE, SHORT_STOP, Faces
from checker.readers.drawing.plan.lines import Indices, Lines, points
from checker.readers.drawing.plan.marks import Mark

STRUCTURE = re.compile(r"beam|(?<![a-z])(?:bm|col|cols)(?![a-z])|column|girder|shear|r\.?c\.?c?[ _-]?wall|retain", re.I)
BEAMS = re.compile(r"beam|(?<![a-z])bm(?![a-z])|girder", re.I)
WALLS = re.compile(r"wall|brick|block ?work|masonry|partition", re.I)
OPENINGS = re.compile(r"cut[ _-]?out|open|void|duct|shaft|sleeve", re.I)
BARS = re.compile(r"(?<![a-z])bars?(?![a-z])|steel|reinf|rebar|(?<![a-z])(?:rft|rein)(?![a-z])", re.I)
ANNOTATION = re.compile(r"grid|axis|cent(?:re|er)|(?<![a-z])dim|cloud|(?<![a-z])rev|furn|door|window|anno", re.I)

_SEEDS_TRIED = 4
_LAYERS_TRIED = 14
_LINES_TRIED = 40_000
"""In all the trials of further layers together, so that a cluttered plan still takes only seconds."""
_MEETINGS, _MEETINGS_OF_A_LINE, _MOST_MEETINGS = 20_000, 20, 1_000_000
_PLAN_REACH = 15_000.0


def closed(lines: Lines, marks: Sequence[Mark]) -> Faces:
    """Wide gaps are closed only if that gives more marks a panel."""
    faces = Faces(lines, marks)
    if faces.sound.all():
        return faces
    bridged = Faces(lines, marks, spare=faces.shapes[faces.holders[faces.sound]])
    return bridged if bridged.sound.sum() > faces.sound.sum() else faces


def choose_supports(lines: Lines, marks: Sequence[Mark], filled: Collection[str]) -> list[str]:
    """`filled` are the layers that outline solid fills, as columns do."""
    if concealed := [layer for layer in set(lines.layers) if re.search("conceal", layer, re.I)]:
        lines = lines[~lines.on(concealed)]
    near = lines.near([mark.at for mark in marks], 6000)
    paired: Counter[str] = Counter()
    for line in near[np.isfinite(lines.widths[near])]:
        paired[lines.layers[line]] += round(min(lines.lengths[line], 8000) * _hint(lines.layers[line]) ** 4)
    seeds = [layer for layer, _ in paired.most_common(_SEEDS_TRIED) if not is_tangled(lines[lines.layers == layer])]
    chosen, closes_any = _best_seed(seeds, lines, marks)
    if not closes_any and (drawn_singly := _centre_lines(lines, near, marks)):
        return drawn_singly
    if chosen:
        marks = _on_plans(Faces(lines[lines.on(chosen)], marks))
        near = lines.near([mark.at for mark in marks], _PLAN_REACH)
        _add_layers(chosen, lines[near], marks, filled)
    return chosen


def _best_seed(seeds: list[str], lines: Lines, marks: Sequence[Mark]) -> tuple[list[str], bool]:
    """The layer to start from, if there is one, and whether any of them closes round a mark on its own."""
    merits: dict[str, float] = {}

    def score(layer: str, merit: float) -> float:
        # Beams that stop at long walls close nothing on their own, so the layer with most pairs starts instead.
        return merit + 0.15 * len(marks) * (layer == seeds[0])

    # The likeliest names go first, so that a layer of clutter is not closed at all if it could not win.
    for layer in sorted(seeds, key=_hint, reverse=True):
        perfect = _hint(layer) * len(marks)
        is_beaten = any(score(*each) > score(layer, perfect) for each in merits.items())
        if not is_beaten and all(merits.get(other, 0) < 0.9 * perfect for other in seeds[: seeds.index(layer)]):
            merits[layer] = _hint(layer) * closed(lines[lines.layers == layer], marks).merits.sum()
    ranked = sorted((layer for layer in seeds if layer in merits), key=lambda layer: -score(layer, merits[layer]))
    return ranked[:1], any(merits.values())


def _centre_lines(lines: Lines, near: Indices, marks: Sequence[Mark]) -> list[str]:
    """A layer that is named for beams, and that closes round most marks though it draws each beam as one line."""
    for layer in sorted(filter(BEAMS.search, set(lines.layers[near])))[:_SEEDS_TRIED]:
        own = lines[lines.layers == layer]
        if not is_tangled(own) and len(Faces(own, marks).marked) > 0.7 * len(marks):
            return [layer]
    return []


def is_tangled(lines: Lines) -> bool:
    """Whether its lines meet far more often than a plan's, so that closing them would take minutes.

    Those of a mesh of bars do. So do any, when the scale that is being tried is much too small.
    """
    return lines.neighbours(SHORT_STOP) > min(_MEETINGS + _MEETINGS_OF_A_LINE * len(lines), _MOST_MEETINGS)


@lru_cache(maxsize=1024)
def _hint(layer: str) -> float:
    if STRUCTURE.search(layer):
        return 1.25
    return 0.75 if any(words.search(layer) for words in (OPENINGS, BARS, ANNOTATION)) else 1.0


def _on_plans(faces: Faces) -> Sequence[Mark]:
    """Without the marks of far-off sections, which no layer will ever close round."""
    spots = points([mark.at for mark in faces.marks])
    likely = faces.sound | np.array([bool(mark.arrows) for mark in faces.marks])
    if likely.mean() < 0.5:
        return faces.marks
    near = np.unique(shapely.STRtree(spots[likely]).query(spots, "dwithin", _PLAN_REACH)[0])
    return [faces.marks[index] for index in near]


def _add_layers(chosen: list[str], lines: Lines, marks: Sequence[Mark], filled: Collection[str]) -> None:
    faces = Faces(lines[lines.on(chosen)], marks)
    budget = _LINES_TRIED + 8 * len(faces.lines)
    tried: set[tuple[str, ...]] = set()
    for _ in range(2):
        count = len(chosen)
        for layer in _candidates(lines, faces, chosen, filled):
            structural = _hint(layer) > 1 or layer in filled
            least = 0.02 if structural else 0.25 if _hint(layer) >= 1 else 0.2 * len(marks)
            if least >= (faces.merits < 0.99 if structural else ~faces.sound).sum():
                continue
            if (layers := (*chosen, layer)) in tried:
                continue
            tried.add(layers)
            trial = lines[lines.on(layers)]
            # The work goes with the crossings, where those are many.
            if (work := max(len(trial), trial.neighbours(SHORT_STOP) // 3)) > budget or is_tangled(trial):
                continue
            after, budget = Faces(trial, marks), budget - work
            if _gain(faces, after, structural) > least:
                chosen.append(layer)
                faces = after
        if len(chosen) == count or faces.sound.mean() > 0.8:
            return


def _candidates(lines: Lines, faces: Faces, chosen: list[str], filled: Collection[str]) -> list[str]:
    """The layers with lines at the panels that are not yet sound, the likeliest first."""
    wanting = faces.merits < 0.99
    placed = faces.holders != NO_FACE
    open_marks = [mark.at for mark, lost in zip(faces.marks, ~placed, strict=True) if lost]
    shapes = faces.shapes[np.unique(faces.holders[wanting & placed])]
    near = np.union1d(lines.near(open_marks, 8000), lines.tree.query(shapes, "dwithin", COLUMN_GAP)[1])
    lengths: Counter[str] = Counter()
    for line in near[lines.lengths[near] > 200]:
        lengths[lines.layers[line]] += min(lines.lengths[line], 5000)
    ranked = sorted(
        lengths.keys() - set(chosen), key=lambda name: (-_hint(name), name not in filled, -lengths[name], name)
    )
    return ranked[:_LAYERS_TRIED]


def _gain(before: Faces, after: Faces, structural: bool) -> float:
    """A layer that cuts sound panels smaller would shorten their spans, so it must mend far more than it cuts."""
    cut = int((before.sound & (after.areas < 0.85 * before.areas)).sum())
    gain = after.merits - before.merits
    # Any line beside a free edge makes it look supported, so only columns and beams count for that alone.
    reshaped = (before.holders == NO_FACE) | (after.areas < 0.85 * before.areas)
    mended = gain[(reshaped & ~before.sound & (after.merits > 0.25)) | structural].sum()
    return float(mended - (1.5 if structural else 4) * cut)
