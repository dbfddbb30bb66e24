"""Which panels are sunk or raised, from the hatches on the plan and the legend that explains them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import shapely

from checker.errors import Misread, shown
from checker.model.edges import SIDES
from checker.model.values import Number
from checker.readers.drawing.cad.entities import Fill, Space, box_round
from checker.readers.drawing.plan.meanings import SETTLE, Meanings
from checker.readers.drawing.plan.panel import Panel
from checker.readers.drawing.plan.survey import area_of
from checker.readers.drawing.plan.views import View
from checker.readers.drawing.tables.page import Page, words_of
from checker.readers.schedule.statements import statement

GREATEST_STEP = 1500.0
"""A level further than this from zero is a height above the ground, and not above the floor."""
_LEVEL_WORDS = re.compile(r"\b(?:levels?|lvl|toc|tos|t\.o\.[cs]|ssl|s\.s\.l|ffl|el)\b", re.I)
_LEVEL = re.compile(r"(?<![\w.])\(?([+±–-])\)? ?(\d{1,6}(?:\.\d+)?) ?(mm|m\b)?", re.I)
_AT_THE_SOFFIT = re.compile(
    r"(?:@|\bat|\bwith) ?(?:the )?(?:beam (?:btm|bot|soffit)|(?:bottom|soffit) of (?:the )?beam)", re.I
)
_DEPTH = Number("mm", 5, 3000)


def level_in(words: str) -> float | None:
    """In mm, and negative below the floor."""
    for field, typed in statement(words).gives:
        if field == "sunk_mm":
            try:
                return -_DEPTH.range.read(typed)
            except Misread:
                return None
    found = _LEVEL.findall(words) if _LEVEL_WORDS.search(words) else []
    if len(found) != 1:
        return None
    sign, figure, unit = found[0]
    in_metres = unit.lower() == "m" or (not unit and "." in figure)
    return float(figure) * (1000 if in_metres else 1) * (1 if sign in "+±" else -1)


def read_legend(spaces: Iterable[Space], on_a_plan: Sequence[shapely.Polygon]) -> dict[str, str]:
    """What is written beside a small sample of each hatch. The first space is the model, which holds the plans."""
    found, plans = defaultdict(set), shapely.STRtree(on_a_plan)
    for number, space in enumerate(spaces):
        samples = [fill for fill in space.fills if len(fill.rings) == 1 and 3 < len(fill.rings[0]) < 8]
        if not (samples and space.texts):
            continue
        page = Page(Space(texts=space.texts), _upright(space), 1)
        for fill in samples:
            x0, y0, x1, y1 = box_round(page.upright.each(fill.rings[0]))
            tall, corner = y1 - y0, page.upright.inverse()((x0, y0))
            is_apart = number or not plans.query(shapely.Point(corner), "intersects").size
            if 0.9 * tall < x1 - x0 < 6 * tall and is_apart:
                level = page.texts_in((x1, y0, x1 + 30 * tall, y1))
                texts = [text for text in level if 0.15 < text.height / tall < 1.2 and text.point(0)[0] < x1 + 4 * tall]
                if re.search(r"[A-Za-z]{3}", words := " ".join(words_of(texts).split())):
                    found[_key(fill)].add(words)
    return {key: " / ".join(sorted(words)) for key, words in found.items()}


def read_hatches(
    view: View, panels: Sequence[Panel], legend: dict[str, str], meanings: Meanings, levels: dict[Panel, list[float]]
) -> None:
    """`levels` has those that are written in each panel, and gains those that a hatch gives."""
    areas = [area_of(fill) for fill in view.space.fills]
    tree = shapely.STRtree(areas)
    for panel in panels:
        covered = defaultdict(list)
        for index in tree.query(panel.shape, "intersects"):
            covered[_key(view.space.fills[index])].append(areas[index].intersection(panel.shape))
        slab = panel.shape.difference(shapely.union_all([shapely.box(*hole) for hole in panel.holes]))
        for key, parts in covered.items():
            part = shapely.union_all(parts).intersection(slab)
            if not part.buffer(-110).is_empty and (part.area > 0.05 * slab.area or part.area > 800**2):
                meaning, whole = legend.get(key) or legend.get(_mirrored(key)), part.area > 0.85 * slab.area
                if not (meaning and meanings.settle(panel, meaning, levels[panel], whole=whole)):
                    _apply(panel, meaning, whole, levels[panel])


def settle_levels(panels: Sequence[Panel], levels: dict[Panel, list[float]]) -> None:
    heights = Counter(level for panel in panels for level in levels[panel] if level > GREATEST_STEP)
    floor = max(heights, key=lambda level: (heights[level], level), default=0.0)
    for panel in panels:
        steps = {round(level - floor if level > GREATEST_STEP else level) for level in levels[panel]}
        steps |= {-round(panel.scheduled.sunk)} if panel.scheduled.sunk and steps else set()
        if len(steps) > 1:
            panel.doubts.append(
                f"The drawing gives it different levels: {' and '.join(f'{step:+} mm' for step in sorted(steps))}"
            )
        if steps and 5 <= abs(step := min(steps)) <= 2 * GREATEST_STEP:
            panel.fields["sunk_mm" if step < 0 else "raised_mm"] = abs(step)
        elif steps and abs(step) > 5:
            panel.doubts.append(
                f"Its level, {step:+} mm, is far from the floor's. Confirm that it belongs to this floor"
            )


def _apply(panel: Panel, meaning: str | None, whole: bool, levels: list[float]) -> None:
    level = level_in(meaning) if meaning else None
    if meaning and level is not None and whole:
        levels.append(level)
        panel.notes.append(f"It is hatched, which the legend gives as {shown(meaning)}.")
    elif meaning and level != 0:
        extent = "It" if whole else "Part of it"
        doubt = f"{extent} is hatched, which the legend gives as {shown(meaning)}. That is not allowed for"
        panel.doubts.append(f"{doubt}. {SETTLE}" if whole else doubt)
        levels += [level] if level and level < 0 else []
        if whole and _AT_THE_SOFFIT.search(meaning) and not panel.scheduled.cantilever:
            panel.fields["edges"] = dict.fromkeys(SIDES, "discontinuous") | panel.fields.get("edges", {})
            panel.notes.append("It lies at the bottom of its beams, so it is not continuous with the floor.")
    elif not meaning and not (whole and (levels or panel.scheduled.sunk)):
        extent = "It" if whole else "Part of it"
        panel.doubts.append(f"{extent} is hatched, and no legend says why. If it is sunk, give sunk_mm and fill_kn_m3")


def _upright(space: Space) -> float:
    """The direction in which most of a sheet's sentences are written."""
    directions = Counter(round(text.degrees, 2) % 360 for text in space.texts if re.search("[A-Za-z]{4}", text.words))
    return directions.most_common(1)[0][0] if directions else 0


def _mirrored(key: str) -> str:
    """Half of a floor is often a mirror image of the other half, hatches and all."""
    return re.sub(r"\d+(?=/)", lambda angle: str(-int(angle[0]) % 180), key)


def _key(fill: Fill) -> str:
    """Solid fills differ only in colour, which usually follows the layer."""
    return fill.pattern or f"solid on {fill.layer}"
