"""Top bars that hold less than they seem to: across a step, in front of an opening, or in a panel that tips."""

import pytest
from pytest import approx

from tests.floors.plans import results, row
from tests.floors.test_restraint import BENDING, capacity
from tests.support import finding, findings

ACI = {"code": "ACI318M-19", "concrete": 25, "steel": 420, "exposure": "interior"}


def top(size):
    return {"size": size, "reach_mm": "1.0L"}


def one_way(D, bottom, over, **fields):
    bars = {"bottom": bottom, "top": top(over), "distribution": "T10@220"}
    return {"spans": "x", "thickness_mm": D, "bars": bars, **fields}


def two_way(D, bottom="T10@200", over="T10@300", **fields):
    bars = {"bottom_short": bottom, "bottom_long": bottom, "top_short": top(over), "top_long": top(over)}
    return {"thickness_mm": D, "bars": bars | {"top_mesh": "T10@200"}, **fields}


def sunk(depth):
    return {"sunk_mm": depth, "fill_kn_m3": 0}


class TestBalconyAtAStep:
    AT = "west edge, at the step to P1"

    def balcony(self, behind=125, defaults=None, **level):
        bars = {"top": {"size": "T10@290", "anchorage_mm": 2600}}
        panels = row(("STRAIGHT", 3000, {"thickness_mm": behind}), ("C", 1200, {"bars": bars, **level}))
        return results(panels, **defaults or {})[1]

    def test_sunk_bars_lie_deeper_in_the_panel_behind(self):
        balcony = self.balcony(**sunk(30))
        found = finding(balcony, BENDING, self.AT)
        assert (found.actual, found.limit) == approx((10.875 * 1.315**2 / 2, capacity(10, 290, 125 - 25 - 30)))
        assert (found.status, finding(balcony, BENDING, "west edge, into P1").status) == ("fail", "pass")

    def test_a_raised_balcony_loses_its_own_depth(self):
        assert finding(self.balcony(raised_mm=20), BENDING, self.AT).limit == approx(capacity(10, 290, 150 - 25 - 20))

    def test_a_level_one_loses_nothing(self):
        assert findings(self.balcony(), BENDING, self.AT) == []

    @pytest.mark.parametrize("behind", [50, 55])
    def test_bars_that_pass_below_the_panel_hold_nothing(self, behind):
        found = finding(self.balcony(behind, **sunk(30)), BENDING, self.AT)
        assert (found.status, found.limit) == ("fail", 0)

    def test_under_aci(self):
        area = 78.54 * 1000 / 290
        found = finding(self.balcony(defaults=ACI | {"on_walls": True}, **sunk(30)), "7.5.1.1", self.AT)
        assert found.limit == approx(0.9 * area * 420 * (70 - area * 420 / (0.85 * 25 * 1000) / 2) / 1e6, rel=1e-4)


class TestSpansAtAStep:
    """Two spans of 3.106 m under 1.5 × (3.25 + 6 + 0.75) = 15 kN/m², which need 18.09 kNm/m over their support."""

    def pair(self, over):
        span = one_way(130, "T8@195", over)
        panels = row(("W", 3000, span), ("W", 3000, span | sunk(30)), length=7000)
        return results(panels, loads_kn_m2={"finishes": 6, "imposed": 0.75})

    def test_both_spans_carry_what_the_top_bars_lose(self):
        w, l, M = 15, 3.106, capacity(10, 180, 105 - 30)
        for span in self.pair("T10@180"):
            found = finding(span, BENDING, "span 1, beside a step")
            assert (found.status, found.actual) == ("fail", approx((w * l / 2 - M / l) ** 2 / (2 * w)))
            assert finding(span, BENDING, "span 1").status == "pass"

    def test_top_bars_with_strength_to_spare_make_up_for_it(self):
        assert [findings(span, BENDING, "span 1, beside a step") for span in self.pair("T10@110")] == [[], []]


def ducts(x, *ys):
    """Each is 600 mm wide from `x`, and runs between two values of y."""
    return [{"centre_mm": {"x": x + 300, "y": (a + b) / 2}, "size_mm": {"x": 600, "y": b - a}} for a, b in ys]


