"""Names, numbers and units as engineers write them.

Rendered text marks a subscript as `_{...}` and a superscript as `^{...}`. `plain` flattens the marks for a
terminal; `runs` splits them out for a page.
"""

import math
import re
from functools import cache, lru_cache

_GREEK = dict(
    zip(
        "alpha beta gamma delta Delta epsilon theta lambda mu nu xi pi rho sigma tau phi psi".split(),  # noqa: SIM905
        "αβγδΔεθλμνξπρστφψ",
        strict=True,
    )
)
_LETTER_AND_SUBSCRIPT = re.compile(r"(?!end)[A-Za-z][b-df-hj-np-z0-9]{1,2}")
_MARK = re.compile(r"([_^])\{([^{}]*)\}")
_SUPERSCRIPTS = {"2": "²", "3": "³"}
_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNITS = {"mm2": "mm²", "mm3": "mm³", "mm4": "mm^{4}", "m2": "m²", "m3": "m³"}


@cache
def symbol(name: str) -> str:
    """tau_c_max as τ_{c,max}, Ast as A_{st}; a name made of words stays words."""
    base, *subscripts = name.split("_")
    if base in _GREEK:
        base = _GREEK[base]
    elif _LETTER_AND_SUBSCRIPT.fullmatch(base):
        base, subscripts = base[0], [base[1:], *subscripts]
    elif len(base) > 1:
        return name.replace("_", " ")
    return f"{base}_{{{','.join(filter(None, subscripts))}}}" if any(subscripts) else base


@cache
def unit(name: str) -> str:
    return re.sub(r"m+[234]", lambda match: _UNITS.get(match[0], match[0]), name)


def superscript(text: str) -> str:
    return _SUPERSCRIPTS.get(text, f"^{{{text}}}")


@lru_cache(maxsize=4096)
def number(value: float, digits: int = 4) -> str:
    """To so many significant figures, but never rounded left of the units."""
    if abs(value) < 1e-300:
        return "0"
    if not math.isfinite(value):
        return f"{abs(value):g}"
    magnitude = math.floor(math.log10(abs(value)))
    if not -6 < magnitude < 6:
        thousands = 3 * (magnitude // 3)
        mantissa, power = number(value / 10.0**thousands, digits), f"10{superscript(str(thousands))}"
        return power if mantissa == "1" else f"{mantissa}×{power}"
    # By hand 13.575 rounds up, although the nearest float lies just below it.
    text = f"{value * (1 + 1e-14):.{max(0, digits - 1 - magnitude)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def digits_to_tell_apart(a: float, b: float) -> int:
    """A near miss must not print as two equal numbers."""
    for digits in range(4, 10):
        if number(a, digits) != number(b, digits):
            return digits
    return 4


def runs(text: str) -> list[tuple[str, str]]:
    """The pieces of marked text, each with "" (ordinary), "_" (subscript) or "^" (superscript). None is empty."""
    parts, found = _MARK.split(text), []
    for at in range(0, len(parts), 3):
        if at and parts[at - 1]:
            found.append((parts[at - 2], parts[at - 1]))
        if parts[at]:
            found.append(("", parts[at]))
    return found


def plain(text: str) -> str:
    return _flattened(text) if "{" in text else text


@lru_cache(maxsize=4096)
def _flattened(text: str) -> str:
    return _MARK.sub(_flatten, text)


def _flatten(match: re.Match[str]) -> str:
    mark, text = match.groups()
    if mark == "^":
        if text.isascii() and text.isdigit():
            return text.translate(_RAISED_DIGITS)
        return f"^({text})" if "/" in text else f"^{text}"
    # A whole word run into its letter is hard to read: Mleft.
    return f"_{text}" if len(text.split(",")[0]) > 2 else text
