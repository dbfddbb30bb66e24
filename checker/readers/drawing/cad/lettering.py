"""TEXT and MTEXT as lines of plain words, each with its place."""

import math
import re
import textwrap
from collections.abc import Iterator

from checker.limits import MAX_TEXT_CHARS
from checker.readers.drawing.cad.entities import XY, Affine, Text

_LETTER_WIDTH = 0.75
"""Of the height, in the usual drawing fonts."""
_LINE_PITCH = 5 / 3
_SIGNS = {"c": "Ø", "d": "°", "p": "±", "%": "%"}
_CODE = re.compile(r"%%(\d{3}|.)|\\U\+([0-9A-Fa-f]{4})")
_FORMAT = re.compile(r"\\S([^;]*);|\\[ACcFfHQTWp][^;\\]*;|\\[LlOoKk]|\\([\\{}~PNX])|[{}]")
_ESCAPES = {"P": "\n", "N": "\n", "X": "\n", "~": " "}
_CENTRE, _RIGHT, _ALIGNED, _MIDDLE, _FIT = range(1, 6)


def plain(words: str) -> str:
    return " ".join(_CODE.sub(_sign, words[:MAX_TEXT_CHARS]).split())


def unformatted(words: str) -> str:
    """MTEXT without its fonts and colours, with a newline between its paragraphs."""
    return _FORMAT.sub(_unformat, words[:MAX_TEXT_CHARS]).replace("^J", "\n").replace("^I", " ")


def single_line(
    layer: str, words: str, start: XY, anchor: XY | None, align: tuple[int, int], size: XY, degrees: float, seen: Affine
) -> Iterator[Text]:
    """`size` is the height and the width factor. CAD stores the true start too, but other programs may not."""
    (across, up), (height, factor) = align, size
    indent = (len(words) - len(words.lstrip(" "))) * height * factor * _LETTER_WIDTH / 2
    if not (words := plain(words)):
        return
    width = len(words) * height * factor * _LETTER_WIDTH
    if anchor is None or align == (0, 0):
        anchor, offset, share = start, (indent + width / 2, height / 2), 0.0
    elif across in (_ALIGNED, _FIT):
        width = math.dist(start, anchor)
        anchor, offset, share = start, (width / 2, height / 2), 0.5
    else:
        share = {_CENTRE: 0.5, _MIDDLE: 0.5, _RIGHT: 1.0}.get(across, 0.0)
        run = Affine.of(degrees=-degrees)((anchor[0] - start[0], anchor[1] - start[1]))[0]
        if share and 0.4 * width < run / share < 2 * width:
            width = run / share
        rise = 0.0 if across == _MIDDLE else {2: 0.0, 3: -0.5}.get(up, 0.5)
        offset = (0.5 - share) * width, rise * height
    yield Text(layer, words, Affine.of(anchor, degrees)(offset), height, width, degrees, share).moved(seen, layer)


def paragraphs(
    layer: str, words: str, at: XY, attachment: int, height: float, box_width: float, degrees: float, spacing: float
) -> Iterator[Text]:
    """`attachment` counts from 1 at the top left, along each row, to 9 at the bottom right."""
    if not height > 0:
        return
    letter = height * _LETTER_WIDTH
    # A line is broken only where it is clearly too long, since a line broken wrongly would fall into the next row.
    fits = int(min(1.35 * box_width / letter, MAX_TEXT_CHARS)) if box_width > letter else MAX_TEXT_CHARS
    lines = [line for paragraph in unformatted(words).rstrip().split("\n") for line in _wrapped(plain(paragraph), fits)]
    row, column = divmod((attachment - 1) % 9, 3)
    pitch, place = height * _LINE_PITCH * (spacing or 1), Affine.of(at, degrees)
    top = (height + pitch * (len(lines) - 1)) * row / 2
    for number, line in enumerate(lines):
        if line:
            width = len(line) * letter
            centre = place(((1 - column) * width / 2, top - height / 2 - number * pitch))
            yield Text(layer, line, centre, height, width, degrees, column / 2)


def _wrapped(words: str, fits: int) -> list[str]:
    return [words] if len(words) <= fits else textwrap.wrap(words, fits, break_long_words=False, break_on_hyphens=False)


def _sign(found: re.Match[str]) -> str:
    if found[2]:
        return chr(int(found[2], 16))
    if len(found[1]) == 3:
        # Above the keyboard's letters, a structural font keeps its signs for bars.
        return chr(int(found[1])) if int(found[1]) < 127 else "Ø"
    return _SIGNS.get(found[1].lower(), "")


def _unformat(found: re.Match[str]) -> str:
    if found[1] is not None:
        return " " + re.sub(r"[#^]", "/", found[1]).strip("/ ")
    return _ESCAPES.get(found[2], found[2]) if found[2] else ""
