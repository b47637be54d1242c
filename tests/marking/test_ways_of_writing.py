"""The many ways that people write working and short answers, and the parser's properties."""

from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import swm_teach as swm
from swm_teach._parsing.spelling import plain_text
from swm_teach._parsing.tokens import tokenise
from swm_teach.exercises import Exercise

VALUES = [7, -3, 12, 5]
RIGHT = {1: Fraction(6), 2: Fraction(-3, 2), 3: Fraction(-5, 2), 4: Fraction(5)}
REFERENCE = Path(__file__).parents[1] / "reference"
seeded = settings(derandomize=True, max_examples=100, deadline=None, database=None)


def cases(text):
    lines = [line for line in text.splitlines() if line and not line.startswith("#")]
    return [line.replace(" ¶ ", "\n").split(" ", 1) for line in lines]


def marks(text, values=VALUES):
    return "".join(line.verdict[0] for line in swm.check_working(values, text).lines) or "-"


@pytest.mark.parametrize(("due", "text"), cases((REFERENCE / "styles.txt").read_text("utf-8")))
def test_a_style_of_working(due, text):
    assert marks(text) == due.rstrip("!")
    if due.endswith("!"):
        assert swm.check_working(VALUES, text).correct
        assert not swm.check_working([8, -3, 12, 5], text).correct


SHORT = (REFERENCE / "short_answers.txt").read_text("utf-8").split("# Not right:")


@pytest.mark.parametrize(
    ("name", "text", "right"),
    [(name[:-1], text, part is SHORT[0]) for part in SHORT for name, text in cases(part)],
)
def test_a_short_answer(name, text, right):
    own = {"which-j": Exercise("For which j must you work out C again?", {1, 2})}
    assert (own.get(name) or swm.exercises.get(name))._check_cell(text).correct == right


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
    ],
)
def test_a_cause_must_make_the_line_from_the_one_before(text, cause, sure):
    feedback = swm.check_working(VALUES, text)
    assert [named for _, named in feedback.slips] == [cause]
    assert feedback.sure_causes == ((cause,) if sure else ())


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


def test_the_card_says_how_lines_and_letters_were_read():
    feedback = swm.check_working(VALUES, "2d = 10 (1-2)\nd = 5\nc = -2 1/4\na + b + c + d = 7")
    assert [line.reading for line in feedback.lines] == ["2d = 10", "", "c = −2 1/4", ""]
    assert "a for C₁, b for C₂, c for C₃ and d for C₄" in feedback.message
    assert "It was read as 2d = 10." in feedback._repr_html_()


def test_the_two_of_a_doubled_unknown_is_no_known_term():
    working = "C4 = -2\n2C2 = 17 - 7 = 10"
    assert swm.check_working([11, 15, 17, 7], working).slips == ((2, "term-missing"),)


def test_a_long_card_repeats_its_verdict_at_the_foot():
    cards = [swm.check_working(VALUES, "C4 = 5\n" * count)._repr_html_() for count in (3, 12)]
    assert [card.count("Still to state") for card in cards] == [1, 2]


def test_the_card_leaves_out_the_equations_that_a_lesson_gives():
    card = swm.check_working(VALUES, "# (1) C1 + C2 = V1\nC4 = 5\n# my note: x = 2")._repr_html_()
    assert "my note: x = 2" in card
    assert "V1" not in card


@seeded
@given(st.text())
def test_the_tokeniser_drops_nothing(text):
    plain = plain_text(text)
    assert "".join("".join(token.text for token in tokenise(plain)).split()) == "".join(
        plain.split()
    )


NAMES = ["C{}", "c_{}", "C_{{{}}}", "C[{}]", "С{}", "Ｃ{}"]
OPENINGS = ["", "so ", "3) ", "(1)-(2): ", "Step 2: ", "eq1 - eq2 => ", "• ", r"\text{then } "]
JOINTS = [", ", ",", "; ", " so ", " and ", " → ", "    ", ". Then ", r" \Rightarrow "]
ENDINGS = ["", ".", " (1-2)", " from 1 and 2", " [eq 3]", " ✓", " (halved)"]


@st.composite
def statement(draw):
    """Give the spelling of a statement of one coefficient, and how far off it is."""
    j, miss = draw(st.integers(1, 4)), draw(st.sampled_from([0, 0, 17, -23]))
    name, value = draw(st.sampled_from(NAMES)).format(j), RIGHT[j] + miss
    number = draw(
        st.sampled_from([str(value), str(float(value)), str(float(value)).replace(".", ",")])
    )
    forms = [
        f"{name} = {number}",
        f"{name}={number}",
        f"2{name} = {2 * value}",
        f"{name} is {number}",
    ]
    return draw(st.sampled_from(forms[: draw(st.sampled_from([3, 4]))])), miss


@seeded
@given(statement(), statement(), *map(st.sampled_from, (OPENINGS, JOINTS, ENDINGS)))
def test_a_line_is_ticked_just_when_all_of_it_is_true(first, second, opening, joint, ending):
    line = opening + first[0] + joint + second[0] + ending
    assert marks(line) == ("w" if first[1] or second[1] else "t")


@seeded
@given(st.lists(st.integers(-99, 99), min_size=2, max_size=6), st.sampled_from(["{}", "[{}]"]))
def test_every_row_of_an_elimination_is_true(values, brackets):
    rows = [[*signs, v] for signs, v in zip(swm.sign_matrix(len(values)), values, strict=True)]
    rows += [[a - b for a, b in zip(row, rows[0], strict=True)] for row in rows[1:]]
    lines = [brackets.format(f"{' '.join(map(str, row[:-1]))} | {row[-1]}") for row in rows]
    assert marks("\n".join(lines), values) == "t" * len(rows)
    assert "w" in marks("\n".join(lines), [values[0] + 1, *values[1:]])
