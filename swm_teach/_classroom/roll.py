"""Make the rows of the marks: give each hand-in to its student, or else a row of its own.

The lecturer's decisions come first. The rule of `owners.py` judges what they leave.
"""

from collections import Counter
from pathlib import PurePosixPath
from typing import NamedTuple

from .._common.errors import quote
from .class_list import Entrant
from .decisions import ANY_STUDENT, Decision, Decisions
from .directory import Directory
from .file_names import could_be_a_number
from .handins import HandIn, grouped
from .notes import Choice, Kind, Note, doubt, give, leave_out
from .owners import Claim, claims_on
from .student import Student
from .unlisted import students_without_list

_MOST_OFFERED = 12  # Students who are offered for a hand-in that names nobody.


class _Sorted(NamedTuple):
    """The hand-ins, by what the lecturer has decided about them."""

    undecided: list[HandIn]
    given: list[tuple[HandIn, Decision]]
    left_out: list[tuple[HandIn, Decision | None]]  # With any decision on whose it is.


def make_roll(
    hand_ins: list[HandIn], directory: Directory | None, decisions: Decisions
) -> list[Student]:
    """Give the students of the list, in its order, and then the rows that match none of them."""
    found = _sort_by_decision(hand_ins, decisions)
    students = _with_list(found, directory) if directory else _without_list(found)
    listed = [student for student in students if student.entrant]
    others = [student for student in students if not student.entrant]
    _give_distinct_names([row for row in others if not row.is_stray], listed)
    return listed + sorted(others, key=lambda student: student.name.casefold())


def entrant_in(decision: Decision, directory: Directory) -> Entrant:
    """Find the student whom a decision names, by number, login, address or full name."""
    wanted = decision.row.student
    if student := directory.class_list.with_number(wanted):
        return student
    fitting = list(filter(directory.is_student, directory.named(wanted)))
    if len(fitting) == 1:
        return fitting[0]
    problem = "fits several students" if fitting else "is not on the class list"
    raise decision.error(f"{quote(wanted)} {problem}. Give a student number from the list.")


def _sort_by_decision(hand_ins: list[HandIn], decisions: Decisions) -> _Sorted:
    """Split any hand-in whose files have had different decisions."""
    found = _Sorted([], [], [])
    for hand_in in hand_ins:
        by_ruling = grouped(hand_in.papers, lambda paper: decisions.about(paper.path))
        for ruling, papers in by_ruling.items():
            part = hand_in.part(papers)
            if ruling.is_left_out:
                found.left_out.append((part, ruling.given_by))
            elif ruling.given_by:
                found.given.append((part, ruling.given_by))
            else:
                found.undecided.append(part)
    return found


def _with_list(found: _Sorted, directory: Directory) -> list[Student]:
    listed = {x: Student(x.number, x, x.number) for x in directory.class_list.students}
    decided = []
    for hand_in, decision in found.given:
        entrant = entrant_in(decision, directory)
        _give_as_decided(hand_in, listed[entrant])
        if hand_in.is_whole:  # One file does not say whose the account is.
            decided.append(Claim(hand_in, entrant, is_firm=True, is_confirmed=True))

    unmatched = _place(claims_on(found.undecided, directory, decided), listed)
    for hand_in, given_by in found.left_out:
        if given_by:
            claims = [Claim(hand_in, entrant_in(given_by, directory))]
        else:
            claims = claims_on([hand_in], directory, [])
        for claim in claims:
            _note_left_out(claim, listed)
    return [*listed.values(), *unmatched]


def _note_left_out(claim: Claim, listed: dict[Entrant, Student]) -> None:
    """Record work that was left out on its student's row, or else on those of its candidates."""
    if claim.student:
        student = listed[claim.student]
        student.notes.append(Note(f"{claim.hand_in} was left out by your decision"))
        student.had_work_left_out = True
        return
    for candidate in claim.candidates:
        text = f"{claim.hand_in}, which may be theirs, was left out by your decision"
        listed[candidate].notes.append(Note(text))


def _place(claims: list[Claim], listed: dict[Entrant, Student]) -> list[Student]:
    """Put each hand-in on its student's row, with any doubt. Give the new rows of the others."""
    rows = {x: listed[x.student] if x.student else _own_row(x, listed) for x in claims}
    for claim, row in rows.items():
        row.hand_ins.append(claim.hand_in)
    for claim, row in rows.items():  # Only now is it known who lacks what.
        if claim.doubt:
            choices = _choices(claim, list(listed.values()))
            row.notes.append(doubt(f"{claim.hand_in} {claim.doubt}", choices))
    return [row for row in rows.values() if not row.entrant]


def _own_row(claim: Claim, listed: dict[Entrant, Student]) -> Student:
    """Make the row of a hand-in that is held or is nobody's, and tell its candidates' rows."""
    row = Student(claim.hand_in.label, is_held=bool(claim.candidates))
    for candidate in claim.candidates:
        listed[candidate].held_for_them.append(row)
    return row


def _choices(claim: Claim, listed: list[Student]) -> list[Choice]:
    """Offer each student whose the hand-in could be, the present one first, or to leave it out."""
    paths = claim.hand_in.paths
    students = [claim.student] if claim.student else []
    students += sorted(claim.candidates, key=str)
    choices = _give_to_each(paths, students or _those_who_lack(claim.hand_in, listed))
    if len(students) < 2:  # There is one witness at most, and it may be wrong.
        choices += give(paths, ANY_STUDENT, "give it to the student whose number you put there")
    return choices + leave_out(paths)


def _give_to_each(paths: list[PurePosixPath], students: list[Entrant]) -> list[Choice]:
    """Offer a row for each student. Namesakes are told apart by an address or a login."""
    names = Counter(student.name for student in students)
    choices = []
    for student in students:
        who = student.name or student.number
        if names[student.name] > 1 and student.logins:
            who += f" ({student.logins[-1]})"
        choices += give(paths, student.number, f"give it to {who}")
    return choices


def _those_who_lack(hand_in: HandIn, listed: list[Student]) -> list[Entrant]:
    """Give the students who have no notebook with this hand-in's exercises, if they are few."""
    exercises = {name for paper in hand_in.papers for name in paper.marks}
    lacking = [
        student.entrant
        for student in listed
        if student.entrant and all(exercises.isdisjoint(paper.marks) for paper in student.papers)
    ]
    return lacking if len(lacking) <= _MOST_OFFERED else []


def _without_list(found: _Sorted) -> list[Student]:
    """With no list, a decision may give a file to any name. One that is new makes a row."""
    students = students_without_list(found.undecided)
    for hand_in, decision in found.given:
        name = decision.row.student
        fitting = [student for student in students if decision.is_for(student.name)]
        if len(fitting) != 1:
            fitting = [Student(name, number=name if could_be_a_number(name.lower()) else "")]
            students = fitting + students
        _give_as_decided(hand_in, fitting[0])
    return students


def _give_as_decided(hand_in: HandIn, student: Student) -> None:
    student.hand_ins.append(hand_in)
    student.notes.append(Note(f"{hand_in} is theirs by your decision", Kind.SETTLED))


def _give_distinct_names(others: list[Student], listed: list[Student]) -> None:
    """Add the account or the path to a name that another row has: "Bo Li (Participant 8)"."""
    uses = Counter(student.name.casefold() for student in listed + others)
    uses.update(student.entrant.name.casefold() for student in listed if student.entrant)
    for student in others:
        if uses[student.name.casefold()] > 1:
            first = student.hand_ins[0]
            detail = first.account.id if first.account and first.is_whole else first.paths[0]
            student.name += f" ({detail})"
