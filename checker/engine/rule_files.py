"""A pack's rules, each of which is parsed only when a run needs it.

Every file is opened in every run, and nothing is kept between runs. So a rule that is edited or added counts at once.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import tomli  # compiled, so it reads a pack in a third of the time that tomllib takes

from checker.engine.errors import RuleError
from checker.engine.library import Library
from checker.engine.rule import Rule, accepted
from checker.engine.unknown import Facts


@contextmanager
def blaming(file: str | Path) -> Iterator[None]:
    """Put the file's name on whatever is wrong with its contents."""
    try:
        yield
    except (RuleError, tomli.TOMLDecodeError) as fault:
        raise RuleError(f"{file}: {fault}") from None
    except KeyError as fault:
        raise RuleError(f"{file}: the key {fault} is missing") from None


def read_text(path: Path) -> str:
    """Half the cost of `Path.read_text`. TOML takes either kind of line ending."""
    with path.open("rb", buffering=0) as file:
        return file.read().decode()


class RuleFile:
    def __init__(self, path: Path, name: str, library: Library) -> None:
        self._path, self._name, self._library = path, name, library
        self._text = read_text(path)

    @cached_property
    def rule(self) -> Rule:
        with blaming(self._path):
            return Rule(tomli.loads(self._text), self._library, self._name)

    def may_apply(self, traits: Facts) -> bool:
        """False only where the rule's own `exclusion` would give a reason."""
        return all(name in traits and traits[name] in wanted for name, wanted in self._conditions.items())

    @cached_property
    def _conditions(self) -> dict[str, tuple[Any, ...]]:
        """Those of `applies` that the top of the file settles, as far as the first line that starts with that word.

        If those lines are TOML by themselves, the rest can add to what they say and cannot change it. In any doubt
        there is no condition, so the whole file is read and its faults are found.
        """
        if line := re.search(r"\napplies\b.*\n", self._text):
            with suppress(tomli.TOMLDecodeError):
                stated = tomli.loads(self._text[: line.end()]).get("applies")
                if isinstance(stated, dict) and stated.keys() <= self._library.facts.keys():
                    return accepted(stated, self._library)
        return {}


class Rules(Sequence[Rule]):
    """The rules of some files, and then some `more`. To go through them all parses them all."""

    def __init__(self, files: Sequence[RuleFile], more: Sequence[Rule] = ()) -> None:
        self._files, self._more = files, more

    def plus(self, more: Sequence[Rule]) -> "Rules":
        return Rules(self._files, [*self._more, *more])

    @cached_property
    def _all(self) -> list[Rule]:
        return [*(file.rule for file in self._files), *self._more]

    def __getitem__(self, index: Any) -> Any:
        return self._all[index]

    def __iter__(self) -> Iterator[Rule]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._files) + len(self._more)


def applying(rules: Sequence[Rule], traits: Facts) -> list[Rule]:
    """Those that are for this kind of member, in their order."""
    if isinstance(rules, Rules):
        rules = [*(file.rule for file in rules._files if file.may_apply(traits)), *rules._more]
    return [rule for rule in rules if rule.exclusion(traits) is None]
