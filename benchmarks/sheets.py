"""Seeded drawings of any size, for the benchmarks."""

import math
import random
from itertools import accumulate, pairwise

from tools.drafting import Draft
from tools.example_drawing import SLABS

ENTITIES_TO_A_PANEL = 75


def add_plan(draft, panels, corner=(0, 0)):
    """With no two bays alike, under an architect's furniture. Returns its grid."""
    chance = random.Random(1)
    columns = max(count for count in range(1, math.isqrt(panels) + 1) if not panels % count)
    xs, ys = (
        list(accumulate((chance.randrange(2600, 4600, 5) for _ in range(count)), initial=start))
        for count, start in zip((columns, panels // columns), corner, strict=True)
    )
    draft.frame(xs, ys, size="")
    for west, east in pairwise(xs):
        draft.dimension((west, ys[0]), (east, ys[0]), (xs[0], ys[0] - 1500))
        for south, north in pairwise(ys):
            name, spans = chance.choice([("S1", "xy"), ("S2", "xy"), ("S2", "xy"), ("S3", "x")])
            draft.mark(name, ((west + east) / 2, (south + north) / 2), spans)
            draft.box((west + 400, south + 400, west + 1100, south + 900), "FURNITURE")
            if chance.random() < 0.1:
                draft.cross((east - 900, north - 900, east - 500, north - 500), boxed=True)
    return xs, ys


def sheet(panels):
    """A plan with its schedules of slabs and beams, and beam elevations."""
    draft = Draft()
    xs, ys = add_plan(draft, panels)
    left = xs[-1] + 5000
    draft.table("SCHEDULE OF SLABS", SLABS[:4], (left, ys[-1]))
    count = 2 * panels + len(xs) + len(ys) - 2
    beams = [(f"B{n + 1}", "230 x 450", "3-T16", "2-T16", "T8 @ 150") for n in range(count)]
    for number, first in enumerate(range(0, len(beams), 100)):
        rows = [("BEAM", "SIZE", "BOTTOM", "TOP", "STIRRUPS"), *beams[first : first + 100]]
        draft.table("SCHEDULE OF BEAMS", rows, (left + 11_000 * number, ys[-1] - 6000))
    number = 0
    while len(draft.space) < ENTITIES_TO_A_PANEL * panels:
        x, y = 6000 * (number % 20), -6000 - 1500 * (number // 20)
        draft.box((x, y, x + 4000, y + 450), "BEAM")
        draft.text(f"B{number + 1}", (x + 2000, y - 300))
        for along in range(100, 4000, 150):
            draft.line((x + along, y + 30), (x + along, y + 420), "REBAR")
        number += 1
    return draft


def many_plans(count):
    """Each has 12 panels, a title and a schedule."""
    draft = Draft()
    for number in range(count):
        xs, ys = add_plan(draft, 12, (60_000 * (number % 8), 40_000 * (number // 8)))
        draft.text(f"FRAMING PLAN OF BLOCK {number + 1}", (xs[1], ys[0] - 3000))
        draft.table("SCHEDULE OF SLABS", SLABS[:4], (xs[-1] + 5000, ys[-1]))
    return draft


def cluttered(count):
    """One plan of 100 panels, under this many texts, hatch lines and blocks."""
    draft, chance = Draft(), random.Random(2)
    xs, ys = add_plan(draft, 100)
    draft.table("SCHEDULE OF SLABS", SLABS[:4], (xs[-1] + 5000, ys[-1]))
    draft.document.blocks.new("CHAIR").add_lwpolyline([(0, 0), (400, 0), (400, 400), (0, 400)], close=True)
    for number in range(count // 3):
        text, line, block = ((chance.uniform(0, xs[-1]), chance.uniform(0, ys[-1])) for _ in range(3))
        draft.text(f"ROOM {number}", text, "ROOMS", height=40)
        draft.line(line, (line[0] + 300, line[1] + 300), "PAVING")
        draft.space.add_blockref("CHAIR", block, draft.on("FURNITURE"))
    return draft


def long_schedule(rows):
    """One plan of 4 panels, with a schedule of this many marks."""
    draft = Draft()
    xs, ys = add_plan(draft, 4)
    more = [(f"{'S' * (1 + n // 1000)}{n % 1000}", *SLABS[1 + n % 3][1:]) for n in range(4, rows + 1)]
    draft.table("SCHEDULE OF SLABS", [*SLABS[:4], *more], (xs[-1] + 5000, ys[-1]))
    return draft
