"""Time from a drawing to its HTML report, and how the cost of reading one grows with its entities. Needs Linux.

python -m benchmarks.drawings [PANELS ...]
python -m benchmarks.drawings growth
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks import sheets
from benchmarks.command import ROOT, Cost, compiled, peaks
from checker.garbage import seldom_collecting
from checker.readers.reader import read_basis, read_file
from tools.example_drawing import PATH

BASIS = PATH.with_name("basis.json")
GROWING = {
    "panels, with their schedules and details": (sheets.sheet, 100),
    "plans of 12 panels, each with a schedule": (sheets.many_plans, 8),
    "texts, hatch lines and blocks on one plan": (sheets.cluttered, 3000),
    "rows in the slab schedule": (sheets.long_schedule, 1000),
}
_TURNS = 3


def to_html(panels, folder):
    draft = sheets.sheet(panels)
    plan, report = draft.save(Path(folder, "plan.dxf")), Path(folder, f"{panels}.html")
    command = [sys.executable, "-m", "checker", "check", plan, "--basis", BASIS, "-o", report]
    start, before = time.perf_counter(), os.times()
    result = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=ROOT)
    seconds, processor = time.perf_counter() - start, sum(os.times()[2:4]) - sum(before[2:4])
    verdict = result.stdout.splitlines()[-2]
    assert report.exists() and f"{panels:,} panels" in verdict, verdict + result.stderr
    print(f"{len(draft.space):7,} entities: {seconds:5.1f} s ({processor:.1f} s of processor time). {verdict}")


def reading(path):
    """What it adds to the processor time, and to the peak of memory, of a process that has read a small drawing."""
    basis = read_basis(BASIS)
    read_file(PATH, basis)
    start, memory = time.process_time(), dict(peaks(os.getpid()))[os.getpid()]
    with seldom_collecting():
        file = read_file(path, basis)
    assert file.entries and not file.errors, file.errors
    return Cost(time.process_time() - start, dict(peaks(os.getpid()))[os.getpid()] - memory)


def growth(folder):
    """The two sizes take turns, each time in a new process."""
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for what, (draw, count) in GROWING.items():
            paths = [draw(size).save(Path(folder, f"{size}.dxf")) for size in (count, 10 * count)]
            costs = list(pool.map(reading, paths * _TURNS))
            few, many = (Cost(*map(statistics.median, zip(*costs[size::2], strict=True))) for size in (0, 1))
            figures = ", ".join(f"{cost.seconds:.2f} s and {cost.megabytes:.0f} MB" for cost in (few, many))
            print(f"{many.beside(few, f'{count:,} and {10 * count:,} {what}')} ({figures})", flush=True)


if __name__ == "__main__":
    compiled()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1:] == ["growth"]:
            growth(scratch)
        else:
            for number in map(int, sys.argv[1:] or (100, 400)):
                to_html(number, scratch)
