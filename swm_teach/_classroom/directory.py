"""Look up which students of a class list a number, an account or a file's name points to."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from .accounts import Upload
from .class_list import ClassList, Entrant
from .file_names import is_common, words, words_in_name

_LONGEST_NAME = 6  # In words.
_NUMBERED_WORD = re.compile(r"([^\W\d]{3,})(\d\d?)")

Entrants = frozenset[Entrant]


class Fit(NamedTuple):
    """The students whom a file's name could mean, and how well it fits them."""

    students: Entrants = frozenset()
    by_number: bool = False  # It holds a student number, or a login with a digit in it.
    in_full: bool = False  # It holds a whole number, login, address or name.
    spare: frozenset[str] = frozenset()  # Words that are in nobody's name.
    longer: Entrants = frozenset()  # For "Ana Costa", a classmate called Maria Ana Costa.

    @property
    def is_clear(self) -> bool:
        """Whether it is surely meant as a name: "Holub_lab4" is, and "mark_this" need not be."""
        return bool(self.students) and (self.in_full or not self.spare)


class Directory:
    """The students of a list, by id, by full name and by each word of their names."""

    def __init__(self, class_list: ClassList) -> None:
        self.class_list = class_list
        self._by_id: dict[str, set[Entrant]] = defaultdict(set)
        self._by_name: dict[str, set[Entrant]] = defaultdict(set)
        self._by_word: dict[str, set[Entrant]] = defaultdict(set)
        # Rows that are no students are here too, so that their work goes to no lookalike.
        for row in [*class_list.rows, *class_list.clashes]:
            self._add(row)

    def is_student(self, row: Entrant) -> bool:
        """Whether a row has a number of its own, and so can be given marks."""
        return bool(row.number) and self.class_list.with_number(row.number) is row

    def named(self, text: str) -> Entrants:
        """Give those whose number, login, address or full name is the whole of `text`."""
        key = _key(words(text))
        if not key:  # As for an anonymous account.
            return frozenset()
        return frozenset(self._by_id.get(key) or self._by_name.get(key) or ())

    def with_account(self, upload: Upload) -> Entrants:
        """Give those who have this account. A platform's id is never taken for a student number."""
        if student := self.class_list.by_platform_id.get((upload.platform, upload.id)):
            return frozenset([student])
        return self.named(upload.name)

    def typed_as(self, seed: str) -> Entrants:
        """Give those meant by what was typed for a student number, such as "S1001/2"."""
        number = seed.rpartition("/")[0] or seed
        if students := self.named(seed) or self.named(number):
            return students
        fit = self.fit(number)  # As in "s1001 (Ada)".
        return fit.students if fit.in_full else frozenset()

    def fit(self, name: str) -> Fit:
        """Look for ids, full names and parts of names, anywhere in the `name` of a file.

        It means the students whom all of these fit or, if there are none, whom any of them fits.
        """
        parts = self._split(name)
        whole = dict(self._whole_names_in(parts))
        matched = {parts[k] for span in whole for k in span}
        others = {word for word in parts if not is_common(word)} - matched
        clues = [*whole.values(), *(self._by_word[x] for x in others if x in self._by_word)]
        if not clues:
            return Fit()
        students = frozenset(set.intersection(*clues) or set.union(*clues))
        return Fit(
            students,
            by_number=any(re.search(r"\d", word) for word in matched),
            in_full=bool(whole),
            spare=frozenset(others - self._by_word.keys()),
            longer=self._with_every_word(matched | (others & self._by_word.keys())) - students,
        )

    def personal_words(self, name: str) -> list[str]:
        """Give the words of a file's name that could stand for a person: "adler" in "Adler4"."""
        return [word for word in self._split(name) if not is_common(word)]

    def _split(self, name: str) -> list[str]:
        """Split a file's name into words. "adler4" is two, unless it is somebody's login."""
        parts: list[str] = []
        for word in words_in_name(name):
            numbered = _NUMBERED_WORD.fullmatch(word)
            parts += numbered.groups() if numbered and word not in self._by_id else [word]
        return parts

    def _add(self, row: Entrant) -> None:
        for known in filter(None, (row.number, *row.logins)):
            self._by_id[_key(words(known))].add(row)
            self._by_id[_key(words(known.partition("@")[0]))].add(row)
        name = words(row.name)
        for order in _orders(name):
            self._by_name[_key(order)].add(row)
        # "Al-Sayed" may be written as one word or as two.
        for word in {*name, *words(row.name.replace("-", ""))}:
            if len(word) > 1:  # An initial points to nobody.
                self._by_word[word].add(row)

    def _whole_names_in(self, parts: list[str]) -> Iterator[tuple[range, set[Entrant]]]:
        """Give each run of words that is an id or a full name, with the students who have it."""
        taken: list[range] = []
        for span in _spans(len(parts)):
            # "Ana Li" is no match inside "Ana Li Wong".
            if any(span[0] in longer and span[-1] in longer for longer in taken):
                continue
            key = _key(parts[span.start : span.stop])
            students = self._by_id.get(key) or self._by_name.get(key)
            # The login "ada" in "ada_byron" is only a part of a name.
            is_one_word = len(span) == 1 and key in self._by_word
            if students and not is_one_word and _could_be_personal(span, parts):
                taken.append(span)
                yield span, students

    def _with_every_word(self, wanted: set[str]) -> Entrants:
        return frozenset(set.intersection(*(self._by_word.get(word, set()) for word in wanted)))


def _spans(count: int) -> Iterator[range]:
    """Give the places of every run among `count` words, the longest first."""
    for length in range(_LONGEST_NAME, 0, -1):
        for start in range(count - length + 1):
            yield range(start, start + length)


def _could_be_personal(span: range, parts: list[str]) -> bool:
    """A "4" or a "2026" is somebody's number only in a name that has no other word for a person.

    Even then the 4 must come first: "4_lab" may be student 4's, but "lab_4" is lab 4.
    """
    if not all(is_common(parts[k]) for k in span):
        return True
    first = parts[span.start]
    return all(map(is_common, parts)) and first.isdigit() and (span.start == 0 or len(first) > 2)


def _orders(name: list[str]) -> list[list[str]]:
    """Give the orders in which the words of a name may be written."""
    if 0 < len(name) <= 4:
        return [list(order) for order in permutations(name)]
    return [name[k:] + name[:k] for k in range(len(name))]


def _key(run: list[str]) -> str:
    """Run words together, as Canvas does, and drop leading zeros. But "10_01" is not 1001."""
    gap = " " if all(map(str.isdigit, run)) else ""
    text = gap.join(run)
    return text.lstrip("0") or text
