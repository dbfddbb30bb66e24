import random

import pytest
from pytest import approx

from checker.mechanics.frames import Frame, LongFrame, Segment, deflection, member, unbalanced_moments
from checker.mechanics.span_loads import SpanLoad
from checker.mechanics.strips import reactions


def frame_of(spans, springs):
    return Frame([member(segments) for segments in spans], springs)


def test_a_prismatic_member():
    L, EI = 6, 900
    expected = (L, 4 * EI / L, 4 * EI / L, 2 * EI / L, -(L**2) / 12, -(L**2) / 12)
    assert member([Segment(L, EI)])[:6] == approx(expected)
    assert member([Segment(1, EI), Segment(0, 5), Segment(5, EI)])[:6] == approx(expected)


def test_a_member_with_drops():
    # L = 6 and EI = 1, doubled over 1 m at each end. By the column analogy A = 4 + 2/2 = 5 and
    # I = 4³/12 + (6³ − 4³)/24 = 35/3, so k = 1/A ± 3²/I. The free moment's area is 18, of which 8/3 is on the drops.
    span = member([Segment(1, 2), Segment(4, 1), Segment(1, 2)])
    assert (span.k_left, span.k_far) == approx((1 / 5 + 27 / 35, 27 / 35 - 1 / 5))
    assert span.fixed_left == approx(-(18 - 4 / 3) / 5)


def test_a_portal():
    # By symmetry the beam's stiffness is 2EI/L = 100, so columns of 300 keep 3/4 of wL²/12 = 30.
    spans = frame_of([[Segment(6, 300)]], [300, 300]).solve([SpanLoad(10)])
    assert unbalanced_moments(spans) == approx([22.5, -22.5])
    assert spans[0].peak() == approx(45 - 22.5)


def test_without_columns_it_is_a_continuous_strip():
    frame = frame_of([[Segment(4, 7)]] * 2, [0, 0, 0])
    left, right = frame.solve([SpanLoad(10)] * 2)
    assert (left.M_left, right.M_right) == (0, 0)
    assert left.M_right == approx(-20)
    assert reactions([left, right]) == approx([15, 50, 15])
    # An end moment M on two equal spans gives −M/4 at the middle support.
    assert [span.M_left for span in frame.solve([SpanLoad(0)] * 2, (-8, 0))] == approx([-8, 2])


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: member([Segment(3, 1), Segment(-1, 1), Segment(3, 1)]), "negative length"),
        (lambda: member([Segment(3, 0)]), "positive EI"),
        (lambda: frame_of([[Segment(3, 1)]], [1]), "every joint"),
        (lambda: LongFrame([[Segment(3, 1)]], [1, 1]).beyond([SpanLoad(1)], (5, 0)), "overhang hogs"),
    ],
)
def test_impossible_frames_are_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def random_span(rng):
    EI = rng.uniform(2e4, 9e4)
    left, right = (Segment(rng.randint(2, 6) / 4, EI * rng.uniform(1, 4)) for _ in range(2))
    return [left, Segment(rng.randint(8, 24) / 4, EI), right]


def anastruct_frame(spans, columns, loads, overhang, tip_loads):
    """Each span's end moments, sagging positive, and each joint's reaction, with real columns and overhangs."""
    system = pytest.importorskip("anastruct").SystemElements(EA=1e11, mesh=5)
    system.add_element([[-overhang, 0], [0, 0]], EI=5e4)
    x, joints, elements = 0, [0], []
    for segments, w in zip(spans, loads, strict=True):
        elements.append([])
        for length, EI in segments:
            elements[-1].append(system.add_element([[x, 0], [x + length, 0]], EI=EI))
            system.q_load(w, elements[-1][-1])
            x += length
        joints.append(x)
    system.add_element([[x, 0], [x + overhang, 0]], EI=5e4)
    for tip, P in zip((-overhang, x + overhang), tip_loads, strict=True):
        system.point_load(system.find_node_id([tip, 0]), Fy=P)
    for joint, (h, EI) in zip(joints, columns, strict=True):
        system.add_support_hinged(system.find_node_id([joint, 0]))
        if EI:
            system.add_element([[joint, 0], [joint, -h]], EI=EI)
            system.add_support_fixed(system.find_node_id([joint, -h]))
    system.solve()
    moments = [(system.element_map[ids[0]].node_1.Tz, -system.element_map[ids[-1]].node_2.Tz) for ids in elements]
    return moments, [system.get_node_results_system(system.find_node_id([joint, 0]))["Fy"] for joint in joints]


