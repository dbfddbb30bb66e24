"""An overhang that is given without the slab behind it."""

from math import sqrt

import pytest
from pytest import approx

from tests.support import SIMPLE, checked, finding, findings

RULE = "is456.lone-overhang-reach"


def balcony(anchorage, **changes):
    bars = {"bottom": None, "top": {"size": "T10@100", "anchorage_mm": anchorage, "reach_mm": 1185}}
    return checked(SIMPLE, **{"support": "cantilever", "root": "overhang", "clear_span_mm": 1200} | changes, bars=bars)


@pytest.mark.parametrize(("anchorage", "status"), [(500, "warning"), (2000, "pass")])
def test_its_bars_should_cover_the_hogging_behind_it(anchorage, status):
    moment, dead = 14.25 * 1.315**2 / 2, 1.5 * (4 + 1.5)
    found = finding(balcony(anchorage), RULE)
    assert (found.status, found.limit) == (status, approx(230 + 1000 * sqrt(2 * moment / dead)))


def test_a_fixed_root_needs_only_the_development_length():
    assert findings(balcony(500, root="fixed"), RULE) == []


def test_aci_gives_the_same_advice():
    aci = {"code": "ACI318M-19", "concrete": 28, "steel": 420, "exposure": "interior"}
    assert finding(balcony(500, **aci), "aci318.lone-overhang-reach").status == "warning"
