"""The plate, against series solutions and scikit-fem."""

from math import pi, sin

import numpy as np
import pytest
import skfem
from skfem.helpers import dd, ddot, trace

from checker.mechanics.plates.contours import Field
from checker.mechanics.plates.mesh import mesh_for
from checker.mechanics.plates.problem import LineLoad, LoadCase, Patch, Unsolvable, X, Y
from checker.mechanics.plates.reactions import Reactions
from checker.mechanics.plates.solution import Moments
from checker.mechanics.plates.windows import Windows, wood_armer
from tests.mechanics.plate_samples import UNIFORM, plate, random_panel, solved, value


def test_each_edge_of_a_square_takes_a_quarter():
    solution = solved(plate(1, 1, "SSSS", poisson=0.3), UNIFORM)
    reactions, west = Reactions(solution), solution.plate.supports[0]
    assert reactions.total(west) == pytest.approx(0.25)


# Levy's series for a 4 x 5 m panel, with Poisson's ratio 0.2.
@pytest.mark.parametrize(
    ("edges", "case", "at", "mx", "my"),
    [
        ("SSSS", LoadCase(10), (2, 2.5), 10.041, 7.145),
        ("SSSS", LoadCase(lines=(LineLoad((0, 2.5), (4, 2.5), 10),)), (2, 2.5), 3.784, 4.749),
        ("SSSS", LoadCase(patches=(Patch(((1.5, 2.5), (2, 3)), 20),)), (2, 2.5), 3.916, 3.413),
        ("SSCS", LoadCase(10), (2, 0), -3.244, -16.220),
        ("SSSF", LoadCase(10), (2, 5), 19.195, 0),
    ],
)
def test_series(edges, case, at, mx, my):
    solution = solved(plate(4, 5, edges), case)
    assert [value(solution, axis, *at) for axis in "xy"] == pytest.approx([mx, my], rel=0.007, abs=0.02)


def test_a_slanting_wall_against_naviers_series():
    """Each term's load is the integral of its two sines along the wall."""
    (x0, y0), (x1, y1), a, b = (0.5, 0.7), (3.2, 4.4), 4, 5
    t, length, w = (np.arange(2000) + 0.5) / 2000, np.hypot(x1 - x0, y1 - y0), 0.0
    for m in range(1, 30):
        for n in range(1, 30):
            along = np.sin(m * pi * (x0 + t * (x1 - x0)) / a) * np.sin(n * pi * (y0 + t * (y1 - y0)) / b)
            load = 4 / (a * b) * 10 * length * along.mean()
            w += load / (pi**4 * (m**2 / a**2 + n**2 / b**2) ** 2) * sin(m * pi * 1.5 / a) * sin(n * pi * 3 / b)
    solution = solved(plate(a, b, "SSSS"), LoadCase(lines=(LineLoad((x0, y0), (x1, y1), 10),)))
    assert value(solution, "w", 1.5, 3) == pytest.approx(w, rel=1e-4)


@pytest.mark.parametrize("edges", ["SSSS", "CCCC", "CSSC", "SCCC"])
@pytest.mark.parametrize("twist", [1.0, 0.2])
def test_the_modes_give_what_elimination_gives(edges, twist, monkeypatch):
    """A wall beside an edge and a small patch make the mesh very uneven."""
    shape = plate(3.1, 4.7, edges)._replace(twist=twist)
    case = LoadCase(5, (LineLoad((0.012, 0.3), (2.2, 4.1), 10),), (Patch(((1.5, 1.52), (4.6, 4.68)), 20),))
    with monkeypatch.context() as patch:
        patch.delattr("checker.mechanics.plates.solution.Stiffness")
        by_modes = solved(shape, case)
    monkeypatch.setattr("checker.mechanics.plates.solution.suits_modes", lambda *_: False)
    eliminated = solved(shape, case)
    assert by_modes.unknowns == pytest.approx(eliminated.unknowns, abs=1e-7)
    assert by_modes.node_reactions == pytest.approx(eliminated.node_reactions, abs=1e-7)


@pytest.mark.parametrize("edges", ["SSSS", "CCCC", "CCSS"])
def test_round_off_does_not_choose_between_mirrored_windows(edges, monkeypatch):
    def places():
        solution = solved(plate(3.1, 4.7, edges), UNIFORM)
        found = [Reactions(solution).greatest(each, 0.5) for each in solution.plate.supports]
        for windows in (Windows(solution, axis, 0.75) for axis in (X, Y)):
            found += [windows.greatest(windows.means(windows.moments(solution), face)) for face in ("bottom", "top")]
        return [(each.at, each.extent) for each in found]

    by_modes = places()
    monkeypatch.setattr("checker.mechanics.plates.solution.suits_modes", lambda *_: False)
    assert places() == by_modes


def by_scikit_fem(shape, case, step):
    """Morley's triangle, which shares nothing with our element."""
    mesh = skfem.MeshTri.init_tensor(*(np.linspace(0, size, round(size / step) + 1) for size in shape.size))

    def within(box, x):
        return (box[0][0] < x[0]) & (x[0] < box[0][1]) & (box[1][0] < x[1]) & (x[1] < box[1][1])

    mesh = mesh.remove_elements(np.flatnonzero(within(shape.voids[0], mesh.p[:, mesh.t].mean(axis=1))))
    basis, nu = skfem.Basis(mesh, skfem.ElementTriMorley(), intorder=2), shape.poisson
    (wall,), (patch,) = case.lines, case.patches
    stiffness = skfem.BilinearForm(lambda u, v, _: (1 - nu) * ddot(dd(u), dd(v)) + nu * trace(dd(u)) * trace(dd(v)))
    load = skfem.LinearForm(lambda v, w: (case.uniform + patch.force / 0.25 * within(patch.box, w.x)) * v)
    forces = load.assemble(basis)
    for node in np.flatnonzero(np.isclose(mesh.p[1], wall.start[1])):
        x = mesh.p[0, node]
        length = min(x + step / 2, wall.end[0]) - max(x - step / 2, wall.start[0])
        forces[basis.nodal_dofs[0, node]] += wall.intensity * max(length, 0)
    held = [
        basis.get_dofs(lambda x, s=each: np.isclose(x[s.axis], s.at)).all(None if each.clamped else "u")
        for each in shape.supports
    ]
    w = skfem.solve(*skfem.condense(stiffness.assemble(basis), forces, D=np.unique(np.concatenate(held))))
    return mesh, basis, w


