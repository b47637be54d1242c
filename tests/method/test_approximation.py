import numpy as np
import pytest

import swm_teach as swm
from swm_teach._method.approximation import Fits
from swm_teach._method.bases import BASES


def wave(half, n):
    return (-1.0) ** (np.arange(n) // half)


def dense_pursuit(values, k):
    matrix = swm.sign_matrix(len(values))
    chosen = []
    residual = values
    for _ in range(k):
        chosen.append(np.abs(matrix.T @ residual).argmax())
        coefficients = np.linalg.lstsq(matrix[:, chosen], values)[0]
        residual = values - matrix[:, chosen] @ coefficients
    return len(values) - np.array(chosen), coefficients, residual


@pytest.mark.parametrize("n", [*range(1, 27), 63, 64, 65, 150])
def test_agrees_with_a_dense_pursuit(n):
    values = np.random.default_rng(n).normal(size=n)
    k = max(1, n // 2)
    lengths, coefficients, residual = dense_pursuit(values, k)
    fit = swm.approximate(values, k)
    assert fit.half_wavelengths.tolist() == lengths.tolist()
    np.testing.assert_allclose(fit.coefficients, coefficients, atol=1e-9)
    np.testing.assert_allclose(fit.reconstruct(), values - residual, atol=1e-9)
    assert fit.error == pytest.approx(np.linalg.norm(residual) / np.linalg.norm(values), abs=1e-12)


@pytest.mark.parametrize("seed", range(5))
def test_recovers_planted_trains_where_the_largest_fail(seed):
    noise = np.random.default_rng(seed).normal(size=2000)
    values = 3 * wave(5, 2000) + 2 * wave(12, 2000) - wave(37, 2000) + noise
    fit = swm.approximate(values, 3)
    assert fit.half_wavelengths.tolist() == [5, 12, 37]
    np.testing.assert_allclose(fit.coefficients, [3, 2, -1], atol=0.1)
    assert swm.approximate(values, 3, method="largest").error > 1


@pytest.mark.parametrize("method", ["greedy", "largest"])
@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_stops_at_an_exact_fit(method, scale):
    fit = swm.approximate(scale * (3 * wave(5, 99) + wave(12, 99)), 20, method=method)
    assert fit.half_wavelengths.tolist() == [5, 12]
    assert fit.error < 1e-12


def test_all_trains_fit_exactly():
    assert swm.approximate(np.random.default_rng(0).normal(size=200), 200).error < 1e-9


def test_silence_needs_no_trains():
    fit = swm.approximate([0, 0, 0], 2)
    assert (len(fit.dyads), fit.error, fit.reconstruct().tolist()) == (0, 0, [0, 0, 0])
    assert "0 trains" in fit._repr_html_()
    assert fit.plot().get_ylabel() == "coefficient"


def test_a_series_brings_its_units():
    fit = swm.approximate(swm.Series(wave(4, 32), rate=16, unit="V"), 1)
    assert fit.frequencies.tolist() == [2]
    assert "coefficient (V)" in fit._repr_html_()


@pytest.mark.parametrize(("n", "k"), [(4, 0), (4, 5), (4, 1.5), (10**6, 51), (3000, 2001)])
def test_bad_k(n, k):
    with pytest.raises(swm.SWMError, match="k is"):
        swm.approximate(np.zeros(n), k)


@pytest.mark.parametrize("n", [15, 16])
def test_fourier_counts_real_numbers(n):
    values = np.random.default_rng(n).normal(size=n)
    t = 2 * np.pi * np.arange(n) / n
    shapes = [np.cos(f * t) for f in range(n // 2 + 1)] + [
        np.sin(f * t) for f in range(1, (n + 1) // 2)
    ]
    energies = np.sort([(shape @ values) ** 2 / (shape @ shape) for shape in shapes])[::-1]
    left = 1 - np.cumsum(energies) / (values @ values)
    np.testing.assert_allclose(swm.compare(values, n)["Fourier"] ** 2, left, atol=1e-12)


def test_each_method_wins_on_its_own_shape():
    t = np.arange(64)
    shapes = {"Square waves": wave(5, 64), "Fourier": np.sin(np.pi * t / 8)}
    shapes["Haar"] = wave(4, 64) * (t // 8 == 3)
    for winner, values in shapes.items():
        assert [name for name, e in swm.compare(values, 1).items() if e[0] < 1e-9] == [winner]


def test_a_step_is_three_trains():
    step = 1.0 * (np.arange(256) >= 100)
    for k in (3, 4, 60):
        fit = swm.approximate(step, k)
        found = dict(zip(fit.half_wavelengths, fit.coefficients, strict=True))
        assert found == pytest.approx({256: 1, 100: -0.5, 200: -0.5})
    errors = swm.compare(step, 5)
    assert errors["Square waves"][2:].max() < 1e-12 < errors["Haar"][2]


@pytest.mark.parametrize(("dtype", "error"), [(np.float64, 1e-11), (np.float32, 1e-6)])
@pytest.mark.parametrize(("n", "k"), [(12, 5), (256, 3), (1000, 8)])
def test_finds_k_trains_whenever_they_fit_exactly(n, k, dtype, error):
    rng = np.random.default_rng(n)
    for _ in range(60):
        lengths = rng.choice(n, k, replace=False) + 1
        values = sum(rng.normal() * wave(half, n) for half in lengths).astype(dtype)
        fit = swm.approximate(values, k)
        assert (sorted(fit.half_wavelengths), fit.error < error) == (sorted(lengths), True)


def test_a_faint_step_under_a_loud_train_is_found():
    fit = swm.approximate(1e7 * wave(5, 256) + (np.arange(256) >= 100), 4)
    assert sorted(fit.half_wavelengths) == [5, 100, 200, 256]


@pytest.mark.parametrize("values", [swm.datasets.nile(), np.arange(256) >= 100, [0] * 9])
def test_successive_fits_are_the_single_ones(values):
    fits = Fits(values, 8)
    for k in range(1, 9):
        single = swm.approximate(values, k)
        np.testing.assert_allclose(fits.at(k).dyads, single.dyads)
        assert fits.errors[k - 1] == pytest.approx(single.error, abs=1e-12)
    assert np.array_equal(swm.compare(values, 8)["Square waves"], fits.errors)


def test_overflow_is_reported_or_avoided():
    fit = swm.approximate([1e308, -1e308], 1)
    assert fit.reconstruct() == pytest.approx([1e308, -1e308])
    assert fit.error < 1e-12
    spike = 1.7e308 * np.array([1, -1, 0, 0, 0, 0, 0, 0, 0])
    for method in ("greedy", "largest"):
        with pytest.raises(swm.SWMError, match="overflows"):
            swm.approximate(spike, 9, method=method)
    for name, errors in swm.compare(spike, 9).items():
        np.testing.assert_allclose(errors, swm.compare(spike / 1e308, 9)[name], atol=1e-12)


def shapes(name, n):
    return np.array([BASES[name].samples(weights) for weights in np.eye(n)])


@pytest.mark.parametrize("name", BASES)
def test_the_rivals_are_orthonormal(name):
    for n in [1, 2, 4, 8, 64] if name == "Walsh" else [*range(1, 20), 100]:
        matrix = shapes(name, n)
        values = np.random.default_rng(n).normal(size=n)
        np.testing.assert_allclose(matrix @ matrix.T, np.eye(n), atol=1e-12)
        np.testing.assert_allclose(BASES[name].weights(values), matrix @ values, atol=1e-12)
        assert swm.compare(np.full(n, 7), 1, methods=name)[name] < 1e-12


def test_fourier_shapes_are_cosines_and_sines():
    t = 2 * np.pi * np.arange(8) / 8
    expected = [np.cos(t), np.sin(t), np.cos(2 * t)]
    np.testing.assert_allclose(2 * shapes("Fourier", 8)[1:4], expected, atol=1e-12)


@pytest.mark.parametrize("n", [2, 16, 256])
def test_haar_agrees_with_pywavelets(n):
    pywt = pytest.importorskip("pywt")
    values = np.random.default_rng(n).normal(size=n)
    expected = np.concatenate(pywt.wavedec(values, "haar"))
    np.testing.assert_allclose(BASES["Haar"].weights(values), expected, atol=1e-12)


def test_haar_halves_an_odd_count_as_evenly_as_it_can():
    expected = [[1, 1, 1, 1, 1], [1, 1, 1, -1, -1], [1, 1, -1, 0, 0], [0, 0, 0, 1, -1]]
    assert np.sign(shapes("Haar", 5).round(9))[:4].tolist() == expected


def test_walsh_is_hadamard_in_order_of_sign_changes():
    hadamard = np.array([[(-1) ** (a & b).bit_count() for a in range(32)] for b in range(32)])
    changes = np.count_nonzero(np.diff(hadamard), axis=1)
    np.testing.assert_allclose(shapes("Walsh", 32) * 32**0.5, hadamard[changes.argsort()])


def test_methods_come_in_the_order_given():
    values = wave(1, 16) * wave(4, 16)
    errors = swm.compare(values, 1, methods=["Walsh", "Square waves"])
    assert list(errors) == ["Walsh", "Square waves"]
    assert errors["Walsh"][0] == 0 < errors["Square waves"][0]
    assert list(swm.compare(values, 1)) == ["Square waves", "Fourier", "Haar"]
    assert swm.compare([0, 0], 2, methods=["Haar"])["Haar"].tolist() == [0, 0]


@pytest.mark.parametrize(
    ("methods", "words"),
    [(["Walsh"], r"values\[:64\]"), (["DCT"], "'Walsh'"), ([], "at least one")],
)
def test_bad_methods(methods, words):
    with pytest.raises(swm.SWMError, match=words):
        swm.compare(swm.datasets.nile(), 3, methods=methods)


def test_the_largest_trains_stand_in_only_for_an_exact_fit():
    # Refitted, the three largest leave a far smaller error here, but not a negligible one.
    values = (np.arange(256) >= 100) + 1e-5 * np.sin(np.arange(256) / 40)
    assert swm.approximate(values, 3).error == pytest.approx(0.288, abs=1e-3)


def test_a_faint_train_is_no_rounding_error():
    fit = swm.approximate(wave(5, 10_000) + 1e-10 * wave(12, 10_000), 3)
    assert fit.half_wavelengths.tolist() == [5, 12]
    assert fit.coefficients[1] == pytest.approx(1e-10, rel=1e-3)


def test_rounding_does_not_bring_in_more_trains():
    fit = swm.approximate(wave(5, 10_000) + 1e-12 * wave(12, 10_000), 3)
    assert repr(fit) == "<Approximation: 1 train for 10,000 samples, relative error below 1e-11>"
