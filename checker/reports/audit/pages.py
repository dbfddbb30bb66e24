"""The pages of one slab, and of one mark."""

from collections.abc import Sequence
from dataclasses import replace

from checker.comments import Comment, Comments, by_rule, in_order
from checker.engine.findings import NOT_APPLICABLE, NOT_CHECKED, PASS, WAIVED, Finding
from checker.engine.outcomes import clause_order
from checker.engine.pack import Pack
from checker.engine.rule import Rule
from checker.errors import printable
from checker.reports import words
from checker.reports.audit import tables
from checker.reports.audit.inputs import defaults, inputs
from checker.reports.audit.view import Item, Link, Matter, Page, Part, Picture, badge
from checker.reports.audit.working import Doubts, check, exclusions, parts
from checker.reports.brief import deciding, extract
from checker.reports.calculation import whole
from checker.reports.digest import Digest, Group, Row, on_drawing
from checker.reports.drawings import drawings
from checker.reports.remarks import Remark
from checker.results import SlabResult


class Pages:
    """Makes pages, and remembers what they use, for the appendix."""

    def __init__(self, digest: Digest, anchors: dict[SlabResult, str], *, on_screen: bool) -> None:
        self._every_diagram = on_screen or digest.verbose
        """On paper, the diagrams of moment and shear are kept for a slab that does not meet them."""
        self.digest, self.anchors = digest, anchors
        self.doubts = Doubts(listed=not digest.brief)
        self.rules: dict[Rule, dict[str, None]] = {}
        """Each with its clause numbers, which may differ between editions."""
        self.packs: dict[Pack, None] = {}

    def slab(self, slab: SlabResult) -> Page:
        design, analysis, row = slab.design or slab.entry.slab, slab.analysis, self.digest.rows[slab]
        assert design is not None
        assert analysis is not None
        self._use(slab)
        drawn = on_drawing(slab)
        about = [
            slab.mark != slab.id and slab.mark and f"Mark {slab.mark}",
            ", ".join(design.description),
            row.standard,
        ]
        about += [words.source(slab.position(), slab.file), drawn and f"On the drawing: {drawn}"]
        page = self._page(
            self.anchors[slab],
            "Panel" if slab.floor else "Mark" if slab.find_spans else "Slab",
            slab.id,
            row,
            about,
            row.caveats,
        )
        page.suggestion = _suggestion(slab.suggestion.summary, slab) if slab.suggestion else ""
        page.inputs, page.assumptions = list(inputs(slab)), [*words.assumptions(slab), *defaults(design)]
        diagrams = self._every_diagram or any(found.rule.plots and found.outcome for found in slab.unsettled)
        page.pictures = [Picture(*drawing) for drawing in drawings(slab, diagrams=diagrams)]
        page.tables = list(filter(None, [tables.greatest_spans(slab)]))
        found = [Remark(comment, self.digest) for comment in Comments([slab]).ranked()]
        if self.digest.brief:
            return self._on_one_page(page, slab, found)
        page.matters = [self.matter(remark, alone=True) for remark in found]
        checks = slab.checks if self.digest.verbose else slab.findings
        page.parts = list(parts(whole(analysis, checks, every_place=self.digest.verbose), self.doubts))
        page.exclusions = exclusions(checks, in_full=self.digest.verbose)
        page.quantities = tables.quantities("Quantities", slab.quantities)
        return page

    def mark(self, group: Group, anchor: str, clauses: Sequence[Comment], worked: Sequence[SlabResult]) -> Page:
        """Every clause at the mark's worst panel, and the working of each comment that no other page gives."""
        row, subject = group.governing, group.subject
        about = [row.standard, subject.file.name, group.tally]
        noun, name = ("Mark", subject.mark) if subject.mark else ("Floor", f"{subject.floor}, panels with no mark")
        page = self._page(anchor, noun, name, row, about, group.caveats)
        page.badge = badge(group.verdict)
        if page.governing:
            page.governing = replace(page.governing, aside=printable(f"{row.slab.id}, {row.location}"))
        page.suggestion = words.sentences(printable(group.suggestion))
        for each in clauses:
            self.rules.setdefault(each.worst.rule, {})[each.worst.clause] = None
        if clauses:
            page.tables = [tables.clauses_of_mark(group, in_order(clauses), worked, self.anchors)]
        elsewhere: dict[SlabResult, list[Finding]] = {}
        for each in in_order(clauses):
            if each.status != PASS and each.worst.outcome and each.worst.slab not in worked and not self.digest.brief:
                elsewhere.setdefault(each.worst.slab, []).append(each.worst.finding())
        for slab, findings in elsewhere.items():
            checks = [check(entry, self.doubts) for entry in extract(slab, findings)]
            page.parts.append(Part(printable(f"Working of the comments on {slab.id}"), checks))
        page.quantities = tables.quantities("Quantities of this mark", group.quantities)
        return page

    def matter(self, remark: Remark, *, alone: bool = False) -> Matter:
        """`alone` is for the page of the slab itself, where the list of comments has said the rest."""
        comment, worst = remark.comment, remark.comment.worst
        action = words.sentences(worst.reason if worst.outcome else "", remark.action)
        if comment.status == NOT_CHECKED and (comment.missing or remark.effect != "pass"):
            held = "This is needed for a pass." if remark.effect != "pass" else "Until then, check it on the drawing."
            action = f"{action} {held}"
        elif worst.field and worst.status != WAIVED and not comment.is_request:
            position = worst.position
            at = words.where(position) if position.file == worst.slab.file else words.source(position)
            action += f" ({worst.value.field}, {at})" if at else ""
        made = Matter(
            badge(comment.status),
            sorted(comment.clauses, key=clause_order),
            remark.title,
            printable(remark.places and worst.locations if alone else remark.places),
            printable(remark.found),
            printable(action),
            words.utilisation(worst),
            self.doubts.mark(worst.rule.unconfirmed) if worst.outcome else "",
        )
        if not alone:
            anchor = self.anchors.get(worst.slab, "") if remark.places or len(comment.slabs) == 1 else ""
            name, others = words.capital(remark.group.name) if remark.group.by_mark else worst.slab.id, remark.others()
            if comment.is_request and len(comment.subjects) > 1:
                name, others = words.counted(len(comment.slabs), remark.group.noun), f"For {remark.subject()}. {others}"
            elif self.digest.several_files:
                others = f"In {worst.slab.file}. {others}"
            made.subject, made.others = Link(printable(name), anchor), printable(others.strip())
        return made

    def _page(
        self, anchor: str, noun: str, name: str, row: Row, about: Sequence[object], caveats: Sequence[str]
    ) -> Page:
        facts = printable(" · ".join(str(each) for each in about if each))
        page = Page(anchor, noun, printable(name), badge(row.slab.verdict), facts, row.label)
        if row.clause:
            page.governing, page.utilisation = Item(row.clause, row.title, row.location), row.ratio
        page.remarks = words.sentences(
            "; ".join(caveat for caveat in caveats if not row.label or row.label not in caveat)
        )
        return page

    def _on_one_page(self, page: Page, slab: SlabResult, found: Sequence[Remark]) -> Page:
        clauses = in_order(by_rule([slab]))
        shown = deciding(slab, clauses)
        page.single, page.pictures = True, page.pictures[:1]
        page.clauses = [
            Matter(
                badge(each.status),
                each.clauses,
                each.worst.rule.title,
                "",
                "",
                "",
                words.utilisation(each.worst),
                self.doubts.mark(each.worst.rule.unconfirmed),
            )
            for each in clauses
        ]
        page.parts = [Part("Working", [check(entry, self.doubts) for entry in shown.entries])] * bool(shown.entries)
        for remark in found:
            worst = remark.comment.worst
            said = remark.action if remark.comment.missing else words.sentences(worst.reason, remark.action)
            page.notes.append(printable(f"{remark.status}, {remark.clauses}: {said}"))
        page.notes = [*dict.fromkeys(page.notes), *[shown.left_out] * bool(shown.left_out)]
        return page

    def _use(self, slab: SlabResult) -> None:
        if slab.analysis:
            self.packs[slab.analysis.pack] = None
        for rule in dict.fromkeys(f.rule for f in slab.findings if f.status != NOT_APPLICABLE or f.actual is not None):
            self.rules.setdefault(rule, {})[rule.clause_in(slab.code or "")] = None


def _suggestion(summary: str, slab: SlabResult) -> str:
    changes = slab.suggestion and slab.suggestion.changes
    caution = "This change corrects the failures under these rules. The designer must confirm it" if changes else ""
    return printable(words.sentences(summary, caution))
