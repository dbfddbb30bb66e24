"""Small files that would cost minutes or gigabytes to read. benchmarks/limits.py times these and larger ones."""

import sys

import pytest
from shapely.errors import GEOSException

import checker
from benchmarks.costly import ROOM, drawing, hatch, line, polyline, repeated, ring, scattered, spline, square, text
from checker.errors import InputFault
from checker.readers.drawing import crowding, sheet
from checker.readers.drawing.cad import dwg, dxf, limits
from checker.readers.drawing.index import Index
from checker.readers.drawing.tables import finding
from tests.drawings.plans import BASIS, FACES, add_schedule, floor, read
from tests.drawings.test_files import as_dwg
from tests.readers.test_limits import under_a_cap

COSTLY = {
    "pairs of lines that lie close": lambda: drawing(*map(line, scattered(4000), scattered(4000))),
    "pairs of texts and leaders that lie close": lambda: repeated(text("A NOTE", (0, 0)), 60, 0.01),
    "pairs of hatches and outlines that lie close": lambda: repeated(polyline(square(0, 0, 2000)), 60, 1),
    "hatches whose sides cross too often": lambda: drawing(hatch(scattered(3000))),
    "wide polylines whose sides cross too often": lambda: drawing(polyline(scattered(3000), width=230)),
    "1,000,000 points once its blocks are repeated": lambda: repeated(text("NOTE " * 2000, (0, 0)), 50, 9e4),
    "1,000,000 points in its lines and texts": lambda: drawing("0\nCIRCLE\n" * 30_000),
    "3,000,000 values": lambda: drawing("0\nPOINT\n" + "70\n1\n" * 3_000_000),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_a_costly_drawing_is_refused_in_little_memory(tmp_path):
    for number, make in enumerate(COSTLY.values()):
        (tmp_path / f"{number}.dxf").write_bytes(make())
    for number, (message, words) in enumerate(zip(under_a_cap(tmp_path, 500), COSTLY, strict=True)):
        assert f"{number}.dxf: has " in message and words in message, message


def test_ignoring_the_layer_that_is_named_makes_a_crowded_drawing_readable():
    content = drawing(hatch(scattered(3000)))
    with pytest.raises(InputFault, match='The busiest layers are "X"'):
        read(content)
    assert read(content, ignore=["X"]).is_clean()


def test_a_tangled_hatch_far_from_the_plan_is_passed_over():
    assert read(drawing(hatch([(x + 90_000, y) for x, y in scattered(3000)]))).is_clean()


def test_a_long_spline_is_read_by_its_points():
    assert read(drawing(spline(ring(20_000, 30_000)))).faces == FACES


def _two_schedules():
    draft = floor()
    add_schedule(draft, at=(14_000, -9000))
    return draft


@pytest.mark.parametrize(
    ("module", "limit", "make", "words"),
    [
        (limits, "MAX_POINTS", lambda: drawing(polyline(ring(9), bulge=9)), "1 points in its lines"),
        (dxf, "MAX_HATCH_POINTS", lambda: drawing(hatch(ring(9))), "1 points round one hatch"),
        (crowding, "MAX_OTHERS", floor, "1 texts, dimensions, hatches and outlines round its slab marks"),
        (finding, "MAX_SCHEDULES", _two_schedules, "1 schedules"),
        (sheet, "MAX_FLOORS", lambda: repeated(ROOM, 2, 50_000), "1 plans"),
    ],
)
def test_a_count_past_its_limit_is_refused(monkeypatch, module, limit, make, words):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputFault, match=f"plan.dxf: has more than {words}"):
        read(make())


@pytest.mark.parametrize("error", [MemoryError(), GEOSException("std::bad_alloc"), GEOSException("bad allocation")])
def test_a_lack_of_memory_is_reported_as_that(monkeypatch, tmp_path, error):
    def fail(*_):
        raise error

    monkeypatch.setattr(sheet, "find_regions", fail)
    report = checker.check(floor().save(tmp_path / "plan.dxf"), basis=BASIS)
    assert report.verdict == "invalid"
    assert "too large for this computer's memory" in report.errors[0].message


def test_a_dwg_is_refused_if_the_memory_to_read_it_cannot_be_had(monkeypatch, tmp_path):
    monkeypatch.setattr(dwg, "_BYTES_TO_AN_OBJECT", 10**15)
    with pytest.raises(InputFault, match="too large for this computer's memory"):
        read(as_dwg(floor(), tmp_path / "plan.dwg"))


def test_an_index_finds_the_same_boxes_as_a_search_of_them_all():
    boxes = [(x, y, x + n % 3 * 500, y + n % 2 * 900) for n, (x, y) in enumerate(scattered(300))]
    index = Index(boxes, lambda box: box)
    for x0, y0, x1, y1 in boxes:
        met = [box for box in boxes if box[0] <= x1 and x0 <= box[2] and box[1] <= y1 and y0 <= box[3]]
        assert index.meeting((x0, y0, x1, y1)) == met
