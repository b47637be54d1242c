"""How far a class got and what it got wrong, for the next lecture. It names no student."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import _course as course
from .._common import palette
from .._common.html import render
from .._marking.values import answer_text
from .marks import ClassMarks
from .notebooks import Marks, answer_to
from .syllabus import Syllabus, Task

# What went wrong, and an exercise whose lesson teaches it. Without one, it is its own lesson.
_MISTAKES = {
    "not-halved": ("A difference was not halved", "five-by-hand"),
    "halved-twice": ("A difference was halved twice", "five-by-hand"),
    "negated": ("A subtraction went the wrong way round", "five-by-hand"),
    "double-minus": ("A negative sample lost its sign, as in 7 − (−3) = 4", "five-by-hand"),
    "term-missing": ("A known coefficient was left out of a step", "five-by-hand"),
    "term-sign": ("A known coefficient was put in with the wrong sign", "five-by-hand"),
    "miscopied-sample": ("A sample was miscopied", "five-by-hand"),
    "matrix-sign": ("One sign of the system was wrong", "five-by-five"),
    "transposed": ("Trains were taken for equations", "five-by-five"),
    "remainder": ("The signs came from Q alone", "three-signs"),
    "whole-wave": ("A semi-wave was taken for a whole wave", "five-frequencies"),
    "period": ("Periods were given for frequencies", "five-frequencies"),
    "scale": ("Every frequency was off by the same factor", "five-frequencies"),
    "reversed": ("The trains were listed in reverse order", "half-wavelength"),
    "unit": ("The unit was wrong", None),
    "rounded": ("An exact answer was rounded", None),
    "order": ("The right numbers were out of order", None),
    "length": ("The list was too long or too short", None),
}


class Mistake(NamedTuple):
    students: int
    description: str
    lesson: str
    exercises: list[str]


def short_report(marked: ClassMarks) -> str:
    lines = [f"{'':46}Finished  Started"]
    for lesson, tasks in marked.syllabus.lessons.items():
        finished, started, _ = _counts(marked, tasks)
        lines.append(f"{lesson:46}{finished:8}{started:9}")
    if mistakes := commonest_mistakes(marked)[:3]:
        lines += ["", "Commonest mistakes"]
        lines += [f"{x.students:5}  {x.description} (see {x.lesson})" for x in mistakes]
    return "\n".join(lines)


def report_html(marked: ClassMarks) -> str:
    marks = [each for student in marked.students for each in student.marks.items()]
    return render(
        "_classroom/templates/report.html",
        title="How the class is doing",
        size=len(marked.students),
        lessons=marked.syllabus.lessons,
        counts=lambda tasks: _counts(marked, tasks),
        self_reported={name for name, mark in marks if mark.self_reported},
        mistakes=commonest_mistakes(marked)[:10],
        colours=(palette.SUM, palette.FOCUS, "#D9D9D9"),
    )


def commonest_mistakes(marked: ClassMarks) -> list[Mistake]:
    """Count the students who made each mistake, once each."""
    counts: Counter[tuple[str, str]] = Counter()
    places = defaultdict(set)
    for student in marked.students:
        made = list(_sure_mistakes(student.marks, marked.syllabus))
        counts.update({kind for kind, _ in made})
        for kind, name in made:
            places[kind].add(name)
    ranked = sorted(counts, key=lambda kind: (-counts[kind], kind))
    return [Mistake(counts[kind], *kind, sorted(places[kind])) for kind in ranked]


def _sure_mistakes(marks: Marks, syllabus: Syllabus) -> Iterator[tuple[tuple[str, str], str]]:
    """Give each one's description and lesson, and its exercise. No word is a student's."""
    for task in syllabus.tasks:
        answer = answer_to(task, marks)
        if not answer.is_tried:
            continue
        name, feedback, exercise = answer.name, answer.feedback, syllabus.exercises[answer.name]
        for cause in {*feedback.sure_causes, feedback.mistake} & _MISTAKES.keys():
            in_hertz = cause == "not-halved" and exercise._form.unit == "Hz"
            description, taught_with = _MISTAKES["whole-wave" if in_hertz else str(cause)]
            lesson = course.title(course.LESSON_OF[taught_with]) if taught_with else task.lesson
            yield (description, lesson), name
        if wrong := [x for x, told in exercise._mistakes.items() if told == feedback.message]:
            known = len(wrong) == 1 and not callable(wrong[0])
            gave = f"answered {answer_text(wrong[0])}, and " if known else ""
            yield (f"In {name}, they {gave}were told “{feedback.message}”", task.lesson), name


def _counts(marked: ClassMarks, tasks: Sequence[Task]) -> tuple[int, int, int]:
    """Count those with all of `tasks` right, those who tried some, and the rest."""
    answers = [[answer_to(task, x.marks) for task in tasks] for x in marked.students]
    right = sum(all(answer.score == 1 for answer in each) for each in answers)
    tried = sum(any(answer.is_tried for answer in each) for each in answers)
    return right, tried - right, len(answers) - tried
