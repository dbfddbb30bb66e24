"""A layer of bars at a section, and the facts that the rules need about it."""

from functools import lru_cache
from typing import NamedTuple, final

from checker.codes.analysis import Analysis
from checker.codes.common import callouts
from checker.codes.common.callouts import METRE as METRE
from checker.engine.unknown import Facts, Unknown, Value, not_stated
from checker.mechanics.bars import bar_area, pitch_after_cut_off
from checker.model.locations import Location
from checker.model.slab import Ribs, SuspendedSlab
from checker.notation.bars import Bars, Sets
from checker.notation.lengths import SpanFraction

PLAIN_BAR_FY = 250.0
"""What the callout's R stands for."""

MAIN = ("section", "main_bars", "bars")
"""The roles of a layer that carries a design moment."""

_NO_BARS = Unknown(reason="there are no bars")
_NONE: Facts = {
    "has_bars": False,
    "plain": False,
    "Ast": 0.0,
    "phi_mean": 0.0,
    "phi": _NO_BARS,
    "s": _NO_BARS,
    "gap": _NO_BARS,
}


class Source:
    """Bars that give a support some of its top steel: straight bars, or the `bent` share of some bottom bars."""

    __slots__ = ("bars", "bent", "crank", "field", "rises_in", "sets", "steel")

    def __init__(
        self,
        bars: Bars | None,
        field: str,
        bent: bool = False,
        rises_in: Location | None = None,
        crank: str = "crank_mm",
        steel: float | None = None,
    ) -> None:
        self.bars, self.field, self.bent = bars, field, bent
        self.rises_in = rises_in
        """The span whose bottom bars they are. In any other, they run for their reach_mm."""
        self.crank = crank
        """The length that places their lower bend."""
        self.steel = steel
        """Their yield strength, where they are another slab's."""
        self.sets: Sets = () if bars is None else bars.rising if bent else bars.sets

    def given_as(self, bars: Bars | None, field: str) -> "Source":
        return Source(bars, field, self.bent, self.rises_in, self.crank, self.steel)

    @property
    def words(self) -> str:
        sizes = callouts.sizes(self.sets)
        return f"{sizes} bent up from {self.rises_in or 'the next panel'}" if self.bent else sizes


class Part(NamedTuple):
    """What one field's bars add to a combined layer, for a forecast of other bars in their place."""

    field: str
    area: float
    per_mm: float
    dia: float


@final
class Layer:
    """`bars` is None where the design does not state them; every fact about them is then unknown."""

    __slots__ = ("bars", "bent", "curtailed", "facts", "field", "sources")

    def __init__(self, bars: Bars | None, field: str, facts: Facts, sources: tuple[Source, ...] = ()) -> None:
        self.bars, self.field, self.facts = bars, field, facts
        self.sources = sources
        """Those of a top layer that is combined from several, or is bent up. Its lengths are theirs: see TopBars."""
        self.bent = bars is not None and bars.bent
        self.curtailed = bars is not None and bars.curtailed

    @property
    def thickness(self) -> Value:
        """What this layer adds to the cover of one that lies inside it."""
        return 0.0 if self.facts["has_bars"] is False else self.facts["phi"]

    @property
    def share_facts(self) -> Facts:
        """The share of the area that neither stops nor bends up, and the field that sets it."""
        if (bars := self.bars) is None or not bars.bent:
            share = bars.continuing if bars else not_stated(self.field)
            return {"continuing": share, "share_field": f"{self.field}.continuing"}
        return {
            "continuing": callouts.straight_share(bars.sets),
            "share_field": f"{self.field}.bent_up",
            "bent_up": True,
        }

    def length(self, name: str, ln: Value) -> Value:
        return bar_length(self.bars, self.field, name, ln)

    def crank(self, *, continuous: bool) -> str:
        """Which length places the lower bend at this kind of edge."""
        return self.bars.crank_key(continuous=continuous) if self.bars and self.bars.has_lengths else "crank_mm"


