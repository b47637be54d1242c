"""A coefficient earns no mark while another value competes with it."""

from fractions import Fraction
from pathlib import Path

import pytest

import swm_teach as swm

VALUES = [9, 3, -1, 5]
FIRST_THREE = "C4 = 3\nC3 = 5\nC2 = -6\n"
TEXT = (Path(__file__).parents[1] / "reference/second_values.txt").read_text("utf-8")
SETTLED, UNSETTLED = (
    [line for line in part.splitlines() if line and not line.startswith("#")]
    for part in TEXT.split("# One coefficient is left with two values:")
)


def mark(working):
    return swm.check_working(VALUES, working.replace("… ", FIRST_THREE).replace(" ¶ ", "\n"))


@pytest.mark.parametrize("working", SETTLED)
def test_a_remark_or_a_correction_costs_nothing(working):
    assert mark(working).correct


@pytest.mark.parametrize("working", UNSETTLED)
def test_two_values_hold_back_one_mark(working):
    feedback = mark(working)
    assert (feedback.mistake, feedback.score) == ("unreadable", Fraction(3, 4))
    assert "Say which value you mean" in feedback.message


@pytest.mark.parametrize(
    "working",
    [
        "… C1 = 11 ¶ at first I got C1 = 7",
        "… C1 = 11, not C1 = 7",
        "… C1 = 7 ¶ final answer: 11, -6, 5, 3",
    ],
)
def test_the_last_word_counts_even_if_an_earlier_one_was_right(working):
    feedback = mark(working)
    assert (feedback.mistake, feedback.score) == ("slip", Fraction(3, 4))


def test_the_question_does_not_show_which_value_is_right():
    first, second = mark("… C1 = 11 or C1 = 7"), mark("… C1 = 7 or C1 = 11")
    assert first.message == second.message
    assert first.lines[-1].verdict == second.lines[-1].verdict


def test_the_line_with_the_second_value_is_the_one_that_asks():
    line = mark("… C1 = 7 ¶ answer 11").lines[-1]
    assert (line.number, line.verdict, line.message) == (
        5,
        "unreadable",
        "'11' leaves C₁ in doubt.",
    )
