"""What the direct design method is under every standard: its limits, and moments as shares of M0."""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from checker.codes.common.flat.frames import Curves, FrameActions, Joint, Service, overhang_moment, static_moment
from checker.codes.common.flat.plan import SIDES, Floor, GridLine
from checker.engine.unknown import Facts, Unknown, Value, largest
from checker.mechanics.frames import Segment
from checker.mechanics.strips import LoadedSpan, SpanEnvelope, SpanLoad
from checker.model.flat import AXES, Axis
from checker.model.locations import SLAB


class SpanMoments(NamedTuple):
    """Magnitudes in kNm, hogging at the faces of the two supports."""

    hogging: tuple[Value, Value]
    sagging: Value


class Bay(NamedTuple):
    """One span of a frame."""

    location: str
    ends: list[GridLine]
    l1: float
    ln: float
    M0: float


class Coefficients(NamedTuple):
    """A standard's part in the method, for one frame."""

    span_moments: Callable[[Bay], SpanMoments]
    interior_transfer: Callable[[GridLine, Bay, Bay], Value]
    """The moment passed to an interior column, given the longer span beside it and then the shorter."""
    edge_transfer: Callable[[Bay, Value], Value]
    """The moment passed to an edge column, given its span and that span's exterior hogging moment."""


def limit_facts(floor: Floor) -> Facts:
    """The whole grid counts, since the coefficients assume it all."""
    loads = floor.loads
    return _grid_facts(floor.grid["x"], floor.grid["y"]) | {"w_dead": loads.dead, "w_imposed": loads.imposed}


# Every panel of a grid asks for them.
@lru_cache(maxsize=16)
def _grid_facts(x: tuple[float, ...], y: tuple[float, ...]) -> Facts:
    grids = x, y
    neighbours = [pair for spans in grids for pair in pairwise(spans)]
    ends = [pair for spans in grids if len(spans) > 2 for pair in (spans[:2], spans[:-3:-1])]
    step = max(neighbours, key=lambda pair: max(pair) / min(pair), default=(x[0], x[0]))
    end, inner = max(ends, key=lambda pair: pair[0] / pair[1], default=(0.0, 0.0))
    long, short = max((max(x), min(y)), (max(y), min(x)), key=lambda pair: pair[0] / pair[1])
    return {
        "fewest_spans": min(len(x), len(y)),
        "panel_long": long,
        "panel_short": short,
        "column_offset": 0.0,
        "neighbour_long": max(step),
        "neighbour_short": min(step),
        "end_span": end,
        "inner_span": inner,
    }


def direct_actions(floor: Floor, axis: Axis, line: GridLine, location: str, standard: Coefficients) -> FrameActions:
    """The grid must have three spans at least."""
    here = floor.panel[axis]
    beside = [i for i in (here, here - 1, here + 1) if 0 <= i < len(floor.grid[axis])]
    bays = {i: _bay(floor, axis, line, i, f"{location}, span {i + 1}") for i in beside}
    moments = {i: standard.span_moments(bay) for i, bay in bays.items()}
    beyond: list[Value] = []
    joints = []
    for side, joint in zip(SIDES, bays[here].ends, strict=True):
        other, at = here - 1 + 2 * side, f"{location}, column {joint.number}"
        if other in bays:
            beyond.append(moments[other].hogging[1 - side])
            before, after = (bays[i] for i in sorted((here, other)))
            joints.append(_interior_joint(floor, standard, joint, before, after, at))
        else:
            beyond.append(overhang := overhang_moment(floor, joint, line, at))
            own = moments[here].hogging[side]
            joints.append(_edge_joint(floor, side, standard.edge_transfer(bays[here], own), own, overhang, at))
    own_ends, sagging = moments[here]
    ends = largest(own_ends[0], beyond[0]), largest(own_ends[1], beyond[1])
    curves = _curves(bays[here], moments[here], ends)
    return FrameActions(
        own_ends,
        (beyond[0], beyond[1]),
        sagging,
        curves,
        (joints[0], joints[1]),
        _service(floor, line, bays[here], moments[here]),
    )


