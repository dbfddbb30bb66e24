"""The equivalent frame, from the design file to the findings, against anaStruct and hand calculations."""

from itertools import accumulate, pairwise

import pytest
from pytest import approx

from checker.codes.packs import PACKS
from tests.codes.test_flat import DROP, K_COLUMNS, M0, PLATE, K_slab, moment, restraint
from tests.codes.test_flat_punching import A, stress, three_sides
from tests.support import changed, checked, figure, finding, findings

FRAME = changed(PLATE, method="equivalent_frame")
SPANS = [7.0, 4.5, 6.0]
I_SLAB, I_COLUMN = 5 * 0.2**3 / 12, 0.5**4 / 12
# The 2 m × 0.1 m drop puts the centroid 0.125 m down.
I_DROP = I_SLAB + 1.0 * 0.025**2 + 2 * 0.1**3 / 12 + 0.2 * 0.125**2


def anastruct_case(loads, spans=SPANS):
    """A 5 m wide frame with drops and 1.25 m overhangs: each span's (M_left, M_right, w), and each joint's reaction."""
    system = pytest.importorskip("anastruct").SystemElements(EA=1e12, mesh=5)
    joints, elements = list(accumulate(spans, initial=0.0)), []
    pieces = [[(-1.25, 0.0, I_DROP)]]
    pieces += [
        [(x, x + 1, I_DROP), (x + 1, x + l - 1, I_SLAB), (x + l - 1, x + l, I_DROP)]
        for x, l in zip(joints, spans, strict=False)
    ]
    pieces.append([(joints[-1], joints[-1] + 1.25, I_DROP)])
    for parts, w in zip(pieces, loads, strict=True):
        elements.append([system.add_element([[a, 0], [b, 0]], EI=2e7 * inertia) for a, b, inertia in parts])
        system.q_load(5 * w, elements[-1])
    for x in joints:
        system.add_support_hinged(system.find_node_id([x, 0]))
        for y in (3.0, -4.0):
            system.add_element([[x, 0], [x, y]], EI=2e7 * I_COLUMN)
            system.add_support_fixed(system.find_node_id([x, y]))
    system.solve()
    ends = [(system.element_map[ids[0]].node_1.Tz, -system.element_map[ids[-1]].node_2.Tz) for ids in elements]
    reactions = [system.get_node_results_system(system.find_node_id([x, 0]))["Fy"] for x in joints]
    return [(*pair, 5 * w) for pair, w in zip(ends, loads, strict=True)], reactions


def test_the_whole_analysis_agrees_with_anastruct():
    slab = checked(
        FRAME,
        grid_mm={"x": [1000 * l for l in SPANS]},
        panel={"x": 1},
        drop_mm=DROP,
        overhang_mm=1000,
        storey_height_mm={"above": 3000, "below": 4000},
        loads_kn_m2={"imposed": 8},
    )
    dead = 1.5 * (25 * (0.2 + 0.1 * 4 / (min(a + b for a, b in pairwise(SPANS)) / 2 * 5)) + 1)
    patterns = [(1, 3), (0, 2, 4), (0, 1), (1, 2), (2, 3)]
    loads = [[dead + 12] * 5] + [[dead + 9 * (i in loaded) for i in range(5)] for loaded in patterns]
    cases, reactions = zip(*map(anastruct_case, loads), strict=True)

    def at(span, x):
        l = SPANS[span - 1]
        return [
            left + (right - left) * x / l + w * x * (l - x) / 2 for left, right, w in (case[span] for case in cases)
        ]

    support = -min(at(1, 6.75) + at(2, 0.25))
    sagging = max(max(at(1, x / 100)) for x in range(700))
    assert moment(slab, "x column strip, end") == approx(-min(at(1, 0.25)) / 2.5, rel=1e-4)
    assert moment(slab, "x column strip, support") == approx(0.75 * support / 2.5, rel=1e-4)
    assert moment(slab, "x middle strip, mid") == approx(0.4 * sagging / 2.5, rel=1e-4)
    drop_edge = max(-min(at(1, 1)), -0.75 * min(at(1, 6)))
    assert moment(slab, "x column strip, drop edge") == approx(drop_edge / 2.5, rel=1e-4)
    for joint, location in enumerate(("edge column", "interior column")):
        unbalanced = max(abs(case[joint][1] - case[joint + 1][0]) for case in cases)
        moments = [f.value for f in slab.analysis.figures() if (f.name, f.location) == ("transferred_moment", location)]
        assert moments[0] == approx(unbalanced, rel=1e-4)
        found = figure(slab, "frame_reaction", f"x frame, lines 3 and 4, column {joint + 1}")
        assert found == approx(max(each[joint] for each in reactions), rel=1e-4)
    V = max(max(each[1] for each in reactions), (dead + 12) * 5.75 * 5) - (dead + 12) * (A + 100) ** 2 / 1e6
    assert figure(slab, "punching_shear", "interior column") == approx(V, rel=0.02)


