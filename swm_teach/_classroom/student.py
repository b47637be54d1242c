"""A row of the marks, and a whole class of them."""

from dataclasses import dataclass, field
from fractions import Fraction

from .answer import Marks, answer_to
from .class_list import ClassList, Entrant
from .handins import HandIn
from .notes import Kind, Note
from .papers import Paper
from .syllabus import Syllabus, Task


@dataclass(eq=False)
class Student:
    """A student of the class list, or the unknown author of work that matches none."""

    name: str  # What the column `student` holds. No two have the same.
    entrant: Entrant | None = None
    number: str = ""  # Their student number, if it is known.
    hand_ins: list[HandIn] = field(default_factory=list)
    marks: Marks = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    is_held: bool = False  # This is work that the lecturer has yet to give to a student.
    held_for_them: list["Student"] = field(default_factory=list)  # Held work that may be theirs.
    had_work_left_out: bool = False  # By the lecturer's decision.
    number_is_anothers: bool = False  # That which they typed in lesson 4.

    def __str__(self) -> str:
        return str(self.entrant or self.name)

    @property
    def papers(self) -> list[Paper]:
        return [paper for hand_in in self.hand_ins for paper in hand_in.papers]

    @property
    def is_late(self) -> bool:
        return any(hand_in.is_late for hand_in in self.hand_ins)

    @property
    def is_stray(self) -> bool:
        """Whether this is only a loose file with no marks and no owner, such as "readme.txt"."""
        if self.number or self.is_held or any(paper.marks for paper in self.papers):
            return False
        return not any(hand_in.account or hand_in.is_folder for hand_in in self.hand_ins)

    def total(self, syllabus: Syllabus) -> Fraction:
        marks = (task.weight * answer_to(task, self.marks).score for task in syllabus.tasks)
        return sum(marks, Fraction(0))

    def has_cell_for(self, tasks: list[Task]) -> bool:
        """Whether any of these is in a notebook of theirs, tried or not."""
        return any(answer_to(task, self.marks).name for task in tasks)


@dataclass
class ClassMarks:
    """Everything that marking a class found."""

    students: list[Student]  # Those of the list in its order, and then the others.
    class_list: ClassList | None
    syllabus: Syllabus
    strays: list[Paper]  # Files that are nobody's, and have no marks.
    left_out: list[Paper]  # By the lecturer's decisions.

    @property
    def handed_in(self) -> list[Student]:
        return [student for student in self.students if student.hand_ins]

    @property
    def reported(self) -> list[Student]:
        """Those whom the report counts. Held work is not, as its student may be counted already."""
        return [student for student in self.handed_in if not student.is_held]

    @property
    def without_number(self) -> list[Student]:
        """The students whom the list knows only by a login or an address."""
        return [x for x in self.students if x.entrant and not x.entrant.has_number]

    @property
    def doubt_count(self) -> int:
        return sum(note.kind == Kind.DOUBT for student in self.students for note in student.notes)