@pytest.mark.parametrize("seed", range(6))
def test_random_panels_against_scikit_fem(seed):
    shape, case = random_panel(seed, grid=0.25)
    ours, step = solved(shape, case), 0.25 / 4
    mesh, basis, w = by_scikit_fem(shape, case, step)
    theirs = w[basis.nodal_dofs[0]]
    assert ours.greatest_deflection()[0] == pytest.approx(theirs.max(), rel=0.02)
    # Each of its triangles has one curvature. Compare the mean moments over the patch.
    (x0, x1), (y0, y1) = case.patches[0].box
    x, y = mesh.p[:, mesh.t].mean(axis=1)
    curvature = basis.interpolate(w).hess[:, :, (x > x0) & (x < x1) & (y > y0) & (y < y1)].mean(axis=(2, 3))
    (xx, xy), (_, yy) = curvature
    expected = [-xx - 0.2 * yy, -yy - 0.2 * xx, -0.8 * xy]
    shares = (np.arange(20) + 0.5) / 40
    found = [each.mean() for each in ours.moments(ours.at(X, x0 + shares), ours.at(Y, y0 + shares))]
    assert found == pytest.approx(expected, abs=0.02 * max(map(abs, expected)))


@pytest.mark.parametrize("seed", range(6, 12))
def test_reactions_balance_the_loads(seed):
    shape, case = random_panel(seed, grid=0.001)
    ((x0, x1), (y0, y1)), (wall,) = shape.voids[0], case.lines
    load = 10 * (shape.size[0] * shape.size[1] - (x1 - x0) * (y1 - y0)) + 12 * (wall.end[0] - wall.start[0]) + 20
    assert sum(map(Reactions(solved(shape, case)).total, shape.supports)) == pytest.approx(load, rel=1e-6)


def test_a_load_at_the_edge_of_a_void_keeps_its_total():
    wall, patch = LineLoad((1.0005, 0), (1.0005, 5), 4), Patch(((0.9, 1.3), (1.4, 1.6)), 7)
    solution = solved(plate(4, 5, "SSSS", [((1, 2), (1, 2))]), LoadCase(0, (wall,), (patch,)))
    assert solution.reaction == pytest.approx(27)


@pytest.mark.parametrize(
    ("moments", "bottom", "top"),
    [
        ((10, 4, 3), (13, 7), (0, 0)),
        ((0, 0, -5), (5, 5), (5, 5)),
        ((10, -8, 4), (10 + 16 / 8, 0), (0, 8 + 16 / 10)),
        ((-2, -8, 3), (0, 0), (5, 11)),
    ],
)
def test_wood_armer(moments, bottom, top):
    sample = Moments(*(np.array([float(each)]) for each in moments))
    for face, expected in (("bottom", bottom), ("top", top)):
        assert [wood_armer(sample, axis, face).item() for axis in (X, Y)] == pytest.approx(expected)


def test_a_strip_narrower_than_the_window_is_read_whole():
    """A slot from support to support leaves a beam 0.3 wide, which carries its own wall: 12 × 4² / 8 over 0.3."""
    shape = plate(4, 5, "SSFF", [((0, 4), (0.3, 1))])
    solution = solved(shape, LoadCase(lines=(LineLoad((0, 0.15), (4, 0.15), 12),)))
    windows = Windows(solution, X, 0.75)
    reading = windows.greatest(windows.means(windows.moments(solution), "bottom"))
    assert (reading.value, reading.at, *reading.extent) == pytest.approx((80, 2, 0, 0.3), rel=0.005)


@pytest.mark.parametrize(
    ("edges", "voids", "words"),
    [
        ("FFFF", [], "cannot hold up the panel"),
        ("SFFF", [], "cannot hold up the panel"),
        ("SSFF", [((1, 2), (0, 5))], "every part"),
        ("SSSS", [((0, 4), (0, 5))], "every part"),
        ("SSSS", [((1, 2), (1, 2)), ((2, 3), (2, 3))], "meet only at a corner"),
    ],
)
def test_a_plate_that_cannot_stand_is_refused(edges, voids, words):
    with pytest.raises(Unsolvable, match=words):
        solved(plate(4, 5, edges, voids), UNIFORM)


def test_a_mesh_past_the_limit_is_refused_before_any_solving():
    voids = [((0.1 * i, 0.1 * i + 0.05),) * 2 for i in range(1, 39)]
    with pytest.raises(Unsolvable, match="the most is 12,000"):
        mesh_for(plate(4, 5, "SSSS", voids), [], 4 / 24)


def test_a_contour_of_a_one_way_strip_lies_where_the_parabola_says():
    """With no Poisson effect, M = 10 x (4 − x) / 2, which is 15 at x = 1 and at x = 3."""
    (loop,) = Field(solved(plate(4, 5, "SSFF", poisson=0), LoadCase(10)), X, "bottom").loops(15)
    xs, ys = zip(*loop, strict=True)
    assert (min(xs), max(xs), min(ys), max(ys)) == pytest.approx((1, 3, 0, 5), abs=0.01)
