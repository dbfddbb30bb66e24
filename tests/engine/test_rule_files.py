"""A rule's file is parsed only if the rule may apply, and no way of writing it hides a rule that does."""

import pytest

from checker.codes.packs import PACKS
from checker.engine.errors import RuleError
from checker.engine.pack import Pack
from checker.engine.rule_files import applying
from checker.resources import RULES

ONE_WAY = {"type": "one_way", "solid": True}
HEAD = 'id = "own.depth"\nclause = "1"\ntitle = "Depth"\ngroup = "detailing"\nat = "slab"\nrequire = "D >= 100"\n'


def found(tmp_path, text, traits=ONE_WAY):
    (tmp_path / "rule.toml").write_bytes(text.encode())
    return [rule.id for rule in applying(Pack(tmp_path, RULES / "common").rules, traits)]


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "written",
    [
        'applies = { type = "KIND" }\n',
        'applies = { type = "KIND" }',
        '  applies = { type = "KIND" }\n',
        '"applies" = { type = "KIND" }\n',
        'applies = { type = ["two_way",\n"KIND"] }\n',
        'applies.solid = true\napplies.type = "KIND"\n',
        '[applies]\ntype = "KIND"\n',
        '# applies = { type = "two_way" }\napplies = { type = "KIND" }\n',
        'reading = """\napplies = { type = "two_way" }\n"""\napplies = { type = "KIND" }\n',
        '[[examples]]\napplies = { type = "two_way" }\n[applies]\ntype = "KIND"\n',
    ],
)
def test_however_applies_is_written_it_is_what_the_whole_file_says(tmp_path, written, ending):
    text = (HEAD + written).replace("\n", ending)
    assert found(tmp_path, text.replace("KIND", "one_way")) == ["own.depth"]
    assert found(tmp_path, text.replace("KIND", "flat")) == []


def test_a_rule_for_a_word_reaches_the_words_that_it_includes(tmp_path):
    assert found(tmp_path, HEAD + 'applies = { type = "one_way" }\n', {"type": "stair"}) == ["own.depth"]


def test_the_rest_of_a_file_is_parsed_only_for_a_slab_that_it_is_for(tmp_path):
    broken = HEAD + 'applies = { type = "flat" }\nremedy = "\n'
    assert found(tmp_path, broken) == []
    with pytest.raises(RuleError, match=r"rule\.toml"):
        found(tmp_path, broken, {"type": "flat"})


@pytest.mark.parametrize("written", ['applies = { type = "flat"\n', 'applies = { tpye = "one_way" }\n'])
def test_a_fault_in_applies_never_skips_the_rule_in_silence(tmp_path, written):
    with pytest.raises((RuleError, KeyError), match=r"rule\.toml|tpye"):
        found(tmp_path, HEAD + written)


@pytest.mark.parametrize("name", PACKS)
def test_the_top_of_each_built_in_file_gives_all_of_its_conditions(name):
    files = PACKS[name].rules._files
    assert [file._conditions for file in files] == [file.rule.applies for file in files]
