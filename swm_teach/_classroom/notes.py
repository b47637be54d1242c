"""What the lecturer is told about a student, and the rows of decisions that would settle it."""

from collections.abc import Iterable
from enum import IntEnum
from pathlib import PurePosixPath
from typing import NamedTuple

from .decisions import Row


class Kind(IntEnum):
    """What a note asks of the lecturer. The most pressing comes first."""

    DOUBT = 1  # A decision.
    MISSING = 2  # To chase the student.
    REMARK = 3  # Only to read it.
    SETTLED = 4  # Nothing. It is kept in the marks CSV, and is not printed.


class Choice(NamedTuple):
    """A row for the decisions file, and what it means."""

    row: Row
    meaning: str


class Note(NamedTuple):
    """A fact about a student's work. It is for the lecturer, and may name another student."""

    text: str
    kind: Kind = Kind.REMARK
    choices: tuple[Choice, ...] = ()


def doubt(text: str, choices: Iterable[Choice]) -> Note:
    return Note(text, Kind.DOUBT, tuple(choices))


def give(paths: list[PurePosixPath], student: str, meaning: str) -> list[Choice]:
    """Offer to say that these files are a student's. It takes a row for each."""
    if len(paths) > 1:
        meaning += f" (paste all {len(paths)} such rows)"
    return [Choice(Row(str(path), student), meaning) for path in paths]


def leave_out(paths: list[PurePosixPath]) -> list[Choice]:
    """Offer to leave these files out."""
    return give(paths, "", "leave it out")
