"""Clear faces, from the ways that offices draw beams and columns."""

import pytest

from tests.drawings.plans import (
    FACES,
    NORTH_EAST,
    NORTH_WEST,
    SOUTH_EAST,
    SOUTH_WEST,
    XS,
    YS,
    add_marks,
    add_schedule,
    box,
    centre,
    check,
    floor,
    read,
    without,
)
from tools.drafting import Draft

# From the south-west, B1 to B6 run along x and B7 to B12 along y. B9 is between the south panels.
MIDDLE = "B9"
BOTH_SOUTH = (115, 6885, 115, 4885)
NORTH = {NORTH_WEST: "S1", NORTH_EAST: "S1"}


def test_the_plain_floor_is_read_and_passes(tmp_path):
    found = read(floor())
    assert found.is_clean()
    assert found.panels[SOUTH_EAST] == {
        "id": "P4",
        "mark": "S2",
        "x_mm": [4115, 6885],
        "y_mm": [115, 4885],
        "support_width_mm": 230,
        "spans": "x",
    }
    assert check(floor(), tmp_path).verdict == "pass"


@pytest.mark.parametrize("short", [7, 45, 100, -80])
def test_beams_that_stop_short_of_their_columns_or_overshoot(short):
    assert read(floor(short=short)).is_clean()


def test_beams_close_without_their_columns():
    assert read(floor(), ignore=["COLUMN"]).is_clean()


def test_a_face_that_is_drawn_in_two_pieces_slightly_out_of_line():
    draft = without(floor(), MIDDLE)
    draft.beam((4000, 225), (4000, 2500), "B9 230x450")
    draft.beam((4002, 2510), (4002, 4775))
    found = read(draft)
    assert (len(found.faces), found.doubts, found.unplaced) == (4, {}, "")


@pytest.mark.parametrize(
    "layers",
    [
        dict(zip(("BEAM", "COLUMN", "SLAB NO", "BEAM NO", "SPAN"), "ABCDE", strict=True)),
        dict.fromkeys(("BEAM", "COLUMN", "SLAB NO", "BEAM NO", "SPAN", "TEXT", "TABLE"), "0"),
        {"BEAM": "GRID", "COLUMN": "TEXT", "SLAB NO": "BEAM NO", "SPAN": "BEAM"},
    ],
    ids=["meaningless", "all on one", "misleading"],
)
def test_layer_names_are_only_hints(layers):
    assert read(floor(layers=layers)).is_clean()


@pytest.mark.parametrize("layer", ["GRID", "X1", "BEAM"])
def test_a_single_line_across_a_panel_is_no_support(layer):
    draft = floor()
    draft.line((1000, -1000), (1000, 9500), layer)
    draft.line((-1000, 3600), (8000, 3600), layer)
    assert read(draft).is_clean()


def test_a_line_beside_a_beam_does_not_widen_it():
    draft = floor()
    draft.line((500, 115), (500, 4885), "BEAM")
    assert read(draft).faces == FACES


def test_centre_lines_on_the_beam_layer():
    draft = floor()
    for x in XS:
        draft.line((x, -900), (x, 9400))
    for y in YS:
        draft.line((-900, y), (7900, y))
    found = read(draft)
    assert found.is_clean()
    assert {panel["support_width_mm"] for panel in found.panels.values()} == {230}


def test_beams_on_two_layers():
    draft = without(floor(), MIDDLE)
    draft.beam((4000, 225), (4000, 4775), "B9 230x450", layer="UPSTAND")
    found = read(draft)
    assert found.is_clean()
    assert "UPSTAND" in found.file.layers["supports"]


def test_beams_as_wide_polylines():
    draft = Draft()
    for x in XS:
        draft.space.add_lwpolyline([(x, -115), (x, 8615)], dxfattribs={"const_width": 230} | draft.on("BEAM"))
    for y in YS:
        draft.space.add_lwpolyline([(-115, y), (7115, y)], dxfattribs={"const_width": 230} | draft.on("BEAM"))
    add_marks(draft)
    add_schedule(draft)
    assert read(draft).is_clean()


def test_beams_whose_junctions_are_cleaned_up():
    draft = Draft()
    draft.box((-115, -115, 7115, 8615), "BEAM")
    for face in FACES:
        draft.box(box(face), "BEAM")
    add_marks(draft)
    add_schedule(draft)
    assert read(draft).is_clean()


