"""A comment in the words that every format shares."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from checker.comments import Comment, Subject
from checker.comments.missing import topic_of
from checker.engine.findings import FAIL, NOT_CHECKED, WAIVED, WARNING
from checker.errors import Position, printable
from checker.notation.systems import units_of
from checker.reports import words
from checker.reports.digest import Digest, ErrorGroup, Group
from checker.reports.words import STATUS_WORDS
from checker.results import SlabResult, Verdict

_TITLES_NAMED = 3


class Remark(NamedTuple):
    comment: Comment
    digest: Digest

    @property
    def group(self) -> Group:
        return self.digest.group_of(self.comment.worst.slab)

    @property
    def marks(self) -> str:
        """ "(drawing)" where an unchecked clause does not hold up a pass, and the rules' label if they have one."""
        labels = {self.digest.rows[slab].label for slab in self.comment.slabs}
        marks = ", ".join(filter(None, ["drawing" * self.comment.drawing_only, *(labels if len(labels) == 1 else ())]))
        return f" ({marks})" if marks else ""

    @property
    def status(self) -> str:
        return STATUS_WORDS[self.comment.status] + self.marks

    def subject(self, most: int | None = None, *, counted: bool = True) -> str:
        """A slab's id or a mark. A request lists all that it concerns, or `most` of the slabs and every mark."""
        if not self.comment.is_request:
            return self.group.name
        alone: dict[str, list[SlabResult]] = {}
        named = []
        subjects, several_files = self.comment.subjects, self.digest.several_files
        for subject in sorted(subjects, key=self.digest.places.__getitem__):
            file, slabs = f" in {subject.file.name}" if several_files else "", subjects[subject]
            if not subject.slab and self.digest.groups[subject].by_mark:
                named.append(subject.name + f" ({self._share(subject, len(slabs))})" * counted + file)
            else:
                alone.setdefault(file, []).extend(slabs)
        return "; ".join([*named, *(words.names(slabs, most) + file for file, slabs in alone.items())])

    def _share(self, subject: Subject, count: int) -> str:
        group = self.digest.groups[subject]
        whole = words.counted(len(group.rows), group.noun)
        return whole if count == len(group.rows) else f"{count} of {whole}"

    @property
    def clauses(self) -> str:
        return ", ".join(self.comment.clauses)

    @property
    def places(self) -> str:
        """On the worst slab, which is named if the comment is about a mark. A request on many slabs has none."""
        comment = self.comment
        if comment.is_request and len(comment.slabs) + len(comment.checks) > 2:
            return ""
        return f"{comment.worst.slab.id}, {comment.worst.location}" if self.group.by_mark else comment.worst.locations

    def others(self, most: int | None = None) -> str:
        """The rest of a mark's panels that have the same finding; for a request, all its slabs if need be."""
        comment = self.comment
        if comment.is_request:
            return f"This concerns {words.names(comment.slabs, most)}." if self.part_of_a_mark else ""
        if not (others := comment.others):
            return ""
        if len(comment.slabs) == len(self.group.rows) > words.FEW:
            return f"Also on all {len(others)} other {self.group.noun}s of {self.group.name}."
        return f"Also on {words.counted(len(others), f'other {self.group.noun}')}: {words.names(others, most)}."

    @property
    def part_of_a_mark(self) -> bool:
        groups = self.digest.groups
        return any(len(slabs) < len(groups[at].rows) for at, slabs in self.comment.subjects.items() if not at.slab)

    @property
    def title(self) -> str:
        titles = list(dict.fromkeys(rule.title for _, rule in self.comment.checks))
        if len(titles) > _TITLES_NAMED:
            titles[_TITLES_NAMED - 1 :] = [f"and {len(titles) - _TITLES_NAMED + 1} more checks"]
        return "; ".join(titles)

    @property
    def found(self) -> str:
        """The numbers; or why there are none."""
        comment = self.comment
        if not comment.missing:
            return words.sentences(comment.worst.outcome or comment.worst.reason)
        what = " and ".join(dict.fromkeys(topic_of(field).what for field in comment.missing))
        return words.sentences(f"the design does not give {what}", comment.why)

    @property
    def statement(self) -> str:
        """What was checked, and what was found."""
        worst = self.comment.worst
        if not worst.outcome:
            return f"{self.title}: not checked. {self.found}"
        ratio = words.utilisation(worst)
        numbers = f"{self.title}: {worst.outcome}{f', utilisation {ratio}' if ratio else ''}"
        return words.sentences(numbers, worst.reason, words.doubt(worst))

    @property
    def need(self) -> str:
        """What would settle a check that could not be made."""
        comment = self.comment
        if not comment.missing:
            return comment.worst.reason
        need = f"give {words.joined(comment.missing)}"
        elsewhere = comment.elsewhere and comment.elsewhere - {subject.name for subject in comment.subjects}
        beside = words.joined(sorted(elsewhere))
        return f"{need} (bars come across the support from {beside})" if beside else need

    @property
    def action(self) -> str:
        """What the designer must do. Empty for a failure that is waived."""
        comment = self.comment
        if comment.status == WAIVED:
            return ""
        if comment.missing:
            return words.sentences(self.need, comment.look)
        if comment.drawing_only:
            return "Check it on the drawing."
        if not comment.worst.outcome:
            return "Resolve this, or show by a separate calculation that the clause is met."
        elsewhere = words.joined(sorted(comment.elsewhere))
        remedy = (
            units_of(comment.worst.slab.code).say(comment.worst.rule.remedy) or "revise the design to meet the clause"
        )
        return words.sentences(remedy, elsewhere and f"the bars are those of {elsewhere}")

    @property
    def effect(self) -> Verdict:
        """The verdict that this alone would give its slabs."""
        status, strict = self.comment.status, self.digest.report.settings.strict
        if status == FAIL or (strict and status == WARNING):
            return "fail"
        return "incomplete" if status == NOT_CHECKED and (strict or not self.comment.drawing_only) else "pass"

    def text(self, most: int | None = None) -> str:
        """The whole comment on one line."""
        noun = "" if self.group.by_mark or len(self.comment.slabs) > 1 else "slab "
        at = f" at {self.places}" if self.places else ""
        heading = f"{self.status}: {noun}{self.subject(most)}, clause {self.clauses}{at}."
        return printable(" ".join(filter(None, [heading, self.statement, self.action, self.others(most)])))


