"""The unfactored loads that a one-way slab passes to its supports."""

from checker.codes.common.one_way.solution import Solution
from checker.codes.common.one_way.strip import LEFT, Span, Strip
from checker.mechanics.patterns import Patterned
from checker.mechanics.strips import SpanLoad, reactions


def record_reactions(strip: Strip) -> None:
    run, own = strip.run, strip.own
    dead: list[list[float]] = []
    imposed: list[Solution] = []
    if not strip.is_plain:
        from checker.codes.common.strip_loads.service import record_line_reactions

        record_line_reactions(strip)
        return
    for beam in map(strip.beam, strip.fixities):
        dead.append(reactions(beam.solve([service_dead(span) for span in run])[own]))
        imposed.append(Solution([Patterned(beam, [SpanLoad(0.0)] * len(run), list(map(service_imposed, run)))], own))
    simple = len(run) == 1 and not any(strip.held)
    how = "the reaction of a simple span" if simple else "the elastic reaction, under the worst pattern"
    how += ", from this panel alone" * strip.slab.on_floor
    for i, support in enumerate(strip.supports):
        strip.sheet.record("dead_reaction", support.location, max(each[i] for each in dead), how)
        R = max(max(each.reactions(i).values()) for each in imposed)
        strip.sheet.record("imposed_reaction", support.location, R, how)


def service_dead(span: Span) -> SpanLoad:
    patches = tuple((patch.dead, patch.start, patch.end) for patch in span.patches)
    return SpanLoad(span.q_dead, _line_loads(span, "dead_kn_m"), patches)


def service_imposed(span: Span) -> SpanLoad:
    patches = tuple((patch.imposed, patch.start, patch.end) for patch in span.patches)
    return SpanLoad(span.slab.loads_kn_m2.imposed, _line_loads(span, "imposed_kn_m"), patches)


def _line_loads(span: Span, kind: str) -> tuple[tuple[float, float], ...]:
    """`kind` names the part of each line load to take."""
    lines = [line for line in span.slab.line_loads if line.span == span.number]
    return tuple((getattr(line, kind), span.x(LEFT, line.at_mm or 0.0)) for line in lines)
