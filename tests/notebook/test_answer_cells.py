"""`%%answer`, and what a student sees when things go wrong, in a real IPython shell."""

import re

import pytest
from IPython.core.interactiveshell import InteractiveShell

import swm_teach as swm
from swm_teach._course.answer_cell import read_cell
from swm_teach._course.drawn import Drawn
from swm_teach._marking import time_limit
from swm_teach._notebook import set_up
from swm_teach.exercises import Exercise


@pytest.fixture(scope="module")
def shell():
    shell = InteractiveShell()
    set_up(shell)
    shell.user_ns.update(
        swm=swm,
        volts=Exercise("What is $V_1$?", 2.5, unit="V"),
        word=Exercise("Which?", "Haar"),
        pair=Exercise("Which two?", [3, 2], labels=["slower", "faster"]),
        odd=Exercise("An odd number?", 1, checker=lambda x: x % 2 == 1),
        signs=Exercise("Three signs?", [1, -1, 1]),
        places=Exercise("How many decimal places?", 6),
        values=[3, 0, 1],
    )
    return shell


def answer(shell, first, body):
    return shell.run_cell_magic("answer", first, body)


@pytest.mark.parametrize(
    ("first", "body"),
    [
        ("half-wavelength", "9 samples"),
        ("half-wavelength", "By the rule\nl = 12 − 4 + 1 = 9  # at last"),
        ("five-frequencies", "1 Hz; 1,25; 5/3; 2,5; 5"),
        ("five-frequencies", "1, 1,25, 5/3, 2,5, 5 hertz"),
        ("five-frequencies", "1Hz 1.25Hz 5/3Hz 2.5Hz 5Hz"),
        ("five-frequencies", "f5 = 5 Hz\nf1 = 1\nf₂ = 1,25\nf_3 = 10/(2*3)\nf4: 2.5"),
        ("middle-frequency", "0,2 cycles per second"),
        ("mixer", "2,1,−2,3"),
        ("mixer", "C4 = 3, C1 = 2 C3 = −2; C2 = 1"),
        ("five-by-five", "+++++\n++++-\n+++-+\n++---\n+--++"),
        ("five-by-five", "+++++ ++++- +++-+ ++--- +--++"),
        ("five-by-hand", "2; -0,5; 1; 1,5; 3"),
        ("q-alone", "l = 1, 2, 3, 4, 6 and 12"),
        ("signs", "+ − +"),
        ("signs", "plus, minus, plus"),
        ("places", "6 decimal places"),
        ("volts", "2,5 volts"),
        ("word", "transform = haar"),
        ("pair", "Faster = 2\nslower: 3"),
        ("odd", "7"),
        ("values", ".5 1 1.5"),
        ("3, 0, 1 mV", "2C3 = 3\nC3 = 1.5 mV\nC2 = 1\nC1 = 3 - 2.5 = 0.5"),
    ],
)
def test_right_answers(shell, first, body):
    assert answer(shell, first, body).correct


@pytest.mark.parametrize(
    ("first", "body", "mistake", "words"),
    [
        ("half-wavelength", "9 Hz", "unit", "Give it in samples"),
        ("five-frequencies", "1 kHz, 1.25, 5/3, 2.5, 5", "unit", "'kHz'"),
        ("volts", "2.5 mV", "unit", "'mV'"),
        ("places", "6 s", "unit", "number alone"),
        ("3, 0, 1 mV", "C3 = 1.5 V\nC2 = 1\nC1 = 0.5", "unfinished", "“C3 = 1.5 V” is wrong"),
        ("five-frequencies", "1,1,25,5/3,2,5,5", "unreadable", "decimal mark?"),
        ("places", "6,000", "unreadable", "two ways"),
        ("places", "many", "unreadable", "'many'"),
        ("five-frequencies", "1, 1.25, 1.67, 2.5, 5", "rounded", "f₃"),
        ("five-frequencies", "f1 = ? Hz\nf2 = ? Hz", "not-tried", "blanks"),
        ("half-wavelength", "l = ? samples", "not-tried", "blanks"),
        ("mixer", "C1 = 2\nC2 = 5\nC3 = ?", "unfinished", "1 of 4"),
        ("mixer", "2, 1, 2, 3", "unknown", "3 of 4 right"),
        ("mixer", "C1 = 2\nC1 = 3", "unreadable", "two values"),
        ("pair", "slow = 3\nfast = 2", "unreadable", "slower and faster"),
        ("pair", "slower = 3\nfaster = 1", "unknown", "again at faster"),
        ("five-by-five", "row 2: ++++−\nrow 3: ?", "unfinished", "1 of 5 rows"),
        ("five-by-hand", "3, 1.5, ?", "unfinished", "order found"),
        ("my-sign", "1", "unreadable", "code cell"),
    ],
)
def test_other_answers(shell, first, body, mistake, words):
    feedback = answer(shell, first, body)
    assert feedback.mistake == mistake
    assert words in feedback.message


