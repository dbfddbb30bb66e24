"""Continuous slabs of many spans, from the design file to the findings, against the stiffness method."""

import random
from itertools import accumulate

import pytest
from pytest import approx

from checker.mechanics.strips import SpanLoad, reactions
from tests.codes.test_one_way import CONTINUOUS, moment
from tests.floors.plans import TYPICAL, results, row
from tests.mechanics.test_patterns import by_stiffness, every_pattern, resting_on, under
from tests.support import checked, figure, finding, findings

G, Q = 4.75, 3


def under_every_pattern(spans):
    count = len(spans)
    dead, imposed = [SpanLoad(1.5 * G)] * count, [SpanLoad(1.5 * Q)] * count
    return [under(pattern, dead, imposed) for pattern in every_pattern(range(1, count + 1))]


@pytest.mark.parametrize("seed", range(4))
def test_moments_and_least_reactions(seed):
    rng = random.Random(seed)
    spans = [rng.choice([rng.randrange(4, 9), rng.randrange(25, 60)]) / 10 for _ in range(13 + seed % 2)]
    slab = checked(CONTINUOUS, effective_span_mm=[1000 * l for l in spans])
    cases = [by_stiffness(spans, loads)[0] for loads in under_every_pattern(spans)]

    for i in range(1, len(spans)):
        assert moment(slab, f"span {i}") == approx(max(0, *(case[i - 1].peak() for case in cases)), abs=1e-7)
        assert moment(slab, f"support {i + 1}") == approx(max(0, *(-case[i].M_left for case in cases)), abs=1e-7)
    for j in range(len(spans) + 1):
        # The spans beside the support hold the slab down with 0.9 G. Every other one lifts it with 1.2 G + 1.4 Q.
        away = [j - 1 - i if i < j else i - j for i in range(len(spans))]
        overturning = by_stiffness(spans, [SpanLoad(1.2 * G + 1.4 * Q if each % 2 else 0.9 * G) for each in away])[0]
        least = min(reactions(case)[j] for case in (*cases, overturning))
        found = [each.place.facts["R_min"] for each in findings(slab, "is456.uplift", f"support {j + 1}")]
        assert found == approx([least] if least < 0 or j in (0, len(spans)) else [], abs=1e-7)


def test_a_slab_that_lifts_off_many_walls_names_the_nearest():
    spans = [5.0, 0.5, 0.5] * 8 + [5.0]
    slab = checked(CONTINUOUS, effective_span_mm=[1000 * l for l in spans])
    cases = [resting_on(spans, loads, [True] * 26)[0] for loads in under_every_pattern(spans)]
    at = "span 13, lifted"
    assert finding(slab, "is456.lifted-flexure", at).place.facts["Mu"] == approx(max(case[12].peak() for case in cases))
    (working,) = next(each.working for each in slab.analysis.figures() if each.location == at)
    assert working.plain().count("support ") == 6
    assert " more: w =" in working.plain()


def test_a_span_that_only_hogs_once_lifted_keeps_its_deflection():
    """Its greatest moment is zero before and after, whatever the round-off."""
    for last in range(500, 600, 10):
        slab = checked(CONTINUOUS, effective_span_mm=[4975, 615, 634, 3940, last], deflection="calculated")
        assert finding(slab, "23.2(a)", "span 5").status == "pass"


@pytest.mark.parametrize("error", [-1e-14, 1e-14])
def test_a_given_moment_that_is_the_elastic_one_but_for_round_off(error):
    design = {"effective_span_mm": [3200, 3400, 3300, 3000], "analysis": "elastic", "end_support": "column"}
    M = moment(checked(CONTINUOUS, **design), "support 2")

    def end_shear(given):
        actions = {"support 1": {"moment_knm_m": 5.5}, "support 2": {"moment_knm_m": given}}
        return finding(checked(CONTINUOUS, **design, actions=actions), "40.2.1.1", "support 1").place.facts["Vu"]

    assert end_shear(M * (1 + error)) == approx(end_shear(M * (1 - 1e-8)))


def test_a_wall_in_each_span_loads_that_span():
    spans = [3000, 400, 4200, 3600, 300, 2800, 3900]
    starts = list(accumulate(spans, initial=0))[:-1]
    walls = [{"from_mm": {"x": x + 100, "y": 0}, "to_mm": {"x": x + 100, "y": 4000}, "dead_kn_m": 8} for x in starts]
    slab = checked(CONTINUOUS, effective_span_mm=spans, length_mm=4000, walls=walls)
    dead = by_stiffness([l / 1000 for l in spans], [SpanLoad(G, ((8, 0.1),))] * 7)[0]
    assert [figure(slab, "dead_reaction", f"support {j}") for j in range(1, 9)] == approx(reactions(dead))


def test_the_panels_of_a_long_strip_have_the_hogging_of_the_whole_strip():
    """Each is analysed with other spans at its ends, which must not count as a neighbour that raises its moment."""
    rng = random.Random(1)
    panels = results(row(*(("W", rng.randrange(2500, 4000)) for _ in range(32)), length=9000), detailing=TYPICAL)
    spans = [finding(each, "is456.flexure", "span 1").place.facts["l"] / 1000 for each in panels]
    dead, imposed = [SpanLoad(1.5 * (3.125 + 1.5))] * 32, [SpanLoad(1.5 * 2)] * 32
    cases = [by_stiffness(spans, under(each, dead, imposed))[0] for each in every_pattern(range(1, 33))]
    for i, each in enumerate(panels):
        found = [top.place.facts["Mu"] for top in findings(each, "is456.flexure", "span 1, top")]
        assert sum(found) == approx(max(0, *(-case[i].moment(spans[i] / 2) for case in cases)), abs=1e-4)
