"""The line and column of a value in JSON text, against a plain search of the text."""

import json

import pytest

from checker.readers.json.text import JsonText


@pytest.mark.parametrize("indent", [None, 0, 2, 700])
def test_a_value_is_found_however_long_the_lines_are(indent):
    panels = [{"id": f"P{n}", f"key{n}": [n]} for n in range(150)]
    text = json.dumps({"slabs": panels[:50], "floors": [{"panels": panels[50:]}], "last": 1}, indent=indent)
    parsed = JsonText(text, "design.json")
    paths = [("slabs", n, f"key{n}") for n in range(50)]
    paths += [("floors", 0, "panels", n - 50, f"key{n}") for n in range(50, 150)]
    for path in [*paths, ("last",)]:
        before = text[: text.index(f'"{path[-1]}"')].split("\n")
        assert parsed.find(path)[:2] == (len(before), len(before[-1]) + 1)
