"""Read the numbers in a lesson's prose, and work them out again with none of the solvers.

A series too long for a dense matrix is solved by the plain recurrence of lesson 7.
"""

import re
from functools import cache
from pathlib import Path

import nbformat
import numpy as np

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
NUMBER = re.compile(rf"−?\d+(?:,\d{{3}})*(?:\.\d+)?|\b(?:{'|'.join(WORDS)})\b")


@cache
def cells_of(lesson):
    (path,) = NOTEBOOKS.glob(f"{lesson:02}-*.ipynb")
    return {cell.id: cell.source for cell in nbformat.read(path, as_version=4).cells}


def numbers_in(text):
    """Turn "Three bars, of −1,200.5 mV, for $C_4$" into [3, -1200.5, 4]."""
    numbers = []
    for found in NUMBER.findall(text.lower()):
        if found in WORDS:
            numbers.append(WORDS.index(found))
        else:
            numbers.append(float(found.replace(",", "").replace("−", "-")))
    return numbers


def assert_quotes(lesson, cell_id, *expected):
    """Check that a cell gives these numbers in this order, whatever its words are."""
    quoted = numbers_in(cells_of(lesson)[cell_id])
    rest = quoted
    for number in expected:
        assert number in rest, f"{cell_id} should quote {expected}, and has {quoted}"
        rest = rest[rest.index(number) + 1 :]


def matrix(n):
    return (-1.0) ** (np.arange(n)[:, None] // np.arange(n, 0, -1))


def solve(values):
    return np.linalg.solve(matrix(len(values)), np.asarray(values, float)).round(6)


def long_solve(values):
    """Give c(l) at index l."""
    n = len(values)
    c = np.concatenate([[0], -np.diff(values) / 2, [0]])
    for half in range(1, n // 2 + 1):
        c[2 * half : n : 2 * half] += c[half]
        c[3 * half : n : 2 * half] -= c[half]
    c[n] = values[0] - c.sum()
    return c


def long_sum(c):
    """Add up the trains whose coefficients `long_solve` gave, jump by jump."""
    n = len(c) - 1
    jumps = np.zeros(n)
    jumps[0] = c.sum()
    for half in range(1, n):
        jumps[half :: 2 * half] -= 2 * c[half]
        jumps[2 * half :: 2 * half] += 2 * c[half]
    return jumps.cumsum()


def amplitudes(values):
    return np.abs(np.fft.rfft(values)) * 2 / len(values)
