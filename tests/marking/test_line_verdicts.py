"""What people type as working, and the mark that each line gets."""

import io
import sys
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import swm_teach as swm

PAPER = [84, -152, 63, 98, -35, 0, 145, -14]
RIGHT = [170.5, -38.5, -100.5, -135.5, 195, -135.5, 10.5, 118]
seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)


def verdicts(text, values=PAPER):
    return [line.verdict for line in swm.check_working(values, text).lines]


TRUE = r"""2C7 - 2C8 = -152 - 63 = -215
2·C₈ = 236
c_8 = 118
2(C7 - C8) = −215
2C8 = V1 - V2 = 236
C7 = 21/2
C7 = 10,5 mV
C8 = 118mV
(2)-(3): 2C7-2C8=-215
(2) - (3) => 2C7-2C8=-215
(1)-(2) = 2C8 = 236
Eq 1 minus eq 2 gives 2C8 = 236, so C8 = 118.
1. C8 = 118
Therefore C8 = 118 (halved)
From equation 1, C1 = 84 - (C2 + ... + C8)
C1 + C2 + C3 + C4 + C5 + C6 + C7 - C8 = -152   (2)
$C_{7} = \frac{21}{2}$
C8 = 236:2
C8: 118
C7=10,5,C8=118
C7 = 10.5 C8 = 118
2 x 118 = 236
2xC8 = 236
1/2 C8 = 59
84 mV - (-152 mV) = 236 mV
2c8=236 -> c8=118
C8 = 118 because I halved
C7 = 10½
C7 = 10 1/2
half of C8 = 59
C8 = 59 times two
1000C8 = 118,000
C1 + C2 + C3 + C4 + C5 + C6 + C7 + C8 = 84 --- (1)
C1 + C2 + C3 + C4 + C5 + C6 + C7 + C8 = 84 ...(1)
2C8 = 236    C8 = 118
V1 - V2 = 2 C8 = 236
2C8 = 236 <=> C8 = 118
2C8 = 236 \Rightarrow C8 = 118
2C8 = 236 i.e. C8 = 118
2C8 = 236 or C8 = 118
2C8 = 236 (÷2)
C8 = 118 from equation 1
C8 = 118 -- the fastest train
C8 = 118 // halved
C8 = 84 --152 - 118
Sub C8 = 118 into (2)-(3): 2C7 - 236 = -215
Using C8 = 118: C7 = 10.5
C8 = 236: 2 = 118
k = 1: 2C8 = 236
C8 := 118
`C8 = 118`
V = 84, -152, 63, 98, -35, 0, 145, -14
C = [170.5, -38.5, -100.5, -135.5, 195, -135.5, 10.5, 118] mV""".splitlines()


@pytest.mark.parametrize("line", TRUE)
def test_what_people_type(line):
    assert verdicts(line) == ["true"]
    # The same line about other samples must fail, or it was not really read.
    if "C" in line.upper():
        assert verdicts(line, [2 * v + 1 for v in PAPER]) == ["wrong"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("C7*C8 = 1239", "by an unknown"),
        ("1/C8 = 3", "by an unknown"),
        ("C8² = 13924", "power"),
        ("C8 = 9**9**9", "power"),
        ("sin(C8) = 1", "'sin'"),
        ("C8 = 59 times the next", "not clear"),
        ("__import__('os').getcwd() = 1", "brackets"),
        ("C9 = 1", "no C₉"),
        ("C8 = V", "'V' is not a name"),
        ("C8 = 1/0", "zero"),
        ("C8 = 1e999999", "400 digits"),
        ("C8 = 1" + "*1e300" * 9, "too long"),
        ("C8 = (118", "brackets"),
        ("C8 = 118 +", "missing"),
        ("C7 = 10 2", "sign is missing"),
        ("C8 = 118, 5", "stands alone"),
        ("C8 = 118 or -118", "stands alone"),
        ("C = 118, 10.5", "'C' is not a name"),
        (f"C8 = {'(' * 21}118{')' * 21}", "20 deep"),
        ("C8 = " + "1+" * 500 + "1", "under 1,000"),
    ],
)
def test_an_unreadable_line_leaves_the_rest_marked(line, words):
    feedback = swm.check_working(PAPER, f"First the fastest\n{line}\n\nC8 = 118\nC4 = ?")
    assert [(x.number, x.verdict) for x in feedback.lines] == [(2, "unreadable"), (4, "true")]
    assert words in feedback.lines[0].message
    assert (feedback.mistake, feedback.score) == ("unfinished", Fraction(1, 8))


