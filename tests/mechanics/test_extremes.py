import random

import pytest

from checker.mechanics.beams import Beam
from checker.mechanics.extremes import governing
from checker.mechanics.patterns import Patterned
from checker.mechanics.strips import SpanEnvelope, SpanLoad


@pytest.mark.parametrize("seed", range(8))
def test_the_cases_that_are_kept_have_the_same_envelope(seed):
    rng = random.Random(seed)
    lengths = [rng.uniform(1, 6) for _ in range(15)]
    beam = Beam(lengths, [rng.uniform(1, 5) for _ in lengths], (bool(seed & 1), bool(seed & 2)))
    solved = Patterned(beam, [SpanLoad(6)] * 15, [SpanLoad(rng.uniform(0, 8)) for _ in lengths])
    for span in range(15):
        whole = SpanEnvelope([solved.span(span, pattern) for pattern in solved.patterns()])
        kept = SpanEnvelope([whole.cases[index] for index in governing(whole.cases)])
        assert kept.cases[0] is whole.cases[0]
        assert len(kept.cases) < len(whole.cases)
        for x in (whole.length * i / 10 for i in range(11)):
            found, expected = ((each.sagging(x), each.hogging(x), each.shear(x)) for each in (kept, whole))
            assert found == pytest.approx(expected, abs=1e-5)
