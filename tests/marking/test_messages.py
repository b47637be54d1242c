"""What a marked answer says, and what it scores, on one problem that can be followed by hand."""

from fractions import Fraction

import pytest
import sympy

import swm_teach as swm
from swm_teach.exercises import Exercise

# The equations' signs are +++++, ++++−, +++−+, ++−−− and +−−++.
VALUES = [7, -3, 12, 5, 1]  # C = 1.5, 4.5, −1.5, −2.5, 5


def marks(feedback):
    return "".join(line.verdict[0] for line in feedback.lines)


@pytest.mark.parametrize(
    ("text", "slips", "note"),
    [
        ("C1+C2+C3+C4-C5 = 3", [(4, "miscopied-sample")], "equation 2, check its right side, V₂."),
        ("C1+C2-C3+C4-C5 = -3", [(4, "matrix-sign")], "equation 2, check the sign of C₃."),
        ("C1+C2+C3+C4+C5 = -3", [(5, None)], "V₁. If this is equation 2, check the sign of C₅."),
        ("C1-C2-C3-C4-C5 = 40", [(1, None)], "This line is wrong."),
        ("C1+C2+C3+C4+C5 = 7\nC1 = 40", [(1, None)], "This line is wrong."),
        ("V2 = 3", [(5, "miscopied-sample")], "copied sample 2 correctly."),
        ("C5 = 5\n-3 - 12 = -19", [(4, None)], "-3 - 12 is not -19."),
        ("2C5 = 7 + 3 = 20", [(5, None)], "7 + 3 is not 20."),
        ("2C5 = 10\nC5 = 10", [(5, "not-halved")], "must be halved."),
        ("2C5 = 10\nC5 = 41", [(5, None)], "This line is wrong."),
        ("C5 = 5\nC4 = -7.5", [(4, "term-missing")], "You left out C₅."),
        ("C5 = 5\nC4 = -12.5", [(4, "term-sign")], "Check the sign in front of C₅."),
        ("C5 = 5\nC4 = -1.25", [(4, "halved-twice")], "once is enough."),
        ("f1 = 1 Hz\nf2 = 1 Hz", [], "sampling rate divided by 2·l."),
        ("C5 = 5 V", [], "that of the samples, mV, not 'V'."),
    ],
)
def test_the_note_beside_a_wrong_line(text, slips, note):
    feedback = swm.check_working(swm.Series(VALUES, unit="mV"), text)
    assert marks(feedback) == "t" * text.count("\n") + "w"
    assert list(feedback.slips) == slips
    assert feedback.lines[-1].message.endswith(note)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("7 + 3 = 11\n2C5 = 11", "wf"),
        ("C5 = 5\n12 + 3 = 14\nC4 = -2", "twf"),
        ("C5 = 5\n-7.5 + 5 = -3.5\nC4 = -3.5", "twf"),
        ("C5 = 5\n7.5 - 5 = 3.5\nC4 = -3.5", "twf"),
        ("C5 = 5\n7.5 - 5 = 3.5\nC4 = -4.5", "tww"),
        ("C1+C2+C3+C4-C5 = 3\nC1+C2-C3-C4-C5 = 5\n2C1 + 2C2 - 2C5 = 8", "wtf"),
        ("C1+C2+C3+C4-C5 = 3\nC1+C2-C3-C4-C5 = 5\n2C1 + 2C2 - 2C5 = 9", "wtw"),
        ("2C5 = 10\n= 7 + 3\n= 11", "ttw"),
        ("2C5 = V1 - V2 = 4\nC5 = 2", "wf"),
        ("C5 = C5 = 5 + 0 = 5", "t"),
        ("C5 = 5\nC4 - C5 = -7.5 = C3", "tw"),
        ("It is about 1,000 times easier\n=====\nC5 = 5", "t"),
        ("10:2 = C5\n(4)-(5) 2C2 - 2C4 - 2C5 = 4", "tt"),
        ("C1-C2-C3+C4+C5 = 1 (5)\n60 = 5 (12)", "tt"),
        ("C5 = 5 V\nC5 = 5 V and so on\n2 = 2 s", "ttt"),
    ],
)
def test_routes_and_labels(text, expected):
    assert marks(swm.check_working(VALUES, text)) == expected


