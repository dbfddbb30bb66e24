"""What every writer starts from: a report, with a line for each slab and its findings gathered into comments."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from checker.comments import Comment, Comments, Subject
from checker.engine.findings import WAIVED, WARNING
from checker.engine.outcomes import clause_order
from checker.errors import InputError
from checker.model.locations import SLAB
from checker.notation.systems import Units, shared_units, units_of
from checker.quantities import Quantities, total
from checker.reports import words
from checker.results import VERDICTS, Report, SlabResult, Verdict, worst

if TYPE_CHECKING:
    from checker.model.backdrop import Backdrop

KEPT_SLABS = 1000
"""A longer run sheds each slab's findings, and works them out again for a writer that needs them."""


class Row(NamedTuple):
    """A slab's result in one line. The clause is its governing one."""

    slab: SlabResult
    standard: str
    label: str
    caveats: tuple[str, ...]
    drawing_clauses_unchecked: int
    warned: bool
    waived: bool
    clause: str = ""
    title: str = ""
    location: str = ""
    ratio: str = ""
    utilisation: float | None = None
    rank: tuple[int, bool, float] = (0, True, 0.0)
    """Worst first."""

    @classmethod
    def of(cls, slab: SlabResult) -> "Row":
        gist, unchecked, warnings, waived = slab.gist, slab.drawing_clauses_unchecked, set(), 0
        for finding in gist.unsettled:
            if finding.status == WARNING:
                warnings.add((finding.rule, finding.field))
            waived += finding.status == WAIVED
        caveats = words.caveats(unchecked, len(warnings), waived, bool(slab.entry.data.get("actions")), gist.label)
        about = slab, words.standard(slab), gist.label, caveats, unchecked, bool(warnings), bool(waived)
        verdict = -VERDICTS.index(slab.verdict)
        if (found := gist.governing) is None:
            return cls(*about, rank=(verdict, True, 0.0))
        rank = verdict, not (found.status == "fail" and found.rule.group == "strength"), -found.severity
        figures = words.utilisation(found), found.utilisation
        return cls(*about, found.clause, found.rule.title, found.location, *figures, rank)


@dataclass(slots=True)
class Group:
    """The slabs of one subject."""

    subject: Subject
    rows: list[Row] = field(default_factory=list)

    @property
    def by_mark(self) -> bool:
        """Whether it is reported as a whole. A mark on one slab that is on no floor is reported as that slab."""
        return len(self.rows) > 1 or self.rows[0].slab.entry.floor is not None

    @property
    def name(self) -> str:
        return self.subject.name if self.by_mark else self.rows[0].slab.id

    @property
    def noun(self) -> str:
        return "panel" if self.rows[0].slab.floor else "slab"

    @property
    def slabs(self) -> list[SlabResult]:
        return [row.slab for row in self.rows]

    @property
    def verdict(self) -> Verdict:
        return worst(row.slab.verdict for row in self.rows)

    @property
    def tally(self) -> str:
        return words.tally_of(Counter(row.slab.verdict for row in self.rows), self.noun)

    @property
    def governing(self) -> Row:
        """The worst of those that could be checked."""
        return min(self.rows, key=lambda row: (row.slab.verdict == "invalid", row.rank))

    @property
    def caveats(self) -> list[str]:
        """Of a whole mark, what any of its panels' verdicts must not hide."""
        if not self.by_mark:
            return list(self.rows[0].caveats)
        kinds = Counter(kind for row in self.rows for kind in map(words.uncounted, row.caveats))
        return [f"{kind} ({words.counted(count, self.noun)})" for kind, count in kinds.items()]

    @property
    def quantities(self) -> Quantities | None:
        if not self.by_mark:
            return self.rows[0].slab.quantities
        return total(quantities for row in self.rows if (quantities := row.slab.quantities))

    def worked(self, clauses: Sequence[Comment]) -> list[SlabResult]:
        """The governing slabs: the worst, and the one nearest its strength. `clauses` is what `by_rule` found here."""
        found = (each.worst for each in clauses if each.status != "warning")
        strength = [each for each in found if each.rule.group == "strength" and each.location != SLAB]
        chosen = [self.governing.slab, *(each.slab for each in sorted(strength, key=lambda each: -each.severity)[:1])]
        return [slab for slab in dict.fromkeys(chosen) if slab.verdict != "invalid"]

    @property
    def suggestion(self) -> str:
        """The panels of a mark share one or a few. Those of its worst panel come first."""
        suggested = sorted((row for row in self.rows if row.slab.suggestion), key=lambda row: row.rank)
        return " ".join(dict.fromkeys(row.slab.suggestion.summary for row in suggested if row.slab.suggestion))


