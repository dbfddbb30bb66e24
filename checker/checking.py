"""One slab or panel, from its model to its verdict: analyse it, apply the rules, and review the findings."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, Any, Protocol

from checker.codes.analysis import Analysis
from checker.codes.no_span import NoSpan, as_unchecked
from checker.codes.packs import PACKS, analyse
from checker.engine.findings import NOT_APPLICABLE, PASS, Finding
from checker.engine.native import NativeEngine
from checker.engine.outcomes import apply_alternatives
from checker.engine.pack import Pack
from checker.engine.rule import Rule
from checker.engine.sheet import Sheet
from checker.errors import Unanalysable
from checker.gist import Packed
from checker.model.lone_marks import LoneMark
from checker.model.slab import SuspendedSlab
from checker.readers.design_file import DesignFile, Entry
from checker.readers.reader import read_data
from checker.results import Details, Settings, SlabResult

if TYPE_CHECKING:
    from checker.codes.common.floor.checking import FloorCheck

_SETTLED = (PASS, NOT_APPLICABLE)


class Engine(Protocol):
    rules: Sequence[Rule]

    def run(self, sheet: Sheet) -> list[Finding]: ...


class Checker:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._alone = partial(self.details, None)
        self._floor: FloorCheck | None = None
        self._engines: dict[Pack, Engine] = {}
        self._listed: dict[str, list[Rule]] = {}
        self._numbers: dict[str, dict[Rule, int]] = {}

    def check(self, file: DesignFile, entry: Entry) -> SlabResult:
        result = self.result(file, entry)
        if isinstance(entry.slab, LoneMark):
            from checker.review.spans import greatest_spans

            exact = Checker(replace(self.settings, tolerance=0.0))
            result.find_spans = cache(partial(greatest_spans, result, entry.slab, exact.one_of))
        return result

    def one_of(self, design: dict[str, Any], number: int) -> SlabResult:
        file = read_data(design)
        return self.result(file, file.entries[number])

    def result(self, file: DesignFile, entry: Entry) -> SlabResult:
        floor = self._floor_of(entry)
        redo = partial(self.details, floor) if floor else self._alone
        try:
            details = self.details(floor, entry)
        except Unanalysable as refusal:
            self._refuse(file, entry, refusal)
            return self.result(file, entry)
        verdict = details.verdict(strict=self.settings.strict)
        return SlabResult(file, entry, verdict, details, redo, floor.panel(entry.index) if floor else None)

    def outline(self, file: DesignFile, entry: Entry, packed: Packed) -> SlabResult:
        """Of a slab that was checked elsewhere. Anything more than its gist is worked out here if it is asked for."""
        floor = self._floor_of(entry)
        redo, panel = (partial(self.details, floor), floor.panel) if floor else (self._alone, None)
        return SlabResult(file, entry, packed.verdict, packed.gist(self._rules(packed.pack)), redo, panel)

    def packed(self, details: Details) -> Packed | None:
        """None where only the whole result will do."""
        if details.analysis is None:
            return None
        name, verdict = details.analysis.pack.folder.name, details.verdict(strict=self.settings.strict)
        if name not in self._numbers:
            self._numbers[name] = {rule: number for number, rule in enumerate(self._rules(name))}
        return Packed.of(verdict, name, details.analysis.code, details.gist(), self._numbers[name])

    def _rules(self, name: str) -> list[Rule]:
        """In the same order in every process."""
        if name not in self._listed:
            from checker.review.unsettled import unsettled_rule

            self._listed[name] = [*self._engine(PACKS[name]).rules, unsettled_rule()]
        return self._listed[name]

    def forget(self) -> None:
        """Free what the panels of the last floor found out about each other."""
        if self._floor:
            self._floor.forget()

    def _refuse(self, file: DesignFile, entry: Entry, refusal: Unanalysable) -> None:
        """The slab at fault becomes one that could not be read. On a floor it may be a neighbour of this one."""
        number = entry.index if refusal.panel is None else refusal.panel
        at_fault = entry if number == entry.index else entry.others[number]
        file.refuse(at_fault, [refusal.fault])
        if entry.floor:
            entry.floor.slabs[number], self._floor = None, None

    def alone(self, entry: Entry) -> Details:
        """With no file to hold an error. Raises Unanalysable."""
        return self.details(self._floor_of(entry), entry)

    def _floor_of(self, entry: Entry) -> "FloorCheck | None":
        """A floor's panels are checked one after another, and share what they find out about each other."""
        if entry.floor is None or entry.slab is None:
            return None
        if self._floor is None or self._floor.layout.floor is not entry.floor:
            from checker.codes.common.floor.checking import FloorCheck

            self._floor = FloorCheck(entry.floor, self._findings)
        return self._floor

    def _engine(self, pack: Pack) -> Engine:
        if pack not in self._engines:
            self._engines[pack] = _engine(pack, self.settings.engine, self.settings.office_rules.get(pack, ()))
        return self._engines[pack]

    def _findings(self, analysis: Analysis) -> list[Finding]:
        findings = self._engine(analysis.pack).run(analysis)
        apply_alternatives(findings)
        if analysis.qualify:
            analysis.qualify(findings)
        return findings

    def details(self, floor: "FloorCheck | None", entry: Entry) -> Details:
        slab, settings = entry.slab, self.settings
        if slab is None:
            return Details()
        if floor:
            slab, (analysis, findings) = floor.panel(entry.index).slab, floor.findings(entry.index)
        elif isinstance(slab, LoneMark):
            as_unchecked(findings := self._findings(analysis := NoSpan(slab.trial, slab.lacks)))
        else:
            findings = self._findings(analysis := analyse(slab))
        if slab.unsettled:
            from checker.review.unsettled import unsettled_findings

            findings += unsettled_findings(slab)
        if isinstance(slab, SuspendedSlab) and slab.claims:
            from checker.review.claims import compare_claims

            findings += compare_claims(entry, slab.claims, analysis, _claims_engine(analysis.pack, settings.engine).run)
        unmet = [finding for finding in findings if finding.status not in _SETTLED]
        rules = self._engine(analysis.pack).rules
        if unmet and slab.edition.twin:
            from checker.review.twin_edition import note_rounding

            note_rounding(slab, unmet)
        waived = None
        if unmet and settings.waivers:
            from checker.review.waivers import apply_waivers

            waived = apply_waivers(entry, unmet, settings.waivers, rules)
        if settings.tolerance:
            for finding in unmet:
                finding.tolerate(settings.tolerance)
        return Details(analysis, findings, unmet, rules, waived)


def engine_class(name: str) -> Callable[[Sequence[Rule]], Engine]:
    """Raises ImportError where the durable-rules library is missing or broken."""
    if name == "native":
        return NativeEngine
    if name != "durable":
        raise ValueError(f'engine must be "native" or "durable", not {name!r}')
    from checker.engine.durable import DurableEngine

    return DurableEngine


@lru_cache(maxsize=64)
def _engine(pack: Pack, name: str, office_rules: tuple[Rule, ...]) -> Engine:
    return engine_class(name)(pack.rules.plus(office_rules))


@lru_cache
def _claims_engine(pack: Pack, name: str) -> Engine:
    from checker.review.claims import claim_rules

    return engine_class(name)(claim_rules(pack))
