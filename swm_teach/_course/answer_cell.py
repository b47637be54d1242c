"""Read the source of an `%%answer` cell, for the kernel and for a class's marks alike."""

from itertools import dropwhile
from typing import NamedTuple

from .._parsing.units import split_tail


class AnswerCell(NamedTuple):
    name: str  # Of an exercise or a variable, or else the samples themselves.
    unit: str
    text: str


def read_cell(source: str) -> AnswerCell | None:
    """Give the parts of an answer cell, which may start with comments. Any other gives None."""
    lines = list(dropwhile(_is_comment, source.split("\n")))
    if not lines:
        return None
    first, *rest = lines
    magic, _, line = " ".join(first.split()).partition(" ")
    return cell_from(line, "\n".join(rest)) if magic == "%%answer" else None


def cell_from(line: str, text: str) -> AnswerCell:
    """Give the parts, from what follows `%%answer` on its `line` and the `text` under it."""
    line = line.partition("#")[0].strip()
    name, _, rest = line.partition(" ")
    name = name.strip("\"',:")
    if not is_name(name) or rest.startswith("="):
        return AnswerCell(*split_tail(line.strip("\"'")), text)
    if any(map(str.isdigit, rest)):  # The answer was begun on the first line.
        return AnswerCell(name, "", f"{rest}\n{text}")
    return AnswerCell(name, rest.strip("()[] ").removeprefix("in "), text)


def is_name(text: str) -> bool:
    """Tell the name of an exercise or a variable from samples."""
    return text.replace("-", "_").isidentifier() and not text.startswith("-")


def _is_comment(line: str) -> bool:
    return not line.partition("#")[0].strip()
