"""Processor time to read and check floors of 400 panels of many sizes, and to check one panel again after a change.

python -m benchmarks.floors
"""

import random
import statistics
import time
from itertools import accumulate, pairwise

import checker
from checker.readers.json.again import read_again
from checker.review.suggestions.apply import apply_suggestions
from checker.run import rechecker
from tests.floors.plans import TYPICAL, floor, panel
from tests.floors.random_floors import random_floor


def first_panels(count, **kind):
    side = round(count**0.5)
    design = random_floor(1, side, side, **kind)
    del design["floors"][0]["panels"][count:]
    return design


def sound_floor(mark, length, seed=1):
    """20 by 20 panels of one mark that suits them all."""
    rng = random.Random(seed)
    xs, ys = (
        list(accumulate((rng.randrange(*sizes, 50) for _ in range(20)), initial=0)) for sizes in ((2700, 3300), length)
    )
    panels = [panel(mark, (x, east - 230), (y, north - 230)) for x, east in pairwise(xs) for y, north in pairwise(ys)]
    return floor(panels, detailing=TYPICAL)


def mixed_floor(seed=1):
    """40 bays of flats on both sides of a corridor. Each has two balconies and a sunk toilet, and a few rooms fail."""
    rng = random.Random(seed)
    balcony = {"mark": "C", "edges": {"south": "free", "north": "free"}}
    toilet, corridor = {"mark": "W", "sunk_mm": 300, "fill_kn_m3": 10}, {"mark": "W", "loads_kn_m2": {"imposed": 3}}
    rooms = [({"mark": "A"}, rng.randrange(2700, 3300, 50)) for _ in range(6)]
    across = [(balcony, 1400), *rooms[:3], (corridor, 1900), (toilet, 1600), *rooms[3:], (balcony, 1400)]
    xs = list(accumulate((width for _, width in across), initial=0))
    ys = list(accumulate((rng.randrange(3700, 5000, 50) for _ in range(40)), initial=0))
    panels = []
    for y, north in pairwise(ys):
        for (fields, _), (x, east) in zip(across, pairwise(xs), strict=True):
            store = {"loads_kn_m2": {"imposed": 10}} if fields["mark"] == "A" and rng.random() < 0.03 else {}
            panels.append(panel(x=(x, east - 230), y=(y, north - 230), **fields, **store))
    marks = {
        "A": {"bars": {"corner": {"size": "T8@150", "reach_mm": 700}}},
        "C": {"bars": {"top": {"reach_mm": 1150}}},
    }
    return floor(panels, marks, detailing=TYPICAL)


def timed(work, repeats=3):
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        seconds.append(time.process_time() - start)
    return statistics.median(seconds)


def one_changed(report, number):
    change = {"slabs": [report.slabs[number].id], "changes": {"thickness_mm": 190}}
    file = read_again(report.files[0], lambda design: apply_suggestions(design, [change]))
    return rechecker(report)(file, file.entries[number])


def main():
    floors = {
        "Two-way": sound_floor("A", (3400, 5000)),
        "One-way, in strips of 20 spans": sound_floor("W", (6500, 8000)),
        "Rooms, a corridor, sunk toilets and balconies": mixed_floor(),
        "Random marks and kinds": first_panels(400),
    }
    seconds = {}
    for name, design in floors.items():
        report = checker.check(design)
        sizes = {(slab.rect.size("x"), slab.rect.size("y")) for slab in report.slabs}
        seconds[name] = timed(lambda design=design: checker.check(design))
        print(f"{name}: {seconds[name]:.2f} s; {len(sizes)} sizes; {dict(report.tally)}", flush=True)
    again = timed(lambda: one_changed(report, 209))
    print(f"One changed panel of the last floor, checked again: {again * 1000:.0f} ms")
    larger = first_panels(1600)
    print(f"Four times its panels: {timed(lambda: checker.check(larger), 1) / seconds[name]:.1f} times the time")


if __name__ == "__main__":
    main()
