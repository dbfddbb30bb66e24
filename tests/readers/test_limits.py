import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import checker
from checker.limits import (
    MAX_ERRORS,
    MAX_FILE_BYTES,
    MAX_FLOOR_ITEMS,
    MAX_FLOOR_PARTS,
    MAX_FLOORS,
    MAX_JSON_GROUPS,
    MAX_JSON_VALUES,
    MAX_KEYS,
    MAX_LIST_ITEMS,
    MAX_MARKS,
    MAX_PANEL_MM,
    MAX_PANELS,
    MAX_SLABS,
)
from tests.codes.plated import hole, wall
from tests.floors import plans

CHECK_UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]) * 1_000_000,) * 2)
import checker
for path in sys.argv[2:]:
    print(*checker.check(path).errors[:3])
"""


def under_a_cap(folder, megabytes=240):
    """The errors of each file."""
    command = [sys.executable, "-c", CHECK_UNDER_A_CAP, str(megabytes), *sorted(folder.iterdir())]
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # Each thread reserves memory.
    run = subprocess.run(command, cwd=Path(__file__).parents[2], env=one_thread, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return run.stdout.splitlines()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_a_file_past_a_limit_is_refused_in_little_memory(tmp_path):
    with (tmp_path / "huge.json").open("wb") as huge:
        huge.truncate(MAX_FILE_BYTES + 1)
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(tmp_path / "stray.xlsx")
    (tmp_path / "wide.csv").write_text("a," * 100_000, encoding="utf-8")
    huge, stray, wide = under_a_cap(tmp_path)
    assert "larger than 250 MB" in huge
    assert "500 columns" in stray
    assert "500 columns" in wide


def _floors_past_each_limit():
    """Each design, with the limit that its error must state."""
    one = {"id": "P1", **plans.panel("A", (0, 4000), (0, 4500))}

    def floor(panel=one, **more):
        return {"defaults": plans.DEFAULTS, "marks": plans.MARKS, "floors": [{"id": "L1", "panels": [panel], **more}]}

    walls = [wall((500, 500), (3000, 500))]
    yield floor(panels=[one] * (MAX_PANELS + 1)), MAX_PANELS
    yield floor() | {"floors": [{"id": f"L{n}", "panels": [one]} for n in range(MAX_FLOORS + 1)]}, MAX_FLOORS
    yield floor() | {"marks": {f"M{n}": plans.MARKS["A"] for n in range(MAX_MARKS + 1)}}, MAX_MARKS
    yield floor(walls=walls * (MAX_FLOOR_ITEMS + 1)), MAX_FLOOR_ITEMS
    yield floor(one | {"walls": walls * (MAX_LIST_ITEMS + 1)}), MAX_LIST_ITEMS
    yield floor(one | {"openings": [hole(100 * n, 100 * n, 50, 50) for n in range(1, 39)]}), 12_000
    yield floor(one | {"x_mm": [0, 1e9]}), MAX_PANEL_MM
    row = [{"id": f"P{n}", **plans.panel("A", (4230 * n, 4230 * n + 4000), (0, 4500))} for n in range(25)]
    yield floor(panels=row, walls=[wall((0, 500), (105_000, 500))] * 4001), MAX_FLOOR_PARTS


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_a_floor_past_a_limit_is_refused_in_little_memory(tmp_path):
    designs, limits = zip(*_floors_past_each_limit(), strict=True)
    for number, design in enumerate(designs):
        (tmp_path / f"{number}.json").write_text(json.dumps(design), encoding="utf-8")
    for message, limit in zip(under_a_cap(tmp_path), limits, strict=True):
        assert str(limit) in message.replace(",", ""), message


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_json_of_too_many_small_values_is_refused_before_it_is_parsed(tmp_path):
    (tmp_path / "1.json").write_bytes(b"[" + b"{}," * MAX_JSON_GROUPS + b"{}]")
    (tmp_path / "2.json").write_bytes(b"[" + b"1," * (MAX_JSON_VALUES + 1) + b"1]")
    (tmp_path / "3.json").write_text(json.dumps(dict.fromkeys(range(MAX_KEYS + 1))), encoding="utf-8")
    for message, limit in zip(under_a_cap(tmp_path), (MAX_JSON_GROUPS, MAX_JSON_VALUES, MAX_KEYS), strict=True):
        assert f"has more than {limit:,}" in message


def test_a_file_with_too_many_errors_has_nothing_checked():
    sound = {"id": "S1", "type": "two_way", **plans.MARKS["A"], "clear_span_mm": {"short": 4000, "long": 4500}}
    sound |= {"continuous_long_edges": 0, "continuous_short_edges": 0, "corners": "free"}
    assert not checker.check({"defaults": plans.DEFAULTS, "slabs": [sound]}).slabs[0].errors
    report = checker.check({"defaults": plans.DEFAULTS, "slabs": [sound, *[0] * (MAX_ERRORS + 1)]})
    assert (report.verdict, list(report.slabs)) == ("invalid", [])
    assert "more than 50,000 errors" in report.errors[0].message


def test_the_panels_of_a_whole_file_are_counted_before_any_is_read():
    floors = [{"id": f"L{n}", "panels": [{}] * MAX_PANELS} for n in range(MAX_SLABS // MAX_PANELS + 1)]
    report = checker.check({"floors": floors})
    assert [error.message for error in report.errors] == ["has more than 250,000 slabs: split it into several files"]


def test_the_limits_leave_room_for_a_tower_of_30_floors_of_400_panels():
    assert MAX_FLOORS >= 10 * 30 and MAX_PANELS >= 10 * 400 and MAX_SLABS >= 10 * 30 * 400
