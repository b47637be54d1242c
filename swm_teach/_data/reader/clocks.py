"""Read clock times, one at a time or a million at once."""

import re

import numpy as np

from ..._method.samples import Floats
from .cells import CLOCK, ZONE, tidy
from .grid import Integers, Texts

CLOCK_TIME = re.compile(CLOCK + ZONE, re.I)
_LONGEST = 48


def read_clock(text: str) -> tuple[float, str | None]:
    """Give the seconds since midnight, and the offset from UTC as it is written."""
    if not (parts := CLOCK_TIME.fullmatch(tidy(text))):
        raise ValueError(text)
    hours, minutes, seconds, fraction, half_day, zone = parts.groups()
    if fraction and not seconds:  # A stopwatch's 01:30.5.
        hours, minutes, seconds = "0", hours, minutes
    elif int(minutes) > 59:
        raise ValueError(text)
    hour = int(hours) % 12 + 12 * (half_day in "pP") if half_day else int(hours)
    rest = float((seconds or "0") + (fraction or "").replace(",", "."))
    return 3600 * hour + 60 * int(minutes) + rest, zone


def runs_within_hours(cells: Texts) -> tuple[Integers, Integers, Floats]:
    """Group neighbouring cells that differ only in their minutes and seconds.

    Only the first cell of each run then needs parsing, which is slow. The result is where the
    runs start, the run of each cell, and each cell's seconds since the start of its run.
    """
    n = len(cells)
    rows, seconds = np.arange(n), np.zeros(n)
    width = int(np.strings.str_len(cells).max())
    try:
        letters = cells.astype(f"S{min(width, _LONGEST)}").view(np.uint8).reshape(n, -1)
    except UnicodeError:
        return rows, rows, seconds
    if width > _LONGEST or ord(":") not in letters[0]:
        return rows, rows, seconds
    letters = np.pad(letters, ((0, 0), (0, 17)))
    flat = letters.ravel()
    colon = rows * letters.shape[1] + (letters == ord(":")).argmax(axis=1)

    def has(offset: int, first: str, last: str) -> np.typing.NDArray[np.bool_]:
        letter = flat[colon + offset]
        return np.asarray((letter >= ord(first)) & (letter <= ord(last)))

    def take(offset: int, worth: float, where: np.typing.NDArray[np.bool_]) -> None:
        """Add a digit to the seconds, and blank it so that the rest can be compared."""
        places = colon[where] + offset
        seconds[where] += worth * (flat[places].astype(float) - ord("0"))
        flat[places] = 1

    found = has(0, ":", ":") & has(1, "0", "5") & has(2, "0", "9") & ~has(3, ",", "9")
    take(1, 600, found)
    take(2, 60, found)
    found &= has(3, ":", ":") & has(4, "0", "5") & has(5, "0", "9")
    take(4, 10, found)
    take(5, 1, found)
    found &= has(6, ".", ".") | has(6, ",", ",")
    for place in range(1, 10):
        if (found := found & has(6 + place, "0", "9")).any():
            take(6 + place, 10.0**-place, found)
    is_start = np.append(True, (letters[1:] != letters[:-1]).any(axis=1))
    starts, run = np.flatnonzero(is_start), np.cumsum(is_start) - 1
    return starts, run, seconds - seconds[starts][run]