@pytest.mark.parametrize("span", [2, 4])
def test_a_panel_of_a_long_frame_agrees_with_anastruct(span):
    spans = [*SPANS, 5.0, 7.5, 4.5, 6.5]
    slab = checked(
        FRAME,
        grid_mm={"x": [1000 * l for l in spans]},
        panel={"x": span},
        drop_mm=DROP,
        overhang_mm=1000,
        storey_height_mm={"above": 3000, "below": 4000},
        loads_kn_m2={"imposed": 8},
    )
    dead = 1.5 * (25 * (0.2 + 0.1 * 4 / (min(a + b for a, b in pairwise(spans)) / 2 * 5)) + 1)
    patterns = [range(1, 9, 2), range(0, 9, 2), *pairwise(range(9))]
    loads = [[dead + 12] * 9] + [[dead + 9 * (i in loaded) for i in range(9)] for loaded in patterns]
    cases, reactions = zip(*(anastruct_case(each, spans) for each in loads), strict=True)
    for joint in (span - 1, span):
        at = f"x frame, lines 3 and 4, column {joint + 1}"
        unbalanced = max(abs(case[joint][1] - case[joint + 1][0]) for case in cases)
        assert figure(slab, "frame_column_moment", at) == approx(unbalanced, rel=1e-4)
        assert figure(slab, "frame_reaction", at) == approx(max(each[joint] for each in reactions), rel=1e-4)


# By symmetry one span has the stiffness 2EI/L, against 4EI/h for each column.
PORTAL = changed(FRAME, grid_mm={"x": [5000]}, panel={"x": 1})
M_PORTAL = 75 * 5**2 / 12 * restraint(4 * K_COLUMNS, 2 * K_slab())


def test_a_single_span():
    slab = checked(PORTAL)
    assert moment(slab, "x column strip, end") == approx((M_PORTAL - 75 * 0.25 * 4.75 / 2) / 2.5)
    assert moment(slab, "x column strip, mid") == approx(0.6 * (75 * 5**2 / 8 - M_PORTAL) / 2.5)
    assert stress(slab, "edge column") == approx(three_sides(584.5, A, 2.75 * 5, M_PORTAL), rel=0.002)


@pytest.mark.parametrize(("side", "exterior", "interior"), [(1100, 400, 550), (3500, 875, 875)])
def test_the_design_sections_at_a_head(side, exterior, interior):
    slab = checked(FRAME, panel={"x": 1}, head_mm={"x": side, "y": side, "depth": 1500})
    at = "x frame, lines 3 and 4, span 1"
    assert figure(slab, "exterior_design_section", at) == approx(exterior)
    assert figure(slab, "interior_design_section", at) == approx(interior)


def test_a_long_run_of_equal_spans_is_fixed_at_its_columns():
    slab = checked(FRAME, grid_mm={"x": [5000] * 15}, panel={"x": 8}, loads_kn_m2={"imposed": 4.5})
    w = 15.75 * 5
    assert moment(slab, "x column strip, support") == approx(0.3 * (w * 25 / 12 - w * 0.25 * 4.75 / 2))
    assert moment(slab, "x column strip, mid") == approx(0.24 * w * 25 / 24)


@pytest.mark.parametrize(("imposed", "patterned"), [(4.5, False), (4.51, True)])
def test_patterns_begin_above_three_quarters_of_the_dead_load(imposed, patterned):
    slab = checked(FRAME, loads_kn_m2={"imposed": imposed})
    assert any(each.name == "pattern_load" for each in slab.analysis.figures()) == patterned


def test_a_regular_slabs_moments_come_down_towards_M0_but_not_below_full_load():
    # With columns this slender, alternate spans make each one a simple span for half of the pattern's load.
    design = changed(
        FRAME,
        grid_mm={"x": [5000] * 21},
        panel={"x": 11},
        storey_height_mm={"above": "none", "below": 30_000},
        column_mm={"x": 100, "y": 100},
        loads_kn_m2={"imposed": 12},
    )
    slab, at = checked(design), "x frame, lines 3 and 4, span 11"
    sagging, hogging = figure(slab, "frame_sagging", at), figure(slab, "frame_hogging", at)
    assert sagging == approx(5 * 25 * (15.75 / 24 + 6.75 / 8), rel=1e-3)
    k = M0 * 27 / 15 * (4.9 / 4.5) ** 2 / (sagging + hogging)
    assert moment(slab, "x column strip, mid") == approx(0.24 * k * sagging, rel=1e-4)
    assert moment(slab, "x column strip, support") == approx(0.3 * 135 * (25 / 12 - 0.05 * 4.95 / 2), rel=1e-4)
    irregular = checked(design, grid_mm={"y": [5100, 5000, 5000, 5000, 5000]})
    assert moment(irregular, "x column strip, mid") == approx(0.24 * sagging)


def test_moments_that_are_below_M0_are_not_scaled_up():
    assert PACKS["is456"].calculations["frame_reduction"].run({"M0": 100, "M_sag": 30, "M_a": 60, "M_b": 70}) == 1


@pytest.mark.parametrize(("reach", "capacity"), [(None, None), (700, 0), (750, 43.38)])
def test_top_bars_must_cross_a_short_span_that_hogs(reach, capacity):
    top = {"size": "T12@150"} | ({"reach_mm": reach} if reach else {})
    grid, columns = {"x": [7000, 1800, 7000]}, {"x": 300, "y": 300}
    slab = checked(FRAME, grid_mm=grid, panel={"x": 2}, column_mm=columns, bars={"column_top": top})
    assert finding(slab, "is456.flexure", "x column strip, mid top").limit == approx(capacity, abs=0.01)


def test_without_storey_heights_there_is_no_frame():
    slab = checked(FRAME, storey_height_mm=None)
    assert {(f.status, f.missing) for f in findings(slab, "G-1.1(b)")} == {("not_checked", ("storey_height_mm",))}
    assert finding(slab, "31.7.1", "x column strip, mid").status == "pass"
