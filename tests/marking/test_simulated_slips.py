"""Simulated solutions, marked from the answer alone and line by line."""

import random
import re
from fractions import Fraction

import pytest
import sympy
from simulated_students import attempt, solve

import swm_teach as swm

PAPER = [84, -152, 63, 98, -35, 0, 145, -14]
TRIES = 100


@pytest.mark.parametrize("count", [1, 2, 3])
def test_slips_are_found_from_the_answer(count):
    rng, found, named, falsely, nameable = random.Random(count), 0, 0, 0, 0
    for _ in range(TRIES):
        values, slips, answer, _, _ = attempt(rng, count)
        feedback = swm.check(values, answer)
        assert feedback.score == Fraction(8 - len(feedback.slips), 8)
        # The only numbers in a message count things: steps, equations and samples.
        assert all(int(number) <= 8 for number in re.findall("[0-9]+", feedback.message))
        found += [j for j, _ in feedback.slips] == list(slips)
        nameable += sum(map(bool, slips.values()))
        named += sum(slips.get(j) == cause for j, cause in feedback.slips if cause)
        falsely += sum(slips.get(j) not in (cause, None) for j, cause in feedback.slips if cause)
    assert found >= 0.97 * TRIES
    assert named >= 0.94 * nameable
    assert falsely <= 0.01 * nameable


@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_just_the_wrong_lines_are_marked(count):
    rng, lines_found, steps_found = random.Random(count), 0, 0
    for _ in range(TRIES):
        values, slips, _, working, wrong = attempt(rng, count)
        feedback = swm.check_working(values, working)
        assert feedback.correct == (count == 0)
        assert feedback.score == Fraction(8 - len(feedback.slips), 8)
        lines_found += [line.number for line in feedback.lines if line.verdict == "wrong"] == wrong
        steps_found += [j for j, _ in feedback.slips] == list(slips)
    assert min(lines_found, steps_found) >= 0.95 * TRIES


def test_the_message_names_each_step_and_its_cause():
    answer, _, _ = solve(PAPER, {8: "double-minus", 6: "term-sign"}, random.Random(0))
    assert swm.check(PAPER, answer).message.splitlines() == [
        "2 steps went wrong.",
        "Work out C₈ again, by subtracting equation 2 from equation 1. "
        "Taking away a negative sample adds its size.",
        "Work out C₆ again, by subtracting equation 4 from equation 3, using C₈. "
        "Check the sign in front of C₈.",
        "Your other steps follow correctly, so carry each change through.",
    ]
    backwards = swm.check(PAPER, answer[::-1])
    assert "order found" in backwards.message
    assert (backwards.slips, backwards.score) == (swm.check(PAPER, answer).slips, Fraction(5, 8))


def test_a_cause_is_named_only_if_no_other_fits():
    # With V₁ = 0, going the wrong way round and dropping the double minus are the same.
    answer, _, _ = solve([0, -6, 50, 7], {4: "negated"}, random.Random(0))
    assert swm.check([0, -6, 50, 7], answer).slips == ((4, None),)


def test_a_miscopied_coefficient_is_one_slip_beside_a_carried_one():
    answer, _, _ = solve(PAPER, {5: "negated"}, random.Random(0))
    answer[7] = 181
    assert swm.check(PAPER, answer).slips == ((8, None), (5, "negated"))


@pytest.mark.parametrize("i", range(1, 9))
def test_a_miscopied_sample(i):
    copied = [value + 27 * (k == i) for k, value in enumerate(PAPER, start=1)]
    feedback = swm.check(PAPER, swm.transform(copied))
    assert f"copied sample {i}," in feedback.message
    assert {cause for _, cause in feedback.slips} == {"miscopied-sample" if i < 8 else None}


@pytest.mark.parametrize(("i", "j"), [(3, 8), (5, 7), (4, 8), (8, 4)])
def test_one_wrong_sign_in_the_matrix(i, j):
    signs = sympy.Matrix(swm.sign_matrix(8))
    signs[i - 1, j - 1] *= -1
    message = swm.check(PAPER, signs.solve(sympy.Matrix(PAPER))).message
    assert re.search(rf"but equation {i}\. .* sign of .*C{chr(0x2080 + j)}", message)


@pytest.mark.parametrize(
    ("cause", "steps"), [("double-minus", [8, 5, 2]), ("halved-twice", range(8, 1, -1))]
)
def test_one_cause_throughout(cause, steps):
    answer, _, _ = solve(PAPER, dict.fromkeys(steps, cause), random.Random(0))
    feedback = swm.check(PAPER, answer)
    assert feedback.slips == tuple((j, cause) for j in steps)
    assert "throughout" in feedback.message
