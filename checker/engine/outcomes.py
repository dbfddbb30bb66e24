"""What follows from a member's findings taken together, whichever engine made them."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from checker.engine.findings import NOT_APPLICABLE, PASS, Finding
from checker.engine.rule import Rule
from checker.engine.sheet import Place, Sheet


def apply_alternatives(findings: Sequence[Finding]) -> None:
    """A rule that is not met does not apply where one of its `met_by` rules passes at the same location."""
    unmet: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.rule.met_by and finding.status not in (PASS, NOT_APPLICABLE):
            unmet.setdefault(finding.location, []).append(finding)
    for other in findings if unmet else ():
        for finding in unmet.get(other.place.location, ()):
            if other.status == PASS and other.rule.id in finding.rule.met_by:
                finding.status, finding.note = NOT_APPLICABLE, f"met through {other.clause} instead"


def not_reached(rules: Iterable[Rule], sheet: Sheet, findings: Iterable[Finding], location: str) -> list[Finding]:
    """One finding for each clause that has none, saying why it is not for this member."""
    place = Place(location, (), sheet.traits)
    clauses = {"", *(rule.clause_in(sheet.code) for rule in {finding.rule for finding in findings})}
    absent: dict[str, Finding] = {}
    for rule in rules:
        clause = rule.clause_in(sheet.code)
        if clause not in clauses and clause not in absent:
            reason = rule.exclusion(sheet.traits) or f"there is no {rule.library.places[rule.at[0]]}"
            absent[clause] = Finding(rule, place, NOT_APPLICABLE, note=reason)
    return list(absent.values())


@cache
def clause_order(clause: str) -> tuple[tuple[int, int, str], ...]:
    """Sorts clause numbers as a standard prints them: 6.1 before 22.2 before Annex D."""
    parts = re.findall(r"[0-9]+|[^\W0-9]+", clause)
    return tuple((0, int(part), "") if part.isascii() and part.isdigit() else (1, 0, part) for part in parts)
