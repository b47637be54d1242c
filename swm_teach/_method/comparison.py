"""Square waves against Fourier and Haar, with the same count of stored numbers."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .approximation import checked_count, pursue, relative_error
from .samples import Floats, frozen_floats


def compare(values: Any, k: int) -> dict[str, Floats]:
    """Give the relative error of each method with 1, 2, … k terms.

    In every method a term is one real coefficient and its position, so a Fourier
    frequency with both a cosine and a sine counts as two terms.

    Returns
    -------
    dict
        k errors for each of "Square waves" (the greedy fit), "Fourier" and "Haar".

    Examples
    --------
    >>> import swm_teach as swm
    >>> errors = swm.compare([1, 1, 1, -1, -1, -1, 1, 1], 1)
    >>> {name: round(float(error[0]), 2) for name, error in errors.items()}
    {'Square waves': 0.0, 'Fourier': 0.52, 'Haar': 0.71}
    """
    import pywt

    samples = frozen_floats(values)
    k = checked_count(k, len(samples))
    samples = samples / (np.abs(samples).max() or 1.0)
    n = len(samples)
    greedy_errors = pursue(samples, k)[2]

    spectrum = np.fft.rfft(samples)
    # All bins but the constant and the fastest stand for two conjugate halves.
    energy = np.where(2 * np.arange(len(spectrum)) % n == 0, 1, 2).repeat(2)
    parts = spectrum.view(np.float64)

    levels = pywt.wavedec(samples, "haar", mode="periodization")
    wavelets, layout = pywt.coeffs_to_array(levels)

    def from_wavelets(kept: Floats) -> Any:
        levels = pywt.array_to_coeffs(kept, layout, output_format="wavedec")
        return pywt.waverec(levels, "haar", mode="periodization")[:n]

    def errors(terms: Floats, energies: Floats, rebuild: Callable[[Floats], Any]) -> Floats:
        kept, found = np.zeros_like(terms), []
        for position in np.argsort(-energies, kind="stable")[:k]:
            kept[position] = terms[position]
            found.append(relative_error(rebuild(kept), samples))
        return np.array(found)

    return {
        "Square waves": greedy_errors,
        "Fourier": errors(parts, energy * parts**2, lambda c: np.fft.irfft(c.view(complex), n)),
        "Haar": errors(wavelets, wavelets**2, from_wavelets),
    }
