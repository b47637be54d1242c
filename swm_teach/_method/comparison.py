"""Square waves against Fourier, Haar and Walsh, with the same count of stored numbers."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._common.errors import SWMError, one_of, quote
from .._common.memory import require_memory
from .approximation import Fits, scale_to_one, term_count
from .bases import BASES
from .samples import Floats, read_only_floats

SQUARE_WAVES = "Square waves"
USUAL = (SQUARE_WAVES, "Fourier", "Haar")


def compare(values: Any, k: int, *, methods: Iterable[str] = USUAL) -> dict[str, Floats]:
    """Give the relative error of each method with 1, 2, … k terms.

    In every method a term is one real coefficient and its position, so a Fourier
    frequency with both a cosine and a sine counts as two terms.

    Parameters
    ----------
    values : array_like or Series
    k : int
        From 1 to n.
    methods : list of {"Square waves", "Fourier", "Haar", "Walsh"}
        Square waves are fitted as by `approximate`, and the others keep their largest
        terms. Walsh needs a power of two of samples.

    Returns
    -------
    dict
        k errors for each method, in the order given.

    Examples
    --------
    >>> import swm_teach as swm
    >>> errors = swm.compare([1, 1, 1, -1, -1, -1, 1, 1], 1)
    >>> {name: round(float(error[0]), 2) for name, error in errors.items()}
    {'Square waves': 0.0, 'Fourier': 0.52, 'Haar': 0.71}
    >>> swm.compare([1, -1, -1, 1], 2, methods=["Walsh"])
    {'Walsh': array([0., 0.])}
    """
    names = _method_names(methods)
    samples = read_only_floats(values)
    k = term_count(k, len(samples))
    require_memory(96 * len(samples), f"Comparing methods on {len(samples):,} samples")
    # Square waves are slow to fit, so they go last, after any refusal by the others.
    errors = {name: _errors(name, samples, k) for name in names if name != SQUARE_WAVES}
    if SQUARE_WAVES in names:
        errors[SQUARE_WAVES] = Fits(samples, k).errors
    return {name: errors[name] for name in names}


def _errors(name: str, samples: Floats, k: int) -> Floats:
    """Give the relative errors of the basis `name` with its largest 1, 2, … k terms.

    In an orthonormal basis, the squared error is the sum of the squares left out.
    """
    near_one, _ = scale_to_one(samples)
    squares = np.sort(BASES[name].weights(near_one) ** 2)
    left_out = np.cumsum(np.append(0, squares))[::-1]  # With 0, 1, 2 … terms kept.
    return np.asarray(np.sqrt(left_out[1 : k + 1] / (left_out[0] or 1)))


def _method_names(methods: Any) -> list[str]:
    """Check the argument `methods`, which is one name or several, and give it as a list."""
    many = isinstance(methods, Iterable) and not isinstance(methods, str)
    names = list(methods) if many else [methods]
    if not names:
        raise SWMError(f"methods is {quote(methods)}. Name at least one, such as ['Walsh'].")
    for name in names:
        one_of(name, "A method", SQUARE_WAVES, *BASES)
    return names
