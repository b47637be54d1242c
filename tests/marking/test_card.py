"""What the card of marked working shows, and what it leaves out."""

import pytest

import swm_teach as swm
from swm_teach.exercises import Exercise

VALUES = [7, -3, 12, 5]  # C = 6, −1.5, −2.5, 5


def card(working):
    return swm.check_working(VALUES, working)._repr_html_()


@pytest.mark.parametrize(
    ("line", "is_shown"),
    [
        ("c₄=6", False),
        ("(1)-(2): 2C4 = 12", False),
        ("so C4 = 6, C3 = −1.5", False),
        ("2C4 = 10 (1-2)", False),
        ("2C4 = 12 (1-2)", True),
        ("C4 is six", True),
        ("0 0 0 2 | 12", True),
    ],
)
def test_a_reading_is_shown_only_where_it_adds_to_the_line(line, is_shown):
    assert swm.check_working(VALUES, line).lines[0].reading
    assert ("It was read as" in card(line)) == is_shown


def test_the_letters_are_explained():
    feedback = swm.check_working(VALUES, "2d = 10 (1-2)\nd = 5\nc = -2 1/4\na + b + c + d = 7")
    assert [line.reading for line in feedback.lines] == ["2d = 10", "", "c = −2 1/4", ""]
    assert "a for C₁, b for C₂, c for C₃ and d for C₄" in feedback.message


def test_following_from_a_slip_is_explained_once():
    feedback = swm.check_working(VALUES, "C4 = 6\nC3 = -1.5\nC2 = -2.5\nC1 = 5")
    assert [line.verdict for line in feedback.lines].count("follows") == 3
    assert feedback._repr_html_().lower().count("from an earlier slip") == 1


def test_comments_and_blanks_are_left_out():
    html = card("# (1) C1 + C2 = V1\nC4 = 5\nmy remark\n# Last, go back to (1).\nC1 = ?")
    assert html.count("<tr") == 2
    assert "my remark" in html


def test_a_line_is_quoted_and_keeps_its_number():
    feedback = swm.check_working(VALUES, "# first\n\nC4 = 6")
    assert feedback.message.startswith("“C4 = 6” is wrong.")
    assert feedback.lines[0].number == 3


def test_a_quoted_line_is_no_formula():
    assert "$3$" not in card("2C4 = $3$\nC4 = 5, C3 = -2.5, C2 = -1.5, C1 = 6")


def test_a_card_taller_than_the_screen_repeats_its_verdict_at_the_foot():
    assert [card("C4 = 5\n" * count).count("Still to state") for count in (3, 25)] == [1, 2]


def test_a_correct_answer_has_no_hints():
    exercise = Exercise("Which?", 417, hints=["Think."])
    assert ["Think." in exercise.check(x)._repr_html_() for x in (416, 417)] == [True, False]


def test_work_that_is_handed_in_is_not_told_to_try_again():
    slipped = swm.check_working(VALUES, "C4 = 6\nC3 = -1.5")
    assert "Mend each ✗" in repr(slipped)
    assert repr(slipped._final()).startswith("Not right. “C4 = 6” is wrong. Still to state")
    assert "Mend" not in repr(slipped._final())
    assert repr(swm.check_working(VALUES, "C4 = 5")._final()).startswith("Unfinished.")
