"""The cause that is named for a wrong line."""

import pytest

import swm_teach as swm

VALUES = [7, -3, 12, 5]  # C = 6, −1.5, −2.5, 5


@pytest.mark.parametrize(
    ("text", "cause", "sure"),
    [
        ("C4 = 5\n2C1 = 7 - 5 = 2", None, False),
        ("C4 = 5\nC3 = -2.5\nC2 = -1.5\nC1 = 7 + 1.5 - 5 = 3.5", "term-missing", True),
        ("C4 = 5\nC3 = -2.5\nC2 = -1.5\nC1 = 7 + 1.5 + 2.5 - 5 = 3.5", None, False),
        ("C4 = 5\nC3 = -7.5 - 5", "term-sign", True),
        ("C4 = 5\nC3 = (V1 - V4 - 17)/2", None, False),
        ("C4 = 5\n2C3 = -3 - 12", "term-missing", True),
        ("2C3 = -5\nC3 = -5", "not-halved", True),
        ("2C3 = -5\nC3 = -1.25", "halved-twice", True),
        ("2C3 = -5\nC3 = -7.5", None, False),
        ("C4 = 5\nC3 - C4 = -7.5\nC3 = -5", None, False),
        ("2C3 - 2C4 = -15\nC3 - C4 = -15", "not-halved", True),
        ("2C3 - 2C4 = -15\nC3 - C4 = -15/4", "halved-twice", True),
        ("C3 = -7.5", None, False),
        ("C4 = 10", "not-halved", False),
        ("2C4 = 20", None, False),
        ("2C4 = -3 - 7", "negated", True),
        ("2C4 = 7 - 3", "double-minus", True),
        ("2C4 = 7 - (-3) = 4", "double-minus", True),
        ("2C4 = 7 - (-3) = 9", None, False),
        ("-2C4 = -4", None, False),
        ("2C4 = 10\n2C3 = 7 - 12 = 5", "negated", True),
        ("C4 = 5\n2C3 - 10 = -15\n2C3 = -25", "moved-term", True),
        ("C4 = 5\n2C3 - 10 = -15\nC3 = -12.5", "moved-term", True),
        ("C4 = 5\n-15 = 2C3 - 2(5) so 2C3 = -15 - 10", "moved-term", True),
        ("C1 - 1.5 - 2.5 + 5 = 7\nC1 = 7 + 1.5 - 2.5 - 5", "moved-term", True),
        ("C1 - 1.5 - 2.5 + 5 = 7\nC1 = 8", "moved-term", True),
        ("C4 = 5\n2C3 - 10 = -15\n2C3 = -24", None, False),
        ("C4 = 7 + 3/2", "no-brackets", True),
        ("C4 = 7 + 3/2 = 8.5", "no-brackets", True),
        ("C4 = 5\nC3 = V2 - V3/2 + C4 = -4", "no-brackets", True),
        ("C4 = 5\nC3 + C4 = -7.5", "term-sign", True),
        ("C4 = 5\nC3 = -12.5", "term-sign", False),
        ("C4 = 5\nC3 = 17 - 24.5", None, False),
        ("C4 = 5\n4C3 = -30", None, False),
        ("C4 = 5\nC3 = (V1 - V3)/2 - 5", None, False),
        ("2C4 = 10\nC4 = -5", None, False),
        ("C4 = 5\n2C3 = -7.5 + 5", None, False),
        ("C4 = 5\nC3 = -12.5 + 5", None, False),
        ("C4 = 5\nC3 - C4 = -7.5 - 10", None, False),
        ("C4 = 5\nC3 - C4 = -15 + C4", None, False),
        ("C4 = 5\nC2 + C3 = 1", None, False),
        ("C4 = 5\nC2 + C3 = 6", None, False),
        ("C4 = 5\nC2 + C3 = 2 - 4", None, False),
        ("C4 = V1 - V3", None, False),
        ("4C4 = 20\nC4 = 10", None, False),
    ],
)
def test_a_cause_must_make_the_line_from_the_one_before(text, cause, sure):
    feedback = swm.check_working(VALUES, text)
    assert [named for _, named in feedback.slips] == [cause]
    assert feedback.sure_causes == ((cause,) if sure else ())


def test_the_two_of_a_doubled_unknown_is_no_known_term():
    working = "C4 = -2\n2C2 = 17 - 7 = 10"
    assert swm.check_working([11, 15, 17, 7], working).slips == ((2, "term-missing"),)


@pytest.mark.parametrize("line", ["C4 = 7+3/2 = 5", "C4 = 7 - -3 : 2 = 10/2"])
def test_missing_brackets_cost_nothing_if_the_sum_was_halved(line):
    feedback = swm.check_working(VALUES, f"{line}\nC3 = -2.5\nC2 = -1.5\nC1 = 6")
    assert feedback.correct
    assert feedback.lines[0].message.startswith("Put brackets round the whole sum")


@pytest.mark.parametrize(
    ("line", "is_running"),
    [
        ("2C4 = 10 = 5", True),
        ("C4 = 7 + 3 = 10/2 = 5", True),
        ("7 + 3 = 10/2 = 5", True),
        ("2C4 = 17 = 5", False),
        ("C4 = 4 + 4 = 20/4 = 5", False),
        ("7 + 4 = 10/2 = 5", False),
    ],
)
def test_an_equals_sign_is_running_only_if_the_next_side_goes_on_from_it(line, is_running):
    message = swm.check_working(VALUES, line).lines[0].message
    assert ("line of its own" in message) == is_running