@pytest.mark.parametrize(
    ("text", "mistake", "fifths", "message"),
    [
        ("C5 = 2x", "unreadable", 0, "“C5 = 2x” could not be read."),
        ("C5 = 4\nC4 = 1", "unfinished", 0, "The 2 lines marked ✗ are wrong. Still to state: C₃"),
        ("C5 = 4\nC4 = -3.5", "unfinished", 1, "“C5 = 4” is wrong. Still to state"),
        ("C5=4\nC4=-3.5\nC3=-0.5\nC2=2.5\nC1=4.5", "carried", 4, "“C5=4” is wrong. Mend each ✗"),
        ("C5=10\nC4=-5\nC3=-3\nC2=9\nC1=-4", "not-halved", 3, "Look at what is left"),
        ("C5=5\nC4=1\nC3=-1.5\nC2=20\nC1=-17.5", "unknown", 3, "The 2 lines marked ✗ are wrong."),
        ("C5=5\nC4=-4.5\nC3=0.5\nC2=2.5\nC1=3.5", "unknown", 4, "Your answer fits every equation"),
    ],
)
def test_working_is_summed_up(text, mistake, fifths, message):
    feedback = swm.check_working(VALUES, text)
    assert (feedback.mistake, feedback.score) == (mistake, Fraction(fifths, 5))
    assert feedback.message.startswith(message)


def test_an_answer_is_told_its_slips():
    one = swm.check(VALUES, [..., ..., ..., -3.5, 4]).message.splitlines()
    assert (one[0], one[-1][:33]) == ("One step went wrong.", "Your other steps follow correctly")
    # Each cause differs, or none is known, so there is no habit to name.
    for answer in ([..., ..., 13, 30, 10], [..., ..., 13, 30, 17]):
        assert "steps went wrong." in swm.check(VALUES, answer).message
    assert swm.check(VALUES, [5, -2.5, -1.5, 4.5, 1.5]).score == Fraction(4, 5)
    assert "other steps" not in swm.check(VALUES, VALUES).message
    assert swm.check([3, 0, 1], [-0.5, 1, 1.5]).slips == ((1, "negated"),)
    assert swm.check(VALUES, "").mistake == "not-tried"


def test_a_habit_settles_a_step_that_two_causes_fit():
    # With V₁ = 0, the first subtraction could as well have gone the wrong way round.
    feedback = swm.check([0, -6, -50, -7], [..., -25.5, -31, -3])
    assert feedback.slips == tuple((j, "double-minus") for j in (4, 3, 2))
    assert feedback.message.endswith("Taking away a negative sample adds its size.")


def test_one_wrong_sign_in_the_matrix_is_the_cause_of_both_its_steps():
    signs = sympy.Matrix(swm.sign_matrix(5))
    signs[2, 4] *= -1
    feedback = swm.check(VALUES, signs.solve(sympy.Matrix(VALUES)))
    assert feedback.slips == ((4, "matrix-sign"), (3, "matrix-sign"))


def test_signs_and_frequencies_are_counted():
    assert swm.check_signs(1, ["+"]).correct
    assert swm.check_signs(3, ["+++", "++-"]).mistake == "length"
    assert swm.check_signs(3, [...] * 3).mistake == "not-tried"
    signs = swm.check_signs(3, ["+++", "+--", "+--"])
    assert signs.message.startswith("2 signs are off. In equation 2, look at train 2")
    assert signs.score == Fraction(1, 3)
    frequencies = swm.check_frequencies(3, [2, 5, 6], rate=12)
    assert frequencies.message.startswith(
        "2 of 3 right. Look again at f₂. Train 2 has half-wavelength 2."
    )
    assert frequencies.score == Fraction(2, 3)
    assert swm.check_frequencies(1, [5]).mistake == "slip"


@pytest.mark.parametrize(
    ("model", "given", "correct"),
    [
        (Fraction(1, 3), "0.3333333333", True),
        (Fraction(1, 3), "0.333333333", False),
        (sympy.sqrt(2), Fraction(665_857, 470_832), True),
        (1e9, 1e9 + 0.01, True),
        (1e9, 1e9 + 1, False),
        (10**12, 10**12 + 1, False),
    ],
)
def test_only_a_floats_noise_is_forgiven(model, given, correct):
    assert Exercise("", model).check(given).correct == correct


def test_a_unit_is_told_from_its_neighbours():
    assert marks(swm.check_working(swm.Series(VALUES, unit="ms"), "C5 = 5 ms\nC5 = 5 m")) == "tw"
    assert marks(swm.check_working(swm.Series(VALUES, unit="mV"), "C5 = 5 MV")) == "w"
    assert marks(swm.check_working(swm.Series(VALUES, unit="bar"), "2C5 = 7 bar + 3 bar")) == "t"


def test_a_function_may_give_text_or_nothing():
    for model in (str, lambda _: None):
        assert Exercise("", model, cases=[1, 2]).check(model).correct
    assert "raised TypeError" in Exercise("", str, cases=[1]).check(len).message
