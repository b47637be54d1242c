"""Fill in one column of a gradebook's own export, and leave every other byte as it was.

Canvas and Blackboard know an assignment only by the heading that they gave it themselves.
"""

import codecs
import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from .._common.errors import SWMError, quote
from .class_list import ClassList
from .file_names import words
from .list_file import bytes_of, separator_of
from .spreadsheets import total_text
from .student import ClassMarks

_BLACKBOARD_MAXIMUM = re.compile(r"\[Total Pts: (?:up to )?(\S+)")
_NUMBER = re.compile(r"\d{1,9}([.,]\d{1,9})?")

_Cells = list[re.Match[str]]


class Export:
    """The file at `path`, which was read as `class_list`, and its column `wanted`."""

    def __init__(self, path: Path, class_list: ClassList, wanted: str) -> None:
        if class_list.encoding == "workbook":
            raise SWMError(f"{path} is a workbook. For --gradebook-column, export it as CSV.")
        self._class_list = class_list
        self._column = _find_column(class_list, wanted)
        self.heading = class_list.headings[self._column]
        content = bytes_of(path)
        self._codec = _codec(content, class_list.encoding)
        self._text = content.decode(self._codec, self._errors)
        self._separator = separator_of("\n".join(self._text.splitlines())) or ","

    @property
    def maximum(self) -> Fraction | None:
        """What the assignment is out of, if Blackboard's heading or a row of Canvas's says."""
        stated = _BLACKBOARD_MAXIMUM.findall(self.heading)
        stated += [
            x.cells[self._column] for x in self._class_list.rows if x.name == "Points Possible"
        ]
        for text in stated:
            if _NUMBER.fullmatch(text):
                return Fraction(text.replace(",", "."))
        return None

    def filled(self, marked: ClassMarks, separator: str) -> bytes:
        """Give the export with each total in its cell. A student with no work keeps their cell.

        The export keeps its own separator. `separator` only says whether decimals have commas.
        """
        style = "," if self._separator == "," else separator
        totals = {x.entrant: total_text(x, marked.syllabus, style) for x in marked.students}
        pieces = []
        done = 0
        for cells in self._rows():
            texts = [_unquoted(cell[0]) for cell in cells]
            student = self._class_list.student_in_row(texts)
            if student and totals[student]:
                start, end, text = self._change(cells, totals[student])
                pieces += [self._text[done:start], text]
                done = end
        pieces.append(self._text[done:])
        return "".join(pieces).encode(self._codec, self._errors)

    @property
    def _errors(self) -> str:
        """How to carry through any bytes that the codec does not know."""
        is_wide = self._codec.startswith(("utf-16", "utf-32"))
        return "surrogatepass" if is_wide else "surrogateescape"

    def _rows(self) -> Iterator[_Cells]:
        """Find each cell in the text. The csv module would not say where it lies."""
        mark = re.escape(self._separator)
        cell_pattern = re.compile(rf' *"(?:[^"]|"")*+"[^{mark}\r\n]*|[^{mark}\r\n]*')
        place = 1 if self._text.startswith("\ufeff") else 0
        cells = []
        while place <= len(self._text):
            cell = cell_pattern.match(self._text, place)
            assert cell  # A cell may be empty, so the pattern always fits.
            cells.append(cell)
            place = cell.end() + 1
            if not self._text.startswith(self._separator, cell.end()):
                yield cells
                cells = []

    def _change(self, cells: _Cells, total: str) -> tuple[int, int, str]:
        """Give the start and end of what to replace in a row, and the text to put there."""
        if self._column >= len(cells):  # The row stops short of the column.
            end = cells[-1].end()
            return end, end, self._separator * (self._column - len(cells) + 1) + total
        cell = cells[self._column]
        return cell.start(), cell.end(), f'"{total}"' if cell[0].startswith('"') else total


def _find_column(class_list: ClassList, wanted: str) -> int:
    """Find a heading in full, or by words that only it has: "Lab 1" finds "Lab 1 (555)"."""
    headings = {
        k: text for k, text in enumerate(class_list.headings) if k not in class_list.who_columns
    }
    exact = [k for k, text in headings.items() if text == wanted.strip()]
    fitting = exact or [k for k, text in headings.items() if _has_words(text, wanted)]
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        several = ", ".join(repr(headings[k]) for k in fitting)
        raise SWMError(f"{quote(wanted)} fits the columns {several}. Give one heading in full.")
    others = ", ".join(map(repr, headings.values())) or "none"
    raise SWMError(
        f"The class list has no column {quote(wanted)} for marks. It has {others}. "
        "Create the assignment in the gradebook, and export that again."
    )


def _has_words(heading: str, wanted: str) -> bool:
    return bool(words(wanted)) and f" {' '.join(words(wanted))} " in f" {' '.join(words(heading))} "


def _codec(content: bytes, encoding: str) -> str:
    """Name a codec that keeps a byte-order mark as a character, so that no byte changes."""
    if encoding in ("utf-16", "utf-32"):
        return f"{encoding}-le" if content.startswith(codecs.BOM_UTF16_LE) else f"{encoding}-be"
    return encoding.removesuffix("-sig")


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    if cell.startswith('"'):
        cell = cell[1:].removesuffix('"').replace('""', '"')
    return cell.strip()
