"""Time a slab and a whole process, beside structural-lib-is456 on the same slabs.

pip install ".[benchmark]"
python -m benchmarks.speed
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

from structural_lib.design.is456.slab import design_one_way, load_one_way

import checker
from benchmarks import designs
from benchmarks.command import ROOT, compiled

BATCH, SHARE, ROUNDS, PROCESSES = 2000, 200, 100, 21
THEIR_PROCESS = """
import json, sys
from structural_lib.design.is456.slab import design_one_way, load_one_way
print(design_one_way(load_one_way(json.load(open(sys.argv[1])))).engineering_status)
"""


def their_request(slab):
    """The other library takes the effective span, depth and factored load ready-made, so they are worked out here."""
    (phi, s), (phi_across, s_across) = (map(float, bars[1:].split("@")) for bars in slab["bars"].values())
    D = float(slab["thickness_mm"])
    d = D - slab["cover_mm"] - phi / 2
    l = slab["clear_span_mm"] + min(d, slab["support_width_mm"])
    return {
        "identity": {"family_id": "solid_slab", "case_id": slab["id"]},
        "geometry": {
            "short_effective_span_mm": l,
            "long_effective_span_mm": 3 * l,
            "thickness_mm": D,
            "effective_depth_mm": d,
            "strip_width_mm": 1000.0,
        },
        "actions": {"factored_area_load_kn_per_m2": 1.5 * (D / 40 + sum(slab["loads_kn_m2"].values()))},
        "materials": {"fck_nmm2": float(slab["concrete"][1:]), "fy_nmm2": int(slab["steel"][2:])},
        "reinforcement": {
            "main_bar_diameter_mm": phi,
            "main_bar_spacing_mm": s,
            "distribution_bar_diameter_mm": phi_across,
            "distribution_bar_spacing_mm": s_across,
        },
        "serviceability_evidence": {
            "reviewed_base_span_depth_limit": 20.0,
            "reviewed_aggregate_modification_factor": 1.4,
            "serviceability_limit_source_reference": "benchmark",
            "serviceability_limit_source_is_approved": True,
            "qualified_serviceability_acceptance_reference": "benchmark",
            "qualified_serviceability_acceptance_acknowledged": True,
        },
    }


def means(rounds, *jobs):
    """Seconds for each job. They take turns, so that a busy machine slows them alike; the first turn warms up."""
    times = [[] for _ in jobs]
    for _ in range(rounds + 1):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [statistics.mean(taken[1:]) for taken in times]


def verdicts(slabs):
    found = [slab.verdict for slab in checker.check({"slabs": slabs}).slabs]
    assert "invalid" not in found
    return found


def batch():
    slabs = designs.simply_supported(BATCH)
    requests = [their_request(slab) for slab in slabs]
    # A shared machine changes its speed within a second. So the other library takes a share of the slabs at each
    # turn, which keeps the turns short and of about one length.
    endless = cycle(requests)
    ours, share = means(
        ROUNDS,
        lambda: verdicts(slabs),
        lambda: [design_one_way(load_one_way(request)).engineering_status for request in islice(endless, SHARE)],
    )
    theirs = share * BATCH / SHARE
    checks = len(checker.check(slabs[0]).slabs[0].findings)
    times = f"slabcheck {ours / BATCH * 1e6:.0f} us, structural-lib {theirs / BATCH * 1e6:.0f} us, {theirs / ours:.1f}x"
    print(f"A simply supported slab: {times} ({checks} checks; {verdicts(slabs).count('fail')} of {BATCH} slabs fail)")


def processes(rounds):
    """Seconds for a whole process on one slab: ours, and the other library's."""
    compiled()
    slab = designs.simply_supported(1)[0]
    with tempfile.TemporaryDirectory() as folder:
        design, request = Path(folder, "design.json"), Path(folder, "request.json")
        design.write_text(json.dumps(slab), encoding="utf-8")
        request.write_text(json.dumps(their_request(slab)), encoding="utf-8")

        def run(*arguments):
            assert subprocess.run([sys.executable, *arguments], capture_output=True, cwd=ROOT).stdout

        return means(rounds, lambda: run("-m", "checker", "check", design), lambda: run("-c", THEIR_PROCESS, request))


def process():
    ours, theirs = processes(PROCESSES)
    print(f"A whole process: slabcheck {ours:.3f} s, structural-lib {theirs:.3f} s, {theirs / ours:.1f}x")


def panels():
    for name, slabs in (("two-way", designs.two_way(BATCH)), ("equivalent-frame", designs.equivalent_frame(100))):
        (seconds,) = means(10, lambda slabs=slabs: verdicts(slabs))
        print(f"One {name} panel: {seconds / len(slabs) * 1000:.2f} ms")


if __name__ == "__main__":
    batch()
    process()
    panels()