@pytest.mark.parametrize("text", ["x" * 20_001, "C8 = 118\n" * 501, 118])
def test_limits(text):
    with pytest.raises(swm.SWMError, match="The working is"):
        swm.check_working(PAPER, text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2C8 = 84 + 152 = 226\nC8 = 113\n2C7 - 2C8 = -215\nC7 = 5.5", "wftf"),
        ("2C8 = 84 + 152\n= 226\nC8 = 113", "twf"),
        ("84 + 152 = 226\nC8 = 226/2 = 113", "wf"),
        ("2C8 = 226 = 236", "w"),
        ("2C8 = 236\nC8 = 128\nC7 = -107.5 + 128 = 21.5", "tww"),
        ("V2 = -125\n2C8 = V1 - V2 = 209\nC8 = 104.5\n2C7 - 2C8 = -188", "wfff"),
        ("C1+C2+C3+C4+C5+C6-C7+C8 = 36\n2C7 - 2C8 = -188\n2C6 + 2C8 = -62", "wff"),
        ("2C8 = 236\nC8 = 128\nC8 = 118\nC7 = 10.5", "twtt"),
        ("Found:\n- C8 = 118\n - C7 = 10.5", "tt"),
        ("C8 = 118\n- C7 = 10.5", "tw"),
        ("- C8 = -118", "t"),
        ("l3 = 5\nf1 = 1/4\nf2 = 2/7\nf8 = 4", "wttw"),
    ],
)
def test_a_slip_is_marked_once(text, expected):
    assert "".join(verdict[0] for verdict in verdicts(text)) == expected


def test_another_route():
    text = (
        "C1 + C2 + C3 = 3\nC1 - C2 + C3 = 1\n2C2 = 2\nC2 = 2\nC1 + C3 = 1\nC1 - C3 = -2\n2C1 = -1"
    )
    assert verdicts(text, [3, 0, 1]) == ["true"] * 3 + ["wrong"] + ["follows"] * 3


def test_the_first_coefficient_may_come_from_any_equation():
    system = "C1 + C2 + C3 = 3\nC1 + C2 - C3 = 0\nC1 - C2 + C3 = 1\nC3 = 1.5\nC2 = 2\n"
    assert [verdicts(f"{system}C1 = {c}", [3, 0, 1])[-1] for c in (-0.5, 1.5, 9)] == [
        "follows",
        "follows",
        "wrong",
    ]


def test_values_alone_are_marked_in_the_order_of_working():
    feedback = swm.check_working([3, 0, 1], "C1 = -2.5\nC2 = 2.5\nC3 = 3")
    assert [line.verdict for line in feedback.lines] == ["follows", "follows", "wrong"]
    assert (feedback.slips, feedback.score) == (((3, "not-halved"),), Fraction(2, 3))


def test_it_is_correct_once_all_are_stated_and_right():
    lines = [f"C{j} = {c}" for j, c in enumerate(RIGHT, start=1)]
    assert swm.check_working(PAPER, "\r\n".join(lines)).score == 1
    assert "Look again at “2C8 = 3”" in swm.check_working(PAPER, ["2C8 = 3", *lines]).message
    unfinished = swm.check_working(PAPER, [*lines[:7], "2C8 = 236"])
    assert (unfinished.correct, unfinished.message[-19:]) == (False, "Still to state: C₈.")
    assert swm.check_working(PAPER, "C8 = ?\nC7 =").mistake == "not-tried"


