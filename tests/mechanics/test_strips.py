import random
from math import sqrt

import pytest
from pytest import approx

from checker.mechanics.beams import Beam
from checker.mechanics.cantilevers import Cantilever
from checker.mechanics.lifting import lifted
from checker.mechanics.patterns import Patterned
from checker.mechanics.strips import LoadedSpan, SpanEnvelope, SpanLoad


def solve(lengths, loads):
    return Beam(lengths).solve(loads)


def envelopes(lengths, dead, imposed):
    solved = Patterned(Beam(lengths), dead, imposed)
    return [SpanEnvelope([solved.span(i, each) for each in solved.governing(i, i)]) for i in range(len(lengths))]


def random_strip(rng, n):
    lengths = [rng.uniform(1.5, 8) for _ in range(n)]
    return lengths, random_loads(rng, lengths)


def random_loads(rng, lengths):
    return [
        SpanLoad(
            rng.uniform(1, 20),
            tuple((rng.uniform(1, 40), rng.uniform(0, L)) for _ in range(rng.randrange(3))),
            tuple((rng.uniform(1, 30), *sorted(rng.uniform(0, L) for _ in "ab")) for _ in range(rng.randrange(3))),
        )
        for L in lengths
    ]


def for_pycba(loads):
    matrix = [[i, 1, load.w] for i, load in enumerate(loads, 1)]
    matrix += [[i, 2, P, a] for i, load in enumerate(loads, 1) for P, a in load.points]
    return matrix + [[i, 3, w, a, b - a] for i, load in enumerate(loads, 1) for w, a, b in load.patches]


@pytest.mark.parametrize("seed", range(24))
def test_random_strips_agree_with_pycba(seed):
    pycba = pytest.importorskip("pycba")
    lengths, loads = random_strip(random.Random(seed), 1 + seed % 8)
    matrix = for_pycba(loads)
    beam = pycba.BeamAnalysis(lengths, 1.0, [-1, 0] * (len(lengths) + 1), matrix)
    beam.analyze(npts=1000)

    spans = solve(lengths, loads)

    reactions = [0.0] * (len(spans) + 1)
    for i, (span, theirs) in enumerate(zip(spans, beam.beam_results.vRes, strict=True)):
        for k in range(2, 1000, 37):
            x = theirs.x[k] - theirs.x[0]
            assert span.moment(x) == approx(theirs.M[k], abs=1e-7)
            assert span.shear(x) == approx(theirs.V[k], abs=1e-7)
            assert span.deflection(x) == approx(-theirs.D[k], abs=0.02)  # PyCBA integrates numerically
        assert -1e-7 <= span.peak() - max(theirs.M[1:-1]) < 0.2  # and samples
        assert span.peak_deflection() == approx(max(0, *-theirs.D[1:-1]), abs=0.02)
        reactions[i] += span.reactions()[0]
        reactions[i + 1] += span.reactions()[1]
    assert reactions == approx(list(beam.beam_results.R))


