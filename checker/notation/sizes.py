"""One set of bars as drawings write it: a diameter with a spacing, or with a count."""

import re

from checker.errors import Misread
from checker.notation.bars import BarSet
from checker.notation.units import Range
from checker.notation.us_bars import US_BARS
from checker.standards import Notation

DIAMETER = Range("mm", 3, 60)
SPACING = Range("mm", 20, 3000)
MOST_BARS_IN_RIB = 20

_WIDEST_BARE_INCHES = 48
_PLAIN_MARKS = {"r", "ms", "m.s", "plain"}

# Words and signs that may stand on either side of the diameter. %%c is how a CAD drawing stores Ø.
_MARK = r"tor|tmt|hysd|ctd|deformed|diameter|dia|phi|plain|rebars?|bars?|rods?|mm|m\.?s|db|%%c|[tyhrd#øφϕθ⌀∅ф]|n(?=\d)"
_INCHES = r"(?:\d/\d{1,2}|1) ?(?:\"|inch|in\b\.?)"
_SIZE = (
    rf"(?P<before>(?:(?:{_MARK})[ .-]{{0,2}})*)(?P<dia>{_INCHES}|\d+(?:[.,]\d+)?)(?P<after>(?:[ -]?(?:{_MARK})\.?)*)"
)
_CENTRE = r"(?:c|ctr|cent(?:re|er))"
_CENTRES = (
    rf"(?:c ?[/\\.-]? ?c|o[/.]? ?c|crs|ctrs|ctc|cts|cent(?:re|er)s|on cent(?:re|er)s?|{_CENTRE}[ -]to[ -]{_CENTRE})\.?"
)
_SPACING = rf" ?(?P<spacing>[\d.].*?) ?(?P<centres>{_CENTRES})?"
_SPACED = rf"{_SIZE} ?(?:-? ?@|at|-){_SPACING}"
_LOOSELY_SPACED = rf"{_SIZE}(?P<between> ?[/x,] ?| ){_SPACING}"
_COUNT = rf"(?P<count>\d{{1,2}})(?: ?(?:nos?\.?(?: of)?|x) ?-? ?| ?- ?| ?(?=[^\d .,])){_SIZE}"
_COUNTED = rf"{_COUNT}(?: ?(?:per|/|in each|each) ?rib)?"
_IN_A_METRE = rf"{_COUNT} ?(?:/|per) ?(?:m'?|met(?:re|er)|r?mt?)(?: run| width)?"


def read_size(text: str, notation: Notation) -> BarSet:
    if notation.us_sizes:
        text = re.sub(r"^no\.? ?(?=\d)", "#", text)
    if notation.inch_pound:
        text = _with_inch_mark(text)
    if text[:1].isdecimal():
        # "2-12" is two bars, and "10-150" is a spacing.
        if (counted := re.fullmatch(_COUNTED, text)) and _is_count(counted):
            return BarSet(_diameter(counted, notation), None, int(counted["count"]), _is_plain(counted))
        if (counted := re.fullmatch(_IN_A_METRE, text)) and _is_count(counted):
            return BarSet(_diameter(counted, notation), 1000 / int(counted["count"]), None, _is_plain(counted))
    spaced = re.fullmatch(_SPACED, text) or _loosely_spaced(text)
    if not spaced or re.search(r"\d ?/ ?\d+$", spaced["spacing"]):
        raise Misread(_advice(text))
    if re.match(r"\d{2,3},\d{3}(?!\d)", spaced["spacing"]):
        # "150,200" is two spacings, and never 150.2 mm.
        raise Misread('it gives two spacings. State one, as in "T10@150"')
    dia = _diameter(spaced, notation)
    return BarSet(dia, _measure("spacing", SPACING, spaced["spacing"]), None, _is_plain(spaced))


def _with_inch_mark(text: str) -> str:
    """Beside a US size, a spacing with no unit is in inches."""
    found = re.fullmatch(rf"(#.*(?:@|at|-) ?)((\d+(?:\.\d+)?)(?: \d/\d)?)( ?{_CENTRES})?", text)
    if not found or "'" in found[1]:
        return text
    if float(found[3]) > _WIDEST_BARE_INCHES:
        raise Misread(f'the spacing of a US size is in inches. If it is in millimetres, write "{found[2]} mm"')
    return f'{found[1]}{found[2]}"{found[4] or ""}'


def _loosely_spaced(text: str) -> re.Match[str] | None:
    """With no @, the second number must be too large for another diameter, and something must show what they are."""
    found = re.fullmatch(_LOOSELY_SPACED, text)
    if not found or not (_marks(found) or found["centres"]):
        return None
    try:
        return found if SPACING.read(found["spacing"]) > DIAMETER.most else None
    except Misread:
        return None


def _is_count(found: re.Match[str]) -> bool:
    small = not found["dia"][-1].isdecimal() or float(found["dia"].replace(",", ".")) <= DIAMETER.most
    in_range = 1 <= int(found["count"]) <= MOST_BARS_IN_RIB
    return small and in_range and not re.match(rf"\d+ ?(?:{_MARK})[ .]*-", found.string)


def _marks(found: re.Match[str]) -> set[str]:
    return set(re.findall(_MARK, f"{found['before']}0 {found['after']}"))


def _is_plain(found: re.Match[str]) -> bool:
    return not _PLAIN_MARKS.isdisjoint(_marks(found))


def _diameter(found: re.Match[str], notation: Notation) -> float:
    marks = _marks(found)
    if not (notation.us_sizes and "#" in marks):
        return _measure("diameter", DIAMETER, found["dia"])
    in_inches = re.search(r'(?:"|in\.?|inch|inches)$', found.groupdict().get("spacing", ""))
    bar = US_BARS.get(int(found["dia"])) if "mm" not in marks and found["dia"].isdecimal() else None
    if bar and (in_inches or notation.inch_pound):
        return bar.dia
    if notation.inch_pound:
        raise Misread('here "#" marks a US size, from #3 to #11. Give a metric bar by its diameter, as in 12@300')
    raise Misread(
        'here "#" is ambiguous unless it is a US size (#3 to #11) with a spacing in inches, as in #4@12". '
        "Give a metric bar by its diameter, as in 12@300 or 2T16"
    )


def _measure(name: str, plausible: Range, text: str) -> float:
    try:
        return plausible.read(text)
    except Misread as fault:
        if name == "spacing" and (words := re.search(r"[ .](alt\w*|curtail\w*|extra)\b", text)):
            raise Misread(
                f'"{words[1]}" does not say how the bars run. Write "T10@150 alt bent up" or "T10@150 alt curtailed", '
                "and give extra bars in their own place"
            ) from None
        raise Misread(f"for the {name}, {fault}") from None


def _advice(text: str) -> str:
    if re.fullmatch(r"\D*\d+\D*/ ?[1-5]\d(?:[.,]5)?", text):
        return 'the second number may be a spacing in cm, or another diameter. Give its unit, as in "Ø12/20 cm"'
    if re.search(r"\d ?(?:/|or) ?\D?\d", text):
        return (
            'it offers alternatives. State one, as in "T10@150", or give sets that are placed alternately, as in '
            '"T10@300 + T12@300"'
        )
    return 'write a diameter and spacing as "T10@150", a count in each rib as "2T12", or "none"'
