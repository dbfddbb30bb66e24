"""JSON text: parsing it, and finding where a value stands in it."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from checker.errors import KeyPath, Position, refusal
from checker.limits import MAX_JSON_GROUPS, MAX_JSON_VALUES, MAX_KEYS, MAX_NESTING
from checker.readers.sources import depth_in
from checker.readers.validate import TOO_DEEP

REPEATED = "is given twice, and the two could disagree: keep one"

_GAP = re.compile(r"[\s,:]*")

_BLOCK = 1024

_Line = tuple[int, int]
"""Its number, and where it starts."""
_Members = dict[str | int, tuple[int, int, int]]
"""For each member of an object or list: where it begins, and where its value begins and ends."""


class JsonText:
    """A parsed document. `repeated` has the path of each key that is given twice, and whether its values agree."""

    def __init__(self, text: str, name: str) -> None:
        self.text, self._name = text, name
        self._repeats: dict[int, tuple[object, dict[str, bool]]] = {}
        self._outer: dict[int, tuple[_Members, int]] = {}
        self.value = self._parse()
        self.repeated = dict(self._repeated_paths(self.value, ())) if self._repeats else {}

    def find(self, path: KeyPath) -> Position:
        """Where the path, or its nearest parent, stands."""
        path = path[: depth_in(self.value, path, nulls=True)]
        at = start = self._skip_gap(0)
        end = len(self.text)
        for depth, key in enumerate(path):
            if depth and start not in self._outer and (found := self._only_mention(path[-1], start, end)):
                at = found
                break
            at, start, end = self._members(start, path[:depth])[0][key]
        line, line_start = self._moved(self._block_lines[at // _BLOCK], at - at % _BLOCK, at)
        return Position(line, at - line_start + 1)

    def _only_mention(self, key: str | int, start: int, end: int) -> int | None:
        """A key that is known to be there needs no scan if it is written once, and no escape could hide another."""
        quoted, text = f'"{key}"', self.text
        if isinstance(key, str) and text.count(quoted, start, end) == 1 and text.find("\\", start, end) < 0:
            return text.find(quoted, start, end)
        return None

    def _parse(self) -> Any:
        name = self._name
        if not self.text or self.text.isspace():
            raise refusal(name, "is empty")
        if excess := _excess(self.text):
            raise refusal(name, f"has more than {excess}: split it into several files")
        try:
            # Not strict, so that a tab or a line break typed inside quotes is read.
            return json.loads(self.text, object_pairs_hook=self._object, strict=False)
        except json.JSONDecodeError as error:
            raise refusal(name, f"not valid JSON: {_syntax_advice(error)}", error.lineno, error.colno) from None
        except RecursionError:
            raise refusal(name, TOO_DEEP) from None
        except ValueError:
            raise refusal(name, "holds a number with thousands of digits") from None

    def _object(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(pairs) > MAX_KEYS:
            raise refusal(self._name, f"has more than {MAX_KEYS:,} names in one {{...}}: is it the right file?")
        members = dict(pairs)
        if len(members) < len(pairs):
            counts = Counter(key for key, _ in pairs)
            differing = {key for key, value in pairs if counts[key] > 1 and value != members[key]}
            self._repeats[id(members)] = members, {key: key not in differing for key in counts if counts[key] > 1}
        return members

    def _repeated_paths(self, value: object, path: KeyPath) -> Iterator[tuple[KeyPath, bool]]:
        if isinstance(value, dict | list) and len(path) <= MAX_NESTING:
            if id(value) in self._repeats:
                yield from (((*path, key), agree) for key, agree in self._repeats[id(value)][1].items())
            for key, item in value.items() if isinstance(value, dict) else enumerate(value):
                yield from self._repeated_paths(item, (*path, key))

    @cached_property
    def _block_lines(self) -> list[_Line]:
        """The line that each block of the text starts in."""
        lines = [(1, 0)]
        for start in range(0, len(self.text), _BLOCK):
            lines.append(self._moved(lines[-1], start, start + _BLOCK))
        return lines

    def _moved(self, line: _Line, start: int, end: int) -> _Line:
        """The line at `end`, given the one at `start`."""
        return line[0] + self.text.count("\n", start, end), self.text.rfind("\n", start, end) + 1 or line[1]

    @cached_property
    def _skipper(self) -> json.JSONDecoder:
        """Reads past a value without keeping its objects."""
        return json.JSONDecoder(object_pairs_hook=len, parse_float=len, strict=False)

    def _skip_gap(self, at: int) -> int:
        gap = _GAP.match(self.text, at)
        return gap.end() if gap else at

    def _members(self, start: int, path: KeyPath) -> tuple[_Members, int]:
        """With the end of the object or list that holds them."""
        if start in self._outer:
            return self._outer[start]
        members: _Members = {}
        opening = self.text[start]
        at = self._skip_gap(start + 1)
        while opening in "{[" and self.text[at] not in "}]":
            key, value_at = len(members), at
            if opening == "{":
                key, end = self._skipper.raw_decode(self.text, at)
                value_at = self._skip_gap(end)
            if self.text[value_at] in "{[" and _is_outer(inner := (*path, key)):
                end = self._members(value_at, inner)[1]
            else:
                end = self._skipper.raw_decode(self.text, value_at)[1]
            members[key] = at, value_at, end
            at = self._skip_gap(end)
        if _is_outer(path):
            self._outer[start] = members, at + 1
        return members, at + 1


def _is_outer(path: KeyPath) -> bool:
    """The root, and the lists of slabs and panels. Remembering their members keeps a whole file's look-ups linear."""
    return not path or (len(path) == 1 and isinstance(path[0], str)) or (len(path) < 4 and path[0] == "floors")


