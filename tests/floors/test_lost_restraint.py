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
            # Table 26, with one long edge continuous, and ly/lx between 1.1 and 1.2.
            wl2, past = 24 * 4.755**2, (5245 / 4755 - 1.1) / 0.1
            mid, edge = (0.048 + 0.005 * past) * wl2, (0.064 + 0.007 * past) * wl2
            assert each.actual == approx(mid + (edge - capacity(10, 190, 155) * 600 / 5100) / 2)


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
