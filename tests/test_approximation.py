import numpy as np
import pytest

import swm_teach as swm


def wave(half, n):
    return (-1.0) ** (np.arange(n) // half)


def dense_pursuit(values, k):
    matrix, chosen, residual = swm.sign_matrix(len(values)), [], values
    for _ in range(k):
        chosen.append(np.abs(matrix.T @ residual).argmax())
        coefficients = np.linalg.lstsq(matrix[:, chosen], values)[0]
        residual = values - matrix[:, chosen] @ coefficients
    return len(values) - np.array(chosen), coefficients, residual


@pytest.mark.parametrize("n", [*range(1, 27), 63, 64, 65, 150])
def test_agrees_with_a_dense_pursuit(n):
    values, k = np.random.default_rng(n).normal(size=n), max(1, n // 2)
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
    values, t = np.random.default_rng(n).normal(size=n), 2 * np.pi * np.arange(n) / n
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


def test_compare_uses_the_greedy_fit():
    nile = swm.datasets.nile()
    expected = [swm.approximate(nile, k).error for k in range(1, 9)]
    np.testing.assert_allclose(swm.compare(nile, 8)["Square waves"], expected)
