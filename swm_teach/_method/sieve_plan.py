"""Which primes the sieve applies together, for a given length.

A prime's pass touches every p-th entry, and on a long array each touch waits on memory.
So the smallest primes share passes, and the largest are looked up in tables.
"""

from functools import lru_cache
from math import isqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Factor = list[tuple[int, int]]  # The pairs (d, weight) of 1 + Σ weight · X_d, the least d first.

_LONG = 2**22  # From about here, an array no longer fits the processor's last cache.
_LONGEST_KEPT = 2**24  # Its tables take 67 MB.


class Plan(NamedTuple):
    """The primes up to n: the small ones as factors, and the large ones as tables.

    No l has more than two large primes. At index l − 1, the first table holds l divided
    by one of them, and the second l divided by the other. Where there is none, it holds 0.
    """

    factors: list[Factor]
    tables: list[Array]
    reach: int  # No entry of a table is larger.


def plan_for(shape: tuple[int, ...]) -> Plan:
    n = shape[0]
    if len(shape) > 1:  # With whole rows to move, even a large prime is worth its own pass.
        return _kept_plan(n, largest_small=n, shared=0)
    shared = 12 if n > _LONG else 0
    if n > _LONGEST_KEPT:  # A second table costs more to make than one use of it saves.
        return new_plan(n, isqrt(n), shared)
    return _kept_plan(n, 256 if n > _LONG else isqrt(n), shared)  # 256³ is the longest kept.


def bytes_to_plan(n: int) -> int:
    """Bound the memory that the tables and their making take."""
    return n * (6 if _LONG < n <= _LONGEST_KEPT else 4)


def new_plan(n: int, largest_small: int, shared: int) -> Plan:
    """Let the first `shared` primes share three passes. `largest_small` is at least ∛n."""
    primes = _primes(n)
    small, large = _split(primes, max(2, largest_small))
    # Dealing the primes out in turn keeps their products large, and so their multiples few.
    groups = [small[start:shared:3].tolist() for start in range(min(shared, 3))]
    groups += [[prime] for prime in small[shared:].tolist()]
    factors = [_product(group) for group in groups]
    if not len(large):
        return Plan(factors, [], 0)
    return Plan(factors, _tables(n, large), n // int(large[0]))


_kept_plan = lru_cache(maxsize=1)(new_plan)  # A transform and its inverse share a length.


def _product(primes: list[int]) -> Factor:
    """Multiply out the factors (1 − X_p) of these rising primes."""
    terms = [(1, 1)]
    for prime in primes:
        terms += [(d * prime, -sign) for d, sign in terms]
    return terms[1:]


def _tables(n: int, primes: Array) -> list[Array]:
    """Fill in the odd l, at index l // 2. Only a prime up to √n can be one of two."""
    middle, top = _split(primes, isqrt(n))
    reach = n // int(primes[0])
    odd = np.arange(1, reach + 1, 2, dtype=np.min_scalar_type(reach))
    tables = [np.zeros(n, odd.dtype) for _ in range(2 if len(middle) else 1)]
    first, second = tables[0][::2], tables[-1][::2]
    indices = top // 2
    cofactors = np.arange(1, n // top[0] + 1, 2)
    counts = top.searchsorted(n // cofactors, side="right")
    for m, count in zip(cofactors.tolist(), counts.tolist(), strict=True):
        first[m // 2 :: m][indices[:count]] = m
    for prime in middle.tolist():
        multiples = np.s_[prime // 2 :: prime]
        second[multiples] = first[multiples]
        first[multiples] = odd[: (n // prime + 1) // 2]
    for table in tables:
        _fill_evens(table)
    return tables


def _fill_evens(table: Array) -> None:
    """Double the entry for l to get that for 2l, since a large prime is odd."""
    for power in range(len(table).bit_length() - 1):
        targets = table[2 ** (power + 1) - 1 : 2 ** (power + 2) - 1 : 2]
        np.multiply(table[2**power - 1 :][: len(targets)], 2, out=targets)


def _split(primes: Array, bound: int) -> tuple[Array, Array]:
    count = primes.searchsorted(bound, side="right")
    return primes[:count], primes[count:]


def _primes(limit: int) -> Array:
    odd_is_prime = np.ones((limit + 1) // 2, dtype=bool)
    for p in range(3, isqrt(limit) + 1, 2):
        if odd_is_prime[p // 2]:
            odd_is_prime[p * p // 2 :: p] = False
    primes = 2 * np.flatnonzero(odd_is_prime) + 1
    primes[:1] = 2  # In place of 1, which is no prime.
    return primes
