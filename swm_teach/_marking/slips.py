"""Find the steps that went wrong, and their causes, from the coefficients alone."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .._common.numbers import subscripted
from .._common.phrases import list_text
from .._worked.solution import known_terms, right_side

Numbers = Sequence[Fraction]
Fits = dict[str, list[int]]  # Each cause, with the known coefficients that it could concern.

MOST_FOR_A_HABIT = 2
_EXPLANATIONS_KEPT = 16
ADVICE = {
    "not-halved": "A train that flips leaves C − (−C) = 2·C, so the difference must be halved.",
    "halved-twice": "You halved twice, and once is enough.",
    "negated": "The subtraction went the wrong way round.",
    "double-minus": "Taking away a negative sample adds its size.",
    "term-missing": "You left out {terms}.",
    "term-sign": "Check the sign in front of {terms}.",
}


class Slip(NamedTuple):
    """The step that finds C_j is wrong. `fits` gives each cause that would explain it."""

    j: int
    fits: Fits
    carried: bool = True

    @property
    def cause(self) -> str | None:
        return next(iter(self.fits)) if len(self.fits) == 1 else None

    @property
    def advice(self) -> str:
        if self.cause not in ADVICE:
            return ""
        terms = self.fits[self.cause]
        which = subscripted("C", terms[0]) if len(terms) == 1 else "one of the known coefficients"
        return ADVICE[self.cause].format(terms=which)


def find_slips(samples: Numbers, given: Sequence[Fraction | None], noise: Fraction) -> list[Slip]:
    """Explain an answer by the fewest wrong steps. None stands for a value not found yet.

    A wrong value was either carried into the later steps, or only copied out wrongly. Both
    readings are followed, and the best few are kept.
    """
    n = len(samples)
    # Each reading has the size of its misses, and the values that its later steps use.
    readings: list[tuple[dict[int, Fraction], dict[int, Fraction]]] = [({}, {})]
    for j in range(n, 0, -1):
        value, terms, right, extended = given[j - 1], known_terms(j, n), right_side(j, samples), []
        for misses, used in readings:
            due = right - sum(sign * used[other] for sign, other in terms)
            if value is None or abs(miss := value - due) <= noise:
                extended.append((misses, used | {j: due if value is None else value}))
            else:
                extended += [(misses | {j: miss}, used | {j: later}) for later in (value, due)]
        readings = sorted(extended, key=lambda reading: len(reading[0]))[:_EXPLANATIONS_KEPT]
    misses, used = readings[0]
    slips = [
        Slip(j, _in_standard_step(j, miss, samples, used, noise))
        if used[j] == given[j - 1]
        else Slip(j, {}, carried=False)
        for j, miss in misses.items()
    ]
    return _with_common_cause(slips)


def causes(
    miss: Fraction, total: Fraction, terms: dict[int, Fraction], lower: Fraction, noise: Fraction
) -> Fits:
    """Find each cause that would put a coefficient off by `miss`.

    It and the known `terms` should add up to `total`: half of a sample less the `lower` one.
    """
    due = total - sum(terms.values())
    misses = {
        "not-halved": [total, due],
        "halved-twice": [-total / 2, -due / 2],
        "negated": [-2 * total],
        "double-minus": [min(lower, Fraction(0))],
    }
    fits: Fits = {
        cause: [] for cause, sizes in misses.items() if any(abs(miss - s) <= noise for s in sizes)
    }
    for cause, factor in (("term-missing", 1), ("term-sign", 2)):
        if concerned := [other for other, t in terms.items() if abs(miss - factor * t) <= noise]:
            fits[cause] = concerned
    return fits


def _in_standard_step(
    j: int, miss: Fraction, samples: Numbers, used: dict[int, Fraction], noise: Fraction
) -> Fits:
    terms = {other: sign * used[other] for sign, other in known_terms(j, len(samples))}
    fits = causes(miss, right_side(j, samples), terms, samples[1 - j], noise)
    if j > 1:
        return fits
    # C₁ comes from one equation, with nothing to halve.
    negated: Fits = {"negated": []} if abs(used[1] - miss / 2) <= noise else {}
    return negated | {cause: concerned for cause, concerned in fits.items() if concerned}


def _with_common_cause(slips: list[Slip]) -> list[Slip]:
    """A habit settles what one step alone leaves open."""
    common = [cause for cause in ADVICE if all(cause in slip.fits for slip in slips)]
    if len(slips) < 3 or len(common) != 1:
        return slips
    return [Slip(slip.j, {common[0]: slip.fits[common[0]]}) for slip in slips]


def marks_lost(slips: Sequence[Slip]) -> int:
    """Count a mark for each slip, but no more than two for those that one habit explains."""
    for cause in ADVICE:
        others = [slip for slip in slips if cause not in slip.fits]
        if len(slips) - len(others) > MOST_FOR_A_HABIT:
            return MOST_FOR_A_HABIT + marks_lost(others)
    return len(slips)


def origin(j: int, n: int) -> str:
    """Say how C_j is found."""
    if j == 1:
        return "from equation 1"
    others = [subscripted("C", other) for _, other in known_terms(j, n)]
    using = f", using {list_text(others)}" if others else ""
    return f"by subtracting equation {n - j + 2} from equation {n - j + 1}{using}"
