"""Accepted deviations: reading them, and applying them."""

from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic_core import ValidationError

from checker.engine import notation
from checker.engine.compare import at_least, at_most
from checker.engine.findings import FAIL, NOT_CHECKED, WAIVED, WARNING, Finding
from checker.engine.rule import Rule
from checker.errors import Fault, InputError, InputFault, refusal, shown, squeezed
from checker.readers.design_file import Entry
from checker.readers.explain import explain
from checker.readers.reader import read_json
from checker.readers.validate import stated_id
from checker.results import Waiver
from checker.review.citations import cites

NOT_WAIVED = "not waived: "
_STRENGTH = "a strength rule cannot be waived"


def read_waivers(source: Any) -> tuple[Waiver, ...]:
    """From a path or from parsed JSON. Raises InputFault with every fault."""
    name, listed = "<waivers>", source
    if isinstance(source, str | PathLike):
        name, listed = str(source), read_json(Path(source))
    if not isinstance(listed, list | tuple):
        raise refusal(name, f"waivers are a list [{{...}}, {{...}}], even if there is one, not {shown(listed)}")
    waivers, errors = [], []
    for number, stated in enumerate(listed, 1):
        faults = list(_subject_faults(stated)) if isinstance(stated, dict) else []
        try:
            waivers.append(Waiver.model_validate(stated))
        except ValidationError as error:
            faults += explain(error, Waiver, stated, {})
        slab = stated_id({"id": stated.get("slab")}) if isinstance(stated, dict) else None
        errors += [
            InputError(file=name, slab=slab, field=field or None, message=f"{message} (waiver {number})")
            for field, message in faults
        ]
    if errors:
        raise InputFault(errors)
    return tuple(waivers)


def _subject_faults(stated: dict[str, Any]) -> Iterator[Fault]:
    slab, mark, floor = (stated.get(key) is not None for key in ("slab", "mark", "floor"))
    if slab and mark:
        yield Fault("mark", "slab is given too: keep slab for one slab or panel, or mark for all those of a mark")
    elif not slab and not mark:
        yield Fault("slab", "missing: give the id of a slab or a panel, or give mark in its place")
    elif slab and floor:
        yield Fault("floor", 'this goes only with mark: name one panel as in "slab": "L1/P1"')


def is_for(waiver: Waiver, entry: Entry) -> bool:
    if waiver.mark is None:
        return waiver.slab == entry.id
    return waiver.mark == entry.mark and waiver.floor in (None, entry.floor and entry.floor.id)


def apply_waivers(
    entry: Entry, findings: Sequence[Finding], waivers: Iterable[Waiver], rules: Sequence[Rule]
) -> dict[Finding, Waiver]:
    """Mark the failures that are accepted. One that a waiver names and does not cover says why."""
    failures = [finding for finding in findings if finding.status == FAIL]
    accepted: dict[Finding, Waiver] = {}
    for waiver in (waiver for waiver in waivers if is_for(waiver, entry)):
        named = [finding for finding in failures if names(waiver, finding)]
        if not named:
            accepted |= _accept_lesser(waiver, findings)
            continue
        meant = [finding.rule for finding in named]
        if waiver.mark and entry.slab:
            # Another of the mark's panels may fail another rule of the clause, and the figure may have been for that.
            meant += [rule for rule in rules if cites(waiver.clause, rule.clause_in(entry.slab.code), rule.id)]
        for finding in named:
            if finding in accepted:
                continue
            if obstacle := _obstacle(waiver, finding, meant):
                finding.note = f"{NOT_WAIVED}{obstacle}"
            else:
                accepted[finding] = _accept(waiver, finding)
    return accepted


def _accept(waiver: Waiver, finding: Finding) -> Waiver:
    finding.status = WAIVED
    finding.note = f"waived {_extent(waiver, finding)}: {waiver.reason.rstrip('.')}. Approved by {waiver.approved_by}"
    return waiver


def _accept_lesser(waiver: Waiver, findings: Sequence[Finding]) -> dict[Finding, Waiver]:
    """A miss that its rule excuses, or that fails only at its worst, can hold up a run, so a waiver covers it."""
    misses = {each: _lesser_miss(each) for each in findings if names(waiver, each)}
    meant = [finding.rule for finding, miss in misses.items() if miss]
    accepted = {}
    for finding, miss in misses.items():
        if miss and not _obstacle(waiver, miss, meant):
            finding.actual, finding.limit = miss.actual, miss.limit
            accepted[finding] = _accept(waiver, finding)
    return accepted


def _lesser_miss(finding: Finding) -> Finding | None:
    """The finding, with the two figures that a waiver is weighed against."""
    rule = finding.rule
    if finding.status == WARNING and finding.note is rule.warn_because:
        return finding
    if finding.status == NOT_CHECKED and rule.waivable_without_it and (sides := rule.sides(finding.place.facts)):
        return Finding(rule, finding.place, FAIL, *sides)
    return None


def names(waiver: Waiver, finding: Finding) -> bool:
    here = waiver.location is None or squeezed(waiver.location) == squeezed(finding.location)
    return here and cites(waiver.clause, finding.clause, finding.rule.id)


def _obstacle(waiver: Waiver, finding: Finding, meant: Sequence[Rule]) -> str:
    if finding.rule.group == "strength":
        return _STRENGTH
    rules = {rule: None for rule in meant if rule.group != "strength"}
    if len({(rule.unit, rule.comparison[1]) for rule in rules}) > 1:
        ids = " or ".join(rule.id for rule in rules)
        return f"one up_to cannot apply to rules that measure different things, so give {ids} as the waiver's clause"
    if _covers(waiver.up_to, finding):
        return ""
    in_si = ": up_to is always in SI, even under an inch-pound edition" if finding.units.instead else ""
    return f"the waiver holds only {_extent(waiver, finding)}{in_si if finding.rule.unit else ''}"


def _covers(up_to: float, finding: Finding) -> bool:
    """Whether the actual value is no further from the limit than the one accepted, on the side that fails."""
    assert finding.actual is not None and finding.limit is not None
    return (at_most if _too_large(finding) else at_least)(finding.actual, up_to)


def _too_large(finding: Finding) -> bool:
    return "<" in finding.relation or (finding.relation == "==" and (finding.actual or 0) > (finding.limit or 0))


def _extent(waiver: Waiver, finding: Finding) -> str:
    figure = f"{notation.number(waiver.up_to, 10)} {notation.unit(finding.rule.unit)}"
    return notation.plain(f"{'up' if _too_large(finding) else 'down'} to {figure}".strip())
