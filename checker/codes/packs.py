"""Which rules and which analysis belong to a slab."""

from functools import cache
from importlib import import_module
from types import ModuleType

from checker.codes.analysis import Analysis
from checker.engine.outcomes import clause_order
from checker.engine.pack import Pack
from checker.engine.rule import Rule
from checker.kinds import KINDS
from checker.model.slab import Slab
from checker.resources import RULES
from checker.standards import STANDARD_OF, STANDARDS

_NAMES = [standard.pack for standard in STANDARDS] + [kind.guidance.pack for kind in KINDS.values() if kind.guidance]
PACKS = {name: Pack(RULES / name, RULES / "common") for name in _NAMES}


def rules_of(pack: Pack, code: str) -> list[Rule]:
    """The rules of one edition, in its order."""
    rules = (rule for rule in pack.rules if code in rule.applies.get("code", (code,)))
    return sorted(rules, key=lambda rule: clause_order(rule.clause_in(code)))


def analyse(slab: Slab) -> Analysis:
    """Of a slab with no floor round it."""
    pack, method = _method(slab.code, slab.type)
    analysis: Analysis = method.analyse(slab, pack)
    return analysis


def method_of(slab: Slab) -> tuple[Pack, ModuleType]:
    """One that serves a floor has the steps of its `analyse` too: `measure`, `find_actions` and `finish`."""
    return _method(slab.code, slab.type)


@cache
def _method(code: str, slab_type: str) -> tuple[Pack, ModuleType]:
    """Imported on first use, so that a run loads only the analyses that it needs."""
    standard = STANDARD_OF[code]
    name, module = KINDS[slab_type].guidance or (standard.pack, standard.analyses[slab_type])
    return PACKS[name], import_module(module)
