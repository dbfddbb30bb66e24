"""One comment. It keeps only words and numbers, so that a long run need not keep its findings."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.comments.missing import topic_of
from checker.engine.findings import FAIL, NOT_CHECKED, PASS, WAIVED, WARNING, Finding, Status
from checker.engine.rule import GROUPS, Rule
from checker.errors import Position
from checker.notation.systems import SI

if TYPE_CHECKING:
    from checker.readers.design_file import DesignFile
    from checker.results import SlabResult

_PLACES_NAMED = 10
"""The slab's own working, and the JSON report, give all of them."""


class Subject(NamedTuple):
    """What a designer changes: a mark, or else a floor's panels that have none, or else one slab."""

    file: "DesignFile"
    mark: str | None = None
    floor: str | None = None
    slab: "SlabResult | None" = None

    @classmethod
    def of(cls, slab: "SlabResult") -> "Subject":
        if slab.mark:
            return cls(slab.source, mark=slab.mark)
        return cls(slab.source, floor=slab.floor) if slab.floor else cls(slab.source, slab=slab)

    @property
    def name(self) -> str:
        if self.slab:
            return self.slab.id
        return f"mark {self.mark}" if self.mark else f"the panels of {self.floor} with no mark"


class Value(NamedTuple):
    """A field of the design. `elsewhere` names a neighbour's mark, if the field is that one's and not the slab's."""

    field: str
    elsewhere: str = ""

    @classmethod
    def of(cls, slab: "SlabResult", field: str) -> "Value":
        entry, field = slab.holder(field)
        if entry.mark == slab.mark:
            return cls(field)
        return cls(field, f"mark {entry.mark}" if entry.mark else "the neighbouring panel")

    @property
    def own(self) -> str | None:
        """Whichever neighbour's bars fall short, it is one finding for the mark that they reach into."""
        return None if self.elsewhere else self.field


class Instance(NamedTuple):
    """What one rule found on one slab. The numbers are those of the worst place."""

    slab: "SlabResult"
    rule: Rule
    clause: str
    status: Status
    field: str
    location: str
    locations: str
    outcome: str
    reason: str
    reason_in_si: str
    missing: tuple[str, ...]
    actual: float | None
    limit: float | None
    utilisation: float | None
    severity: float

    @classmethod
    def of(cls, slab: "SlabResult", findings: Sequence[Finding]) -> "Instance":
        worst, *others = sorted(findings, key=seriousness, reverse=True) if findings[1:] else findings
        places = _places(worst, others) if others else str(worst.location)
        about = slab, worst.rule, worst.clause, worst.status, worst.field, worst.location, places
        reason = worst.reason
        said = worst.outcome, reason, reason if worst.units is SI else worst.reason_in(SI), worst.missing
        return cls(*about, *said, worst.actual, worst.limit, worst.utilisation, worst.severity)

    @property
    def position(self) -> Position:
        """With the file, which is not the slab's own if its mark comes from a schedule."""
        at = self.slab.source.locate(*self.slab.holder(self.field))
        return at._replace(file=at.file or self.slab.file)

    @property
    def value(self) -> "Value":
        return Value.of(self.slab, self.field)

    def finding(self) -> Finding:
        """For its working. A slab whose findings were shed is worked out again."""
        same = (f for f in self.slab.findings if f.rule is self.rule and f.location == self.location)
        return max((f for f in same if f.status == self.status), key=seriousness)


