"""Make each mistake on random problems, and see it named."""

import io
import random
import re
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

import swm_teach as swm

PAPER = [84, -152, 63, 98, -35, 0, 145, -14]


@pytest.fixture(params=range(25))
def problem(request):
    rng = random.Random(request.param)
    values = [rng.randint(-999, 999) for _ in range(rng.randint(4, 12))]
    return values, list(swm.analyze(values, exact=True).coefficients), rng


def q_alone(n):
    return sympy.Matrix(n, n, lambda i, j: (-1) ** ((i + 1) // (n - j)))


def with_first(values, rest):
    return [values[0] - sum(rest), *rest]


def test_mistakes_of_method(problem):
    values, right, _ = problem
    answers = {
        None: right,
        "length": right[1:],
        "reversed": right[::-1],
        "transposed": list(
            sympy.Matrix(swm.sign_matrix(len(values)).T).solve(sympy.Matrix(values))
        ),
        "not-halved": with_first(values, [2 * c for c in right[1:]]),
        "negated": with_first(values, [-c for c in right[1:]]),
        "unknown": [c + 7 * j * j for j, c in enumerate(right)],
    }
    for mistake, answer in answers.items():
        feedback = swm.check(values, answer)
        assert (feedback.mistake, feedback.correct) == (mistake, mistake is None)


def test_mistakes_are_named_through_a_floats_noise(problem):
    values = np.array(problem[0]) / 10
    right, n = swm.transform(values), len(values)
    answers = {
        "reversed": right[::-1],
        "transposed": np.linalg.solve(swm.sign_matrix(n).T, values),
        "not-halved": with_first(values, 2 * right[1:]),
        "negated": with_first(values, -right[1:]),
        "slip": right + 10 * np.eye(n)[1],
        "carried": swm.transform(values + 6 * (np.arange(n) >= 2)),
        "unknown": right + 7 * np.arange(n) ** 2,
    }
    assert [swm.check(values, answer).mistake for answer in answers.values()] == list(answers)
    assert not re.search(r"\d{6}", swm.check(values, answers["unknown"]).message)
    assert "Right so far" in swm.check(values, [..., *right[1:]]).message


def test_remainder_even_where_that_matrix_is_singular(problem):
    _, answer, _ = problem
    assert (
        swm.check(list(q_alone(len(answer)) * sympy.Matrix(answer)), answer).mistake == "remainder"
    )


def test_rounded_and_float_noise(problem):
    values = [Fraction(v, 7) + Fraction(i * i, 3) for i, v in enumerate(problem[0])]
    floats = swm.analyze(values).coefficients
    for answer, words in ((floats.round(2), "digits you gave"), (floats, "rounding noise")):
        assert swm.check(values, answer).mistake == "rounded"
        assert words in swm.check(values, answer).message


def test_slip(problem):
    values, answer, rng = problem
    j = rng.randint(1, len(values))
    answer[j - 1] += 10
    feedback = swm.check(values, answer)
    assert feedback.mistake == "slip"
    assert f"coefficient {j}," in feedback.message


def test_carried(problem):
    values, _, rng = problem
    k = rng.randint(1, len(values) - 1)
    # Getting difference k wrong is the same as moving all the samples after it.
    answer = swm.analyze([v + 6 * (i >= k) for i, v in enumerate(values)], exact=True).coefficients
    feedback = swm.check(values, answer)
    assert feedback.mistake == "carried"
    assert f"equation {k + 1} from equation {k}" in feedback.message


def test_work_in_progress():
    assert swm.check([3, 0, 1], [..., ..., ...]).mistake == "not-tried"
    assert "Right so far: 1 of 3" in swm.check([3, 0, 1], [..., ..., 1.5]).message
    assert "C₂ again" in swm.check([3, 0, 1], [..., 7, 1.5]).message
    assert swm.check(PAPER, "C8 = 118, C7 = 10.5, C6 = ?").message == "Right so far: 2 of 8."
    carried = swm.check(PAPER, [..., 128.5, 236])
    assert (carried.slips, carried.score) == (((8, "not-halved"),), Fraction(1, 8))
    assert swm.check_frequencies(4, ["1/8", ..., ..., "?"]).message == "Right so far: 1 of 4."
    assert swm.check_signs(3, ["+++", ..., "+--"]).message.startswith("One sign is off")


@pytest.mark.parametrize("blanks", [2, 6])
def test_a_partial_answer_in_the_order_found(blanks):
    feedback = swm.check(PAPER, [118, 10.5, *[...] * blanks])
    assert "right numbers, but in the order found" in feedback.message
    assert (feedback.mistake, feedback.slips, feedback.score) == ("unfinished", (), Fraction(1, 4))
    assert swm.check(PAPER, [118, 11.5, *[...] * blanks]).slips == ((7, None),)


def test_whole_numbers_are_not_roundings_of_small_fractions():
    assert swm.check([3, 0, 1], [1, 1, 1]).mistake == "unknown"
    assert swm.check([3, 0, 1], [0.5, 1, 1]).mistake == "slip"
    assert swm.check_frequencies(4, [0, 0, 0, 1]).mistake == "unknown"
    assert swm.check_frequencies(3, [267, 400, 800], rate=1600).mistake == "rounded"


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64])
def test_the_transform_of_measured_floats_is_right(kind):
    values = np.random.default_rng(1).normal(size=12).astype(kind)
    right = swm.transform(values)
    assert swm.check(values, right).correct
    assert swm.check(values, right + np.eye(12)[3]).mistake == "slip"


