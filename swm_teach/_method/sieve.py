"""The fast solver, in O(n log log n) additions and with no matrix.

Write c(l) for the coefficient of the train with half-wavelength l. That train flips
between samples k and k + 1 exactly when l divides k, so

    V(k) − V(k+1) = Σ over divisors l of k of (−1)^(k/l − 1) · 2c(l).

Let X_p move entry l to entry p·l. The sum above is then the product

    (1 − 2X_2) · Π over all primes p of 1/(1 − X_p),

and each factor takes one pass over the array. Everything here works along axis 0, on
floats, Python integers and SymPy expressions alike. Entry l is stored at index l − 1.
"""

from itertools import pairwise
from math import isqrt, prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_CACHED = 2**15  # This many entries, and a copy of them, stay in the processor's cache.


def solve_doubled(values: Array, out: Array) -> None:
    """Write 2·C_1 … 2·C_n to `out`. Doubling keeps whole numbers whole."""
    c = out[:0:-1]  # C_n … C_2, which are c(1) … c(n − 1).
    _store(np.subtract, values[:-1], values[1:], c)
    small, large = _primes(c)
    for prime in small:  # Multiply by 1 − X_p.
        for source, target in _blocks(c, prime):
            target -= source
    _apply_large_primes(c, large, np.subtract)
    for source, target in reversed(_blocks(c, 2)):  # Divide by 1 − 2X_2.
        _add_multiple(target, 2, source)
    out[0] = 2 * values[0] - out[1:].sum(axis=0)


def rebuild(coefficients: Array, out: Array) -> None:
    """Write V_1 … V_n to `out`: the solver's steps undone, in reverse order."""
    out[0] = coefficients.sum(axis=0)
    rises = out[1:]
    _store(np.multiply, coefficients[:0:-1], np.broadcast_to(-2, rises.shape), rises)
    for source, target in _blocks(rises, 2):  # Multiply by 1 − 2X_2.
        _add_multiple(target, -2, source)
    small, large = _primes(rises)
    _apply_large_primes(rises, large, np.add)
    for prime in small:  # Divide by 1 − X_p.
        for source, target in reversed(_blocks(rises, prime)):
            target += source
    _accumulate(out)


def growth(n: int) -> int:
    """Bound the size of the doubled coefficients, for n samples no larger than 1.

    The solver's weight g(d) is at most the largest power of two in d, and reaches n/d
    entries. So the entries add up to at most 2n · Σ |g(d)|/d, and each factor of
    Σ |g(d)|/d ≤ (1 + log2 n) · (1 + ln n) is at most one more than n's count of bits.
    """
    return 2 * n * (n.bit_length() + 1) ** 2


def _blocks(c: Array, prime: int) -> list[tuple[Array, Array]]:
    """Pair entries l with entries prime·l, in falling blocks that never feed themselves.

    In this order each source still has its old value, which multiplies by a factor. In
    rising order it has its new value, which divides.
    """
    pairs = []
    high = len(c) // prime
    while high:
        low = high // prime
        pairs.append((c[low:high], c[(low + 1) * prime - 1 : high * prime : prime]))
        high = low
    return pairs


def _primes(c: Array) -> tuple[list[int], Array]:
    """Find the primes to apply one by one, and the large ones to apply together."""
    limit = len(c)
    odd_is_prime = np.ones((limit + 1) // 2, dtype=bool)
    for p in range(3, isqrt(limit) + 1, 2):
        if odd_is_prime[p // 2]:
            odd_is_prime[p * p // 2 :: p] = False
    primes = 2 * np.flatnonzero(odd_is_prime) + 1
    primes[:1] = 2  # In place of 1, which is no prime.
    # With whole rows to move, even a large prime is worth a pass of its own.
    last_small = max(2, isqrt(limit)) if c.ndim == 1 else limit
    split = primes.searchsorted(last_small, side="right")
    return primes[:split].tolist(), primes[split:]


def _apply_large_primes(c: Array, primes: Array, operation: np.ufunc) -> None:
    """Apply all primes above √n in one pass, since no l is a multiple of two of them."""
    if len(primes):
        sources = np.concatenate([np.zeros(1, c.dtype), c[: len(c) // primes[0]]])
        cofactors = _cofactors(len(c), primes)
        for piece in _pieces(c):  # No index wraps, but that mode has the quickest check.
            operation(c[piece], sources.take(cofactors[piece], mode="wrap"), out=c[piece])


def _cofactors(n: int, primes: Array) -> Array:
    """For each l up to n, give m if l is m times one of these odd primes, and otherwise 0."""
    by_l = np.zeros(n + 1, np.min_scalar_type(isqrt(n)))
    odd = np.arange(1, n // primes[0] + 1, 2)
    counts = primes.searchsorted(n // odd, side="right")
    for m, count in zip(odd.tolist(), counts.tolist(), strict=True):
        by_l[::m][primes[:count]] = m
    cofactors = by_l[1:]
    for source, target in reversed(_blocks(cofactors, 2)):
        np.multiply(source, 2, out=target)
    return cofactors


def _add_multiple(target: Array, weight: int, source: Array) -> None:
    """Do `target += weight * source`, with no temporary array of their full size."""
    for piece in _pieces(target):
        target[piece] += weight * source[piece]


def _accumulate(c: Array) -> None:
    """Make running totals in place. `cumsum` is slow, since each sum waits for the last."""
    if c.ndim > 1:
        for above, row in pairwise(c):
            row += above
        return
    for piece in _pieces(c):
        _accumulate_in_pairs(c[max(0, piece.start - 1) : piece.stop])


def _accumulate_in_pairs(c: Array) -> None:
    """Make running totals in place: total the pairs, and then fill in the entries between."""
    if len(c) <= 2_048:
        np.cumsum(c, out=c)
        return
    c[1::2] += c[:-1:2]
    _accumulate_in_pairs(c[1::2])
    c[2::2] += c[1:-1:2]


def _pieces(c: Array) -> list[slice]:
    """Cut an array into pieces, so that a step's temporary values never leave the cache."""
    rows = max(1, _CACHED // prod(c.shape[1:]))
    return [slice(start, start + rows) for start in range(0, len(c), rows)]


def _store(operation: np.ufunc, first: Array, second: Array, out: Array) -> None:
    """Apply `operation` into `out`, in strips that stay in the cache if it must transpose."""
    if first.ndim == 1 or abs(first.strides[0]) > abs(first.strides[-1]) or len(first) < 128:
        operation(first, second, out=out)
        return
    for start in range(0, first.shape[-1], 64):
        strip = np.s_[..., start : start + 64]
        out[strip] = operation(first[strip], second[strip])