class Comment:
    """The same finding on the slabs of one subject; or all the checks, on any slab, that wait for the same thing."""

    __slots__ = ("_subjects", "checks", "elsewhere", "missing", "slabs", "why", "worst")

    def __init__(self, worst: Instance) -> None:
        self.worst = worst
        self.slabs: list[SlabResult] = []
        """In the order of the input, with the worst among them."""
        self.checks: dict[tuple[str, Rule], None] = {(worst.clause, worst.rule): None}
        """Each clause with its rule. Only a request has several."""
        self.missing: tuple[str, ...] = ()
        self.elsewhere: set[str] = set()
        """The marks of the neighbours whose bars it is about."""
        if worst.missing:
            values = [Value.of(worst.slab, field) for field in worst.missing]
            self.missing = tuple(dict.fromkeys(value.field for value in values))
            self.elsewhere = {value.elsewhere for value in values} - {""}
        self.why = ""
        """Why the missing fields are needed, where that is not plain."""
        self._subjects: dict[Subject, list[SlabResult]] = {}

    @property
    def status(self) -> Status:
        return self.worst.status

    @property
    def is_request(self) -> bool:
        """Advice that cannot be checked is a warning, and asks for its data as any other check does."""
        return self.status == NOT_CHECKED or bool(self.missing)

    @property
    def drawing_only(self) -> bool:
        """Such a request does not hold up a pass."""
        return self.status == NOT_CHECKED and all(rule.group == "drawing" for _, rule in self.checks)

    @property
    def clauses(self) -> list[str]:
        return list(dict.fromkeys(clause for clause, _ in self.checks))

    @property
    def others(self) -> "list[SlabResult]":
        return [slab for slab in self.slabs if slab is not self.worst.slab]

    @property
    def subjects(self) -> "dict[Subject, list[SlabResult]]":
        """Sorted out once, so ask only after the last slab has been added."""
        if not self._subjects:
            for slab in self.slabs:
                self._subjects.setdefault(slab.subject, []).append(slab)
        return self._subjects

    @property
    def look(self) -> str:
        """Where a drawing usually gives what is missing."""
        return topic_of(self.missing[0]).look if self.missing else ""

    @property
    def rank(self) -> tuple[int, bool, float]:
        """Most serious first. Strength comes before any larger excess in detailing."""
        order = {FAIL: 0, NOT_CHECKED: 3 if self.drawing_only else 1, WARNING: 2, WAIVED: 4}.get(self.status, 5)
        return order, not self.is_request and self.worst.rule.group != "strength", -self.worst.severity

    def to_dict(self) -> dict[str, Any]:
        worst = self.worst
        found: dict[str, Any] = {
            "status": self.status,
            "rules": list(dict.fromkeys(rule.id for _, rule in self.checks)),
            "clauses": self.clauses,
            "slabs": [{"file": slab.file, "id": slab.id} for slab in self.slabs],
        }
        if not self.is_request:
            found |= {"mark": worst.slab.mark} if worst.slab.mark else {}
            numbers = {"actual": worst.actual, "limit": worst.limit, "utilisation": worst.utilisation}
            found["worst"] = {"id": worst.slab.id, "location": worst.location, **numbers}
        if self.missing:
            return found | {"missing": list(self.missing), "look": self.look}
        return found | ({"reason": worst.reason_in_si} if worst.reason else {})


def _places(worst: Finding, others: Sequence[Finding]) -> str:
    places = [worst.location, *(other.location for other in others if other.location != worst.location)]
    if len(places) > 1 and any(other.outcome != worst.outcome for other in others):
        places[0] += " (worst)"
    places = list(dict.fromkeys(places))
    if len(places) > _PLACES_NAMED + 1:
        places[_PLACES_NAMED:] = [f"and {len(places) - _PLACES_NAMED} more places"]
    return listed(places)


def seriousness(found: Finding | Instance) -> tuple[float, float]:
    """Where there is no capacity at all, the greater demand is the worse. Rounding noise never decides."""
    severity = found.severity
    return round(severity, 9), round(abs((found.actual or 0) - (found.limit or 0)), 6) if severity == inf else 0.0


def in_order(comments: Iterable[Comment]) -> list[Comment]:
    """As a calculation takes them: strength first and drawings last, with what is not met at the head of each group."""
    return sorted(comments, key=lambda each: (GROUPS.index(each.worst.rule.group), each.status == PASS, each.rank))


def listed(places: Iterable[str]) -> str:
    names = list(dict.fromkeys(places))
    return ("; " if any("," in name for name in names) else ", ").join(names)
