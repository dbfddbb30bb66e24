"""The expression language: what it refuses, how it treats a missing fact, and what it prints."""

import math

import pytest

from checker.codes.packs import PACKS
from checker.engine import notation
from checker.engine.errors import RuleError
from checker.engine.examples import run_example
from checker.engine.native import compiled
from checker.engine.rule import Rule
from checker.engine.sheet import Place
from checker.engine.unknown import Unknown, Unsettled


def rule(require, **more):
    data = {"id": "x", "clause": "1", "title": "x", "group": "detailing", "at": "slab", "require": require, **more}
    made = Rule(data, PACKS["is456"].library, "x.toml")
    made.verify()
    return made


def outcome(require, given, **more):
    return run_example(rule(require, **more), {"given": given})


@pytest.mark.parametrize(
    ("require", "complaint"),
    [
        ("D.real >= 1", "attribute"),
        ("D >= __import__('os').getpid()", "attribute"),
        ("D >= __import__('os')", "unknown function"),
        ("D >= [1][0]", "index"),
        ("D >= (lambda: 1)()", "computed function"),
        ("D >= 9 ** 9 ** 9", "power"),
        ("D >= 2 ** D", "power"),
        ("D >= 10 ** 13", "power"),
        ("D ^ 2 >= 1", r"\*\*"),
        ("D >= exposure * 1000", "is a word"),
        ("D >= (1 if exposure == 'Mild' else 2)", "not one of"),
        ("D >= (1 if D else 2)", "flag is needed"),
        ("D >= thikness", "unknown name"),
        ("D >= covr", "did you mean 'cover'"),
        ("D >= table_19(1)", "takes 2"),
        ("100 <= D <= 200", "one comparison"),
        ("D", "one comparison"),
        ("2 >= 1", "no fact"),
        ("D >= 1e999", "not allowed"),
        ("D >= (x := 1)", "not allowed"),
        ("D >= " + "-" * 60 + "1", "nested"),
        ("D >= " + "1+" * 2000 + "1", "longer"),
    ],
)
def test_refused_at_load(require, complaint):
    with pytest.raises(RuleError, match=complaint):
        rule(require)


def test_a_circular_definition_is_refused():
    with pytest.raises(RuleError, match="itself"):
        rule("D >= p", let={"p": "q + 1", "q": "p"})


def test_definitions_that_double_at_every_step_are_refused():
    lets = {f"p{i}": f"p{i + 1} if D > {i} else p{i + 1} + 1" for i in range(13)} | {"p13": "D"}
    with pytest.raises(RuleError, match="too large"):
        rule("D >= p0", let=lets)


def test_applies_takes_only_traits_since_another_fact_would_never_match():
    with pytest.raises(RuleError, match="in `when`"):
        rule("D >= 1", applies={"exposure": "severe"})


@pytest.mark.parametrize(
    "limit",
    [
        "cover",
        "0 * cover",
        "min(cover, 1)",
        "max(1, cover)",
        "sqrt(cover)",
        "table_20(cover)",
        "(1 if cover == 0 else 2)",
    ],
)
def test_a_missing_fact_is_never_a_pass(limit):
    found = outcome(f"D >= {limit}", {"D": 500})
    assert (found.status, found.missing) == ("not_checked", ("cover",))


def test_a_missing_fact_on_a_branch_not_taken_does_no_harm():
    assert outcome("D >= (p if D < 100 else 1)", {"D": 500}, let={"p": "cover * 2"}).status == "pass"


def test_a_step_used_in_one_branch_and_again_after_it():
    found = outcome("(p if D < 100 else 1) + p <= D", {"D": 500}, let={"p": "D / 4"})
    assert found.actual == 1 + 125


@pytest.mark.parametrize("limit", ["1 / (D - 500)", "sqrt(-D)", "(-D) ** 0.5", "(1e29 * D) ** 12", "table_20(10)"])
def test_a_formula_with_no_value_is_not_checked(limit):
    assert outcome(f"D >= {limit}", {"D": 500}).status == "not_checked"


@pytest.mark.parametrize("limit", ["min(1, p)", "min(p, 1)", "max(1, p, 2)", "(1 if p > 1 else 2)"])
def test_an_overflow_cannot_hide_in_a_choice(limit):
    assert outcome(f"D >= {limit}", {"D": 500}, let={"p": "1e29 ** 10 * 1e29 ** 10 * 0"}).status == "not_checked"


