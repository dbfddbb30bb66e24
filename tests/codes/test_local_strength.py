"""Slabs whose moments and reactions pass, and that would still fail: in a neck, by tipping, or by punching."""

import pytest
from pytest import approx

import checker
from checker.mechanics.plates.mesh import mesh_for
from checker.mechanics.plates.necks import necks
from checker.mechanics.plates.problem import LoadCase, Plate, X, Y, edge_support
from checker.mechanics.plates.solution import solve
from tests.codes.plated import PANEL, edges, hole, panel, refusal, wall, xy
from tests.support import SIMPLE, changed, checked, figure, finding, findings

MESH = {"top_mesh": "T10@150"}
FLAT = {
    "id": "F1",
    "type": "flat",
    "concrete": "M30",
    "steel": "Fe500",
    "exposure": "mild",
    "cover_mm": 20,
    "thickness_mm": 250,
    "grid_mm": {"x": [6000] * 3, "y": [6000] * 3},
    "panel": xy(2, 2),
    "column_mm": xy(600, 600),
    "storey_height_mm": {"above": 3200, "below": 3200},
    "overhang_mm": 1200,
    "method": "equivalent_frame",
    "loads_kn_m2": {"finishes": 1.5, "imposed": 3},
    "bars": dict.fromkeys(("column_top", "column_top_end"), "T16@125")
    | dict.fromkeys(("middle_top", "middle_top_end", "middle_bottom"), "T12@200")
    | {"column_bottom": "T12@150"},
}


@pytest.mark.parametrize("axis", [X, Y])
@pytest.mark.parametrize(("start", "tolerance"), [(0.5, 0.004), (0.8, 0.01), (1.0, 0.02)])
def test_the_only_neck_of_a_cantilever_carries_all_the_load_beyond_it(axis, start, tolerance):
    """Two slots, abreast or staggered, cut a 2 × 2 m plate but for 0.1 m across. Its load is 10 kN/m²."""
    slots = [((0.5, 0.8), (0.0, 0.95)), ((start, start + 0.3), (1.05, 2.0))]
    voids = tuple(slot if axis == X else slot[::-1] for slot in slots)
    plate = Plate((2, 2), (edge_support((2, 2), axis, False, True),), voids, 0.2)
    (solved,) = solve(plate, [LoadCase(10.0)], mesh_for(plate, (), 0.1))
    beyond = 10 * (0.95 * 1.2 + 1.05 * (1.7 - start) + 0.1 * (1.5 - (start > 0.5) * 0.3 - (1.7 - start)))
    found = max(necks(solved, voids[0], voids, 0.5), key=lambda neck: neck.force / neck.width)
    assert found.force == approx(beyond, rel=tolerance)
    assert found.width == approx((0.1**2 + max(0.0, start - 0.8) ** 2) ** 0.5)


def test_the_neck_between_two_slots_takes_the_reaction():
    """A 2.4 m span, 3 m wide, hangs on 300 mm at 200 to 400 mm from one support.

    About the far support, the near one takes 12 × (3 × 2.4 × 1.2 - 2.7 × 0.2 × 2.1) / 2.4 = 37.53 kN. The slab before
    the neck weighs 12 × 3 × 0.2 = 7.2, which leaves 30.33 kN.
    """
    slots = [hole(300, y, 200, 1350, trim="3T16") for y in (675, 2325)]
    slab = checked(panel("SSFF", effective_span_mm={"short": 2400, "long": 3000}, openings=slots, bars=MESH))
    shear = finding(slab, "is456.slab-shear", "opening 1, slab beside it")
    assert (shear.status, shear.actual) == ("fail", approx(30.33e3 / (300 * 125), rel=0.002))


def test_a_row_of_ducts_fails_between_them_and_not_at_the_support():
    ducts = [hole(250, y, 250, 900, trim={"bottom": "3T16", "top": "3T16"}) for y in (950, 1970, 2990, 4010)]
    bars = dict.fromkeys(("bottom_short", "bottom_long", "top_mesh", "top_end_short", "top_end_long"), "T12@100")
    spans, loads = {"short": 3000, "long": 5000}, {"imposed": 10}
    slab = checked(
        panel("SSSS", effective_span_mm=spans, thickness_mm=200, loads_kn_m2=loads, openings=ducts, bars=bars)
    )
    assert finding(slab, "is456.slab-shear", "west edge").status == "pass"
    assert finding(slab, "is456.slab-shear", "opening 2, slab beside it").status == "fail"


