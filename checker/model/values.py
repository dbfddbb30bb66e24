"""The kinds of value that a field can hold.

A tidy value passes inside pydantic-core. Anything else falls to Python, which reads it or says how to mend it.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import ClassVar, get_args

from pydantic_core import CoreSchema, core_schema

from checker.errors import Misread, mend, printable, shown, squeezed
from checker.notation.grades import as_graded
from checker.notation.lengths import Length, read_length
from checker.notation.units import Range
from checker.standards import CUBE_GRADES, Notation

# Labels of the two attempts, as they appear in the location of pydantic's errors.
TIDY = "\0tidy"
TYPED = "\0typed"


class Kind:
    """Annotates a field with the way to read it."""

    def read(self, value: object) -> object:
        raise NotImplementedError

    def tidy_schema(self) -> CoreSchema | None:
        """Accepts the values that need no reading."""
        return None

    def reader_schema(self) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def schema(self) -> CoreSchema:
        tidy, typed = self.tidy_schema(), self.reader_schema()
        return core_schema.union_schema([(tidy, TIDY), (typed, TYPED)], mode="left_to_right") if tidy else typed


class CodeDependent(Kind):
    """A kind that is read in the notation of the slab's standard, which is the validation context."""

    def read(self, value: object, notation: Notation = CUBE_GRADES) -> object:
        raise NotImplementedError

    def reader_schema(self) -> CoreSchema:
        read_text = lru_cache(maxsize=4096)(self.read)  # The same few grades and callouts recur on every slab.
        return core_schema.with_info_plain_validator_function(
            lambda value, info: (read_text if type(value) is str else self.read)(value, info.context or CUBE_GRADES)
        )


class Number(Kind):
    def __init__(self, unit: str, least: float, most: float, *, or_zero: bool = False, words: str = "") -> None:
        self.range = Range(unit, least, most, or_zero, words)

    def tidy_schema(self) -> CoreSchema:
        return core_schema.float_schema(ge=self.range.least, le=self.range.most, allow_inf_nan=False, strict=True)

    def read(self, value: object) -> object:
        return self.range.read(value)


class BarLength(Number):
    """A distance in mm, or a fraction of the clear span of at most `most_spans`."""

    def __init__(self, most_spans: float) -> None:
        super().__init__("mm", 20, 30_000, or_zero=True)
        self.most_spans = most_spans

    def reader_schema(self) -> CoreSchema:
        read_text = lru_cache(maxsize=256)(self.read)
        return core_schema.no_info_plain_validator_function(
            lambda value: (read_text if type(value) is str else self.read)(value)
        )

    def read(self, value: object) -> Length:
        return read_length(value, self.range, self.most_spans)


class NumberOrNone(Number):
    """A number, or the word "none"."""

    def read(self, value: object) -> float | str:
        return "none" if isinstance(value, str) and squeezed(value) == "none" else self.range.read(value)


class Grade(CodeDependent):
    def __init__(self, plausible: Range, strength: Callable[[str, Notation], float]) -> None:
        self.range, self.strength = plausible, strength

    def read(self, value: object, notation: Notation = CUBE_GRADES) -> float:
        return as_graded(self.strength(value, notation) if isinstance(value, str) else self.range.read(value), notation)


class Whole(Kind):
    def __init__(self, least: int, most: int, step: int = 1) -> None:
        self.options = range(least, most + 1, step)

    def tidy_schema(self) -> CoreSchema | None:
        least, most = self.options[0], self.options[-1]
        return core_schema.int_schema(ge=least, le=most, strict=True) if self.options.step == 1 else None

    def read(self, value: object) -> int:
        try:
            number = Range("", self.options[0], self.options[-1]).read(value)
        except Misread:
            number = None
        if number is not None and number in self.options:
            return int(number)
        *others, last = self.options
        wanted = f"a whole number from {others[0]} to" if len(others) > 2 else f"{', '.join(map(str, others))} or"
        raise Misread(f"expected {wanted} {last}, not {shown(value)}")


class Word(Kind):
    """One of the words of a Literal or a tuple, whatever its case, spaces and hyphens."""

    def __init__(self, literal: object, synonyms: Mapping[str, str] | None = None) -> None:
        self.options: tuple[str, ...] = literal if isinstance(literal, tuple) else get_args(literal)
        self.spellings = {squeezed(option): option for option in self.options}
        self.spellings |= {squeezed(synonym): option for synonym, option in (synonyms or {}).items()}

    def tidy_schema(self) -> CoreSchema:
        return core_schema.literal_schema(list(self.options))

    def read(self, value: object) -> str:
        text = value if isinstance(value, str) else ""
        if word := self.spellings.get(squeezed(text)):
            return word
        raise Misread(f"{shown(value)} is not known here: {mend(text, self.options)}")


class YesNo(Kind):
    words: ClassVar = {"true": True, "yes": True, "y": True, "false": False, "no": False, "n": False}

    def read(self, value: object) -> bool:
        if isinstance(value, bool):
            return value
        if isinstance(value, str) and squeezed(value) in self.words:
            return self.words[squeezed(value)]
        raise Misread(f"expected true or false, not {shown(value)}")


class Text(Kind):
    """Free text, made safe to print. A number stands for its digits."""

    def __init__(self, longest: int, *, may_be_empty: bool = True) -> None:
        self.longest, self.may_be_empty = longest, may_be_empty

    def read(self, value: object) -> str:
        if not isinstance(value, str):
            if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e18:
                raise Misread(f"expected text in quotes, not {shown(value)}")
            value = str(value)
        if len(value) > self.longest:
            raise Misread(f"longer than {self.longest:,} characters: shorten it")
        if not (text := value.strip()) and not self.may_be_empty:
            raise Misread("cannot be empty")
        return printable(text)


class Several:
    """Annotates a tuple that may be given as a list, or as its one item."""

    def __init__(self, most: int) -> None:
        self.most = most

    def listed(self, value: object) -> object:
        if not isinstance(value, (list, tuple)):
            return (value,)
        if len(value) > self.most:
            raise Misread(f"has {len(value):,} items, and the maximum is {self.most}")
        return value

    def schema(self, item: CoreSchema) -> CoreSchema:
        items = core_schema.tuple_schema([item], variadic_item_index=0)
        return core_schema.no_info_before_validator_function(self.listed, items)
