"""A marked line of working, and the table that shows the lines with notes in their margin."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .._common import palette
from .._common.html import render
from .._common.numbers import plain_minus
from .._common.text import printable

_MARKS = {"true": "✓", "follows": "→", "wrong": "✗", "unreadable": "?", "": ""}
_COLOURS = {
    "true": palette.SUM,
    "follows": palette.PLUS,
    "wrong": palette.MINUS,
    "unreadable": palette.FOCUS,
    "": palette.GUIDE,
}
_WIDEST_COLUMN = 44  # Characters. A longer line wraps.
_ROWS_ON_A_SCREEN = 20
_UNTOUCHED = re.compile(r"#.*|\w+ ?= ?\? *(?:#.*)?")  # A comment, or a blank such as "C3 = ?".
_SAME_MEANING = str.maketrans({"÷": ":"} | dict.fromkeys(" _{}$", ""))


@dataclass(frozen=True, repr=False)
class Line:
    """A line of working: "true", "follows", "wrong" or "unreadable". A remark has no verdict."""

    number: int
    text: str
    verdict: str = ""
    message: str = ""
    reading: str = ""  # How it was read, if it is wrong or could be read in two ways.

    def __str__(self) -> str:
        return printable(f"{self.number:>3} {Row(self.verdict, self.text, _note(self))}")

    def __repr__(self) -> str:
        return printable(f"<Line {self.number}, {self.verdict or 'a remark'}: {self.text}>")


class Row(NamedTuple):
    """A line as the card shows it. It has no number, since the editor shows none."""

    verdict: str
    text: str
    note: str

    def __str__(self) -> str:
        return f"{_MARKS[self.verdict]:1} {self.text}   {self.note}".rstrip()


def rows_of(page: Sequence[Line]) -> list[Row]:
    """Leave out the comments and the blanks, and explain only the first line that follows."""
    first_to_follow = next((line for line in page if line.verdict == "follows"), None)
    return [
        Row(line.verdict, line.text, _note(line, explains_arrow=line is first_to_follow))
        for line in page
        if line.verdict or not _UNTOUCHED.fullmatch(line.text)
    ]


def table_html(page: Sequence[Line], verdict: str) -> str:
    """Make the table. One that is taller than the screen repeats the `verdict` at its foot."""
    rows = rows_of(page)
    if not rows:
        return ""
    return render(
        "_marking/templates/working.html",
        rows=rows,
        marks=_MARKS,
        colours=_COLOURS,
        width=min(max(len(row.text) for row in rows), _WIDEST_COLUMN),
        foot=verdict if len(rows) > _ROWS_ON_A_SCREEN else "",
    )


def _note(line: Line, explains_arrow: bool = True) -> str:
    is_plain = line.verdict == "true" or (line.verdict == "follows" and not explains_arrow)
    message = "" if is_plain else line.message
    if not _reading_adds_something(line):
        return message
    return f"{message} It was read as {line.reading}.".strip()


def _reading_adds_something(line: Line) -> bool:
    """Tell whether the reading differs from the line, as that of "C4 is six" does.

    Leaving out a label in front is no difference. Leaving out the bracket of "2C4 = 12 (1-2)" is
    one on a line that is crossed, since the student may have meant a factor.
    """
    typed = _squeezed(line.text)
    for equation in map(_squeezed, filter(None, line.reading.split("; "))):
        _, found, rest = typed.partition(equation)
        if not found or (line.verdict == "wrong" and re.match(r"[(\[/*:+-]+\d", rest)):
            return True
    return False


def _squeezed(text: str) -> str:
    """Give "c4=-5" for "C₄ = −5"."""
    return plain_minus(unicodedata.normalize("NFKC", text)).translate(_SAME_MEANING).casefold()
