"""What an audit report holds, in its final words.

A `str` is plain text, whatever it contains. Only `Runs` carry subscripts and superscripts.
"""

from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from checker.engine import notation
from checker.engine.findings import Status
from checker.reports.words import SIGNS, STATUS_WORDS
from checker.results import Verdict

Runs = tuple[tuple[str, str], ...]
"""Pieces of text, each with "" (ordinary), "_" (subscript) or "^" (superscript)."""


def marked(text: str) -> Runs:
    """For our own notation only, never for a user's text."""
    return tuple(notation.runs(text))


@dataclass(frozen=True, slots=True)
class Badge:
    status: str
    sign: str
    word: str


@cache
def badge(status: Status | Verdict) -> Badge:
    return Badge(status, SIGNS[status], STATUS_WORDS[status])


@dataclass(frozen=True, slots=True)
class Item:
    """In a table, the label is in bold and the aside in italics."""

    label: str
    value: str
    aside: str = ""


@dataclass(frozen=True, slots=True)
class Link:
    """To a slab's or a mark's pages. With no anchor it is only a name."""

    name: str
    anchor: str = ""
    aside: str = ""


Cell = str | Runs | Badge | Item | Link


@dataclass(frozen=True, slots=True)
class Column:
    heading: str
    width: int = 0
    """Per cent of the table's width; the columns with none share the rest."""
    style: Literal["", "number", "hash", "page"] = ""
    """A page column holds a Link, of which the PDF prints the page number."""


@dataclass(slots=True)
class Table:
    title: str
    columns: list[Column]
    rows: list[list[Cell]]
    intro: str = ""
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True, slots=True, eq=False)
class WorkingLine:
    """A `turn` continues the line above it; an `outcome` is a clause's comparison; a `join` shares the line above."""

    kind: Literal["step", "turn", "outcome"]
    text: Runs
    note: Runs = ()
    join: bool = False


@dataclass(slots=True)
class Case:
    """A step of the analysis, or what a rule found, at all the places where its working is the same."""

    places: str
    lines: tuple[WorkingLine, ...]
    reason: str = ""
    utilisation: str = ""
    badge: Badge | None = None


@dataclass(slots=True)
class Check:
    clause: str
    title: str
    unconfirmed: str
    cases: list[Case]


@dataclass(slots=True)
class Part:
    """The analysis, or the clauses of one group."""

    title: str
    checks: list[Check]


@dataclass(slots=True)
class Matter:
    """Findings that someone must act on or accept, and that one action would settle."""

    badge: Badge
    clauses: list[str]
    title: str
    places: str
    found: str
    action: str
    utilisation: str = ""
    unconfirmed: str = ""
    number: str = ""
    subject: Link | None = None
    """In the list of comments: the mark or slabs, with a link to the worst."""
    others: str = ""


@dataclass(slots=True)
class Exclusion:
    """The clauses that do not apply, for one reason."""

    clauses: list[str]
    text: str
    reason: str


@dataclass(slots=True)
class Picture:
    title: str
    svg: str
    landscape: bool = False
    is_part: bool = False
    notes: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Page:
    """The pages of a slab, or of a mark as a whole."""

    anchor: str
    noun: str
    id: str
    badge: Badge
    about: str
    label: str = ""
    """Set where the rules are not a code of practice."""
    governing: Item | None = None
    """The clause, its title, and the place."""
    utilisation: str = ""
    remarks: str = ""
    matters: list[Matter] = field(default_factory=list)
    suggestion: str = ""
    inputs: list[Item] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    exclusions: list[Exclusion] = field(default_factory=list)
    quantities: Table | None = None
    notes: list[str] = field(default_factory=list)
    clauses: list[Matter] = field(default_factory=list)
    """Only on a slab's single page, which lists every clause and works out few."""
    single: bool = False


@dataclass(slots=True)
class Audit:
    title: str
    project: str
    particulars: list[Item]
    hashes: list[Item]
    badge: Badge
    tally: str
    label: str
    """Set where no slab was checked against a code of practice."""
    statements: list[str]
    plans: list[Picture]
    summaries: list[Table]
    comments: list[Matter]
    panels: Table | None
    pages: list[Page]
    appendices: list[Table]
    one_page: bool
    """A brief report of one slab has no first page: the title block and the signatures are on the slab's."""
    badges: dict[str, Badge]
    tool: str
    disclaimer: str
