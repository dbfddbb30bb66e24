"""Files that are just past each limit, and files within the limits that are as costly as they can be made."""

import json
import math
import random
from functools import cache

from checker import limits
from checker.readers.drawing.cad import limits as cad
from tests.codes.plated import hole, wall
from tests.drawings.plans import floor, saved
from tests.floors import plans

_CHANCE = random.Random(1)


def _tags(*pairs):
    return "".join(f"{code}\n{value}\n" for code, value in zip(pairs[::2], pairs[1::2], strict=True))


def _entity(kind, subclass, layer, *pairs):
    return _tags(0, kind, 100, "AcDbEntity", 8, layer, 100, subclass, *pairs)


def _vertices(points, code=10, *more):
    return "".join(_tags(code, round(x, 1), code + 10, round(y, 1), *more) for x, y in points)


def line(start, end, layer="X"):
    return _tags(0, "LINE", 8, layer) + _vertices([start]) + _vertices([end], 11)


def text(words, at, height=200):
    return _tags(0, "TEXT", 8, "SLAB NO", 40, height, 1, words) + _vertices([at])


def polyline(points, layer="X", bulge=0, width=0):
    head = _entity("LWPOLYLINE", "AcDbPolyline", layer, 90, len(points), 70, 1, 43, width)
    return head + _vertices(points, 10, *(42, bulge) * bool(bulge))


def spline(points):
    return _entity("SPLINE", "AcDbSpline", "X", 70, 8, 71, 3, 74, len(points)) + _vertices(points, 11, 31, 0)


def hatch(*rings):
    paths = (_tags(92, 2, 72, 0, 73, 1, 93, len(ring)) + _vertices(ring) + _tags(97, 0) for ring in rings)
    return _entity("HATCH", "AcDbHatch", "X", 2, "SOLID", 70, 1, 91, len(rings)) + "".join(paths) + _tags(75, 0)


def array(block, count, step, at=(500, 500)):
    placing = (2, block, 70, count, 71, count, 44, step, 45, step)
    return _entity("INSERT", "AcDbBlockReference", "X", *placing) + _vertices([at])


def square(x, y, side):
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]


def scattered(count, side=7000):
    return [(_CHANCE.uniform(0, side), _CHANCE.uniform(0, side)) for _ in range(count)]


def ring(count, radius=1500, centre=(2000, 2500)):
    turns = (math.tau * step / count for step in range(count))
    return [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]


@cache
def _plan():
    return saved(floor()).decode()


def drawing(*entities, **blocks):
    """A sound plan of four panels, with these added."""
    head = ("BLOCK", "AcDbBlockBegin", "0", 2)
    defined = (
        _entity(*head, name, 70, 0, 10, 0, 20, 0) + body + _entity("ENDBLK", "AcDbBlockEnd", "0")
        for name, body in blocks.items()
    )
    whole = _plan().replace("\nBLOCKS\n", "\nBLOCKS\n" + "".join(defined))
    return whole.replace("\nENTITIES\n", "\nENTITIES\n" + "".join(entities)).encode()


def nested(depth, copies):
    blocks = {f"B{level}": array(f"B{level - 1}", copies, 10) for level in range(1, depth)}
    return drawing(array(f"B{depth - 1}", 1, 0), B0=line((0, 0), (5, 5)), **blocks)


def repeated(body, count, step=0, at=(500, 500)):
    """`count` times `count` copies."""
    return drawing(array("B", count, step, at), B=body)


_NOTE = "LEVEL 150 THK. SLAB T8@150 " * 370
ROOM = polyline(square(0, 0, 3000), "BEAM") + polyline(square(-230, -230, 3460), "BEAM") + text("S1", (1500, 1500))
_RULED = [line((0, at), (9000, at)) + line((at * 4, 0), (at * 4, 1800)) for at in (0, 600, 1200, 1800)]
_CELLS = ("MARK", "THK", "SHORT SPAN"), ("S1", "150", "T8@150")
_TABLE = "".join(_RULED) + "".join(
    text(words, (200 + 2400 * x, 1400 - 600 * y)) for y, row in enumerate(_CELLS) for x, words in enumerate(row)
)
_LEADER = _entity("LEADER", "AcDbLeader", "X", 76, 2) + _vertices([(900, 900), (0, 0)])
_TYPED_OVER = _entity("DIMENSION", "AcDbDimension", "X", 70, 1, 1, "9999", 100, "AcDbAlignedDimension", 13, 0, 23, 0)
_CROSS = line((0, 0), (90, 90)) + line((0, 90), (90, 0))
_FAR = (90_000, 0)

