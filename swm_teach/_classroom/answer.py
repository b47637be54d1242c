"""One cell's answer to an exercise, and its mark."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .._marking.feedback import NOT_TRIED, Feedback
from .notebook_file import Cell
from .syllabus import Task

_STILL_ASKING = re.compile(r"(^|[=:] *)\?\D*$")  # As in "C1 = ?" or "f = ? Hz".


class Answer(NamedTuple):
    """What a notebook holds for an exercise. `Answer()` stands for no cell at all."""

    name: str = ""  # Blank if it is for no exercise that is known.
    cell: Cell = Cell()
    text: str | None = None  # What is to be marked afresh.
    notes: tuple[str, ...] = ()  # The student sees these, so they name nobody else.
    is_code: bool = False
    statement: Cell = Cell()  # The text above it.
    anchor: str = ""  # What JupyterLab scrolls to.
    for_home: bool = False
    feedback: Feedback = NOT_TRIED
    seed: str = ""  # What was typed to draw a problem, such as a student number.
    set_mark: Fraction | None = None  # From the lecturer's decisions.

    @property
    def is_blank(self) -> bool:
        """Whether each line is a comment, or still ends in the lesson's question mark."""
        lines = (line.partition("#")[0].strip() for line in (self.text or "").split("\n"))
        return all(_STILL_ASKING.search(line) for line in lines if line)

    @property
    def is_set(self) -> bool:
        """Whether the lecturer has set the mark."""
        return self.set_mark is not None

    @property
    def is_tried(self) -> bool:
        """Whether it has a mark, be it 0."""
        return self.feedback is not NOT_TRIED or self.is_set

    @property
    def is_touched(self) -> bool:
        """Whether the student did anything here, even if it could not be marked."""
        return self.is_tried or bool(self.notes or self.seed)

    @property
    def score(self) -> Fraction:
        return self.feedback.score if self.set_mark is None else self.set_mark

    @property
    def self_reported(self) -> bool:
        """Whether the mark was taken from saved output."""
        return self.is_code and self.is_tried and not self.is_set

    def with_note(self, note: str) -> "Answer":
        return self._replace(notes=(*self.notes, note))


Marks = dict[str, Answer]  # By exercise. The name "" holds the notes on cells that are for none.


def best_of(versions: Iterable[Marks]) -> Marks:
    """Keep each exercise's best attempt."""
    best: Marks = {}
    for version in versions:
        for name, answer in version.items():
            best[name] = _better(best[name], answer) if name in best else answer
    return best


def _better(first: Answer, second: Answer) -> Answer:
    """Choose between two attempts. Short of full marks, the notes on both are kept."""
    # One that is marked afresh beats one that is only reported.
    best = max(first, second, key=lambda x: (x.is_tried, not x.self_reported, x.score))
    if best.score == 1:
        return best
    return best._replace(notes=tuple(dict.fromkeys(first.notes + second.notes)))


def answer_to(task: Task, marks: Marks) -> Answer:
    """Give the answer that counts. It has no name if the student has no cell for the task."""
    found = (marks[name] for name in reversed(task.names) if name in marks)
    return max(
        found, key=lambda x: (x.is_set, x.is_tried, x.score, bool(x.notes)), default=Answer()
    )


def loose_notes(marks: Marks) -> tuple[str, ...]:
    """Give the notes on cells that are for no known exercise."""
    return marks.get("", Answer()).notes


def decimal(score: Fraction, places: int = 4) -> str:
    """Write a mark: 8/3 gives "2.6667", and 3 gives "3"."""
    return f"{round(float(score), places):.10g}"
