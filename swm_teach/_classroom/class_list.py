"""A class list as a registry or a spreadsheet saves it."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass

from .._common.errors import SWMError, quote
from .._worked.worksheet import checked_seed
from .owners import Owner

# The likeliest heading of the student numbers comes first.
_NUMBER_HEADINGS = [
    r"(student|matric\w*|registration|reg|candidate|roll) ?(number|num|no|nr|id)|matri[kc]\w*",
    r"id ?number|sis user id",
    r"(user ?)?id|identifier",
    r"number|user ?name|(sis )?login( id)?",
    r"e ?mail( address)?",
]
_NAME_HEADING = re.compile(
    r"(?!user|course|group|module|class).*name.*|student|nom|pr[ée]nom|nombre|apellidos?"
)


@dataclass(frozen=True)
class Entrant:
    cells: list[str]
    number: str  # Blank for a row that is no student.
    name: str

    def __str__(self) -> str:
        return f"{self.name} ({self.number})" if self.name not in ("", self.number) else self.number


class ClassList:
    """Find the headings, the student numbers and the names in `rows` of text."""

    def __init__(self, rows: list[list[str]], column: str | None = None) -> None:
        top = next((k for k, row in enumerate(rows[:20]) if _is_headings(row, column)), None)
        body = rows if top is None else rows[top + 1 :]
        if not body:
            raise SWMError("The class list has no students. Give one on each row.")
        width = len(body[0])
        self.headings = [f"column {k + 1}" for k in range(width)] if top is None else rows[top]
        words = list(map(_words, self.headings))
        self._identifying = [
            k
            for pattern in _NUMBER_HEADINGS
            for k in range(width)
            if re.fullmatch(pattern, words[k])
        ]
        names = [k for k in range(width) if _NAME_HEADING.fullmatch(words[k])]
        self.column = self._number_column(body, column, names)
        names = names or [k for k in range(width) if not re.search(r"[\d@]", body[0][k])][:2]
        self.warnings: list[str] = []
        self.rows: list[Entrant] = []
        seen: dict[int | str, Entrant] = {}
        for cells in body:
            name = " ".join(cells[k] for k in names if cells[k])
            row = Entrant(cells, cells[self.column], name)
            if not row.number:
                self.warnings.append(
                    f"{quote(name or ' '.join(cells).strip())} has a blank student number."
                )
            elif (first := seen.setdefault(checked_seed(row.number), row)) is not row:
                self.warnings.append(f"{row} is a duplicate of {first}.")
                continue  # In a gradebook, its blank marks could replace the real ones.
            self.rows.append(row)
        self.students = list(seen.values())
        if not self.students:
            raise SWMError(
                f"The column {quote(self.headings[self.column])} is blank. Pick another."
            )
        self._known_as: dict[str, list[Entrant]] = defaultdict(list)
        for student in self.students:
            for key in self._keys(student):
                self._known_as[key].append(student)

    def find(self, owner: Owner, typed_number: str) -> Entrant | None:
        """Match by number, or else by name. The number typed in a lesson parts two namesakes."""
        numbers = [word for word in _words(owner.name).split() if re.search(r"\d", word)]
        name = re.sub(r"\S*\d\S*", "", _words(owner.name))
        for key in (_key(owner.number), _key(owner.name), *map(_key, numbers), _sorted(name)):
            found = self._known_as.get(key, [])
            if len(found) > 1:
                found = [student for student in found if _key(student.number) == _key(typed_number)]
            if key and len(found) == 1:
                return found[0]
        return None

    def _keys(self, student: Entrant) -> set[str]:
        numbers = [student.number, *(student.cells[k] for k in self._identifying)]
        words = _words(student.name).split()
        # Canvas runs the surname and the first name together.
        turned = ["".join(words[k:] + words[:k]) for k in range(len(words))]
        logins = [number.partition("@")[0] for number in numbers]
        return {*map(_key, [*numbers, *logins, *turned]), _sorted(student.name)} - {""}

    def _number_column(self, body: list[list[str]], wanted: str | None, names: list[int]) -> int:
        columns = range(len(self.headings))
        if wanted is not None:
            for k in columns:
                if _words(wanted) in (_words(self.headings[k]), str(k + 1)):
                    return k
            known = ", ".join(map(quote, self.headings))
            raise SWMError(f"The class list has no column {quote(wanted)}. It has {known}.")

        def mostly(k: int, pattern: str) -> bool:
            return 2 * len({row[k] for row in body if re.search(pattern, row[k])}) >= len(body)

        headed = [k for k in self._identifying if mostly(k, ".")]
        return [
            *headed,
            *(k for k in columns if mostly(k, r"\d{3}")),
            *self._identifying,
            *names,
            0,
        ][0]


def _is_headings(row: list[str], wanted: str | None) -> bool:
    if sum(map(bool, row)) < min(2, len(row)) or any(re.search(r"^\w?\d{4}|@", x) for x in row):
        return False  # A title, or a student.
    patterns = [*_NUMBER_HEADINGS, _NAME_HEADING.pattern, re.escape(_words(wanted or "student"))]
    return any(re.fullmatch(pattern, _words(cell)) for pattern in patterns for cell in row)


def _words(text: str) -> str:
    """Drop case, accents and punctuation."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", re.sub("['’]", "", plain.casefold())))


def _key(text: str) -> str:
    return _words(text).replace(" ", "").lstrip("0")


def _sorted(name: str) -> str:
    return " ".join(sorted(_words(name).split()))
