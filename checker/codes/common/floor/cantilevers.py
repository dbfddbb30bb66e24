"""A cantilever and the panel behind it: the root moment in that panel, and overturning."""

from checker.codes.analysis import Analysis
from checker.codes.common.basis import counterweight, lasting
from checker.codes.common.floor.handed import place_handed
from checker.codes.common.floor.levels import at_the_step, step_down
from checker.codes.common.floor.sharing import Share
from checker.codes.common.floor.standing import Standing
from checker.codes.common.floor.turning import Standings as Standings
from checker.codes.common.floor.turning import deflect_with_floor
from checker.codes.common.layers import MAIN
from checker.codes.common.one_way.service import service_cantilever
from checker.codes.common.top_layer import combine
from checker.engine.sheet import Place
from checker.engine.unknown import Facts, Unknown, Value
from checker.layout.floor import Floor
from checker.layout.joints import Joint
from checker.layout.panels import Panel, Stretch, bare_lengths, longest_bare
from checker.layout.plan import WIDEST_GAP
from checker.model.bays import IGNORED_OPENING_MM
from checker.model.edges import ACROSS, ENDS, OPPOSITE, OTHER, Side
from checker.model.loading import item_at
from checker.model.locations import Location
from checker.model.panels import OneWayPanel
from checker.model.rects import Rect


def place_root(sheet: Analysis, own: Standing, standing: Standings) -> None:
    """On the cantilever's own sheet, since it falls if the panel behind it gives way."""
    slab = own.panel.slab
    assert isinstance(slab, OneWayPanel) and slab.root_side
    edge, Mu = own.panel.edges[slab.root_side], own.moments[slab.root_side]
    if k_root := root_concentration(sheet, own.floor, own.panel, shown=True):
        root, at = _root(sheet), slab.root_at.at("part joined")
        gathered = sheet.calc("gathered_moment", at, k_root=k_root, M_root=Mu / k_root)
        sheet.place(at, ("section",), root.facts, Mu=gathered)
    for stretch in {each.neighbour: each for each in edge.crossed}.values():
        back, side = standing(stretch.neighbour), OPPOSITE[edge.side]
        theirs, at = back.facing(side, own.panel.number), slab.root_at.at(f"into {back.panel.name}")
        section, view = back.section_for(own.panel.number, side, theirs), back.within(sheet)
        top = combine(view, back.panel.slab, section.sources, at, outer=section.outer)
        view.place(at, ("section",), top.facts, Mu=Mu)
        if step := step_down(own, back):
            high, bars = (sheet, _root(sheet).facts) if step > 0 else (view, top.facts)
            where = slab.root_at.at(f"at the step to {back.panel.name}")
            high.place(where, ("section",), at_the_step(high, where, bars, abs(step)), Mu=Mu)
        place_handed(sheet, own.panel.number, at, back, side, theirs, Mu)
        if cut := _cut_behind(sheet, back, side, theirs, Mu):
            reason = f"{cut} of {back.panel.name} cuts the top bars that hold the cantilever: check them separately"
            view.place(at.at(f"beside {cut}"), ("section",), top.facts, Mu=Unknown(reason=reason))
        at = slab.root_at.at(f"beside {back.panel.name}") if len(edge.crossed) > 1 else slab.root_at
        sheet.place(at, ("overturning", "counterweight"), _overturning(sheet, at, own, back, side, theirs, standing))
    if slab.deflection == "calculated" and slab.turns_with_floor:
        deflect_with_floor(sheet, slab, own, standing)
    bare = longest_bare(slab, edge.side, edge.crossed)
    if edge.crossed and bare <= WIDEST_GAP:
        return
    if _is_fixed(own.floor, own.panel):
        sheet.assume("Where no panel is behind the root, the support itself must resist the root moment (root).")
        return
    reason = (
        f"no panel is joined to {f'{bare:.0f} mm of ' if edge.crossed else ''}the root, so nothing on the floor holds "
        'the cantilever up there. If its beam or wall is designed for the root moment, give "root": "fixed"'
    )
    unknown = Unknown("root", reason=reason)
    sheet.place(
        slab.root_at,
        ("overturning",),
        dict.fromkeys(("M_restoring", "M_over_dead", "M_over_imposed"), unknown),
        root_field="root",
    )


def _root(sheet: Analysis) -> Place:
    return next(place for place in sheet.places if "root" in place.roles)


def _cut_behind(sheet: Analysis, back: Standing, side: Side, stretch: Stretch, Mu: Value) -> Location | None:
    """An opening in the part of the panel that hogs under the root moment."""
    slab, axis = back.panel.slab, ACROSS[side]
    if not slab.openings or isinstance(Mu, Unknown):
        return None
    face, reach = slab.rect.faces(axis)[ENDS[axis].index(side)], sheet.value("hogging_length", Mu=Mu, g_u=back.g_u)
    along, across = (face - reach, face + reach), (stretch.start, stretch.end)
    zone = Rect(along, across) if axis == "x" else Rect(across, along)
    for index, opening in enumerate(slab.openings):
        if max(opening.size_mm.x, opening.size_mm.y) > IGNORED_OPENING_MM and zone.shared(opening.rect):
            return item_at("openings", index)
    return None


