import re
import unicodedata

import numpy as np
import pytest
import sympy

import swm_teach as swm
from swm_teach.exercises import Exercise

# For each exercise with one right answer, an answer that a student might really give.
WRONG = {
    "mixer": [3, -2, 1, 2],
    "solve-two": lambda a, b: [a + b, a - b],
    "lift": [10, 10, 10, 10],
    "half-wavelength": 8,
    "five-frequencies": [1, 2, 3, 4, 5],
    "frequency": lambda j, n, duration: n / duration / 2 * (n - j + 1),
    "concert-pitch": 18.18,
    "three-signs": [1, 1, -1],
    "my-sign": lambda i, j, n: (-1) ** (i // (n - j + 1)),
    "q-alone": [2, 3, 4, 6],
    "mix-by-hand": swm.sign_matrix(4).T @ [1, 0, 2, -1],
    "five-by-five": swm.sign_matrix(5).T,
    "my-matrix": lambda n: swm.sign_matrix(n).T,
    "first-asymmetry": 3,
    "eight-by-hand": [118, 10.5, -135.5, 195, -135.5, -100.5, -38.5, 170.5],
    "five-by-hand": [-3, -1, 2, 3, 6],
    "misses": lambda values, c: values - swm.sign_matrix(len(c)) @ c,
    "misread-sample": [8],
    "read-a-dyad": [3, 3, 3, 3, -3, -3],
    "partial-sum": lambda values, k: swm.analyze(values).train(k),
    "one-step": [1, 4],
    "middle-frequency": 500,
    "from-digits": lambda d: int(d[1:]) / 1e5 * (-1 if d[0] < "4" else 1),
    "rounding-miss": lambda values, places: max(
        swm.inverse_transform(swm.transform(values).round(places)) - values
    ),
    "decimal-places": 5,
    "who-flips": [1, 19],
    "my-sieve": lambda values: swm.transform(values)[::-1],
    "count-the-work": 35,
    "one-nudge": 512,
    "count-bars": lambda values: np.sum(swm.transform(values) > 1e-9),
    "safe-shift": 24,
    "nile-budget": 6,
    "restore-image": swm.inverse_transform,
    "break-even": 128,
    "next-harmonics": [600, 900],
    "alias": 1500,
    "overlaps": [8, 6],
    "walsh-by-hand": [10, -6, -2, 14],
}


def shown_solution(exercise):
    """Take the answer from what the student is shown."""
    note = exercise.solution()
    if note.code:
        namespace = {"np": np, "swm": swm}
        exec(note.code, namespace)
        return namespace.popitem()[1]
    return eval(note.text.splitlines()[0])


DRAWN = ["frequency-drill", "sign-drill", "own-problem"]


@pytest.mark.parametrize("name", [name for name in swm.exercises.names() if name not in DRAWN])
def test_the_solution_passes_and_a_wrong_answer_does_not(name):
    exercise = swm.exercises.get(name)
    assert exercise.check(shown_solution(exercise)).correct
    assert exercise.check(WRONG[name]).mistake not in (None, "not-tried", "unreadable", "raised")
    assert exercise.check(...).mistake == "not-tried"
    assert len(exercise.hints) >= 2


def test_stated_answers_are_what_the_method_gives():
    def bars(shift):
        t = np.arange(200) + shift
        return np.count_nonzero(swm.transform((-1) ** (t // 4) + (-1) ** (t // 6)))

    def peaks(signal):
        return np.argsort(-np.abs(np.fft.rfft(signal)))

    lengths, nile = np.arange(1, 100), swm.datasets.nile()
    signs, twelve = swm.sign_matrix(100)[:, ::-1], swm.sign_matrix(12)[:, ::-1].T
    walsh = np.array([[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, -1, 1], [1, -1, 1, -1]])
    step = swm.transform([5] * 30 + [1] * 20)
    computed = {
        "mixer": swm.transform([4, -2, 8, 0]),
        "lift": swm.transform([10] * 4),
        "concert-pitch": lengths[np.abs(8000 / lengths - 440).argmin()],
        "three-signs": [swm.sign(7, 8, 10), swm.sign(8, 7, 10), swm.sign(5, 6, 10)],
        "q-alone": [h for h in range(1, 13) if swm.sign(12, 13 - h, 12) != (-1) ** (12 // h)],
        "first-asymmetry": next(
            n for n in lengths if (swm.sign_matrix(n) != swm.sign_matrix(n).T).any()
        ),
        "misread-sample": np.flatnonzero(swm.transform(np.eye(8)[7])) + 1,
        "one-step": step[step != 0],
        "mix-by-hand": swm.inverse_transform([1, 0, 2, -1]),
        "middle-frequency": swm.analyze(np.zeros(10_000), duration=5).frequencies[5000],
        "who-flips": np.flatnonzero(signs[17] != signs[18]) + 1,
        "count-the-work": sum(12 // half - 1 for half in range(1, 13)),
        "one-nudge": swm.transform(np.arange(2000) == 0)[2000 - 1024],
        "safe-shift": next(shift for shift in lengths if bars(shift) == 2),
        "nile-budget": next(k for k in lengths if swm.approximate(nile, k).error < 0.13),
        "next-harmonics": peaks((-1) ** (np.arange(12_000) // 20))[1:3],
        "alias": peaks(np.sin(2 * np.pi * 5500 * np.arange(8000) / 8000))[0],
        "overlaps": [twelve[1] @ twelve[5], twelve[2] @ twelve[5]],
        "walsh-by-hand": np.linalg.solve(walsh.T, [4, -2, 8, 0]),
    }
    assert [name for name, x in computed.items() if not swm.exercises.get(name).check(x)] == []


def test_the_model_sieve_and_sign_are_right():
    values = list(np.random.default_rng(0).integers(-9, 9, 40))
    assert shown_solution(swm.exercises.get("my-sieve"))(values) == list(swm.transform(values))
    assert swm.exercises.get("my-sign").check(swm.sign).correct


def test_a_sign_from_q_alone_is_told_about_the_remainder():
    assert "R = 0" in swm.exercises.get("my-sign").check(WRONG["my-sign"]).message


@pytest.mark.parametrize("seed", range(25))
def test_the_drills_mark_the_question_that_they_ask(seed):
    def check(name, *answers):
        return swm.exercises.get(name).check("\n".join([f"Drill: {seed}", *map(str, answers)]))

    n, *cells = map(int, re.findall(r"\d+", check("sign-drill").question))
    cells = np.reshape(cells, (3, 2))
    assert check("sign-drill", *(swm.sign(i, j, n) for i, j in cells)).correct
    assert "R = 0" in check("sign-drill", *((-1) ** (i // (n - j + 1)) for i, j in cells)).message

    asked = unicodedata.normalize("NFKC", check("frequency-drill").question)
    n, duration, j = re.findall(r"\d+(?:\.\d+)?", asked)
    right = swm.analyze([0] * int(n), duration=duration).frequencies[[0, int(j) - 1, -1]].round(9)
    assert check("frequency-drill", *right).correct
    assert "semi-waves" in check("frequency-drill", *2 * right).message


def test_a_drill_asks_the_same_in_every_release():
    asked = [swm.exercises.get(name).check("drill: 1").question for name in DRAWN[:2]]
    assert [re.findall(r"\d+(?:\.\d+)?|[₀-₉]+", question) for question in asked] == [
        ["25", "0.1", "₂₄"],
        ["39", "34", "38", "6", "35", "15", "32"],
    ]


@pytest.mark.parametrize(
    ("name", "text", "mistake"),
    [
        ("alias", "frequency = 2,500 Hz", None),
        ("alias", "frequency = 2,501 Hz", "unknown"),
        ("next-harmonics", "lower = 900\nhigher = 1,500", None),
        ("three-signs", "a = +C8\nb = down\nc = +", None),
        ("three-signs", "a = -C8\nb = down\nc = +", "unknown"),
        ("concert-pitch", "half-wavelength = 18 samples (444 Hz)", None),
        ("concert-pitch", "half-wavelength = 18 (in Hz)", "unit"),
        ("concert-pitch", "18 would do nicely", "unreadable"),
        ("concert-pitch", "9" * 400 + ".5", "unknown"),
        ("misread-sample", "j = all of them", "unreadable"),
        ("misread-sample", "j = 1 to 8", "foreseen"),
        ("five-by-five", "equation 4 = C1+C2-C3-C4-C5", "unfinished"),
        ("five-by-five", "equation 4 = -C1+C2-C3-C4-C5", "unfinished"),
        ("five-by-five", "equation 4 = C2+C1-C3-C4-C5", "unreadable"),
        ("five-frequencies", "f1 = ?\nf2 = 1.25", "unfinished"),
        ("one-step", "faster = 2\nslower = 3", None),
    ],
)
def test_answers_as_people_type_them(name, text, mistake):
    assert swm.exercises.get(name)._check_cell(text).mistake == mistake


def test_hints_rise_and_the_solution_waits():
    exercise = Exercise("Which?", 417, hints=["gentle", "strong"], solution="Because.")
    assert [exercise.hint().text.split()[0] for _ in range(3)] == ["gentle", "strong", "strong"]
    assert "gentle" in exercise.hint(1).text
    for untried in (exercise, exercise.check(...), exercise.check("x")):
        assert re.search("<details.*gentle.*<details.*strong", untried._repr_html_())
        assert "417" not in untried._repr_html_()
    assert "417" not in exercise.check(2)._repr_html_() + exercise.check(3)._repr_html_()
    assert re.search("Not yet.*<details.*Solution.*417", exercise.check(1)._repr_html_())
    assert "417" not in repr(exercise.check(1))
    assert "417" in exercise.solution()._repr_html_()


def test_the_smallest_failing_case_is_shown():
    exercise = Exercise("Sum", sum, cases=[[1, 2, 3], [5, 5], [1, 1], [4]])

    def first(values):
        return values.pop(0)

    def second(values):
        return values[1]

    for _ in range(2):  # The student's function must not spoil the cases.
        assert "first([1, 1])" in exercise.check(first).message
    assert "second([4]) raised IndexError" in exercise.check(second).message
    assert "return" in exercise.check(lambda values: None).message
    assert exercise.check(lambda values: ...).mistake == "not-tried"
    assert exercise.check(3).mistake == "unreadable"


def test_forms_that_students_give():
    get = swm.exercises.get
    assert get("mixer").check(2, 1, -2, 3).correct
    assert get("q-alone").check([12, 6, 4, 3, 2, 1]).correct
    assert "transpose" in get("my-matrix").check(WRONG["my-matrix"]).message


@pytest.mark.parametrize("holder", [np.array, np.matrix, sympy.Matrix])
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_any_kind_of_matrix_will_do(holder):
    exercise = swm.exercises.get("my-matrix")
    assert exercise.check(lambda n: holder(swm.sign_matrix(n))).correct
    assert "It gave [[-1]]" in exercise.check(lambda n: holder(-swm.sign_matrix(n))).message
    assert swm.exercises.get("five-by-five").check(holder(swm.sign_matrix(5))).correct


def test_wrong_signs_are_not_called_a_wrong_order():
    assert swm.exercises.get("three-signs").check([-1, 1, -1]).mistake == "unknown"
    assert swm.exercises.get("lift").check([10, 10, 0, 0]).mistake == "unknown"


def test_a_partly_filled_list_is_checked_as_far_as_it_goes():
    feedback = swm.exercises.get("five-by-hand").check([..., ..., ..., 1.5, 3])
    assert "Right so far: 2 of 5" in feedback.message
    assert (
        Exercise("", [1, 2], checker=lambda c: sum(c) == 3).check([1, ...]).mistake == "not-tried"
    )


def test_a_near_miss_shows_the_digits_that_differ():
    exercise = Exercise("", lambda x: 1 / x, cases=[3])
    assert (
        "0.33333333, but should give 0.333333333333" in exercise.check(lambda x: 0.33333333).message
    )
    assert exercise.check(lambda x: np.array(1 / x)).correct


def test_kinds_of_answer():
    assert Exercise("", "Haar").check(" haar").correct
    assert Exercise("", "2/7").check(2 / 7).correct
    assert not Exercise("", "2/7").check(0.2857).correct
    assert Exercise("", "2/7", tolerance=0.001).check(0.2857).correct
    assert Exercise("", 4, checker=lambda x: x % 2 == 0).check(10).correct
    assert Exercise("", 4, checker=lambda x: x > 3 or "Too low.").check(1).message == "Too low."
    assert Exercise("", sympy.sqrt(2), tolerance=0.01).check(1.414).correct
    assert Exercise("", [1, 2]).check("1, 2").correct
    assert Exercise("", 1).check("many").mistake == "unreadable"


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(swm.SWMError, match="'my-sign'"):
        swm.exercises.get("my_sign")
