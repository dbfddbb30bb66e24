"""The results of a check: what programs and report writers read."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from checker.codes.analysis import Analysis
from checker.comments import Comment, Comments, Subject
from checker.engine.findings import FAIL, NOT_APPLICABLE, NOT_CHECKED, STRUCTURAL, WAIVED, WARNING, Finding, Status
from checker.engine.outcomes import clause_order, not_reached
from checker.engine.pack import Pack, fingerprint
from checker.engine.rule import Rule
from checker.errors import InputError, Position
from checker.gist import Gist
from checker.gist import Verdict as Verdict
from checker.limits import MAX_TEXT_CHARS
from checker.model.base import Model
from checker.model.fields import ID
from checker.model.locations import SLAB
from checker.model.slab import Slab
from checker.model.values import Number, Text
from checker.notation.systems import SI
from checker.quantities import Quantities, measure, total
from checker.readers.design_file import DesignFile, Entry
from checker.resources import RULES
from checker.version import __version__

if TYPE_CHECKING:
    from checker.layout.panels import Panel
    from checker.model.rects import Rect
    from checker.readers.floors import FloorEntries


REPORT_VERSION = 1
DISCLAIMER = "slabcheck aids an engineer's review and does not replace it."

VERDICTS: tuple[Verdict, ...] = ("pass", "incomplete", "fail", "invalid")
"""From best to worst."""
EXIT_CODES: dict[Verdict, int] = {"pass": 0, "fail": 1, "invalid": 2, "incomplete": 3}
_SEVERITY = attrgetter("severity")


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """Checking nothing is never a pass."""
    return max(verdicts, key=VERDICTS.index, default="invalid")


@dataclass(slots=True)
class Suggestion:
    """`changes` is a JSON merge patch, or None where none was found.

    It is of the `mark`, or else of each of the `slabs`. With a `new_mark`, it makes a copy of the mark for those slabs.
    """

    changes: dict[str, Any] | None
    summary: str
    file: str = ""
    slabs: tuple[str, ...] = ()
    mark: str | None = None
    new_mark: str | None = None
    new_mark_fields: dict[str, Any] | None = None

    def to_dict(self) -> dict[str, Any]:
        new = {"new_mark_fields": self.new_mark_fields} if self.new_mark else {}
        return {"file": self.file, "slabs": list(self.slabs), **self.for_one_slab(), **new}

    def for_one_slab(self) -> dict[str, Any]:
        marks = {key: name for key, name in (("mark", self.mark), ("new_mark", self.new_mark)) if name}
        return {**marks, "changes": self.changes, "summary": self.summary}


class GreatestSpan(NamedTuple):
    """For one kind of edges. `clear_span_mm` is the short span, and None if no span passes."""

    edges: str
    long_over_short: float | None
    clear_span_mm: int | None
    limited_by: str
    still_needed: tuple[str, ...]
    """The fields or clauses that the check at this span waits for, besides the drawing clauses."""
    proof: dict[str, Any] | None
    """The design file that was checked."""


class GreatestSpans(NamedTuple):
    rows: list[GreatestSpan]
    notes: list[str]

    def to_dict(self) -> dict[str, Any]:
        rows = [row._asdict() | {"still_needed": list(row.still_needed)} for row in self.rows]
        return {"spans": rows, "notes": self.notes}


class Waiver(Model):
    """An accepted deviation. `clause` may be a rule's id; `up_to` is the worst actual value accepted.

    It is for one `slab`, or for the slabs of a `mark`: all of them, or those on one `floor`.
    """

    slab: Annotated[str, ID] | None = None
    mark: Annotated[str, ID] | None = None
    floor: Annotated[str, ID] | None = None
    clause: Annotated[str, ID]
    location: Annotated[str, ID] | None = None
    up_to: Annotated[float, Number("", -1e12, 1e12)]
    reason: Annotated[str, Text(MAX_TEXT_CHARS, may_be_empty=False)]
    approved_by: Annotated[str, Text(MAX_TEXT_CHARS, may_be_empty=False)]


class Details(NamedTuple):
    analysis: Analysis | None = None
    findings: Sequence[Finding] = ()
    unsettled: Sequence[Finding] = ()
    rules: Sequence[Rule] = ()
    waivers: Mapping[Finding, Waiver] | None = None

    def verdict(self, *, strict: bool) -> Verdict:
        """A slab with no findings could not be read."""
        verdict: Verdict = "pass" if self.findings else "invalid"
        for finding in self.unsettled:
            if finding.status == FAIL or (strict and finding.status == WARNING):
                return "fail"
            if finding.status == NOT_CHECKED and (strict or finding.rule.group != "drawing"):
                verdict = "incomplete"
        return verdict

    def governing(self) -> Finding | None:
        """The worst failure, strength first; else the strength or serviceability check that is nearest its limit."""
        if failures := [f for f in self.unsettled if f.status == FAIL]:
            return max([f for f in failures if f.rule.group == "strength"] or failures, key=_SEVERITY)
        candidates = (
            [f for f in self.unsettled if f.status == WAIVED and not f.is_advice]
            or _measured([f for f in self.findings if f.rule.group in STRUCTURAL and f.place.location != SLAB])
            or _measured(self.findings)
        )
        return max(candidates, key=_SEVERITY, default=None)

    def gist(self) -> Gist:
        if (analysis := self.analysis) is None:
            return Gist()
        about = analysis.pack.about
        cited_as = about.get("cited_as", {}).get(analysis.code, analysis.code)
        amendments = analysis.facts.get("amendments")
        return Gist(self.unsettled, self.governing(), cited_as, amendments, str(about.get("label", "")))


def _measured(findings: Iterable[Finding]) -> list[Finding]:
    """Advice is left out. So is a strength warning, which is about a support that the slab is safe without."""
    return [
        f
        for f in findings
        if f.actual is not None
        and f.status != NOT_APPLICABLE
        and not f.is_advice
        and (f.status != WARNING or f.rule.group != "strength")
    ]


class SlabResult:
    __slots__ = (
        "_details",
        "_gist",
        "_panel",
        "_redo",
        "_subject",
        "entry",
        "find_spans",
        "source",
        "suggestion",
        "verdict",
    )

    def __init__(
        self,
        source: DesignFile,
        entry: Entry,
        verdict: Verdict,
        found: Details | Gist,
        redo: Callable[[Entry], Details],
        panel: "Panel | Callable[[int], Panel] | None" = None,
    ) -> None:
        self._panel = panel
        self.source = source
        self.entry = entry
        self.verdict = verdict
        self.suggestion: Suggestion | None = None
        self.find_spans: Callable[[], GreatestSpans] | None = None
        self._details = found if isinstance(found, Details) else None
        self._gist = found if isinstance(found, Gist) else None
        self._redo = redo
        self._subject: Subject | None = None

    def shed(self) -> None:
        """Free the analysis and the findings, which are most of a large run's memory. Asking for them redoes them."""
        if self._details and self._details.analysis:
            self._details.analysis.release()
        self._details = self._gist = None

    @property
    def gist(self) -> Gist:
        self._gist = self._gist or self.details().gist()
        return self._gist

    @property
    def subject(self) -> Subject:
        self._subject = self._subject or Subject.of(self)
        return self._subject

    @property
    def panel(self) -> "Panel | None":
        """Its edges and neighbours, if it is on a floor and could be read."""
        return self._panel(self.entry.index) if callable(self._panel) else self._panel

    def details(self) -> Details:
        self._details = self._details or self._redo(self.entry)
        return self._details

    @property
    def analysis(self) -> Analysis | None:
        """None for a slab that could not be read."""
        return self.details().analysis

    @property
    def findings(self) -> Sequence[Finding]:
        """Of the rules that were run, place by place."""
        return self.details().findings

    @property
    def unsettled(self) -> Sequence[Finding]:
        """The findings that neither pass nor do not apply."""
        return self.details().unsettled

    @property
    def rules(self) -> Sequence[Rule]:
        return self.details().rules

    @property
    def waivers(self) -> Mapping[Finding, Waiver] | None:
        """The waiver that accepts each waived finding."""
        return self.details().waivers

    def __repr__(self) -> str:
        return f"SlabResult({self.id!r}: {self.verdict})"

    @property
    def id(self) -> str:
        return self.entry.id

    @property
    def file(self) -> str:
        return self.source.name

    @property
    def floor(self) -> str | None:
        return self.entry.floor.id if self.entry.floor else None

    @property
    def mark(self) -> str | None:
        return self.entry.mark

    @property
    def rect(self) -> "Rect | None":
        """A panel's clear faces. An invalid panel has them too, if they could be read."""
        return self.entry.floor.plan.rects[self.entry.index] if self.entry.floor else None

    @property
    def design(self) -> Slab | None:
        """The slab as it was checked: a panel has the supports that its floor gives it, and a lone mark has none."""
        if self.panel:
            return self.panel.slab if self.panel.slab.joins else self.panel.slab.flight
        return None if self.find_spans else self.entry.slab

    @property
    def greatest_spans(self) -> GreatestSpans | None:
        """Of a mark with no plan. They are found when first asked for."""
        return self.find_spans() if self.find_spans else None

    @property
    def code(self) -> str | None:
        return self.entry.slab.code if self.entry.slab else None

    @property
    def errors(self) -> list[InputError]:
        return self.entry.errors

    @property
    def checks(self) -> list[Finding]:
        """The findings in the standard's order, with one for each clause that is not for this slab."""
        if self.analysis is None:
            return []
        checks, library = list(self.findings), self.analysis.pack.library
        # Taken apart, so that an office rule which cites a built-in clause neither hides it nor is hidden.
        for built_in in (True, False):
            if rules := [rule for rule in self.rules if (rule.library is library) == built_in]:
                found = [finding for finding in self.findings if (finding.rule.library is library) == built_in]
                checks += not_reached(rules, self.analysis, found, SLAB)
        return sorted(checks, key=lambda finding: clause_order(finding.clause))

    def with_status(self, *statuses: Status) -> list[Finding]:
        """Of the unsettled findings, worst first."""
        return sorted([f for f in self.unsettled if f.status in statuses], key=_SEVERITY, reverse=True)

    @property
    def governing(self) -> Finding | None:
        return self.details().governing()

    @property
    def drawing_clauses_unchecked(self) -> int:
        return len({f.clause for f in self.gist.unsettled if f.status == NOT_CHECKED and f.rule.group == "drawing"})

    @property
    def quantities(self) -> Quantities | None:
        return measure(design) if (design := self.design) else None

    def position(self, finding: Finding | None = None) -> Position:
        """Where the file gives the value that a finding is about, or the slab itself."""
        return self.source.locate(*self.origin(finding)) if finding else self.source.locate(self.entry)

    def origin(self, finding: Finding) -> tuple[Entry, str]:
        """The slab and the field that a finding is about. On a floor, they may be a neighbour's."""
        return self.holder(finding.field)

    def holder(self, field: str) -> tuple[Entry, str]:
        if self._panel and ": " in field and (floor := self.entry.floor):
            for number in sorted(floor.around([self.entry.index])):
                if field.startswith(prefix := floor.field_of(number, "")):
                    return self.entry.others[number], field.removeprefix(prefix)
        return self.entry, field

    def to_dict(self) -> dict[str, Any]:
        found: dict[str, Any] = {"id": self.id, "file": self.file, "code": self.code, "verdict": self.verdict}
        found |= {key: value for key, value in (("floor", self.floor), ("mark", self.mark)) if value}
        if (backdrop := self.source.backdrops.get(self.floor or "")) and (rect := self.rect):
            x, y = backdrop.on_sheet((sum(rect.x) / 2, sum(rect.y) / 2))
            found["on_drawing"] = {"x": round(x, 4), "y": round(y, 4)}
        if self.analysis is None:
            return found | {"checks": [], "errors": [error.to_dict() for error in self.errors]}
        figures = self.analysis.figures(SI)
        found |= {
            "type": self.analysis.traits["type"],
            "drawing_clauses_unchecked": self.drawing_clauses_unchecked,
            "assumptions": list(self.analysis.assumptions),
            "derived": [figure.to_dict() for figure in figures],
            "checks": [self._check(finding) for finding in self.checks],
        }
        if quantities := self.quantities:
            found["quantities"] = quantities.to_dict()
        if spans := self.greatest_spans:
            found["greatest_spans"] = spans.to_dict()
        if (suggestion := self.suggestion) and suggestion.changes is None:
            found["no_suggestion"] = suggestion.summary
        elif suggestion:
            found["suggestion"] = suggestion.for_one_slab()
        return found

    def _check(self, finding: Finding) -> dict[str, Any]:
        found = finding.to_dict()
        if finding.status != NOT_APPLICABLE and finding.field:
            found["field"] = finding.field
            if (position := self.position(finding)).line:
                found |= {"line": position.line} | ({"file": position.file} if position.file else {})
        if self.waivers and finding in self.waivers:
            found["waiver"] = {"slab": self.id} | self.waivers[finding].model_dump(exclude_none=True)
        return found


