"""A page to hand back to each student. It holds nothing of any other, not even a file's name."""

import html
import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from .._common.html import render
from .._marking.feedback import Feedback
from .answer import Answer, answer_to, decimal, loose_notes
from .findings import could_not_be_read
from .student import ClassMarks, Student
from .syllabus import Syllabus

_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|(com|lpt)[\d¹²³]", re.IGNORECASE)
_TITLE = re.compile(r"<h1>Marks for (?P<who>[^<]*)</h1>\s*<p class=\"total\">")
_LONGEST_NAME = 60
_LONGEST_ANSWER = 5000


def feedback_pages(marked: ClassMarks) -> dict[str, str]:
    """Give the HTML of each page, by its file's name. Work that matches no student has none."""
    pages = {}
    taken = set()
    for student in marked.students:
        is_unmatched = marked.class_list and not student.entrant
        if is_unmatched or not (student.hand_ins or student.marks):
            continue
        stem = _file_stem(student.name)
        while stem.casefold() in taken:  # Some disks do not tell capitals apart.
            stem += "_"
        taken.add(stem.casefold())
        pages[f"{stem}.html"] = _page(student, marked.syllabus)
    return pages


def is_feedback_page(path: Path) -> bool:
    """Recognise a page of an earlier run, under the name that it was given. A copy is not one."""
    try:
        title = _TITLE.search(path.read_text("utf-8"))
    except (OSError, UnicodeError):
        return False
    if not title:
        return False
    who = html.unescape(title["who"])
    number = who.rpartition("(")[2]  # In "Ana Costa (1001)".
    return path.stem.rstrip("_") in (_file_stem(who).rstrip("_"), _file_stem(number).rstrip("_"))


def _file_stem(name: str) -> str:
    """Make a name fit for any disk: "Bo Li" gives "Bo_Li", and "Con" gives "Con_"."""
    stem = re.sub(r"[^\w-]+", "_", name).strip("_")[:_LONGEST_NAME] or "student"
    return f"{stem}_" if _RESERVED_ON_WINDOWS.fullmatch(stem) else stem


def _page(student: Student, syllabus: Syllabus) -> str:
    return render(
        "_classroom/templates/feedback.html",
        title=f"Marks for {student}",
        student=student,
        syllabus=syllabus,
        faults=dict.fromkeys(paper.fault for paper in student.papers if paper.fault),
        loose_notes=loose_notes(student.marks),
        answer_to=partial(answer_to, marks=student.marks),
        could_not_be_read=partial(could_not_be_read, student),
        own_lines=partial(_own_lines, student),
        card=_card,
        rounded=partial(decimal, places=2),
    )


def _own_lines(student: Student, answer: Answer) -> str:
    """Give what the student typed, without a classmate's number."""
    text = (answer.text or answer.cell.source).strip()[:_LONGEST_ANSWER]
    return text.replace(answer.seed, "…") if answer.seed and student.number_is_anothers else text


def _card(feedback: Feedback) -> str:
    """Give the card of the notebook, without the question and the advice to try again."""
    return replace(feedback._final(), question="")._repr_html_()