def test_a_duct_beside_a_support_or_a_free_edge_raises_no_alarm():
    assert checked(panel("CSCS", openings=[hole(400, 400, 300, 300, trim="2T12")])).verdict == "pass"
    slab = checked(panel("CCCF", openings=[hole(1000, 4700, 300, 300, trim="2T12")], bars=MESH))
    assert finding(slab, "is456.slab-shear", "opening 1, slab beside it").status == "pass"


def test_a_panel_on_two_adjacent_walls_tips_about_its_diagonal():
    """Each half of a 2 m square is a triangle of 2 m², with its centroid √2/3 from a diagonal of 2√2."""
    slab = checked(panel("SFSF", effective_span_mm={"short": 2000, "long": 2000}, thickness_mm=200, bars=MESH))
    at = "slab, overturning"
    assert finding(slab, "is456.overturning", at).status == "not_checked"
    assert figure(slab, "overturning_dead", at) == approx(6.25 / 3, rel=0.003)
    assert figure(slab, "tipping_restraint", at) == approx(6.25 / 3, rel=0.003)
    assert slab.verdict == "incomplete"


@pytest.mark.parametrize(("tongue", "status"), [(1000, "pass"), (2500, "not_checked")])
def test_a_tongue_beyond_the_ends_of_the_supports(tongue, status):
    """It is 2 m wide, on a 3 m span: (1.2 × 5 + 1.4 × 3) × 2 t²/2 against 0.9 × 5 × 3 (5 - t)²/2, over 3 m."""
    notches = [{"x_mm": x, "y_mm": [5000 - tongue, 5000], "edge": "free"} for x in ([0, 500], [2500, 3000])]
    slab = checked(panel("SSFF", effective_span_mm={"short": 3000, "long": 5000}, notches=notches, bars=MESH))
    found = finding(slab, "is456.overturning")
    assert found.status == status
    if status == "pass":
        assert (found.actual, found.limit) == approx((10.2 / 3, 4.5 * 8), rel=0.003)


def test_a_panel_on_three_sides_cannot_tip():
    assert {each.status for each in findings(checked(panel("SSSF", bars=MESH)), "is456.overturning")} <= {
        "not_applicable"
    }


def test_a_stub_of_wall_punches_a_panel():
    """150 kN factored on a line of 200 mm. With d = 120, b0 = 2 × 201 + 4 × 120, and ks is about 0.5."""
    found = finding(checked(panel("CCCC", walls=[wall((1900, 2500), (2100, 2500), 500)])), "is456.load-punching")
    assert (found.location, found.status, found.actual) == ("wall 1", "fail", approx(150e3 / (882 * 120)))


def test_a_longer_wall_is_tried_at_its_ends_and_a_patch_at_its_corners():
    """Pieces of 4d = 480 mm."""
    patch = {"x_mm": [1000, 2000], "y_mm": [500, 1500], "dead_kn_m2": 100}
    slab = checked(panel("CCCC", walls=[wall((1000, 2500), (3000, 2500), 100)], patch_loads=[patch]))
    assert finding(slab, "is456.load-punching", "wall 1, second end").actual == approx(72e3 / (1442 * 120))
    corner = finding(slab, "is456.load-punching", "patch load 1, north-west corner")
    assert corner.actual == approx(150 * 0.48**2 * 1e3 / (2400 * 120))


def test_a_partition_is_not_tried_for_punching():
    slab = checked(panel("CCCC", walls=[wall((0, 2500), (4000, 2500), 7)]))
    assert finding(slab, "is456.load-punching").status == "not_applicable"


def test_a_stub_of_wall_punches_the_corner_of_a_flat_slab():
    slab = checked(FLAT, panel=xy(1, 1), walls=[wall((-1500, -1450), (-1400, -1450), 550)])
    assert finding(slab, "is456.load-punching", "wall 1").status == "fail"


def test_a_stub_of_wall_punches_a_one_way_slab():
    """150 kN factored on a line of 200 mm. The mean d is 140 - (10 + 8)/4 = 135.5."""
    slab = checked(SIMPLE, length_mm=4000, walls=[wall((1650, 2000), (1850, 2000), 500)])
    found = finding(slab, "is456.load-punching", "wall 1")
    assert (found.status, found.actual) == ("fail", approx(150e3 / ((402 + 4 * 135.5) * 135.5)))


