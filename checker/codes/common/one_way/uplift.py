"""A short span can lift off its support, where the elastic analysis holds it down."""

from collections.abc import Iterator

from checker.codes.common.basis import counterweight
from checker.codes.common.one_way.actions import StripActions, statics_of
from checker.codes.common.one_way.elastic import solve
from checker.codes.common.one_way.strip import INTERIOR, Strip
from checker.mechanics.strips import LoadedSpan, SpanLoad, reactions


def place_uplift(strip: Strip, actions: StripActions) -> None:
    solved = solve(strip)
    left, right = (not end.restrained for end in (strip.supports[0], strip.supports[-1]))
    # The design does not say what the interior supports are, so they are walls if an end is.
    free = [left, *[left or right] * (len(strip.spans) - 1), right]
    lifts = False
    for index, (support, unsettling) in enumerate(zip(strip.supports, least_held(strip), strict=True)):
        if support.kind != INTERIOR and not support.simple:
            continue
        R, sides = solved.reactions(index), [span for span, _ in strip.beside(index)]
        R_min, R_stability = R[case := min(R, key=R.__getitem__)], reactions(unsettling)[min(index, 1)]
        lifts |= R_min < 0 and free[index]
        if support.kind == INTERIOR and min(R_min, R_stability) >= 0:
            continue
        if R_stability < R_min:
            how = "with the factors for overturning: "
            how += "; ".join(
                f"{span.location}, {statics_of(each)}" for span, each in zip(sides, unsettling, strict=True)
            )
        else:
            statics = [(span.location, statics_of(solved.span(span.number - 1, case))) for span in sides]
            how = "; ".join(f"{at}, {solved.name(case)}: {each}" for at, each in statics)
        R_min = strip.sheet.record("least_reaction", support.location, min(R_min, R_stability), how)
        strip.sheet.place(support.location, ("bearing",), {"R_min": R_min})
    if lifts:
        from checker.codes.common.one_way.lifted import place_lifted

        place_lifted(strip, actions, solved, free)


def least_held(strip: Strip) -> Iterator[list[LoadedSpan]]:
    """The spans beside each support, which press on it. The next ones lift the slab off it, and so on by turns."""
    beam, count = strip.beam(), len(strip.spans)
    loads, (left, right) = _pressing_and_lifting(strip)
    # The even spans press in the first of these, and the odd ones in the second.
    by_turns = [
        beam.waves([each[(i + odd) % 2] for i, each in enumerate(loads)], (left[1 - odd], right[(count + odd) % 2]))
        for odd in (0, 1)
    ]
    for index in range(count + 1):
        first, last = max(index - 1, 0), min(index + 1, count)
        waves = by_turns[1 - index % 2].from_left[first], by_turns[index % 2].from_right[last]
        yield beam.part(first, [pressing for pressing, _ in loads[first:last]], *waves)


def _pressing_and_lifting(strip: Strip) -> tuple[list[tuple[SpanLoad, SpanLoad]], list[tuple[float, float]]]:
    """Each span's load where it holds the slab down, and where it lifts it. Then the moment at each end, likewise."""
    sheet, loads, ends = strip.sheet, [], []
    restoring, dead, imposed = (sheet.value(f"{name}_factor") for name in ("restoring", "dead_lift", "imposed_lift"))
    on_dead, on_imposed = sheet.value("factored_dead", q_dead=1.0), sheet.value("factored_imposed", q_imposed=1.0)
    w_hold = restoring * counterweight(sheet)
    for span in strip.spans:
        lifting = span.dead.times(dead / on_dead).plus(span.imposed.times(imposed / on_imposed))
        # Its walls and point loads are not told apart, so they keep their factors for strength.
        lifting = lifting.plus(span.local[0].total) if span.local else lifting
        loads.append((span.dead.times(restoring / on_dead)._replace(w=w_hold), lifting))
    for each in strip.overhangs:
        M = each.worst(dead, imposed).beam(each.length, dead, imposed).moment(0.0) if each else 0.0
        ends.append((-w_hold * each.length**2 / 2, -M) if each else (0.0, 0.0))
    return loads, ends
