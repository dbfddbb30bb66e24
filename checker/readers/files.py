"""A file's bytes and text, however it was saved."""

import codecs
import re
import sys
from pathlib import Path

from checker.errors import refusal
from checker.limits import MAX_FILE_BYTES, MEGABYTE

STDIN = "-"
TABLE_SUFFIXES = (".csv", ".tsv")
TEXT_SUFFIX = ".txt"
"""Under which a spreadsheet saves a table with tabs."""
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods")
SCHEDULE_SUFFIXES = TABLE_SUFFIXES + WORKBOOK_SUFFIXES
DRAWING_SUFFIXES = (".dwg", ".dxf")
DWG_START = re.compile(rb"AC[0-9.]{4}\0")
DXF_START = re.compile(rb"AutoCAD Binary DXF|(?:\xef\xbb\xbf)?(?:\s*+999[ \r]*\n[^\n]*\n)*+\s*+0\s*+SECTION")
MARKUP_START = b"999\nA mark-up of findings, by slabcheck\n"
"""The comment that opens a DXF of ours."""
ZIP_START = b"PK\x03\x04"
_OLDER_OFFICE_START = b"\xd0\xcf\x11\xe0"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    ZIP_START: "is a workbook or a zip archive: name a workbook .xlsx, and unpack an archive",
    _OLDER_OFFICE_START: "is an older Office file: name a workbook .xls",
    b"\x1f\x8b": "is compressed: unpack it first",
    b"%PDF": "is a PDF: give the drawing as DWG or DXF, a JSON design file, or a schedule as CSV or a workbook",
}
_UNKNOWN_ENCODING = 'is not text in a known encoding: save it as UTF-8 (in Excel, as "CSV UTF-8" or as a workbook)'
# Windows-1252 reads almost any bytes. These are what text in another code page looks like when it is read so.
_LETTER, _ACCENTED = "A-Za-z", "À-ÖÙ-öù-ÿŠšŽžŒœŸ"
_GARBLED = "|".join(
    (
        "[¦¨¬¯¸¤ƒˆ˜]",
        f"[{_ACCENTED}]{{3}}",
        f"(?<![{_LETTER}{_ACCENTED}])(?![àÀéÉèÈåÅ](?!\\d))[{_ACCENTED}]++(?![{_LETTER}.])",
        f"[{_LETTER}][³¹¼½¾±£¥][a-z]",
        "[ÂÃÎÏ][¡-¿†˜]|â[€Œˆ]",
        "/m[ýü]",
        "[¡-¿][À-ÿ][¡-¿]|[À-ÿ][¡-¿][À-ÿ]",
    )
)


class Upload(str):
    """The name of a file that is held in memory. It is read as a path would be, and no such path is ever opened."""

    content: bytes

    def __new__(cls, name: str, content: bytes) -> "Upload":
        upload = super().__new__(cls, name)
        upload.content = content
        return upload

    def __getnewargs__(self) -> tuple[str, bytes]:  # type: ignore[override]
        return str(self), self.content


def file_name(path: str | Path) -> str:
    return "<stdin>" if str(path) == STDIN else str(path)


def read_bytes(path: str | Path) -> bytes:
    if isinstance(path, Upload):
        return path.content
    name = file_name(path)
    try:
        if str(path) == STDIN:
            content = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        elif Path(path).is_dir():
            raise refusal(name, "is a folder, not a file")
        else:
            with Path(path).open("rb") as file:
                # A pipe or a device reports no size.
                size = Path(path).stat().st_size or MAX_FILE_BYTES
                if size > MAX_FILE_BYTES:
                    raise refusal(name, _too_large())
                content = file.read(size + 1)
    except FileNotFoundError:
        raise refusal(name, "no such file: check the name and the folder") from None
    except PermissionError:
        raise refusal(name, "cannot be opened: close it in any other program, and check its permissions") from None
    except (OSError, ValueError) as error:
        raise refusal(name, f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(content) > MAX_FILE_BYTES:
        raise refusal(name, _too_large())
    return content


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP_START, _OLDER_OFFICE_START))


def is_drawing(path: str | Path, content: bytes) -> bool:
    return Path(path).suffix.lower() in DRAWING_SUFFIXES or bool(DWG_START.match(content) or DXF_START.match(content))


def _too_large() -> str:
    return f"is larger than {MAX_FILE_BYTES // MEGABYTE} MB: split it into several files"


def decode(content: bytes, name: str) -> str:
    """The text, with plain newlines and no byte-order mark."""
    for start, advice in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise refusal(name, advice)
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        # Old DOS tools end a file with Ctrl-Z, and some exports pad it with NULs.
        text = text.lstrip("\ufeff").rstrip("\x1a\0")
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        if encoding == "cp1252" and (garbled := re.search(_GARBLED, text)):
            raise refusal(name, _UNKNOWN_ENCODING, text.count("\n", 0, garbled.start()) + 1)
        if "\0" not in text:
            return text
    raise refusal(name, _UNKNOWN_ENCODING)


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    start = content[:200]
    if start.count(0) > len(start) // 4:
        return ("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be",)
    return ("utf-8",) if content.startswith(codecs.BOM_UTF8) else ("utf-8", "cp1252")
