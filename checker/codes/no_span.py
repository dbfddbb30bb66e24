"""A slab whose span is not known: the places of a full analysis, with only the facts that no span could change.

The standard's own rules then run as usual. Those that need any other fact are not checked.
"""

from collections.abc import Collection, Iterable

from checker.codes.analysis import Analysis, location_of
from checker.codes.common.basis import begin
from checker.codes.packs import analyse
from checker.engine.findings import NOT_CHECKED, WARNING, Finding
from checker.engine.sheet import Figure, Place
from checker.engine.unknown import Facts, Unknown
from checker.model.lone_marks import SPAN
from checker.model.slab import SuspendedSlab
from checker.notation.systems import Units

_NO_SPAN = Unknown(
    SPAN, reason="the spans of a mark come from the plan: check the plan, and give this schedule with --marks"
)
_DEAD = ("thickness_mm", "loads_kn_m2.finishes")
_DEPTH = ("thickness_mm", "cover_mm")
# The facts that are kept, each with the fields that it rests on and that a mark may lack. A new fact is unknown here
# until it is listed.
_KEPT: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(
        ("amendments", "edition", "aggregate", "stated_unit_weight", "exposure", "fire_rating", "occupancy"), ()
    ),
    **dict.fromkeys(("bars_field", "has_bars", "plain", "hogging", "counted", "Ast", "phi", "phi_mean", "s"), ()),
    **dict.fromkeys(("phi_main", "b", "bw", "b_rib", "s_rib", "D_f", "D_thin", "thin_field", "phi_layers"), ()),
    **dict.fromkeys(("fire_cover", "q_least", "crack_ratio", "plain_bond", "q_fill"), ()),
    **dict.fromkeys(("gamma_c", "w_c", "density_stated", "aggregate_type", "exposure_class", "q_partitions"), ()),
    **dict.fromkeys(("fire_aggregate", "aggregate_known", "fire_field", "restrained", "rib_fire_cover"), ()),
    **dict.fromkeys(("D", "D_min"), ("thickness_mm",)),
    **dict.fromkeys(("cover", "cover_to_bar", "c_set"), ("cover_mm",)),
    **dict.fromkeys(("fck", "fc"), ("concrete",)),
    **dict.fromkeys(("gap", "bent_up", "combined", "flanged", "past_cut_off", "spans_one_way"), ()),
    "fy": ("steel",),
    "d": _DEPTH,
    "pt": _DEPTH,
    "q_imposed": ("loads_kn_m2.imposed",),
    "q_dead": _DEAD,
    "w_u": (*_DEAD, "loads_kn_m2.imposed"),
}
_FIGURES = {
    **dict.fromkeys(("concrete_weight", "bar_area", "mixed_bar_area", "concrete_density", "cover_for_fire"), ()),
    "self_weight": ("thickness_mm",),
    "effective_depth": _DEPTH,
    **dict.fromkeys(("dead_load", "factored_dead"), _DEAD),
    "factored_imposed": _KEPT["q_imposed"],
    "factored_load": _KEPT["w_u"],
}


class NoSpan(Analysis):
    """`trial` has any span at all, and `lacks` names its other fields that only stand in."""

    def __init__(self, trial: SuspendedSlab, lacks: Collection[str] = ()) -> None:
        self._full, self._lacks = analyse(trial), set(lacks)
        super().__init__(self._full.pack, self._full.code, self._full.traits)
        self._is_cantilever = self.traits.get("support") == "cantilever"
        self.assumptions.extend(begin(trial, self.pack, {}).assumptions)
        self.assume(f"With no {SPAN}, only the clauses that need no span are checked.")
        self.facts = self._without_span(self._full.facts)
        for place in self._full.places:
            if roles := self._roles(place):
                self.places.append(Place(place.location, roles, self._without_span(place.facts)))

    def figures(self, units: Units | None = None) -> list[Figure]:
        kept = {place.location for place in self.places if "section" in place.roles or not place.facts.get("hogging")}
        return [
            figure
            for figure in self._full.figures(units)
            if figure.name in _FIGURES and self._lacks.isdisjoint(_FIGURES[figure.name]) and figure.location in kept
        ]

    def release(self) -> None:
        self._full.release()

    def _roles(self, place: Place) -> tuple[str, ...]:
        """How much steel lies over a support depends on the slab beyond it, so only the bars' own size is checked."""
        location = location_of(place)
        if location.distance_out is not None or (location.span or 1) > 1 or (location.support or 1) > 2:
            return ()
        if self._is_cantilever or place.facts.get("hogging") is not True:
            return place.roles if self._is_cantilever or location.within is None else ()
        return tuple(role for role in place.roles if role == "bars" and place.facts["has_bars"] is True)

    def _without_span(self, facts: Facts) -> Facts:
        kept: Facts = dict.fromkeys(facts, _NO_SPAN) | self.traits
        for name in facts.keys() & _KEPT.keys():
            missing = [field for field in _KEPT[name] if field in self._lacks]
            kept[name] = Unknown(*missing) if missing else facts[name]
        if self._is_cantilever:
            kept["continuous"] = facts.get("continuous", _NO_SPAN)
        if "b_rib" in facts:
            # A rib's flange depends on the span, and the gap between its bars on the cover.
            kept |= dict.fromkeys(("b", "pt"), _NO_SPAN) if facts.get("flanged") else {}
            kept |= {"gap": Unknown("cover_mm")} if "cover_mm" in self._lacks else {}
        return kept


def as_unchecked(findings: Iterable[Finding]) -> None:
    """Advice that cannot be tested is a warning elsewhere. Here it only waits for the span, like the rest."""
    for finding in findings:
        if isinstance(finding.note, Unknown) and finding.note.reason == _NO_SPAN.reason:
            finding.note = _NO_SPAN
            finding.status = NOT_CHECKED if finding.status == WARNING else finding.status
