"""Tables of a standard, looked up as functions. A look-up outside a table is unknown unless its edge holds."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from checker.engine.compare import equal
from checker.engine.errors import RuleError
from checker.engine.expressions import NUMBER, UNIT_FUNCTIONS, Type
from checker.engine.provenance import Provenance
from checker.engine.unknown import Unknown, Unsettled

LOOKUPS = ("linear", "lower", "higher", "exact")


@dataclass(frozen=True)
class Axis:
    name: str
    points: tuple[Any, ...]
    lookup: str
    hold_below: bool
    hold_above: bool

    @property
    def type(self) -> Type:
        return Type("word", self.points) if isinstance(self.points[0], str) else NUMBER


class Table:
    def __init__(self, name: str, data: Mapping[str, Any]) -> None:
        self.name = name
        self.label: str = data["label"]
        self.title: str = data["title"]
        self.provenance = Provenance.of(data)
        self.axes = tuple(_axis(axis) for axis in data["axes"])
        self.values = _in_si(data["values"], data.get("given_in"))
        _check_shape(self.values, self.axes, name)
        self.look_up: Callable[..., float] = lru_cache(maxsize=256)(self._function(self.values, self.axes))
        """Cached, since the rules ask for the same few cells at one place after another."""

    def _function(self, values: Any, axes: tuple[Axis, ...]) -> Callable[..., float]:
        """A function of the first axis that hands the other arguments to the rows' own functions."""
        locate = self._locator(axes[0])
        if len(axes) == 1:

            def cell(x: Any) -> float:
                i, share = locate(x)
                found: float = values[i] + share * (values[i + 1] - values[i]) if share else values[i]
                return found

            return cell
        if len(axes) == 2:
            across = self._locator(axes[1])

            def between_rows(x: Any, y: Any) -> float:
                (i, share), (j, part) = locate(x), across(y)
                row = values[i]
                low: float = row[j] + part * (row[j + 1] - row[j]) if part else row[j]
                if not share:
                    return low
                row = values[i + 1]
                high: float = row[j] + part * (row[j + 1] - row[j]) if part else row[j]
                return low + share * (high - low)

            return between_rows
        rows = [self._function(row, axes[1:]) for row in values]

        def row(x: Any, *rest: Any) -> float:
            i, share = locate(x)
            low = rows[i](*rest)
            return low + share * (rows[i + 1](*rest) - low) if share else low

        return row

    def _locator(self, axis: Axis) -> Callable[[Any], tuple[int, float]]:
        """A function from an argument to a row, and the share of the way to the next row."""
        points, last = axis.points, len(axis.points) - 1
        printed = {point: (i, 0.0) for i, point in enumerate(points)}
        linear, exact = axis.lookup == "linear", axis.lookup == "exact"

        def locate(x: Any) -> tuple[int, float]:
            if x in printed:
                return printed[x]
            if not exact:
                i = bisect_left(points, x)
                if 0 < i <= last:
                    if linear:
                        return i - 1, (x - points[i - 1]) / (points[i] - points[i - 1])
                    higher = not equal(x, points[i - 1]) if axis.lookup == "higher" else equal(x, points[i])
                    return (i if higher else i - 1), 0.0
                edge = min(i, last)
                if (axis.hold_above if i else axis.hold_below) or equal(x, points[edge]):
                    return edge, 0.0
            shown = x if isinstance(x, str) else f"{x:.4g}"
            raise Unsettled(Unknown(reason=f"{self.label} does not cover {axis.name} = {shown}"))

        return locate


def _axis(data: Mapping[str, Any]) -> Axis:
    points = tuple(_in_si(data["points"], data.get("given_in")))
    lookup, hold = data.get("lookup", "exact"), data.get("hold", [])
    if lookup not in LOOKUPS:
        raise RuleError(f"lookup must be one of: {', '.join(LOOKUPS)}")
    if lookup != "exact" and list(points) != sorted(set(points)):
        raise RuleError(f"the points of {data['name']} must rise")
    return Axis(data["name"], points, lookup, "below" in hold, "above" in hold)


def _in_si(values: Any, given_in: str | None) -> Any:
    if given_in is None:
        return values
    if given_in not in UNIT_FUNCTIONS:
        raise RuleError(f"given_in must be one of: {', '.join(UNIT_FUNCTIONS)}")
    if isinstance(values, list):
        return [_in_si(each, given_in) for each in values]
    return values * UNIT_FUNCTIONS[given_in].size


def _check_shape(values: Any, axes: tuple[Axis, ...], name: str) -> None:
    if not isinstance(values, list) or len(values) != len(axes[0].points):
        raise RuleError(f"{name} needs {len(axes[0].points)} values along {axes[0].name}")
    if len(axes) > 1:
        for row in values:
            _check_shape(row, axes[1:], name)
