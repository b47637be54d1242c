"""Every solver against the others, and against the paper's rule."""

import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import swm_teach as swm
from swm_teach._method import sieve

FRACTIONS = st.lists(st.fractions(-1000, 1000, max_denominator=50), min_size=1, max_size=24)


def literal_matrix(n):
    """The four cases of the paper's section 3, keyed by (Q is odd, R is not zero)."""
    cases = {(0, False): -1, (0, True): 1, (1, False): 1, (1, True): -1}
    lengths = range(n, 0, -1)
    return np.array([[cases[i // h % 2, i % h != 0] for h in lengths] for i in range(1, n + 1)])


@pytest.mark.parametrize("n", range(1, 21))
def test_signs_and_determinant(n):
    cells = range(1, n + 1)
    assert [[swm.sign(i, j, n) for j in cells] for i in cells] == literal_matrix(n).tolist()
    assert np.array_equal(swm.sign_matrix(n), literal_matrix(n))
    assert round(abs(np.linalg.det(literal_matrix(n)))) == 2 ** (n - 1)


def test_the_sieve_at_every_small_size():
    rng = np.random.default_rng(0)
    for n in [*range(1, 200), 962, 1025]:
        coefficients = rng.integers(-99, 100, n)
        values = swm.sign_matrix(n) @ coefficients
        assert np.array_equal(swm.transform(values), coefficients)
        assert np.array_equal(swm.inverse_transform(coefficients), values)


def test_planted_trains_in_a_long_series():
    n = 200_003
    planted = {1: 2, 443: -3, 449: 5, 65_536: 7, 199_999: -1, 200_003: 4}
    values = sum(c * (-1) ** (np.arange(n) // half) for half, c in planted.items())
    a = swm.analyze(values)
    found = np.flatnonzero(a.coefficients)
    assert dict(zip(a.half_wavelengths[found], a.coefficients[found], strict=True)) == planted
    assert np.array_equal(a.reconstruct(), values)


@given(FRACTIONS)
def test_all_solvers_agree(values):
    exact = swm.analyze(values, exact=True, method="fast")
    assert list(literal_matrix(len(values)) @ exact.coefficients) == values
    assert list(swm.analyze(values, exact=True, method="matrix").coefficients) == list(
        exact.coefficients
    )
    assert list(exact.reconstruct()) == values
    assert list(sum(exact.train(j) for j in range(1, exact.n + 1))) == values
    for method in ("fast", "matrix"):
        floats = swm.analyze(values, method=method)
        assert floats.coefficients.dtype == floats.dyads.dtype == np.float64
        np.testing.assert_allclose(floats.coefficients, exact.coefficients.astype(float), atol=1e-8)


@pytest.mark.parametrize("method", ["fast", "matrix"])
def test_symbols_and_roots(method):
    values = [*sympy.symbols("V1:5"), sympy.sqrt(2), Fraction(1, 3)]
    a = swm.analyze(values, exact=True, method=method)
    assert a.coefficients[-1] == (values[0] - values[1]) / 2
    assert [sympy.expand(x) for x in literal_matrix(6) @ a.coefficients] == values
    assert a.max_error == 0


def test_exact_work_does_not_overflow():
    values = np.array([2**63 - 1, -(2**63)] * 40 + [1])
    a = swm.analyze(values, exact=True)
    assert list(literal_matrix(81) @ a.coefficients) == values.tolist()
    assert swm.analyze([2**70 + 1, 0.5], exact=True).values[0] == 2**70 + 1


def test_ten_thousand_values():
    series = swm.datasets.paper_recipe()
    exact, floats = swm.analyze(series, exact=True), swm.analyze(series)
    assert exact.max_error == 0
    assert 0 < floats.max_error < 1e-8
    np.testing.assert_allclose(floats.coefficients, exact.coefficients.astype(float), atol=1e-8)


@pytest.mark.parametrize("exact", [False, True])
def test_max_error_notices_a_wrong_coefficient(exact):
    a = swm.analyze([5, 1, 3, -1], exact=exact)
    object.__setattr__(a, "coefficients", a.coefficients + np.array([0, 3, 0, 0]))
    assert a.max_error == 3


@pytest.mark.parametrize(
    "shape", [(1, 1), (5, 3), (7, 40), (35, 130), (40, 1), (6, 9, 11), (2, 3, 2, 4)]
)
def test_any_axis(shape):
    array = np.random.default_rng(1).integers(-9, 10, shape).astype(float)
    before = array.copy()
    for axis in range(-len(shape), len(shape)):
        matrix = literal_matrix(shape[axis])
        expected = np.apply_along_axis(matrix.dot, axis, array)
        assert np.array_equal(swm.inverse_transform(array, axis), expected)
        assert np.array_equal(swm.transform(expected, axis), array)
    assert np.array_equal(array, before)


def test_an_image_is_the_matrix_on_both_sides():
    image = np.random.default_rng(2).integers(0, 256, (37, 50), dtype=np.uint8)
    coefficients = swm.transform(swm.transform(image, axis=1), axis=0)
    assert np.array_equal(literal_matrix(37) @ coefficients @ literal_matrix(50).T, image)


@pytest.mark.parametrize("shape", [(130, 130), (200, 129), (3, 140, 70), (600, 120)])
def test_images_wider_than_a_strip(shape):
    array = np.random.default_rng(3).integers(-9, 10, shape).astype(float)
    for axis in (-1, -2):
        expected = np.apply_along_axis(literal_matrix(shape[axis]).dot, axis, array)
        assert np.array_equal(swm.inverse_transform(array, axis), expected)
        assert np.array_equal(swm.transform(expected, axis), array)


def sum_of_trains(coefficients):
    """Add up every train's flips, with no primes. Past √n, take all trains' k-th flips at once."""
    n = len(coefficients)
    by_half = np.r_[0, coefficients[::-1]]
    rises = np.zeros(n, dtype=int)
    root = int(n**0.5)
    for half in range(1, root + 1):
        rises[half :: 2 * half] -= 2 * by_half[half]
        rises[2 * half :: 2 * half] += 2 * by_half[half]
    for k in range(1, n // root + 1):
        flips = rises[k * (root + 1) :: k]
        flips += 2 * (-1) ** k * by_half[root + 1 :][: len(flips)]
    return coefficients.sum() + np.cumsum(rises)


@pytest.mark.parametrize("n", [2_049, 4_100, 32_769, 65_537, 140_001, 2**20 + 2])
def test_every_coefficient_of_a_series_longer_than_a_piece(n):
    coefficients = np.random.default_rng(n).integers(-99, 100, n)
    values = sum_of_trains(coefficients)
    assert np.array_equal(swm.inverse_transform(coefficients), values)
    assert np.array_equal(swm.transform(values), coefficients)


def test_short_series_in_many_pieces(monkeypatch):
    monkeypatch.setattr(sieve, "_CACHED", 64)
    for n in (290, 291, 324, 512, 513, 962, 1_331):
        coefficients = np.random.default_rng(n).integers(-99, 100, n)
        values = swm.sign_matrix(n) @ coefficients
        assert np.array_equal(swm.inverse_transform(coefficients), values)
        assert np.array_equal(swm.transform(values), coefficients)


def test_a_long_transform_fits_the_memory_that_it_asks_for():
    values = np.zeros(2**22 + 1)
    tracemalloc.start()
    swm.transform(values)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak <= 12 * len(values)


def test_large_samples_whose_sum_overflows_are_no_error():
    assert swm.inverse_transform([1e308, 0, 0]).tolist() == [1e308] * 3


def test_an_overflow_at_one_sample_is_reported():
    for position in range(4_000, 4_004):
        values = np.full(5_000, 0.85)
        values[position] = 1
        coefficients = swm.transform(values) * 1e308 * 1.8
        with pytest.raises(swm.SWMError, match="overflows"):
            swm.inverse_transform(coefficients)


@given(
    st.lists(st.integers(-(10**17), 10**17), min_size=1, max_size=20),
    st.integers(0, 20),
    st.floats(allow_nan=False, allow_infinity=False) | st.sampled_from([0, 1, 0.1 + 0.2, 10**15]),
)
def test_exact_decimals_are_read_as_typed(digits, places, last):
    for values in ([x / 10**places for x in digits], digits):
        for samples in (values, [*values, last]):
            typed = [Fraction(repr(value)) for value in samples]
            a = swm.analyze(samples, exact=True, method="fast")
            assert list(a.values) == list(literal_matrix(a.n) @ a.coefficients) == typed


def test_exact_numbers_are_in_sympys_own_form():
    a = swm.analyze([0.25, -0.75, 2.25, 0, 1e-5, 0.1], rate=0.3, exact=True, method="fast")
    for number in [*a.values, *a.dyads.flat]:
        usual = sympy.Rational(number.p, number.q)
        assert (type(number), type(number.p), number.q) == (type(usual), int, usual.q)


def test_exact_work_leaves_int64_before_it_would_overflow():
    values = np.zeros(2**15 + 1, dtype=int)
    values[:2] = 10**15 - 1, -(10**15) + 1
    a = swm.analyze(values, exact=True)
    assert max(map(abs, a.coefficients)) > 2**63
    assert a.max_error == 0


@pytest.mark.parametrize("n", [1, 2, 3, 9, 17, 64, 129, 600])
def test_the_bound_on_growth_holds(n):
    assert 2 * np.abs(swm.transform(np.eye(n))).sum(axis=0).max() <= sieve.growth(n)


@pytest.mark.parametrize("rate", [Fraction(1, 2**61), Fraction(2**63 + 1, 3), Fraction(10**30, 7)])
def test_exact_frequencies_do_not_overflow(rate):
    found = swm.analyze([1, 2, 3], rate=rate, exact=True).frequencies
    assert list(found) == [rate / 6, rate / 4, rate / 2]


def test_an_exact_max_error_is_a_fraction():
    a = swm.analyze(["1/3", "0.2", 4], exact=True)
    object.__setattr__(a, "coefficients", a.coefficients - np.array([0, Fraction(2, 7), 0]))
    assert a.max_error == Fraction(2, 7)


@given(FRACTIONS)
def test_fractions_become_the_nearest_floats(values):
    for samples in (values, [sympy.Rational(value) for value in values]):
        assert swm.Series(samples).values.tolist() == list(map(float, values))
