"""The JSON report. It is ASCII, so that it survives any console or pipe."""

import json
import math
from collections.abc import Iterable, Iterator
from json.encoder import encode_basestring_ascii as quoted
from typing import Any

from checker.reports.digest import Digest
from checker.results import SlabResult

_encode = json.JSONEncoder(indent=2, allow_nan=False).encode
_SLAB_LINE = "\n    "


def render(digest: Digest) -> str:
    return "".join(pieces(digest, digest.visiting(digest.report.slabs)))


def pieces(digest: Digest, slabs: Iterable[SlabResult]) -> Iterator[str]:
    """The text of `report.to_dict()`, a slab at a time. The totals are read only after the last slab."""
    report = digest.report
    yield _encode(report.heading()).removesuffix("\n}") + ',\n  "slabs": ['
    separator = ""
    for slab in slabs:
        yield separator + _SLAB_LINE + _indented(slab.to_dict(), _SLAB_LINE)
        separator = ","
    yield ("\n  ]," if separator else "],") + _encode(report.closing(digest.comments)).removeprefix("{") + "\n"


def _indented(value: Any, line: str) -> str:
    """The same text as `_encode`, which is several times slower when it indents. `line` starts a line at this depth."""
    kind, inner = type(value), line + "  "
    if kind is float and math.isfinite(value):
        return repr(value)
    if kind is dict and value:
        members = [
            f"{quoted(key)}: {quoted(each) if isinstance(each, str) else _indented(each, inner)}"
            for key, each in value.items()
        ]
        return f"{{{inner}{f',{inner}'.join(members)}{line}}}"
    if kind is list and value:
        return f"[{inner}{f',{inner}'.join([_indented(each, inner) for each in value])}{line}]"
    return _encode(value).replace("\n", line)
