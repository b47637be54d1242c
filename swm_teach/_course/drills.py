"""The problems that a seed gives. Saved answers are marked against them, so they never change."""

import random
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeVar

from .._common.numbers import number_text, subscripted
from .._marking.methods import sign_from_q
from .._method.signs import sign
from .._worked.sign_phrases import division
from .._worked.worksheet import worksheet
from .exercise import Exercise
from .problems import Problem

_Option = TypeVar("_Option")


def own_problem(student_number: str) -> Exercise:
    """Give the first problem of the student's printed sheet."""
    return Problem(worksheet(4, count=1, seed=student_number).problems[0].values)


def frequencies(seed: str) -> Exercise:
    """Ask for the frequencies of the slowest train, of a chosen one, and of the fastest."""
    rng = random.Random(seed.casefold())
    n = _pick(rng, range(12, 41))
    half = _pick(rng, (2, 4, 5, 8, 10))  # So that decimals end.
    duration = Fraction(_pick(rng, ("0.1", "0.2", "0.25", "0.5", "2", "5")))
    rate = n / duration
    chosen = subscripted("S", n - half + 1)
    answer = [rate / (2 * length) for length in (n, half, 1)]
    return Exercise(
        f"{n} samples span {number_text(duration)} s. Give the frequency, in Hz, of the slowest "
        f"train, of the chosen train {chosen}, and of the fastest.",
        answer,
        mistakes={tuple(2 * f for f in answer): "A whole wave is two semi-waves."},
        solution=f"The rate is {number_text(rate)} per second, and the half-wavelengths are {n}, "
        f"{half} and 1.",
        unit="Hz",
        labels=["slowest", "chosen", "fastest"],
    )


def signs(seed: str) -> Exercise:
    """Ask for three signs, of which just one has the remainder R = 0."""
    rng = random.Random(seed.casefold())
    n = _pick(rng, range(20, 61))
    special = _pick(rng, range(3))
    cells = []
    for k, halves in enumerate((range(2, 5), range(5, 8), range(8, 11))):
        half = _pick(rng, halves)
        samples = [i for i in range(half, n + 1) if (i % half == 0) == (k == special)]
        cells.append((_pick(rng, samples), n - half + 1))
    asked = (f"{x} is sample {i} of train {j}" for x, (i, j) in zip("abc", cells, strict=True))
    from_q = tuple(sign_from_q(i, j, n) for i, j in cells)
    return Exercise(
        f"With n = {n}, find three signs: {'; '.join(asked)}.",
        [sign(i, j, n) for i, j in cells],
        mistakes={from_q: "That is what Q alone gives. One of these divisions leaves R = 0."},
        solution="\n".join(f"{division(i, j, n)}." for i, j in cells),
        labels="abc",
    )


def _pick(rng: random.Random, options: Sequence[_Option]) -> _Option:
    # Python promises that random() keeps its sequence, but not that choice() does.
    return options[int(rng.random() * len(options))]
