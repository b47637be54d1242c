"""The `%%answer` cell: find what its first line names, and mark the rest."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .. import _course as course
from .._common.errors import SWMError, quote
from .._course.answer_cell import cell_from, is_name
from .._course.exercise import Exercise
from .._course.practice import PRACTICE
from .._course.problems import Problem
from .._marking.feedback import Feedback
from .._worked.typed_samples import read_samples


def mark_cell(line: str, text: str, variables: Mapping[str, Any]) -> Feedback:
    """Mark a cell. `line` is what follows %%answer, and `variables` are the notebook's."""
    name, unit, text = cell_from(line, text)
    is_of_the_course = name in course.names() or name in PRACTICE
    if is_of_the_course and not isinstance(variables.get(name), Exercise):
        return course.get(name)._check_cell(text)  # The lesson has just asked the question.
    exercise = _exercise(name, unit or None, variables)
    feedback = exercise._check_cell(text)
    return replace(feedback, question=feedback.question or exercise.question)


def _exercise(name: str, unit: str | None, variables: Mapping[str, Any]) -> Exercise:
    """Give the exercise for a variable's name, an exercise's name, or samples such as "7, -3"."""
    if not name:
        raise SWMError(
            "After %%answer, on the same line, give an exercise's name or some samples, as in "
            "%%answer 7, -3, 12, 5."
        )
    if name in variables:
        value = variables[name]
        return value if isinstance(value, Exercise) else Problem(value, unit=unit)
    if is_name(name):
        try:
            return course.get(name)
        except SWMError as error:
            raise SWMError(f"{error} If {quote(name)} is a variable, run its cell first.") from None
    return Problem(read_samples(name), unit=unit)
