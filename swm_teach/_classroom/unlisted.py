"""Make the rows of the marks when there is no class list.

Each hand-in is a row. Hand-ins are joined only if their names start with one student number.
"""

import re

from . import file_names as names
from .handins import HandIn, grouped
from .notes import doubt, give
from .student import Student


def students_without_list(hand_ins: list[HandIn]) -> list[Student]:
    """Give a row for each student number, and one for each other hand-in."""
    numbered = _by_number_in_front(hand_ins)
    students = [Student(number, number=number, hand_ins=own) for number, own in numbered.items()]
    taken = {hand_in for own in numbered.values() for hand_in in own}
    others = [hand_in for hand_in in hand_ins if hand_in not in taken]
    students += [Student(hand_in.label, hand_ins=[hand_in]) for hand_in in others]
    _note_lookalikes(students)
    return students


def _by_number_in_front(hand_ins: list[HandIn]) -> dict[str, list[HandIn]]:
    """Group "s1234567_lab4.ipynb" with "S1234567_lab5.ipynb", under the first one's number."""
    numbered = [
        hand_in
        for hand_in in hand_ins
        if not hand_in.account and names.could_be_a_number(_start(hand_in).lower())
    ]
    groups = grouped(numbered, lambda hand_in: _start(hand_in).lower())
    return {
        _start(group[0]): group
        for start, group in groups.items()
        if _is_one_person(start, group, others_have_one=len(groups) > 1)
    }


def _start(hand_in: HandIn) -> str:
    """Give the first word of its name."""
    return re.split(r"[\W_]", hand_in.name)[0]


def _is_one_person(start: str, group: list[HandIn], others_have_one: bool) -> bool:
    """Decide whether names with the same `start` are one student's.

    "s1234567_ada" and "s1234567_bo" are not, since the rest of the names tells them apart.
    """
    rests = {frozenset(names.personal_words(hand_in.name)[1:]) for hand_in in group}
    rests.discard(frozenset())
    if names.is_plainly_a_number(start):
        return len(rests) <= 1
    # "ab123" is a login only if others have theirs. Otherwise it is the code of the course.
    return not rests and others_have_one


def _note_lookalikes(students: list[Student]) -> None:
    """Point out "ada_lab4.ipynb" beside "ada_lab5.ipynb", which may have one author or two."""
    loose = [student for student in students if _is_loose_notebook(student)]
    for name, alike in grouped(loose, lambda student: student.name.casefold()).items():
        if len(alike) == 1 or not names.personal_words(name):
            continue
        for student in alike:
            (hand_in,) = student.hand_ins
            text = f"{hand_in} is kept apart from other files named for {student.name!r}"
            choices = give(hand_in.paths, alike[0].name, f"give it to {alike[0].name}")
            student.notes.append(doubt(text, choices))


def _is_loose_notebook(student: Student) -> bool:
    hand_in = student.hand_ins[0]
    is_loose = not (student.number or hand_in.account or hand_in.is_folder)
    return is_loose and bool(hand_in.papers[0].marks)
