"""An empty schedule to fill in, with a sheet for each type of slab, and two for a floor's marks and panels."""

import io
from collections.abc import Mapping
from datetime import datetime
from typing import Any

import xlsxwriter

from checker.forms.descriptions import describe
from checker.model.base import Model
from checker.model.values import Whole, Word
from checker.readers.schedule.columns import path_of
from checker.readers.schedule.headings import shape_at, understand
from checker.readers.schedule.sheet import LISTS_SHEET, column_letter

_ROWS = 500
_MATERIALS = "Thickness (mm); Cover (mm); Concrete; Steel; Exposure"
_LOADS = "Floor finish (kN/m²); Live load (kN/m²); Partitions (kN/m²); Other dead load (kN/m²)"
_LAST = "Fire rating (h); Occupancy; Code; Remarks"
_SHEETS = {
    "one_way": (
        "One-way",
        f"Support; Clear span (mm); Support width (mm); End support; Root; {_MATERIALS}; {_LOADS}; Bottom bars; "
        f"Top bars; Top bars anchorage (mm); Top end bars; Distribution bars; {_LAST}",
    ),
    "two_way": (
        "Two-way",
        "Clear short span (mm); Clear long span (mm); Support width (mm); Continuous long edges; "
        f"Continuous short edges; Corners; {_MATERIALS}; {_LOADS}; Bottom short bars; Bottom long bars; "
        f"Top short bars; Top long bars; Top end short bars; Top end long bars; Corner bars; {_LAST}",
    ),
    "flat": (
        "Flat",
        "Grid x (mm); Grid y (mm); Panel x; Panel y; Column size (mm); Storey height above (mm); "
        f"Storey height below (mm); Drop size (mm); Drop thickness (mm); Method; {_MATERIALS}; {_LOADS}; "
        "Column strip top; Column strip bottom; Column strip top end; Middle strip top; Middle strip bottom; "
        f"Middle strip top end; {_LAST}",
    ),
    "stair": (
        "Stairs",
        "Riser (mm); Tread (mm); Going (mm); Flight width (mm); Lower landing (mm); Lower landing spans; "
        "Lower landing thickness (mm); Upper landing (mm); Upper landing spans; Upper landing thickness (mm); "
        f"Support width (mm); End support; {_MATERIALS.replace('Thickness', 'Waist')}; {_LOADS}; Bottom bars; "
        f"Top end bars; Distribution bars; Kink anchorage (mm); {_LAST}",
    ),
}
_FLOOR_SHEETS = {
    "Marks": {
        "Slab mark": "The name on the plan, such as S1.",
        "Type": "One way, Two way, Cantilever or Stair. Leave it empty to follow each panel's shape.",
        "Thickness (mm)": "The overall depth.",
        "Short span bars": "The main bars, as in T8@150 alt bent up.",
        "Long span bars": "The bars across them, as in T8@200 dist.",
        "Extra top short span": "Over a continuous edge, running along the short span.",
        "Extra top long span": "Over a continuous edge, running along the long span.",
        "Remarks": "A remark that could change the result is either applied, or prevents a pass.",
    },
    "Panels": {
        "Floor": "The floor's name, such as L1.",
        "Panel": "The panel's own name, such as P1.",
        "Mark": "One of the marks on the Marks sheet.",
        **{f"{axis} {end} (mm)": "A clear face of the panel, on the plan." for axis in "XY" for end in ("from", "to")},
        "Sunk (mm)": "How far the top of the panel is below the floor.",
        "Fill density (kN/m³)": "The unit weight of the fill over a sunk panel. It may be 0.",
        "Live load (kN/m²)": "Fill this in only where it differs from the basis file.",
    },
}
_GRADES = {
    "concrete": ["M20", "M25", "M30", "M35", "M40", "M45", "M50"],
    "steel": ["Fe250", "Fe415", "Fe500", "Fe500D", "Fe550", "Fe550D"],
}


def blank_schedule() -> bytes:
    """An xlsx workbook with headings, drop-down lists and a prompt for each column."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        # A fixed date gives the same bytes each time.
        book.set_properties({"title": "Slab schedule", "created": datetime(2000, 1, 1)})
        style = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#DDE5EE", "bottom": 1})
        sheets = {kind: book.add_worksheet(name) for kind, (name, _) in _SHEETS.items()}
        floor_sheets = {name: book.add_worksheet(name) for name in _FLOOR_SHEETS}
        lists = _Lists(book.add_worksheet(LISTS_SHEET))
        for kind, sheet in sheets.items():
            headings = ["Slab mark", "Type", *_SHEETS[kind][1].split("; ")]
            _head(sheet, {heading: _validation(heading, kind, lists) for heading in headings}, style)
        for name, sheet in floor_sheets.items():
            prompts = _FLOOR_SHEETS[name].items()
            _head(sheet, {heading: {"validate": "any", "input_message": prompt} for heading, prompt in prompts}, style)
    return output.getvalue()


def _head(sheet: Any, validations: Mapping[str, Mapping[str, object]], style: Any) -> None:
    sheet.write_row(0, 0, list(validations), style)
    sheet.set_row(0, 48)
    sheet.set_column(0, len(validations) - 1, 16)
    sheet.freeze_panes(1, 1)
    for column, validation in enumerate(validations.values()):
        sheet.data_validation(1, column, _ROWS, column, validation)


class _Lists:
    """A hidden sheet of choices: a list typed into a drop-down holds only 255 characters."""

    def __init__(self, sheet: Any) -> None:
        self.sheet = sheet
        self.columns: dict[tuple[object, ...], int] = {}
        sheet.hide()

    def range_of(self, choices: tuple[object, ...]) -> str:
        column = self.columns.setdefault(choices, len(self.columns))
        self.sheet.write_column(0, column, choices)
        return f"={LISTS_SHEET}!${column_letter(column)}$1:${column_letter(column)}${len(choices)}"


def _validation(heading: str, kind: str, lists: _Lists) -> dict[str, object]:
    path = path_of(understand(heading), (kind,))
    shape, name = shape_at(path, kind), str(path[-1])
    parent = shape_at(path[:-1], kind)
    holder = parent.holds if parent and isinstance(parent.holds, type) and name not in ("x", "y") else Model
    prompt = describe(holder, str(path[0]) if name in ("x", "y") else name)
    if shape and shape.several:
        prompt += " Separate the values with semicolons."
    if heading.endswith("size (mm)"):
        prompt = "Full size along x and y, as in 500 x 400."
    choices = shape.holds.options if shape and isinstance(shape.holds, Word | Whole) else _GRADES.get(name, ())
    if not choices or path[0] == "panel":
        return {"validate": "any", "input_message": prompt}
    # Other grades, and a pair of end supports, may be typed.
    strict = name not in (*_GRADES, "end_support")
    return {"validate": "list", "source": lists.range_of(tuple(choices)), "input_message": prompt, "show_error": strict}
