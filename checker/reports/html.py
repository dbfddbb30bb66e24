"""The audit report as one HTML file, which needs nothing else."""

import zlib
from base64 import b64encode
from functools import cache, lru_cache
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from checker.reports.audit.document import Auditor
from checker.reports.audit.view import Badge, Case, Check, Page, Part, Runs, WorkingLine, badge
from checker.reports.digest import Digest

_TEMPLATES = Path(__file__).parent / "audit" / "templates"
_TAGS = {"": "{}", "_": "<sub>{}</sub>", "^": "<sup>{}</sup>"}


def render(digest: Digest) -> str:
    """The panels that do not govern are kept compressed, and the page's script unpacks one when it is asked for."""
    auditor, stored = Auditor(digest, on_demand=True), []
    pages = list(auditor.pages())
    for page in auditor.other_pages():
        markup = section(page).encode("utf-8", "backslashreplace")
        stored.append((page.anchor, page.id, b64encode(zlib.compress(markup)).decode("ascii")))
    script = "".join((_TEMPLATES / name).read_text("utf-8") for name in ("filters.js", "panels.js"))
    # The page's policy lets this one script run, and nothing be fetched.
    script_hash = b64encode(sha256(script.encode("utf-8")).digest()).decode("ascii")
    return (
        _environment()
        .get_template("report.html")
        .render(
            audit=auditor.front(pages),
            stored=stored,
            style=Markup(style()),
            script=Markup(script),
            script_hash=script_hash,
        )
    )


def section(page: Page) -> str:
    """The part of the report that is about one slab or mark."""
    macros: Any = _environment().get_template("page.html").module
    return str(macros.section(page, badge("not_applicable")))


def style() -> str:
    return (_TEMPLATES / "report.css").read_text("utf-8")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "typeset": _typeset,
        "rows": _rows,
        "badge": _badge,
        "kind": lambda cell: type(cell).__name__,
    }
    return environment


def _typeset(text: str | Runs) -> Markup:
    return Markup.escape(text) if isinstance(text, str) else Markup(_runs(text))


def _runs(text: Runs) -> str:
    return "".join(map(_run, text))


@lru_cache(maxsize=8192)
def _run(run: tuple[str, str]) -> str:
    return _TAGS[run[0]].format(escape(run[1], quote=False))


def _rows(part: Part) -> Markup:
    """Most of a report is these rows, and a template would take several times as long over them."""
    return Markup("".join(map(_body, part.checks)))


def _body(check: Check) -> str:
    clause, heading = _heading(check.clause, check.title, check.unconfirmed)
    return f"<tbody>{''.join([_row(clause, heading, case) for case in check.cases])}</tbody>\n"


@lru_cache(maxsize=1024)
def _heading(clause: str, title: str, unconfirmed: str) -> tuple[str, str]:
    """The clause as markup, and the start of each of its rows."""
    clause, doubt = escape(clause), unconfirmed and f' <span class="unconfirmed">† {escape(unconfirmed)}</span>'
    title = f'<span class="rule">{escape(title)}{doubt} </span>'
    return clause, f'<td><span class="rule">{clause}</span></td><td class="working">{title}'


def _row(clause: str, heading: str, case: Case) -> str:
    cells = (
        f'{heading}<span class="places">{escape(case.places)}</span>{_lines(case.lines)}'
        f"{case.reason and f'<br>{escape(case.reason)}'}</td>"
    )
    if not case.badge:
        return f"<tr>{cells}</tr>"
    result = f'<td class="number">{case.utilisation}</td><td>{_badge(case.badge)}</td>'
    return f'<tr data-status="{case.badge.status}" data-clauses="{clause}">{cells}{result}</tr>'


@lru_cache(maxsize=4096)
def _lines(lines: tuple[WorkingLine, ...]) -> str:
    """Cases that read the same share their lines, which are equal only to themselves."""
    return "".join(map(_line, lines))


def _line(line: WorkingLine) -> str:
    note = f' <span class="aside">({_runs(line.note)})</span>' if line.note else ""
    opening = f' <span class="{line.kind} join">' if line.join else f'<br><span class="{line.kind}">'
    return f"{opening}{_runs(line.text)}{note}</span>"


@cache
def _badge(it: Badge) -> Markup:
    sign = it.sign and f'<span aria-hidden="true">{it.sign}</span> '
    return Markup(f'<span class="badge {it.status}">{sign}{it.word}</span>')
