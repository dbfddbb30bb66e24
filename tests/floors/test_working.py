"""A panel is checked without its working, and analysed again for a report. The two must agree."""

import pytest

import checker
from checker.codes.common.floor.analysis import FloorAnalysis, too_long
from checker.engine.unknown import Unknown
from checker.layout.panels import Layout
from tests.floors.random_floors import random_floor


def plainly(facts):
    return {name: str(value) if isinstance(value, Unknown) else value for name, value in facts.items()}


def places(sheet):
    return [
        (each.location, each.roles, plainly(each.facts), each.unless and plainly(each.unless.facts))
        for each in sheet.places
    ]


@pytest.mark.parametrize("aci", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_a_panel_has_the_same_places_with_and_without_its_working(seed, aci):
    floor = checker.check(random_floor(seed, aci=aci)).slabs[0].entry.floor
    analysis, unshown = FloorAnalysis(Layout(floor, too_long)), 0
    for number in range(len(floor.slabs)):
        checked = analysis.analyse(number).sheet
        unshown += not checked.shown
        assert places(checked) == places(analysis._analyse(analysis.standing(number), shown=True).sheet)
    assert unshown


def test_the_working_is_there_whichever_part_is_asked_for_first():
    design = random_floor(1)
    for first, second in zip(checker.check(design).slabs, checker.check(design).slabs, strict=True):
        assumptions, figures = first.analysis.assumptions, second.analysis.figures()
        assert any(" edge " in each for each in assumptions)
        assert assumptions == second.analysis.assumptions
        assert [each.to_dict() for each in figures] == [each.to_dict() for each in first.analysis.figures()]