def room_moment(held):
    """Table 26, with one long edge continuous and ly/lx between 1.1 and 1.2, plus half of the edge's loss."""
    wl2, past = 24 * 4.755**2, (5245 / 4755 - 1.1) / 0.1
    mid, edge = (0.048 + 0.005 * past) * wl2, (0.064 + 0.007 * past) * wl2
    return mid + (edge - held) / 2


class TestOpeningAcrossTheEdge:
    """A span of 4.195 m under 1.5 × (5.5 + 1.5 + 7) = 21 kN/m². Its neighbour's face is at x = 4230."""

    SPAN = one_way(220, "T10@165", "T12@150", loads_kn_m2={"imposed": 7})

    def span(self, openings, mark="STRAIGHT", beside=None):
        beside = (beside or two_way(220)) | {"openings": openings}
        return results(row(("W", 4000, self.SPAN), (mark, 2600, beside), length=4000))[0]

    @pytest.mark.parametrize(
        ("openings", "cut"),
        [
            (ducts(4230, (400, 3600)), 3200),
            (ducts(4430, (400, 3600)), 3200 - 2 * 200),
            (ducts(4230, (300, 1500), (2000, 3700)), 1200 + 1700),
            (ducts(4230, (300, 2500)) + ducts(4930, (700, 3700)), 3000 - 300),
        ],
    )
    def test_the_span_carries_what_the_cut_bars_cannot(self, openings, cut):
        w, l, M = 21, 4.195, capacity(12, 150, 194) * (4000 - cut) / 4000
        found = finding(self.span(openings), BENDING, "span 1, part joined")
        assert found.actual == approx((w * l / 2 - M / l) ** 2 / (2 * w))

    def test_a_long_duct_fails_a_span_that_is_otherwise_sound(self):
        assert [self.span(each).verdict for each in (ducts(4230, (400, 3600)), [])] == ["fail", "pass"]

    @pytest.mark.parametrize("openings", [ducts(4230, (1700, 2300)), ducts(5230, (1000, 3000))])
    def test_a_small_or_distant_opening_does_no_harm(self, openings):
        assert findings(self.span(openings), BENDING, "span 1, part joined") == []

    def test_the_strips_of_a_one_way_neighbour_carry_the_moment_themselves(self):
        span = self.span(ducts(4230, (500, 1300), (2500, 3300)), "W", one_way(220, "T10@200", "T12@150"))
        assert findings(span, BENDING, "span 1, part joined") == []

    @pytest.mark.parametrize(("length", "checked"), [(1700, False), (4500, True)])
    def test_a_panel_on_four_supports_may_lose_a_third_of_the_edge(self, length, checked):
        room = two_way(180, over="T10@190", loads_kn_m2={"imposed": 10})
        beside = two_way(180, openings=ducts(4830, (300, 300 + length)), loads_kn_m2={"imposed": 0})
        room, _ = results(row(("STRAIGHT", 4600, room), ("STRAIGHT", 2700, beside), length=5100))
        found = findings(room, BENDING, "short span, mid, part joined")
        assert len(found) == checked
        for each in found:
            assert each.actual == approx(room_moment(capacity(10, 190, 155) * 600 / 5100))


class TestTwoWayNeighbourThatTips:
    """A span of 5.225 m under 1.5 × (6.25 + 1.5 + 5) kN/m², between panels that weigh 1.5 × (4.5 + 1.5) kN/m²."""

    def span(self, span=None, mark="W", width=1200, **fields):
        small = ("STRAIGHT", width, two_way(180, **fields))
        span = span or one_way(250, "T10@160", "T12@120", loads_kn_m2={"imposed": 5})
        return results(row(small, (mark, 5000, span), small, length=2300 if mark == "W" else 6000))[1]

    def test_it_holds_only_its_own_weight(self):
        span = self.span()
        lifted = finding(span, BENDING, "span 1, lifted")
        assert (span.verdict, set(lifted.missing)) == ("incomplete", {"P1: corners", "P3: corners"})
        assert lifted.place.facts["Mu"] == approx(19.125 * 5.225**2 / 8 - 9 * 1.2**2 / 2)

    def test_the_design_may_say_that_it_is_held_down(self):
        assert self.span(corners="held_down").verdict == "pass"

    def test_a_heavier_one_holds_enough(self):
        assert self.span(width=2600).verdict == "pass"


