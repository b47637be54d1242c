"""A class list as a registry, a spreadsheet or a gradebook saves it."""

import re
from dataclasses import dataclass

from .._common.errors import SWMError, quote
from .._worked.worksheet import checked_seed
from .file_names import is_common, words

# The likeliest heading of the student numbers comes first.
_ID_HEADINGS = [
    r"(student|matric\w*|registration|reg|candidate|roll) ?(number|num|no|nr|id)|matri[kc]\w*",
    r"id ?number|sis user id",
    r"(user ?|canvas (user )?)?id|identifier",
    r"number|user ?name|(sis )?login( id)?",
    r"e ?mail( address)?",
]
_NAME_HEADING = r"(?!user|course|group|module|class).*name.*|student|nom|prenom|nombre|apellidos?"
_NUMBER_OR_ADDRESS = re.compile(r"^\w?\d{4}|@")
_FOOTERS = ("total", "totals", "sum", "count", "average", "mean")
# Canvas's export has rows with these names that are for nobody.
_CANVAS_FURNITURE = ("", "Points Possible", "Student, Test", "Test Student")
_MOST_TITLE_ROWS = 20


@dataclass(frozen=True, eq=False)
class Entrant:
    """A row of the list."""

    cells: list[str]
    number: str  # Blank for a row that is no student.
    name: str
    logins: tuple[str, ...] = ()  # Their other ids and addresses.
    has_number: bool = True  # If not, `number` is blank or is one of the `logins`.

    def __str__(self) -> str:
        if self.name and self.number and self.name != self.number:
            return f"{self.name} ({self.number})"
        return self.number or self.name


class ClassList:
    """Find the headings, the student numbers and the names in `rows` of text.

    `column` names the column of student numbers. With `by_any_id`, a student whose number is
    blank, as Moodle allows, is known by their login or address.
    """

    def __init__(
        self, rows: list[list[str]], column: str | None, encoding: str, by_any_id: bool = False
    ) -> None:
        self.encoding = encoding  # Of its file.
        self._by_any_id = by_any_id
        self.headings, body = _headings_and_body(rows, column)
        self._id_columns = [k for pattern in _ID_HEADINGS for k in self._headed(pattern)]
        self.column = self._guess_column(body) if column is None else self._find_column(column)
        self._name_columns = self._headed(_NAME_HEADING) or _first_columns_of_words(body[0])
        # In Canvas's own export, "ID" is the user id that is in its files' names.
        is_from_canvas = bool(self._headed("sis .* id"))
        self._canvas_columns = self._headed("id" if is_from_canvas else "canvas (user )?id")

        self.rows: list[Entrant] = []  # All but the duplicates.
        self.clashes: list[Entrant] = []  # Rows that repeat a number under another name.
        self.warnings: list[str] = []
        self.by_platform_id: dict[tuple[str, str], Entrant] = {}
        self._by_number: dict[int | str, Entrant] = {}
        for cells in body:
            self._add(self._entrant(cells))
        self.students = list(self._by_number.values())
        if not self.students:
            heading = quote(self.headings[self.column])
            raise SWMError(f"The column {heading} is blank. Pick another.")

    @property
    def who_columns(self) -> list[int]:
        """The columns that say who a student is."""
        sections = self._headed("section")
        return sorted({self.column, *self._id_columns, *self._name_columns, *sections})

    def with_number(self, number: str) -> Entrant | None:
        """Find a student. Capitals and leading zeros do not matter."""
        return self._by_number.get(checked_seed(number))

    def student_in_row(self, cells: list[str]) -> Entrant | None:
        """Find the student whom a row of the list's file is for. A title or a clash is for none."""
        padding = [""] * (len(self.headings) - len(cells))
        row = self._entrant(cells + padding)
        student = self.with_number(row.number) if row.number else None
        return student if student and words(student.name) == words(row.name) else None

    def _entrant(self, cells: list[str]) -> Entrant:
        name = " ".join(cells[k] for k in self._name_columns if cells[k])
        ids = [cells[k] for k in self._id_columns if k not in self._canvas_columns]
        logins = tuple(cell for cell in ids if words(cell) and not is_common(cell))
        number = cells[self.column]
        if _plain(number) in _FOOTERS or self._is_furniture(name, number):
            return Entrant(cells, "", name, has_number=False)
        if words(number):
            return Entrant(cells, number, name, logins)
        known_by = logins[0] if self._by_any_id and logins else ""
        return Entrant(cells, known_by, name, logins, has_number=False)

    def _is_furniture(self, name: str, number: str) -> bool:
        return bool(self._canvas_columns) and not number and name in _CANVAS_FURNITURE

    def _add(self, row: Entrant) -> None:
        if not row.number:
            if not self._is_furniture(row.name, row.cells[self.column]):
                who = quote(row.name or " ".join(row.cells).strip())
                self.warnings.append(f"{who} has no student number.")
        elif first := self.with_number(row.number):
            self.warnings.append(f"{row} is a duplicate of {first}.")
            if words(row.name) != words(first.name):
                self.clashes.append(row)
            return  # In a gradebook, its blank marks could replace the real ones.
        else:
            self._by_number[checked_seed(row.number)] = row
        for k in self._id_columns:
            platform = "Canvas" if k in self._canvas_columns else "Moodle"
            self.by_platform_id[platform, row.cells[k]] = row
        self.rows.append(row)

    def _headed(self, pattern: str) -> list[int]:
        """Give the columns whose headings fit the pattern."""
        return [k for k, text in enumerate(self.headings) if re.fullmatch(pattern, _plain(text))]

    def _find_column(self, wanted: str) -> int:
        """Find a column by its heading, or by its position from 1."""
        for k, heading in enumerate(self.headings):
            if _plain(wanted) in (_plain(heading), str(k + 1)):
                return k
        known = ", ".join(map(quote, self.headings))
        raise SWMError(f"The class list has no column {quote(wanted)}. It has {known}.")

    def _guess_column(self, body: list[list[str]]) -> int:
        """Take the first column of ids that tells students apart, or else one of long numbers."""
        for k in self._id_columns:
            if _tells_most_apart([row[k] for row in body if row[k]], len(body)):
                return k
        for k in range(len(self.headings)):
            if _tells_most_apart(
                [row[k] for row in body if re.search(r"\d{3}", row[k])], len(body)
            ):
                return k
        headed = self._id_columns or self._headed(_NAME_HEADING)
        return headed[0] if headed else 0


