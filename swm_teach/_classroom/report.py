"""How far a class got and what it got wrong, for the next lecture. It names no student."""

from collections import Counter
from functools import partial
from typing import NamedTuple

from .._common import palette
from .._common.html import render
from .answer import answer_to
from .findings import could_not_be_read
from .mistakes import commonest_mistakes, commonest_wrong_answer
from .student import ClassMarks, Student
from .syllabus import Task

_COLOURS = (palette.SUM, palette.FOCUS, "#D9D9D9", "#6B6B6B")  # One for each field of Counts.


class Counts(NamedTuple):
    """How many students got how far with a lesson or an exercise."""

    finished: int = 0
    started: int = 0
    not_started: int = 0
    unreadable: int = 0  # Their work on it may lie in a file that could not be read.


def short_report(marked: ClassMarks) -> list[str]:
    """Give the lines for the terminal."""
    lines = [f"{'':46}Finished  Started"]
    for lesson, tasks in marked.syllabus.lessons.items():
        counts = _counts(marked, tasks)
        lines.append(f"{lesson:46}{counts.finished:8}{counts.started:9}")
    if tallies := commonest_mistakes(marked)[:3]:
        lines += ["", "Commonest mistakes"]
    for mistake, students, _ in tallies:
        lines.append(f"{students:5}  {mistake.description} (see {mistake.lesson})")
        if mistake.question:
            lines.append(f"{'':5}  The question: {mistake.question}")
    return lines


def report_html(marked: ClassMarks) -> str:
    """Give the page to project."""
    answers = [answer for student in marked.students for answer in student.marks.values()]
    lessons = marked.syllabus.lessons
    return render(
        "_classroom/templates/report.html",
        title="How the class is doing",
        size=len(marked.reported),
        syllabus=marked.syllabus,
        counts=partial(_counts, marked),
        any_unreadable=any(_counts(marked, tasks).unreadable for tasks in lessons.values()),
        self_reported={answer.name for answer in answers if answer.self_reported},
        tallies=commonest_mistakes(marked)[:10],
        commonest_wrong_answer=partial(commonest_wrong_answer, marked),
        colours=_COLOURS,
    )


def _counts(marked: ClassMarks, tasks: list[Task]) -> Counts:
    return Counts(**Counter(_state(student, tasks) for student in marked.reported))


def _state(student: Student, tasks: list[Task]) -> str:
    """Give the field of Counts in which a student belongs, for some tasks of one lesson."""
    answers = [answer_to(task, student.marks) for task in tasks]
    if all(answer.score == 1 for answer in answers):
        return "finished"
    if any(answer.is_tried for answer in answers):
        return "started"
    return "unreadable" if could_not_be_read(student, tasks[0].lesson, tasks) else "not_started"
