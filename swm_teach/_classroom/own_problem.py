"""Check the student number typed in lesson 4, from which each student's own problem is drawn."""

from collections import Counter
from collections.abc import Iterator
from statistics import mode
from typing import NamedTuple

from .._common.errors import quote
from .._worked.worksheet import checked_seed
from .answer import Answer, Marks
from .directory import Directory
from .notebooks import marked
from .notes import Note
from .papers import OWN_PROBLEM, Paper
from .student import Student
from .syllabus import Syllabus


class _Seed(NamedTuple):
    """The parts of "s1234567/2"."""

    number: int | str  # In the one spelling that stands for it.
    sheet_set: str  # What `worksheet --seed` was given, if anything.


class OwnProblems:
    """The numbers that a class typed."""

    def __init__(
        self, students: list[Student], directory: Directory | None, syllabus: Syllabus
    ) -> None:
        self._directory = directory
        self._syllabus = syllabus
        self._known = {checked_seed(student.number) for student in students if student.number}
        seeds = [seed for student in students for seed in self._seeds_of(student)]
        self._users = Counter(seed.number for seed in seeds)
        self._usual_set = mode([seed.sheet_set for seed in seeds] or [""])

    def marks_of(self, paper: Paper, student: Student) -> Marks:
        """Give a paper's marks, now that it is known to be this student's.

        If the number is blank or not theirs, they may still have worked from their printed sheet.
        So the answer is tried on their own problem too, and counts there if it earns more.
        """
        answer = paper.marks.get(OWN_PROBLEM, Answer())
        if not answer.text or not student.number:
            return paper.marks
        own_seed = self._own_seed(student, answer.seed)
        if answer.seed and checked_seed(answer.seed) == checked_seed(own_seed):
            return paper.marks
        retried = self._on_seed(answer, own_seed)
        if retried.score > answer.score:
            lack = "not the one on the sheet" if answer.seed else "missing"
            answer = retried.with_note(f"The student number is {lack}, so {own_seed} was taken")
        elif answer.seed and self._is_nobodys(answer.seed):
            answer = answer.with_note(
                f"The student number {quote(answer.seed)} is not on the class list. The answer was "
                f"marked on that number's problem, and earns no more on that of {own_seed}"
            )
        return paper.marks | {OWN_PROBLEM: answer}

    def notes_on(self, student: Student) -> Iterator[Note]:
        """Point out a number that is not the student's own, or is from another set of sheets."""
        for typed in dict.fromkeys(paper.typed_number for paper in student.papers):
            if not typed:
                continue
            seed = self._split(typed)
            if student.number and self.is_anothers(typed, student):
                yield Note(f"typed a classmate's student number, {quote(typed)}")
            elif not student.number and self._users[seed.number] > 1:
                yield Note(f"typed the student number {quote(typed)}, and so did someone else")
            if seed.sheet_set != self._usual_set:
                yield Note(f"used the seed {quote(typed)}, from another set than most")

    def is_anothers(self, typed: str, student: Student) -> bool:
        """Whether what a student typed is, or may be, a classmate's number."""
        number = self._split(typed).number
        if self._directory and student.entrant:
            meant = self._directory.typed_as(typed)
            return bool(meant) and student.entrant not in meant
        if student.number:
            return number != checked_seed(student.number) and number in self._known
        return self._users[number] > 1

    def _is_nobodys(self, typed: str) -> bool:
        return bool(self._directory and not self._directory.typed_as(typed))

    def _own_seed(self, student: Student, typed: str) -> str:
        """Give the seed on the student's sheet, in the set that they named or most of them used."""
        sheet_set = self._split(typed).sheet_set if typed else ""
        is_their_number = typed and checked_seed(typed) == checked_seed(student.number)
        if not sheet_set and not is_their_number:
            sheet_set = self._usual_set
        return f"{student.number}/{sheet_set}" if sheet_set else student.number

    def _on_seed(self, answer: Answer, seed: str) -> Answer:
        """Mark an answer as if `seed` had been typed. The first number in a cell counts."""
        text = f"Student number: {seed}\n{answer.text}"
        retried = marked(answer._replace(text=text, notes=()), self._syllabus)
        return retried._replace(text=answer.text, seed=answer.seed)

    def _seeds_of(self, student: Student) -> set[_Seed]:
        return {self._split(paper.typed_number) for paper in student.papers if paper.typed_number}

    def _split(self, typed: str) -> _Seed:
        """Split "s1234567/2", unless the slash is a part of a student's number."""
        number, _, sheet_set = typed.rpartition("/")
        if not number.strip() or checked_seed(typed) in self._known:
            return _Seed(checked_seed(typed), "")
        return _Seed(checked_seed(number), sheet_set.strip().casefold())