def bar_length(bars: Bars | None, field: str, name: str, ln: Value) -> Value:
    """One of the bars' lengths in mm, such as reach_mm, where they lie in a clear span of `ln`."""
    if bars is None:
        return not_stated(field)
    if not bars.has_lengths or (length := bars.stated(name)) is None:
        return not_stated(field, name)
    return length.share * ln if isinstance(length, SpanFraction) else length


def layer(
    sheet: Analysis,
    slab: SuspendedSlab,
    bars: Bars | None,
    field: str,
    location: str,
    *,
    hogging: bool = False,
    outer: Value = 0.0,
    D: float | None = None,
    solid: bool = False,
) -> Layer:
    """Main bars. `outer` is the thickness of any layer between them and the cover.

    `D` is a local depth, and `solid` marks a solid zone of a ribbed slab.
    """
    facts = bar_facts(sheet, slab, bars, field, location, outer)
    facts["hogging"], facts["bw"] = hogging, METRE
    if not solid and slab.ribs:
        in_ribs(sheet, slab.ribs, bars, facts)
    facts["D"] = D = D or slab.thickness_mm
    facts["d"] = d = sheet.calc(
        "effective_depth", location, D=D, cover_to_bar=facts["cover_to_bar"], phi_mean=facts["phi_mean"]
    )
    facts["pt"] = 100 * facts["Ast"] / (facts["b"] * d)
    return Layer(bars, field, facts)


def in_ribs(sheet: Analysis, ribs: Ribs, bars: Bars | None, facts: Facts) -> None:
    """In sagging the topping is the flange. In hogging the rib alone is compressed, and the bars lie in the topping."""
    facts["bw"] = facts["b"] = METRE * ribs.width_mm / facts["s_rib"]
    facts["flanged"] = not facts["hogging"]
    if facts["hogging"]:
        return
    facts["b"] = sheet.facts.get("b_flange", METRE)
    facts |= Layer(bars, facts["bars_field"], facts).share_facts
    if bars and (count := sum(each.count or 0 for each in bars.sets)) > 1:
        steel = sum(each.dia * (each.count or 0) for each in bars.sets)
        facts["gap"] = (ribs.width_mm - 2 * sheet.facts["cover"] - steel) / (count - 1)


def bar_facts(
    sheet: Analysis, slab: SuspendedSlab, bars: Bars | None, field: str, location: str, outer: Value = 0.0
) -> Facts:
    """What follows from the callout alone."""
    s_rib, nominal = rib_spacing(slab.ribs, location) if slab.ribs else None, sheet.traits["inch_pound"]
    if bars is None:
        facts = _not_stated(field).copy()
    else:
        facts = (callouts.side_by_side(bars.sets, s_rib, nominal) if bars.sets else _NONE).copy()
    facts["bars_field"], facts["cover_to_bar"], facts["b"] = field, slab.cover_mm + outer, METRE
    if s_rib:
        facts["s_rib"] = s_rib
    if bars is None or not (sets := bars.sets):
        return facts
    if len(sets) > 1 or not sets[0].spacing:
        sheet.record("mixed_bar_area", location, facts["Ast"], f"the area in a metre of width of {bars.callout}")
    elif nominal:
        A_b = bar_area(facts["phi"], nominal=True)
        facts["Ast"] = sheet.calc("bar_area", location, phi=facts["phi"], s=facts["s"], A_b=A_b)
    else:
        facts["Ast"] = sheet.calc("bar_area", location, phi=facts["phi"], s=facts["s"])
    if facts["plain"]:
        facts["fy"] = min(PLAIN_BAR_FY, slab.steel)
        sheet.assume(f"{field} has plain bars (R), so the whole layer is taken as Fe{PLAIN_BAR_FY:g}.")
    return facts


@lru_cache(maxsize=1024)
def _not_stated(field: str) -> Facts:
    return dict.fromkeys(_NONE, not_stated(field))


