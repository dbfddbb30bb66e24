"""The default engine: each rule compiled to one Python function."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from checker.engine.compare import RELATIONS
from checker.engine.findings import NOT_APPLICABLE, PASS, Finding, Status, missed, unsettled
from checker.engine.rule import Rule
from checker.engine.rule_files import applying
from checker.engine.sheet import Place, Sheet
from checker.engine.unknown import Facts

Check = Callable[[Place, Facts], Finding]

# Most checks pass with room to spare, which one subtraction shows.
_PLAINLY_HOLDS = {"<=": "0.0 <= limit - actual < 1e300", ">=": "0.0 <= actual - limit < 1e300"}


class NativeEngine:
    """Which rules apply is worked out once for each kind of member and of place."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = rules
        self._plans: dict[tuple[Any, ...], dict[tuple[str, ...], list[Check]]] = defaultdict(dict)

    def run(self, sheet: Sheet) -> list[Finding]:
        findings: list[Finding] = []
        traits, last = sheet.traits, None
        plan = self._plans[(*traits, *traits.values())]
        for place in sheet.places:
            if (checks := plan.get(place.roles)) is None:
                checks = plan[place.roles] = self._checks(traits, place.roles)
            facts = place.facts
            if last and facts is last.facts and place.roles is last.roles and place.unless is last.unless:
                for each in findings[len(findings) - len(checks) :]:
                    findings.append(Finding(each.rule, place, each.status, each.actual, each.limit, each.note))
            else:
                for check in checks:
                    findings.append(check(place, facts))
            last = place
        return findings

    def _checks(self, traits: Facts, roles: tuple[str, ...]) -> list[Check]:
        return [compiled(rule) for rule in applying(self.rules, traits) if not set(rule.at).isdisjoint(roles)]


@cache
def compiled(rule: Rule) -> Check:
    return rule.program.specialised(
        "place, f",
        partial(_lines, rule),
        rule=rule,
        holds=RELATIONS[rule.comparison[1]],
        Finding=Finding,
        new=object.__new__,
        missed=missed,
        unsettled=unsettled,
        isfinite=math.isfinite,
        ArithmeticError=ArithmeticError,
    )


def _lines(rule: Rule, usual: bool) -> list[str]:
    actual, relation, limit = rule.comparison
    source = partial(rule.program.source, ready=set(), usual=usual)
    lines = ["try:"]
    if rule.condition:
        lines.append(f" if not {source(rule.condition)}: {_found(NOT_APPLICABLE, 'None', 'None')}")
    return [
        *lines,
        f" actual = {source(actual)}; limit = {source(limit)}",
        f" if {_PLAINLY_HOLDS.get(relation, 'False')}: {_found(PASS, 'actual', 'limit')}",
        " if not isfinite(limit - actual): raise ArithmeticError",
        f" if holds(actual, limit): return Finding(rule, place, {PASS!r}, actual, limit)",
        "except FAULTS as fault: return unsettled(rule, place, from_fault(fault))",
        "return missed(rule, place, f, actual, limit)",
    ]


def _found(status: Status, actual: str, limit: str) -> str:
    """Returns a Finding without calling its constructor, which would take longer than most rules do."""
    values = {"rule": "rule", "place": "place", "status": repr(status), "actual": actual, "limit": limit, "note": None}
    return f"it = new(Finding); {'; '.join(f'it.{name} = {values[name]}' for name in Finding.__slots__)}; return it"
