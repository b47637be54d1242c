"""Exercises that ask for the coefficients of some samples, and mark the working."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from .._common.numbers import number_text, subscripted
from .._marking.coefficients import check
from .._marking.feedback import Feedback
from .._marking.hints import hints_for
from .._marking.typed import read_problem
from .._marking.working import mark_working
from .._method.series import unit_of
from .._parsing.spelling import plain_text
from .._parsing.tokens import kinds_in, tokenise
from .._worked.solution import coefficients_of, worked_example
from .exercise import Exercise, or_refusal


class Problem(Exercise):
    """Find the coefficients of `values`. An answer cell may hold the values, or full working."""

    def __init__(
        self, values: Any, *, unit: str | None = None, hints: Sequence[str] = (), solution: str = ""
    ) -> None:
        samples, _ = read_problem(values)
        self._values = values
        asked = "C₁" if len(samples) == 1 else f"C₁ to {subscripted('C', len(samples))}"
        super().__init__(
            f"Find {asked} for the samples {', '.join(map(number_text, samples))}.",
            coefficients_of(samples),
            hints=hints or [hint.text for hint in hints_for(worked_example(samples))[1:]],
            solution=solution,
            checker=partial(check, values),
            unit=unit_of(values, unit),
        )

    def _judge_text(self, text: str) -> Feedback:
        """It is working if a coefficient is named, or if it has equations and is no right list."""
        working = mark_working(self._values, text, self._form.unit)
        equations = (tokenise(plain_text(line)) for line in text.split("\n") if "=" in line)
        if any("name" in kinds_in(tokens) for tokens in equations):
            return working
        as_list = or_refusal(super()._judge_text, text)
        read = any(line.verdict != "unreadable" for line in working.lines)
        return working if read and not as_list else as_list
