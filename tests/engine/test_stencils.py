"""One rule is printed many times from what is kept of it. Each working must still be that of its own facts."""

from checker.engine.library import Formula
from checker.engine.program import Calculation
from checker.engine.unknown import Unknown
from checker.engine.working import formula_working, rule_working
from checker.notation.systems import SI
from tests.engine.test_expressions import rule


def printed(made, **facts):
    return rule_working(made, facts, "IS456:2000", SI).plain()


def test_each_finding_has_its_own_branch():
    made = rule("D >= (2 * cover if cover > 25 else cover + 30)")
    assert printed(made, D=100.0, cover=30.0) == "D = 100 ≥ 2 × cover = 2 × 30 = 60 (as cover = 30 > 25)"
    assert printed(made, D=100.0, cover=20.0) == "D = 100 ≥ cover + 30 = 20 + 30 = 50 (as cover = 20 ≤ 25)"
    assert printed(made, D=70.0, cover=40.0) == "D = 70 < 2 × cover = 2 × 40 = 80 (as cover = 40 > 25)"


def test_brackets_follow_the_numbers():
    made = rule("D >= 2 * cover")
    assert "= 2 × 5 = 10" in printed(made, D=100.0, cover=5.0)
    assert "= 2 × (-5) = -10" in printed(made, D=100.0, cover=-5.0)


def test_facts_that_are_equal_but_print_differently_are_kept_apart():
    made = rule("D >= 2 * cover")
    assert "2 × 1 " in printed(made, D=100.0, cover=1.0)
    assert "2 × yes " in printed(made, D=100.0, cover=True)


def test_unknowns_are_kept_apart_by_what_they_name():
    twice = Calculation(Formula("twice", "2 * cover"), rule("D >= 1").library)
    for field in ("cover_mm", "top_cover_mm"):
        (line,) = formula_working(twice, {"cover": Unknown(field)}, "IS456:2000", SI)
        assert line.plain() == f"twice = 2 × cover = 2 × ? = ? (not stated: {field})"


def test_a_step_may_have_the_name_of_an_exceptional_flag():
    made = rule("D >= (200 if flanged else 50)", let={"flanged": "cover > 25"})
    assert made.sides({"D": 100.0, "cover": 30.0}) == (100, 200)
