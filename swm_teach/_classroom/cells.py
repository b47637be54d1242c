"""Find which cell of a saved notebook answers which exercise.

Most cells say so themselves. One that no longer does is known by the statement above it.
"""

import re
from difflib import get_close_matches

from .. import _course as course
from .._common.errors import SWMError, quote
from .._course.answer_cell import AnswerCell, read_cell
from .answer import Answer
from .notebook_file import LONGEST_CODE, Cell, cells_in
from .syllabus import COURSE_TASKS, Syllabus
from .variables import Variables

_MOST_ANSWERS = 200
_LESSON_NUMBER = re.compile(r"^# (\d+)\. ", re.MULTILINE)
_HEADING = re.compile(r"^#+ (.+)", re.MULTILINE)
_EXERCISE_NUMBER = re.compile(r"\*\*Exercise (\d+\.\d+)")
_ONLY_VALUES = re.compile(  # As no cell of a lesson is.
    r"""(?: (?: [\w ]{1,20} = )?                  # Any label,
            (?: [-+\d\s.,;/*=()] | [CVf]\d )++    # and arithmetic.
        )++""",
    re.VERBOSE,
)


def answers_in(content: bytes, syllabus: Syllabus) -> list[Answer]:
    """Find the answers in the bytes of a notebook. They are not yet marked."""
    cells = [*cells_in(content), Cell()]  # So even the last statement has a cell under it.
    numbered = _numbered_exercises(cells)
    named = _named_answers(cells, syllabus, numbered)
    present = {answer.name for answer in named.values()}

    answers = []
    statement = Cell()
    heading = ""
    for k, cell in enumerate(cells):
        here = [named[k]] if k in named else []
        if k - 1 in named:
            here = here or _typed_below(named[k - 1], cell)
        elif k > 0 and cells[k - 1].kind == "markdown":
            statement = cells[k - 1]
            heading = _last(_HEADING, statement.source) or heading
            due = _set_by(statement, numbered, syllabus)
            if present.isdisjoint(due):
                here = _with_lost_answer(due, cell, here)
        answers += [_placed(answer, statement, heading) for answer in here]
    return answers


def _numbered_exercises(cells: list[Cell]) -> dict[str, list[str]]:
    """Give the exercises of the lesson whose title is in `cells`: {"4.3": ["five-by-hand"]}."""
    prose = "\n".join(cell.source for cell in cells if cell.kind == "markdown")
    lessons = _LESSON_NUMBER.findall(prose)
    return {x.number: x.names for x in COURSE_TASKS if x.number.partition(".")[0] in lessons}


def _named_answers(
    cells: list[Cell], syllabus: Syllabus, numbered: dict[str, list[str]]
) -> dict[int, Answer]:
    """Find the cells that start `%%answer` or check a function, by their place in `cells`."""
    variables = Variables(syllabus, {name for names in numbered.values() for name in names})
    named = {}
    for k, cell in enumerate(cells):
        if typed := read_cell(cell.source):
            if not variables.is_practice(typed.name):
                named[k] = _typed_answer(variables.answered_by(typed.name), cell, typed)
            continue
        variables.follow(cell.code)
        checked = variables.checked_in(cell.code)
        if checked in syllabus.exercises:
            named[k] = Answer(checked, cell, is_code=True)
    if len(named) > _MOST_ANSWERS:
        raise SWMError(f"has more than {_MOST_ANSWERS} answers, so it is no lesson")
    return named


def _typed_answer(name: str, cell: Cell, typed: AnswerCell) -> Answer:
    answer = Answer(name, cell, typed.text)
    if not name:
        return answer.with_note(f"The cell {quote(typed.name)} is no known exercise")
    if cell.kind != "code":
        return answer.with_note("The cell is no longer a code cell, but it was marked")
    return answer


def _set_by(statement: Cell, numbered: dict[str, list[str]], syllabus: Syllabus) -> list[str]:
    """Give the names of the exercise that a Markdown cell sets, or none."""
    if statement.source in syllabus.statements:
        return [syllabus.statements[statement.source]]
    return numbered.get(_last(_EXERCISE_NUMBER, statement.source), [])


def _with_lost_answer(due: list[str], cell: Cell, here: list[Answer]) -> list[Answer]:
    """Add an answer for the exercise that is `due` in this cell, but that no cell names."""
    # The first edition numbered its exercises otherwise, and all were code.
    if not due or any(answer.is_code for answer in here):
        return here
    known = [answer for answer in here if answer.name]
    return [_in_place_of(due[-1], cell), *known]


def _in_place_of(name: str, cell: Cell) -> Answer:
    """Read the cell under the statement of exercise `name`, though it does not name it."""
    typed = read_cell(cell.source)
    if typed and typed.name and not _is_misspelling(typed, name):
        note = f"The first line was changed to {quote(typed.name)}, so it earns nothing"
        return Answer(name, cell).with_note(note)
    is_python = any(sign in cell.source for sign in ("def ", "swm.", ".check("))
    if not typed and (cell.kind == "markdown" or is_python):
        return Answer(name).with_note("Its cell is missing or changed, so it was not marked")
    text = typed.text if typed else cell.source
    return Answer(name, cell, text).with_note(f"It should start %%answer {name}, but was marked")


def _is_misspelling(typed: AnswerCell, name: str) -> bool:
    """Recognise "%%answer five-by-hnd" or "%%answer five by hand" for "five-by-hand"."""
    if typed.name == name or typed.name in course.LESSON_OF:
        return False
    return bool(get_close_matches(f"{typed.name} {typed.unit}".strip(), [name]))


def _typed_below(answer: Answer, cell: Cell) -> list[Answer]:
    """Find work in a new cell, under the one that was meant for it."""
    if answer.is_code:
        functions = re.findall(r"def \w+\(", answer.cell.code)
        if any(function in cell.code for function in functions):
            return [answer.with_note("The function in the next cell was not checked")]
    elif answer.is_blank and _ONLY_VALUES.fullmatch(cell.source[:LONGEST_CODE]):
        moved = Answer(answer.name, cell, cell.source)
        return [moved.with_note("It was marked from the next cell")]
    return []


def _placed(answer: Answer, statement: Cell, heading: str) -> Answer:
    """Record where in its lesson an answer stands."""
    anchor = f"cell-id={statement.id}" if statement.id else heading.strip().replace(" ", "-")
    for_home = "(for home)" in statement.source or heading == "For home"
    return answer._replace(statement=statement, anchor=anchor, for_home=for_home)


def _last(pattern: re.Pattern[str], text: str) -> str:
    """Give the last match in `text`, or ""."""
    found: list[str] = pattern.findall(text)
    return found[-1] if found else ""