def test_a_wrong_unit_is_wrong():
    assert verdicts("C8 = 118 mV\nC8 = 118 V", swm.datasets.paper_example()) == ["true", "wrong"]
    assert verdicts(f"C = {RIGHT} V", swm.datasets.paper_example()) == ["wrong"]
    assert verdicts("C8 = 118 Hz") == ["wrong"]


def test_the_card_shows_the_lines_as_text():
    html = swm.check_working(
        PAPER, "a <b>remark</b> of $5 or $6\nC8 = <i>$1$\nC8 = 236"
    )._repr_html_()
    assert "&lt;b&gt;remark" in html
    assert "<i>$" not in html
    assert "$1$" not in html
    assert "must be halved" in html


@seeded
@given(
    st.lists(st.fractions(-999, 999, max_denominator=12), min_size=1, max_size=9),
    st.sampled_from([None, 2, "1/3"]),
)
def test_every_worked_example_passes(values, duration):
    lines = [line for step in swm.worked_example(values, duration=duration) for line in step.lines]
    feedback = swm.check_working(values, "\n".join(lines))
    assert feedback.correct
    assert [line.verdict for line in feedback.lines] == ["true"] * len(lines)


def test_the_largest_worked_example_is_within_the_limits():
    values = swm.datasets.paper_first_100()[:16]
    assert swm.check_working(values, [x for step in swm.worked_example(values) for x in step.lines])


def _combined(inner):
    def join(parts):
        (a, x), operator, (b, y) = parts
        return f"({a}){operator}({b})", x + y if "+" in operator else x - y

    def scale(parts):
        factor, operator, (text, value) = parts
        return f"{factor}{operator}({text})", factor * value

    return st.one_of(
        st.tuples(inner, st.sampled_from(["+", " - ", "−"]), inner).map(join),
        st.tuples(st.integers(-9, 9), st.sampled_from(["", "*", "·", " × "]), inner).map(scale),
        inner.map(lambda pair: (f"({pair[0]})/4", pair[1] / 4)),
    )


ATOMS = [
    (f"{name}{j}", Fraction(x))
    for name, xs in (("c_", RIGHT), ("V", PAPER))
    for j, x in enumerate(xs, 1)
]


@seeded
@given(st.recursive(st.sampled_from([*ATOMS, ("2,5", Fraction(5, 2))]), _combined, max_leaves=8))
def test_any_linear_expression_has_its_value(pair):
    text, value = pair
    assert verdicts(f"{text} = {value}") == ["true"]
    assert verdicts(f"{text} = {value + 1}") == ["wrong"]


PIECES = [
    *"=+-*/(),;:.?½²\n 0129CVf_{}$\\<",
    "C8",
    "V1",
    "^",
    "—",
    "f2",
    " mV",
    " so ",
    " or ",
    "...",
    "e9",
]


@seeded
@given(st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=25).map("".join)))
def test_no_text_raises(text):
    feedback = swm.check_working(PAPER, text)
    assert 0 <= feedback.score < 1
    assert "<script" not in feedback._repr_html_()


@pytest.mark.parametrize("line", ["2C3 = 3/2 = 1.5", "C3 = 3 - 0 = 3/2 = 1.5", "2C3 = 3 = 1.5"])
def test_a_running_equals_sign_is_not_taken_for_a_slip_in_halving(line):
    feedback = swm.check_working([3, 0, 1], f"{line}\nC2 = -0.5 + 1.5 = 1")
    assert [x.verdict for x in feedback.lines] == ["wrong", "true"]
    assert "line of its own" in feedback.lines[0].message
    assert feedback.slips == ()


def test_a_letter_x_between_numbers_multiplies():
    assert swm.check_working([3, 0, 1], "2C3 = 2x1.5").lines[0].verdict == "true"


def test_lines_print_in_any_locale(monkeypatch):
    monkeypatch.setattr(sys, "stdout", console := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    lines = swm.check_working([3, 0, 1], "C₃ = −3").lines
    print(lines, lines[0], flush=True)
    assert console.buffer.getvalue().count(b"C3 = -3") == 2
