"""Turn the options --lessons, --exercises and --weight into a syllabus."""

from pathlib import Path

from .. import _course as course
from .._common.errors import Option, SWMError, quote
from .._common.held_files import require_not_held
from .cells import answers_in
from .syllabus import Syllabus


def what_was_set(lessons: list[str], exercises: Path | None, weights: list[str]) -> Syllabus:
    """Each lesson is a number or a notebook. Without a notebook, all the `exercises` count."""
    syllabus = Syllabus()
    if exercises:
        syllabus.add_exercises(exercises)
    if lessons:
        wanted = set(syllabus.own.values()) if all(map(_in_course_lesson, lessons)) else set()
        for lesson in lessons:
            wanted |= _in_course_lesson(lesson) or _in_teachers_notebook(lesson, syllabus)
        syllabus.keep_only(wanted)
    for weight in weights:
        syllabus.weigh(weight)
    return syllabus


def _in_course_lesson(lesson: str) -> set[str]:
    """Give the exercises of "4", "04" or "04-the-eight-sample-example". Other text gives none."""
    for stem, exercises in course.LESSONS.items():
        if lesson.zfill(2) in (stem, stem[:2]):
            return set(exercises)
    return set()


def _in_teachers_notebook(path: str, syllabus: Syllabus) -> set[str]:
    """Give the exercises of a notebook, and let the `syllabus` know each by its statement."""
    require_not_held(Path(path))
    try:
        answers = [x for x in answers_in(Path(path).read_bytes(), syllabus) if x.name]
    except (SWMError, OSError):
        remedy = f"Give a number from 0 to {len(course.LESSONS) - 1}, or a notebook."
        raise SWMError(f"There is no lesson {quote(path)}. {remedy}") from None
    if not answers:
        problem = f"{path} has no known exercise. Name your own with "
        raise SWMError(problem, Option("exercises", "mine.py"), ".")
    syllabus.statements |= {answer.statement.source: answer.name for answer in answers}
    return {answer.name for answer in answers}
