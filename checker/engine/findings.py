"""What one rule found at one place."""

import math
from functools import lru_cache
from typing import Any, Final, Literal

from checker.engine import notation
from checker.engine.compare import at_most
from checker.engine.printing import show, sign
from checker.engine.rule import Rule
from checker.engine.sheet import Place
from checker.engine.unknown import Facts, Unknown
from checker.engine.working import Working, rule_working, why_not
from checker.notation.systems import SI, Units, units_of

Status = Literal["pass", "fail", "warning", "not_checked", "not_applicable", "waived"]
PASS: Final = "pass"
FAIL: Final = "fail"
WARNING: Final = "warning"
NOT_CHECKED: Final = "not_checked"
NOT_APPLICABLE: Final = "not_applicable"
WAIVED: Final = "waived"
STATUSES: tuple[Status, ...] = (FAIL, WARNING, NOT_CHECKED, WAIVED, PASS, NOT_APPLICABLE)
"""In the order in which they need attention."""
STRUCTURAL = ("strength", "serviceability")
"""The groups of rules that show whether a member can span."""


class Finding:
    """Holds only the outcome; its message and working are rendered on demand, in its edition's units.

    `note` is the unknown that stopped the check, or the reason for a status that the comparison alone does not give.
    """

    __slots__ = ("actual", "limit", "note", "place", "rule", "status")

    def __init__(
        self,
        rule: Rule,
        place: Place,
        status: Status,
        actual: float | None = None,
        limit: float | None = None,
        note: Unknown | str | None = None,
    ) -> None:
        self.rule = rule
        self.place = place
        self.status = status
        self.actual = actual
        self.limit = limit
        self.note = note

    def __repr__(self) -> str:
        return f"Finding({self.clause} at {self.location}: {self.status})"

    @property
    def clause(self) -> str:
        clause = self.rule.clause
        return clause if isinstance(clause, str) else self.rule.clause_in(self.place.facts.get("code", ""))

    @property
    def location(self) -> str:
        return self.place.location

    @property
    def relation(self) -> str:
        return self.rule.comparison[1]

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity, so that above 1 is a miss. None where that ratio has no meaning."""
        actual, limit, relation = self.actual, self.limit, self.rule.comparison[1]
        if actual is None or limit is None or relation == "==":
            return None
        demand, capacity = (actual, limit) if "<" in relation else (limit, actual)
        return demand / capacity if capacity > 0 and demand >= 0 and demand / capacity < math.inf else None

    @property
    def severity(self) -> float:
        """For ranking: the utilisation, with a miss that has none (no capacity at all) the worst."""
        if (utilisation := self.utilisation) is not None:
            return utilisation
        return math.inf if self.actual is not None and self.status in (FAIL, WARNING, WAIVED) else 0.0

    @property
    def is_advice(self) -> bool:
        """Whether this is advice, or a miss that the rule itself makes only a warning."""
        return self.rule.advisory or self.note is self.rule.warn_because

    @property
    def missing(self) -> tuple[str, ...]:
        """The design's fields that would settle a check that could not be made."""
        return self.note.fields if isinstance(self.note, Unknown) else ()

    @property
    def field(self) -> str:
        """The design's field to look at first."""
        if missing := self.missing:
            return missing[0]
        field = self.rule.field
        for name in self.rule.facts_in_field:
            field = field.replace(f"{{{name}}}", str(self.place.facts.get(name, "")))
        return field

    @property
    def units(self) -> Units:
        """Those of its words. `actual` and `limit` are always in SI."""
        return units_of(self.place.facts.get("code"))

    @property
    def working(self) -> Working | None:
        return self._working(self.units)

    @property
    def outcome(self) -> str:
        """The two numbers and the sign between them that is true: "350 > 300 mm"."""
        return self._outcome(self.units)

    @property
    def reason(self) -> str:
        """Why the status is not a plain pass or fail; empty when it is."""
        return self.reason_in(self.units)

    @property
    def message(self) -> str:
        return self._message(self.units)

    def _working(self, units: Units) -> Working | None:
        if self.actual is None:
            return None
        return rule_working(self.rule, self.place.facts, self.place.facts.get("code", ""), units)

    def _outcome(self, units: Units) -> str:
        if self.actual is None or self.limit is None:
            return ""
        return _outcome(self.rule, self.actual, self.limit, self.status == PASS, units)

    def reason_in(self, units: Units) -> str:
        if self.note is not None:
            # A waiver's note holds the approver's own words.
            return str(self.note) if self.status == WAIVED else units.say(str(self.note))
        if self.status == NOT_APPLICABLE:
            return units.say(self.rule.otherwise) or notation.plain(why_not(self.rule, self.place.facts, units))
        return ""

    def _message(self, units: Units) -> str:
        remedy = units.say(self.rule.remedy) if self.status in (FAIL, WARNING) else ""
        return " ".join(map(_sentence, filter(None, (self._outcome(units), self.reason_in(units), remedy))))

    def tolerate(self, percent: float) -> None:
        """Turn a small miss into a warning. Strength has no tolerance."""
        if self.status == FAIL and self.rule.group != "strength" and at_most(self.severity, 1 + percent / 100):
            self.status, self.note = WARNING, f"within the tolerance of {percent:g}%"

    def to_dict(self) -> dict[str, Any]:
        rule = self.rule
        found: dict[str, Any] = {
            "rule": rule.id,
            "clause": self.clause,
            "title": rule.title,
            "group": rule.group,
            "location": self.location,
            "status": self.status,
            "message": self._message(SI),
        }
        if working := self._working(SI):
            found |= {
                "actual": self.actual,
                "relation": self.relation,
                "limit": self.limit,
                "unit": rule.unit,
                "utilisation": self.utilisation,
                "working": working.plain(),
            }
        if missing := self.missing:
            found["missing"] = list(missing)
        if self.status != NOT_APPLICABLE and rule.unconfirmed:
            found["unconfirmed"] = rule.unconfirmed
        return found