def _bay(floor: Floor, axis: Axis, line: GridLine, index: int, location: str) -> Bay:
    l1 = floor.grid[axis][index]
    return Bay(location, floor.lines[axis][index : index + 2], l1, *static_moment(floor, line, l1, location))


def _interior_joint(floor: Floor, standard: Coefficients, joint: GridLine, before: Bay, after: Bay, at: str) -> Joint:
    longer, shorter = sorted((before, after), key=lambda bay: -bay.l1)
    M = standard.interior_transfer(joint, longer, shorter)
    if isinstance(M, Unknown):
        return Joint(M)
    if longer.ln == shorter.ln:
        return Joint((M, -M))
    loads = {"w_dead": floor.loads.dead, "w_imposed": floor.loads.imposed}
    steady = floor.sheet.calc("steady_column_moment", at, M=M, l_n=longer.ln, l_n_short=shorter.ln, **loads)
    return Joint((M, -M), steady if longer is after else -steady)


def _edge_joint(floor: Floor, side: int, M: Value, hogging: Value, overhang: float, at: str) -> Joint:
    """An overhang's own weight is always there to balance the span. Loaded, it can turn the column outwards."""
    way = -1 if side else 1
    if isinstance(M, Unknown):
        return Joint(M)
    if not overhang:
        return Joint((way * M,), way * M)
    loads = {"M_overhang": overhang, "w_dead": floor.loads.dead, "w_u": floor.loads.total}
    inwards = floor.sheet.calc("inward_column_moment", at, M=M, **loads)
    outwards = floor.sheet.calc("outward_column_moment", at, M=hogging, **loads)
    if isinstance(outwards, Unknown):
        return Joint(outwards)
    return Joint((way * inwards, -way * outwards), way * (M - overhang))


def _curves(bay: Bay, own: SpanMoments, design: tuple[Value, Value]) -> Curves | Unknown:
    """Two parabolas between the faces: under M0 from the design hogging moments, and through the sagging moment."""
    if isinstance(unknown := design[0] + design[1] + own.sagging, Unknown):
        return unknown
    ln, (left, right) = bay.ln / 1000, map(float, own.hogging)
    free = float(own.sagging) + (left + right) / 2
    cases = [
        LoadedSpan(ln, SpanLoad(8 * bay.M0 / ln**2), -float(design[0]), -float(design[1])),
        LoadedSpan(ln, SpanLoad(8 * free / ln**2), -left, -right),
    ]
    return Curves(SpanEnvelope(cases), (bay.l1 - bay.ln) / 2)


def _service(floor: Floor, line: GridLine, bay: Bay, own: SpanMoments) -> Service | Unknown:
    """The moments of the clear span are taken to act on the whole span, which errs towards more deflection."""
    if isinstance(unknown := own.hogging[0] + own.hogging[1] + own.sagging, Unknown):
        return unknown
    facts, L = floor.sheet.facts, bay.l1 / 1000
    left, right, sagging = (float(M) / floor.loads.total for M in (*own.hogging, own.sagging))
    w = 8 * (sagging + (left + right) / 2) / L**2
    hanging = [overhang_moment(floor, joint, line) / floor.loads.total for joint in bay.ends]

    def cases(share: float) -> list[LoadedSpan]:
        full = facts["q_dead"] + share * facts["q_imposed"]
        # The columns are given no part in holding a loaded overhang.
        ends = max(facts["q_dead"] * left, full * hanging[0]), max(facts["q_dead"] * right, full * hanging[1])
        return [
            LoadedSpan(L, SpanLoad(full * w), -full * left, -full * right),
            LoadedSpan(L, SpanLoad(facts["q_dead"] * w), -ends[0], -ends[1]),
        ]

    return Service(cases, [Segment(L, 1.0)], 0.0)


def place_standing_loads(floor: Floor, **facts: object) -> None:
    """Direct design's limit on the kind of load."""
    if floor.slab.has_loads:
        names = {piece.name for axis in AXES for line in floor.sides(axis) for piece in floor.extras.on_frame(line)}
        floor.sheet.place(SLAB, ("standing_loads",), {"standing_loads": len(names), **facts})
