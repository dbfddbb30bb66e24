"""A run on one plain slab loads only what that slab needs."""

import json
import subprocess
import sys

import pytest

from tests.support import ROOT

WATCHED_RUN = """
import gc, json, sys
from checker.cli import main
try:
    main(["check", "examples/one-slab.json"])
except SystemExit as end:
    assert end.code == 0
from checker.engine.rule import Rule
print(json.dumps([list(sys.modules), [each.file for each in gc.get_objects() if isinstance(each, Rule)]]))
"""
LIBRARIES = "ezdwg ezdxf flask jinja2 jsonschema multiprocessing numpy pydantic python_calamine shapely typst zipfile"
PARTS = """
batches codes.aci318 codes.common.flat codes.common.floor codes.common.plates codes.common.stairs
codes.common.strip_loads codes.common.two_way codes.ground engine.durable forms layout mechanics.plates model.flat
model.ground model.panels model.stair model.two_way readers.drawing readers.schedule reports.audit reports.drawings
review web workers
"""


@pytest.fixture(scope="module")
def loaded():
    run = subprocess.run([sys.executable, "-c", WATCHED_RUN], cwd=ROOT, capture_output=True, text=True, check=True)
    return json.loads(run.stdout.splitlines()[-1])


def test_it_imports_no_heavy_library_and_no_code_for_other_jobs(loaded):
    modules, _ = loaded
    assert "checker.codes.is456.one_way" in modules
    assert {*LIBRARIES.split(), *(f"checker.{part}" for part in PARTS.split())}.intersection(modules) == set()


def test_it_parses_no_rule_for_another_kind_of_slab(loaded):
    _, files = loaded
    assert any("23-deflection" in file for file in files)
    others = ("aci318/", "ground/", "/30-ribbed-slabs/", "/31-flat-slabs/", "/33-stairs/", "/annex-d-two-way-slabs/")
    assert [file for file in files if any(other in file for other in others)] == []
