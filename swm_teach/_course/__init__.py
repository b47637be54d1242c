"""The exercises of the lessons. Students' copies ask for them by name, so names stay."""

from difflib import get_close_matches

from .._common.errors import SWMError, quote
from . import core, further
from .exercise import Exercise
from .practice import PRACTICE

LESSONS = core.LESSONS | further.LESSONS
LESSON_OF = {name: lesson for lesson, exercises in LESSONS.items() for name in exercises}
_BY_NAME = {name: LESSONS[lesson][name] for name, lesson in LESSON_OF.items()} | PRACTICE
# An exercise that only older copies ask for, and the one that is now set in its place.
SUCCESSOR = {"from-digits": "rounding-miss"}
# The titles that a file name cannot spell.
_TITLES = {2: "The Q/R sign rule", 4: "The eight-sample example", 5: "The Square Wave Transform"}


def names() -> list[str]:
    """List the names of the course's exercises, in order.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.exercises.names()[0]
    'mixer'
    """
    return list(LESSON_OF)


def get(name: str) -> Exercise:
    """Give the course's exercise of that name, or its unnumbered practice question.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.exercises.get("mixer").check(...).mistake
    'not-tried'
    """
    if not isinstance(name, str) or name not in _BY_NAME:
        near = get_close_matches(str(name), _BY_NAME, n=1)
        remedy = f"Did you mean {near[0]!r}?" if near else "exercises.names() lists them."
        raise SWMError(f"There is no exercise {quote(name)}. {remedy}")
    return _BY_NAME[name]


def in_core(name: str) -> bool:
    """Tell whether a numbered exercise, such as "mixer", belongs to lessons 0 to 5."""
    return LESSON_OF[name] in core.LESSONS


def title(lesson: str) -> str:
    """Turn "03-building-the-system" into "3. Building the system"."""
    number, *words = lesson.split("-")
    return f"{int(number)}. {_TITLES.get(int(number), ' '.join(words).capitalize())}"
