"""The orthonormal bases of Fourier, Haar and Walsh, for `compare`. The slowest shape is first."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._common.errors import SWMError
from .samples import Floats


class Basis(NamedTuple):
    """From n samples to the weights of n shapes, and back."""

    weights: Callable[[Floats], Floats]
    samples: Callable[[Floats], Floats]


def _fourier_weights(values: Floats) -> Floats:
    """List the constant, and then the cosine and the sine of each frequency."""
    n = len(values)
    parts = np.fft.rfft(values, norm="ortho").conj().view(np.float64)
    weights = np.delete(parts, 1)[:n]  # The constant has no sine, nor has frequency n/2.
    weights[_conjugate_pairs(n)] *= np.sqrt(2)
    return weights


def _fourier_samples(weights: Floats) -> Floats:
    """Undo `_fourier_weights`."""
    n = len(weights)
    parts = np.zeros(2 * (n // 2 + 1))
    parts[0] = weights[0]
    parts[2 : n + 1] = weights[1:]
    parts[1:][_conjugate_pairs(n)] /= np.sqrt(2)
    return np.fft.irfft(parts.view(np.complex128).conj(), n, norm="ortho")


def _conjugate_pairs(n: int) -> slice:
    """Pick all weights but the constant and frequency n/2. Each stands for two bins of the FFT."""
    return slice(1, n - 1 + n % 2)


def _haar_weights(values: Floats) -> Floats:
    """List the constant, and then the weight of each step, from the widest to the narrowest."""
    n = len(values)
    mean = values.mean()
    totals = np.concatenate([[0], np.cumsum(values - mean)])
    weights = [np.array([mean * np.sqrt(n)])]
    for start, middle, stop, up, down in _halvings(n):
        first = totals[middle] - totals[start]
        second = totals[stop] - totals[middle]
        weights.append(up * first - down * second)
    return np.concatenate(weights)


def _haar_samples(weights: Floats) -> Floats:
    """Undo `_haar_weights`: note where each shape jumps, and add up the jumps."""
    n = len(weights)
    rest = weights[1:]
    jumps = np.zeros(n + 1)
    jumps[0] = weights[0] / np.sqrt(n)
    for start, middle, stop, up, down in _halvings(n):
        level, rest = np.split(rest, [len(start)])
        jumps[start] += level * up
        jumps[middle] -= level * (up + down)
        jumps[stop] += level * down
    return np.cumsum(jumps[:n])


def _halvings(n: int) -> Iterator[tuple[NDArray[Any], ...]]:
    """Halve the samples again and again, as evenly as their count allows.

    A Haar shape is `up` from `start` to `middle`, and −`down` from there to `stop`. These
    heights give it sum 0 and length 1 even when its two parts differ by a sample.
    """
    edges = np.array([0, n])
    while len(wide := np.flatnonzero(np.diff(edges) > 1)):
        start, stop = edges[wide], edges[wide + 1]
        middle = (start + stop + 1) // 2
        width = stop - start
        ratio = (stop - middle) / (middle - start)
        up = np.sqrt(ratio / width)
        down = np.sqrt(1 / ratio / width)
        yield start, middle, stop, up, down
        edges = np.insert(edges, wide + 1, middle)


def _walsh(values: Floats) -> Floats:
    """Weigh the shapes that change sign 0, 1, 2 … times. The transform is its own inverse."""
    n = len(values)
    if n.bit_count() != 1:
        raise SWMError(
            f"Walsh functions need a power of two of samples, and there are {n:,}. "
            f"Take a slice, such as values[:{2 ** (n.bit_length() - 1)}]."
        )
    rows = values.reshape(1, n)
    while rows.shape[1] > 1:
        even, odd = rows[:, ::2], rows[:, 1::2]
        rows = np.stack([even + odd, even - odd], axis=1).reshape(2 * len(rows), -1)
    changes = np.arange(n)
    return np.asarray(rows[changes ^ (changes >> 1), 0] / np.sqrt(n))  # The Gray code.


BASES = {
    "Fourier": Basis(_fourier_weights, _fourier_samples),
    "Haar": Basis(_haar_weights, _haar_samples),
    "Walsh": Basis(_walsh, _walsh),
}
