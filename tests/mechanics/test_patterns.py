"""The few patterns that are kept for a span, against every pattern solved in full by the stiffness method."""

import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from checker.codes.common.one_way.solution import Solution
from checker.mechanics.beams import Beam
from checker.mechanics.cantilevers import hogging_rotation
from checker.mechanics.patterns import Patterned
from checker.mechanics.resting import Resting
from checker.mechanics.strips import LoadedSpan, SpanEnvelope, SpanLoad, reactions
from tests.mechanics.test_strips import random_loads

GAUSS = np.polynomial.legendre.leggauss(2)


def nodal_loads(L, load):
    """Downward, on the cubic element's (deflection, slope) at each end."""
    points = list(load.points)
    for w, a, b in ((load.w, 0, L), *load.patches):
        points += [(w * (b - a) * weight / 2, (a + b + (b - a) * s) / 2) for s, weight in zip(*GAUSS, strict=True)]
    P, t = np.array([P for P, _ in points]), np.array([a / L for _, a in points])
    return np.array([1 - 3 * t**2 + 2 * t**3, L * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, L * t**2 * (t - 1)]) @ P


def by_stiffness(lengths, loads, stiffness=None, fixed=(False, False), ends=(0, 0), off=()):
    """The spans, and each joint's deflection. The strip does not bear on the supports in `off`."""
    size = 2 * len(lengths) + 2
    K, F, elements = np.zeros((size, size)), np.zeros(size), []
    for i, (L, load) in enumerate(zip(lengths, loads, strict=True)):
        k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / L**3
        k = k * np.outer([1, L, 1, L], [1, L, 1, L]) * (stiffness[i] if stiffness else 1)
        elements.append((k, nodal_loads(L, load), slice(2 * i, 2 * i + 4)))
        K[elements[-1][2], elements[-1][2]] += k
        F[elements[-1][2]] += elements[-1][1]
    F[1] += ends[0]
    F[-1] -= ends[1]
    moving = [*range(1 + 2 * fixed[0], size - 2 * fixed[1], 2), *(2 * j for j in off)]
    d = np.zeros(size)
    d[moving] = np.linalg.solve(K[np.ix_(moving, moving)], F[moving])
    forces = [(k @ d[at] - f).tolist() for k, f, at in elements]
    return [LoadedSpan(L, q, f[1], -f[3]) for L, q, f in zip(lengths, loads, forces, strict=True)], d[::2]


def every_pattern(members):
    return [members, members[::2], members[1::2], *pairwise(members)]


def under(pattern, dead, imposed):
    return [g.plus(q) if i in pattern else g for i, (g, q) in enumerate(zip(dead, imposed, strict=True), 1)]


def uneven_strip(rng, count):
    lengths = [rng.choice([rng.uniform(0.3, 1.5), rng.uniform(2, 5), rng.uniform(2, 12)]) for _ in range(count)]
    dead = [load.times(rng.choice([0.1, 1])) for load in random_loads(rng, lengths)]
    return lengths, dead, [load.times(rng.choice([0, 1, 3])) for load in random_loads(rng, lengths)]


def moments(cases):
    envelope, L = SpanEnvelope(cases), cases[0].length
    found = [envelope.peak_sagging(), envelope.peak_between(0.1 * L, 0.3 * L)]
    return found + [f(L * i / 4) for i in range(5) for f in (envelope.sagging, envelope.hogging)]


def readings(cases):
    envelope, L = SpanEnvelope(cases), cases[0].length
    found = [*moments(cases), *(envelope.shear(L * i / 4) for i in range(5))]
    for side in (0, 1):
        found += [f(side, level) or 0 for f in (envelope.hogging_reach, envelope.sagging_start) for level in (1e-4, 3)]
        found.append(max((abs(each.shear(side * L)) for each in cases if each.moment(side * L) > 1e-7), default=0))
    return [*found, max(map(LoadedSpan.peak_deflection, cases)), max(hogging_rotation(case, 0) for case in cases)]