class TestWhatHoldsANeighbourDown:
    """A span of 4.725 m under 1.5 × (6.25 + 1.5 + 10) kN/m², beside panels that weigh 1.5 × (6.25 + 1.5) kN/m²."""

    SPAN = one_way(250, "T10@125", "T12@100", loads_kn_m2={"imposed": 10})
    g, w = 11.625, 26.625

    def small(self, width=1200, **fields):
        return "STRAIGHT", width, two_way(250, loads_kn_m2={"imposed": 0}, **fields)

    def floor(self, *beside):
        return row(("W", 4500, self.SPAN), *beside, length=2200)

    def held(self, panels):
        """The east edge's moment once it has lifted, from statics: the peak of the span is R² / 2w."""
        peak = finding(results(panels)[0], BENDING, "span 1, lifted").place.facts["Mu"]
        return (self.w * 4.725 / 2 - (2 * self.w * peak) ** 0.5) * 4.725

    def test_a_small_panel_beyond_it_lifts_too(self):
        span = results(self.floor(self.small(1300), self.small(1300)))[0]
        assert (span.verdict, finding(span, BENDING, "span 1, lifted").missing) == ("incomplete", ("P2: corners",))

    def test_unless_that_one_is_held_down(self):
        span = results(self.floor(self.small(1300), self.small(1300, corners="held_down")))[0]
        assert findings(span, BENDING, "span 1, lifted") == []

    @pytest.mark.parametrize("length", [2200, 1100])
    def test_a_panel_beyond_it_puts_half_of_its_weight_on_the_far_edge(self, length):
        panels = self.floor(self.small(1300), ("W", 600, one_way(250, "T10@200", "T10@200", spans="y")))
        panels[2]["y_mm"] = [0, length]
        assert self.held(panels) == approx(self.g * 1.3**2 / 2 + self.g * 0.6 / 2 * 1.3 * length / 2200)

    def test_a_short_cantilever_beyond_it_adds_only_its_own_weight(self):
        panels = self.floor(self.small(), ("C", 600, {"thickness_mm": 250}))
        assert self.held(panels) == approx(self.g * 1.2**2 / 2 + self.g * 0.6 * 1.2 + self.g * (0.6 + 0.115) ** 2 / 2)

    def test_an_opening_weighs_nothing(self):
        """It is 0.6 by 0.8 m, with its centre 1.3 m from the edge."""
        panels = self.floor(self.small(2000, openings=ducts(5730, (700, 1500))))
        assert self.held(panels) == approx(self.g * (2**2 / 2 - 0.6 * 0.8 * 1.3 / 2.2))

    def test_a_neighbour_holds_only_the_length_that_it_is_joined_to(self):
        panels = self.floor(self.small())
        panels[1]["y_mm"] = [0, 1650]
        assert self.held(panels) == approx(self.g * 1.2**2 / 2 * 1650 / 2200)

    def test_it_may_tip_while_a_duct_cuts_the_bars_at_the_other_end(self):
        cut = ("STRAIGHT", 3000, two_way(250, openings=ducts(6160, (200, 2000))))
        span = results(row(self.small(), ("W", 4500, self.SPAN), cut, length=2200))[1]
        west, east, l = self.g * 1.2**2 / 2, capacity(12, 100, 224) * 400 / 2200, 4.725
        peak = (self.w * l / 2 + (west - east) / l) ** 2 / (2 * self.w) - west
        lifted = finding(span, BENDING, "span 1, lifted")
        assert (lifted.status, lifted.place.facts["Mu"]) == ("not_checked", approx(peak))
        assert finding(span, BENDING, "span 1, part joined").status == "pass"


@pytest.mark.parametrize(("step", "length", "checked"), [(30, 1650, True), (30, 300, False), (0, 1650, False)])
def test_a_panel_on_four_supports_has_no_reserve_for_both_a_step_and_a_duct(step, length, checked):
    room = two_way(180, over="T10@135", loads_kn_m2={"imposed": 10})
    beside = two_way(180, openings=ducts(4830, (300, 300 + length)), loads_kn_m2={"imposed": 0}, **sunk(step))
    room, _ = results(row(("STRAIGHT", 4600, room), ("STRAIGHT", 2700, beside), length=5100))
    found = findings(room, BENDING, "short span, mid, beside a step")
    assert len(found) == checked
    for each in found:
        assert each.actual == approx(room_moment(capacity(10, 135, 125) * 3450 / 5100))
