"""The calculation of each slab, as terminal text."""

from collections.abc import Iterable, Iterator

from checker.comments import by_rule, in_order
from checker.engine.findings import NOT_APPLICABLE, Finding
from checker.engine.notation import plain
from checker.engine.working import Line
from checker.quantities import Quantities
from checker.reports import words
from checker.reports.amounts import Amounts, bar_size
from checker.reports.audit.inputs import inputs
from checker.reports.brief import deciding
from checker.reports.calculation import Calculation, Entry, Worked, is_excluded
from checker.reports.digest import Digest
from checker.reports.terminal import WIDTH, heading, painted, tied, wrap
from checker.reports.words import STATUS_WORDS
from checker.results import SlabResult


def calculations(digest: Digest) -> Iterator[str]:
    for group in digest.groups.values():
        chosen = group.slabs if digest.verbose else group.worked(by_rule(digest.visiting(group.slabs)))
        for slab in digest.visiting(chosen):
            if slab.analysis:
                yield from heading(wrap(f"{slab.id}: {words.standard(slab)}")[0])
                about = [slab.mark and f"mark {slab.mark}", slab.file, tied(words.where(slab.position()))]
                yield from wrap(", ".join(filter(None, [*about, words.label(slab)])))
                yield from (_in_brief if digest.brief else _in_full)(slab, digest.colour)
    if not digest.brief and len(digest.rows) > 1 and (quantities := digest.report.quantities):
        yield from (*heading("Total quantities"), *take_off(quantities))


def _in_full(slab: SlabResult, colour: bool) -> Iterator[str]:
    assert slab.analysis is not None
    calculation, figures, checks = Calculation(), slab.analysis.figures(), slab.checks
    if slab.analysis.assumptions:
        yield "Assumptions"
        yield from (line for assumption in words.assumptions(slab) for line in wrap(f"- {assumption}", 2))
    yield "Analysis"
    yield from _entries(calculation.analysis(slab.analysis, figures), colour)
    yield "Clauses"
    yield from _entries(calculation.clauses(checks, every_place=True), colour)
    excluded: dict[str, dict[str, None]] = {}
    for finding in filter(is_excluded, checks):
        at = f" at {finding.location}" if finding.place.roles else ""
        excluded.setdefault(finding.reason, {})[finding.clause + at] = None
    for reason, clauses in excluded.items():
        yield from wrap(f"{STATUS_WORDS[NOT_APPLICABLE]}  {', '.join(clauses)}: {reason}", 2, 4)
    if quantities := slab.quantities:
        yield f"Quantities, {quantities.units.say(quantities.basis)}"
        yield from take_off(quantities)


def _in_brief(slab: SlabResult, colour: bool) -> Iterator[str]:
    yield "Inputs"
    yield from wrap("; ".join(f"{item.label}: {item.value}" for item in inputs(slab)), 2, 0)
    yield "Clauses"
    clauses = in_order(by_rule([slab]))
    for each in clauses:
        word, worst = STATUS_WORDS[each.status], each.worst
        row = f"{word:<11} {words.utilisation(worst):>5}  {worst.clause} {worst.rule.title}"
        yield from painted(wrap(row, 2, 21), word, colour)
    shown = deciding(slab, clauses)
    yield from ["Working"] * bool(shown.entries)
    yield from _entries(shown.entries, colour)
    yield from wrap(shown.left_out, 2) if shown.left_out else ()


def take_off(quantities: Quantities) -> Iterator[str]:
    units = quantities.units
    amounts, volume, mass = Amounts.of(quantities, units), units.unit("m³"), units.unit("kg")
    _, concrete, steel, ratio = amounts.figures
    yield from wrap(f"Concrete {concrete:,.3f} {volume}, steel {steel:,.1f} {mass} ({ratio:.0f} {mass}/{volume}).", 2)
    sizes = (tied(f"{bar_size(dia, units)}: {each:,.1f} {mass}") for dia, each in amounts.steel_by_dia.items())
    if by_size := ", ".join(sizes):
        yield from wrap(f"Steel by bar size: {by_size}.", 2)
    for note in amounts.notes:
        yield from wrap(note, 2)


def clause_working(finding: Finding) -> Iterator[str]:
    """One finding, with nothing left to another."""
    rule, working = finding.rule, finding.working
    case = Worked(finding.location, working.steps if working else [], working, finding)
    return _entries([Entry(finding.clause, rule.title, rule.unconfirmed, [case], rule)], colour=False)


def _entries(entries: Iterable[Entry], colour: bool) -> Iterator[str]:
    for entry in entries:
        for case in entry.cases:
            title = ", ".join(filter(None, [entry.title, case.places]))
            if finding := case.finding:
                word, ratio = STATUS_WORDS[finding.status], words.utilisation(finding)
                title = f"{word}  {entry.clause} {title}" + (f" {tied(f'(utilisation {ratio})')}" if ratio else "")
                yield from painted(wrap(title, 2, 4), word, colour)
            else:
                yield from wrap(title + (f" [{entry.clause}]" if entry.clause else ""), 2, 4)
            yield from (text for step in case.steps for text in _step(step))
            ending = plain(case.ending.comparison()) if case.ending else finding and finding.outcome
            for text in filter(None, [case.how and f"({case.how})", ending, finding and finding.reason]):
                yield from wrap(str(text), 4, 4)
        yield from (line for doubt in entry.doubts for line in wrap(f"Unconfirmed: {doubt}", 4, 4))


def _step(line: Line) -> list[str]:
    if len(line.plain()) + 4 <= WIDTH or not (line.numbers and line.formula):
        return wrap(line.plain(), 4, 4)
    # A long step reads best as a hand calculation does: formula above, numbers below.
    numbers = wrap("= " + line._replace(symbol="", formula="").plain(), 6, 4)
    return wrap(plain(f"{line.symbol} = {line.formula}"), 4, 6) + numbers
