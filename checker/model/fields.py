"""The field types that several slabs share."""

from functools import cache
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

from checker.kinds import KINDS
from checker.limits import MAX_ID_CHARS, MAX_SPANS, MAX_TEXT_CHARS
from checker.model.base import Model
from checker.model.values import Grade, Kind, Number, Several, Text, Word
from checker.notation import grades
from checker.standards import EDITIONS, STANDARDS

CODE = Word(tuple(EDITIONS), {spelling: code for code, edition in EDITIONS.items() for spelling in edition.spellings})
TYPE = Word(
    tuple(KINDS),
    {spelling: name for name, kind in KINDS.items() for spelling in kind.spellings}
    | {f"{name} slab": name for name in KINDS},
)
EXPOSURE = Word(tuple(dict.fromkeys(word for standard in STANDARDS for word in standard.exposures)))
ID = Text(MAX_ID_CHARS, may_be_empty=False)

FreeText = Annotated[str, Text(MAX_TEXT_CHARS)]
Concrete = Annotated[float, Grade(grades.CONCRETE, grades.concrete_strength)]
Steel = Annotated[float, Grade(grades.STEEL, grades.steel_strength)]
Span = Annotated[float, Number("mm", 300, 30_000)]
Spans = Annotated[tuple[Span, ...], Several(MAX_SPANS)]
SupportWidth = Annotated[float, Number("mm", 25, 10_000, words="wide|thick|thk|wall|beam")]
Thickness = Annotated[float, Number("mm", 40, 3000, words="thickness|thick|thk|th|tk|deep|overall|slab|rcc")]
Cover = Annotated[float, Number("mm", 5, 300, or_zero=True, words="clear|nominal|cover")]
Distance = Annotated[float, Number("mm", 20, 30_000, or_zero=True)]
PlanLength = Annotated[float, Number("mm", 300, 1_000_000)]
Size = Annotated[float, Number("mm", 25, 30_000)]
AreaLoad = Annotated[float, Number("kN/m²", 0, 500)]
Share = Annotated[float, Number("", 0, 1)]


class Rectangle(Model):
    x: Size
    y: Size


class Shape(NamedTuple):
    """What a field holds: a kind of value or a model, alone, in a list (`several`) or by location (`located`)."""

    holds: Kind | type[Model]
    several: bool = False
    located: bool = False


@cache
def shapes(model: type[Model]) -> dict[str, Shape]:
    """The fields of a model, for the code that merges, describes and explains them."""
    return {name: _shape(field.annotation) for name, field in model.model_fields.items()}


def _shape(annotation: Any) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated and isinstance(arguments[1], Kind):
        return Shape(arguments[1])
    if origin is None:
        return Shape(annotation)
    if origin is Literal:
        return Shape(Word(annotation))
    if origin is dict:
        return Shape(arguments[1], located=True)
    inner = _shape(arguments[0])
    return inner._replace(several=True) if origin is tuple else inner
