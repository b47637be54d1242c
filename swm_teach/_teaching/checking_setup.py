"""Check what is set up before solving: the signs and the frequencies."""

import re
from typing import Any

import numpy as np

from .._method.errors import SWMError, whole_number
from .._method.numbers import counted, plain_minus, written
from .._method.series import Clock
from .._method.signs import sign_matrix
from .checking import MAX_CHECKED, Numbers, sign_from_q, some_names, wrong_length
from .feedback import NOT_TRIED, Feedback
from .phrases import division
from .typed import as_items, is_untried, read_entries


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
        answer = [row for row in re.split(r"[\n;/]|(?<=[-+−]{2}),", answer) if row.strip()] or ...
    rows = answer.tolist() if hasattr(answer, "tolist") else answer
    if is_untried(rows) or any(is_untried(row) for row in as_items(rows)):
        return NOT_TRIED
    given = [_signs(row, i) for i, row in enumerate(as_items(rows), start=1)]
    if len(given) != n:
        return wrong_length(len(given), n, "row")
    for i, row in enumerate(given, start=1):
        if len(row) != n:
            return Feedback("length", f"Row {i} has {counted(len(row), 'sign')}. It needs {n}.")
    right, cells = sign_matrix(n), range(1, n + 1)
    if np.array_equal(given, right):
        return Feedback(None, "Every sign is in its place.")
    if np.array_equal(given, right.T):
        return Feedback(
            "transposed",
            "That is the paper's figure 2, with a train in each row. The system has an "
            "equation in each row, so swap rows and columns.",
        )
    if np.array_equal(given, right[:, ::-1]):
        return Feedback("reversed", "The trains are in reverse order. S₁ is the slowest.")
    wrong = (np.argwhere(np.array(given) != right) + 1).tolist()
    i, j = wrong[0]
    place = f"In equation {i}, look at train {j}: {division(i, j, n)}."
    if given == [[sign_from_q(i, j, n) for j in cells] for i in cells]:
        return Feedback("remainder", f"Your signs come from Q alone, but R = 0 matters. {place}")
    count = "One sign is" if len(wrong) == 1 else f"{len(wrong)} signs are"
    return Feedback("cell", f"{count} off. {place}")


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
    if is_untried(answer):
        return NOT_TRIED
    entries = read_entries(as_items(answer))
    if len(entries) != n:
        return wrong_length(len(entries), n, "frequency value")
    exact = [clock.frequency(half) for half in range(n, 0, -1)]

    def differing(expected: Numbers) -> list[int]:
        pairs = enumerate(zip(entries, expected, strict=True), start=1)
        return [j for j, (entry, f) in pairs if abs(entry.value - f) > abs(f) / 10**14]

    def rounded_from(expected: Numbers) -> bool:
        near = all(entries[j - 1].rounds(expected[j - 1]) for j in differing(expected))
        return near and any(entry.value for entry in entries)

    wrong = differing(exact)
    if not wrong:
        return Feedback(None, "Every frequency is right.")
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
    if n > 1 and len(wrong) == n:
        patterns.append(("scale", [f * entries[-1].value / exact[-1] for f in exact], scale))
    fitting = [pattern for pattern in patterns if rounded_from(pattern[1])]
    if fitting:  # An exact fit comes before one that needs rounding.
        mistake, _, message = min(fitting, key=lambda pattern: bool(differing(pattern[1])))
        return Feedback(mistake, message)
    return Feedback(
        "slip" if len(wrong) == 1 else "unknown",
        f"Look again at {some_names('f', wrong)}. Train {wrong[0]} has half-wavelength "
        f"{n - wrong[0] + 1}. How long does one whole wave of it last?",
    )


def _signs(row: Any, i: int) -> list[int]:
    if isinstance(row, str) and re.fullmatch(r"[-+\s,]+", plain_minus(row)):
        row = re.findall("[-+]", plain_minus(row))
    items = [
        item + "1" if isinstance(item, str) and plain_minus(item) in ("+", "-") else item
        for item in as_items(row)
    ]
    values = [entry.value for entry in read_entries(items, f"Row {i}, entry")]
    for j, value in enumerate(values, start=1):
        if abs(value) != 1:
            raise SWMError(f"Row {i}, entry {j} is {written(value)}. A sign is 1 or -1, + or -.")
    return list(map(int, values))
