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
    "moved-term": "A term changes its sign when it moves across the equals sign.",
    "no-brackets": "Put brackets round the whole sum, or only its last term is divided.",
}


class Slip(NamedTuple):
    """The step that finds C_j is wrong. `fits` gives each cause that would explain it."""

    j: int
    fits: Fits
    carried: bool = True  # Whether the later steps used the wrong value.

    @property
    def cause(self) -> str | None:
        """The cause, if just one fits."""
        return next(iter(self.fits)) if len(self.fits) == 1 else None

    @property
    def advice(self) -> str:
        if self.cause not in ADVICE:
            return ""
        terms = self.fits[self.cause]
        which = subscripted("C", terms[0]) if len(terms) == 1 else "one of the known coefficients"
        return ADVICE[self.cause].format(terms=which)


class _Explanation(NamedTuple):
    """How far off each wrong step is, and the values that the later steps `used`."""

    misses: dict[int, Fraction]
    used: dict[int, Fraction]


def find_slips(samples: Numbers, given: Sequence[Fraction | None], noise: Fraction) -> list[Slip]:
    """Explain an answer by the fewest wrong steps. None stands for a value not found yet."""
    explanations = [_Explanation({}, {})]
    for j in range(len(samples), 0, -1):
        longer = [y for x in explanations for y in _with_step(x, j, given[j - 1], samples, noise)]
        explanations = sorted(longer, key=lambda x: len(x.misses))[:_EXPLANATIONS_KEPT]
    misses, used = explanations[0]
    slips = []
    for j, miss in misses.items():
        if used[j] == given[j - 1]:
            slips.append(Slip(j, _in_standard_step(j, miss, samples, used, noise)))
        else:
            slips.append(Slip(j, {}, carried=False))
    return _with_common_cause(slips)


def _with_step(
    so_far: _Explanation, j: int, value: Fraction | None, samples: Numbers, noise: Fraction
) -> list[_Explanation]:
    """Add the step for C_j. A wrong value was either carried on, or only copied out wrongly."""
    known = sum(sign * so_far.used[other] for sign, other in known_terms(j, len(samples)))
    due = right_side(j, samples) - known
    if value is None or abs(value - due) <= noise:
        return [_Explanation(so_far.misses, so_far.used | {j: due if value is None else value})]
    misses = so_far.misses | {j: value - due}
    return [_Explanation(misses, so_far.used | {j: later}) for later in (value, due)]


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
    fits: Fits = {}
    for cause, sizes in misses.items():
        if any(abs(miss - size) <= noise for size in sizes):
            fits[cause] = []
    for cause, factor in (("term-missing", 1), ("term-sign", 2)):
        concerned = [other for other, term in terms.items() if abs(miss - factor * term) <= noise]
        if concerned:
            fits[cause] = concerned
    return fits


def _in_standard_step(
    j: int, miss: Fraction, samples: Numbers, used: dict[int, Fraction], noise: Fraction
) -> Fits:
    """Find the causes that fit the course's own step for C_j, given the values `used` in it."""
    terms = {other: sign * used[other] for sign, other in known_terms(j, len(samples))}
    fits = causes(miss, right_side(j, samples), terms, samples[1 - j], noise)
    if j > 1:
        return fits
    # C₁ comes from one equation, with nothing to halve.
    negated: Fits = {"negated": []} if abs(used[1] - miss / 2) <= noise else {}
    return negated | {cause: concerned for cause, concerned in fits.items() if concerned}


def _with_common_cause(slips: list[Slip]) -> list[Slip]:
    """If just one cause fits all of three or more slips, give it to each."""
    common = [cause for cause in ADVICE if all(cause in slip.fits for slip in slips)]
    if len(slips) < 3 or len(common) != 1:
        return slips
    cause = common[0]
    return [Slip(slip.j, {cause: slip.fits[cause]}) for slip in slips]


def marks_lost(slips: Sequence[Slip]) -> int:
    """Count a mark for each slip, but no more than two for those that one habit explains."""
    for cause in ADVICE:
        others = [slip for slip in slips if cause not in slip.fits]
        if len(slips) - len(others) > MOST_FOR_A_HABIT:
            return MOST_FOR_A_HABIT + marks_lost(others)
    return len(slips)


def origin(j: int, n: int) -> str:
    """Say how C_j is found, as in "by subtracting equation 2 from equation 1"."""
    if j == 1:
        return "from equation 1"
    others = [subscripted("C", other) for _, other in known_terms(j, n)]
    using = f", using {list_text(others)}" if others else ""
    return f"by subtracting equation {n - j + 2} from equation {n - j + 1}{using}"
