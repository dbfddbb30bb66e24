"""The sections where some of a layer's bars stop or bend away. Distances run from the support's face, in mm."""

from collections.abc import Callable, Iterable
from math import inf

from checker.codes.analysis import Analysis
from checker.codes.common.layers import Layer, running_on
from checker.codes.common.top_bars import JUST_PAST, Run, TopBars, Unstated, no_bars_there
from checker.codes.common.top_layer import scratch
from checker.engine.sheet import Doubt, Place
from checker.engine.unknown import Facts, Unknown, Value, smallest
from checker.model.locations import Location

NO_MOMENT = 1e-6  # kNm/m


def shear_roles(cut_off: Facts) -> tuple[str, ...]:
    """The rule for shear at a cut-off can be waived, so the bars that are left must give the plain strength too."""
    return ("support",) if cut_off["has_bars"] is True and cut_off["Mu"] > NO_MOMENT else ()


def past_bottom_cut_off(tops: Iterable[TopBars | None], curtail: Value) -> Facts:
    """Top bars count towards the least steel if they reach the cut-off. The worst of these supports is taken."""
    distance = 0.0 if isinstance(curtail, Unknown) else curtail
    found = [
        top and top.on_trial().reaching(distance, "", longest=Unstated.COUNT, shorter=Unstated.ABSENT) for top in tops
    ]
    areas = [facts["Ast"] if facts else 0.0 for facts in found]
    none = any(not isinstance(area, Unknown) and area == 0 for area in areas)
    return {"past_cut_off": True, "Ast_opposite": 0.0 if none else smallest(*areas, inf)}


def past_top_cut_off(sheet: Analysis, bottom: Layer | None, ln: float, distance: Value, crank: str) -> Facts:
    """The same for the bottom bars, beyond the point where top bars end. `crank` names their bend at this support."""
    if bottom is None:
        return {"past_cut_off": True, "Ast_opposite": 0.0}
    start = bottom.length(crank if bottom.bent else "curtail_mm", ln)
    all_there = not isinstance(start, Unknown) and not isinstance(distance, Unknown) and start <= distance
    facts = bottom.facts if all_there else running_on(scratch(sheet), bottom, "")
    return {"past_cut_off": True, "Ast_opposite": facts["Ast"]}


def place_crank(
    sheet: Analysis,
    bottom: Layer,
    location: Location,
    roles: tuple[str, ...],
    straight: Facts,
    ln: float,
    key: str,
    sagging: Callable[[float], tuple[Value, str]],
) -> Place:
    """The straight bars must carry the moment at the lower bend. `sagging` gives it, and says how it was found."""
    crank, roles = bottom.length(key, ln), (*roles, "main_bars")
    Mu = crank
    if not isinstance(crank, Unknown):
        roles += ("section",)
        Mu = sheet.record("envelope_moment", location, *sagging(crank))
    place = sheet.place(location, roles, straight)
    facts = place.facts
    facts["Mu"], facts["ln"] = Mu, ln
    facts["crank"], facts["crank_field"] = crank, f"{bottom.field}.{key}"
    # The bars that rise are still in the section.
    facts["past_cut_off"], facts["Ast_opposite"] = True, bottom.facts["Ast"] - straight["Ast"]
    facts |= bottom.share_facts
    return place


def top_bars_past(top: TopBars, opposite: TopBars | None, distance: float, location: str, shorter: Unstated) -> Facts:
    """The stronger of the two supports' bars, just beyond this distance from the first one's face."""
    found = [top.reaching(distance + JUST_PAST, location, longest=Unstated.COUNT, shorter=shorter)]
    if opposite:
        # Bars of unstated length are taken to cover their own half of the span.
        longest = Unstated.COUNT if distance > top.ln / 2 else Unstated.ABSENT
        found.append(opposite.reaching(top.ln - distance, location, longest=longest, shorter=Unstated.ABSENT))
    there = [facts for facts in found if facts]
    if not there:
        return no_bars_there(top) | {"has_bars": False}
    return max(there, key=lambda facts: inf if isinstance(facts["Ast"], Unknown) else facts["Ast"])


def place_top_end(
    top: TopBars, opposite: TopBars | None, run: Run, location: Location, Mu: Value, how: str, **more: object
) -> None:
    """Wherever top bars end and some hogging remains, the bars that are left must carry it."""
    if not isinstance(Mu, Unknown) and Mu <= NO_MOMENT:
        return
    top.sheet.record("envelope_moment", location, Mu, how)
    facts = top_bars_past(top, opposite, float(run.end), location, Unstated.ABSENT)
    roles = ("section", "main_bars") if facts["has_bars"] is True and top.layer.sources else ("section",)
    place = top.sheet.place(location, roles, facts, Mu=Mu, curtail=run.end, end_field=run.field, **more)
    doubt_unstated(place, top, float(run.end))


def doubt_unstated(place: Place, top: TopBars, distance: float) -> None:
    """Bars with an unstated crank or cut-off were not counted there, so a miss that they would cure proves nothing."""
    if missing := [run.field for run in top.runs if run.key != "reach_mm" and not run.stated]:
        place.unless = Doubt(top_bars_past(top.on_trial(), None, distance, "", Unstated.COUNT), Unknown(*missing))
