"""A symmetrical span is checked at one end. That must give what checking both ends does."""

import pytest

from checker.codes.common.one_way import places
from tests.support import SIMPLE, checked, finding

ACI = {"code": "ACI318M-19", "concrete": 28, "steel": 420, "exposure": "interior", "cover_mm": 20}
LINE = {"dead_kn_m": 10, "at_mm": 500}
VARIANTS = [
    {},
    ACI,
    {"support_width_mm": None},
    {"support_width_mm": [230, 115]},
    {"end_support": ["wall", "masonry"]},
    {"end_support": "beam"},
    {"shear_at": "d_from_face"},
    {"line_loads": [LINE]},
    {"line_loads": [LINE | {"at_mm": 1750}]},
    {"actions": {"support 2": {"shear_kn_m": 200}}},
    {"overhang_mm": [0, 600]},
    {"bars": {"bottom": None}},
    {"bars": {"bottom": "T10@150 alt bent up"}},
    {"bars": {"top_end": ["none", "T8@200"]}},
    {"occupancy": "garage_light"},
]


@pytest.mark.parametrize("changes", VARIANTS, ids=str)
def test_both_ends_have_the_findings_that_they_would_have_if_checked_apart(changes, monkeypatch):
    shared = checked(SIMPLE, **changes).to_dict()
    monkeypatch.setattr(places, "_ends_are_alike", lambda *_: False)
    assert shared == checked(SIMPLE, **changes).to_dict()


def test_a_failure_stands_at_both_ends():
    # wu = 1.5 × (4 + 1.5 + 50) = 83.25, V = 83.25 × 3.64 / 2 = 151.5 kN/m, and τv = 151.5 / 140 = 1.082 MPa.
    slab = checked(SIMPLE, loads_kn_m2={"imposed": 50})
    for end in ("support 1", "support 2"):
        found = finding(slab, "is456.slab-shear", end)
        assert (found.status, found.actual) == ("fail", pytest.approx(1.082, abs=0.001))
