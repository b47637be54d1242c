"""Mark the exercises in one saved notebook."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from .._common.errors import SWMError
from .._course.drawn import Drawn
from .._course.exercise import Exercise
from .._marking.feedback import Feedback
from .cells import Answer, answers_in
from .syllabus import Syllabus, Task

_VERDICT = re.compile(
    r"^(Correct|Not tried yet|Not yet|Not understood|Nearly|Keep going)\. ", re.MULTILINE
)


@dataclass(frozen=True)
class Mark:
    answer: Answer | None = None
    score: Fraction | None = None  # None is not tried, or not marked.
    feedback: Feedback | None = None
    seed: str = ""  # What a drawn problem was drawn from.
    notes: tuple[str, ...] = ()

    @property
    def self_reported(self) -> bool:
        return bool(self.answer and self.answer.is_code and self.score is not None)


Marks = dict[str, Mark]  # By exercise. The name "" holds the notes on cells that are for none.


def mark_notebook(content: bytes, syllabus: Syllabus) -> Marks:
    """Mark each answer cell afresh. Code is never run, so its mark is taken from saved output."""
    marks = best_of({x.name: _mark(x, syllabus)} for x in answers_in(content, syllabus))
    if not any(marks) and not any(mark.notes for mark in marks.values()):
        raise SWMError("has none of the course's exercises")
    return marks


def best_of(versions: Iterable[Marks]) -> Marks:
    """Keep each exercise's best attempt, with the notes on any that might have been better."""
    best: Marks = {}
    for version in versions:
        for name, mark in version.items():
            rivals = [best.get(name, mark), mark]
            best[name] = max(rivals, key=_rank)
            if best[name].score != 1:
                notes = dict.fromkeys(note for x in rivals for note in x.notes)
                best[name] = replace(best[name], notes=tuple(notes))
    return best


def mark_for(task: Task, marks: Marks) -> Mark:
    found = [marks[name] for name in reversed(task.names) if name in marks]
    return max(found, key=lambda x: (x.score is not None, x.score or 0), default=Mark())


def notes_on(marks: Marks, syllabus: Syllabus) -> list[str]:
    """List what the marks alone do not tell, by exercise."""
    named = [f"{x}: {note}" for x in syllabus.names for note in marks.get(x, Mark()).notes]
    return [*named, *marks.get("", Mark()).notes]


def _rank(mark: Mark) -> tuple[bool, bool, Fraction, bool]:
    """An answer marked afresh beats one that is only reported."""
    return (
        mark.score is not None,
        not mark.self_reported,
        mark.score or Fraction(0),
        bool(mark.notes),
    )


def _mark(answer: Answer, syllabus: Syllabus) -> Mark:
    if answer.text is not None and not _is_filled_in(answer.text):
        # It has nothing to lose yet, but a drill may have its number.
        answer = answer._replace(note="")
    mark = Mark(answer, notes=(answer.note,) if answer.note else ())
    if answer.is_code:
        return _as_saved(answer)
    if answer.name and answer.text is not None:
        return afresh(mark, syllabus.exercises[answer.name], answer.text)
    return mark


def afresh(mark: Mark, exercise: Exercise, text: str) -> Mark:
    try:
        feedback, seed = _checked(exercise, text)
    except Exception as error:  # A teacher's checker need not expect what a student types.
        return replace(
            mark, notes=(f"It was not marked: the checker raised {type(error).__name__}",)
        )
    unread = [line for line in feedback.page if line.verdict == "unreadable"]
    note = ""
    if feedback.mistake == "not-tried":
        if isinstance(exercise, Drawn) and not seed and _is_filled_in(text):
            note = "The answer has no number to say whose problem it is, so it was not marked"
        elif not isinstance(exercise, Drawn) and _is_filled_in(text):
            note = "No answer was found in the cell"
        return replace(mark, seed=seed, notes=(note,) if note else mark.notes)
    if feedback.mistake == "unreadable":
        note = "The answer could not be read"
    elif unread and feedback.score < 1:
        note = "A line of the working could not be read"
    notes = tuple(filter(None, [*mark.notes, note]))
    return Mark(mark.answer, feedback.score, feedback, seed, notes)


@lru_cache(maxsize=4096)  # A class gives the same few answers many times.
def _checked(exercise: Exercise, text: str) -> tuple[Feedback, str]:
    seed = exercise.seed_in(text) if isinstance(exercise, Drawn) else ""
    return replace(exercise._check_cell(text), folds=""), seed


def _as_saved(answer: Answer) -> Mark:
    verdict, message = ["", *_VERDICT.split(answer.cell.output)][-2:]
    if verdict not in ("", "Not tried yet"):
        feedback = Feedback(None if verdict == "Correct" else "reported", message.strip()[:500])
        return Mark(answer, feedback.score, feedback)
    code = answer.cell.code
    if "..." in code and all("..." in line for line in re.findall(r"\breturn\b.*", code)):
        return Mark(answer)  # The blanks of the lesson are still there.
    if answer.cell.raised:
        return Mark(answer, Fraction(0), Feedback("reported", "The cell ended in an error."))
    return Mark(answer, notes=("The code was not marked, as it has no saved result",))


def _is_filled_in(text: str) -> bool:
    lines = (line.partition("#")[0].strip() for line in text.split("\n"))
    return any(line and not re.search(r"(^|[=:]) *\?", line) for line in lines)
