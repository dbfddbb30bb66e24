"""Openings in a one-way slab: the strips beside each one carry its load, with its trimming bars."""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from checker.codes.analysis import Analysis
from checker.codes.common.development import Development, Embedded
from checker.codes.common.layers import bar_facts, bar_length, layer
from checker.codes.common.strip_loads.widths import Carrier
from checker.codes.common.top_layer import scratch
from checker.engine.unknown import Facts, Unknown, Value, not_stated
from checker.mechanics.bars import bar_area
from checker.mechanics.strips import SpanEnvelope
from checker.model.bays import IGNORED_OPENING_MM
from checker.model.loading import item_at
from checker.model.locations import Location
from checker.model.one_way import OneWaySlab
from checker.model.rects import TOUCHING, Rect
from checker.notation.bars import Bars, Sets

_NO_MOMENT = 1e-6
_MUCH_OF_THE_WIDTH = 0.25
_TOO_LARGE = (
    "the opening is larger than a third of the span or 1,000 mm, so it cannot be checked by the strips beside it. "
    "This slab also cannot be analysed as a plate. {}"
)
_CUTS_RIBS = "the opening is wider than the gap between the ribs, so it cuts a rib. Check it by another method"


class Pierced(NamedTuple):
    """A span or a cantilever that may have openings."""

    carrier: Carrier
    envelope: SpanEnvelope
    main: Facts
    top_at: Callable[[float], Facts | None]
    """The top bars at a distance from the first support point."""
    bottom_over: Callable[[float, float], Facts] | None = None


def place_openings(sheet: Analysis, slab: OneWaySlab, member: Pierced) -> None:
    bay = member.carrier.bay
    areas = {index: bay.within(each.rect) for index, each in enumerate(slab.openings) if bay.rect.shared(each.rect)}
    for index, area in areas.items():
        opening = _Opening(sheet, slab, member, index, area, [other for other in areas.values() if other is not area])
        if opening.is_ignored():
            sheet.assume(
                f"The analysis ignores {opening.at}, because it is no larger than 200 mm square (SP 34, 9.6.1)."
            )
        elif slab.ribs and area.size("y") <= slab.ribs.widest - slab.ribs.width_mm:
            sheet.assume(f"No rib is cut by {opening.at}: it is taken to lie between two of them.")
        elif slab.ribs:
            opening.not_checked(_CUTS_RIBS)
        elif bay.is_too_large(slab.openings[index].rect):
            opening.not_checked(_TOO_LARGE.format(slab.way_to_a_plate))
        else:
            opening.check()
    cut = sum(area.size("y") for area in areas.values())
    if cut > _MUCH_OF_THE_WIDTH * bay.width:
        reason = (
            "openings take up more than a quarter of the slab's width, and the deflection beside them is not calculated"
        )
        sheet.understated.setdefault(member.carrier.location, reason)