def test_a_crossed_wall_on_its_own_layer_in_place_of_a_beam():
    draft = without(floor(), MIDDLE)
    wall = (3885, 225, 4115, 4775)
    draft.cross(wall, "SW", boxed=True)
    draft.hatch(wall, "SOLID", "FILL")
    assert read(draft).is_clean()


def test_a_wide_band_beam():
    draft = without(floor(), MIDDLE)
    draft.beam((4000, 115), (4000, 4885), "B9 900x450", width=900)
    found = read(draft)
    assert found.is_clean({(115, 3550, 115, 4885): "S1", (4450, 6885, 115, 4885): "S2"} | NORTH)


def test_a_beam_that_is_drawn_wider_than_its_size_is_a_doubt():
    draft = without(floor(), MIDDLE)
    draft.beam((4000, 115), (4000, 4885), "B9 230x450", width=500)
    assert "drawn 500 mm wide" in read(draft).doubts[115, 3750, 115, 4885]


@pytest.mark.parametrize("label", ["B9 230x150", "CONCEALED BEAM", "FB1", "B99"])
@pytest.mark.parametrize("marks", [[SOUTH_WEST], [SOUTH_WEST, SOUTH_EAST]], ids=["one mark", "both marked"])
def test_a_concealed_beam_is_no_support(label, marks):
    draft = without(floor(faces=NORTH | dict.fromkeys(marks, "S1")), MIDDLE)
    draft.beam((4000, 225), (4000, 4775), label)
    draft.text("FB = CONCEALED BEAM", (14_000, -3000))
    draft.table("BEAM SCHEDULE", [("BEAM", "B", "D", "BARS"), ("B99", "230", "150", "4-T16")], (14_000, 1500))
    found = read(draft)
    assert found.is_clean(NORTH | {BOTH_SOUTH: "S1"})
    assert "concealed beam" in found.panels[BOTH_SOUTH]["notes"]


def test_two_marks_with_only_a_concealed_beam_between():
    draft = without(floor(), MIDDLE)
    draft.beam((4000, 225), (4000, 4775), "B9 230x150")
    found = read(draft)
    assert found.faces == NORTH
    assert "only a concealed beam" in found.unplaced


@pytest.mark.parametrize(("label", "doubt"), [("B9 230x200", "too flexible"), ("HB1", "may be a concealed beam")])
def test_a_beam_that_may_not_be_a_support(label, doubt):
    draft = without(floor(), MIDDLE)
    draft.beam((4000, 225), (4000, 4775), label)
    doubts = read(draft).doubts
    assert doubts.keys() == {SOUTH_WEST, SOUTH_EAST}
    assert doubt in doubts[SOUTH_WEST]


@pytest.mark.parametrize("label", ["TB", ""])
def test_the_beams_that_trim_a_cut_out_are_no_support(label):
    draft = floor(faces=NORTH | {SOUTH_EAST: "S2"})
    draft.mark("S1", (3200, 1000), "xy")
    for x in (1200, 2130):
        draft.beam((x, 115), (x, 4885), label)
    for y in (2000, 2930):
        draft.beam((1315, y), (2015, y))
    draft.cross((1315, 2115, 2015, 2815), "BEAM")
    found = read(draft)
    assert (found.faces, found.unplaced) == (FACES, "")
    assert "beside a cut-out" in found.panels[SOUTH_WEST]["notes"]


def test_unlabelled_lines_with_nothing_beyond_are_a_doubt():
    draft = floor(size="")
    draft.beam((900, 115), (900, 4885), width=115)
    found = read(draft)
    assert "Confirm that it is a beam" in found.doubts[958, 3885, 115, 4885]
    assert "no slab mark" in found.unplaced


def test_unlabelled_lines_close_to_a_beam_are_a_doubt():
    draft = floor()
    draft.beam((600, 115), (600, 4885), width=120)
    assert "side by side" in read(draft).doubts[660, 3885, 115, 4885]


def test_an_edge_with_one_line_is_a_doubt():
    draft = without(floor(), "B11")
    draft.line((6885, 225), (6885, 4775))
    assert "No beam or wall was found on its east edge" in read(draft).doubts[SOUTH_EAST]


