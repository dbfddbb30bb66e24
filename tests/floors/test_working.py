"""A panel is checked without its working, and analysed again for a report. The two must agree."""

import pytest

import checker
from checker.codes.common.floor.analysis import FloorAnalysis
from checker.codes.common.floor.boundaries import too_long
from checker.codes.is456.two_way import _analyse
from checker.engine.unknown import Unknown
from checker.layout.panels import Layout
from checker.reports.audit.inputs import defaults
from tests.floors.plans import DEFAULTS, MARKS, TYPICAL, floor, row
from tests.floors.random_floors import ACI, random_floor


def plainly(facts):
    return {name: str(value) if isinstance(value, Unknown) else value for name, value in facts.items()}


def places(sheet):
    return [
        (each.location, each.roles, plainly(each.facts), each.unless and plainly(each.unless.facts))
        for each in sheet.places
    ]


def with_plates():
    wall = {"walls": [{"from_mm": {"x": 200, "y": 2000}, "to_mm": {"x": 3000, "y": 2000}, "dead_kn_m": 8}]}
    return floor(row(("A", 3300, wall), ("B", 3000, {"edges": {"north": "free"}}), ("W", 2000)), detailing=TYPICAL)


def under_aci():
    return floor(row(("A", 3300), ("B", 3000)), detailing=TYPICAL, beam_mm={"width": 230, "depth": 600}, **ACI)


@pytest.mark.parametrize(
    "design", [*map(random_floor, range(4)), random_floor(1, aci=True), with_plates(), under_aci()]
)
def test_a_panel_has_the_same_places_with_and_without_its_working(design):
    report = checker.check(design)
    assert not report.errors
    plan = report.slabs[0].entry.floor
    analysis, unshown = FloorAnalysis(Layout(plan, too_long)), 0
    for number in range(len(plan.slabs)):
        checked = analysis.analyse(number).sheet
        unshown += not checked.shown
        assert places(checked) == places(analysis._analyse(analysis.standing(number), shown=True).sheet)
    assert unshown


@pytest.mark.parametrize("continuous", [0, 1, 2])
def test_so_has_a_lone_slab(continuous):
    panel = {"clear_span_mm": {"short": 3300, "long": 4200}, "corners": "held_down", "detailing": TYPICAL}
    panel |= {"continuous_long_edges": continuous, "continuous_short_edges": 2 - continuous}
    report = checker.check(
        {"defaults": DEFAULTS, "slabs": [MARKS[id] | panel | {"id": id} for id in ("A", "STRAIGHT")]}
    )
    assert not report.errors
    for each in report.slabs:
        assert not each.analysis.shown
        assert places(each.analysis) == places(_analyse(each.entry.slab, each.analysis.pack, shown=True))


def test_the_working_is_there_whichever_part_is_asked_for_first():
    design = random_floor(1)
    for first, second in zip(checker.check(design).slabs, checker.check(design).slabs, strict=True):
        assumptions, figures = first.analysis.assumptions, second.analysis.figures()
        assert any(" edge " in each for each in assumptions)
        assert assumptions == second.analysis.assumptions
        assert [each.to_dict() for each in figures] == [each.to_dict() for each in first.analysis.figures()]


def test_drawing_the_diagrams_adds_nothing_to_the_working():
    for slab in checker.check(random_floor(0, 3, 2)).slabs:
        before = [each.to_dict() for each in slab.analysis.figures()], list(slab.analysis.assumptions)
        slab.analysis.diagrams()
        assert ([each.to_dict() for each in slab.analysis.figures()], slab.analysis.assumptions) == before


def test_what_the_plan_gives_a_panel_is_not_listed_as_a_default():
    (slab,) = checker.check(floor(row(("W", 2000)), detailing=TYPICAL)).slabs
    (listed,) = defaults(slab.design)
    assert "deflection = ratio" in listed and "clear span" not in listed
