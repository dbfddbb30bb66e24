"""A label may belong to a beam that is missing from the support layers, and not to the two lines that it is beside.

panel  |    |  B1  :    :
       stray       the beam: on another layer, or shown only by the columns at its ends
"""

from itertools import combinations

import shapely

from checker.readers.drawing.plan.beams import LABEL_REACH, Strip
from checker.readers.drawing.plan.layers import BARS, WALLS
from checker.readers.drawing.plan.lines import WIDEST_SUPPORT
from checker.readers.drawing.plan.outlook import Outlook
from checker.readers.drawing.plan.regions import WIDEST_BAND
from checker.readers.drawing.plan.views import View
from checker.readers.drawing.runs import Runs, distinct

_SAME_LINE = 20.0
_MOST_LINES = 40


class LostBeams:
    def __init__(self, view: View) -> None:
        self._uprights = view.uprights
        layers = {layer for layer in set(view.lines.layers) if not (WALLS.search(layer) or BARS.search(layer))}
        others = view.lines.xy[view.lines.on(layers - set(view.supports_layers)) & ~view.lines.curved].tolist()
        self._others = Runs(others, 0, 3), Runs(others, 1, 3)

    def may_be_beyond(self, ahead: Outlook, strip: Strip) -> bool:
        """Whether the strip's label could as well be that of a beam further from the panel."""
        return self._has_a_twin(ahead, strip) or self._misses_its_columns(ahead, strip)

    def _has_a_twin(self, ahead: Outlook, strip: Strip) -> bool:
        text, width = strip.label.text, strip.high - strip.low
        at, reach = text.at[1 - ahead.axis], LABEL_REACH * text.height
        runs = self._others[ahead.axis].within(at - reach - width, at + reach + width, ahead.start, ahead.end)
        long = (run.offset for run in runs if run.shared(ahead.start, ahead.end) > 0.6 * (ahead.end - ahead.start))
        beyond = distinct((offset for offset in long if ahead.way * (offset - ahead.lines[1]) > _SAME_LINE), _SAME_LINE)
        return any(abs(high - low - width) < 0.05 * width for low, high in combinations(beyond[:_MOST_LINES], 2))

    def _misses_its_columns(self, ahead: Outlook, strip: Strip) -> bool:
        """It has a column at neither end. Two stand just past its label, with no beam between them."""
        at, middle = strip.label.text.at[1 - ahead.axis], (strip.low + strip.high) / 2
        if ahead.width(1) < WIDEST_BAND or ahead.way * (at - ahead.lines[0]) < 0:
            return False
        return all(self._columns(ahead, at + ahead.way * (strip.high - strip.low))) and not any(
            self._columns(ahead, middle)
        )

    def _columns(self, ahead: Outlook, offset: float) -> list[bool]:
        """Whether a line at this offset meets a column at each end of the side."""
        ends = ((end - WIDEST_SUPPORT, end + WIDEST_SUPPORT) for end in (ahead.start, ahead.end))
        probes = (shapely.LineString([(along, offset)[:: 1 - 2 * ahead.axis] for along in each]) for each in ends)
        return [bool(len(self._uprights.meeting(probe))) for probe in probes]