def test_a_students_own_problem(shell):
    problem = swm.worksheet(4, seed="s123").problems[0]
    working = "\n".join(f"C{j} = {c}" for j, c in enumerate(problem.coefficients, start=1))
    assert answer(shell, "own-problem", f"Student number: ?\n{working}").mistake == "not-tried"
    assert not answer(shell, "own-problem", f"Student number: s124\n{working}").correct
    feedback = answer(shell, "own-problem", f"Student number:  S123 \n{working}")
    assert feedback.correct
    assert feedback.lines[0].number == 2
    assert ", ".join(map(str, problem.values)).replace("-", "−") in feedback.question


def test_the_first_line_is_not_evaluated(shell):
    with pytest.raises(swm.SWMError, match="not a number"):
        answer(shell, "{values.pop()}, 1", "1")
    assert shell.user_ns["values"] == [3, 0, 1]
    with pytest.raises(swm.SWMError, match="Did you mean 'mixer'"):
        answer(shell, "mixr", "1")


def test_an_empty_cell_shows_the_question(shell):
    assert "What is $V_1$?" in shell.run_cell("%%answer volts").result._repr_html_()


def test_only_a_teachers_formulas_reach_mathjax():
    assert "$x$" not in Exercise("", 1).check("$x$")._repr_html_()
    html = Exercise("Is $a<b$? It costs $5 or $6. <i>", 1)._repr_html_()
    assert "$a&lt;b$" in html
    assert "<span>$</span>5" in html
    assert "<i>" not in html


def test_an_error_shows_its_sentence_and_the_students_line(shell, capsys):
    shell.run_cell("n = 0\nswm.sign_matrix(n)")
    assert re.fullmatch(
        r"SWMError: n is 0\..*\n  At line 2:  swm.sign_matrix\(n\)\n", capsys.readouterr().out
    )


def test_an_error_in_a_function_shows_its_line():
    def attempt(n):
        return swm.sign_matrix(n - 1)

    message = swm.exercises.get("my-matrix").check(attempt).message
    assert message.endswith(": return swm.sign_matrix(n - 1)")


def test_an_endless_loop_is_stopped_with_its_case(monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 0.5)

    def attempt(n):
        while n == 3:
            try:  # noqa: SIM105
                abs(n)
            except:  # noqa: E722
                pass
        return swm.sign_matrix(n)

    assert "attempt(3) did not finish" in swm.exercises.get("my-matrix").check(attempt).message


@pytest.mark.parametrize(
    "source",
    [
        "# my try\n\n  # again\n%%answer half-wavelength\n9",
        "%%answer half-wavelength samples\n9",
        "%%answer 'half-wavelength'  # 1.1\n9",
        "%%answer half-wavelength 9",
        "%%answer values (mV)\nC = 0.5, 1, 1.5 mV",
    ],
)
def test_the_kernel_and_the_class_read_a_cell_alike(shell, source):
    assert shell.run_cell(source).result.correct
    name, unit, text = read_cell(source)
    assert answer(shell, f"{name} {unit}", text).correct
    assert read_cell(f"x = 1\n{source}") is None


@pytest.mark.parametrize("seed", ["s123", "s123/2", "Ada"])
def test_a_name_may_stand_above_the_number(seed):
    values = swm.worksheet(4, count=1, seed=seed).problems[0].coefficients
    number = "s123" if seed == "Ada" else seed
    text = f"Name: Ada\nStudent number: {number}\n{', '.join(map(str, values))}"
    assert swm.exercises.get("own-problem").check(text).correct
    assert swm.exercises.get("own-problem").seed_in(text) == seed


@pytest.mark.parametrize(
    ("text", "sixths"),
    [("18, 9, 6, 3, 2, 1", 6), ("1, 2, 3, 6, 9", 5), ("1,2,3,4,5,6", 2), ("1 1 1 1 1 1", 1)],
)
def test_a_set_earns_a_share_in_any_order(text, sixths):
    exercise = Exercise("Divisors of 18?", {1, 2, 3, 6, 9, 18}, mistakes={(1, 19): "Which?"})
    assert 6 * exercise._check_cell(text).score == sixths
    assert exercise.check({18, 9, 6, 3, 2, 1}).correct
    assert exercise.check([19, 1]).message == "Which?"
    assert exercise.check(range(100)).score == 0


def test_the_solution_waits_for_a_real_attempt():
    def offered(feedback):
        return "Solution" in feedback._repr_html_()

    exercise = Exercise("Which?", 417, mistakes={416: "Add one."})
    assert [offered(exercise.check(x)) for x in (1, 1, "x", 2, 3)] == [False] * 4 + [True]
    assert offered(Exercise("Which?", 417, mistakes={416: "Add one."}).check(416))
    for personal in (True, False):
        drawn = Drawn("", lambda _: Exercise("", 417), ask="", hints=[], personal=personal)
        assert offered(drawn.check("Drill: 1\n417")) != personal
