"""Notices about loads, openings and overhangs in the defaults that some slabs do not take."""

from collections.abc import Iterator

from checker.errors import printable
from checker.model.one_way import OneWaySlab
from checker.model.slab import SuspendedSlab
from checker.readers.defaults import Defaults
from checker.readers.design_file import DesignFile

_PLACED = ("line_loads", "walls", "point_loads", "patch_loads", "openings")
_MEANT_FOR = dict.fromkeys(_PLACED, SuspendedSlab) | {"overhang_mm": OneWaySlab}
_MOST_NAMED = 5


def loads_passed_over(file: DesignFile, defaults: Defaults) -> Iterator[str]:
    for key in (key for key in _MEANT_FOR if defaults.values.get(key)):
        ids = [each.id for each in file.entries if isinstance(each.slab, _MEANT_FOR[key]) and key not in each.data]
        if ids:
            named = ", ".join(ids[:_MOST_NAMED]) + f" and {len(ids) - _MOST_NAMED} more" * (len(ids) > _MOST_NAMED)
            yield printable(
                f"{file.name}: {key} in the defaults is not applied to {named}. If it should be, give it on the slab, "
                "its mark or its floor."
            )