def test_distribution_bars_that_stop_do_not_spread_a_load():
    def strength(bars):
        slab = checked(SIMPLE, length_mm=4000, walls=[wall((0, 2000), (3500, 2000))], bars={"distribution": bars})
        return finding(slab, "is456.flexure", "distribution, under the loads on span 1").limit

    assert strength({"size": "T8@200", "continuing": 0.5}) == approx(strength("T8@400"))


@pytest.mark.parametrize("length", [{"continuing": 0.5}, {"curtail_mm": 200}, {"reach_mm": 100}])
def test_a_top_mesh_that_stops_is_refused(length):
    assert refusal(panel("CFFF", bars={"top_mesh": {"size": "T10@150"} | length})).field == "bars.top_mesh"


@pytest.mark.parametrize("letters", ["CFFF", "CCCC"])
def test_top_bars_that_end_just_past_a_continuous_edge_do_not_hold_it(letters):
    """Ld = 10 × 435 / (4 × 1.6 × 1.4) = 485."""

    def developed(anchorage):
        bars = MESH | {"top_short": {"size": "T10@150", "anchorage_mm": anchorage}}
        slab = checked(panel(letters, effective_span_mm={"short": 1500, "long": 3000}, bars=bars))
        return [each.status for each in findings(slab, "is456.developed-steel", "west edge")]

    assert (developed(20), developed(490)) == (["fail"], [])


def test_short_trimming_bars_of_a_flat_slab_count_in_proportion():
    """Ld = 16 × 435 / (4 × 1.6 × 1.5) = 725. Twelve bars of 201 mm² are beside the opening."""

    def trimmed(reach):
        trim = {"bottom": {"size": "6T16", "reach_mm": reach}, "top": "none"}
        return checked(FLAT, openings=[hole(3000, 3000, 3000, 3000, trim=trim)])

    at = "opening 1, bottom bars along x"
    assert trimmed(725).verdict == "pass"
    assert figure(trimmed(50), "trimming_steel", at) == approx(12 * 201.06 * 50 / 725, rel=1e-4)
    assert finding(trimmed(50), "is456.flexure", at).status == "fail"


def test_slots_that_leave_a_tongue_in_a_flat_slab_cannot_pass():
    trim = {"bottom": "3T12", "top": "none"}
    slots = [hole(2500, 3000, 200, 1000, trim=trim), *(hole(3000, y, 800, 200, trim=trim) for y in (2600, 3400))]
    assert checked(FLAT, openings=slots[:2]).verdict == checked(FLAT, openings=slots[1:]).verdict == "pass"
    slab = checked(FLAT, openings=slots)
    for rule in ("is456.flexure", "is456.neutral-axis"):
        assert finding(slab, rule, "opening 1, slab beside it").status == "not_checked"


@pytest.mark.parametrize("length", [{"continuing": 0.5}, {"curtail_mm": 200}, {"anchorage_mm": 100}])
def test_a_length_that_trimming_bars_cannot_have_is_refused(length):
    design = panel("CCCC", openings=[hole(2000, 2500, trim={"bottom": {"size": "2T12"} | length})])
    assert "one length" in refusal(design).message


def resting(face, **floor):
    defaults = changed(PANEL, id=None, effective_span_mm=None, corners=None, bars=MESH)
    panels = [
        {"id": "A", "x_mm": [0, 3000], "y_mm": [0, 3500], "edges": edges("-O--"), **floor.pop("own", {})},
        {"id": "B", "x_mm": [face, 6000], "y_mm": [0, 3500]},
    ]
    return checker.check({"defaults": defaults, "floors": [{"id": "F", "panels": panels, **floor}]})


def test_a_load_in_the_gap_under_a_resting_edge_is_not_dropped():
    along, across = wall((3100, 0), (3100, 3500)), wall((0, 2000), (6000, 2000))
    point = {"at_mm": xy(3100, 1000), "dead_kn": 10}
    for loads in ({"walls": [along]}, {"point_loads": [point]}, {"own": {"walls": [along]}}):
        assert "Extend B to meet A" in resting(3230, **loads).errors[0].message
    assert not resting(3230, walls=[across]).errors
    assert not resting(3000, walls=[along]).errors


def test_a_load_in_the_defaults_that_a_slab_does_not_take_gets_a_notice():
    defaults = {"point_loads": [{"at_mm": xy(500, 500), "dead_kn": 90}], "walls": [wall((0, 900), (900, 900))]}
    (notice,) = checker.check({"defaults": defaults, "slabs": [panel("CCCC")]}).notices
    assert "point_loads in the defaults is not applied to S1" in notice