@pytest.mark.parametrize("seed", range(21))
def test_the_patterns_that_are_kept_give_every_reading(seed):
    rng = random.Random(seed)
    lengths, dead, imposed = uneven_strip(rng, count := (1, 2, 3, 6, 9, 12, 14)[seed % 7])
    stiffness, fixed = [10 ** rng.uniform(0, 2) for _ in lengths], (seed % 5 == 0, seed % 6 == 0)
    overhangs = [(-rng.uniform(0, 9), -rng.uniform(9, 40)) if seed & bit else None for bit in (1, 2)]
    members, cases = range(1 - bool(overhangs[0]), count + 1 + bool(overhangs[1])), []
    for pattern, k in [*((each, 1) for each in every_pattern(members) if each), ((), 1.2)]:
        ends = [k * each[at in pattern] if each else 0 for each, at in zip(overhangs, (0, count + 1), strict=True)]
        loads = [load.times(k) for load in under(pattern, dead, imposed)]
        cases.append(by_stiffness(lengths, loads, stiffness, fixed, ends)[0])

    solved = Solution([Patterned(Beam(lengths, stiffness, fixed), dead, imposed, overhangs, 1.2)], slice(0, count))

    for index, every in enumerate(zip(*cases, strict=True)):
        assert readings(solved.envelope(index).cases) == approx(readings(every), rel=1e-7, abs=1e-6)
    for index, R in enumerate(zip(*(reactions(case, (2, 3)) for case in cases), strict=True)):
        kept = solved.reactions(index, (2, 3)).values()
        assert (min(kept), max(kept)) == approx((min(R), max(R)), abs=1e-6)


def test_a_span_of_a_long_strip_keeps_nine_patterns():
    solved = Patterned(Beam([3, 4] * 50), [SpanLoad(9)] * 100, [SpanLoad(6)] * 100)
    assert max(len(solved.governing(i, i)) for i in range(100)) == 9


def test_the_longest_and_most_uneven_strip_that_a_design_may_have():
    lengths, loads = [0.3, 30] * 50, [SpanLoad(10)] * 100
    expected = [span.M_left for span in by_stiffness(lengths, loads)[0]]
    assert [span.M_left for span in Beam(lengths).solve(loads)] == approx(expected, abs=1e-7)
    with pytest.raises(ValueError, match="too long"):
        Beam([1] * 600)


@pytest.mark.parametrize("seed", range(12))
def test_a_blend_of_fixed_and_free_ends(seed):
    rng, fixed = random.Random(seed), (seed % 3 != 0, seed % 3 != 1)
    (lengths, dead, imposed), k = uneven_strip(rng, 12), rng.random()
    cases = []
    for pattern in every_pattern(range(1, 13)):
        held, free = (by_stiffness(lengths, under(pattern, dead, imposed), None, each)[0] for each in (fixed, (0, 0)))
        cases.append(
            [
                LoadedSpan(a.length, a.load, k * a.M_left + (1 - k) * b.M_left, k * a.M_right + (1 - k) * b.M_right)
                for a, b in zip(held, free, strict=True)
            ]
        )

    held, free = (
        Solution([Patterned(Beam(lengths, (), each), dead, imposed)], slice(0, 12)) for each in (fixed, (0, 0))
    )

    for kept, every in zip(held.blended(free, k), zip(*cases, strict=True), strict=True):
        assert moments(kept.cases) == approx(moments(every), abs=1e-6)


def resting_on(lengths, loads, free):
    """Murty's method: the first support that pulls is let go, or the first that is sunk into is put back."""
    off = set()
    while True:
        spans, sunk = by_stiffness(lengths, loads, off=off)
        wrong = [j for j, R in enumerate(reactions(spans)) if (sunk[j] > 1e-7 if j in off else free[j] and R < -1e-7)]
        if not wrong:
            return spans, sorted(off)
        off ^= {wrong[0]}


@pytest.mark.parametrize("seed", range(16))
def test_a_strip_that_lifts_under_every_pattern(seed):
    rng = random.Random(seed)
    lengths, dead, imposed = uneven_strip(rng, count := (4, 7, 11, 16)[seed % 4])
    free = [seed % 3 != 0, *[True] * count]
    every = [resting_on(lengths, under(each, dead, imposed), free) for each in every_pattern(range(1, count + 1))]

    resting = Resting(held := Patterned(Beam(lengths), dead, imposed), free)

    assert [resting.off(pattern) for pattern in held.patterns()] == [off for _, off in every]
    for index in range(count):
        kept = [resting.span(index, pattern) for pattern in resting.governing(index)]
        assert moments(kept) == approx(moments([spans[index] for spans, _ in every]), abs=1e-6)
