"""Check what is set up before solving: the signs and the frequencies."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from .._common.errors import SWMError, whole_number
from .._common.numbers import count_text, number_text, plain_minus
from .._common.phrases import some_names
from .._method.clock import Clock
from .._method.signs import sign_matrix
from .._parsing.spelling import plain_text
from .._worked.sign_phrases import division
from .coefficients import MAX_CHECKED, sign_from_q, wrong_length
from .feedback import NOT_TRIED, Feedback
from .slips import Numbers
from .typed import (
    as_items,
    as_plain,
    is_blank,
    is_untried,
    only_rounded,
    read_entries,
    read_entry,
    spread,
)

_ROW_END = re.compile(r"[\n;/]|(?<=[-+−]{2}),")  # A comma ends a row only after a run of signs.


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
    if isinstance(answer, str):
        answer = [row for row in _ROW_END.split(answer) if row.strip()] or ...
    rows = as_items(answer.tolist() if hasattr(answer, "tolist") else as_plain(answer), n)
    given = {i: _signs(row, i) for i, row in enumerate(rows, start=1) if not is_untried(row)}
    if len(given) < len(rows) and (len(rows) != n or not given):
        return NOT_TRIED
    if len(rows) != n:
        return wrong_length(len(rows), n, "row")
    for i, row in given.items():
        if len(row) != n:
            return Feedback("length", f"Row {i} has {count_text(len(row), 'sign')}. It needs {n}.")
    right = sign_matrix(n)
    wrong = [
        (i, j) for i in given for j in range(1, n + 1) if given[i][j - 1] != right[i - 1, j - 1]
    ]
    credit = Fraction(len(given) - len({i for i, _ in wrong}), n)
    if len(given) == n:
        return replace(_whole_matrix(list(given.values()), wrong), credit=credit)
    progress = _first_wrong(wrong, n) if wrong else f"Right so far: {len(given)} of {n} rows."
    return Feedback("unfinished", progress, credit=credit)


def _whole_matrix(given: list[list[int]], wrong: list[tuple[int, int]]) -> Feedback:
    n = len(given)
    right, cells = sign_matrix(n), range(1, n + 1)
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
    (i, j), count = wrong[0], "One sign is" if len(wrong) == 1 else f"{len(wrong)} signs are"
    return f"{opening or f'{count} off.'} In equation {i}, look at train {j}: {division(i, j, n)}."


def check_frequencies(n: int, answer: Any, *, duration: Any = None, rate: Any = None) -> Feedback:
    """Check the frequencies f_1 … f_n, and name any mistake.

    The mistakes are "length", "reversed", "not-halved", "period", "scale", "rounded",
    "slip" and "unknown". Python's float for 2/7 counts as 2/7.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.check_frequencies(3, [1, 1.5, 3], duration=1).mistake
    'not-halved'
    """
    n = whole_number(n, "n", 1, MAX_CHECKED)
    clock = Clock.of(n, duration, rate)
    items = spread(as_items(answer, n), n)
    if is_untried(answer) and all(map(is_blank, items)):
        return NOT_TRIED
    entries = {j: read_entry(x, f"Entry {j}") for j, x in enumerate(items, 1) if not is_blank(x)}
    if len(items) != n:
        return wrong_length(len(items), n, "frequency value")
    if not entries:
        return NOT_TRIED
    exact = [clock.frequency(half) for half in range(n, 0, -1)]

    def differing(expected: Numbers) -> list[int]:
        gaps = {j: abs(entry.value - expected[j - 1]) for j, entry in entries.items()}
        return [j for j, gap in gaps.items() if gap > abs(expected[j - 1]) / 10**14]

    def rounded_from(expected: Numbers) -> bool:
        return only_rounded(list(entries.values()), [expected[j - 1] for j in entries])

    wrong, finished = differing(exact), len(entries) == n
    credit = Fraction(len(entries) - len(wrong), n)
    if not wrong:
        if finished:
            return Feedback(None, "Every frequency is right.")
        return Feedback("unfinished", f"Right so far: {len(entries)} of {n}.", credit=credit)
    rounded = f"Right to the digits you gave. Write {some_names('f', wrong)} as a fraction."
    scale = (
        "The pattern is right, but all are off by one factor. Check the sampling rate: "
        "the number of samples divided by the duration."
    )
    patterns = [
        ("rounded", exact, rounded),
        ("reversed", exact[::-1], "The order is reversed. f₁ belongs to the slowest train."),
        ("not-halved", [2 * f for f in exact], "A whole wave is two semi-waves: 2·l samples."),
        ("period", [1 / f for f in exact], "These are periods. Count waves per unit of time."),
    ]
    if n > 1 and len(wrong) == n and entries[n].value:
        patterns.append(("scale", [f * entries[n].value / exact[-1] for f in exact], scale))
    mistake = "slip" if len(wrong) == 1 else "unknown"
    message = (
        f"{len(entries) - len(wrong)} of {n} right. Look again at {some_names('f', wrong)}. Train "
        f"{wrong[0]} has half-wavelength {n - wrong[0] + 1}. How long does one whole wave last?"
    )
    if fitting := [pattern for pattern in patterns if rounded_from(pattern[1])]:
        # An exact fit comes before one that needs rounding.
        mistake, _, message = min(fitting, key=lambda pattern: bool(differing(pattern[1])))
    return Feedback(mistake if finished else "unfinished", message, credit=credit)


def _signs(row: Any, i: int) -> list[int]:
    if isinstance(row, str) and re.fullmatch(r"[-+\s,]+", plain_minus(row)):
        row = re.findall("[-+]", plain_minus(row))
    elif isinstance(row, str) and "C" in row.upper():  # The left side of the equation.
        text = plain_text(row).replace(" ", "")
        terms = re.split(r"(?=[-+])", text if text.startswith(("+", "-")) else f"+{text}")[1:]
        if [term[1:] for term in terms] != [f"C{j}" for j in range(1, len(terms) + 1)]:
            raise SWMError(f"Row {i} is not C1, C2 and so on, in turn. Give signs, as in +-+--.")
        row = [term[0] for term in terms]
    items = [
        item + "1" if isinstance(item, str) and plain_minus(item) in ("+", "-") else item
        for item in as_items(row)
    ]
    values = [entry.value for entry in read_entries(items, f"Row {i}, entry")]
    for j, value in enumerate(values, start=1):
        if abs(value) != 1:
            raise SWMError(
                f"Row {i}, entry {j} is {number_text(value)}. A sign is 1 or -1, + or -."
            )
    return list(map(int, values))
