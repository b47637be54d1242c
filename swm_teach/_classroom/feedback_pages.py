"""A page to hand back to each student. It holds nothing of any other, not even a file's name."""

import re
from collections.abc import Iterator
from dataclasses import replace

from .._common.html import render
from .cells import Answer
from .marks import ClassMarks, Student
from .notebooks import answer_to
from .spreadsheets import decimal
from .syllabus import Syllabus


def feedback_pages(marked: ClassMarks) -> Iterator[tuple[str, str]]:
    """Give each page's file name, and its HTML."""
    taken = set()
    for student in marked.students:
        name = re.sub(r"[^\w-]+", "_", student.owner.name).strip("_")[:60] or "student"
        while name.casefold() in taken:  # Some disks do not tell capitals apart.
            name += "_"
        taken.add(name.casefold())
        yield f"{name}.html", _page(student, marked.syllabus)


def _page(student: Student, syllabus: Syllabus) -> str:
    def own_lines(answer: Answer) -> str:
        text = (answer.text or answer.cell.source).strip()[:5000]
        is_anothers = student.number_in_doubt and student.seed == answer.seed
        return text.replace(answer.seed, "…") if is_anothers else text

    return render(
        "_classroom/templates/feedback.html",
        title=f"Marks for {student.owner.entrant or student.owner.name}",
        student=student,
        syllabus=syllabus,
        answers=lambda tasks: [answer_to(task, student.marks) for task in tasks],
        own_lines=own_lines,
        verdict=lambda feedback: replace(feedback, question="")._repr_html_(),
        decimal=decimal,
    )
