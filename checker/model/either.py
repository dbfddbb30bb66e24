"""Fields that hold one plain value, or an object in its place."""

from pydantic_core import CoreSchema, core_schema

from checker.errors import Misread, mend, shown, squeezed
from checker.model.base import Model, schema_of
from checker.model.values import Number


class NumberOrParts(Number):
    """One number for every part, or an object that gives each of `parts` its own."""

    def __init__(self, parts: type[Model], unit: str, least: float, most: float, *, or_zero: bool = False) -> None:
        super().__init__(unit, least, most, or_zero=or_zero)
        self.parts = parts

    def read(self, value: object) -> object:
        if not isinstance(value, dict):
            return self.range.read(value)
        for key in value:
            if key not in self.parts.model_fields:
                raise Misread(f"unknown key: {mend(str(key), self.parts.model_fields)}", str(key))
        return self.parts.model_validate(value)


class ObjectOrWord:
    """Annotates an object for which one word may stand."""

    def __init__(self, model: type[Model], word: str) -> None:
        self.model, self.word = model, word

    def _read(self, value: object, as_object: core_schema.ValidatorFunctionWrapHandler) -> object:
        if not isinstance(value, str):
            return as_object(value)
        if squeezed(value) == self.word:
            return self.word
        keys = " and ".join(self.model.model_fields)
        raise Misread(f'expected "{self.word}", or an object {{...}} with {keys}, not {shown(value)}')

    def schema(self) -> CoreSchema:
        return core_schema.no_info_wrap_validator_function(self._read, schema_of(self.model))