@pytest.mark.parametrize("seed", range(15))
def test_random_frames_agree_with_anastruct(seed):
    rng = random.Random(seed)
    spans = [random_span(rng) for _ in range(1 + seed % 5)]
    columns = [(rng.randint(10, 16) / 4, rng.choice([0, 1, 1]) * rng.uniform(1e4, 2e5)) for _ in range(len(spans) + 1)]
    frame = frame_of(spans, [4 * EI / h for h, EI in columns])
    for _ in range(2):
        loads = [rng.uniform(20, 90) for _ in spans]
        tips = (rng.uniform(1, 50), rng.uniform(1, 50))
        overhangs = (-1.5 * tips[0], -1.5 * tips[1])
        moments, forces = anastruct_frame(spans, columns, loads, 1.5, tips)

        solved = frame.solve([SpanLoad(w) for w in loads], overhangs)

        for span, expected in zip(solved, moments, strict=True):
            assert (span.M_left, span.M_right) == approx(expected, abs=0.002)
        assert reactions(solved, tips) == approx(forces, abs=0.002)
        for M, (_, EI) in zip(unbalanced_moments(solved, overhangs), columns, strict=True):
            assert (abs(M) > 1e-9) == bool(EI)


def test_fixed_end_moments_of_loads_on_part_of_a_span():
    # Pab²/L² and Pa²b/L², and 11wL²/192 and 5wL²/192 for a load on the first half.
    found = member([Segment(2, 7), Segment(4, 7)]).fixed_ends(SpanLoad(0, ((9, 1),), ((4, 0, 3),)))
    assert found == approx((-9 * 25 / 36 - 11 * 4 * 36 / 192, -9 * 5 / 36 - 5 * 4 * 36 / 192))


def test_a_stepped_span_with_a_central_load():
    # With the outer quarters twice as stiff, equal areas of M/EI need end moments of 7PL/48.
    segments = [Segment(1, 2), Segment(2, 1), Segment(1, 2)]
    (span,) = frame_of([segments], [1e12, 1e12]).solve([SpanLoad(0, ((12, 2),))])
    assert span.M_left == approx(-7)
    # ∫(6x − 7)·x/EI over the half span.
    assert deflection(span, segments, 2) == approx((2 - 3.5) / 2 + (14 - 10.5))


@pytest.mark.parametrize("seed", range(12))
def test_a_part_of_a_long_frame_has_the_moments_of_the_whole(seed):
    rng = random.Random(seed)
    spans = [[Segment(rng.uniform(0.5, 4), rng.uniform(1, 9)) for _ in range(3)] for _ in range(9)]
    springs, overhangs = [rng.choice([0, rng.uniform(0, 50)]) for _ in range(10)], (-rng.uniform(0, 30), -7)
    loads = [SpanLoad(rng.uniform(1, 20), ((rng.uniform(0, 40), 1.0),)) for _ in spans]
    first, last = sorted(rng.sample(range(10), 2))
    frame = LongFrame(spans, springs)
    left, right = frame.beyond(loads, overhangs)

    part = frame.part(first, last).solve(loads[first:last], (left[first], right[last]))

    for found, whole in zip(part, frame_of(spans, springs).solve(loads, overhangs)[first:last], strict=True):
        assert (found.M_left, found.M_right) == approx((whole.M_left, whole.M_right), abs=1e-9)
