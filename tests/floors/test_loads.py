"""Walls, openings, notches, free edges and resting edges inside a floor."""

import pytest

import checker
from tests.codes.plated import PANEL, bending, edges, hole, moment, panel, wall, xy
from tests.support import changed, checked, figure

SHORT = "short span, mid"
DEFAULTS = changed(PANEL, id=None, effective_span_mm=None, corners=None, bars={"top_mesh": "T10@150"})
ONE_WAY = {"type": "one_way", "bars": dict.fromkeys(("bottom", "top", "top_end", "distribution"), "T10@150")}
A, B = {"id": "A", "x_mm": [0, 4000], "y_mm": [0, 5000]}, {"id": "B", "x_mm": [4230, 8230], "y_mm": [0, 5000]}


def floor(*panels, **lists):
    return checker.check({"defaults": DEFAULTS, "floors": [{"id": "L1", "panels": list(panels), **lists}]})


def slabs(*panels, **lists):
    report = floor(*panels, **lists)
    assert not report.errors, [str(error) for error in report.errors]
    return report.slabs


def remarks(slab):
    return " ".join(each.message for each in slab.checks if each.status == "not_checked" and not each.missing)


def test_a_wall_is_dealt_to_the_panels_that_it_crosses():
    report = floor(A, B, walls=[wall((-115, 2000), (6230, 2000)), wall((4115, 0), (4115, 5000))])
    a, b = report.slabs
    alone = panel("CSSS", effective_span_mm=None, clear_span_mm={"short": 4000, "long": 5000})
    assert moment(b, SHORT) == pytest.approx(moment(checked(alone, walls=wall((0, 2000), (2000, 2000))), SHORT))
    assert [(each.from_mm.x, each.to_mm.x) for each in a.design.walls] == [(0, 4000)]
    assert any("on a support is left out" in each and "all of wall 2" in each for each in report.notices)


def test_a_panel_is_the_same_wherever_it_lies_and_whichever_way_it_turns():
    here = slabs(A, walls=wall((500, 1000), (3000, 1000)), openings=hole(2000, 3000))[0]
    far = {"id": "A", "x_mm": [7e6, 7e6 + 5000], "y_mm": [-4000, 0]}
    there = slabs(far, walls=wall((7e6 + 1000, -3500), (7e6 + 1000, -1000)), openings=hole(7e6 + 3000, -2000))[0]
    for at in (SHORT, "long span, mid", "opening 1, top"):
        assert moment(there, at) == pytest.approx(moment(here, at), rel=1e-5)


@pytest.mark.parametrize(
    ("lists", "field", "words"),
    [
        ({"walls": [wall((0, 2000), (9500, 2000))]}, "floors[0].walls[0]", "no slab"),
        ({"walls": [wall((0, 5100), (4000, 5100))]}, "floors[0].walls[0]", "no slab"),
        ({"point_loads": [{"at_mm": xy(2, -900), "dead_kn": 1}]}, "floors[0].point_loads[0]", "no slab"),
        ({"openings": [hole(4115, 2000)]}, "floors[0].openings[0]", "between A and B"),
        ({"walls": [wall((0, 9), (900, 9), None)]}, "floors[0].walls[0].dead_kn_m", "missing"),
        ({"walls": [wall((0, 900), (8000, 900))], "openings": [hole(6000, 900)]}, "walls[0]", "walls[0] of the floor"),
    ],
)
def test_a_load_with_no_slab_under_it_is_an_error(lists, field, words):
    report = floor(A | {"edges": edges("---F")}, B, **lists)
    assert (report.errors[0].field, report.slabs[1].verdict) == (field, "invalid")
    assert words in report.errors[0].message


def test_a_resting_edge_passes_its_shear_to_the_free_edge_beneath():
    """The small panel's edge has w lx/2, with lx = 2000 + 125."""
    small = {"id": "S", "x_mm": [4000, 6000], "y_mm": [1000, 4000], "edges": edges("O---")}
    host, resting = slabs(A, small)
    (load,) = host.design.walls
    assert (load.from_mm.xy, load.to_mm.xy) == ((4000, 1000), (4000, 4000))
    assert (load.dead_kn_m, load.imposed_kn_m) == pytest.approx((5 * 2.125 / 2, 3 * 2.125 / 2))
    assert moment(host, "long span, mid") > moment(slabs(A | {"edges": edges("-F--")})[0], "long span, mid") + 5
    assert (remarks(host), remarks(resting), resting.verdict) == ("", "", "pass")


def test_a_wall_on_a_resting_joint_is_counted_once():
    small = {"id": "S", "x_mm": [4000, 6000], "y_mm": [1000, 4000], "edges": edges("O---")}
    host, resting = slabs(A, small, walls=[wall((4000, 1000), (4000, 4000)), wall((3000, 2000), (5000, 2000))])
    assert [(each.from_mm.xy, each.to_mm.xy) for each in resting.design.walls] == [((4000, 2000), (5000, 2000))]
    assert [each.length for each in host.design.walls] == [3000, 1000, 3000]  # The last is the reaction.


