"""The drawing's unit of length. What a file declares is often wrong, so the plan itself must bear it out."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from checker.errors import shown
from checker.limits import MAX_LIST_ITEMS
from checker.readers.drawing.cad.entities import Dimension
from checker.readers.drawing.choices import UNITS, unit_name
from checker.readers.drawing.plan.beams import Strip
from checker.readers.drawing.plan.marks import Mark
from checker.readers.drawing.plan.panel import Panel
from checker.readers.drawing.tables.beam_sizes import Size

DECLARED = {1: UNITS["in"], 2: UNITS["ft"], 4: UNITS["mm"], 5: UNITS["cm"], 6: UNITS["m"]}

_USUAL_TEXT, _TEXT = 220.0, (2.0, 2000.0)
_WIDTHS, _SPANS = (110.0, 700.0), (900.0, 10_000.0)
"""What the middle support and the middle panel of a real floor measure."""
_USUAL_WIDTHS = (115, 125, 150, 152, 200, 203, 225, 230, 250, 254, 300, 305, 350, 375, 380, 400, 450, 457, 500, 600)
_CLOSE = 0.02
_FEET = re.compile(r"(?:(\d{1,3}) ?['’])?[ -]*(?:(\d{1,3}(?:\.\d+)?)(?: (\d)/([1-9]\d?))? ?(?:\"|''|”))?")
_METRIC = re.compile(r"(\d{1,6}(?:\.\d+)?) ?(mm|cm|m)?", re.I)


class Evidence(NamedTuple):
    """In the drawing's own units. A reading is the scales at which one label, or one dimension, would be right."""

    width: float | None
    span: float | None
    beams: list[tuple[float, ...]]
    dimensions: list[tuple[float, ...]]
    scheduled: Collection[Size]
    """Every beam size on the sheet, whether or not its beam was found."""

    @classmethod
    def of(
        cls,
        panels: Sequence[Panel],
        strips: Iterable[Strip],
        dimensions: Iterable[Dimension],
        scheduled: Collection[Size],
        scale: float,
    ) -> "Evidence":
        widths = [width / scale for panel in panels for width in panel.widths.values() if math.isfinite(width)]
        spans = [min(panel.size("x"), panel.size("y")) / scale for panel in panels]
        beams = [
            tuple(size.width * unit * scale / (strip.high - strip.low) for unit in size.units)
            for strip in strips
            if (size := strip.label.size)
        ]
        measured = [tuple(length * scale / math.dist(*each.ends) for length in _stated(each)) for each in dimensions]
        return cls(
            median(widths) if widths else None,
            median(spans) if spans else None,
            beams,
            list(filter(None, measured)),
            scheduled,
        )

    def is_plausible(self, scale: float) -> bool:
        widths = self.width is None or _WIDTHS[0] <= self.width * scale <= _WIDTHS[1]
        return widths and self.span is not None and _SPANS[0] <= self.span * scale <= _SPANS[1]

    def agreeing(self, scale: float) -> tuple[int, int]:
        """How many beam sizes, and how many dimensions."""
        return _count(self.beams, scale), _count(self.dimensions, scale)

    def best(self, declared: float | None, now: float) -> float:
        def merit(scale: float) -> tuple[bool, ...]:
            beams, dimensions = self.agreeing(scale)
            agreed = 2 * beams > len(self.beams), 2 * dimensions > len(self.dimensions)
            return (
                agreed[0],
                self.is_plausible(scale),
                agreed[1],
                self._is_usual(scale),
                scale == declared,
                scale == now,
            )

        return max(UNITS.values(), key=merit)

    def doubt(self, scale: float, declared: float | None, *, given: bool) -> str | None:
        """Why the scale cannot be trusted. What the user gave is doubted only if the beam sizes contradict it."""
        taken = f"The drawing's unit is taken as {_worded(scale)}, but"
        settle = 'Give the right one under "units" in a --layers file'
        beams, dimensions = self.agreeing(scale)
        if 2 * beams < len(self.beams):
            ratio = median(each[0] for each in self.beams)
            hint = (
                f" Their sizes suggest {ratio:.4g} mm to the unit."
                if _count(self.beams, ratio) * 2 > len(self.beams)
                else ""
            )
            return f"{taken} most of its {len(self.beams)} beams are not as wide as their stated sizes.{hint} {settle}"
        if given:
            return None
        if 2 * dimensions < len(self.dimensions):
            return f"{taken} most of its {len(self.dimensions)} dimensions do not agree with it. {settle}"
        rivals = [other for other in UNITS.values() if other != scale and self.is_plausible(other)]
        if beams and not any(self.agreeing(other)[0] >= beams for other in rivals):
            return None
        if not self.is_plausible(scale):
            return f"{taken} the panels and beams are then not of a usual size. {settle}"
        if dimensions and not any(self.agreeing(other)[1] >= dimensions for other in rivals):
            return None
        if self._is_scheduled(scale) and not any(map(self._is_scheduled, rivals)):
            return None
        if scale == declared and (beams or dimensions or self._is_usual(scale)):
            return None
        return f"{taken} no dimension or beam size on the plan confirms it. {settle}"

    def _is_scheduled(self, scale: float) -> bool:
        return self.width is not None and any(size.unit_at(self.width * scale) for size in self.scheduled)

    def _is_usual(self, scale: float) -> bool:
        return self.width is not None and is_a_usual_width(self.width * scale)


