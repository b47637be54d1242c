"""The many ways that people write working. reference/styles.txt has a line for each."""

from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import swm_teach as swm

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
