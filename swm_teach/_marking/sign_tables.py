"""Check a student's sign matrix."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from .._common.errors import SWMError, whole_number
from .._common.numbers import count_text, number_text, plain_minus
from .._method.signs import sign_matrix
from .._parsing.spelling import plain_text
from .._worked.sign_phrases import division
from .coefficients import MAX_CHECKED, wrong_length
from .feedback import NOT_TRIED, Feedback
from .methods import sign_from_q
from .typed import as_items, as_plain, is_untried, read_entries

_ROW_END = re.compile(r"[\n;/]|(?<=[-+−]{2}),")  # A comma ends a row only after a run of signs.
_ONLY_SIGNS = re.compile(r"[-+\s,]+")


def check_signs(n: int, answer: Any) -> Feedback:
    """Check a sign matrix, equations as rows, and point to the first wrong cell.

    Each row is a list of 1 and -1, or text such as "++-". The mistakes are "length",
    "transposed", "reversed", "remainder" and "cell".

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.check_signs(3, ["+++", "++-", "+--"]).message
    'One sign is off. In equation 3, look at train 3: l₃ = 1, and 3 ÷ 1 gives Q = 3 and R = 0.'
    """
    n = whole_number(n, "n", 1, MAX_CHECKED)
    rows = _rows(answer, n)
    given = {i: _signs(row, i) for i, row in enumerate(rows, start=1) if not is_untried(row)}
    if len(given) < len(rows) and (len(rows) != n or not given):
        return NOT_TRIED
    if len(rows) != n:
        return wrong_length(len(rows), n, "row")
    for i, row in given.items():
        if len(row) != n:
            return Feedback("length", f"Row {i} has {count_text(len(row), 'sign')}. It needs {n}.")
    return _mark_rows(given, n)


def _mark_rows(given: dict[int, list[int]], n: int) -> Feedback:
    """Give a share of the mark for each right row. `given` has the rows by their numbers."""
    right = sign_matrix(n)
    wrong = [
        (i, j)
        for i, row in given.items()
        for j, sign in enumerate(row, start=1)
        if sign != right[i - 1, j - 1]
    ]
    credit = Fraction(len(given) - len({i for i, _ in wrong}), n)
    if len(given) == n:
        return replace(_whole_matrix(list(given.values()), wrong), credit=credit)
    progress = _first_wrong(wrong, n) if wrong else f"Right so far: {len(given)} of {n} rows."
    return Feedback("unfinished", progress, credit=credit)


def _whole_matrix(given: list[list[int]], wrong: list[tuple[int, int]]) -> Feedback:
    """Judge a complete matrix, whose `wrong` cells are pairs (equation, train)."""
    n = len(given)
    right = sign_matrix(n)
    cells = range(1, n + 1)
    if np.array_equal(given, right):
        return Feedback(None, "Every sign is in its place.")
    if np.array_equal(given, right.T):
        return Feedback(
            "transposed",
            "That table has a train in each row. The system has an equation in each row, so "
            "swap rows and columns.",
        )
    if np.array_equal(given, right[:, ::-1]):
        return Feedback("reversed", "The trains are in reverse order. S₁ is the slowest.")
    if given == [[sign_from_q(i, j, n) for j in cells] for i in cells]:
        opening = "Your signs come from Q alone, but R = 0 matters."
        return Feedback("remainder", _first_wrong(wrong, n, opening))
    return Feedback("cell", _first_wrong(wrong, n))


def _first_wrong(wrong: list[tuple[int, int]], n: int, opening: str = "") -> str:
    """Point to the first wrong cell. Without an `opening` sentence, count the wrong signs."""
    i, j = wrong[0]
    count = "One sign is off." if len(wrong) == 1 else f"{len(wrong)} signs are off."
    return f"{opening or count} In equation {i}, look at train {j}: {division(i, j, n)}."


def _rows(answer: Any, n: int) -> list[Any]:
    """List the rows of a matrix, a table, or text such as "+++; ++-; +-+"."""
    if isinstance(answer, str):
        answer = [row for row in _ROW_END.split(answer) if row.strip()] or ...
    return as_items(answer.tolist() if hasattr(answer, "tolist") else as_plain(answer), n)


def _signs(row: Any, i: int) -> list[int]:
    """Read row i, which may be [1, -1], "1 -1", "+-" or "C1 - C2"."""
    if isinstance(row, str):
        row = _signs_in_text(row, i)
    entries = read_entries(list(map(_with_its_one, as_items(row))), f"Row {i}, entry")
    for j, entry in enumerate(entries, start=1):
        if abs(entry.value) != 1:
            value = number_text(entry.value)
            raise SWMError(f"Row {i}, entry {j} is {value}. A sign is 1 or -1, + or -.")
    return [int(entry.value) for entry in entries]


def _signs_in_text(row: str, i: int) -> list[str] | str:
    """Give ["+", "-"] for "+-" or for "C1 - C2". Any other text is given back."""
    if _ONLY_SIGNS.fullmatch(plain_minus(row)):
        return re.findall("[-+]", plain_minus(row))
    if "C" not in row.upper():
        return row
    text = plain_text(row).replace(" ", "")
    terms = re.findall(r"[-+][^-+]*", text if text.startswith(("+", "-")) else f"+{text}")
    if [term[1:] for term in terms] != [f"C{j}" for j in range(1, len(terms) + 1)]:
        raise SWMError(f"Row {i} is not C1, C2 and so on, in turn. Give signs, as in +-+--.")
    return [term[0] for term in terms]


def _with_its_one(item: Any) -> Any:
    """Give "-1" for "-"."""
    return item + "1" if isinstance(item, str) and plain_minus(item) in ("+", "-") else item
