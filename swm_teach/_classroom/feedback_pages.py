"""A page to hand back to each student. It holds nothing of any other, not even a file's name."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from .._common.html import render
from .marks import OWN_PROBLEM, ClassMarks, Student
from .notebooks import Mark, mark_for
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
    def own_lines(mark: Mark) -> str:
        text = (mark.answer.text or mark.answer.cell.source) if mark.answer else ""
        if student.number_in_doubt and mark is student.marks[OWN_PROBLEM]:
            text = text.replace(mark.seed, "…")
        return text.strip()[:5000]

    return render(
        "_classroom/templates/feedback.html",
        title=f"Marks for {student.owner.entrant or student.owner.name}",
        student=student,
        syllabus=syllabus,
        total=student.total(syllabus),
        most=sum((task.weight for task in syllabus.tasks), Fraction(0)),
        mark_for=lambda task: mark_for(task, student.marks),
        has_any=lambda tasks: any(mark_for(task, student.marks).answer for task in tasks),
        own_lines=own_lines,
        verdict=lambda feedback: replace(feedback, question="")._repr_html_(),
        loose_notes=student.marks.get("", Mark()).notes,
        decimal=decimal,
    )
