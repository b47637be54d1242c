"""Mark the course's exercises in one saved notebook."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from .. import _course as course
from .._common.errors import SWMError
from .._course.drawn import seed_in

_MOST_ANSWER_CELLS = 200

_ANSWER_CELL = re.compile(r"\s*%%answer[ \t]+(.*)\n?((?s:.*))")
_CODE_EXERCISE = re.compile(r"""^[^#\n]*exercises\.get\(\s*["']([\w-]+)["']""", re.MULTILINE)
_VERDICT = re.compile(
    r"^(Correct|Not tried yet|Not yet|Not understood|Nearly|Keep going)\. (.*)", re.MULTILINE
)


@dataclass(frozen=True)
class Place:
    """Where an exercise stands in its lesson."""

    label: str = ""  # Its number, such as "4.1".
    heading: str = ""
    for_home: bool = False

    def after(self, prose: str) -> "Place":
        label = [self.label, *re.findall(r"Exercise (\d+\.\d+)", prose)][-1]
        heading = [self.heading, *re.findall(r"^#+ (.+)", prose, re.MULTILINE)][-1]
        return Place(label, heading, "(for home)" in prose or heading == "For home")


@dataclass(frozen=True)
class Mark:
    """One exercise's mark. Its `mistakes` are our own words, never the student's."""

    score: Fraction | None = None  # None is not tried.
    self_reported: bool = False
    mistakes: tuple[str, ...] = ()
    seed: str = ""  # What a drawn problem was drawn from.
    place: Place = field(default_factory=Place)


Marks = dict[str, Mark]


def mark_notebook(content: bytes) -> Marks:
    """Mark each answer cell afresh. Other exercises are taken from their saved output."""
    marks: list[Marks] = []
    place, current = Place(), ""
    for kind, source, cell in _cells(content):
        if kind == "markdown":
            place = place.after(source)
        elif kind != "code":
            continue
        elif answer := _ANSWER_CELL.match(source):
            if (name := course.named_in(answer[1])) in course.LESSON_OF:
                marks.append({name: replace(_afresh(name, answer[2]), place=place)})
        else:
            current = [current, *_CODE_EXERCISE.findall(source)][-1]
            if current in course.LESSON_OF and re.search(
                r"exercise\w*\.check\(|\)\.check\(", source
            ):
                mark = _reported(current, source, cell.get("outputs"))
                marks.append({current: replace(mark, place=place)})
        if len(marks) > _MOST_ANSWER_CELLS:
            raise SWMError(f"has more than {_MOST_ANSWER_CELLS} answers, so it is no lesson")
    if not marks:
        raise SWMError("has none of the course's exercises")
    return best_of(marks)


def best_of(versions: Iterable[Marks]) -> Marks:
    """Keep each exercise's best attempt. One marked afresh beats one that is only reported."""

    def rank(mark: Mark) -> tuple[bool, bool, Fraction]:
        return mark.score is not None, not mark.self_reported, mark.score or Fraction(0)

    best: Marks = {}
    for version in versions:
        for name, mark in version.items():
            best[name] = max(best.get(name, mark), mark, key=rank)
    return best


def _cells(content: bytes) -> Iterator[tuple[Any, str, dict[str, Any]]]:
    try:
        cells = json.loads(content)["cells"]
        return iter([(cell["cell_type"], _text(cell["source"]), cell) for cell in cells])
    except (ValueError, LookupError, TypeError, RecursionError):
        raise SWMError("is damaged, or is no notebook") from None


def _text(lines: Any) -> str:
    return "".join(lines).replace("\r\n", "\n")


@lru_cache(maxsize=4096)  # A class gives the same few answers many times.
def _afresh(name: str, text: str) -> Mark:
    feedback = course.get(name)._check_cell(text)
    if feedback.mistake == "not-tried":
        return Mark()
    mistakes = [cause for _, cause in feedback.slips if cause]
    if feedback.mistake and not mistakes:
        foreseen = feedback.message if feedback.mistake == "foreseen" else None
        mistakes = [foreseen or ("arithmetic" if feedback.slips else feedback.mistake)]
    return Mark(feedback.score, False, tuple(dict.fromkeys(mistakes)), seed_in(text))


def _reported(name: str, source: str, outputs: Any) -> Mark:
    try:
        shown = (
            out.get("data", {}).get("text/plain", out.get("text", "")) for out in outputs or ()
        )
        verdicts = _VERDICT.findall("\n".join(map(_text, shown)))
        failed = any(out.get("output_type") == "error" for out in outputs or ())
    except (AttributeError, TypeError):
        raise SWMError("is damaged, or is no notebook") from None
    verdict, message = verdicts[-1] if verdicts else ("", "")
    if verdict == "Not tried yet" or not (verdict or (failed and "..." not in source)):
        return Mark()
    foreseen = (message,) if message in course.get(name)._mistakes.values() else ()
    return Mark(Fraction(verdict == "Correct"), True, foreseen)
