"""What a slab's single page works out: whatever fails or governs, with the figures of the analysis that it rests on."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.comments import Comment
from checker.engine.findings import FAIL, WAIVED, WARNING, Finding
from checker.reports.calculation import Calculation, Entry, supporting
from checker.results import SlabResult

_MOST_LINES = 24


class Extract(NamedTuple):
    entries: list[Entry]
    left_out: str = ""
    """Names the clauses that there was no room for."""


def deciding(slab: SlabResult, clauses: Sequence[Comment]) -> Extract:
    """`clauses` is what `by_rule` found on the slab."""
    unmet = [each for each in clauses if each.status in (FAIL, WARNING, WAIVED) and each.worst.outcome]
    findings = [each.worst.finding() for each in sorted(unmet, key=lambda each: each.rank)]
    if (governing := slab.governing) and all(finding.rule is not governing.rule for finding in findings):
        findings.insert(0, governing)
    shown = 1
    while shown < len(findings) and _length(extract(slab, findings[: shown + 1])) <= _MOST_LINES:
        shown += 1
    rest = ", ".join(dict.fromkeys(finding.clause for finding in findings[shown:]))
    return Extract(extract(slab, findings[:shown]), rest and f"The full report also works out {rest}.")


def extract(slab: SlabResult, findings: Sequence[Finding]) -> list[Entry]:
    """The working of a few findings, to be read without the rest of the slab's."""
    if slab.analysis is None:
        return []
    calculation, figures = Calculation(), slab.analysis.figures()
    needed = {
        id(figure)
        for finding in findings
        if (working := finding.working)
        for figure in supporting(figures, working, finding.location)
    }
    analysis = calculation.analysis(slab.analysis, [figure for figure in figures if id(figure) in needed])
    return [*analysis, *calculation.clauses(findings, every_place=True)]


def _length(entries: Sequence[Entry]) -> int:
    return sum(len(case.steps) + 2 * bool(case.ending) for entry in entries for case in entry.cases)