def headings_row(rows: list[list[str]], wanted: str | None = None) -> int | None:
    """Find the row of headings, under any titles. `wanted` is a heading that the user named."""
    for k, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        if _is_headings(row, wanted):
            return k
    return None


def _is_headings(row: list[str], wanted: str | None) -> bool:
    is_title = sum(map(bool, row)) < min(2, len(row))
    is_student = any(map(_NUMBER_OR_ADDRESS.search, row))
    if is_title or is_student:
        return False
    patterns = [*_ID_HEADINGS, _NAME_HEADING, re.escape(_plain(wanted or "student"))]
    return any(re.fullmatch(pattern, _plain(cell)) for pattern in patterns for cell in row)


def _headings_and_body(
    rows: list[list[str]], wanted: str | None
) -> tuple[list[str], list[list[str]]]:
    """Part the headings from the students. A list with none gets "column 1" and so on."""
    top = headings_row(rows, wanted)
    # A list that was made for printing repeats its headings on each page.
    body = rows if top is None else [row for row in rows[top + 1 :] if row != rows[top]]
    if not body:
        raise SWMError("The class list has no students. Give one on each row.")
    if top is None:
        return [f"column {k + 1}" for k in range(len(body[0]))], body
    return rows[top], body


def _first_columns_of_words(row: list[str]) -> list[int]:
    """Guess where the names are: the first two cells with no digit and no @."""
    return [k for k, cell in enumerate(row) if not re.search(r"[\d@]", cell)][:2]


def _tells_most_apart(cells: list[str], row_count: int) -> bool:
    return len(set(cells)) >= row_count / 2


def _plain(text: str) -> str:
    return " ".join(words(text))
