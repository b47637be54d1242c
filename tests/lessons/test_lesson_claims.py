"""What the lessons' prose says, worked out again with a dense matrix and none of the solvers.

A series too long for a matrix is solved by the plain recurrence of lesson 7.
"""

import json
import re
from functools import cache
from pathlib import Path

import nbformat
import numpy as np
import pytest

import swm_teach as swm

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


@cache
def text_of(number, kind="markdown"):
    (lesson,) = NOTEBOOKS.glob(f"{number:02}-*.ipynb")
    cells = nbformat.read(lesson, as_version=4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == kind)


def says(number, *phrases):
    prose = text_of(number)
    assert [phrase for phrase in phrases if phrase not in prose] == []


def matrix(n):
    return (-1.0) ** (np.arange(n)[:, None] // np.arange(n, 0, -1))


def solve(values):
    return np.linalg.solve(matrix(len(values)), np.asarray(values, float)).round(6)


def bars(values):
    """Give the coefficients that are not zero, by half-wavelength."""
    return {len(values) - j: c for j, c in enumerate(solve(values)) if c}


def tallest(values):
    return np.abs(solve(values)).max(axis=0)


def amplitudes(values):
    return np.abs(np.fft.rfft(values)) * 2 / len(values)


def three_trains(t):
    return 3 * (-1) ** (t // 5) + 2 * (-1) ** (t // 12) - (-1) ** (t // 37)


def greedy(values, k):
    """Give the half-wavelengths of k greedy trains, and their sum."""
    columns, chosen, missing = matrix(len(values)), [], values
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


def long_solve(values):
    """Give c(l) at index l."""
    n = len(values)
    c = np.concatenate([[0], -np.diff(values) / 2, [0]])
    for half in range(1, n // 2 + 1):
        c[2 * half : n : 2 * half] += c[half]
        c[3 * half : n : 2 * half] -= c[half]
    c[n] = values[0] - c.sum()
    return c


def long_sum(c):
    """Add up the trains whose coefficients `long_solve` gave, jump by jump."""
    n = len(c) - 1
    jumps = np.zeros(n)
    jumps[0] = c.sum()
    for half in range(1, n):
        jumps[half :: 2 * half] -= 2 * c[half]
        jumps[2 * half :: 2 * half] += 2 * c[half]
    return jumps.cumsum()


def key(semitones_above_middle_c):
    return 440 * 2 ** ((np.asarray(semitones_above_middle_c) - 9) / 12)


def signs(row):
    return "".join("+" if sign > 0 else "-" for sign in row)


def test_the_plain_recurrence_agrees_with_the_matrix():
    values = np.random.default_rng(0).integers(-9, 9, 50)
    assert long_solve(values)[:0:-1] == pytest.approx(solve(values))
    assert long_sum(long_solve(values)) == pytest.approx(values)


def test_the_four_samples():
    assert np.flatnonzero(matrix(4)[0] != matrix(4)[1]).tolist() == [3]
    says(0, "4, −2, 8, 0", f"drops by {4 - -2} from", "Only $C_4$ can")
    assert (solve([4, -2, 8, 0]) % 1 == 0).all()
    for j, column in enumerate(matrix(4).T, start=1):
        says(0, " | ".join(f"${sign}C_{j}$" for sign in signs(column)))
    says(3, "`{}`, `{}`, `{}` and `{}`".format(*map(signs, matrix(4))))
    assert (matrix(4) @ [0, 0, 10, 0]).tolist() == [10, 10, -10, -10]


def test_the_notes_of_lesson_1():
    frequencies = 4 / (2 * np.arange(8, 0, -1))
    says(1, f"$f_8 = {frequencies[7]:g}$ Hz", f"$f_1 = 1/{1 / frequencies[0]:g}$ Hz")
    assert frequencies[1:7].max() == 1
    says(1, f"= {8 // 2}$ samples per second", rf"(2 \times 20) = {16_000 // 40}$ Hz")
    says(1, f"exactly, at {key(7):.0f} Hz", f"halves, to {8000 // 40} Hz")
    says(1, f"a half-wavelength of {8000 / key(7):.1f} samples")
    assert [swm.widgets.Tone(half).frequency for half in (20, 40)] == [400, 200]


def test_the_equations_of_lesson_4():
    paper = [84, -152, 63, 98, -35, 0, 145, -14]
    for values in (paper, ["V1", "V2", "V3", "V4"]):
        for i, (row, value) in enumerate(zip(matrix(len(values)), values, strict=True), start=1):
            left = " ".join(f"{sign} C{j}" for j, sign in enumerate(signs(row), start=1))[2:]
            assert f"# ({i})  {left} = {value}\n" in text_of(4, "code")
            if values is paper:
                says(4, f"{left.replace('C', 'C_')} &= {value} && ({i})")
    assert (matrix(8)[1] - matrix(8)[2]).tolist() == [0, 0, 0, 0, 0, 0, 2, -2]
    c7, c8 = solve(paper)[6:]
    says(4, r"leaves $+2\,C_7$", r"leaves $-2\,C_8$")
    says(4, f"= {2 * c8:g}\nC8 = {c8:g}", f"2C7 = {2 * c7:g}\nC7 = {c7:g}")
    says(4, f"-152 - 63 = {2 * c7 - 2 * c8:g}\n2C7 - 2({c8:g}) = {2 * c7 - 2 * c8:g}")
    says(5, f"$C_8 = {c8:g}$ at 2 Hz")
    working = "".join(re.findall(r"```text\n(.*?)```", text_of(4), re.DOTALL))
    feedback = swm.exercises.get("eight-by-hand")._check_cell(working)
    assert (feedback.mistake, feedback.score) == ("unfinished", 2 / 8)


def test_signs():
    assert solve([8, 6, 6, 2, 4, 0, 0, -4]).tolist() == [1] * 8
    assert [i for i in range(1, 9) if (-1) ** (i // 3) != matrix(8)[i - 1, 5]] == [3, 6]
    assert matrix(1000)[499, 1000 - 7] == -1
    says(2, "fails at samples 3 and 6", "so the train is at $-C$", "our train is $S_6$")
    says(2, r"$500 = {} \times 7 + {}$".format(*divmod(500, 7)))
    says(2, "Sample 7 gives $Q = {}$ and $R = {}$".format(*divmod(7, 3)))
    assert f'"{signs(matrix(8)[:, 5])}"' in text_of(2, "code")
    assert (np.flatnonzero(matrix(8)[7] > 0) + 1).tolist() == [1, 6]
    says(3, "$C_1$, whose train never flips, and $C_6$")
    assert (matrix(8)[3] - matrix(8)[4]).tolist() == [0, 0, 0, 0, 2, 0, -2, -2]
    says(4, r"$2\,C_5 - 2\,C_7 - 2\,C_8$")
    says(7, "= c(4) - c(2) - c(1)", f"here {2 / 3 * 2000**3 / 1e9:.0f} billion")
    says(7, f"here {round(2000 * np.log(2000), -3):,.0f}")
    terms = np.count_nonzero(np.diff(matrix(9), axis=0), axis=1)
    says(7, "Differences {}, {}, {} and {}.".format(*np.flatnonzero(terms == 2) + 1))


def test_the_mystery_chord():
    chord = swm.datasets.chord()
    c = long_solve(chord.values)
    halves = np.flatnonzero(c)[::-1]
    notes, white_keys = chord.rate / (2 * halves), key([0, 2, 4, 5, 7, 9, 11])
    says(5, "half-wavelengths {}, {} and {},".format(*halves), f"has {len(chord):,} samples")
    says(5, "at {:.0f}, {:.0f} and {:.0f} Hz".format(*notes), "a little above **C, E and G**")
    says(5, " | ".join(f"{hz:.0f}" for hz in white_keys))
    assert ["CDEFGAB"[np.abs(white_keys - hz).argmin()] for hz in notes] == list("CEG")
    assert notes / key([0, 4, 7]) == pytest.approx([1.015] * 3, abs=0.006)
    spectrum = amplitudes(chord.values)
    waves = np.flatnonzero(spectrum > 1e-9)
    says(5, f"It takes {len(waves)}.", f"the other {len(waves) - 3} are faster")
    says(10, f"{len(waves) - 3} extra bars")
    assert sorted(spectrum.argsort()[-3:]) == waves[:3].tolist() == (1.5 * notes).round().tolist()


def test_the_tuned_chord():
    def chord(halves):
        return sum((-1) ** (np.arange(24_000) // half) for half in halves)

    notes = key([0, 4, 7]).round(2)
    assert ", ".join(f"8000 / {hz:.2f}" for hz in notes) in text_of(5, "code")
    says(5, "become {:.1f}, {:.1f} and {:.1f} samples".format(*8000 / notes))
    c = long_solve(chord(8000 / notes))
    says(5, f"There are {np.count_nonzero(c):,},", "the tallest are below 1 Hz")
    assert (8000 / np.abs(c).argsort()[-4:] < 1).all()
    assert all(np.count_nonzero(long_solve(chord([8000 / hz]))) > 2000 for hz in notes)
    peaks = np.sort(amplitudes(chord(8000 / notes)).argsort()[-3:]) / 1.5
    assert peaks == pytest.approx(notes, abs=0.5)
    says(5, "`halves = [32, 27, 16]`")
    assert np.flatnonzero(long_solve(chord([32, 27, 16]))).tolist() == [16, 27, 32]


def test_the_sketch_of_a_heartbeat():
    ecg = swm.datasets.ecg().values[:720]
    beats, spikes = (np.unique(np.flatnonzero(x > 0.5) // 72) for x in (ecg, greedy(ecg, 30)[1]))
    assert spikes.tolist() == beats.tolist() == [1, 4, 7]  # In fifths of a second.
    says(5, "By 30 trains the three beats")
    says(5, f"200 bring the error down to {greedy_error(ecg, 200):.2f}")


def test_the_large_experiment():
    noise = swm.datasets.paper_recipe(10_000, seed=0).values
    c = long_solve(noise)
    assert 400 * np.abs(noise).max() < 40_000 < np.abs(c).max() < 50_000
    says(6, "Over 40,000 mV, more than 400 times any sample")
    whole, tenths, hundredths = (np.abs(long_sum(c.round(k)) - noise).max() for k in range(3))
    says(6, f"About {whole:.0f} mV")
    solution = swm.exercises.get("rounding-miss").solution().text
    assert f"by {tenths:.1f} mV and two by {hundredths:.2f} mV" in solution
    assert 9.4e-13 < np.abs(long_sum(c) - noise).max() < 1e-9
    says(6, r"$9.4 \times 10^{-13}$", "Larger, though still tiny")
    assert 1e-12 < np.spacing(40_000.0) < 1e-11  # The eleventh place is the last that is kept.
    frequencies = 2000 / (2 * np.array([10_000, 9_999, 9_998, 1]))
    says(6, "{:.6f}, {:.6f}, {:.6f} Hz".format(*frequencies), f"to {frequencies[3]:,.0f} Hz")
    assert swm.exercises.get("from-digits")._answer("38251907") == -82.51907
    says(6, "`38251907` becomes −82.51907")


def test_the_heartbeat():
    ecg = swm.datasets.ecg().values
    first, last = ecg.copy(), ecg.copy()
    first[:8], last[-8:] = ecg[8], ecg[-9]
    heights = np.abs(solve(np.column_stack([ecg, first, last])))
    recorded, flattened, at_the_end = heights.max(axis=0)
    says(8, f"reaches {recorded:.0f} mV", "That bar is $C_1$", f"passes {ecg.max():.0f} mV")
    assert heights[:, 0].argmax() == 0
    assert heights[np.abs(180 / np.arange(3600, 0, -1) - 2) < 0.5, 0].max() < recorded / 50
    says(8, f"About {flattened:.1f} mV", f"first {8 / 0.36:.0f} milliseconds")
    assert flattened < recorded / 5 < at_the_end / 4.9
    assert np.abs(first - ecg).max() < 0.1
    tenths = np.argsort(amplitudes(ecg)[10:90])[-3:] + 10
    assert sorted(tenths / 19.3) == pytest.approx([2, 3, 4], abs=0.03)


def test_nudges():
    assert [bars([1] + [0] * 39)[h] for h in (1, 2, 4, 8, 16, 32)] == [0.5, 0.5, 1, 2, 4, 8]
    assert [bars([1] + [0] * 39)[h] for h in (6, 12, 24)] == [-0.5, -1, -2]
    noise = np.random.default_rng(0).uniform(-100, 100, (300, 200))
    early = np.arange(300)[:, None] < 8
    assert np.median(tallest(noise * ~early) / tallest(noise)) < 1 / 3
    first_half = noise * (np.arange(300)[:, None] < 150)
    assert np.median(np.abs(tallest(first_half) / tallest(noise) - 1)) < 0.02
    reach = tallest(np.eye(300))
    says(8, f"a bar of {reach[0]:.0f}", f"{np.sum(reach <= 1)} of the 300", "Only ½")
    assert reach[99] == 0.5
    for seed in range(4):
        found = bars(swm.datasets.paper_recipe(300, seed=seed).values)
        five = sorted(found, key=lambda half: abs(found[half]))[-5:]
        assert 256 in five
        assert all(half == 300 or half % 8 == 0 for half in five)


def test_the_shift():
    early, late = three_trains(np.arange(256)), three_trains(np.arange(1, 257))
    assert bars(early) == {5: 3, 12: 2, 37: -1}
    says(8, f"There are {len(bars(late))},")
    assert amplitudes(np.roll(early, -1)) == pytest.approx(amplitudes(early))
    assert np.count_nonzero(np.roll(early, -1) != late) == 1
    errors = swm.compare(late, 16, methods=["Fourier", "Walsh", "Haar"])
    fourier, walsh, haar = (error[-1] for error in errors.values())
    trains = greedy_error(late, 16)
    says(
        10,
        f"{fourier:.2f}, against {trains:.2f} for the trains, {walsh:.2f} for Walsh and {haar:.2f}",
    )
    for signal, best in [
        (np.sin(np.arange(256) / 8), "Fourier"),
        (np.arange(256) >= 100, "Square waves"),
    ]:
        errors = swm.compare(signal, 16, methods=["Square waves", "Fourier", "Haar", "Walsh"])
        assert min(errors, key=lambda name: errors[name].sum()) == best


def test_the_numbers_quoted_from_the_paper():
    paper = json.loads((Path(__file__).parents[1] / "reference" / "paper.json").read_text("utf-8"))
    printed = np.array(paper["large_first_coefficients"], float)
    says(6, f"about −{-printed[0]:,.0f}")
    says(8, f"dyad 17 has a coefficient of {printed[16]:,.0f} mV")
    says(8, rf"${10_000 - 16} = 2^8 \times {(10_000 - 16) / 2**8:g}$")


def test_three_trains_in_noise():
    clean = three_trains(np.arange(256))
    noisy = clean + swm.datasets.paper_recipe(256, seed=9).values / 64
    largest = np.abs(solve(noisy)).argsort()[-3:]
    assert size(matrix(256)[:, largest] @ solve(noisy)[largest] - noisy) > 3 * size(noisy)
    (found, three), (_, thirty) = greedy(noisy, 3), greedy(noisy, 30)
    assert found == [5, 12, 37]
    assert bars(three) == pytest.approx({5: 3, 12: 2, 37: -1}, abs=0.1)
    says(9, "close to the true 3, 2 and −1", f"the other {256 - 3} away")
    says(9, f"from {size(three - clean):.2f} to {size(thirty - clean):.2f}")
    says(9, f"is back: {size(noisy - clean):.2f}")


def test_the_nile():
    def step_after(years):
        return np.repeat([nile[:years].mean(), nile[years:].mean()], [years, 100 - years])

    nile = swm.datasets.nile().values
    years = min(range(1, 100), key=lambda k: size(step_after(k) - nile))
    error = size(step_after(years) - nile) / size(nile)
    says(9, f"after {1870 + years}, the {years}th year", f"leaves {nile.std() / size(nile):.3f}")
    says(9, f"with {error:.3f} against {greedy_error(nile, 3):.3f}")
    assert years in greedy(nile, 3)[0]
    says(9, f"up after {1870 + 2 * years} and down again after {1870 + 3 * years}")
    assert list(bars(step_after(years))) == [100, 84, 56, 28]
    says(9, "half-wavelengths 56 and 84", f"the train of half-wavelength {100 - years}")
    found, backwards = greedy(nile[::-1], 2)
    assert found == [100, 100 - years]
    assert backwards[::-1] == pytest.approx(step_after(years))


def test_among_the_transforms():
    spectrum = amplitudes((-1) ** (np.arange(8000) // 40))
    assert spectrum[100:800:100] / spectrum[100] == pytest.approx(
        [1, 0, 1 / 3, 0, 1 / 5, 0, 1 / 7], rel=0.02, abs=1e-9
    )
    whistle = np.sin(2 * np.pi * 1000 * (np.arange(32_000) / 8000) ** 2)
    pitches = [10 * amplitudes(part).argmax() for part in whistle.reshape(40, 800)[5::10]]
    assert pitches == pytest.approx([1100, 3100, 2900, 900], abs=100)
    assert np.mean(matrix(7)[:, 1:].sum(axis=0) > 0) > 0.5
    for offset, sign in [(0.5, 1), (0, -1)]:
        times = (np.arange(8) + offset) / 8
        assert np.sin(14 * np.pi * times) == pytest.approx(sign * np.sin(2 * np.pi * times))
    says(10, "sit at half steps", "At whole steps the alias is still 1 Hz, but upside down")
    assert 12_000 % (2 * 300) == 0  # So the train of exercise 10.1 exists.
    says(10, "At 12,000 samples per second, a train's frequency is 300 Hz")
    conditions = np.array([np.linalg.cond(matrix(n)) for n in (8, 16, 32, 64, 128)])
    assert conditions[1:] / conditions[:-1] == pytest.approx([4] * 4, abs=0.5)
    assert 700 < tallest(swm.datasets.paper_recipe(256, seed=0).values) < 800
    says(10, "over 700 mV")
