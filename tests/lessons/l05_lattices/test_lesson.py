"""What lesson 05 and its solutions say that no cell computes, and the logic of its labs."""

import io
import math
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lesson_text import assert_says
from matplotlib.image import imread

import rngcourse as rc
from rngcourse import labs
from rngcourse.lessons.l05_lattices import cube_lab, figures, lattice_lab
from rngcourse.lessons.l05_lattices.figures import camera, edge_on
from rngcourse.theory.spectral import stream_spectrum

QUICK = settings(max_examples=100, derandomize=True, deadline=None)


@QUICK
@given(st.tuples(*[st.integers(-(10**6), 10**6) | st.integers(-2, 2)] * 3).filter(any))
def test_the_edge_on_line_of_sight_lies_in_the_planes(s):
    view = camera(*edge_on(s))
    assert view @ view.T == pytest.approx(np.eye(3))
    assert view[2] @ s == pytest.approx(0, abs=1e-6)


@QUICK
@given(*[st.integers(0, 300)] * 3, st.sampled_from([64, 97, 256, 360, 1000]))
def test_the_streams_vector_holds_all_its_triples(a, c, seed, m):
    spectrum, x = stream_spectrum(a, c, m, seed, 3), rc.LCG(a, c, m, seed).raw(60).tolist()
    if spectrum is None:
        assert len(set(x)) == 1
    else:
        assert len({np.dot(spectrum.vector[3], x[i : i + 3]) % m for i in range(58)}) == 1


def test_the_modulus_that_a_stream_uses():
    assert stream_spectrum(45, 0, 256, 1, 2).m == 64
    assert stream_spectrum(45, 1, 256, 1, 2).m == 256
    assert stream_spectrum(65539, 0, 2**31, 1, 3).m == 2**30


@pytest.mark.parametrize(("a", "c", "m"), [(1229, 1, 2**16), (45, 0, 2**16), (16645, 7, 2**15)])
def test_the_magnified_corner_holds_just_the_streams_pairs(a, c, m):
    x, side = rc.LCG(a, c, m, 1).raw(m + 1).tolist(), lattice_lab._side(m)
    drawn = lattice_lab._corner(a, m, stream_spectrum(a, c, m, 1, 2).m, x[:2], side)
    assert {tuple(point) for point in drawn * m} == {p for p in pairwise(x) if max(p) <= side * m}


@pytest.mark.parametrize("a", [1, 5, 2**32 + 1, 2**63 + 1, 6364136223846793005])
def test_any_64_bit_multiplier_is_drawn(a):
    lab = labs.lattice(a=a, c=1, m=2**64, seed=0)
    assert lab.error == ""
    assert "shortest vector" in lab.reading


@pytest.mark.parametrize("generator", ["randu", "minstd", "drand48", "mmix", "fibonacci"])
def test_the_button_turns_any_lattice_edge_on(generator):
    lab = labs.cube(generator=generator)
    assert "from seeing them edge-on" in lab.reading
    lab.set(edge_on=True)
    assert "You see them edge-on" in lab.reading
    assert ("too close" in lab.reading) == (generator not in ("randu", "fibonacci"))


def test_the_button_leaves_other_generators_alone():
    lab = labs.cube(generator="pcg64")
    before = lab.values
    lab.set(edge_on=True)
    assert (lab.values, lab.error) == (before, "")


def test_turning_draws_no_new_points():
    lab = labs.cube()
    made = cube_lab._cloud.cache_info().misses
    lab.set(turn=100, tilt=-5, zoom=9)
    assert cube_lab._cloud.cache_info().misses == made


@pytest.mark.parametrize("tilt", [-90, -55, -35, 0, 20, 25, 35, 45, 70, 90])
def test_the_cube_and_its_labels_are_large_but_never_cut(tilt):
    lab = labs.cube(tilt=tilt, n=1, zoom=100)
    for turn in (0, 10, 25, 45, 80, 135, 200, 315):
        lab.set(turn=turn)
        ink = imread(io.BytesIO(lab.png))[26:, :480, :3].min(axis=2) < 0.9  # below the title
        rows, columns = np.nonzero(ink)
        assert 0 < rows.min() < rows.max() < len(ink) - 3
        assert 2 < columns.min() < columns.max() < 477
        assert np.ptp(rows) > 210


def test_the_cubes_labels_never_overlap(monkeypatch):
    panel, places = rc.plots.Picture(1)[0], []
    monkeypatch.setattr(panel, "text", lambda x, y, name, size: places.append((x, y)))
    for turn, tilt in product(range(0, 360, 5), range(-90, 91, 5)):
        places.clear()
        figures.draw_cube(panel, np.zeros((1, 3)), turn, tilt, "")
        for (x0, y0), (x1, y1) in combinations(places, 2):
            assert abs(x0 - x1) > 0.22 or abs(y0 - y1) > 0.12, (turn, tilt)


