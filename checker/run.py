"""The whole flow for a run: read, analyse, apply the rules, and reach a verdict.

Review modules are imported where they are used, so that a plain check does not wait for them.
"""

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import closing
from itertools import repeat
from os import PathLike
from pathlib import Path
from typing import Any

from checker.checking import Checker, engine_class
from checker.errors import InputFault, printable
from checker.garbage import seldom_collecting
from checker.readers.design_file import DesignFile, Entry
from checker.readers.reader import read_basis, read_data, read_file, read_layers, read_marks
from checker.results import Report, Settings, SlabResult

File = str | PathLike[str]


def check(
    design: Any,
    *,
    strict: bool = False,
    tolerance: float = 0.0,
    basis: File | Mapping[str, Any] | None = None,
    rules: File | Sequence[File] | None = None,
    waivers: File | Sequence[Mapping[str, Any]] | None = None,
    suggest: bool = False,
    engine: str = "native",
    marks: File | Mapping[str, Any] | None = None,
    layers: File | Mapping[str, Any] | None = None,
) -> Report:
    """Check a design, given its path or its parsed JSON. The options are those of `slabcheck check`.

    `basis`, `waivers`, `marks` and `layers` are paths or parsed JSON, and `rules` is a folder or several.
    Bad input does not raise: it makes the verdict "invalid", and is listed in the report's `errors`.
    """
    with seldom_collecting():
        try:
            report = start([design], strict, tolerance, basis, rules, waivers, suggest, engine, marks, layers)
        except InputFault as fault:
            unusable = DesignFile(fault.errors[0].file or "", errors=fault.errors)
            return Report([unusable], Settings(strict, tolerance, engine))
        for slab in results(report):
            slab.shed()
            report.slabs.append(slab)
    return report


def start(
    designs: Sequence[Any],
    strict: bool = False,
    tolerance: float = 0.0,
    basis: File | Mapping[str, Any] | None = None,
    rules: File | Sequence[File] | None = None,
    waivers: File | Sequence[Mapping[str, Any]] | None = None,
    suggest: bool = False,
    engine: str = "native",
    marks: File | Mapping[str, Any] | None = None,
    layers: File | Mapping[str, Any] | None = None,
) -> Report:
    """A report with its inputs read and no slab checked. Raises InputFault for a bad basis, rule or waiver."""
    if not 0 <= tolerance <= 100:
        raise ValueError(f"tolerance must be a percentage from 0 to 100, not {tolerance}")
    engine_class(engine)
    review: dict[str, Any] = {}
    if rules is not None and (folders := tuple(map(Path, [rules] if isinstance(rules, str | PathLike) else rules))):
        from checker.review.office_rules import by_pack, read_office_rules

        review.update(rule_folders=folders, office_rules=by_pack(read_office_rules(folders)))
    if waivers is not None:
        from checker.review.waivers import read_waivers

        review["waivers"] = read_waivers(waivers)
    shared = read_basis(Path(basis)) if isinstance(basis, str | PathLike) else basis
    outside = None if marks is None else read_marks(Path(marks) if isinstance(marks, str | PathLike) else marks, shared)
    chosen = read_layers(layers)
    files = [
        read_file(Path(design), shared, outside, chosen)
        if isinstance(design, str | PathLike)
        else read_data(design, basis=shared, marks=outside)
        for design in designs
    ]
    if outside:
        outside.file.notices += outside.unused()
        files.append(outside.file)
    report = Report(files, Settings(strict, tolerance, engine, suggest=suggest, **review))
    report.notices += [notice for file in files for notice in file.notices]
    if chosen and not any(file.layers or file.errors for file in files):
        report.notices.append(printable(f"{chosen.name} is not used, because this run has no drawing."))
    if any(given is not None for given in (basis, waivers, layers)):
        report.other_inputs = _hashes({"<basis>": basis, "<waivers>": waivers, "<layers>": layers})
    return report


def results(report: Report, first: Sequence[Entry] = (), jobs: int | None = 1) -> Generator[SlabResult, None, None]:
    """Check the slabs of a report's files, one at a time. The report's notices are complete after the last.

    Those that are `first` go ahead of the rest of their file, unless the run makes suggestions.
    `jobs` is the number of processes that check; None leaves that to the size of the run.
    """
    settings = report.settings
    slabs, floors = (sum(len(file.entries) for file in report.files), sum(len(file.floors) for file in report.files))
    if first or settings.suggest or slabs < 2 or (jobs == 1 and floors < 2):
        checked = (result for file in report.files for result in _results_of(report, file, first))
    else:
        from checker.batches import in_batches

        checked = in_batches(report, jobs)
    with closing(checked):
        if settings.waivers:
            from checker.review.waiver_notices import noting_unused

            yield from noting_unused(checked, settings.waivers, report.notices)
        else:
            yield from checked


def _results_of(report: Report, file: DesignFile, first: Sequence[Entry]) -> Iterator[SlabResult]:
    entries = file.entries
    if first and not report.settings.suggest:
        places = {id(entry): place for place, entry in enumerate(first)}
        entries = sorted(entries, key=lambda entry: places.get(id(entry), len(places)))
    checked = map(Checker(report.settings).check, repeat(file), entries)
    if not report.settings.suggest:
        return checked
    from checker.review.suggestions import with_suggestions

    return with_suggestions(report, file, checked, rechecker(report))


def rechecker(report: Report) -> Callable[[DesignFile, Entry], SlabResult]:
    """Checks any one slab or panel with a report's settings, such as those of a file that `read_again` has changed."""
    return Checker(report.settings).result


def _hashes(inputs: Mapping[str, Any]) -> dict[str, str]:
    from checker.readers.files import read_bytes

    files = [
        DesignFile(str(Path(given)), read_bytes(Path(given)))
        if isinstance(given, str | PathLike)
        else DesignFile(name, given)
        for name, given in inputs.items()
        if given is not None
    ]
    return {file.name: file.sha256 for file in files}
