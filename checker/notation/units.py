"""Numbers as engineers type them: 3.5 m, 3,5, 11'-6", 400 kg/m²."""

import math
import re
from typing import NamedTuple

from checker.errors import NARROW, Misread, shown
from checker.limits import MAX_NOTATION_CHARS

INCH = 25.4
FOOT = 304.8
_KGF = 0.00980665
_LBF = 0.0044482216152605
_PLF, PSF, PCF = (_LBF / 0.3048**power for power in (1, 2, 3))
PSI = _LBF * 1000 / INCH**2
KIP = _LBF * 1000
POUND_KG = 0.45359237

# For each unit that a field is kept in: the units that a value may carry, and their size.
UNITS: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "cm": 10, "m": 1000, "in": INCH, "ft": FOOT},
    "kN/m²": {"kn/m2": 1, "kpa": 1, "n/m2": 1e-3, "dan/m2": 0.01, "kg/m2": _KGF, "t/m2": _KGF * 1000}
    | {"psf": PSF, "ksf": PSF * 1000, "kg/ft2": _KGF / 0.3048**2},
    "kN/m³": {"kn/m3": 1, "n/m3": 1e-3, "kg/m3": _KGF, "t/m3": _KGF * 1000, "pcf": PCF, "kcf": PCF * 1000},
    "kN/m": {"kn/m": 1, "kn": 1, "n/m": 1e-3, "kg/m": _KGF, "t/m": _KGF * 1000, "plf": _PLF, "klf": _PLF * 1000},
    "kN": {"kn": 1, "n": 1e-3, "kg": _KGF, "t": _KGF * 1000, "kip": _LBF * 1000, "lb": _LBF},
    "kNm/m": {"knm/m": 1, "knm": 1, "nm/m": 1e-3, "nmm/m": 1e-6, "tm/m": _KGF * 1000, "kgm/m": _KGF}
    | {"kipft/ft": _LBF * 1000, "lbft/ft": _LBF},
    "MPa": {"mpa": 1, "n/mm2": 1, "gpa": 1000, "psi": PSI, "ksi": PSI * 1000, "kg/cm2": _KGF * 10},
    "MN/m³": {"mn/m3": 1, "mpa/m": 1, "kn/m3": 1e-3, "n/mm3": 1000, "kg/cm3": _KGF * 1000, "pci": PSI * 1000 / INCH},
    "kg/m³": {"kg/m3": 1, "t/m3": 1000, "kn/m3": 1 / _KGF, "pcf": PCF / _KGF},
    "mm²/m": {"mm2/m": 1, "mm2": 1, "cm2/m": 100, "in2/ft": INCH**2 / 0.3048},
    "h": {"h": 1, "min": 1 / 60},
    "days": {"days": 1, "weeks": 7},
    "": {"%": 0.01},
}

# The units in which an implausible number was most likely meant.
_SLIPS = {
    "mm": ("m", "in", "cm"),
    "kN/m²": ("N/m2", "kg/m2"),
    "kN/m³": ("kg/m3", "N/m3", "t/m3", "pcf"),
    "kg/m³": ("pcf", "kN/m3"),
    "kN/m": ("N/m",),
    "kN": ("N",),
    "kNm/m": ("Nmm/m",),
    "MPa": ("psi", "ksi", "kg/cm2", "GPa"),
    "MN/m³": ("kN/m3", "N/mm3"),
    "h": ("min",),
    "": ("%",),
}

