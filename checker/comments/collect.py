"""Sorts findings into comments, a slab at a time."""

import re
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from checker.comments.comment import Comment, Instance, Subject, Value, seriousness
from checker.comments.missing import topic_of
from checker.engine.findings import NOT_APPLICABLE, NOT_CHECKED, PASS, WAIVED, Finding

if TYPE_CHECKING:
    from checker.results import SlabResult

_FIGURES = re.compile(r"\d+(?:\.\d+)?")


class Comments:
    def __init__(self, slabs: "Iterable[SlabResult]" = ()) -> None:
        self._found: dict[Hashable, Comment] = {}
        self._requests: dict[Hashable, Comment] = {}
        self._joined: dict[Hashable, list[Comment]] = {}
        self._order: dict[SlabResult, int] = {}
        for slab in slabs:
            self.add(slab)

    def add(self, slab: "SlabResult") -> None:
        subject, waiting = slab.subject, []
        same: dict[Hashable, list[Finding]] = {}
        for finding in slab.gist.unsettled:
            if finding.status == NOT_CHECKED or finding.missing:
                waiting.append(finding)
            else:
                # A mark's panels each give a reason of their own. Each waiver stands by itself.
                reason = finding.reason if subject.slab or finding.status == WAIVED else ""
                key = subject, finding.rule, finding.status, Value.of(slab, finding.field).own, reason
                same.setdefault(key, []).append(finding)
        _merge(self._found, slab, same)
        if waiting:
            self._order[slab] = len(self._order)
            # Most of a submission's slabs lack the same things, so each set of needs is sorted out once.
            needs = slab.code, slab.floor, None if subject.slab else subject, *[(f.rule, str(f.note)) for f in waiting]
            if needs not in self._joined:
                self._joined[needs] = self._requests_for(slab, subject, waiting)
            for request in self._joined[needs]:
                request.slabs.append(slab)

    def ranked(self) -> list[Comment]:
        return sorted([*self._found.values(), *self._by_topic()], key=lambda comment: comment.rank)

    def _requests_for(self, slab: "SlabResult", subject: Subject, waiting: Sequence[Finding]) -> list[Comment]:
        """One for each missing field, and one for each other reason that a check could not be made."""
        joined: dict[Comment, None] = {}
        for finding in sorted(waiting, key=lambda finding: finding.rule.group == "drawing"):
            for field in finding.missing or ("",):
                value, why = Value.of(slab, field), getattr(finding.note, "reason", "") if field else finding.reason
                # A reason that differs only in its figures is one request for a mark.
                kind = why if subject.slab else _FIGURES.sub("#", why)
                need = value.field, finding.status, kind if kind == why else (subject, kind)
                if (request := self._requests.get(need)) is None:
                    same = [each for each in waiting if each.rule is finding.rule and each.reason == finding.reason]
                    first = Instance.of(slab, same)
                    first = first._replace(field=field, missing=(field,)) if field else first
                    request = self._requests[need] = Comment(first)
                    request.why = why if field else ""
                request.checks[finding.clause, finding.rule] = joined[request] = None
                request.elsewhere |= {value.elsewhere} - {""}
        return list(joined)

    def _by_topic(self) -> list[Comment]:
        """Fields that one place on a drawing gives are asked for together, of marks or of the same slabs."""
        together: dict[Hashable, list[Comment]] = {}
        for request in self._requests.values():
            topic = topic_of(request.missing[0]) if request.missing else request
            key = topic, request.why, request.status, *[slab for slab in request.slabs if slab.subject.slab]
            together.setdefault(key, []).append(request)
        return [self._as_one(*requests) for requests in together.values()]

    def _as_one(self, first: Comment, *others: Comment) -> Comment:
        if not others:
            return first
        whole, parts = Comment(first.worst), (first, *others)
        whole.slabs = sorted({slab for part in parts for slab in part.slabs}, key=self._order.__getitem__)
        whole.checks = {check: None for part in parts for check in part.checks}
        whole.missing, whole.why = tuple(sorted(part.missing[0] for part in parts)), first.why
        whole.elsewhere = {mark for part in parts for mark in part.elsewhere}
        return whole


def by_rule(slabs: "Iterable[SlabResult]") -> list[Comment]:
    """Every rule that applies to any of these slabs, once for each status. A rule that is missed lists no passes."""
    found: dict[Hashable, Comment] = {}
    for slab in slabs:
        same: dict[Hashable, list[Finding]] = {}
        for finding in slab.findings:
            if finding.status != NOT_APPLICABLE:
                same.setdefault((finding.rule, finding.status), []).append(finding)
        _merge(found, slab, same)
    missed = {each.worst.rule for each in found.values() if each.status != PASS and each.worst.outcome}
    return [each for each in found.values() if each.status != PASS or each.worst.rule not in missed]


def _merge(comments: dict[Hashable, Comment], slab: "SlabResult", same: dict[Hashable, list[Finding]]) -> None:
    for key, findings in same.items():
        if (comment := comments.get(key)) is None:
            comments[key] = comment = Comment(Instance.of(slab, findings))
        elif max(map(seriousness, findings)) > seriousness(comment.worst):
            comment.worst = Instance.of(slab, findings)
        comment.slabs.append(slab)
        if findings[0].status != PASS and slab.floor:
            comment.elsewhere |= {Value.of(slab, finding.field).elsewhere for finding in findings} - {""}
