"""Model answers to the coding exercises. Students see each one as it stands here."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from .._method.analysis import analyze
from .._method.signs import sign, sign_matrix
from .._method.transform import inverse_transform, transform

# The package as a student names it. Importing the real one would reach up the layers.
swm = SimpleNamespace(
    **{f.__name__: f for f in (analyze, sign, sign_matrix, transform, inverse_transform)}
)


def solve_two(v1: float, v2: float) -> list[float]:
    return [(v1 + v2) / 2, (v1 - v2) / 2]


def frequency(j: int, n: int, duration: float) -> float:
    rate = n / duration
    half_wavelength = n - j + 1
    return rate / (2 * half_wavelength)


def my_sign(i: int, j: int, n: int) -> int:
    q, r = divmod(i, n - j + 1)
    if r == 0:
        return -1 if q % 2 == 0 else 1
    return 1 if q % 2 == 0 else -1


def my_matrix(n: int) -> list[list[int]]:
    rows = []
    for i in range(1, n + 1):
        rows.append([swm.sign(i, j, n) for j in range(1, n + 1)])
    return rows


def misses(values: list[float], coefficients: list[float]) -> Any:
    return swm.sign_matrix(len(values)) @ coefficients - values


def partial_sum(values: list[float], k: int) -> Any:
    a = swm.analyze(values)
    return sum(a.train(j) for j in range(1, k + 1))


def from_digits(digits: str) -> float:
    size = int(digits[1:]) / 100_000
    return -size if int(digits[0]) <= 4 else size


def rounding_miss(values: list[float], places: int) -> float:
    coefficients = swm.transform(values)
    rebuilt = swm.inverse_transform(coefficients.round(places))
    return float(np.abs(rebuilt - values).max())


def my_sieve(values: list[float]) -> list[float]:
    n = len(values)
    c = {k: (values[k - 1] - values[k]) / 2 for k in range(1, n)}
    for half in range(1, n):
        for m in range(2, (n - 1) // half + 1):
            c[m * half] -= (-1) ** (m - 1) * c[half]
    c[n] = values[0] - sum(c.values())
    return [c[half] for half in range(n, 0, -1)]


def count_bars(values: list[float]) -> int:
    coefficients = swm.transform(values)
    return int(np.sum(np.abs(coefficients) > 1e-9))


def restore_image(coefficients: list[list[float]]) -> Any:
    columns_undone = swm.inverse_transform(coefficients, axis=0)
    return swm.inverse_transform(columns_undone, axis=1)
