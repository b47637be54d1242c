"""What slips cost."""

from fractions import Fraction

import pytest

import swm_teach as swm

VALUES = [7, -3, 12, 5]  # C = 6, −1.5, −2.5, 5


@pytest.mark.parametrize(
    ("text", "quarters"),
    [
        ("V1=0, V2=0, V3=0, V4=0\nC4=0\nC3=0\nC2=0\nC1=0", 0),
        ("2C4 = 7 - 3\nC4 = 2\n2C3 - 2C4 = 3 - 12\nC3 = -2.5\nC2 = 1.5\nC1 = 6", 3),
        ("V2 = 3\nC4 = 2\nC3 = -2.5\nC2 = 1.5\nC1 = 6", 3),
        ("2C4 = 7 - 31\nC4 = -12\n2C3 - 2C4 = 31 - 12\nC3 = -2.5\nC2 = 15.5\nC1 = 6", 3),
        ("2C4 = 10, C4 = 5\n2C3 = -5, C3 = -3\n2C1 = 12, C1 = 6\nC2 = 7 - 6 + 3 - 5 = -1", 3),
        ("2C4 = 10, C4 = 6\n2C3 = -5, C3 = -3\n2C1 = 12, C1 = 6\nC2 = 7 - 6 + 3 - 6 = -2", 2),
        ("2C4 = 10, C4 = 10\n2C3 = -5, C3 = -5\n2C1 = 12, C1 = 12\nC2 = 7 - 12 + 5 - 10", 2),
        ("2C4 = 10, C4 = 6\nC4 = 5\n2C3 = -5, C3 = -3\nC1 = 6\nC2 = 7 - C1 - C3 - C4", 3),
        ("7 + 5 = 14\n2C1 = 14\nC1 = 7\nC4 = 5, C3 = -2.5\nC2 = 7 - C1 - C3 - C4", 3),
        ("C4 = (V1 - V2)/2\nC3 = (V1 - V3)/2\nC1 = (V1 + V4)/2\nC2 = V1 - C1 - C3 - C4", 0),
        ("2C4 = 10\nC4 = 5, C3 = -2.5, C2 = -1.5\nC1 = 9\nC1 = 7 - C2 - C3 - C4", 3),
        ("C4 = 5, C3 = -2.5, C2 = -1.5, C1 = 6 or 7", 3),
        ("7 + 3 = 10/2 = 5\nC4 = 5\nC3 = -2.5\nC2 = -1.5\n2C1 = 12\nC1 = 12", 3),
    ],
)
def test_the_score_agrees_with_the_page(text, quarters):
    assert swm.check_working(VALUES, text).score == Fraction(quarters, 4)


def test_check_charges_a_misunderstanding_twice_and_a_miscopied_sample_once():
    paper = [84, -152, 63, 98, -35, 0, 145, -14]
    right = swm.transform(paper)
    never_halved = swm.check(paper, [84 - 2 * right[1:].sum(), *2 * right[1:]])
    assert (never_halved.score, never_halved.sure_causes) == (Fraction(6, 8), ("not-halved",))
    miscopied = swm.check(paper, swm.transform([84, -125, 63, 89, *paper[4:]]))
    assert (miscopied.score, miscopied.sure_causes) == (Fraction(6, 8), ())
    assert swm.check(paper, right.round()).mistake == "rounded"
    assert swm.check(paper, (right + 0.5) // 1).score == Fraction(7, 8)


@pytest.mark.parametrize(
    ("lines", "slips"),
    [
        (
            ["9-3 = 6/2 = 3", "4-6 = -2/2 = -1", "-6-6 = -12/2 = -6", "9+6+1-3 = 13"],
            (3, "term-sign"),
        ),
        (["9-3 = 6/2 = 3", "3+1 = 4-6 = -2/2 = -1", "-12/2 = -6", "13"], (3, "term-sign")),
        (["6/2 = 3", "3+1 = 4/2 = 2-3 = -1", "-12/2 = -6", "13"], (3, "term-sign")),
        (["9-3 = 7/2 = 3.5", "4+7 = 11/2 = 5.5", "-6-7 = -13/2 = -6.5", "6.5"], (4, None)),
        (["9-3 = 6/2 = 4", "4+8 = 12/2 = 6", "-6-8 = -14/2 = -7", "9+7-6-4 = 6"], (4, None)),
    ],
)
def test_running_equals_signs_with_one_slip_cost_one_mark(lines, slips):
    names = ["2C4", "2C3", "2C2", "C1"]
    working = [f"{name} = {line}" for name, line in zip(names, lines, strict=True)]
    feedback = swm.check_working([9, 3, -1, 5], working)
    assert (feedback.score, feedback.slips) == (Fraction(3, 4), (slips,))
    assert feedback.lines[-1].verdict == "follows"
