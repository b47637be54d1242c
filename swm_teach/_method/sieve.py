"""The fast solver, in O(n log log n) additions and with no matrix.

Write c(l) for the coefficient of the train with half-wavelength l. That train flips
between samples k and k + 1 exactly when l divides k, so

    V(k) − V(k+1) = Σ over divisors l of k of (−1)^(k/l − 1) · 2c(l).

Let X_d move entry l to entry d·l. The sum above is then the product

    (1 − 2X_2) · Π over all primes p of 1/(1 − X_p),

and multiplying or dividing by a factor takes one pass over the array. Everything here
works along axis 0, on floats, Python integers and SymPy expressions alike. Entry l is
stored at index l − 1.
"""

from itertools import pairwise
from math import prod

import numpy as np

from .sieve_plan import Array, Factor, Plan, plan_for

_CACHED = 2**15  # This many entries, and a copy of them, stay in the processor's cache.
_BLOCK = 3 * _CACHED  # So do this many alone, while a factor's terms take turns on them.
_ALTERNATION = [(2, -2)]  # The factor 1 − 2X_2, which makes the signs alternate.


def solve_doubled(values: Array, out: Array) -> None:
    """Write 2·C_1 … 2·C_n to `out`. Doubling keeps whole numbers whole."""
    c = out[:0:-1]
    _store(np.subtract, values[:-1], values[1:], c)
    plan = plan_for(c.shape)
    for factor in plan.factors:
        _multiply(c, factor)
    _apply_tables(c, plan, -1)
    _divide(c, _ALTERNATION)
    out[0] = 2 * values[0] - out[1:].sum(axis=0)


def rebuild(coefficients: Array, out: Array) -> None:
    """Write V_1 … V_n to `out`: the solver's steps undone, in reverse order."""
    out[0] = coefficients.sum(axis=0)
    rises = out[1:]
    _store(np.multiply, coefficients[:0:-1], np.broadcast_to(-2, rises.shape), rises)
    _multiply(rises, _ALTERNATION)
    plan = plan_for(rises.shape)
    _apply_tables(rises, plan, 1)
    for factor in plan.factors:
        _divide(rises, factor)
    _accumulate(out)


def growth(n: int) -> int:
    """Bound the size of the doubled coefficients, for n samples no larger than 1.

    The solver's weight g(d) is at most the largest power of two in d, and reaches n/d
    entries. So the entries add up to at most 2n · Σ |g(d)|/d, and each factor of
    Σ |g(d)|/d ≤ (1 + log2 n) · (1 + ln n) is at most one more than n's count of bits.
    """
    return 2 * n * (n.bit_length() + 1) ** 2


def _store(operation: np.ufunc, first: Array, second: Array, out: Array) -> None:
    """Apply `operation` into `out`, in strips that stay in the cache if it must transpose."""
    if first.ndim == 1 or abs(first.strides[0]) > abs(first.strides[-1]) or len(first) < 128:
        operation(first, second, out=out)
        return
    for start in range(0, first.shape[-1], 64):
        strip = np.s_[..., start : start + 64]
        out[strip] = operation(first[strip], second[strip])


def _multiply(c: Array, factor: Factor) -> None:
    """Work downwards, so that every source still has its old value."""
    for target, weight, source in _moves(c, factor):
        _add_multiple(target, weight, source)


def _divide(c: Array, factor: Factor) -> None:
    """Undo `_multiply`, move by move."""
    for target, weight, source in reversed(_moves(c, factor)):
        _add_multiple(target, -weight, source)


def _moves(c: Array, factor: Factor) -> list[tuple[Array, int, Array]]:
    """Pair entries d·l with entries l, in falling blocks that never feed themselves."""
    least = factor[0][0]
    longest = _BLOCK if len(factor) > 1 else len(c)
    moves = []
    high = len(c)
    while high >= least:
        low = max(high // least, high - longest)
        for d, weight in factor:
            if (start := low // d) < (stop := high // d):
                moves.append((c[(start + 1) * d - 1 : high : d], weight, c[start:stop]))
        high = low
    return moves


def _apply_tables(c: Array, plan: Plan, sign: int) -> None:
    """Multiply (sign −1) or divide (sign 1) by the factors 1 − X_p of all the large primes.

    For l = m·p·q, multiplying gives c(l) − c(mp) − [c(mq) − c(m)]. The bracket is entry mq
    after the first table's step. Dividing adds the same two back.
    """
    if not plan.tables:
        return
    before = np.concatenate([np.zeros(1, c.dtype), c[: plan.reach]])
    after = before.copy()
    _add_multiple(after[1:], sign, before.take(plan.tables[0][: plan.reach]))
    sources = (before, after) if sign < 0 else (after, before)
    for piece in _pieces(c):
        for table, source in zip(plan.tables, sources, strict=False):
            # No index wraps, but this mode has the quickest check.
            _add_multiple(c[piece], sign, source.take(table[piece], mode="wrap"))


def _add_multiple(target: Array, weight: int, source: Array) -> None:
    if weight == 1:
        target += source
    elif weight == -1:
        target -= source
    else:
        for piece in _pieces(target):
            target[piece] += weight * source[piece]


def _pieces(c: Array) -> list[slice]:
    """Cut an array into pieces, so that a step's temporary values never leave the cache."""
    rows = max(1, _CACHED // prod(c.shape[1:]))
    return [slice(start, start + rows) for start in range(0, len(c), rows)]


def _accumulate(c: Array) -> None:
    """Make running totals in place. `cumsum` is slow, since each sum waits for the last."""
    if c.ndim > 1:
        for above, row in pairwise(c):
            row += above
        return
    for piece in _pieces(c):
        part = c[piece]
        if piece.start:
            part[0] += c[piece.start - 1]
        _accumulate_in_pairs(part)


def _accumulate_in_pairs(c: Array) -> None:
    if len(c) <= 2_048:
        np.cumsum(c, out=c)
        return
    c[1::2] += c[:-1:2]
    _accumulate_in_pairs(c[1::2])
    c[2::2] += c[1:-1:2]