class FloorResult(NamedTuple):
    source: DesignFile
    entries: "FloorEntries"
    panels: Sequence[SlabResult]
    """In the floor's own order, by which a stretch names its neighbour."""

    @property
    def id(self) -> str:
        return self.entries.id

    @property
    def file(self) -> str:
        return self.source.name


@dataclass(frozen=True)
class Settings:
    """How a run was asked for."""

    strict: bool = False
    tolerance: float = 0.0
    engine: str = "native"
    rule_folders: tuple[Path, ...] = ()
    suggest: bool = False
    office_rules: Mapping[Pack, tuple[Rule, ...]] = field(default_factory=dict)
    """Those of `rule_folders`, as they read under each standard."""
    waivers: tuple[Waiver, ...] = ()


@dataclass(eq=False, repr=False)
class Report:
    files: list[DesignFile]
    settings: Settings
    slabs: list[SlabResult] = field(default_factory=list)
    other_inputs: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each file besides the designs that bears on the result, by name."""
    notices: list[str] = field(default_factory=list)
    """About the run as a whole, such as a waiver that matched nothing."""
    suggestions: list[Suggestion] = field(default_factory=list)
    """Every change that is suggested, once each. Those for one file were proved together."""

    def __repr__(self) -> str:
        return f"Report({len(self.slabs)} slabs: {self.verdict})"

    @property
    def errors(self) -> list[InputError]:
        """Every input error: of the files, then of their slabs."""
        of_files = [error for file in self.files for error in file.errors]
        return of_files + [error for file in self.files for entry in file.entries for error in entry.errors]

    @property
    def floors(self) -> list[FloorResult]:
        """Those whose panels have all been checked."""
        checked = {id(slab.entry): slab for slab in self.slabs if slab.entry.floor}
        return [
            FloorResult(file, floor, [checked[id(entry)] for entry in floor.entries])
            for file in self.files
            for floor in file.floors
            if floor.entries and all(id(entry) in checked for entry in floor.entries)
        ]

    @property
    def tally(self) -> Counter[Verdict]:
        return Counter(slab.verdict for slab in self.slabs)

    @property
    def verdict(self) -> Verdict:
        if any(file.errors for file in self.files):
            return "invalid"
        unplaced = any(floor.unplaced for file in self.files for floor in file.floors)
        return worst([*self.tally, "incomplete"] if unplaced else self.tally)

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.verdict]

    @property
    def quantities(self) -> Quantities | None:
        """The total of the slabs whose plan size is given."""
        return total(quantities for slab in self.slabs if (quantities := slab.quantities))

    @cached_property
    def rules_sha256(self) -> str:
        return fingerprint(RULES, *self.settings.rule_folders)

    def heading(self) -> dict[str, Any]:
        """The part of the JSON report that is known before any slab is checked."""
        settings = self.settings
        return {
            "report_version": REPORT_VERSION,
            "tool": {"name": "slabcheck", "version": __version__},
            "rules_sha256": self.rules_sha256,
            "settings": {"strict": settings.strict, "tolerance": settings.tolerance, "engine": settings.engine},
            "inputs": [_describe(file) for file in self.files]
            + [{"file": name, "sha256": sha256} for name, sha256 in self.other_inputs.items()],
        }

    def closing(self, comments: Iterable[Comment]) -> dict[str, Any]:
        """The part that is known only at the end."""
        tally, quantities = self.tally, self.quantities
        return {
            "quantities": quantities and quantities.to_dict(),
            "comments": [comment.to_dict() for comment in comments],
            **({"suggestions": [each.to_dict() for each in self.suggestions]} if self.settings.suggest else {}),
            "errors": [error.to_dict() for error in self.errors],
            "notices": list(self.notices),
            "summary": {verdict: tally[verdict] for verdict in VERDICTS},
            "verdict": self.verdict,
        }

    def to_dict(self) -> dict[str, Any]:
        slabs = [slab.to_dict() for slab in self.slabs]
        return {**self.heading(), "slabs": slabs, **self.closing(Comments(self.slabs).ranked())}


def _describe(file: DesignFile) -> dict[str, Any]:
    described: dict[str, Any] = {"file": file.name, "sha256": file.sha256}
    if project := file.project.model_dump(exclude_none=True):
        described["project"] = project
    if file.columns:
        described["columns"] = [asdict(column) for column in file.columns]
    if file.layers:
        described["layers"] = file.layers
    return described
