"""A drawing's typical details, which serve the bars that do not give their own."""

from functools import lru_cache
from typing import Annotated, Any

from checker.errors import Misread
from checker.model.bars import Anchorage, BarsKind, Crank, Place, Reach
from checker.model.base import Model
from checker.notation.bars import Bars
from checker.notation.callouts import parse_callout
from checker.notation.lengths import Length
from checker.standards import CUBE_GRADES, Notation


class TrimKind(BarsKind):
    def read(self, value: object, notation: Notation = CUBE_GRADES) -> Bars:
        bars = super().read(value, notation)
        assert isinstance(bars, Bars)
        if bars.sets and (bars.sets[0].spacing or bars.bent):
            raise Misread(
                f'"{bars.callout}" cannot trim an opening: give the straight bars along one side, as in "2T12"'
            )
        if bars.continuing < 1 or bars.stated("curtail_mm") or bars.stated("anchorage_mm"):
            raise Misread("trimming bars have one length: give reach_mm, from the corner of the opening, and no other")
        return bars


class Trim(Model):
    """The bars along each side of an opening."""

    bottom: Annotated[Bars, TrimKind()] | None = None
    top: Annotated[Bars, TrimKind()] | None = None

    @classmethod
    def written_out(cls, data: Any, notation: Notation) -> Any:
        """One callout gives the bottom bars, unless it names the top or both faces."""
        if not isinstance(data, str):
            return data
        face = parse_callout(data, notation).wording.face or "bottom"
        return dict.fromkeys(("bottom", "top") if face == "both" else (face,), data)


class Detailing(Model):
    crank_mm: Crank | None = None
    end_crank_mm: Crank | None = None
    reach_mm: Reach | None = None
    end_reach_mm: Reach | None = None
    anchorage_mm: Anchorage | None = None
    trim: Trim | None = None
    corner: Place | None = None

    def complete(self, bars: Bars, kind: str) -> Bars:
        """The bars with these lengths where they have none. `kind` is bottom, top or top_end."""
        typical: dict[str, Length | None] = {}
        if kind == "top":
            typical["reach_mm"] = self.reach_mm
        elif kind == "top_end":
            typical.update(reach_mm=self.end_reach_mm, anchorage_mm=self.anchorage_mm)
        else:
            typical["anchorage_mm"] = self.anchorage_mm
            if bars.bent:
                typical.update(reach_mm=self.reach_mm, crank_mm=self.crank_mm)
                # The bars' own crank serves both kinds of edge, unless they give another.
                if bars.stated("crank_mm") is None:
                    typical["end_crank_mm"] = self.end_crank_mm
        wanted = {name: length for name, length in typical.items() if length is not None and bars.stated(name) is None}
        written = [getattr(length, "text", "") for length in (*wanted.values(), *dict(bars.fractions).values())]
        return _with_lengths(bars, (bars.wording, *written), **wanted) if bars.sets else bars


@lru_cache(maxsize=1024)
def _with_lengths(bars: Bars, words: object, **lengths: Length) -> Bars:
    """Every panel of a mark asks the same. `words` are in the key, since equal values may be written differently."""
    return bars.with_lengths(**lengths)