def _excess(text: str) -> str:
    """Counted before it is parsed, since a value of two bytes takes many more in memory."""
    if len(text) > MAX_JSON_GROUPS and text.count("{") + text.count("[") > MAX_JSON_GROUPS:
        return f"{MAX_JSON_GROUPS:,} objects and lists"
    if len(text) > MAX_JSON_VALUES and max(text.count(","), text.count("\n")) > MAX_JSON_VALUES:
        return f"{MAX_JSON_VALUES:,} values or lines"
    return ""


def _syntax_advice(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip()[-40:], error.doc[error.pos :].lstrip()[:40]
    if not rest or error.msg.startswith("Unterminated"):
        return "the file ends too soon. It may have been cut short, or a quote or bracket is not closed"
    if rest.startswith(("//", "/*", "#")):
        return 'JSON has no comments. Remove this one, or put it in "notes"'
    if (rest[0] in "}]" and before.endswith(",")) or "trailing comma" in error.msg:
        return "remove the comma before the closing bracket"
    if rest[0] in "'“”‘’":
        return 'use straight double quotes (") round keys and text'
    if rest[0] == "\xa0" or error.doc[error.pos].isspace():
        return "there is a non-breaking space here. Retype it as an ordinary space"
    if re.search(r'\d"$', before) and (rest[0].isalpha() or rest[0] == '"') and error.doc[error.pos - 1] == '"':
        return 'inside quotes, write an inch mark as \\" or as "in"'
    if re.search(r"\d,$", before) and rest[0].isdigit():
        return "write a number with a decimal point, and no commas"
    if error.msg.startswith("Invalid \\"):
        return "inside quotes, write a backslash as \\\\"
    if error.msg == "Extra data":
        return 'there is more after the end of the design. Put several slabs in one list, "slabs": [...]'
    if error.msg.startswith("Expecting ','"):
        return "a comma or a closing bracket is missing here, or a value with a unit needs quotes"
    if error.msg == "Expecting value":
        return "expected a value here. Text needs double quotes, and true, false and null are in lower case"
    return error.msg[0].lower() + error.msg[1:]
