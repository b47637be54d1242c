"""Find which cell of a saved notebook answers which exercise, as its kernel would have."""

import json
import re
from collections.abc import Iterator
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, NamedTuple

from .. import _course as course
from .._common.errors import SWMError, quote
from .._course.answer_cell import read_cell
from .._marking.feedback import NOT_TRIED, Feedback
from .syllabus import COURSE_TASKS, Syllabus

_MOST_ANSWERS = 200
_FLAGS = re.MULTILINE | re.VERBOSE
_EXERCISE = r"""(?: \w+\. )*+ (?<=exercises\.) get\( \s* ["'] (?P<course> [\w-]+ ) ["'] \s* \)
              | (?: \w+\. )*? (?P<variable> \w+ )"""
_CHECK = re.compile(rf"^ (?!if\b) .*? \b (?: {_EXERCISE} ) \.check\(", _FLAGS)
_ASSIGNMENT = re.compile(
    rf"""^[ \t]* (?P<target> \w+ ) [ ]*=[ ]*
         (?: (?P<made> [\w.]*Exercise\( ) | (?: {_EXERCISE} ) [ ]*$ )?""",
    _FLAGS,
)
_IMPORT = re.compile(
    r"""^[ \t]* (?: from [ ]+ (?! swm_teach | numpy | math | sympy | matplotlib | pylab ) \S+
                    [ ]+ import [ ]* (?P<names> \( [^)]* \) | .* )
                  | %run\b )    # Like a star, it brings in every name.""",
    _FLAGS,
)
_IMPORTED_NAME = re.compile(r"(?P<name>\w+|\*)(?: +as +(?P<alias>\w+))?")
_ONLY_VALUES = re.compile(  # As no cell of a lesson is.
    r"""(?: (?: [\w ]{1,20} = )? (?: [-+\d\s.,;/*=()] | [CVf]\d )++ )++""", re.VERBOSE
)


class Cell(NamedTuple):
    kind: str = "markdown"
    source: str = ""
    id: str = ""
    output: str = ""  # As plain text.
    raised: bool = False

    @property
    def code(self) -> str:
        return re.sub("#.*", "", self.source[:20_000]) if self.kind == "code" else ""


class Answer(NamedTuple):
    """A cell's answer to an exercise, and in time its mark."""

    name: str = ""  # Blank if it is for no exercise that is known.
    cell: Cell = Cell()
    text: str | None = None  # What is to be marked afresh.
    notes: tuple[str, ...] = ()
    is_code: bool = False
    statement: Cell = Cell()  # The text above it.
    anchor: str = ""  # What JupyterLab scrolls to.
    for_home: bool = False
    feedback: Feedback = NOT_TRIED
    seed: str = ""  # What a drawn problem was drawn from.

    @property
    def is_blank(self) -> bool:
        """Whether each line is a comment, or still ends in the lesson's question mark."""
        lines = (line.partition("#")[0].strip() for line in (self.text or "").split("\n"))
        return all(re.search(r"(^|[=:] *)\?\D*$", line) for line in lines if line)

    @property
    def is_tried(self) -> bool:
        return self.feedback is not NOT_TRIED

    @property
    def score(self) -> Fraction:
        return self.feedback.score

    @property
    def self_reported(self) -> bool:
        return self.is_code and self.is_tried

    def with_note(self, note: str) -> "Answer":
        return self._replace(notes=(*self.notes, note))


def answers_in(content: bytes, syllabus: Syllabus) -> list[Answer]:
    cells = [cell for cell in _cells(content) if cell.source.strip()] + [Cell()]
    prose = "\n".join(cell.source for cell in cells if cell.kind == "markdown")
    lessons = re.findall(r"^# (\d+)\. ", prose, re.MULTILINE)
    tasks = {x.number: x.names for x in COURSE_TASKS if x.number.partition(".")[0] in lessons}
    named = dict(_named_answers(cells, syllabus, {x for names in tasks.values() for x in names}))
    if len(named) > _MOST_ANSWERS:
        raise SWMError(f"has more than {_MOST_ANSWERS} answers, so it is no lesson")
    present = {answer.name for answer in named.values()}
    heading, above, answers = "", Cell(), []
    for k, cell in enumerate(cells):
        here = [named[k]] if k in named else []
        if k > 0 and cells[k - 1].kind == "markdown" and k - 1 not in named:
            above = cells[k - 1]
            heading = _last(r"^#+ (.+)", above.source) or heading
            number = _last(r"\*\*Exercise (\d+\.\d+)", above.source)
            due = tasks.get(number) or syllabus.statements.get(above.source, "").split()
            # The first edition numbered its exercises otherwise, and all were code.
            if due and present.isdisjoint(due) and not any(x.is_code for x in here):
                here = [_in_place_of(due[-1], cell), *(x for x in here if x.name)]
        if k - 1 in named and k not in named:
            here += _typed_below(named[k - 1], cell)
        anchor = f"cell-id={above.id}" if above.id else heading.strip().replace(" ", "-")
        for_home = "(for home)" in above.source or heading == "For home"
        answers += [x._replace(statement=above, anchor=anchor, for_home=for_home) for x in here]
    return answers