@pytest.mark.parametrize("seed", range(16))
def test_unlike_spans_and_fixed_ends_agree_with_pycba(seed):
    pycba = pytest.importorskip("pycba")
    rng, fixed = random.Random(seed), (bool(seed & 1), bool(seed & 2))
    lengths, loads = random_strip(rng, 1 + seed // 4)
    stiffness = [rng.uniform(1, 8) for _ in lengths]
    matrix = for_pycba(loads)
    restraints = [-1, -fixed[0], *[-1, 0] * (len(lengths) - 1), -1, -fixed[1]]
    beam = pycba.BeamAnalysis(lengths, stiffness, restraints, matrix)
    beam.analyze(npts=100)

    for span, theirs in zip(Beam(lengths, stiffness, fixed).solve(loads), beam.beam_results.vRes, strict=True):
        for k in (1, 30, 70, 101):
            assert span.moment(theirs.x[k] - theirs.x[0]) == approx(theirs.M[k], abs=1e-7)


def test_a_load_on_half_the_span():
    (span,) = solve([4], [SpanLoad(0, patches=((10, 0, 2),))])
    assert span.reactions() == approx((15, 5))
    assert span.summit() == approx((9 * 10 * 4**2 / 128, 3 * 4 / 8))
    assert span.deflection(2) == approx(5 * 10 * 4**4 / 768)
    assert span.part(1, 3).moment(0.5) == approx(9 * 10 * 4**2 / 128)
    assert (span.load.mean(4), span.load.times(2).plus(SpanLoad(1)).intensity(1)) == (5, 21)
    with pytest.raises(ValueError, match="outside its span"):
        solve([4], [SpanLoad(0, patches=((10, 3, 5),))])


def test_a_load_on_the_outer_half_of_a_cantilever():
    beam = Cantilever(2, SpanLoad(0, patches=((10, 1, 2),)))
    assert (beam.moment(0), beam.moment(1.5)) == approx((10 * 1.5, 10 * 0.5**2 / 2))
    assert beam.tip_deflection() == approx(41 * 10 * 2**4 / 384)


def test_the_parts_of_a_deflection():
    """By virtual work, the first quarter gives the integral of w x (L - x) / 2 times x / 2."""
    (span,) = solve([4], [SpanLoad(10)])
    assert span.deflection_from(0, 1, 2) == approx(10 / 4 * (4 / 3 - 1 / 4))
    assert span.deflection_from(3, 4, 2) == approx(10 / 4 * (4 / 3 - 1 / 4))
    assert sum(span.deflection_from(*part, 1.3) for part in ((0, 1), (1, 3), (3, 4))) == approx(span.deflection(1.3))


def test_simple_span():
    (span,) = solve([4], [SpanLoad(10)])
    assert span.peak() == approx(10 * 4**2 / 8)
    assert (span.shear(0), span.shear(4)) == approx((20, -20))
    assert span.peak_deflection() == approx(5 * 10 * 4**4 / 384)


def test_the_peak_of_a_length_of_a_span():
    # M = 20x − 5x², whose peak is at x = 2.
    (span,) = solve([4], [SpanLoad(10)])
    assert [span.peak_between(*ends) for ends in ((0, 1), (1, 3), (3.5, 4))] == approx([15, 20, 8.75])


def test_point_load_alone():
    P, a, b, L = 30, 4, 1, 5
    span = LoadedSpan(L, SpanLoad(0, ((P, a),)), 0, 0)
    assert span.peak() == approx(P * a * b / L)
    assert span.shear(a) == approx(-P * a / L)
    assert span.peak_deflection() == approx(P * b * (L**2 - b**2) ** 1.5 / (9 * sqrt(3) * L))


def test_a_load_on_a_support_counts_in_that_shear_and_bends_nothing():
    span = LoadedSpan(4, SpanLoad(10, ((7, 0), (9, 4))), 0, 0)
    assert (span.shear(0), span.shear(4), span.peak()) == approx((27, -29, 20))
    assert span.shear(4.1 - 0.1) == approx(-29)


@pytest.mark.parametrize("a", [-0.01, 4.01])
def test_a_load_off_the_span_is_refused(a):
    with pytest.raises(ValueError, match="outside its span"):
        solve([4], [SpanLoad(1, ((5, a),))])


def test_two_equal_spans():
    # Each is a propped cantilever: wL²/8, 9wL²/128, and contraflexure L/4 from the middle support.
    left, _ = envelopes([4, 4], [SpanLoad(10)] * 2, [SpanLoad(0)] * 2)
    assert (left.hogging(4), left.peak_sagging(), left.shear(4)) == approx((-20, 11.25, 25))
    assert (left.hogging_reach(0), left.hogging_reach(1)) == approx((0, 1))
    assert (left.sagging_start(0), left.sagging_start(1)) == approx((0, 1))
    # M = 15x − 5x² is 10 at x = 1 and 2, and −8.75 at x = 3.5.
    assert (left.sagging_start(0, 10), left.sagging_start(1, 10)) == approx((1, 2))
    assert left.hogging_reach(1, 8.75) == approx(0.5)
    assert left.hogging_reach(1, 20) == 0
    assert left.sagging_start(0, 11.3) is None


def test_three_equal_spans_under_patterns():
    # The classical coefficients of wL²: −7/60 at a support, 0.45²/2 in an end span, 0.075 and −0.05 in the middle.
    end, middle, _ = envelopes([1] * 3, [SpanLoad(0)] * 3, [SpanLoad(1)] * 3)
    assert (end.hogging(1), end.peak_sagging()) == approx((-7 / 60, 0.10125))
    assert (middle.sagging(0.5), middle.hogging(0.5)) == approx((0.075, -0.05))
    assert middle.hogging_reach(0) == middle.hogging_reach(1) == 1


def test_a_span_that_only_hogs():
    envelope = SpanEnvelope([LoadedSpan(2, SpanLoad(10), -30, -30)])
    assert envelope.cases[0].peak() == approx(-25)
    assert envelope.cases[0].peak_deflection() == envelope.peak_sagging() == 0
    assert envelope.sagging_start(0) is None
    assert envelope.hogging_reach(0) == 2


def test_hogging_reach_passes_from_one_case_to_another():
    # The first case hogs over 0 to 2, and the second from 1 to the far end.
    envelope = SpanEnvelope([LoadedSpan(4, SpanLoad(0), -10, 10), LoadedSpan(4, SpanLoad(0), 10, -30)])
    assert envelope.hogging_reach(0) == 4
    assert envelope.hogging_reach(0, 5) == approx(1)


@pytest.mark.parametrize("seed", range(30))
def test_exact_roots_agree_with_sampling(seed):
    rng = random.Random(seed)
    lengths, dead = random_strip(rng, 2 + seed % 3)
    level = rng.choice([0, rng.uniform(0, 30)])
    for span in envelopes(lengths, dead, random_loads(rng, lengths)):
        L, side = span.length, rng.randrange(2)
        places = [(L * (k / 200), L * abs(side - k / 200)) for k in range(201)]
        reach = next((s for s, x in places if -span.hogging(x) <= level), L)
        start = next((s for s, x in places if span.sagging(x) > level), None)
        assert span.hogging_reach(side, level) == approx(reach, abs=L / 199)
        assert span.sagging_start(side, level) == approx(start, abs=L / 199)


@pytest.mark.parametrize(
    ("n", "expected"),
    [(1, "x"), (2, "xx x. .x"), (3, "xxx x.x .x. xx. .xx"), (4, "xxxx x.x. .x.x xx.. .xx. ..xx")],
)
def test_patterns(n, expected):
    patterns = Patterned(Beam([1] * n), [SpanLoad(1)] * n, [SpanLoad(1)] * n).patterns()
    assert ["".join(".x"[i + 1 in each] for i in range(n)) for each in patterns] == expected.split()


@pytest.mark.parametrize(
    ("lengths", "held"),
    [
        ([1, 6], [0, 1, 1]),
        ([1, 6, 5], [0, 1, 1, 1]),
        ([1, 6, 5, 0.8], [0, 1, 1, 1, 0]),
        ([5, 0.9, 0.9], [1, 1, 0, 0]),
        ([7, 0.5, 3], [1, 1, 0, 1]),
        ([3, 0.4, 0.5, 8, 8, 0.5, 2.5], [1, 0, 0, 1, 1, 1, 0, 1]),
    ],
)
def test_a_lifted_strip_agrees_with_pycba_without_those_supports(lengths, held):
    pycba = pytest.importorskip("pycba")
    restraints = [freedom for there in held for freedom in (-there, 0)]
    beam = pycba.BeamAnalysis(
        lengths, 1.0, restraints, [load for i in range(len(lengths)) for load in ([i + 1, 1, 10], [i + 1, 2, 3, 0.3])]
    )
    beam.analyze(npts=100)
    spans = lifted(solve(lengths, [SpanLoad(10, ((3, 0.3),))] * len(lengths)), [True] * len(held)).spans
    for span, theirs in zip(spans, beam.beam_results.vRes, strict=True):
        assert span.moment(theirs.x[30] - theirs.x[0]) == approx(theirs.M[30], abs=1e-7)
