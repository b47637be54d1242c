"""The numbers that lessons 6 to 10 quote, worked out again. Cells are found by their ids."""

import json
from pathlib import Path

import numpy as np
import pytest
from lesson_claims import (
    amplitudes,
    assert_quotes,
    long_solve,
    long_sum,
    matrix,
    numbers_in,
    solve,
)

import swm_teach as swm

METHODS = ["Square waves", "Fourier", "Haar", "Walsh"]


def bars(values):
    """Give the coefficients that are not zero, by half-wavelength."""
    return {len(values) - j: c for j, c in enumerate(solve(values)) if c}


def tallest(values):
    return np.abs(solve(values)).max(axis=0)


def three_trains(t):
    return 3 * (-1) ** (t // 5) + 2 * (-1) ** (t // 12) - (-1) ** (t // 37)


def greedy(values, k):
    """Give the half-wavelengths of k greedy trains, and their sum."""
    columns = matrix(len(values))
    chosen = []
    missing = values
    basis = np.empty((0, len(values)))  # Gram-Schmidt gives each least-squares refit cheaply.
    for _ in range(k):
        chosen.append(np.abs(columns.T @ missing).argmax())
        new = columns[:, chosen[-1]] - basis @ columns[:, chosen[-1]] @ basis
        basis = np.vstack([basis, new / np.linalg.norm(new)])
        missing = values - basis @ values @ basis
    return [len(values) - j for j in chosen], values - missing


def size(values):
    return np.sqrt(np.mean(np.square(values)))


def greedy_error(values, k):
    return size(greedy(values, k)[1] - values) / size(values)


def test_the_large_experiment():
    noise = swm.datasets.paper_recipe(10_000, seed=0).values
    c = long_solve(noise)
    assert 400 * np.abs(noise).max() < 40_000 < np.abs(c).max() < 50_000
    assert_quotes(6, "largest-bar", 40_000, 400)
    whole, tenths, hundredths = (np.abs(long_sum(c.round(k)) - noise).max() for k in range(3))
    assert_quotes(6, "rounding", round(whole))
    in_solution = numbers_in(swm.exercises.get("rounding-miss").solution().text)
    assert {round(tenths, 1), round(hundredths, 2)} <= set(in_solution)
    assert 9.4e-13 < np.abs(long_sum(c) - noise).max() < 1e-9
    assert_quotes(6, "papers-error", 9.4, 10, 13)
    assert 1e-12 < np.spacing(40_000.0) < 1e-11  # The eleventh place is the last that is kept.


def test_the_papers_recipe():
    frequencies = 2000 / (2 * np.arange(10_000, 0, -1))
    assert_quotes(6, "frequency-range", frequencies[0], frequencies[-1])
    value = swm.exercises.get("from-digits")._answer("38251907")
    assert_quotes(6, "summary", 38251907, value, *frequencies[:3].round(6))


def test_the_numbers_quoted_from_the_paper():
    paper = json.loads((Path(__file__).parents[1] / "reference" / "paper.json").read_text("utf-8"))
    printed = np.array(paper["large_first_coefficients"], float).round()
    assert_quotes(6, "largest-bar", printed[0])
    assert_quotes(8, "opening", 17, printed[16])
    assert_quotes(8, "tall-in-noise", 17, 10_000 - 16, 2, 8, (10_000 - 16) / 2**8)


def test_the_differences_and_the_race():
    by_length = -np.diff(matrix(9), axis=0)[:, ::-1] / 2
    assert by_length[4 - 1, :4].tolist() == [-1, -1, 0, 1]
    assert_quotes(7, "two-terms", *np.flatnonzero(np.count_nonzero(by_length, axis=1) == 2) + 1)
    assert_quotes(7, "race", round(2 / 3 * 2000**3 / 1e9), round(2000 * np.log(2000), -3))


def test_tall_bars_in_noise():
    lists = []
    for seed in range(4):
        found = bars(swm.datasets.paper_recipe(300, seed=seed).values)
        lists.append(set(sorted(found, key=lambda half: abs(found[half]))[-5:]))
    assert_quotes(8, "tall-in-noise", *set.intersection(*lists), 300)
    assert all(half % 8 == 0 for half in set.union(*lists) - {300})


def test_nudges():
    c = bars([1] + [0] * 39)
    assert_quotes(8, "doubling", 4, c[4], 8, c[8], 16, c[16], 32, c[32])
    assert [c[half] for half in (1, 2, 6, 12, 24)] == [0.5, 0.5, -0.5, -1, -2]
    reach = tallest(np.eye(300))
    assert_quotes(8, "doubling", 300, reach[0], 100)
    assert reach[99] == 0.5
    assert_quotes(8, "late-nudge", np.sum(reach <= 1), 300)


def test_early_samples_make_the_giants():
    noise = np.random.default_rng(0).uniform(-100, 100, (300, 200))
    early = np.arange(300)[:, None] < 8
    assert np.median(tallest(noise * ~early) / tallest(noise)) < 1 / 3
    first_half = noise * (np.arange(300)[:, None] < 150)
    assert np.median(np.abs(tallest(first_half) / tallest(noise) - 1)) < 0.02


def test_the_heartbeat_puzzle():
    ecg = swm.datasets.ecg().values
    first, last = ecg.copy(), ecg.copy()
    first[:8] = ecg[8]
    last[-8:] = ecg[-9]
    recorded, flattened, at_the_end = (np.abs(long_solve(x)) for x in (ecg, first, last))
    assert_quotes(8, "heartbeat", round(ecg.max()), round(recorded.max()))
    assert recorded.argmax() == 3600  # The flat train.
    near_2_hz = recorded[180 * 2 // 5 : 180 * 2 // 3]
    assert near_2_hz.max() < recorded.max() / 50
    assert_quotes(8, "flattened", round(flattened.max(), 1), round(8 / 0.36))
    assert flattened.max() < recorded.max() / 5 < at_the_end.max() / 4.9
    assert np.abs(first - ecg).max() < 0.1
    tenths = np.argsort(amplitudes(ecg)[10:90])[-3:] + 10  # Harmonics of about two beats a second.
    assert sorted(tenths / 19.3) == pytest.approx([2, 3, 4], abs=0.03)


def test_the_shift():
    assert bars(three_trains(np.arange(256))) == {5: 3, 12: 2, 37: -1}
    late = bars(three_trains(np.arange(1, 257)))
    assert_quotes(8, "shifted", len(late))
    assert min(sorted(late, key=lambda half: abs(late[half]))[-5:]) > 1.5 * 37
    assert max(abs(late.get(half, 0)) for half in (5, 12, 37)) < max(late.values()) / 5


def test_three_trains_in_noise():
    clean = three_trains(np.arange(256))
    noisy = clean + swm.datasets.paper_recipe(256, seed=9).values / 64
    largest = np.abs(solve(noisy)).argsort()[-3:]
    assert size(matrix(256)[:, largest] @ solve(noisy)[largest] - noisy) > 3 * size(noisy)
    found, three = greedy(noisy, 3)
    _, thirty = greedy(noisy, 30)
    assert found == [5, 12, 37]
    assert bars(three) == pytest.approx(bars(clean), abs=0.1)
    assert_quotes(9, "opening", 256 - 3)
    assert_quotes(9, "three-found", *(bars(clean)[half] for half in found))
    assert_quotes(9, "too-many", *(round(size(fit - clean), 2) for fit in (three, thirty, noisy)))


def test_the_sketch_of_a_heartbeat():
    ecg = swm.datasets.ecg().values[:720]
    beats, spikes = (np.unique(np.flatnonzero(x > 0.5) // 72) for x in (ecg, greedy(ecg, 30)[1]))
    assert spikes.tolist() == beats.tolist() == [1, 4, 7]  # In fifths of a second.
    assert_quotes(9, "beats", 30, len(beats), 200, round(greedy_error(ecg, 200), 2))


def step_after(values, count):
    """Give the mean of the first `count` values, and then the mean of the rest."""
    return np.repeat([values[:count].mean(), values[count:].mean()], [count, len(values) - count])


def test_the_niles_step():
    nile = swm.datasets.nile().values
    years = min(range(1, 100), key=lambda k: size(step_after(nile, k) - nile))
    assert_quotes(9, "the-step", 1870 + years, years, round(nile.std() / size(nile), 3))
    error = size(step_after(nile, years) - nile) / size(nile)
    assert_quotes(9, "flips", round(error, 3), round(greedy_error(nile, 3), 3))
    found, backwards = greedy(nile[::-1], 2)
    assert found == [100, 100 - years]
    assert backwards[::-1] == pytest.approx(step_after(nile, years))
    assert_quotes(9, "backwards", 2, 100 - years)


def test_the_flips_that_are_drawn_over_the_nile():
    (flat, longer, shorter), total = greedy(swm.datasets.nile().values, 3)
    jumps = np.diff(total).round(6)
    directions = {1871 + k: np.sign(jumps[k]) for k in np.flatnonzero(jumps)}
    assert directions == {1898: -1, 1911: -1, 1926: 1, 1952: 1, 1954: -1}
    of_shorter = range(1870 + shorter, 1970, shorter)
    of_longer = range(1870 + longer, 1970, longer)
    assert_quotes(9, "flips", flat, len(directions), shorter, *of_shorter, longer, *of_longer)


def test_harmonics():
    spectrum = amplitudes((-1) ** (np.arange(8000) // 40))
    assert spectrum[100:800:100] / spectrum[100] == pytest.approx(
        [1, 0, 1 / 3, 0, 1 / 5, 0, 1 / 7], rel=0.02, abs=1e-9
    )
    assert_quotes(10, "harmonics", 3, 5, 7, spectrum.argmax())
    assert 12_000 % (2 * 300) == 0  # So the train of exercise 10.1 exists.
    assert_quotes(10, "harmonics-exercise", 12_000, 300)


def test_aliases():
    for offset, sign in [(0.5, 1), (0, -1)]:
        times = (np.arange(8) + offset) / 8
        assert np.sin(14 * np.pi * times) == pytest.approx(sign * np.sin(2 * np.pi * times))
    assert_quotes(10, "alias", 8 - 7)
    whistle = np.sin(2 * np.pi * 1000 * (np.arange(32_000) / 8000) ** 2)
    pitches = [10 * amplitudes(part).argmax() for part in whistle.reshape(40, 800)[5::10]]
    assert pitches == pytest.approx([1100, 3100, 2900, 900], abs=100)
    assert_quotes(10, "whistle", 2, 8000 / 2)


def test_what_the_trains_overlap_costs():
    assert np.mean(matrix(7)[:, 1:].sum(axis=0) > 0) > 0.5  # Most spend longer at +C.
    conditions = np.array([np.linalg.cond(matrix(n)) for n in (8, 16, 32, 64, 128)])
    assert conditions[1:] / conditions[:-1] == pytest.approx([4] * 4, abs=0.5)
    giant = tallest(swm.datasets.paper_recipe(256, seed=0).values)
    assert_quotes(10, "conditioning", 4, 256, giant // 100 * 100)


def test_which_transform_wins_after_a_shift():
    early, late = three_trains(np.arange(256)), three_trains(np.arange(1, 257))
    assert amplitudes(late) == pytest.approx(amplitudes(early), abs=0.03 * amplitudes(early).max())
    errors = swm.compare(late, 16, methods=["Fourier", "Walsh", "Haar"])
    fourier, walsh, haar = (error[-1] for error in errors.values())
    assert_quotes(10, "shifted", 16, *np.round([fourier, greedy_error(late, 16), walsh, haar], 2))


@pytest.mark.parametrize("first", [0, 1], ids=["in step", "one sample later"])
def test_which_transform_wins_on_the_suggested_signals(first):
    t = np.arange(first, first + 256)
    smooth = swm.compare(np.sin(t / 8), 16, methods=METHODS)
    assert min(smooth, key=lambda name: smooth[name].sum()) == "Fourier"
    assert list(bars(t >= 100)) == [256, 2 * (100 - first), 100 - first]
    haar_terms = np.sum(swm.compare(t >= 100, 16, methods=["Haar"])["Haar"] > 1e-9) + 1
    assert haar_terms == (9 if first else 7)
    early_step = swm.compare(t >= 20, 16, methods=METHODS)
    assert min(early_step, key=lambda name: early_step[name].sum()) == "Haar"
    assert_quotes(10, "other-signals", 8, 100, 7, 20)
