"""Mark the exercises in one saved notebook."""

import re
from collections.abc import Iterable
from dataclasses import replace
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

Marks = dict[str, Answer]  # By exercise. The name "" holds the notes on cells that are for none.


def mark_notebook(content: bytes, syllabus: Syllabus) -> Marks:
    marks = best_of({x.name: marked(x, syllabus)} for x in answers_in(content, syllabus))
    if not any(name or answer.notes for name, answer in marks.items()):
        raise SWMError("has none of the course's exercises")
    return marks


def marked(answer: Answer, syllabus: Syllabus) -> Answer:
    """Mark an answer cell afresh. Code is never run, so its mark is taken from saved output."""
    if answer.is_code:
        return _as_saved(answer)
    if answer.text is None:
        return answer
    if answer.is_blank:
        return answer._replace(notes=())  # It has nothing to lose.
    if not answer.name:
        return answer
    exercise = syllabus.exercises[answer.name]
    try:
        feedback, seed = _checked(exercise, answer.text)
    except Exception as error:  # A teacher's checker need not expect what a student types.
        return answer.with_note(f"It was not marked: the checker raised {type(error).__name__}")
    answer = answer._replace(seed=seed)
    if feedback.mistake == "not-tried":
        lacking = "number to say whose problem it is" if isinstance(exercise, Drawn) else "answer"
        return answer if seed else answer.with_note(f"It has no {lacking}, so it was not marked")
    unread = any(line.verdict == "unreadable" for line in feedback.page) and feedback.score < 1
    if unread or feedback.mistake == "unreadable":
        answer = answer.with_note("Some of the answer could not be read")
    return answer._replace(feedback=feedback)


def best_of(versions: Iterable[Marks]) -> Marks:
    """Keep each exercise's best attempt, with the notes on any that might have been better."""
    best: Marks = {}
    for version in versions:
        for name, answer in version.items():
            rivals = [best.get(name, answer), answer]
            # One that is marked afresh beats one that is only reported.
            best[name] = max(rivals, key=lambda x: (x.is_tried, not x.self_reported, x.score))
            if best[name].score != 1:
                notes = dict.fromkeys(note for rival in rivals for note in rival.notes)
                best[name] = best[name]._replace(notes=tuple(notes))
    return best


def answer_to(task: Task, marks: Marks) -> Answer:
    """Give the answer that counts. It has no name if the student has no cell for the task."""
    found = (marks[name] for name in reversed(task.names) if name in marks)
    return max(found, key=lambda x: (x.is_tried, x.score, bool(x.notes)), default=Answer())


def notes_on(marks: Marks, syllabus: Syllabus) -> list[str]:
    """List what the marks alone do not tell, by exercise."""
    answers = ((task.number, answer_to(task, marks)) for task in syllabus.tasks)
    named = [f"{number} {x.name}: {note}".strip() for number, x in answers for note in x.notes]
    return [*named, *marks.get("", Answer()).notes]


@lru_cache(maxsize=4096)  # A class gives the same few answers many times.
def _checked(exercise: Exercise, text: str) -> tuple[Feedback, str]:
    seed = exercise.seed_in(text) if isinstance(exercise, Drawn) else ""
    return replace(exercise._check_cell(text), folds=""), seed


def _as_saved(answer: Answer) -> Answer:
    verdict, message = ["", *_VERDICT.split(answer.cell.output)][-2:]
    if verdict not in ("", "Not tried yet"):
        mistake = None if verdict == "Correct" else "reported"
        return answer._replace(feedback=Feedback(mistake, message.strip()[:500]))
    code = answer.cell.code
    if "..." in code and all("..." in line for line in re.findall(r"\breturn\b.*", code)):
        return answer  # The blanks of the lesson are still there.
    if answer.cell.raised:
        return answer._replace(feedback=Feedback("reported", "The cell ended in an error."))
    return answer.with_note("The code was not marked, as it has no saved result")
