"""A class list as a registry or a spreadsheet saves it."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

from .._common.errors import SWMError, quote
from .._worked.worksheet import checked_seed
from .file_names import is_common, words, words_in_name

# The likeliest heading of the student numbers comes first.
_NUMBER_HEADINGS = [
    r"(student|matric\w*|registration|reg|candidate|roll) ?(number|num|no|nr|id)|matri[kc]\w*",
    r"id ?number|sis user id",
    r"(user ?|canvas (user )?)?id|identifier",
    r"number|user ?name|(sis )?login( id)?",
    r"e ?mail( address)?",
]
_NAME_HEADING = r"(?!user|course|group|module|class).*name.*|student|nom|prenom|nombre|apellidos?"
_NUMBER_OR_ADDRESS = re.compile(r"^\w?\d{4}|@")
_FOOTERS = ("", "total", "totals", "sum", "count", "average", "mean")
_LONGEST_NAME = 6  # In words.


@dataclass(frozen=True, eq=False)
class Entrant:
    cells: list[str]
    number: str  # Blank for a row that is no student.
    name: str

    def __str__(self) -> str:
        return f"{self.name} ({self.number})" if self.name not in ("", self.number) else self.number


class Match(NamedTuple):
    """Who on the list a file's name could mean."""

    students: frozenset[Entrant] = frozenset()
    by_number: bool = False
    by_name: bool = False  # Or by a part of it.
    spare: frozenset[str] = frozenset()  # Other words, which could be another person's.

    @property
    def student(self) -> Entrant | None:
        return next(iter(self.students)) if len(self.students) == 1 else None


