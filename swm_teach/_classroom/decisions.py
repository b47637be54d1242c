"""The lecturer's own rulings, which overrule all else. They are kept in a CSV file.

file,student,exercise,mark
lab4 final.ipynb,20260301,,       # This file is that student's.
resubmitted/lab4.ipynb,,,         # Leave this file out.
,20260878,own-problem,0.75        # This student gets this mark.
"""

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from .._common.errors import SWMError, quote
from .._common.text import without_controls
from .._reader.source import decode, file_kind
from .list_file import bytes_of

HEADINGS = "file,student,exercise,mark"
ANY_STUDENT = "NUMBER"  # It stands in a printed row for a number that the lecturer must supply.

_FORMS = "Give FILE,STUDENT,, or FILE,,, or ,STUDENT,EXERCISE,MARK."
_NEEDS_QUOTES = re.compile(r'[,;"]|^[#\s]')
_MARK = re.compile(r"\d{0,9}[.,]?\d{1,9}|\d{1,9}/[1-9]\d{0,8}")  # 0.75, 0,75 or 3/4


class Row(NamedTuple):
    """The four cells of a decision. As a string, it is a line of the file."""

    file: str = ""
    student: str = ""
    exercise: str = ""
    mark: str = ""

    def __str__(self) -> str:
        return ",".join(map(_quoted, self))


@dataclass(frozen=True)
class Decision:
    row: Row
    source: Path
    line: int

    def error(self, problem: str) -> SWMError:
        """Make an error that names this line."""
        return SWMError(f"Line {self.line} of {self.source}: {without_controls(problem)}")

    @contextmanager
    def named_in_errors(self) -> Iterator[None]:
        """Let any error in the block name this line."""
        try:
            yield
        except SWMError as error:
            raise self.error(str(error)) from None

    def is_for(self, name: str) -> bool:
        """Whether its student is the row of marks with this name."""
        return _printed(self.row.student).casefold() == _printed(name).casefold()

    @property
    def score(self) -> Fraction:
        """The mark that it sets."""
        mark = self.row.mark
        if _MARK.fullmatch(mark) and (score := Fraction(mark.replace(",", "."))) <= 1:
            return score
        raise self.error(f"the mark is {quote(mark)}. Give one from 0 to 1, before any weight.")


class Ruling(NamedTuple):
    """What has been decided about one file. It may be given to a student, and still be left out."""

    given_by: Decision | None = None
    is_left_out: bool = False


class Decisions:
    """The decisions on files, and those on marks."""

    def __init__(self, decisions: Iterable[Decision] = ()) -> None:
        self.on_marks: list[Decision] = []
        self._given: dict[PurePosixPath, Decision] = {}
        self._left_out: dict[PurePosixPath, Decision] = {}
        for decision in decisions:
            self._add(decision)

    def about(self, path: PurePosixPath) -> Ruling:
        """Give the ruling on a file. A decision on a folder yields to one on anything inside it."""
        file = _printed_path(str(path))
        is_left_out = False
        for place in (file, *file.parents):
            is_left_out = is_left_out or place in self._left_out
            if place in self._given:
                return Ruling(self._given[place], is_left_out)
        return Ruling(None, is_left_out)

    def gives_by_name(self, path: PurePosixPath) -> bool:
        """Whether a student is given this very file, and not just a folder that holds it."""
        return _printed_path(str(path)) in self._given

    def require_files_among(self, paths: Iterable[PurePosixPath]) -> None:
        """Refuse a decision on a file or folder that was not handed in."""
        files = [_printed_path(str(path)) for path in paths]
        known = {place for file in files for place in (file, *file.parents)}
        for place, decision in (self._given | self._left_out).items():
            if place not in known:
                near = get_close_matches(str(place), sorted(map(str, known)), n=1)
                remedy = f"Did you mean {near[0]!r}?" if near else "Give it as it is printed."
                raise decision.error(f"no file or folder {str(place)!r} was handed in. {remedy}")

    def _add(self, decision: Decision) -> None:
        file, student, exercise, mark = decision.row
        if student == ANY_STUDENT:
            raise decision.error(f"put a student's number in place of {ANY_STUDENT}.")
        if file and not exercise and not mark:
            self._add_on_file(decision)
        elif student and exercise and mark and not file:
            self.on_marks.append(decision)
        else:
            raise decision.error(f"{str(decision.row)!r} is no decision. {_FORMS}")

    def _add_on_file(self, decision: Decision) -> None:
        table = self._given if decision.row.student else self._left_out
        first = table.setdefault(_printed_path(decision.row.file), decision)
        if not decision.is_for(first.row.student):
            problem = f"line {first.line} gives {decision.row.file!r} to another student."
            raise decision.error(f"{problem} Keep just one of the two.")


def read_decisions(path: Path) -> Decisions:
    """Read the file. It needs no headings, and may have blank lines and remarks after a #."""
    if not path.exists():
        raise SWMError(f"There is no file {path}. Create it, and paste the printed rows into it.")
    content = bytes_of(path)
    if file_kind(content) != "text":
        raise SWMError(f"{path} is not text. Save the decisions as CSV.")
    decisions = []
    for number, line in enumerate(decode(content).split("\n"), start=1):
        cells = _cells(line)
        if len(cells) == 1 or any(cells[4:]):
            problem = f"{quote(line.strip())} does not have four cells. {_FORMS}"
            raise Decision(Row(), path, number).error(problem)
        row = Row(*cells[:4])
        if any(row) and str(row).casefold() != HEADINGS:
            decisions.append(Decision(row, path, number))
    return Decisions(decisions)


def _cells(line: str) -> list[str]:
    """Split a line at its commas, or at the semicolons or tabs that a spreadsheet saved."""
    if not line.strip() or line.lstrip().startswith("#"):
        return []
    return max((_split(line, separator) for separator in ",;\t"), key=len)


def _split(line: str, separator: str) -> list[str]:
    """Give the cells as far as a remark, which starts with a # in the fourth cell or later."""
    (cells,) = csv.reader([line.strip(" ")[:10_000]], delimiter=separator, skipinitialspace=True)
    for k in range(3, len(cells)):
        if "#" in cells[k]:
            cells = [*cells[:k], cells[k].partition("#")[0]]
            break
    return [cell.strip() for cell in cells]


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _printed(text: str) -> str:
    """Give a name one spelling, whether it was found on a Mac's disk or copied from a terminal."""
    return without_controls(unicodedata.normalize("NFC", text)).strip()


def _printed_path(path: str) -> PurePosixPath:
    """Give a path one spelling, even if it was typed with the backslashes of Windows."""
    return PurePosixPath(_printed(path).replace("\\", "/"))
