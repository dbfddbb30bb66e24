"""The little of a slab's findings that a summary and the comments need, in a form that can be kept or sent."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from checker.engine.findings import Finding, Status
from checker.engine.rule import Rule
from checker.engine.sheet import Place
from checker.engine.unknown import Facts, Unknown

Verdict = Literal["pass", "incomplete", "fail", "invalid"]

_Finding = tuple[int, str, Facts, Status, float | None, float | None, Unknown | str | None]


class Gist(NamedTuple):
    """Its findings give their numbers, field and reason. Never ask them for their working: they may lack the facts."""

    unsettled: Sequence[Finding] = ()
    governing: Finding | None = None
    cited_as: str = ""
    amendments: int | None = None
    label: str = ""


class Packed(NamedTuple):
    """A verdict and a gist as plain data. A rule is known by its number among those of the `pack`."""

    verdict: Verdict
    pack: str
    findings: list[_Finding]
    governs: bool
    """Whether the last of the findings is the governing one. The others are the unsettled ones."""
    standard: tuple[str, int | None, str]

    @classmethod
    def of(cls, verdict: Verdict, pack: str, code: str, gist: Gist, numbers: Mapping[Rule, int]) -> "Packed | None":
        """None if one of its rules has no number."""
        plain, edition = [], {"code": code}
        for each in [*gist.unsettled, gist.governing] if gist.governing else gist.unsettled:
            rule, place = each.rule, each.place
            if rule not in numbers:
                return None
            facts = edition if "code" in place.facts else {}
            for name in rule.facts_in_field:
                facts = {**facts, name: place.facts.get(name, "")}
            plain.append((numbers[rule], place.location, facts, each.status, each.actual, each.limit, each.note))
        return cls(verdict, pack, plain, gist.governing is not None, (gist.cited_as, gist.amendments, gist.label))

    def gist(self, rules: Sequence[Rule]) -> Gist:
        findings = [
            Finding(rules[number], Place(location, (), facts), status, actual, limit, note)
            for number, location, facts, status, actual, limit, note in self.findings
        ]
        governing = findings.pop() if self.governs else None
        return Gist(findings, governing, *self.standard)
