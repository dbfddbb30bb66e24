"""A large design is told from its first lines. A large report must not be taken for one."""

import json

import pytest

import checker
from checker.cli import recognise
from checker.reports.formats import render
from tests.support import SIMPLE, changed


@pytest.fixture(autouse=True)
def every_file_is_large(monkeypatch):
    monkeypatch.setattr(recognise, "_LARGE_JSON", 0)


@pytest.mark.parametrize("name", ["json", "sarif"])
def test_a_large_report_is_still_a_report(tmp_path, name):
    path = tmp_path / f"report.{name}"
    path.write_text(render(name, checker.check(changed(SIMPLE, thickness_mm=90))), encoding="utf-8")
    assert recognise.recognise(path) == recognise.Kind.REPORT


@pytest.mark.parametrize("design", [{"slabs": [SIMPLE]}, [SIMPLE], {"$schema": "design.json", "slabs": [SIMPLE]}])
def test_a_large_design_is_a_design(tmp_path, design):
    path = tmp_path / "design.json"
    path.write_text(json.dumps(design), encoding="utf-8")
    assert recognise.recognise(path) == recognise.Kind.DESIGN
