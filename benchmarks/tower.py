"""Time and memory of `slabcheck check` on towers of 400 panels a floor, with the terminal report. Needs Linux.

python -m benchmarks.tower [FLOORS]
"""

import sys

from benchmarks.command import measure
from benchmarks.floors import mixed_floor, sound_floor
from benchmarks.speed import processes


def two_way_floor(seed):
    return sound_floor("A", (3400, 5000), seed)


def tower(count, typical, floor=two_way_floor):
    """Each `typical` floors in turn are alike."""
    floors = []
    for level in range(count):
        design = floor(1 + level // typical)
        floors.append(design["floors"][0] | {"id": f"L{level + 1}"})
    return design | {"floors": floors}


def main(count):
    few = max(1, count // 10)
    measure(f"{count} floors, all alike", tower(count, count))
    measure(f"{count} floors of 3 kinds", tower(count, -(-count // 3)))
    measure(f"{count} floors that all differ", tower(count, 1))
    measure(f"{count} mixed floors that all differ", tower(count, 1, mixed_floor))
    print(f"Ten of structural-lib's processes, on one slab each: {10 * processes(10)[1]:.1f} s")
    many = measure(f"{count} floors that all differ, --jobs 1", tower(count, 1), "--jobs", "1")
    some = measure(f"{few} floors that all differ, --jobs 1", tower(few, 1), "--jobs", "1")
    print(many.beside(some, f"{count / few:g} times the panels"))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 30)