_SYNONYMS = {
    spelling: unit
    for unit, spellings in {
        "mm": "millimetre millimetres millimeter millimeters mms",
        "cm": "centimetre centimetres centimeter centimeters cms",
        "m": "metre metres meter meters mtr mtrs mt mts",
        "in": 'inch inches "',
        "ft": "foot feet '",
        "kn/m2": "kn/sqm kn/sqmt kn/sqmtr knm2 knm-2 kn/m/m",
        "kg/m2": "kg/sqm kg/sqmt kg/sqmtr kgf/m2 kgs/m2 kgs/sqm",
        "n/m2": "n/sqm pa",
        "psf": "lb/ft2 lbs/ft2 lbf/ft2 lb/sqft lbs/sqft lb/sft lbs/sft",
        "ksf": "kip/ft2 kips/ft2 k/ft2 kip/sqft kips/sqft",
        "kg/ft2": "kg/sqft kg/sft",
        "pcf": "lb/ft3 lbs/ft3 lbf/ft3 lb/cuft lbs/cuft lb/cft lbs/cft",
        "kg/m3": "kg/cum kgf/m3",
        "t/m3": "t/cum",
        "kn/m": "kn/rm kn/rmt kn/mrun kn/metre kn/meter",
        "kg/m": "kg/rm kg/rmt kg/mrun kgf/m",
        "plf": "lb/ft lbs/ft lbf/ft",
        "klf": "kip/ft kips/ft k/ft",
        "kg": "kgs kgf",
        "lb": "lbs lbf",
        "kg/cm2": "kgf/cm2 kg/sqcm ksc",
        "psi": "lb/in2 lbs/in2 lb/sqin",
        "kipft/ft": "kip-ft/ft k-ft/ft kft/ft ft-kip/ft ft-kips/ft ft-k/ft",
        "lbft/ft": "lb-ft/ft ft-lb/ft",
        "tm/m": "t-m/m",
        "kgm/m": "kg-m/m",
        "in2/ft": "sqin/ft",
        "t/m2": "t/sqm t/sqmt t/sqmtr mt/m2 mt/sqm tonne/m2 tonnes/m2",
        "kn/m3": "kn/cum knm3",
        "n/mm2": "n/sqmm mn/m2 nmm2 nmm-2",
        "mm2": "sqmm",
        "mm2/m": "sqmm/m",
        "knm": "kn-m",
        "knm/m": "kn-m/m",
        "t": "tonne tonnes",
        "kip": "kips",
        "h": "hr hrs hour hours",
        "min": "mins minute minutes",
        "days": "d day",
        "weeks": "week",
    }.items()
    for spelling in spellings.split()
}

_TYPOGRAPHY = NARROW | str.maketrans(
    dict.fromkeys("“”″", '"')
    | dict.fromkeys("‘’′´", "'")
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
    | {"⅓": " 1/3", "⅔": " 2/3", "⁄": "/", "×": "x"}
)
_INCHES = r"(?:(?P<whole>\d+(?:\.\d+)?)|(?:(?P<mixed>\d+)[ .-])?(?P<over>\d+)/(?P<under>[1-9]\d*))"
_FEET_AND_INCHES = rf"""(?:(?P<feet>\d+) ?(?:'|ft\.?|feet) ?-? ?)?{_INCHES} ?(?P<mark>"|in\.?|inch|inches)?"""
# Only where the unit shows that it is not a choice of two numbers, as 100/120 is.
_FRACTION_AND_UNIT = r"(?:(?P<whole>\d+)[ -])?(?P<over>\d)/(?P<under>[2-9]) ?(?P<unit>'|ft\.?|feet|h|hrs?\.?|hours?)?"
_NUMBER_AND_UNIT = r"([-+]?(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:e[-+]?\d+)?) ?(\D.*)?"


class Range(NamedTuple):
    """The plausible values of a quantity. With `or_zero`, 0 is plausible too."""

    unit: str
    least: float
    most: float
    or_zero: bool = False
    words: str = ""
    """A pattern of the words that drawings put beside this quantity, such as "thick"."""

    def holds(self, number: float) -> bool:
        return self.least <= number <= self.most or (self.or_zero and number == 0)

    def read(self, value: object) -> float:
        """The value in this range's unit, or a Misread that gives the likely meaning."""
        if (type(value) is int or type(value) is float) and self.least <= value <= self.most:
            return float(value)
        if isinstance(value, str):
            readings = _readings(value, self.unit, self.words)
        elif isinstance(value, int | float) and not isinstance(value, bool):
            readings = [value]
        else:
            raise Misread(f"expected a number, not {shown(value)}")
        plausible = [number for number in readings if self.holds(number)]
        if len(plausible) > 1:
            raise Misread(f"{shown(value)} may mean {plausible[0]:g} or {plausible[1]:g}: write it without the comma")
        if not plausible:
            raise Misread(self._implausible(readings[0]))
        return float(plausible[0])

    def _implausible(self, number: float) -> str:
        if not abs(number) < 1e300:
            return "expected an ordinary number, not NaN or infinity: check the formula that produced it"
        stated = f"{number:.10g} {self.unit}".rstrip()
        bounds = f"{self.least:,g} to {self.most:,g} {self.unit}".rstrip()
        if number < 0 and self.holds(-number):
            return f"{stated} cannot be negative: did you mean {-number:g}?"
        slips = ((number * unit_size(slip, self.unit), slip) for slip in _SLIPS.get(self.unit, ()))
        guesses = [f"{meant:.5g} ({number:g} {slip})" for meant, slip in slips if self.holds(meant)]
        question = f": did you mean {' or '.join(guesses[:2])}?" if guesses else ""
        return f"{stated} is outside the plausible {bounds}{question}"