def test_any_holder_will_do():
    right = [0.5, 1, 1.5]
    holders = [iter, pd.Series, pd.DataFrame, lambda x: pd.DataFrame([x]), sympy.Matrix, np.vstack]
    for holder in holders:
        assert swm.check([3, 0, 1], holder(right)).correct
        assert swm.exercises.Exercise("", right).check(holder(right)).correct
    assert swm.check_signs(3, pd.DataFrame(swm.sign_matrix(3))).correct
    assert swm.check_signs(3, iter(swm.sign_matrix(3))).correct
    assert swm.check_frequencies(2, iter([0.25, 0.5])).correct


def test_irrational_numbers_are_numbers():
    root = sympy.sqrt(2)
    assert swm.check([root, 0], [root / 2, "sqrt(2)/2"]).correct
    assert swm.check([root, 0], [root / 2, root + 1]).mistake == "slip"
    assert swm.check([3, 1], [2, root]).mistake == "slip"


def test_feedback_prints_in_any_encoding(monkeypatch):
    for encoding in ("cp1252", "ascii"):
        monkeypatch.setattr("sys.stdout", io.TextIOWrapper(io.BytesIO(), encoding))
        print(swm.check_working(PAPER, "温\n2·C₈ = −1\nC8 = -0.5"), swm.check(PAPER, [1] * 8))
        print(exercise := swm.exercises.get("mixer"), exercise.hint(1), exercise.solution())
        print(sheet := swm.worksheet(2, seed="温"), *sheet.problems[0])
        assert "C8 again" in repr(swm.check(PAPER, [1] * 8))


def test_small_errors_are_not_excused():
    assert swm.check([5, 5, 5], [4, 0, 0]).mistake == "slip"
    assert swm.check([0.3, 0.1, 0.2], [0, 0, 0]).mistake == "unknown"
    assert swm.check_frequencies(8, [0] * 8).mistake == "unknown"
    assert swm.check([3, 0], ["1.50", "1.0"]).mistake == "slip"
    assert swm.check([2 * 10**15, 0], [10**15, 10**15 + 1]).mistake == "slip"


@pytest.mark.parametrize(
    "line",
    [
        "170.5, −38.5, −100.5, −135.5, 195, −135.5, 10.5, 118",
        "[341/2 -77 / 2 - 201/2\t-135.5 +195\n-135.5 10.5 118.]",
        "170,5; -38,5; -100,5; -135,5; 195; -135,5; 10,5; 118",
        "170.5,-38.5,-100.5,-135.5,195,-135.5,10.5,118,",
        "C8 = 118, C7 = 10.5, C_6=-135.5, c5: 195, C₄ = -135.5, C3=-100.5, C2=-38.5, C1=170.5",
        "array([ 170.5,  -38.5, -100.5, -135.5,  195. , -135.5,   10.5,  118. ])",
        "array([341/2, -77/2, -201/2, -271/2, 195, -271/2, 21/2, 118], dtype=object)",
    ],
)
def test_pasted_lines(line):
    assert swm.check(PAPER, line).correct


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("1, x", "Entry 2 is 'x'"),
        ([1, "1e999999999"], "Entry 2"),
        ("1,,2", "Entry 2"),
        ([1, float("nan")], "Entry 2"),
        ("1,000 2,000", "two ways"),
        ("2, 1 1/2", "'1 1/2' could be one number or two"),
        ([1, np.timedelta64(2, "ns")], "Entry 2"),
        ("C1 = 1, C3 = 2", "labels"),
        ("C1 = 1, C1 = 2", "labels"),
        ("C1 = 1, 2", "labels"),
        ({1, 2}, "in order"),
        (range(10**12), "entries"),
    ],
)
def test_unreadable_answers(answer, words):
    with pytest.raises(swm.SWMError, match=words):
        swm.check([3, 1], answer)


def test_typed_text_stays_text():
    feedback = swm.exercises.get("mixer").check(["<img/src=x>", 1, 1, 1])
    assert "&lt;img" in feedback._repr_html_()


def test_signs():
    right = swm.sign_matrix(6)
    slipped = right.copy()
    slipped[3, 4] *= -1
    answers = {
        None: right,
        "length": right[:, 1:],
        "transposed": right.T,
        "reversed": right[:, ::-1],
        "remainder": q_alone(6),
        "cell": slipped,
        "not-tried": [right[0], ...],
    }
    assert [swm.check_signs(6, answer).mistake for answer in answers.values()] == list(answers)
    assert "4 ÷ 2 gives Q = 2 and R = 0" in swm.check_signs(6, slipped).message
    assert swm.check_signs(3, "+++, ++-, +-+").correct
    assert swm.check_signs(2, "+ +\n+ −").correct
    with pytest.raises(swm.SWMError, match="Row 2, entry 2"):
        swm.check_signs(2, [[1, 1], [1, 0]])


def test_frequencies():
    right = 2 / np.arange(8, 0, -1)
    answers = {
        None: right,
        "length": right[1:],
        "reversed": right[::-1],
        "not-halved": 2 * right,
        "period": 1 / right,
        "scale": right / 4,
        "rounded": right.round(2),
        "slip": [*right[:7], 4],
        "unknown": np.linspace(0.25, 2, 8),
    }
    found = [swm.check_frequencies(8, answer, duration=2).mistake for answer in answers.values()]
    assert found == list(answers)
    for mistake in ("reversed", "not-halved", "period", "scale"):
        assert swm.check_frequencies(8, answers[mistake].round(3), duration=2).mistake == mistake