def test_the_side_of_a_one_way_panel_may_be_free():
    draft = without(floor(), "B2")
    draft.line((4115, 115), (6885, 115))
    found = read(draft)
    assert found.is_clean()
    assert found.panels[SOUTH_EAST]["edges"] == {"south": "free"}


def test_a_slab_that_rests_on_another_is_a_doubt_for_both():
    draft = without(floor(), MIDDLE)
    draft.line((4000, 115), (4000, 4885))
    doubts = read(draft).doubts
    assert "meets S1 with no beam between" in doubts[4000, 6885, 115, 4885]
    assert "may rest on it" in doubts[115, 4000, 115, 4885]


@pytest.mark.parametrize("at", [(2000, -700), (2000, -1600)], ids=["inside", "written outside"])
def test_a_cantilever(at):
    draft = floor()
    draft.space.add_lwpolyline([(150, -115), (150, -1315), (3850, -1315), (3850, -115)], dxfattribs=draft.on("BEAM"))
    draft.mark("S3", at)
    found = read(draft)
    assert found.is_clean(FACES | {(150, 3850, -1315, -115): "S3"})
    assert found.panels[150, 3850, -1315, -115]["edges"] == dict.fromkeys(("west", "east", "south"), "free")


def test_a_ledge_round_a_corner_is_checked_arm_by_arm_and_does_not_pass():
    draft = floor()
    draft.space.add_lwpolyline(
        [(3850, -115), (3850, -715), (-715, -715), (-715, 4775), (-115, 4775)], dxfattribs=draft.on("BEAM")
    )
    draft.mark("S3", (2000, -420))
    draft.mark("S3", (-420, 2500))
    found = read(draft)
    arms = [face for face, name in found.faces.items() if name == "S3"]
    assert sorted(min(face[1] - face[0], face[3] - face[2]) for face in arms) == [600, 600]
    assert all("turns a corner" in found.doubts[face] for face in arms)


def test_a_mark_that_is_no_cantilever_on_a_ledge_is_a_doubt():
    draft = floor()
    draft.space.add_lwpolyline([(150, -115), (150, -1315), (3850, -1315), (3850, -115)], dxfattribs=draft.on("BEAM"))
    draft.mark("S2", (2000, -700), "y")
    assert "south edge" in read(draft).doubts[150, 3850, -1315, -115]


def test_a_face_that_runs_on_through_the_open_end_of_a_beam():
    draft = without(floor(), MIDDLE)
    draft.line((3885, 225), (3885, 4000))
    draft.line((3885, 4300), (3885, 4775))
    draft.line((4115, 225), (4115, 700))
    draft.line((4115, 1000), (4115, 4775))
    found = read(draft)
    assert (found.faces, found.unplaced) == (FACES, "")


def test_a_column_inside_a_panel_is_a_doubt():
    draft = floor()
    draft.column((1200, 1200))
    assert read(draft).doubts.keys() == {SOUTH_WEST}


def test_an_l_shaped_panel_has_a_notch():
    draft = floor()
    draft.beam((1400, 115), (1400, 1515), "B20 230x450")
    draft.beam((115, 1400), (1515, 1400), "B21 230x450")
    draft.cross((115, 115, 1285, 1285))
    found = read(draft)
    assert found.is_clean()
    assert found.panels[SOUTH_WEST]["notches"] == [{"x_mm": [115, 1515], "y_mm": [115, 1515], "edge": "discontinuous"}]


def test_a_wall_that_juts_into_a_corner_is_no_notch():
    draft = floor()
    draft.column((600, 100), (1400, 500))
    found = read(draft)
    assert found.is_clean()
    assert "notches" not in found.panels[SOUTH_WEST]


def test_a_curved_edge_is_listed_and_checked_as_its_rectangle():
    draft = without(floor(), "B1", "B7")
    for radius, offset in ((1885, 115), (2115, -115)):
        draft.space.add_arc((2000, 2000), radius, 180, 270, dxfattribs=draft.on("BEAM"))
        draft.line((2000, offset), (3850, offset))
        draft.line((offset, 2000), (offset, 4775))
    found = read(draft)
    assert found.is_clean()
    assert len(found.panels[SOUTH_WEST]["outline_mm"]) > 6
    assert "skew or curved" in found.notices
    assert [query.text for query in found.file.backdrops["Plan 1"].queries] == ["S1"]