class ClassList:
    """Find the headings, the student numbers and the names in `rows` of text."""

    def __init__(self, rows: list[list[str]], column: str | None, encoding: str) -> None:
        self.encoding = encoding  # Of its file.
        top = next((k for k, row in enumerate(rows[:20]) if is_headings(row, column)), None)
        body = rows if top is None else [row for row in rows[top + 1 :] if row != rows[top]]
        if not body:
            raise SWMError("The class list has no students. Give one on each row.")
        columns = range(len(body[0]))
        self.headings = [f"column {k + 1}" for k in columns] if top is None else rows[top]
        ids = [k for pattern in _NUMBER_HEADINGS for k in self._headed(pattern)]
        names = self._headed(_NAME_HEADING)
        self.column = self._number_column(body, column, ids, names)
        names = names or [k for k in columns if not re.search(r"[\d@]", body[0][k])][:2]
        self.who_columns = sorted({self.column, *ids, *names, *self._headed("section")})
        # In Canvas's own export, "ID" is the user id that starts its files' names.
        canvas = self._headed("id" if self._headed("sis .* id") else "canvas (user )?id")
        self.by_platform_id: dict[tuple[str, str], Entrant] = {}
        self._known_as: dict[str, set[Entrant]] = defaultdict(set)
        self.warnings: list[str] = []
        self.rows: list[Entrant] = []
        seen: dict[int | str, Entrant] = {}
        for cells in body:
            name = " ".join(cells[k] for k in names if cells[k])
            is_footer = _plain(cells[self.column]) in _FOOTERS
            row = Entrant(cells, "" if is_footer else cells[self.column], name)
            if not row.number:
                who = quote(name or " ".join(cells).strip())
                self.warnings.append(f"{who} has no student number.")
            elif (first := seen.setdefault(checked_seed(row.number), row)) is not row:
                self.warnings.append(f"{row} is a duplicate of {first}.")
                if words(name) != words(first.name):
                    self._index(row, [row.number])  # So the number alone stands for neither.
                continue  # In a gradebook, its blank marks could replace the real ones.
            for k in ids:
                self.by_platform_id["Canvas" if k in canvas else "Moodle", cells[k]] = row
            logins = (cells[k] for k in ids if k not in canvas and not is_common(cells[k]))
            self._index(row, [row.number, *logins])
            self.rows.append(row)
        self.students = list(seen.values())
        self._name_words = {word for row in self.rows for word in words(row.name)}
        if not self.students:
            heading = quote(self.headings[self.column])
            raise SWMError(f"The column {heading} is blank. Pick another.")

    def match(self, name: str) -> Match:
        """Look for a number, a login, an address or a full name, anywhere in a file's `name`."""
        parts = words_in_name(name)
        personal = {word for word in parts if not is_common(word)}
        found: list[set[Entrant]] = []
        used: list[range] = []
        for length in range(_LONGEST_NAME, 0, -1):  # "Ana Li" is no match inside "Ana Li Wong".
            for start in range(len(parts) - length + 1):
                span, run = range(start, start + length), parts[start : start + length]
                # A year or a 4 is somebody's number only in a name that says nothing else.
                alone = not personal and run[0].isdigit() and (start == 0 or len(run[0]) > 2)
                inside = any(start in other and span[-1] in other for other in used)
                if (alone or personal & set(run)) and not inside and _key(run) in self._known_as:
                    found.append(self._known_as[_key(run)])
                    used.append(span)
        if not found:
            return Match()
        match = Match(frozenset(set.intersection(*found) or set.union(*found)))
        if not (student := match.student):
            return match
        matched, own = {parts[k] for span in used for k in span}, set(words(student.name))
        spare = frozenset(personal - matched - own)
        by_number = any(re.search(r"\d", word) for word in matched)
        shape = re.sub(r"\d", "0", _key(words(student.number)))
        numbered_otherwise = any(re.sub(r"\d", "0", _key([word])) == shape for word in spare)
        one_word = len(matched) == 1 and not by_number  # The login "ada" in ada_byron.
        if spare & self._name_words or numbered_otherwise or (spare and one_word):
            return Match()
        return Match(match.students, by_number, not by_number or bool(own & personal), spare)

    def _index(self, row: Entrant, ids: list[str]) -> None:
        name = words(row.name)
        # Canvas runs the surname and the first name together.
        orders = [name[k:] + name[:k] for k in range(len(name))]
        orders += map(list, permutations(name)) if len(name) <= 4 else []
        for known in [*orders, *map(words, ids), *(words(x.partition("@")[0]) for x in ids)]:
            self._known_as[_key(known)].add(row)

    def _headed(self, pattern: str) -> list[int]:
        return [k for k, x in enumerate(self.headings) if re.fullmatch(pattern, _plain(x))]

    def _number_column(
        self, body: list[list[str]], wanted: str | None, ids: list[int], names: list[int]
    ) -> int:
        columns = range(len(self.headings))
        if wanted is not None:
            for k in columns:
                if _plain(wanted) in (_plain(self.headings[k]), str(k + 1)):
                    return k
            known = ", ".join(map(quote, self.headings))
            raise SWMError(f"The class list has no column {quote(wanted)}. It has {known}.")

        def mostly(k: int, pattern: str) -> bool:
            return 2 * len({row[k] for row in body if re.search(pattern, row[k])}) >= len(body)

        filled = [k for k in ids if mostly(k, ".")]
        return [*filled, *(k for k in columns if mostly(k, r"\d{3}")), *ids, *names, 0][0]


def is_headings(row: list[str], wanted: str | None = None) -> bool:
    if sum(map(bool, row)) < min(2, len(row)) or any(map(_NUMBER_OR_ADDRESS.search, row)):
        return False  # A title, or a student.
    patterns = [*_NUMBER_HEADINGS, _NAME_HEADING, re.escape(_plain(wanted or "student"))]
    return any(re.fullmatch(pattern, _plain(cell)) for pattern in patterns for cell in row)


def _plain(text: str) -> str:
    return " ".join(words(text))


def _key(run: list[str]) -> str:
    """Run words together, but not numbers: 10_01 is not 1001."""
    return (" " if all(map(str.isdigit, run)) else "").join(run).lstrip("0") or "0"
