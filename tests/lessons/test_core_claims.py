"""The numbers that lessons 0 to 5 quote, worked out again. Cells are found by their ids."""

import re

import numpy as np
import pytest
from lesson_claims import (
    amplitudes,
    assert_quotes,
    cells_of,
    long_solve,
    long_sum,
    matrix,
    numbers_in,
    solve,
)

import swm_teach as swm

PAPER = [84, -152, 63, 98, -35, 0, 145, -14]
RATE = 16_000
CHORD = swm.datasets.chord().values
WHITE_KEYS = 440 * 2 ** ((np.array([0, 2, 4, 5, 7, 9, 11]) - 9) / 12)  # From middle C, in Hz.
C_E_G = WHITE_KEYS[[0, 2, 4]].round(2)


def signs(row):
    return "".join("+" if sign > 0 else "-" for sign in row)


def chord(halves):
    return sum((-1) ** (np.arange(24_000) // half) for half in halves)


def three_peaks(values):
    """Give the frequencies of Fourier's three tallest bars."""
    return np.sort(amplitudes(values).argsort()[-3:]) * RATE / len(values)


def test_numbers_are_read_from_prose_and_a_wrong_one_fails():
    assert numbers_in("Three bars, of −1,200.5 mV, for $C_4$.") == [3, -1200.5, 4]
    with pytest.raises(AssertionError):
        assert_quotes(5, "sine-waves", 38)
    with pytest.raises(AssertionError):
        assert_quotes(5, "sine-waves", 34, 37)


def test_the_plain_recurrence_agrees_with_the_matrix():
    values = np.random.default_rng(0).integers(-9, 9, 50)
    assert long_solve(values)[:0:-1] == pytest.approx(solve(values))
    assert long_sum(long_solve(values)) == pytest.approx(values)


def test_the_four_samples():
    samples = [4, -2, 8, 0]
    assert_quotes(0, "four-samples", *samples, *samples, samples[0] - samples[1])
    for j, column in enumerate(matrix(4).T, start=1):
        row = " | ".join(f"${sign}C_{j}$" for sign in signs(column))
        assert row in cells_of(0)["four-samples"]
    # For each jump, the slowest train that flips there.
    newcomers = [np.flatnonzero(jump)[0] + 1 for jump in np.diff(matrix(4), axis=0)]
    assert_quotes(0, "first-jump", *newcomers)
    assert np.count_nonzero(matrix(4)[0] - matrix(4)[1]) == 1
    assert_quotes(4, "four-explained", newcomers[0])


def test_the_notes_of_the_loudspeaker():
    g = round(WHITE_KEYS[4])
    assert_quotes(1, "opening", RATE, 20)
    assert_quotes(1, "listen", 40, g)
    assert_quotes(1, "octave", RATE / 40, RATE / 80, g, round(RATE / (2 * g), 1))
    assert_quotes(1, "what-you-heard", RATE, 20, RATE / 40)
    assert [swm.widgets.Tone(half).frequency for half in (20, 40)] == [400, 200]


def test_eight_trains_crowd_at_the_low_notes():
    assert solve([8, 6, 6, 2, 4, 0, 0, -4]).tolist() == [1] * 8
    slowest, *others, fastest = RATE / (2 * np.arange(8, 0, -1))
    assert_quotes(1, "eight-trains", slowest, fastest, len(others), max(others))


def test_the_sign_rule():
    true = matrix(8)[:, 6 - 1]
    assert signs(true) == "+++---++"
    assert_quotes(2, "count", 7, *divmod(7, 3))
    assert_quotes(2, "q-alone-fails", *(i for i in range(1, 9) if (-1) ** (i // 3) != true[i - 1]))
    assert_quotes(2, "the-rule", 8, 6)


def test_the_rule_in_a_program_agrees_with_counting_the_flips():
    program = {}
    exec(cells_of(2)["sign-in-code"], program)
    by_counting = np.tile(np.repeat([1, -1], 20), 600)
    assert [program["sign_at"](i, 20) for i in range(1, 24_001)] == by_counting.tolist()
    assert by_counting[-1] == -1
    assert_quotes(2, "opening", 20, len(CHORD))
    assert_quotes(2, "last-sample", *divmod(24_000, 20), np.count_nonzero(np.diff(by_counting)))


def test_the_system():
    assert_quotes(3, "equation-8", *np.flatnonzero(matrix(8)[7] > 0) + 1)
    printed = re.search(r"\{rrrr\}(.*?)\\end", cells_of(3)["matrix"])[1]
    assert list(map(int, re.findall(r"-?1", printed))) == matrix(4).ravel().tolist()
    assert re.findall("`([+-]{4})`", cells_of(3)["columns"]) == list(map(signs, matrix(4)))
    assert (matrix(4) @ [0, 0, 10, 0]).tolist() == [10, 10, -10, -10]
    assert_quotes(3, "one-column", 2, 2, 3, 3, 10)


def test_the_equations_of_lesson_4():
    lesson = "\n".join(cells_of(4).values())
    for values in (PAPER, ["V1", "V2", "V3", "V4"]):
        for i, (row, value) in enumerate(zip(matrix(len(values)), values, strict=True), start=1):
            left = " ".join(f"{sign} C{j}" for j, sign in enumerate(signs(row), start=1))[2:]
            assert f"# ({i})  {left} = {value}\n" in lesson
            if values is PAPER:
                assert f"{left.replace('C', 'C_')} &= {value} && ({i})" in lesson


def test_lesson_4_works_in_the_order_of_its_widget():
    working = "".join(re.findall(r"```text\n(.*?)```", cells_of(4)["now-eight"], re.DOTALL))
    steps = swm.worked_example(PAPER).steps[3:5]
    in_widget = [line.replace("−", "-") for step in steps for line in step.lines]
    right_sides = [line.partition("=")[2] for line in working.splitlines()]
    assert right_sides == [line.partition("=")[2] for line in in_widget]
    assert [float(right_sides[k].split()[-1]) for k in (4, 1)] == solve(PAPER)[6:].tolist()
    feedback = swm.exercises.get("eight-by-hand")._check_cell(working)
    assert (feedback.mistake, feedback.score) == ("unfinished", 2 / 8)


def test_four_presses_of_next_find_the_four_coefficients():
    lesson = {"swm": swm}
    exec(cells_of(4)["four-samples"], lesson)
    steps = swm.worked_example([4, -2, 8, 0]).steps[lesson["four"].step :]
    assert [step.kind for step in steps[:5]] == ["equations", *["subtract"] * 3, "first"]


def test_the_mystery_chord():
    halves = np.flatnonzero(long_solve(CHORD))[::-1]
    notes = RATE / (2 * halves)
    assert_quotes(5, "how-many-bars", len(CHORD))
    assert_quotes(5, "tune-it", *halves)
    assert_quotes(5, "name-the-notes", *WHITE_KEYS.round())
    nearest = ["CDEFGAB"[np.abs(WHITE_KEYS - hz).argmin()] for hz in notes]
    assert swm.exercises.get("chord-notes").check(nearest).correct
    assert swm.exercises.get("chord-notes").check(notes.round()).mistake == "foreseen"
    sine_waves = np.count_nonzero(amplitudes(CHORD) > 1e-9)
    assert_quotes(5, "sine-waves", sine_waves, 3, sine_waves - 3)
    assert_quotes(10, "harmonics", sine_waves - 3)
    assert three_peaks(CHORD) == pytest.approx(notes)


def test_the_chord_one_sample_late():
    late = long_solve(CHORD[1:])
    assert_quotes(5, "late-explained", 3, np.count_nonzero(late))
    assert np.abs(late).max() > 100 * np.abs(CHORD).max()
    assert all(np.count_nonzero(long_solve(chord([half])[1:])) > 2000 for half in (30, 24, 20))
    assert amplitudes(CHORD[1:])[1:] == pytest.approx(amplitudes(CHORD)[1:-1], abs=0.1)
    assert three_peaks(CHORD[1:]) == pytest.approx(three_peaks(CHORD), abs=0.1)


def test_the_tuned_chord():
    halves = RATE / (2 * C_E_G)
    assert_quotes(5, "tuned-chord", *C_E_G)
    assert_quotes(5, "tune-it", *halves.round(1))
    c = long_solve(chord(halves))
    tallest_in_hz = RATE / (2 * np.abs(c).argsort()[-4:])
    assert_quotes(5, "tuned-explained", np.count_nonzero(c), np.ceil(tallest_in_hz.max()))
    assert long_sum(c) == pytest.approx(chord(halves))
    assert three_peaks(chord(halves)) == pytest.approx(C_E_G, abs=0.5)


def test_why_fourier_finds_the_notes():
    assert np.flatnonzero(long_solve(chord([32, 27, 16]))).tolist() == [16, 27, 32]
    halves = RATE / (2 * C_E_G)
    gaps_between_trains = RATE / (2 * np.floor(halves)) - RATE / (2 * np.ceil(halves))
    seconds = len(CHORD) / RATE
    widest = round(gaps_between_trains.max())
    assert_quotes(5, "why-fourier", 32, 27, 16, 3, widest, seconds, 1, seconds)
    assert np.fft.rfftfreq(len(CHORD), 1 / RATE)[1] == pytest.approx(1 / seconds)
    # A note that falls between two sine waves has the lower peak.
    spectrum = amplitudes(chord(halves))
    c_peak, e_peak, g_peak = spectrum[np.round(C_E_G * seconds).astype(int)]
    assert (C_E_G * seconds % 1 == 0).tolist() == [False, False, True]
    assert max(c_peak, e_peak) < g_peak