class _Opening:
    def __init__(
        self, sheet: Analysis, slab: OneWaySlab, member: Pierced, index: int, area: Rect, others: Sequence[Rect]
    ) -> None:
        self.sheet, self.slab, self.member, self.area, self.others = sheet, slab, member, area, others
        self.at, self.index, own = item_at("openings", index), index, slab.openings[index].trim
        self.trim = slab.openings[index].trimmed(slab.detailing)
        self.fields = {
            face: f"detailing.trim.{face}"
            if getattr(self.trim, face) and not (own and getattr(own, face))
            else f"openings[{index}].trim.{face}"
            for face in ("bottom", "top")
        }
        self.start, self.end = map(member.carrier.along, area.x)

    def is_ignored(self) -> bool:
        near = self.area.grown(IGNORED_OPENING_MM)
        small = max(self.area.size("x"), self.area.size("y")) <= IGNORED_OPENING_MM
        return small and not any(near.shared(other) for other in self.others)

    def not_checked(self, reason: str) -> None:
        self.sheet.place(self.at, ("section",), self.member.main, Mu=Unknown(reason=reason))
        self.sheet.understated.setdefault(self.member.carrier.location, reason)

    def check(self) -> None:
        sheet, at, envelope = self.sheet, self.at, self.member.envelope
        b_side, b_cut = self._strip_beside()
        if b_side <= TOUCHING:
            self.not_checked("no slab is left beside the opening to carry its load")
            return
        sheet.assume(
            "The strips beside an opening carry its load, as if it were covered. Its diagonal bars are not checked."
        )
        b_side = sheet.record("side_strip", at, b_side, "the width of slab beside the opening, up to 5D and l/5")
        share = sheet.calc("side_strip_share", at, b_side=b_side, b_cut=b_cut)
        start, end = self.start / 1000, self.end / 1000
        sagging = max(case.part(start, end).peak() for case in envelope.cases)
        # Under downward loads the hogging is greatest at one end of any length, and so is the shear.
        hogging = {x: -envelope.hogging(x / 1000) for x in (self.start, self.end)}
        sections = {}
        if self.member.bottom_over and sagging > _NO_MOMENT:
            sections["bottom"] = self._section(
                "bottom", self.member.bottom_over(self.start, self.end), sagging * share, b_side, b_cut, at
            )
        for x in sorted(hogging, key=hogging.__getitem__, reverse=True)[: 1 if self.member.carrier.cantilever else 2]:
            if hogging[x] > _NO_MOMENT:
                where = at.at("top" if "top" not in sections else "top, other end")
                sections.setdefault(
                    "top", self._section("top", self.member.top_at(x), hogging[x] * share, b_side, b_cut, where)
                )
        V = max(envelope.shear(start), envelope.shear(end)) * share
        for facts in sorted(sections.values(), key=lambda each: -1 if isinstance(each["pt"], Unknown) else each["pt"])[
            :1
        ]:
            sheet.place(
                at, ("support",), facts, Vu=sheet.record("envelope_shear", at, V, "the envelope, times that share")
            )

    def _strip_beside(self) -> tuple[float, float]:
        """The width of the worse strip, and the width of opening whose load it takes."""
        area, carrier = self.area, self.member.carrier
        most = self.sheet.value("widest_side_strip", D=self.slab.thickness_mm, l=carrier.l)
        abreast = [each for each in self.others if min(each.x[1], area.x[1]) - max(each.x[0], area.x[0]) > -most]
        low, high = carrier.bay.across
        # Two openings share the slab between them.
        below = min([area.y[0] - low, *((area.y[0] - o.y[1]) / 2 for o in abreast if o.y[1] <= area.y[0] + TOUCHING)])
        above = min([high - area.y[1], *((o.y[0] - area.y[1]) / 2 for o in abreast if o.y[0] >= area.y[1] - TOUCHING)])
        narrow, wide = sorted(min(most, max(0.0, each)) for each in (below, above))
        # The two strips share the load as their widths.
        return wide, area.size("y") * wide / (narrow + wide) if wide else 0.0

    def _section(self, face: str, main: Facts | None, M: float, b_side: float, b_cut: float, at: Location) -> Facts:
        """The main bars of the strip and the trimming bars, for a metre of its width."""
        sheet, field, trim = self.sheet, self.fields[face], getattr(self.trim, face)
        A_main = main["Ast"] if main else 0.0
        A_trim: Value = not_stated(field) if trim is None else sum(bar_area(b.dia) * (b.count or 0) for b in trim.sets)
        spread = Bars(_spread(trim, b_side))
        facts = layer(scratch(sheet), self.slab, spread, field, at, hogging=face == "top", D=self._depth()).facts
        if main and (
            not spread.sets or isinstance(main["d"], Unknown) or main["d"] - main["D"] < facts["d"] - facts["D"]
        ):
            facts = main | {"bars_field": field, "D": facts["D"], "d": main["d"] - main["D"] + facts["D"]}
        if main and main.get("plain") is True:
            facts = facts | {"plain": True, "fy": main["fy"]}
        Ast = sheet.calc("side_strip_steel", at, Ast=A_main, A_trim=A_trim, b_side=b_side)
        facts = facts | {"Ast": Ast, "pt": Ast / (10 * facts["d"]), "passing_through": True}
        Mu = sheet.record("envelope_moment", at, M, "the greatest beside the opening, times that share")
        sheet.place(at, ("section",), facts, Mu=Mu)
        reach = bar_length(trim, field, "reach_mm", self.member.carrier.bay.length)
        if spread.sets and not isinstance(reach, Unknown) and not isinstance(Ast, Unknown):
            development = Development(sheet, facts)
            both = Embedded(Ast - A_main, reach, f"{field}.reach_mm"), Embedded(A_main, inf, field)
            development.judge(both, lambda: Mu, "at the corner of the opening")
            development.place(at)
        if face == ("top" if self.member.carrier.cantilever else "bottom"):
            # The rule asks for half on each side.
            sheet.place(
                at, ("opening_trim",), {"A_trim": A_trim, "A_cut": A_main * 2 * b_cut / 1000, "bars_field": field}
            )
        if spread.sets and not any(p.location == self.at.at(f"{face} trimming bars") for p in sheet.places):
            where = self.at.at(f"{face} trimming bars")
            bars = bar_facts(scratch(sheet), self.slab, spread, field, where)
            sheet.place(
                where,
                ("bars", "trimming_bars"),
                bars,
                reach=reach,
                hogging=face == "top",
                past_corner=0.0,
                least_reach=0.0,
            )
        return facts

    def _depth(self) -> float:
        """On a taper, at the outer end of the opening."""
        D, carrier = self.slab.thickness_mm, self.member.carrier
        out = max(0.0, self.end - carrier.to_face[0]) / (carrier.l - carrier.to_face[0])
        return float(D - (D - self.sheet.facts["D_min"]) * out)


def _spread(trim: Bars | None, width: float) -> Sets:
    """The bars along one side, as if at an even spacing across the strip."""
    return tuple(b._replace(spacing=round(width / (b.count or 1), 1), count=None) for b in (trim.sets if trim else ()))
