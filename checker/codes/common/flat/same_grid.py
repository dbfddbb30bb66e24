"""A flat slab as a whole: one panel or all, and what the other panels of its grid list."""

from checker.codes.analysis import Analysis
from checker.codes.common.flat.whole_floor import AnalysePanel, WholeFloor
from checker.engine.findings import FAIL, NOT_CHECKED, Finding
from checker.engine.native import NativeEngine
from checker.engine.outcomes import apply_alternatives
from checker.engine.pack import Pack
from checker.engine.unknown import Unknown, Value
from checker.limits import MAX_LIST_ITEMS
from checker.model.flat import ALL, LISTS, FlatSlab
from checker.model.loading import Item
from checker.model.locations import SLAB

_SETTLE = (
    'If they are on one floor, list all the openings and loads in each slab, or use "panel": "all". If they are on '
    'different floors, give each slab its own "floor_label"'
)


def analyse_flat(slab: FlatSlab, pack: Pack, analyse_panel: AnalysePanel) -> Analysis:
    def analyse(design: FlatSlab) -> Analysis:
        return WholeFloor(design, pack, analyse_panel) if design.panel == ALL else analyse_panel(design, pack)

    sheet = analyse(slab)
    lists, others = _with_the_others(slab)
    if not others:
        return sheet
    names = ", ".join(others[:3]) + " and others" * (len(others) > 3)
    found: Value = 0.0
    if _too_many(lists):
        found = Unknown(
            reason=f"{names} have the same grid, and have too many openings and loads to be checked together. {_SETTLE}"
        )
    elif misses := _new_misses(sheet, analyse(slab.model_copy(update=lists))):
        clauses = "; ".join(dict.fromkeys(f"{each.clause} at {each.location}" for each in misses[:3]))
        why = f"with the openings and loads of {names}, on the same grid, this slab does not pass {clauses}"
        found = Unknown(reason=f"{why}. {_SETTLE}")
    else:
        sheet.assume(f"The slab was also checked with the openings and loads of {names}, on the same grid.")
    sheet.place(SLAB, ("shared_grid",), {"shared_misses": found})
    return sheet


def _with_the_others(slab: FlatSlab) -> tuple[dict[str, tuple[Item, ...]], list[str]]:
    """Its own lists with theirs added, and the slabs that add something. The same panel again is another floor."""
    lists = {key: {_shape(item): item for item in items} for key, items in slab.items_for(slab).items()}
    merged, others = {key: tuple(getattr(slab, key)) for key in LISTS}, []
    for other in slab.same_grid:
        if other.panel == slab.panel or len({slab.floor_label, other.floor_label} - {None, ""}) > 1:
            continue
        for key, items in other.items_for(slab).items():
            if new := {shape: item for item in items if (shape := _shape(item)) not in lists[key]}:
                lists[key] |= new
                merged[key] += tuple(new.values())
                others.append(other.id)
        if _too_many(merged):
            break
    return merged, list(dict.fromkeys(others))


def _shape(item: Item) -> tuple[object, ...]:
    return tuple(value for name, value in item if name not in ("name", "trim"))


def _too_many(lists: dict[str, tuple[Item, ...]]) -> bool:
    return any(len(items) > 2 * MAX_LIST_ITEMS for items in lists.values())


def _new_misses(alone: Analysis, together: Analysis) -> list[Finding]:
    """Failures first."""
    before = {(finding.rule, finding.location) for finding in _misses(alone)}
    found = [finding for finding in _misses(together) if (finding.rule, finding.location) not in before]
    together.release()
    return sorted(found, key=lambda finding: finding.status != FAIL)


def _misses(sheet: Analysis) -> list[Finding]:
    findings = NativeEngine(sheet.pack.rules).run(sheet)
    apply_alternatives(findings)
    return [
        each
        for each in findings
        if each.status == FAIL or (each.status == NOT_CHECKED and each.rule.group != "drawing")
    ]