@pytest.mark.parametrize("start", ["amendments", "ceil(D)", "table_20(D)"])
def test_whole_numbers_overflow_and_do_not_grow_without_end(start):
    lets = {f"p{i + 1}": f"(p{i} + p{i}) * p{i} * p{i} * p{i} * p{i}" for i in range(6)} | {"p0": start}
    assert outcome("D >= p6", {"D": 500, "amendments": 6}, let=lets).status == "not_checked"


def test_not_a_number_is_not_a_pass():
    assert {outcome(f"D {relation} 1", {"D": math.nan}).status for relation in ("<=", ">=")} == {"not_checked"}


@pytest.mark.parametrize("use", [bool, float, lambda x: x < 1, lambda x: x == 0, lambda x: max(x, 1)])
def test_an_unknown_cannot_be_decided_on(use):
    with pytest.raises(Unsettled):
        use(Unknown("field") * 0 + 1)


@pytest.mark.parametrize(
    ("relation", "statuses"),
    [
        ("<=", "pass pass fail"),
        (">=", "fail pass pass"),
        ("<", "pass fail fail"),
        (">", "fail fail pass"),
        ("==", "fail pass fail"),
    ],
)
def test_only_floating_point_error_is_forgiven(relation, statuses):
    values = [0.3 * (1 - 1e-8), 0.1 + 0.2, 0.3 * (1 + 1e-8)]
    assert [outcome(f"D {relation} 0.3", {"D": D}).status for D in values] == statuses.split()


def test_working_shows_formula_numbers_and_the_sign_that_is_true():
    found = outcome("s <= min(5 * d, 300)", {"s": 350, "d": 140})
    assert found.working.plain() == "s = 350 > min(5 × d, 300) = min(5 × 140, 300) = 300"


def test_working_keeps_the_brackets_that_matter():
    found = outcome("D - (d - cover) / (b * 2) >= (-s) ** 2", {"D": 9, "d": 5, "cover": -3, "b": 2, "s": 2})
    assert found.working.plain() == "D − (d − cover) / (b × 2) = 9 − (5 − (-3)) / (2 × 2) = 7 ≥ (−s)² = (−2)² = 4"


def test_working_shows_only_the_branch_taken_and_why():
    found = outcome("D >= (p if D < 100 else q)", {"D": 500}, let={"p": "D / 4", "q": "D / 5"})
    assert found.working.plain() == "q = D / 5 = 500 / 5 = 100; D = 500 ≥ q = 100 (as D = 500 ≥ 100)"


def test_a_near_miss_does_not_print_as_equal():
    assert outcome("D <= 300", {"D": 300.001}, unit="mm").outcome == "300.001 > 300 mm"


@pytest.mark.parametrize(
    ("value", "text"),
    [(13.575, "13.58"), (0.18525, "0.1853"), (12345.6, "12346"), (3.413e8, "341.3×10⁶"), (-0.0, "0"), (5e-324, "0")],
)
def test_numbers(value, text):
    assert notation.plain(notation.number(value)) == text


def test_symbols():
    names = ["tau_c_max", "Ast", "fck", "gap", "end_support"]
    assert [notation.symbol(name) for name in names] == ["τ_{c,max}", "A_{st}", "f_{ck}", "gap", "end support"]


@pytest.mark.parametrize(
    ("flags", "limit"),
    [({}, 100), ({"flanged": False}, 100), ({"flanged": True}, 200), ({"flanged": True, "counted": True}, 300)],
)
def test_a_branch_behind_an_exceptional_flag_is_taken_whenever_the_flag_is_set(flags, limit):
    made = rule("D >= (300 if both else 100 if not flanged else 200)", let={"both": "flanged and counted"})
    # The usual case first, since that is the one that is compiled.
    assert run_example(made, {"given": {"D": 150}}).limit == 100
    assert run_example(made, {"given": {"D": 150, **flags}}).limit == limit


def test_an_exceptional_flag_that_is_unknown_is_not_taken_as_false():
    facts = {"D": 150.0, "flanged": Unknown("ribs")}
    found = compiled(rule("D >= (200 if flanged else 100)"))(Place("slab", ("slab",), facts), facts)
    assert (found.status, found.missing) == ("not_checked", ("ribs",))
