"""Other processes, and floors that repeat, save time and change no byte of a report."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

import checker
from checker import batches, workers
from checker.checking import Checker
from checker.codes.common.floor.checking import FloorCheck
from tests.floors.plans import TYPICAL, floor, row
from tests.floors.random_floors import random_floor

ROOT = Path(__file__).resolve().parents[2]
WALL = {"from_mm": {"x": 0, "y": 2000}, "to_mm": {"x": 3000, "y": 2000}, "dead_kn_m": 8}
REPORTS = ("r.txt", "r.md", "r.sarif")


def tower(design, count):
    return design | {"floors": [json.loads(json.dumps(design["floors"][0])) | {"id": f"L{n}"} for n in range(count)]}


def saved(name, content):
    Path(name).write_text(json.dumps(content, indent=1), encoding="utf-8")
    return name


def reports(slabcheck, *arguments, names=REPORTS):
    result = slabcheck("check", *arguments, *(word for name in names for word in ("-o", name)))
    return result.exit_code, result.stdout, [Path(name).read_bytes() for name in names]


def calls(monkeypatch, owner, name):
    """The arguments of each call that this process makes."""
    made, function = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: made.append(arguments) or function(*arguments))
    return made


def with_a_refused_panel():
    """A plate needs its corners held down, and only the analysis finds that they are not."""
    edges = dict.fromkeys(("west", "east", "south", "north"), "discontinuous")
    loose = {"corners": "free", "walls": [WALL], "edges": edges}
    return floor(row(("A", 3000, loose), ("A", 3200), ("B", 3400), length=7000), detailing=TYPICAL)


def test_other_processes_give_the_same_bytes(slabcheck, monkeypatch):
    designs = [ROOT / "examples" / f"{name}.json" for name in ("one-slab", "two-way", "flat", "aci", "ground")]
    # A remark is the user's own words, which stay in mm under an inch-pound edition.
    remark = {"code": "ACI318-19", "unsettled": ["A sunk area of 150 mm is not placed"]}
    inches = json.loads(designs[3].read_text(encoding="utf-8"))
    designs += [saved("inches.json", inches | {"slabs": [slab | remark for slab in inches["slabs"]]})]
    designs += [saved("tower.json", tower(random_floor(1, 3, 3), 2)), saved("refused.json", with_a_refused_panel())]
    serial = reports(slabcheck, *designs, "--jobs", 1, "--tolerance", 2)
    outlined = calls(monkeypatch, Checker, "outline")
    assert reports(slabcheck, *designs, "--jobs", 2, "--tolerance", 2) == serial
    assert {Path(file.name).name for _, file, *_ in outlined} == {Path(each).name for each in designs[:-1]}
    assert multiprocessing.active_children() == []


def test_the_run_takes_over_from_a_process_that_dies(slabcheck, monkeypatch):
    designs = [ROOT / "examples" / f"{name}.json" for name in ("one-slab", "two-way", "aci")]
    serial, start = reports(slabcheck, *designs), workers._Worker.start

    def start_and_kill(worker, stack):
        start(worker, stack)
        for process in multiprocessing.active_children():
            process.kill()

    monkeypatch.setattr(workers._Worker, "start", start_and_kill)
    assert reports(slabcheck, *designs, "--jobs", 2) == serial


@pytest.mark.parametrize("design", [random_floor(2, 2, 3), with_a_refused_panel()], ids=["random", "refused"])
def test_floors_that_repeat_give_the_same_bytes_as_floors_checked_afresh(slabcheck, monkeypatch, design):
    names = (*REPORTS, "r.json", "r.html")
    monkeypatch.setattr(batches, "_KEPT_PANELS", 0)
    shared = reports(slabcheck, saved("tower.json", tower(design, 2)), names=names)
    monkeypatch.setattr(batches, "_same", lambda *entries: False)
    monkeypatch.setattr(batches, "_KEPT_PANELS", 100)
    assert reports(slabcheck, "tower.json", names=names) == shared


@pytest.mark.parametrize(
    "change",
    [
        lambda level: level["panels"][1].update(thickness_mm=60),
        lambda level: level["panels"][1].update(x_mm=[3230, 12_000], y_mm=[0, 9000]),
        lambda level: level.update(defaults={"loads_kn_m2": {"imposed": 60}}),
        lambda level: level.update(walls=[WALL | {"from_mm": {"x": 6000, "y": 2000}, "dead_kn_m": 150}]),
    ],
)
def test_a_floor_that_differs_in_anything_is_checked_for_itself(monkeypatch, change):
    design = tower(floor(row(("A", 3000), ("A", 3200)), detailing=TYPICAL), 3)
    checked = calls(monkeypatch, FloorCheck, "findings")
    change(design["floors"][1])
    verdicts = {slab.id: slab.verdict for slab in checker.check(design).slabs}
    assert [verdicts[f"L{number}/P2"] for number in range(3)] == ["pass", "fail", "pass"]
    assert {each.layout.floor.id for each, _ in checked} == {"L0", "L1"}


@pytest.mark.parametrize("level", [0, 1])
def test_a_waiver_for_one_floor_does_not_reach_its_twin(level):
    design = tower(floor(row(("A", 3000)), cover_mm=12, detailing=TYPICAL), 3)
    failures = checker.check(design).slabs[0].with_status("fail")
    accepted = {"mark": "A", "floor": f"L{level}", "reason": "Plastered", "approved_by": "The engineer"}
    waivers = [accepted | {"clause": each.rule.id, "up_to": each.actual} for each in failures]
    verdicts = [slab.verdict for slab in checker.check(design, waivers=waivers).slabs]
    assert verdicts == ["pass" if number == level else "fail" for number in range(3)]


def test_only_a_large_run_from_the_command_line_starts_processes(slabcheck, monkeypatch):
    design = tower(floor(row(("A", 3000)), detailing=TYPICAL), 2)
    design["floors"][1]["panels"][0]["thickness_mm"] = 160
    started = []
    monkeypatch.setattr(workers._Worker, "start", lambda worker, stack: started.append(worker))
    monkeypatch.setattr(workers, "processors", lambda: 2)
    slabcheck("check", saved("tower.json", design))
    monkeypatch.setattr(batches, "_SLABS_A_PROCESS", 1)
    checker.check(design)
    slabcheck("check", "tower.json", "--format", "json")
    assert started == []
    assert slabcheck("check", "tower.json").exit_code == 0 and len(started) == 2


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="It finds the processes in /proc")
def test_ctrl_c_ends_every_process_without_a_traceback(in_empty_folder):
    design = random_floor(1, 10, 10)
    command = [sys.executable, "-m", "checker", "check", saved("a.json", design), "b.json", "-j", "2", "-o", "r.md"]
    saved("b.json", random_floor(2, 10, 10))
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment, start_new_session=True) as run:
        children = []
        while len(children) < 3 and run.poll() is None:  # Two workers, and Python's own tracker of resources.
            time.sleep(0.01)
            with suppress(OSError):
                children = Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()
        os.killpg(run.pid, signal.SIGINT)
        said = run.communicate(timeout=60)[1]
    assert (run.returncode, said) == (130, "Interrupted.\n")
    assert not any(Path("/proc", pid).exists() for pid in children[1:]) and not Path("r.md").exists()
