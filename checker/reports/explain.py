"""Rules as terminal text: the list, and one rule in full."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from checker.engine import notation
from checker.engine.examples import run_example
from checker.engine.printing import Printer, symbol_of
from checker.engine.rule import Rule
from checker.engine.working import definitions, requirement
from checker.reports.terminal import heading, wrap
from checker.reports.verbose import clause_working
from checker.reports.words import counted


def rule_list(title: str, rules: Iterable[Rule], code: str) -> Iterator[str]:
    yield from heading(title)
    for rule in rules:
        marks = [rule.group, *["advice"] * rule.advisory, *["unconfirmed"] * bool(rule.unconfirmed)]
        yield from wrap(f"{rule.clause_in(code):<13} {rule.title} ({', '.join(marks)}) [{rule.id}]", 0, 14)


def example_results(faults: Mapping[Rule, Sequence[str]]) -> Iterator[str]:
    """A line for each rule whose examples were run, given where they differ from what they expect."""
    for rule, found in faults.items():
        word = "FAIL" if found else "PASS" if rule.examples else "NONE"
        yield from wrap(f"{word}  {rule.id}: {counted(len(rule.examples), 'example')}", 0, 6)
        for fault in found:
            yield from wrap(f"{rule.file}: {fault}", 6)
    examples, wrong = sum(len(rule.examples) for rule in faults), sum(map(bool, faults.values()))
    yield ""
    yield f"{counted(examples, 'example')} of {counted(len(faults), 'rule')} run; {counted(wrong, 'rule')} in error."


def analysis_steps(clause: str, steps: Iterable[str]) -> Iterator[str]:
    yield from wrap(f"{clause} is not a rule that passes or fails. It gives these figures of the analysis:")
    yield from (line for step in steps for line in wrap(step, 2, 4))
    yield "`slabcheck check FILE --verbose` shows their working."


def explanation(rule: Rule, code: str) -> Iterator[str]:
    yield from heading(wrap(f"{rule.clause_in(code)}  {rule.title}")[0])
    for label, text in _particulars(rule):
        if text:
            yield from wrap(f"{label + ':':<13}{notation.plain(text)}", 0, 13)
    if steps := definitions(rule, code):
        yield "Where:"
    for line in steps:
        about = ", ".join(filter(None, [line.title, line.clause]))
        yield from wrap(line._replace(note=about).plain(), 2, 4)
    yield "Facts:"
    for name in rule.program.inputs:
        fact = rule.library.facts[name]
        about = ", ".join(filter(None, [fact.about, notation.unit(fact.unit)]))
        yield from wrap(notation.plain(f"{symbol_of(name, rule.program)}: {about}"), 2, 4)
    if rule.examples:
        yield "Examples:"
    for example in rule.examples[:2]:
        finding = run_example(rule, example)
        finding.place.facts.setdefault("code", code)
        yield from clause_working(finding)


def _particulars(rule: Rule) -> Iterator[tuple[str, str]]:
    library = rule.library
    yield "Rule", f"{rule.id}, in {rule.file}"
    yield "Group", rule.group + (" (advice: if it is not met, the result is a warning)" if rule.advisory else "")
    if not isinstance(rule.clause, str):
        yield "Editions", "; ".join(f"{code.replace('default', 'others')}: {at}" for code, at in rule.clause.items())
    yield "Applies", "; ".join(f"{name} = {' or '.join(map(str, to)).lower()}" for name, to in rule.applies.items())
    yield "At each", "; ".join(library.places[place] for place in rule.at)
    yield "When", Printer(rule.program).text(rule.condition) if rule.condition else ""
    yield "Requires", requirement(rule) + (f", in {notation.unit(rule.unit)}" if rule.unit else "")
    yield "Or else", ", ".join(rule.met_by)
    yield "Warns only", rule.warn_because
    for name in rule.tables:
        yield "Table", f"{library.tables[name].label}: {library.tables[name].title}"
    yield "How applied", rule.reading
    yield "If it fails", rule.remedy
    yield "Source", str(rule.provenance) if any(rule.provenance) else ""
    for doubt in rule.unconfirmed:
        yield "Unconfirmed", f"{doubt} Check it against a printed copy."
