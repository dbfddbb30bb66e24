"""The base of every model: a class whose annotated fields are read by pydantic-core.

pydantic's own `BaseModel` would take a quarter of a short run to import and set up, and the kinds in `values.py`
already say how each field is read. The methods keep the names and the meanings that they have there.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from inspect import get_annotations
from types import NoneType, UnionType
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    ClassVar,
    Literal,
    NamedTuple,
    Self,
    TypeVar,
    Union,
    get_args,
    get_origin,
)

from pydantic_core import CoreSchema, SchemaValidator, core_schema

from checker.model.values import Several
from checker.standards import CUBE_GRADES, Notation

T = TypeVar("T")


class Field(NamedTuple):
    annotation: Any
    default: Any = ...
    make_default: Callable[[], Any] | None = None

    def is_required(self) -> bool:
        return self.default is ... and self.make_default is None


def fresh(make: Callable[[], T]) -> T:
    """A default that is made anew for each model."""
    return Field(None, make_default=make)  # type: ignore[return-value]


class Model:
    """It refuses a key that it does not have, and its fields cannot be assigned to.

    An attribute that starts with _ is no field: it is never read from a file, and may be assigned to.
    """

    # pydantic-core fills these in.
    __slots__ = ("__dict__", "__pydantic_extra__", "__pydantic_fields_set__", "__pydantic_private__")
    __pydantic_fields_set__: set[str]

    model_fields: ClassVar[dict[str, Field]] = {}
    _own_fields: ClassVar[dict[str, Field]] = {}
    _private: ClassVar[frozenset[str]] = frozenset()

    def __init_subclass__(cls) -> None:
        declared = {name: hint for name, hint in get_annotations(cls).items() if not _is_constant(hint)}
        cls._own_fields = {name: _take_field(cls, name, hint) for name, hint in declared.items() if name[0] != "_"}
        models = [each for each in reversed(cls.__mro__) if issubclass(each, Model)]
        cls.model_fields = {name: field for each in models for name, field in each._own_fields.items()}
        cls._private = frozenset(name for name in declared if name[0] == "_").union(*(each._private for each in models))
        if unannotated := cls.model_fields.keys() & vars(cls):
            raise TypeError(f"{cls.__name__} must annotate {', '.join(unannotated)} to change the default")

    def __init__(self) -> None:
        """With no field stated."""
        _validator(type(self)).validate_python({}, self_instance=self)

    @classmethod
    def written_out(cls, data: Any, notation: Notation) -> Any:
        """What was given, as an object with the model's own keys. A model that has a short form overrides this."""
        return data

    @classmethod
    def model_validate(cls, data: object, context: Notation | None = None) -> Self:
        """Raises ValidationError."""
        model: Self = _validator(cls).validate_python(data, context=context)
        return model

    @classmethod
    def model_construct(cls, stated: set[str] | None = None, /, **values: Any) -> Self:
        """From values that need no reading. They all count as stated, unless `stated` says which do."""
        fields = {
            name: values[name] if name in values else field.make_default() if field.make_default else field.default
            for name, field in cls.model_fields.items()
            if name in values or not field.is_required()
        }
        return cls._holding(fields, values.keys() & fields.keys() if stated is None else stated)

    def model_copy(self, *, update: Mapping[str, Any] = {}) -> Self:
        return self._holding({**self.__dict__, **update}, self.__pydantic_fields_set__.union(update))

    @classmethod
    def _holding(cls, values: dict[str, Any], stated: set[str]) -> Self:
        model = object.__new__(cls)
        object.__setattr__(model, "__dict__", values)
        object.__setattr__(model, "__pydantic_fields_set__", stated)
        return model

    @property
    def model_fields_set(self) -> set[str]:
        """The fields that were stated, and not left to their defaults."""
        return self.__pydantic_fields_set__

    def model_dump(self, *, exclude_none: bool) -> dict[str, Any]:
        """Of a model whose fields hold plain values."""
        return {name: value for name, value in self if value is not None or not exclude_none}

    def _settle(self, name: str, value: object) -> None:
        """Put a field in its final form, while the model is being read."""
        self.__dict__[name] = value

    def __iter__(self) -> Iterator[tuple[str, Any]]:
        return iter([(name, value) for name, value in self.__dict__.items() if name[0] != "_"])

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return self.__dict__ == other.__dict__ or all(
            getattr(self, name, None) == getattr(other, name, None) for name in (*self.model_fields, *self._private)
        )

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self)})"

    # From the two methods, mypy would conclude that the class has no hash, and that any name may be set.
    if TYPE_CHECKING:
        __hash__: ClassVar[Callable[..., int]]
    else:

        def __hash__(self) -> int:
            return hash(tuple(map(self.__dict__.get, self.model_fields)))

        def __setattr__(self, name: str, value: object) -> None:
            if name[0] != "_":
                raise AttributeError(f"{name} cannot be assigned to: use model_copy")
            object.__setattr__(self, name, value)


def _is_constant(annotation: object) -> bool:
    return ClassVar in (annotation, get_origin(annotation))


def _take_field(model: type, name: str, annotation: Any) -> Field:
    """The default is taken off the class, since an attribute that hides another is slower to read."""
    if name not in vars(model):
        return Field(annotation)
    default = vars(model)[name]
    delattr(model, name)
    return default._replace(annotation=annotation) if isinstance(default, Field) else Field(annotation, default)


@cache
def _validator(model: type[Model]) -> SchemaValidator:
    """Built on first use, so that a run pays only for the kinds of slab that it meets."""
    return SchemaValidator(schema_of(model))


@cache
def schema_of(model: type[Model]) -> CoreSchema:
    fields = {name: core_schema.model_field(_field_schema(field)) for name, field in model.model_fields.items()}
    schema: CoreSchema = core_schema.model_fields_schema(fields, model_name=model.__name__, extra_behavior="forbid")
    if any("written_out" in vars(each) for each in model.__mro__ if each is not Model):
        schema = core_schema.with_info_before_validator_function(
            lambda data, info: model.written_out(data, info.context or CUBE_GRADES), schema
        )
    return core_schema.model_schema(model, schema)


def _field_schema(field: Field) -> CoreSchema:
    schema = _schema(field.annotation)
    if field.make_default:
        return core_schema.with_default_schema(schema, default_factory=field.make_default)
    return schema if field.is_required() else core_schema.with_default_schema(schema, default=field.default)


def _schema(annotation: Any) -> CoreSchema:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        held, note = arguments
        return note.schema(_schema(get_args(held)[0])) if isinstance(note, Several) else note.schema()
    if origin in (Union, UnionType) and arguments[1:] == (NoneType,):
        return core_schema.nullable_schema(_schema(arguments[0]))
    if origin is Literal:
        return core_schema.literal_schema(list(arguments))
    if origin is dict:
        return core_schema.dict_schema(core_schema.str_schema(), _schema(arguments[1]))
    if origin is None and issubclass(annotation, Model):
        return schema_of(annotation)
    raise TypeError(f"{annotation} does not say how it is read: annotate it with a kind from values.py")