def _named_answers(
    cells: list[Cell], syllabus: Syllabus, of_this_lesson: set[str]
) -> Iterator[tuple[int, Answer]]:
    """Follow the variables, since a teacher's `alias` hides the course's exercise of that name."""
    variables: dict[str, str] = {}  # The exercise in each, or "" for one that we do not know.

    def meaning(match: re.Match[str]) -> str:
        variable = match["variable"]
        return match["course"] or variables.get(variable, syllabus.own.get(variable, ""))

    for k, cell in enumerate(cells):
        if typed := read_cell(cell.source):
            usual = typed.name if typed.name in course.LESSON_OF else syllabus.own.get(typed.name)
            answer = Answer(variables.get(typed.name, usual or ""), cell, typed.text)
            if not answer.name:
                answer = answer.with_note(f"The cell {quote(typed.name)} is no known exercise")
            elif cell.kind != "code":
                answer = answer.with_note("The cell is no longer a code cell, but it was marked")
            yield k, answer
            continue
        for match in _IMPORT.finditer(cell.code):
            for name, alias in _IMPORTED_NAME.findall(match["names"] or "*"):
                variables[alias or name] = syllabus.own.get(name, "")
                if name == "*":  # Without the teacher's file, it could hide any exercise.
                    hidden = filter(str.isidentifier, course.LESSON_OF.keys() - of_this_lesson)
                    variables |= syllabus.own or dict.fromkeys(hidden, "")
        for match in _ASSIGNMENT.finditer(cell.code):
            if match["made"]:
                variables[match["target"]] = syllabus.own.get(match["target"], "")
            elif meaning(match) or match["variable"] == match["target"]:  # alias = mine.alias
                variables[match["target"]] = meaning(match)
            else:
                variables.pop(match["target"], None)
        checked = [meaning(match) for match in _CHECK.finditer(cell.code)]
        if checked and checked[-1] in syllabus.exercises:  # A cell shows only its last verdict.
            yield k, Answer(checked[-1], cell, is_code=True)


def _in_place_of(name: str, cell: Cell) -> Answer:
    """Make what can be made of the cell under an exercise's statement, which does not name it."""
    text = cell.source
    if typed := read_cell(cell.source):
        words = f"{typed.name} {typed.unit}".strip()
        misspelt = typed.name not in course.LESSON_OF and get_close_matches(words, [name])
        if typed.name and (not misspelt or typed.name == name):
            note = f"The first line was changed to {quote(typed.name)}, so it earns nothing"
            return Answer(name, cell).with_note(note)
        text = typed.text
    elif cell.kind == "markdown" or any(x in cell.source for x in ("def ", "swm.", ".check(")):
        return Answer(name).with_note("Its cell is missing or changed, so it was not marked")
    return Answer(name, cell, text).with_note(f"It should start %%answer {name}, but was marked")


def _typed_below(answer: Answer, cell: Cell) -> list[Answer]:
    """Find work in a new cell, under the one that was meant for it."""
    if answer.is_code:
        functions = re.findall(r"def \w+\(", answer.cell.code)
        if any(function in cell.code for function in functions):
            return [answer.with_note("The function in the next cell was not checked")]
    elif answer.is_blank and _ONLY_VALUES.fullmatch(cell.source[:20_000]):
        return [
            Answer(answer.name, cell, cell.source).with_note("It was marked from the next cell")
        ]
    return []


def _last(pattern: str, text: str) -> str:
    return str(["", *re.findall(pattern, text, re.MULTILINE)][-1])


def _cells(content: bytes) -> list[Cell]:
    try:
        return [_cell(**cell) for cell in json.loads(content)["cells"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise SWMError("is damaged, or is no notebook") from None


def _cell(cell_type: str, source: Any, id: str = "", outputs: Any = None, **_: Any) -> Cell:
    outputs = outputs or []
    texts = (_text(out.get("data", {}).get("text/plain", out.get("text", ""))) for out in outputs)
    raised = any(out.get("output_type") == "error" for out in outputs)
    return Cell(str(cell_type), _text(source), str(id), "\n".join(texts), raised)


def _text(lines: Any) -> str:
    """Join the lines, and drop any half of a character, which no page could be saved with."""
    return "".join(lines).replace("\r\n", "\n").encode(errors="replace").decode()