DRAWINGS = {
    "A DXF past its size": lambda: drawing(_tags(999, "x" * 995) * (cad.MAX_DXF_BYTES // 1000)),
    "A DWG past its size": lambda: b"AC1032" + bytes(cad.MAX_DWG_BYTES),
    "Too many objects": lambda: drawing(line((0, 0), (9, 9)) * cad.MAX_OBJECTS),
    "Blocks nested too deep": lambda: nested(cad.MAX_BLOCK_DEPTH + 1, 1),
    "Arrays of arrays": lambda: nested(cad.MAX_BLOCK_DEPTH, 100),
    "Too many marks": lambda: repeated(text("S1", (0, 0)), 101, 3000),
    "One polyline of 95 MB": lambda: drawing(polyline(ring(1000) * 4700)),
    "One object of 95 MB of other values": lambda: drawing(_tags(0, "POINT") + "70\n1\n" * 19_000_000),
    "One line of 95 MB of other values": lambda: drawing(line((0, 0), (9, 9)) + "70\n1\n" * 19_000_000),
    "290,000 circles": lambda: drawing(_entity("CIRCLE", "AcDbCircle", "X", 10, 0, 20, 0, 40, 900) * 290_000),
    "A polyline of 500,000 arcs": lambda: drawing(polyline(ring(1000) * 500, bulge=9)),
    "A spline through 100,000 points": lambda: drawing(spline(scattered(100_000))),
    "9,000 paragraphs of 3,000 lines": lambda: drawing(
        _entity("MTEXT", "AcDbMText", "X", 10, 0, 20, 0, 40, 50, 1, "a\\P" * 3000) * 9000
    ),
    "290,000 lines beside the plan, in 95 MB": lambda: drawing(
        *(line((x + 90_000, y), (x + 90_300, y)) + _tags(1000, "x" * 260) for x, y in scattered(290_000, 500_000))
    ),
    "150,000 outlines beside the plan": lambda: drawing(
        *(polyline(square(x + 90_000, y, 300)) for x, y in scattered(150_000, 500_000))
    ),
    "An array of 325,000 lines on the plan": lambda: repeated(line((0, 0), (5, 5)), 570, 12),
    "An array of 90,000 lines on the plan": lambda: repeated(line((0, 0), (70, 0)), 300, 110, (-11_000, -11_000)),
    "An array of 90,000 texts on the plan": lambda: repeated(text("A NOTE", (0, 0), 3), 300, 22),
    "An array of 325,000 long notes": lambda: repeated(text(_NOTE, (0, 0)), 570, 12, _FAR),
    "4,000 lines that all cross": lambda: drawing(*map(line, scattered(4000), scattered(4000))),
    "4,000 lines that cross at their middles": lambda: drawing(*map(line, ring(8000)[:4000], ring(8000)[4000:])),
    "4,000 beams that all cross": lambda: drawing(*map(line, scattered(4000), scattered(4000), ["BEAM"] * 4000)),
    "2,400 lines that all cross": lambda: drawing(*map(line, scattered(2400), scattered(2400))),
    "20,000 long slanting lines that never cross": lambda: drawing(
        *(line((300 * n - 6e6, -6e6), (300 * n + 6e6, 6e6)) for n in range(-10_000, 10_000))
    ),
    "A wide polyline that crosses itself": lambda: drawing(polyline(scattered(20_000), width=230)),
    "A hatch that crosses itself": lambda: drawing(hatch(scattered(20_000))),
    "A shorter hatch that crosses itself": lambda: drawing(hatch(scattered(440))),
    "A hatch of 200 long rings": lambda: drawing(hatch(*(ring(4000, centre=at) for at in scattered(200, 2000)))),
    "40,000 hatches on one spot": lambda: repeated(hatch(square(0, 0, 2000)), 200, 1),
    "40,000 texts on one spot": lambda: repeated(text("A NOTE", (0, 0)), 200, 0.01),
    "2,100 hatches on one spot": lambda: repeated(hatch(square(0, 0, 2000)), 46, 1),
    "2,100 texts on one spot": lambda: repeated(text("A NOTE", (0, 0)), 46, 0.01),
    "2,100 beam labels on one spot": lambda: repeated(text("B1 230x450", (0, 0)), 46, 0.01, (2000, 200)),
    "2,100 headings on one spot": lambda: repeated(text("THK", (0, 0)), 46, 0.01, _FAR),
    "2,100 marks on one spot": lambda: repeated(text("S1", (0, 0)), 46, 0.01),
    "9,800 marks in no panel": lambda: repeated(text("S1", (0, 0)), 99, 8000, _FAR),
    "1,000 leaders and notes on one spot": lambda: repeated(_LEADER + text("A NOTE", (0, 0)), 32, 0.01),
    "2,100 cut-outs on one spot": lambda: repeated(polyline(square(0, 0, 500), "CUTOUT"), 46, 0.001),
    "3,600 cut-outs in four panels": lambda: repeated(_CROSS, 60, 110),
    "90,000 dimensions that are typed over": lambda: repeated(_TYPED_OVER + _tags(14, 3000, 24, 0), 300, 1),
    "2,500 plans": lambda: repeated(ROOM, 50, 9000, _FAR),
    "900 plans": lambda: repeated(ROOM, 30, 9000, _FAR),
    "2,500 schedules": lambda: repeated(_TABLE, 50, 30_000, _FAR),
}

_PANEL = {"id": "P1", **plans.panel("A", (0, 4000), (0, 4500))}
_WALL = wall((500, 500), (3000, 500))


def design(panels=(_PANEL,), top=(), **more):
    content = {"defaults": plans.DEFAULTS, "marks": plans.MARKS, "floors": [{"id": "L1", "panels": panels, **more}]}
    return json.dumps(content | dict(top), separators=(",", ":")).encode()


def panels(count, step=(0, 0), size=(4000, 4500), across=100):
    corners = ((step[0] * (n % across), step[1] * (n // across)) for n in range(count))
    return [plans.panel("A", (x, x + size[0]), (y, y + size[1])) | {"id": f"P{n}"} for n, (x, y) in enumerate(corners)]


def filled(item):
    """As many as the size of a file allows."""
    return b'{"slabs":[' + (item + b",") * (limits.MAX_FILE_BYTES // (len(item) + 1) - 20) + item + b"]}"


_GRID = (4230, 4730)

DESIGNS = {
    "JSON past its size": lambda: b" " * limits.MAX_FILE_BYTES + b"{}",
    "250 MB of empty slabs": lambda: filled(b"{}"),
    "19,000,000 numbers": lambda: b'{"slabs":[' + b"1.5," * 19_000_000 + b"1]}",
    "4,900,000 small slabs": lambda: b'{"slabs":[' + b'{"id":"S1","x":1.5},' * 4_900_000 + b"1]}",
    "250 MB of words": lambda: filled(b'"ab"'),
    "250 MB of blank lines": lambda: b'{"slabs":[' + b"\n" * (limits.MAX_FILE_BYTES - 20) + b"{}]}",
    "JSON nested too deep": lambda: b"[" * 1_000_000,
    "Too many slabs": lambda: design(top={"slabs": [{"id": "S1", **plans.MARKS["A"]}] * (limits.MAX_SLABS + 1)}),
    "250,000 empty slabs": lambda: json.dumps({"slabs": [{}] * limits.MAX_SLABS}).encode(),
    "Too many panels on a floor": lambda: design(panels(limits.MAX_PANELS + 1, _GRID)),
    "Too many panels in a file": lambda: design(
        top={"floors": [{"id": f"L{n}", "panels": panels(limits.MAX_PANELS, _GRID)} for n in range(26)]}
    ),
    "Too many floors": lambda: design(top={"floors": [{"id": f"L{n}", "panels": [_PANEL]} for n in range(1001)]}),
    "Too many walls on a floor": lambda: design(walls=[_WALL] * (limits.MAX_FLOOR_ITEMS + 1)),
    "Too many walls on a panel": lambda: design([_PANEL | {"walls": [_WALL] * (limits.MAX_LIST_ITEMS + 1)}]),
    "Too many openings on a panel": lambda: design([_PANEL | {"openings": [hole(900, 900, 50, 50)] * 201}]),
    "Openings that need too large a mesh": lambda: design(
        [_PANEL | {"openings": [hole(100 * n, 100 * n, 50, 50) for n in range(1, 39)]}]
    ),
    "Walls that need nearly the largest mesh": lambda: design(
        [_PANEL | {"walls": [wall((300 + 35 * n, 300 + 40 * n), (335 + 35 * n, 4200)) for n in range(95)]}]
    ),
    "10,000 panels on one spot": lambda: design(panels(limits.MAX_PANELS)),
    "10,000 of the largest panels on one spot": lambda: design(panels(limits.MAX_PANELS, size=(200_000, 200_000))),
    "Two heaps of 5,000 panels, side by side": lambda: design(panels(limits.MAX_PANELS, (4230, 0), across=2)),
    "5,000 walls that each cross 400 panels": lambda: design(
        panels(400, _GRID, across=400), walls=[wall((0, 500 + n / 2), (1_690_000, 500 + n / 2)) for n in range(5000)]
    ),
    "250 walls that each cross 400 panels": lambda: design(
        panels(400, _GRID, across=400), walls=[wall((0, 500 + n * 9), (1_690_000, 500 + n * 9)) for n in range(250)]
    ),
    "5,000 patches that each cover 400 panels": lambda: design(
        panels(400, _GRID, across=20), patch_loads=[{"x_mm": [0, 84_000], "y_mm": [0, 94_000], "dead_kn_m2": 1}] * 5000
    ),
    "1,000 panels, with 10,000 unknown defaults": lambda: design(
        panels(1000, _GRID), top={"defaults": {f"field{n}": 1 for n in range(10_000)}}
    ),
}
