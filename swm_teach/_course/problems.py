"""Exercises that ask for the coefficients of some samples, and mark the working."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from .._common.numbers import number_text, subscripted
from .._marking.coefficients import check
from .._marking.feedback import Feedback
from .._marking.hints import hints_for
from .._marking.typed import read_problem
from .._marking.working import Working
from .._method.series import unit_of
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
        """Mark the text as working, unless it says nothing of any coefficient and is a list."""
        working = Working(self._values, text, self._form.unit)
        feedback = working.mark()
        if working.page.has_coefficients:
            return feedback
        as_list = or_refusal(super()._judge_text, text)
        is_list = as_list.mistake not in ("not-tried", "unreadable")
        is_neither = as_list.mistake == "unreadable" and not feedback.lines
        return as_list if is_list or is_neither else feedback