@lru_cache(maxsize=4096, typed=True)
def _outcome(rule: Rule, actual: float, limit: float, holds: bool, units: Units) -> str:
    unit = rule.unit
    if units.instead:
        unit, actual, limit = units.unit(unit), units.value(actual, unit), units.value(limit, unit)
    digits = 4 if holds else notation.digits_to_tell_apart(actual, limit)
    text = f"{show(actual, digits)} {sign(rule.comparison[1], holds)} {show(limit, digits)}"
    return notation.plain(f"{text} {notation.unit(unit)}".strip())


@lru_cache(maxsize=4096)
def _sentence(text: str) -> str:
    text = text.rstrip(".")
    return f"{text[0].upper() if text[:2].isalpha() else text[0]}{text[1:]}."


def unsettled(rule: Rule, place: Place, unknown: Unknown) -> Finding:
    """Advice that is not stated is a warning, unless only a drawing would show it. A requirement is not checked."""
    return Finding(rule, place, WARNING if rule.advisory and rule.group != "drawing" else NOT_CHECKED, note=unknown)


def missed(rule: Rule, place: Place, facts: Facts, actual: float, limit: float) -> Finding:
    """The comparison does not hold. That proves nothing while it rests on a stand-in for a missing fact."""
    if rule.provisional_without:
        fact = facts.get(rule.provisional_without)
        if isinstance(fact, Unknown):
            return unsettled(rule, place, fact)
    if rule.advisory:
        return Finding(rule, place, WARNING, actual, limit)
    if isinstance(excused := rule.excuses(facts), Unknown):
        return unsettled(rule, place, excused)
    if excused:
        return Finding(rule, place, WARNING, actual, limit, rule.warn_because)
    if place.unless and not rule.fails(facts | place.unless.facts):
        return unsettled(rule, place, place.unless.unknown)
    return Finding(rule, place, FAIL, actual, limit)
