"""Count a class's commonest mistakes and wrong answers. No word of a student's is passed on."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from .. import _course as course
from .._common.errors import SWMError
from .._course.drawn import Drawn
from .._course.exercise import Exercise
from .._course.problems import Problem
from .._marking.values import answer_text
from .answer import Answer, answer_to
from .student import ClassMarks, Student
from .syllabus import Syllabus, Task


class _Cause(NamedTuple):
    description: str
    taught_with: str = ""  # An exercise whose lesson teaches it. Without one, it is its own.


_CAUSES = {
    "not-halved": _Cause("A difference was not halved", "five-by-hand"),
    "halved-twice": _Cause("A difference was halved twice", "five-by-hand"),
    "negated": _Cause("A subtraction went the wrong way round", "five-by-hand"),
    "double-minus": _Cause("A negative sample lost its sign, as in 7 − (−3) = 4", "five-by-hand"),
    "term-missing": _Cause("A known coefficient was left out of a step", "five-by-hand"),
    "term-sign": _Cause("A known coefficient was put in with the wrong sign", "five-by-hand"),
    "moved-term": _Cause("A term crossed the equals sign and kept its sign", "five-by-hand"),
    "no-brackets": _Cause("Brackets were left out, as in 4 + 6/2 for (4 + 6)/2", "five-by-hand"),
    "miscopied-sample": _Cause("A sample was miscopied", "five-by-hand"),
    "matrix-sign": _Cause("One sign of the system was wrong", "five-by-five"),
    "transposed": _Cause("Trains were taken for equations", "five-by-five"),
    "remainder": _Cause("The signs came from Q alone", "three-signs"),
    "whole-wave": _Cause("A semi-wave was taken for a whole wave", "five-frequencies"),
    "period": _Cause("Periods were given for frequencies", "five-frequencies"),
    "scale": _Cause("Every frequency was off by the same factor", "five-frequencies"),
    "reversed": _Cause("The trains were listed in reverse order", "half-wavelength"),
    "unit": _Cause("The unit was wrong"),
    "rounded": _Cause("An exact answer was rounded"),
    "order": _Cause("The right numbers were out of order"),
    "length": _Cause("The list was too long or too short"),
}


class Mistake(NamedTuple):
    """A slip with a known cause, or a wrong answer that the exercise foresaw."""

    description: str
    lesson: str  # To revisit.
    question: str = ""  # That of a foreseen answer.


class Tally(NamedTuple):
    mistake: Mistake
    students: int
    exercises: list[str]


class WrongAnswer(NamedTuple):
    value: str
    students: int


def commonest_mistakes(marked: ClassMarks) -> list[Tally]:
    """Count the students who made each mistake, once each."""
    counts: Counter[Mistake] = Counter()
    exercises = defaultdict(set)
    for student in marked.reported:
        made = list(_sure_mistakes(student, marked.syllabus))
        counts.update({mistake for mistake, _ in made})
        for mistake, name in made:
            exercises[mistake].add(name)
    ranked = sorted(counts, key=lambda mistake: (-counts[mistake], mistake))
    return [Tally(mistake, counts[mistake], sorted(exercises[mistake])) for mistake in ranked]


def commonest_wrong_answer(marked: ClassMarks, task: Task) -> WrongAnswer | None:
    """Give the wrong value that most students gave for a short answer, if several gave one."""
    exercise = marked.syllabus.exercises[task.name]
    answers = (student.marks.get(task.name, Answer()) for student in marked.reported)
    values = Counter(_wrong_value(answer, exercise) for answer in answers)
    del values[""]
    for value, students in values.most_common(1):
        if students > 1:
            return WrongAnswer(value, students)
    return None


def _wrong_value(answer: Answer, exercise: Exercise) -> str:
    """Give the numbers of a wrong short answer, as the marker read them. Any other gives ""."""
    is_short = answer.text and not isinstance(exercise, Drawn | Problem)
    is_finished = answer.feedback.mistake not in ("not-tried", "unfinished")
    if not is_short or not is_finished or answer.score == 1:
        return ""
    try:
        value = answer_text(exercise._read(answer.text or ""))
    except SWMError:
        return ""
    if any(map(str.isalpha, value)):
        return ""
    return value.removeprefix("[").removesuffix("]")


def _sure_mistakes(student: Student, syllabus: Syllabus) -> Iterator[tuple[Mistake, str]]:
    """Give each mistake that a student's answers show, with the name of its exercise."""
    for task in syllabus.tasks:
        answer = answer_to(task, student.marks)
        if answer.is_tried:
            exercise = syllabus.exercises[answer.name]
            mistakes = [*_with_causes(answer, exercise, task), *_foreseen(answer, exercise, task)]
            yield from ((mistake, answer.name) for mistake in mistakes)


def _with_causes(answer: Answer, exercise: Exercise, task: Task) -> Iterator[Mistake]:
    for name in {*answer.feedback.sure_causes, answer.feedback.mistake or ""} & _CAUSES.keys():
        # A frequency that was not halved counted a semi-wave as a wave.
        is_frequency = name == "not-halved" and exercise._form.unit == "Hz"
        cause = _CAUSES["whole-wave" if is_frequency else name]
        lesson = course.LESSON_OF.get(cause.taught_with)
        yield Mistake(cause.description, course.title(lesson) if lesson else task.lesson)


def _foreseen(answer: Answer, exercise: Exercise, task: Task) -> Iterator[Mistake]:
    """Recognise one of the wrong answers that the exercise has a message for."""
    message = answer.feedback.message
    wrong = [value for value, told in exercise._mistakes.items() if told == message]
    if not wrong:
        return
    is_known = len(wrong) == 1 and not callable(wrong[0])
    gave = f"answered {answer_text(wrong[0])}, and " if is_known else ""
    description = f"In {answer.name}, they {gave}were told “{message}”"
    yield Mistake(description, task.lesson, exercise.question)
