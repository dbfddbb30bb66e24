"""What every model does, whatever its fields."""

import pickle
from typing import Annotated, ClassVar

import pytest
from pydantic_core import ValidationError

from checker.model.base import Model, fresh
from checker.model.fields import Size
from checker.model.values import Several


class Hole(Model):
    side: Size = 100.0


class Board(Model):
    faces: ClassVar[int] = 2

    length: Size
    width: Size | None = None
    first: Hole = fresh(Hole)
    others: Annotated[tuple[Hole, ...], Several(3)] = ()
    _maker: str | None = None


class Shelf(Board):
    width: Size = 300.0
    height: Size


def faults(model, data):
    with pytest.raises(ValidationError) as raised:
        model.model_validate(data)
    return {(fault["type"], *fault["loc"]) for fault in raised.value.errors()}


def test_fields_are_read_by_their_kinds_and_the_rest_take_their_defaults():
    board = Board.model_validate({"length": "2 m", "others": {"side": 50}})
    assert (board.length, board.width, board.first.side, board.others[0].side) == (2000, None, 100, 50)
    assert board.model_fields_set == {"length", "others"}


def test_a_missing_field_and_every_unknown_key_are_refused():
    found = faults(Board, {"faces": 3, "_maker": "x", "first": {"sid": 50}})
    assert found == {
        ("missing", "length"),
        ("extra_forbidden", "faces"),
        ("extra_forbidden", "_maker"),
        ("extra_forbidden", "first", "sid"),
    }


def test_a_field_that_is_declared_again_keeps_its_place_and_leaves_the_parent_alone():
    assert list(Shelf.model_fields) == ["length", "width", "first", "others", "height"]
    assert Shelf.model_validate({"length": 900, "height": 900}).width == 300
    assert Board.model_validate({"length": 900}).width is None


def test_a_fresh_default_is_not_shared():
    boards = [make() for make in [lambda: Board.model_validate({"length": 900}), Board.model_construct] * 2]
    assert len({id(board.first) for board in boards}) == 4


def test_a_field_that_was_never_given_has_no_value():
    assert not hasattr(Board.model_construct(), "length")


def test_a_field_cannot_be_assigned_to_and_a_copy_leaves_the_original_alone():
    board = Board.model_validate({"length": 900})
    with pytest.raises(AttributeError, match="length"):
        board.length = 1
    board._maker = "A"
    wider = board.model_copy(update={"width": 400})
    assert (wider.width, wider._maker, wider.model_fields_set) == (400, "A", {"length", "width"})
    assert (board.width, board.model_fields_set) == (None, {"length"})
    assert list(dict(wider)) == list(Board.model_fields)


def test_models_are_equal_by_their_class_their_fields_and_their_private_attributes():
    board, same, marked = (Board.model_validate({"length": 900}) for _ in range(3))
    marked._maker = "A"
    assert board == same
    assert hash(board) == hash(same)
    assert board != marked
    assert board != board.model_copy(update={"width": 400})
    assert board != Shelf.model_construct(**dict(board))


def test_a_model_reaches_another_process_whole():
    board = Board.model_validate({"length": 900})
    board._maker = "A"
    received = pickle.loads(pickle.dumps(board))
    assert (received, received.model_fields_set) == (board, {"length"})


def test_a_field_with_no_kind_and_a_default_with_no_annotation_are_refused():
    class Loose(Model):
        length: float

    with pytest.raises(TypeError, match="does not say how it is read"):
        Loose.model_validate({"length": 900})
    with pytest.raises(TypeError, match="must annotate width"):
        type("Plank", (Board,), {"width": 200})