def test_the_red_window_is_square():
    red, green, _ = imread(io.BytesIO(labs.cube(n=1, zoom=1).png))[:, :480, :3].transpose(2, 0, 1)
    rows, columns = np.nonzero(red - green > 0.2)
    assert abs(np.ptp(rows) - np.ptp(columns)) <= 2


def test_the_plane_counts():
    assert "15 planes with normal (9, −6, 1)" in labs.cube().reading
    assert "11 planes with normal (1, −1, 10)" in labs.cube(preset="Good in pairs only").reading
    assert "2 planes with normal (1, 1, −1)" in labs.cube(preset="Fibonacci").reading
    assert_says("05", f"is exactly ${(1 - 46341 + 10 * 46341**2) / (2**31 - 1):.12g}m$")
    assert rc.generator("randu").cycle().period == 2**29


def test_randus_gaps_close_within_about_five_degrees():
    turn, tilt = edge_on((9, -6, 1))
    for change in (-5.5, 5.5):  # a line of sight through the cube then crosses one whole spacing
        assert abs(camera(turn + change, tilt)[2] @ (9, -6, 1)) == pytest.approx(1, abs=0.05)


def test_quoted_merits_and_spacings():
    minstd, newer = (rc.spectral_test(a, 2**31 - 1, range(2, 7)) for a in (16807, 48271))
    assert 55 < math.sqrt(minstd.nu2[3] / 118) < 60
    assert round(minstd.merit[2], 2) == 0.34
    assert round(min(newer.merit.values()), 2) == 0.73
    assert all(rc.quality.battery(rc.generator(name)) for name in ("minstd", "minstd_rand"))
    assert [round(rc.spectral_test(a, 256).merit[2], 2) for a in (137, 129)] == [0.96, 0.16]
    assert "(−1, 2)" in labs.lattice(a=51).reading
    assert_says("05", f"about {round(2 ** (1 / 6) * 2 ** (31 / 3), -1):,.0f}.", folder="solutions")
    assert rc.LCG(65539, 1, 2**31, 1).cycle().period > 2**29


def test_the_increment_leaves_the_merits_alone():
    assert len({labs.lattice(preset="Mixed, m = 256", c=c).reading for c in (1, 77, 187)}) == 1


def test_the_lines_of_the_quarter_figure_pass_through_its_points(monkeypatch):
    drawn = []
    monkeypatch.setattr(figures, "draw_lines", lambda _, s, offset: drawn.append((s, offset)))
    figures.families(45, 256, [(-14, 6), (-7, 3)])
    u = rc.LCG(45, 0, 256, 1).random(65)
    assert len(drawn) == 2
    for s, offset in drawn:
        assert set((s[0] * u[:-1] + s[1] * u[1:]) % 1) == {offset}


@pytest.mark.parametrize(
    ("a", "c", "m", "d"), [(137, 187, 256, 1), (26, 0, 101, 1), (45, 0, 256, 4), (43, 0, 256, 2)]
)
def test_the_effective_modulus_is_the_one_that_the_labs_test(a, c, m, d):
    for seed in (1, 3, 77):
        x = rc.LCG(a, c, m, seed).raw(m).tolist()
        assert math.gcd(x[0] - seed, m) == d
        assert len({state % d for state in x}) == 1
        assert stream_spectrum(a, c, m, seed, 2).m == m // d


def test_the_quarter_example():
    assert_says("05", "the states are " + ", ".join(map(str, rc.LCG(45, 0, 256, 1).raw(4))))


def test_the_whole_modulus_halves_randus_gap_in_pairs():
    whole, effective = (rc.spectral_test(65539, m, 2) for m in (2**31, 2**30))
    s1, s2 = effective.vector[2]
    assert_says("05", f"the vector is ${s1, s2}$", f"just over {2**30 // 65539}.")
    assert_says("05", rf"65539 \times {s2} = 2^{{30}} - {2**30 - 65539 * s2} .")
    assert whole.spacing[2] / effective.spacing[2] == pytest.approx(1 / 2, abs=0.001)


def test_a_high_merit_with_four_points():
    g = rc.LCG(10, 0, 101, 1)
    assert g.cycle().period == 4
    assert_says("05", f"a merit of {rc.spectral_test(10, 101, 2).merit[2]:.2f} in pairs")
    assert_says("05", f"the stream is {', '.join(map(str, g.raw(4)))} for ever")


def test_why_the_square_root_fails_in_triples():
    remainder = 46341**2 % (2**31 - 1)
    times = {10: "ten"}[(46341 - 1) / remainder]
    assert_says("05", f"is only {remainder}, and {times} times that is $a - 1$")