def root_concentration(sheet: Analysis, floor: Floor, panel: Panel, *, shown: bool = False) -> float | None:
    """Short lengths of a root with no panel behind them hang on the rest. A long one needs a support that holds it."""
    slab, (side,) = panel.slab, panel.slab.carrying_sides
    edge = panel.edges[side]
    if not edge.crossed or longest_bare(slab, side, edge.crossed) > WIDEST_GAP or _is_fixed(floor, panel):
        return None
    if not (bare := sum(bare_lengths(slab, edge, edge.crossed))):
        return None
    lengths = {"l_edge": slab.rect.size(OTHER[slab.main_axis]), "l_bare": bare}
    if shown:
        return float(sheet.calc("root_concentration", slab.edge_at(side).at("part joined"), **lengths))
    return float(sheet.value("root_concentration", **lengths))


def _is_fixed(floor: Floor, panel: Panel) -> bool:
    """Whether the design itself says so."""
    return getattr(floor.slab(panel.number), "root", None) == "fixed"


def place_behind(sheet: Analysis, at: Location, own: Standing, share: Share, V_own: float, standing: Standings) -> None:
    """On the sheet of the panel behind a cantilever. A continuous edge already has its section."""
    side, stretch, cantilever, section = share.side, share.stretch, share.other, share.section
    assert stretch and cantilever
    top, name = section.layer, cantilever.panel.name
    if not own.panel.edges[side].continuous:
        top = combine(sheet, own.panel.slab, section.sources, at, outer=section.outer)
        sheet.place(at, MAIN, top.facts, Mu=share.M)
    edge, Mu = own.panel.slab.edge_at(side), cantilever.moments[OPPOSITE[side]]
    under = edge.at(f"from {name}")
    Vu = sheet.calc("shear_behind", under, V_support=V_own, Mu=Mu, ln=own.clear_span(side), g_u=own.g_u)
    sheet.place(under, ("support",), top.facts, Vu=Vu)
    place_handed(sheet, own.panel.number, under, own, side, stretch, Mu)
    sheet.place(at, ("overturning", "counterweight"), _overturning(sheet, at, cantilever, own, side, stretch, standing))


def _overturning(
    sheet: Analysis,
    at: Location,
    cantilever: Standing,
    back: Standing,
    side: Side,
    stretch: Stretch,
    standing: Standings,
) -> Facts:
    """About the centre of the support, for a metre of width. `side` and `stretch` are those of the panel behind."""
    slab, to_face = cantilever.panel.slab, stretch.gap / 2
    assert isinstance(slab, OneWayPanel)
    l = cantilever.clear_span(side) + to_face
    beams = (service_cantilever(cantilever.sheet, slab, l, to_face, share, every_case=True) for share in (0, 1))
    dead, whole = (abs(beam.moment(0.0)) for beam in beams)
    how = f"of {cantilever.panel.name}, about the centre of the support, {l:g} mm from its tip"
    if k_root := root_concentration(sheet, cantilever.floor, cantilever.panel):
        dead, whole, how = dead * k_root, whole * k_root, f"{how}, times {k_root:.4g} as the root is partly joined"
    facts = {
        "M_over_dead": sheet.record("overturning_dead", at, dead, how),
        "M_over_imposed": sheet.record("overturning_imposed", at, whole - dead, how),
        "root_field": "root",
    }
    far, R_far, where = back.panel.edges[OPPOSITE[side]], 0.0, at.at(f"from {back.panel.name}")
    if far.continuous and not far.on_its_own:
        beyond = (standing(each.neighbour) for each in far.stretches if each.joint is Joint.JOINED)
        inputs, name = min(((_weight(each), each.panel.name) for each in beyond), key=lambda pair: _load(sheet, *pair))
        R_far = sheet.calc("holding_weight", at.at(f"from {name}"), **inputs)
    q_hold = sheet.calc("counterweight_load", where, **lasting(back.sheet))
    inputs = {"q_hold": q_hold, "l_back": back.clear_span(side) + to_face, "R_far": R_far}
    return facts | {"M_restoring": sheet.calc("restoring_moment", where, **inputs)}


def _weight(standing: Standing) -> Facts:
    rect = standing.panel.slab.rect
    return {"q_hold": counterweight(standing.sheet), "ln": rect.size(rect.shorter)}


def _load(sheet: Analysis, inputs: Facts, name: str) -> tuple[float, str]:
    return sheet.value("holding_weight", **inputs), name
