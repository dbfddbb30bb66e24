"""What 100 spans cost beside 10, in processor time and in the most memory held, for each kind of continuous slab.

python -m benchmarks.spans [KIND...]
"""

import gc
import random
import sys
import time
import tracemalloc
from itertools import accumulate

import checker
from checker.reports.formats import render
from tests.floors.plans import DEFAULTS, TYPICAL, floor, row

_FRESH = random.Random(1)
"""Each repeat draws new spans, since the solution of a strip is cached."""
FEW, MANY, REPEATS = 10, 100, 5
ACI = {"code": "ACI318M-19", "concrete": 28, "steel": 420, "exposure": "interior"}


def uneven(count):
    """Too uneven for a table of coefficients."""
    return [_FRESH.randrange(2500, 4000) for _ in range(count)]


def even(count):
    return [_FRESH.randrange(3000, 3300) for _ in range(count)]


def with_short(count, short):
    return [_FRESH.randrange(500, 600) if i in short else span for i, span in enumerate(uneven(count))]


def one_way(spans, **fields):
    top = {"size": "T10@150", "reach_mm": 1100}
    slab = {"id": "S1", "type": "one_way", "support": "continuous", "thickness_mm": 150, "effective_span_mm": spans}
    slab["bars"] = {"bottom": "T10@150", "top": top, "top_end": top, "distribution": "T8@220"}
    return {"slabs": [DEFAULTS | slab | fields]}


def with_loads(count, field, load, every=1):
    """`load` makes one from the two ends of its span."""
    spans = uneven(count)
    ends = list(accumulate(spans, initial=0))
    return one_way(spans, length_mm=6000, **{field: list(map(load, ends, ends[1:]))[::every]})


def wall(start, end):
    return {"from_mm": {"x": (start + end) / 2, "y": 0}, "to_mm": {"x": (start + end) / 2, "y": 6000}, "dead_kn_m": 5}


def point_load(start, end):
    return {"at_mm": {"x": (start + end) / 2, "y": _FRESH.randrange(500, 5500)}, "imposed_kn": 10}


def given_moments(count):
    actions = {f"support {number}": {"moment_knm_m": 8} for number in range(1, count + 2)}
    return one_way(uneven(count), end_support="beam", actions=actions)


def panels(spans, **defaults):
    return floor(row(*(("W", span) for span in spans), length=9000), detailing=TYPICAL, **defaults)


def flat(count, **fields):
    top = {"size": "T16@125", "reach_mm": 2000}
    bars = {"column_top": top, "middle_top": top, "column_bottom": "T12@150", "middle_bottom": "T12@200"}
    slab = {
        "id": "F1",
        "type": "flat",
        "panel": "all",
        "method": "equivalent_frame",
        "grid_mm": {"x": [2 * span for span in uneven(count)], "y": [6000]},
        "column_mm": {"x": 550, "y": 550},
        "storey_height_mm": {"above": 3200, "below": 3200},
        "thickness_mm": 260,
        "loads_kn_m2": {"finishes": 1.5, "imposed": 7.5},
        "bars": bars,
    }
    return {"defaults": DEFAULTS, "slabs": [slab | fields]}


KINDS = {
    "elastic": lambda n: one_way(uneven(n)),
    "elastic, ACI": lambda n: one_way(uneven(n), **ACI),
    "coefficients": lambda n: one_way(even(n)),
    "coefficients, ACI": lambda n: one_way(even(n), **ACI),
    "deflection": lambda n: one_way(uneven(n), deflection="calculated"),
    "deflection, ACI": lambda n: one_way(uneven(n), deflection="calculated", **ACI),
    "overhangs": lambda n: one_way(uneven(n), overhang_mm=[900, 900]),
    "IS 875's cases": lambda n: one_way(uneven(n), occupancy="garage_light"),
    "given moments": given_moments,
    "lifts at an end": lambda n: one_way(with_short(n, [0])),
    "lifts all along": lambda n: one_way(with_short(n, [i for i in range(n) if i % 5 in (2, 3)])),
    "walls": lambda n: with_loads(n, "walls", wall),
    "five point loads": lambda n: with_loads(n, "point_loads", point_load, every=n // 5),
    "point loads all along": lambda n: with_loads(n, "point_loads", point_load),
    "floor": lambda n: panels(uneven(n)),
    "floor, ACI": lambda n: panels(uneven(n), **ACI),
    "flat": flat,
    "flat, one panel": lambda n: flat(n, panel={"x": 5, "y": 1}),
    "flat, ACI": lambda n: flat(n, **ACI),
}
FORMATS = ("text", "json", "html")


def check(design):
    report = checker.check(design)
    assert not report.errors, [str(error) for error in report.errors]
    return report


def seconds(work, designs):
    gc.collect()
    start = time.process_time()
    for design in designs:
        work(design)
    return (time.process_time() - start) / len(designs)


def peak_bytes(work, design):
    gc.collect()
    tracemalloc.start()
    work(design)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def compare(name, kind, work=check):
    work(kind(FEW))
    rounds = [[seconds(work, [kind(n) for _ in range(MANY // n)]) for n in (FEW, MANY)] for _ in range(REPEATS)]
    few, many = map(min, zip(*rounds, strict=True))
    memory = peak_bytes(work, kind(MANY)) / peak_bytes(work, kind(FEW))
    print(f"{name:22} {few * 1000:6.1f} ms {many * 1000:7.1f} ms {many / few:6.1f} {memory:6.1f}", flush=True)


def main(chosen):
    print(f"{'':22} {FEW:3} spans {MANY:4} spans   time memory")
    for name, kind in KINDS.items():
        if name in chosen or not chosen:
            compare(name, kind)
    for name in FORMATS:
        if name in chosen or not chosen:
            compare(f"elastic, as {name}", KINDS["elastic"], lambda design, name=name: render(name, check(design)))


if __name__ == "__main__":
    main(sys.argv[1:])