def test_a_mark_with_no_closed_panel_keeps_the_run_from_passing(tmp_path):
    draft = without(floor(), "B11")
    found = read(draft)
    assert found.faces.keys() == FACES.keys() - {SOUTH_EAST}
    assert "S2 at x = 5800, y = 2740: No closed panel" in found.unplaced
    report = check(draft, tmp_path)
    assert (set(report.tally), report.verdict) == ({"pass"}, "incomplete")


def test_two_marks_in_one_face_are_listed():
    found = read(without(floor(), MIDDLE))
    assert found.faces == NORTH
    assert found.unplaced.count("S1 and S2 are in one enclosed area") == 2


def test_a_face_with_no_mark_is_listed_unless_it_is_a_void():
    faces = {face: name for face, name in FACES.items() if face != NORTH_EAST}
    assert "no slab mark" in read(floor(faces=faces)).unplaced
    crossed, named = floor(faces=faces), floor(faces=faces)
    crossed.cross(box(NORTH_EAST), "BEAM")
    named.text("LIFT", centre(NORTH_EAST))
    assert read(crossed).is_clean(faces)
    assert read(named).is_clean(faces)


def test_a_one_way_panel_that_rests_on_the_side_of_another():
    draft = without(floor(faces=NORTH), MIDDLE)
    draft.line((4000, 115), (4000, 4885))
    draft.mark("S2", (2000, 2500), "y")
    draft.mark("S2", (5500, 2500), "x")
    found = read(draft)
    assert found.is_clean(NORTH | {(115, 4000, 115, 4885): "S2", (4000, 6885, 115, 4885): "S2"})
    assert found.panels[4000, 6885, 115, 4885]["edges"] == {"west": "on_slab"}


@pytest.mark.parametrize("stray", [3000, 3300, 3845])
def test_a_stray_line_is_not_taken_for_a_face_that_was_lost(stray):
    draft = without(floor(), MIDDLE)
    for x in (stray, 4115):
        draft.line((x, 115), (x, 4885))
    draft.text("B9 230x450", (3750, 2500), "BEAM NO", 90, height=130)
    found = read(draft)
    assert (115, stray, 115, 4885) in found.doubts


@pytest.mark.parametrize("label", ["B9 230x450", "B9"])
@pytest.mark.parametrize("lost", ["deleted", "on another layer", "on another layer, with no columns"])
def test_a_stray_pair_of_lines_is_not_taken_for_a_beam_that_was_lost(lost, label):
    """The beam's faces are at 3,885 and 4,115. The stray pair would make the span 3,285 in place of 3,770."""
    draft = without(floor(), MIDDLE)
    draft.beam((3515, 115), (3515, 4885))
    draft.text(label, (3755, 2500), "BEAM NO", 90, height=130)
    if lost != "deleted":
        draft.beam((4000, 225), (4000, 4775), layer="X1")
    supports = ["BEAM"] if "no columns" in lost else ["BEAM", "COLUMN"]
    assert "may be two stray lines" in read(draft, supports=supports).doubts[115, 3400, 115, 4885]


def test_a_wall_beside_a_beam_is_not_taken_for_a_beam_that_was_lost():
    draft = floor()
    draft.beam((3500, 225), (3500, 4775), layer="WALL")
    assert SOUTH_EAST not in read(draft).doubts


def test_a_ledge_outside_a_beam_that_has_only_a_name_is_no_doubt():
    draft = floor(size="")
    draft.space.add_lwpolyline([(150, -115), (150, -715), (3850, -715), (3850, -115)], dxfattribs=draft.on("BEAM"))
    assert read(draft).is_clean()


@pytest.mark.parametrize("mark", ["S9", None], ids=["not scheduled", "no mark"])
def test_the_panel_behind_an_overhang_that_is_not_checked_is_a_doubt(mark):
    draft = floor()
    draft.space.add_lwpolyline([(150, -115), (150, -1315), (3850, -1315), (3850, -115)], dxfattribs=draft.on("BEAM"))
    if mark:
        draft.mark(mark, (2000, -700))
    doubts = read(draft).doubts
    assert list(doubts) == [SOUTH_WEST]
    assert "may be a cantilever" in doubts[SOUTH_WEST]