def remarks(digest: Digest) -> list[Remark]:
    return [Remark(comment, digest) for comment in digest.comments]


def numbered(digest: Digest) -> Iterator[tuple[int, Remark | ErrorGroup]]:
    """As the comment sheet and the audit report number them. What cannot be read ranks next after the failures."""
    found = remarks(digest)
    failures = sum(remark.comment.status == FAIL for remark in found)
    ranked: list[Remark | ErrorGroup] = [*found[:failures], *digest.errors, *found[failures:]]
    return enumerate(ranked, 1)


def comment_numbers(digest: Digest) -> dict[SlabResult, str]:
    """For each slab, the numbers of the comments that concern it."""
    found: dict[SlabResult, list[int]] = {}
    invalid = {id(error): slab for slab in digest.report.slabs for error in slab.errors}
    for number, each in numbered(digest):
        for slab in each.comment.slabs if isinstance(each, Remark) else [invalid.get(id(each.error)), *each.others]:
            if slab:
                found.setdefault(slab, []).append(number)
    return {slab: _with_runs(numbers) for slab, numbers in found.items()}


def _with_runs(numbers: list[int]) -> str:
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda each: each[1] - each[0]))
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 3 else ", ".join(map(str, run)) for run in runs)


def error_position(group: ErrorGroup) -> Position:
    error = group.error
    return Position(error.line, error.column, error.sheet, error.file)


class Suggestions:
    """Gives each subject's suggestion once, with its first failure."""

    def __init__(self) -> None:
        self._given: set[Subject] = set()

    def beside(self, remark: Remark) -> str:
        group = remark.group
        if remark.effect != "fail" or group.subject in self._given:
            return ""
        self._given.add(group.subject)
        return printable(f"Suggestion: {group.suggestion}") if group.suggestion else ""