def plain_text(text: str) -> str:
    """Lower case and single spaces, without a word processor's quotes and dashes."""
    if len(text) > MAX_NOTATION_CHARS:
        raise Misread(f"{shown(text)} is longer than {MAX_NOTATION_CHARS} characters")
    return " ".join(text.translate(_TYPOGRAPHY).lower().replace("''", '"').split())


def unit_key(unit: str) -> str:
    """A unit's spelling in UNITS."""
    key = re.sub(r"[ .^·*]", "", unit.lower().replace(" per ", "/").replace("²", "2").replace("³", "3"))
    return _SYNONYMS.get(key, key)


def unit_size(unit: str, kept_in: str) -> float:
    """The size of a unit as typed, in the unit that a field is kept in."""
    try:
        return UNITS[kept_in][unit_key(unit)]
    except KeyError:
        wanted = f"give it in {kept_in}" if kept_in else "give a plain number"
        raise Misread(f"the unit {shown(unit)} does not fit this field: {wanted}") from None


def _readings(typed: str, unit: str, words: str) -> list[float]:
    """Each number that the text may mean: "3,500" has two."""
    text = plain_text(typed)
    if words:
        text = re.sub(rf"(?<![a-z])(?:{words})(?![a-z])\.?", "", text).strip(" =:")
    parts = re.fullmatch(_FRACTION_AND_UNIT, text)
    if parts and (parts["unit"] or unit in ("", "h")) and int(parts["over"]) < int(parts["under"]):
        number = int(parts["whole"] or 0) + int(parts["over"]) / int(parts["under"])
        return [_tidy(number * unit_size(parts["unit"], unit)) if parts["unit"] else number]
    if unit == "mm" and (length := _imperial_length(text)) is not None:
        return [length]
    found = re.fullmatch(_NUMBER_AND_UNIT, text)
    numbers = _numbers(found[1]) if found else []
    if not found or not numbers or re.match(r"[-+/&x' ]*\d|to |or ", found[2] or ""):
        raise Misread(f"cannot read {shown(typed)} as one number" + (f": give it in {unit}" if unit else ""))
    size = unit_size(found[2], unit) if found[2] else 1
    return numbers if size == 1 else [_tidy(number * size) for number in numbers]


def _numbers(digits: str) -> list[float]:
    digits = re.sub("[ ']", "", digits)
    spellings = []
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?", digits):
        spellings.append(digits.replace(",", ""))
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    if digits.count(",") + digits.count(".") <= 1:
        spellings.append(digits.replace(",", "."))
    return [float(spelling) for spelling in spellings]


def _imperial_length(text: str) -> float | None:
    found = re.fullmatch(_FEET_AND_INCHES, text)
    if not found or not (found["feet"] or found["mark"]):
        return None
    if found["whole"]:
        inches = float(found["whole"])
    elif int(found["over"]) < int(found["under"]):
        inches = int(found["mixed"] or 0) + int(found["over"]) / int(found["under"])
    else:
        return None
    if found["feet"] and inches >= 12:
        return None
    return _tidy(int(found["feet"] or 0) * FOOT + inches * INCH)


def _tidy(number: float) -> float:
    """Without the noise of a conversion: 6 inches is 152.4, not 152.39999999999998."""
    return round(number, 9) if math.isfinite(number) else number
