"""Loads and overhangs in the defaults, which reach only the kinds of slab that had them first."""

import checker
from tests.floors.plans import TYPICAL, floor, row
from tests.support import SIMPLE

PLACED = [{"at_mm": {"x": 1500, "y": 2000}, "dead_kn": 80}]


def check(defaults, **fields):
    return checker.check({"defaults": defaults, "slabs": [SIMPLE | fields]})


def test_a_load_with_a_position_keeps_the_slabs_that_it_misses_from_passing():
    assert (check({}).verdict, check({"point_loads": PLACED}).verdict) == ("pass", "incomplete")


def test_so_it_does_on_a_floor():
    panels = row(("W", 2000))
    for loads, verdict in ((None, "pass"), (PLACED, "incomplete")):
        assert checker.check(floor(panels, detailing=TYPICAL, point_loads=loads)).verdict == verdict


def test_a_slabs_own_loads_take_their_place():
    assert check({"point_loads": PLACED}, point_loads=[]).verdict == "pass"


def test_a_ground_slabs_load_is_not_meant_for_the_others():
    assert check({"point_loads": [{"load_kn": 40, "contact_radius_mm": 100}]}).verdict == "pass"


def test_an_overhang_that_a_one_way_slab_does_not_take_gets_a_notice():
    (notice,) = check({"overhang_mm": 1200}).notices
    assert "overhang_mm in the defaults is not applied to S1" in notice


def test_so_does_a_line_load_that_a_two_way_slab_does_not_take():
    panel = {"type": "two_way", "clear_span_mm": {"short": 3000, "long": 4000}, "corners": "held_down", "bars": {}}
    panel |= {"support": None, "continuous_long_edges": 0, "continuous_short_edges": 0}
    defaults = {"line_loads": [{"dead_kn_m": 5, "at_mm": 1000}]}
    assert check(defaults).notices == []
    (notice,) = check(defaults, **panel).notices
    assert "line_loads in the defaults is not applied to S1" in notice