def test_a_panel_beneath_one_with_an_error_does_not_pass():
    small = {"id": "S", "x_mm": [4000, 6000], "y_mm": [1000, 4000], "edges": edges("OFFF")}
    host, resting = floor(A, small).slabs
    assert resting.verdict == "invalid"
    assert "S has an input error" in remarks(host)


def test_an_edge_that_rests_on_too_little_does_not_pass():
    resting = slabs(A, {"id": "S", "x_mm": [4000, 7000], "y_mm": [3000, 7000], "edges": edges("O---")})[1]
    assert "only 2000 mm of its 4000 mm" in remarks(resting)
    assert "needs a panel beside" in floor(A | {"edges": edges("O---")}).errors[0].message


def test_panels_that_rest_on_each_other_in_a_ring_are_refused():
    places = [
        ([0, 3000], [0, 3000]),
        ([3000, 6000], [0, 3000]),
        ([3000, 6000], [3000, 6000]),
        ([0, 3000], [3000, 6000]),
    ]
    ring = [
        {"id": f"P{i}", "x_mm": x, "y_mm": y, "edges": edges(letters)}
        for i, ((x, y), letters) in enumerate(zip(places, ("-O--", "---O", "O---", "--O-"), strict=True))
    ]
    report = floor(*ring)
    assert "rests on a panel that also rests on it" in report.errors[0].message
    assert "pass" not in {slab.verdict for slab in report.slabs[:2]}


def test_a_neighbour_that_cannot_stand_is_the_one_refused():
    a, b = floor(A, B | {"openings": [hole(4330 + 100 * i, 100 * i, 50, 50) for i in range(1, 38)]}).slabs
    assert (a.verdict, b.verdict) == ("pass", "invalid")
    assert not a.panel.edges["east"].continuous


def test_another_panel_may_lie_in_a_notch():
    notched = A | {"notches": [{"x_mm": [2000, 4000], "y_mm": [3000, 5000], "edge": "discontinuous"}]}
    inside = {"id": "N", "x_mm": [2230, 4000], "y_mm": [3230, 5000]}
    a, n, _ = slabs(notched, inside, B, walls=wall((3000, 0), (3000, 5000)))
    assert [(each.from_mm.y, each.to_mm.y) for each in (*a.design.walls, *n.design.walls)] == [(0, 3001), (3230, 5000)]
    east = a.panel.edges["east"]
    assert (east.continuous, [(each.start, each.end) for each in east.stretches]) == (True, [(0, 3000)])
    assert "overlaps" in floor(notched, inside | {"x_mm": [1900, 4000]}).errors[0].message


def test_two_triangles_may_share_a_rectangle():
    lower = A | {"outline_mm": [xy(0, 0), xy(4000, 0), xy(0, 5000)]}
    upper = {
        "id": "U",
        "x_mm": [200, 4200],
        "y_mm": [200, 5200],
        "outline_mm": [xy(4200, 200), xy(4200, 5200), xy(200, 5200)],
    }
    assert [slab.verdict for slab in slabs(lower, upper)] == ["pass", "pass"]
    assert floor(lower, upper | {"outline_mm": None}).errors


def test_a_one_way_panel_with_a_large_opening_is_a_plate():
    """Half of its width is cut away at mid-span, so what is left carries more than w l²/8."""
    slab = slabs(A | ONE_WAY, openings=hole(2000, 2500, 1500, 2500))[0]
    assert slab.design.description == ("One-way", "as a plate")
    (found,) = bending(slab, "span 1")
    assert found.field == "bars.bottom"
    assert found.actual > 12 * 4.125**2 / 8 * 1.15
    assert bending(slab, "distribution")[0].field == "bars.distribution"


def test_its_line_loads_go_with_it():
    design = A | ONE_WAY | {"line_loads": [{"dead_kn_m": 4, "at_mm": 500}]}
    slab = slabs(design, openings=hole(2000, 2500, 1500, 2500))[0]
    assert figure(slab, "plate_load", "slab") == pytest.approx(12 * (4.125 * 5 - 3.75) + 1.5 * 4 * 5)


def test_an_elastic_panels_moment_is_never_balanced_down():
    weak = {"bars": {"top_short": "T8@250"}}
    a, _ = slabs(A | weak | {"edges": edges("---F")}, B | weak)
    assert moment(a, "east edge") == pytest.approx(figure(a, "plate_moment", "east edge"))


def test_a_panel_that_hangs_from_its_neighbour_does_not_pass():
    assert "Overturning" in remarks(slabs(A, B | {"x_mm": [4230, 5230], "edges": edges("-FFF")})[1])


def test_a_wall_on_a_stair_is_never_dropped():
    fields = {
        "type": "stair",
        "riser_mm": 150,
        "tread_mm": 300,
        "bars": {"bottom": "T16@100", "distribution": "T10@200"},
    }
    slab = slabs({"id": "A", "x_mm": [0, 1200], "y_mm": [0, 2400]} | fields, walls=wall((600, 0), (600, 2400)))[0]
    assert "checked without walls" in remarks(slab)
    assert slab.verdict != "pass"