def rib_spacing(ribs: Ribs, location: str) -> float:
    return ribs.spacing(location.direction if isinstance(location, Location) else None)


def running_on(sheet: Analysis, whole: Layer, location: str) -> Facts:
    """The facts of the bars that are left past a cut-off or a crank."""
    if whole.bars is None or not (whole.bent or whole.curtailed):
        return whole.facts
    if whole.bent:
        return _straight(sheet, whole.bars, whole.facts, location)
    share, facts = whole.bars.continuing, whole.facts
    return facts | {
        "has_bars": share > 0,
        "Ast": sheet.calc("continuing_area", location, continuing=share, Ast=facts["Ast"]),
        "pt": facts["pt"] * share,
        "s": pitch_after_cut_off(facts["s"], share) if share else _NO_BARS,
    }


def _straight(sheet: Analysis, bars: Bars, facts: Facts, location: str) -> Facts:
    if not bars.straight:
        return facts | {"has_bars": False, "Ast": 0.0, "pt": 0.0, "s": _NO_BARS}
    left = with_bars(sheet, facts, ((bars.straight, 1.0),), location, f"the straight bars of {bars.callout}")
    left["s"] = callouts.widest_straight(bars.sets, facts.get("s_rib"))
    return left


def part_of(sheet: Analysis, facts: Facts, source: Source, share: float) -> Part:
    """For the fact `parts`, which no rule uses."""
    return Part(source.field, *callouts.part(source.sets, share, facts.get("s_rib"), sheet.traits["inch_pound"]))


def with_bars(sheet: Analysis, facts: Facts, shares: callouts.Shares, location: str, how: str) -> Facts:
    """The same section with other bars in it: a share of each of these sets. Their spacing is the mean."""
    facts = facts | callouts.mixed(shares, facts.get("s_rib"), sheet.traits["inch_pound"])
    if sheet.shown:
        sheet.record("mixed_bar_area", location, facts["Ast"], f"the area in a metre of width of {how}")
    facts["d"] = d = sheet.calc(
        "effective_depth", location, D=facts["D"], cover_to_bar=facts["cover_to_bar"], phi_mean=facts["phi_mean"]
    )
    facts["pt"] = 100 * facts["Ast"] / (facts["b"] * d)
    return facts


def steel_area(sheet: Analysis, sets: Sets, section: Facts | None = None) -> float:
    """Bars that are counted lie in the ribs of this section, or else in the slab's widest."""
    area: float = callouts.side_by_side(sets, (section or sheet.facts).get("s_rib"), sheet.traits["inch_pound"])["Ast"]
    return area


def capacity(sheet: Analysis, location: str, facts: Facts) -> float:
    return float(sheet.calc("M_capacity", location, **(sheet.facts | facts)))


def bottom_facts(bottom: Layer, ln: float, to_peak: float, support_width: Value) -> Facts:
    """How bottom bars enter their supports, and how far the shortest runs from a peak moment this far from the face."""
    anchorage = bottom.length("anchorage_mm", ln)
    if bottom.curtailed:
        end = bottom.length("curtail_mm", ln)
        shortest = to_peak - end
    else:
        # With no anchorage stated the bars are only sure to reach the face.
        end, shortest = anchorage, max(0.0, to_peak) + (0.0 if isinstance(anchorage, Unknown) else anchorage)
    facts = bottom.share_facts
    facts["anchorage"], facts["support_width"] = anchorage, support_width
    facts["shortest_bar"], facts["shortest_field"], facts["bar_end"] = shortest, bottom.field, end
    return facts


def depth_for_span(sheet: Analysis, bars: Layer) -> float:
    """The d that sets an effective span. With bars not stated, its upper bound gives the longer, safer span."""
    d: Value = bars.facts["d"]
    if not isinstance(d, Unknown):
        return d
    sheet.assume(f"With {' and '.join(d.fields)} not stated, the effective span takes d as the depth less the cover.")
    return float(sheet.facts["D"] - sheet.facts["cover"])