class ErrorGroup(NamedTuple):
    """An input error, and the other slabs that it spoils. One wrong value in a mark spoils all of the mark's panels."""

    error: InputError
    others: list[SlabResult]

    def __str__(self) -> str:
        return f"{self.error} {self.also}" if self.others else str(self.error)

    @property
    def also(self) -> str:
        return f"(The same for {words.names(self.others, words.FEW)}.)" if self.others else ""


class Digest:
    """`verbose` asks for the working of every panel and place, and `brief` for one page a slab."""

    def __init__(self, report: Report, *, verbose: bool = False, brief: bool = False, colour: bool = False) -> None:
        self.report = report
        self.verbose, self.brief, self.colour = verbose, brief, colour
        self.rows: dict[SlabResult, Row] = {}
        self._groups: dict[Subject, Group] = {}
        self._comments = Comments()
        self._files = {file: number for number, file in enumerate(report.files)}
        for slab in self.visiting(report.slabs):
            self.add(slab)

    def add(self, slab: SlabResult) -> None:
        """For a run that is still going on. Nothing else may be asked until the last slab has been added."""
        subject = slab.subject
        self.rows[slab] = row = Row.of(slab)
        if subject not in self._groups:
            self._groups[subject] = Group(subject)
        self._groups[subject].rows.append(row)
        self._comments.add(slab)

    def visiting(self, slabs: Iterable[SlabResult]) -> Iterator[SlabResult]:
        """For a writer that reads the findings of many slabs."""
        for slab in slabs:
            yield slab
            if len(self.report.slabs) > KEPT_SLABS:
                slab.shed()

    @cached_property
    def groups(self) -> dict[Subject, Group]:
        return {subject: self._groups[subject] for subject in sorted(self._groups, key=self._place)}

    @cached_property
    def places(self) -> dict[Subject, int]:
        """The number of each among the groups."""
        return {subject: place for place, subject in enumerate(self.groups)}

    def _place(self, subject: Subject) -> tuple[object, ...]:
        """In each file the marks come first, with S2 before S10. Other slabs stay as they were given."""
        by_mark = self._groups[subject].by_mark
        return self._files[subject.file], not by_mark, clause_order(subject.name) if by_mark else ()

    def group_of(self, slab: SlabResult) -> Group:
        return self.groups[slab.subject]

    @cached_property
    def comments(self) -> list[Comment]:
        """Most serious first."""
        return self._comments.ranked()

    @cached_property
    def marks(self) -> list[Group]:
        return [group for group in self.groups.values() if group.by_mark]

    @cached_property
    def units(self) -> Units:
        """For a table of several slabs."""
        return shared_units(units_of(slab.code) for slab in self.rows if slab.code)

    @cached_property
    def several_files(self) -> bool:
        return len({slab.source for slab in self.report.slabs}) > 1

    @cached_property
    def errors(self) -> list[ErrorGroup]:
        found = [ErrorGroup(error, []) for file in self.report.files for error in file.errors]
        shared: dict[tuple[object, ...], ErrorGroup] = {}
        for entry_errors, slab in self._entry_errors():
            for error in entry_errors:
                key = error.file, error.sheet, error.line, error.column, error.field, error.message
                if slab and key in shared:
                    shared[key].others.append(slab)
                else:
                    found.append(group := ErrorGroup(error, []))
                    if slab:
                        shared[key] = group
        return found

    def _entry_errors(self) -> Iterator[tuple[list[InputError], SlabResult | None]]:
        """Each with its slab, if that is reported with others."""
        grouped = {id(slab.entry): slab for group in self.marks for slab in group.slabs}
        for file in self.report.files:
            yield from ((entry.errors, grouped.get(id(entry))) for entry in file.entries if entry.errors)


def backdrop_of(slab: SlabResult) -> "Backdrop | None":
    """That of the drawing which its floor was read from."""
    return slab.source.backdrops.get(slab.floor) if slab.floor else None


def on_drawing(slab: SlabResult) -> str:
    """Where a panel's centre is, in the coordinates of the drawing that it was read from."""
    if not (backdrop := backdrop_of(slab)) or not (rect := slab.rect):
        return ""
    x, y = backdrop.on_sheet((sum(rect.x) / 2, sum(rect.y) / 2))
    decimals = 0 if max(map(abs, backdrop.sheet[:2])) > 0.02 else 2
    return f"x {x:,.{decimals}f}, y {y:,.{decimals}f}"