def is_a_usual_width(width: float) -> bool:
    return any(abs(width - usual) < 2.5 for usual in _USUAL_WIDTHS)


def likely_scales(marks: Sequence[Mark], declared: float | None) -> list[float]:
    """From the height of the marks' text, the likeliest first."""
    height = median(mark.text.height for mark in marks)
    ranked = sorted(UNITS.values(), key=lambda scale: abs(math.log(height * scale / _USUAL_TEXT)))
    # Text may be far too small for its plan, but is never as tall as a panel.
    return [scale for scale in ranked if scale in (ranked[0], declared) or _TEXT[0] < height * scale < _TEXT[1]]


def doubt_overridden(panels: Sequence[Panel], dimensions: Iterable[Dimension]) -> None:
    """A dimension that was typed over says that the lines are not where they will be built."""
    boxes, room = np.array([panel.box for panel in panels]), np.full(len(panels), MAX_LIST_ITEMS)
    for each in dimensions:
        stated, (start, end), drawn = _stated(each), each.ends, math.dist(*each.ends)
        if not stated or any(abs(length - drawn) <= max(_CLOSE * drawn, 15) for length in stated):
            continue
        axis = int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
        low, high = sorted((start[axis], end[axis]))
        near, far = boxes[:, axis], boxes[:, axis + 2]
        along = (np.minimum(high, far) - np.maximum(low, near) > 0.5 * np.minimum(drawn, far - near)) & (room > 0)
        room -= along
        doubt = f"A dimension along it reads {shown(each.words)}, but is drawn {drawn:.0f} mm long"
        for number in np.flatnonzero(along).tolist():
            panels[number].doubts.append(doubt)


def _stated(dimension: Dimension) -> tuple[float, ...]:
    """The lengths in mm that its figure may mean. Short ones are left out, since a detail may be near the plan."""
    words = re.sub(r"(?<=\d),(?=\d{3}\b)", "", dimension.words).strip()
    if math.dist(*dimension.ends) < 700:
        return ()
    if metric := _METRIC.fullmatch(words):
        units = [metric[2].lower()] if metric[2] else UNITS
        return tuple(float(metric[1]) * UNITS[unit] for unit in units)
    if words and (feet := _FEET.fullmatch(words)) and any(feet.groups()):
        whole, inches, part, of = (float(each or 0) for each in feet.groups())
        return ((12 * whole + inches + (part / of if of else 0)) * UNITS["in"],)
    return ()


def _count(readings: Sequence[tuple[float, ...]], scale: float) -> int:
    return sum(any(abs(each / scale - 1) < 2 * _CLOSE for each in reading) for reading in readings)


def _worded(scale: float) -> str:
    return f"1 {name}" if isinstance(name := unit_name(scale), str) else f"{scale:g} mm"
