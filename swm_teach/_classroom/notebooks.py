"""Mark the exercises in one saved notebook."""

import re
from dataclasses import replace
from functools import lru_cache

from .._course.drawn import Drawn
from .._course.exercise import Exercise
from .._marking.feedback import Feedback
from .answer import Answer, Marks, best_of
from .cells import answers_in
from .syllabus import Syllabus

_SAVED_VERDICT = re.compile(
    r"^(Correct|Not tried yet|Not yet|Not understood|Nearly|Keep going)\. ", re.MULTILINE
)
_LONGEST_MESSAGE = 500


def mark_notebook(content: bytes, syllabus: Syllabus) -> Marks:
    """Mark the bytes of a notebook. One that holds no exercise gives no marks."""
    answers = [marked(answer, syllabus) for answer in answers_in(content, syllabus)]
    return best_of({x.name: x} for x in answers if x.name or x.notes)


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
    return _afresh(answer, answer.text, syllabus.exercises[answer.name])


def _afresh(answer: Answer, text: str, exercise: Exercise) -> Answer:
    try:
        feedback, seed = _checked(exercise, text)
    except Exception as error:  # A teacher's checker need not expect what a student types.
        return answer.with_note(f"It was not marked: the checker raised {type(error).__name__}")
    answer = answer._replace(seed=seed)
    if feedback.mistake == "not-tried":
        lacking = "number to say whose problem it is" if isinstance(exercise, Drawn) else "answer"
        return answer if seed else answer.with_note(f"It has no {lacking}, so it was not marked")
    answer = answer._replace(feedback=feedback)
    if feedback.mistake == "unit":
        return answer.with_note("Its unit is wrong, or was not understood")
    if feedback.mistake == "unreadable" or unread_lines(feedback):
        return answer.with_note("Some of the answer was not understood")
    return answer


def unread_lines(feedback: Feedback) -> list[str]:
    """Give the lines of working that the marker did not understand."""
    return [line.text for line in feedback.lines if line.verdict == "unreadable"]


@lru_cache(maxsize=4096)  # A class gives the same few answers many times.
def _checked(exercise: Exercise, text: str) -> tuple[Feedback, str]:
    """Give the feedback on a cell's text, without its hints, and any seed that was typed."""
    seed = exercise.seed_in(text) if isinstance(exercise, Drawn) else ""
    return replace(exercise._check_cell(text), folds=""), seed


def _as_saved(answer: Answer) -> Answer:
    """Take the mark of a code cell from the last verdict in its output."""
    verdicts = list(_SAVED_VERDICT.finditer(answer.cell.output))
    last = verdicts[-1] if verdicts else None
    if last and last[1] != "Not tried yet":
        mistake = None if last[1] == "Correct" else "reported"
        message = answer.cell.output[last.end() :].strip()
        return answer._replace(feedback=Feedback(mistake, message[:_LONGEST_MESSAGE]))
    if _still_has_its_blanks(answer.cell.code):
        return answer
    if answer.cell.raised:
        return answer._replace(feedback=Feedback("reported", "The cell ended in an error."))
    return answer.with_note("The code was not marked, as it has no saved result")


def _still_has_its_blanks(code: str) -> bool:
    """Recognise a function as the lesson gives it, with "return ..."."""
    returns = re.findall(r"\breturn\b.*", code)
    return "..." in code and all("..." in line for line in returns)
