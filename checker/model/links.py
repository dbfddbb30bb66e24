"""The links in a rib."""

from typing import Annotated, Any

from checker.errors import Misread
from checker.model.bars import Diameter, Spacing
from checker.model.base import Model
from checker.model.values import Whole, YesNo
from checker.notation.callouts import parse_callout
from checker.standards import Notation


class RibLinks(Model):
    """Vertical, and all along every rib."""

    dia_mm: Diameter
    spacing_mm: Spacing
    legs: Annotated[int, Whole(1, 6)] = 2
    plain: Annotated[bool, YesNo()] = False

    @classmethod
    def written_out(cls, data: Any, notation: Notation) -> Any:
        if not isinstance(data, str):
            return data
        bars = parse_callout(data, notation)
        if len(bars.sets) != 1 or not bars.sets[0].spacing or bars.bent or bars.sets[0].count:
            raise Misread(f'"{data}" cannot be links: give one size and its spacing, as in "T8@200"')
        return {"dia_mm": bars.sets[0].dia, "spacing_mm": bars.sets[0].spacing, "plain": bars.sets[0].plain}
