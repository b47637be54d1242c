"""The solution by hand, as a list of steps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from .._common.numbers import count_text, number_text, subscripted
from .._common.phrases import list_text, number_sum, operand_text, signed_sum
from .._method.clock import Clock
from .._method.series import unit_of
from .._method.signs import sign, sign_matrix
from .sign_phrases import flips, left_side
from .steps import Step, html, latex, markdown
from .typed_samples import read_samples


@dataclass(frozen=True, repr=False)
class Solution:
    """A worked example: index it or loop over it to get its steps."""

    values: tuple[Fraction, ...]
    coefficients: tuple[Fraction, ...]
    frequencies: tuple[Fraction, ...]
    unit: str | None
    steps: tuple[Step, ...]
    _clock: Clock

    def __len__(self) -> int:
        return len(self.steps)

    def __getitem__(self, index: int) -> Step:
        return self.steps[index]

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __repr__(self) -> str:
        return f"<Worked example: {count_text(len(self.values), 'sample')}, {len(self)} steps>"

    def to_markdown(self) -> str:
        """Write the steps as Markdown, with the mathematics between dollar signs."""
        return markdown(self)

    def to_latex(self, *, standalone: bool = False) -> str:
        """Write the steps as LaTeX that needs amsmath, or as a whole document."""
        return latex(self, standalone)

    def _repr_html_(self) -> str:
        return html(self)


def worked_example(values: Any, *, duration: Any = None, unit: str | None = None) -> Solution:
    """Solve up to 16 samples by hand, exactly, and give every step.

    Parameters
    ----------
    values : array_like, Series or str
        The samples. A string is one pasted line, such as "5, 1, 3/2".
    duration : number, optional
        The time that the samples span, in seconds unless a Series has another unit.
    unit : str, optional
        The unit of the samples.

    Examples
    --------
    >>> import swm_teach as swm
    >>> step = swm.worked_example([5, 2, 3])[3]
    >>> step.title, step.lines
    ('Find C₃', ('2·C₃ = 5 − 2 = 3', 'C₃ = 1.5'))
    """
    samples = read_samples(values)
    clock = Clock.of(len(samples), duration, source=values)
    return solve_by_hand(samples, clock, unit_of(values, unit))


def solve_by_hand(samples: Sequence[Fraction], clock: Clock, unit: str | None) -> Solution:
    """Make the worked example of samples that have already been read and checked."""
    n = len(samples)
    found = coefficients_of(samples)
    frequencies = [clock.frequency(half) for half in range(n, 0, -1)]
    steps = (
        _samples(samples, clock, unit),
        _trains(frequencies, clock),
        _equations(samples),
        *(_subtraction(k, samples, found) for k in range(1, n)),
        _first(samples, found),
        *(_verification(i, samples, found) for i in range(1, n + 1)),
        _bars(frequencies, found, clock, unit),
    )
    return Solution(tuple(samples), tuple(found), tuple(frequencies), unit, steps, clock)


def known_terms(j: int, n: int) -> list[tuple[int, int]]:
    """List the sign and number of each known coefficient in the step that finds C_j.

    With n = 8, the step for C_7 is C₇ − C₈ = …, which gives [(−1, 8)].
    """
    if j == 1:
        return [(1, other) for other in range(2, n + 1)]
    k = n - j + 1
    return [(direction, n - half + 1) for half, direction in flips(k) if half < k]


def right_side(j: int, samples: Sequence[Fraction]) -> Fraction:
    """Give the right side of the step that finds C_j: half a drop, or for C_1 the first sample."""
    k = len(samples) - j + 1
    return samples[0] if j == 1 else (samples[k - 1] - samples[k]) / 2


def coefficients_of(samples: Sequence[Fraction]) -> list[Fraction]:
    """Find C_1 … C_n by hand, from C_n down."""
    n = len(samples)
    found = [Fraction(0)] * n
    for j in range(n, 0, -1):
        known = sum(direction * found[other - 1] for direction, other in known_terms(j, n))
        found[j - 1] = right_side(j, samples) - known
    return found


def samples_of(coefficients: Sequence[Fraction]) -> list[Fraction]:
    """Add up the trains at every sample."""
    return list(sign_matrix(len(coefficients)) @ np.array(coefficients, dtype=object))


def _samples(samples: Sequence[Fraction], clock: Clock, unit: str | None) -> Step:
    n = len(samples)
    subject = f"We have {count_text(n, 'sample')}"
    if unit:
        subject += f" in {unit}"
    if clock.unit == "sample":
        span = ". No duration is given, so time is counted in samples, one to a subinterval."
    else:
        span = (
            f", spanning {number_text(clock.duration)} {clock.unit}. That time is cut into "
            f"{count_text(n, 'subinterval')} of {number_text(1 / clock.rate)} {clock.unit}, "
            "with a sample at the midpoint of each."
        )
    line = ", ".join(
        f"{subscripted('V', i)} = {number_text(v)}" for i, v in enumerate(samples, start=1)
    )
    return Step("samples", "The samples", subject + span, (line,))


def _trains(frequencies: list[Fraction], clock: Clock) -> Step:
    n = clock.n
    rate = number_text(clock.rate)
    sentence = (
        "There is one train for each sample. Train j flips after every l = n − j + 1 samples, "
        f"so a whole wave takes 2·l samples, and its frequency is the sampling rate, {rate}, "
        f"divided by 2·l, in {clock.frequency_unit}."
    )
    dividend = f"({rate})" if "/" in rate else rate
    lines = tuple(
        f"{subscripted('l', j)} = {n - j + 1}, "
        f"{subscripted('f', j)} = {dividend} ÷ {2 * (n - j + 1)} = {number_text(frequency)}"
        for j, frequency in enumerate(frequencies, start=1)
    )
    return Step("trains", "The trains", sentence, lines)


def _equations(samples: Sequence[Fraction]) -> Step:
    n = len(samples)
    sentence = (
        "The trains must add up to every sample, which gives one equation for each. "
        "A train counts as +C in its first semi-wave, −C in its second, and so on."
    )
    lines = tuple(f"{left_side(i, n)} = {number_text(v)}" for i, v in enumerate(samples, start=1))
    return Step("equations", "The equations", sentence, lines)


def _subtraction(k: int, samples: Sequence[Fraction], found: list[Fraction]) -> Step:
    """Subtract equation k + 1 from equation k, halve, and put in the known coefficients."""
    n = len(samples)
    j = n - k + 1
    new = subscripted("C", j)
    known = known_terms(j, n)
    terms = [(1, j), *known]
    halved = right_side(j, samples)
    drop = f"{number_text(samples[k - 1])} − {operand_text(samples[k])}"
    lines = [
        f"{_terms_text(terms, '2·')} = {drop} = {number_text(2 * halved)}",
        f"{_terms_text(terms)} = {number_text(halved)}",
    ]
    if known:
        moved = [-direction * found[other - 1] for direction, other in known]
        lines.append(f"{new} = {number_sum([halved, *moved])} = {number_text(found[j - 1])}")
    sentence = _subtraction_sentence(k, j, [other for _, other in known], found)
    return Step("subtract", f"Find {new}", sentence, tuple(lines), k)


def _terms_text(terms: list[tuple[int, int]], factor: str = "") -> str:
    """Write signs and numbers as a sum: [(1, 7), (−1, 8)] gives "C₇ − C₈"."""
    return signed_sum((direction, factor + subscripted("C", j)) for direction, j in terms)


def _subtraction_sentence(k: int, new: int, known: list[int], found: list[Fraction]) -> str:
    """Explain subtraction k, which involves train number `new` and the `known` trains."""
    trains = list_text([subscripted("S", j) for j in (new, *known)])
    verb = "flip" if known else "flips"
    sentence = (
        f"Subtract equation {k + 1} from equation {k}. Only {trains} {verb} between these "
        "samples, so the rest cancel."
    )
    if not known:
        return f"{sentence} Then halve."
    values = list_text([f"{subscripted('C', j)} = {number_text(found[j - 1])}" for j in known])
    return f"{sentence} Then halve, and put in {values}."


def _first(samples: Sequence[Fraction], found: list[Fraction]) -> Step:
    """Find C₁ from equation 1, once all the others are known."""
    n = len(samples)
    lines = [f"{left_side(1, n)} = {number_text(samples[0])}"]
    sentence = "With one train and one sample, equation 1 is already the answer."
    if n > 1:
        rest = number_sum([samples[0], *(-c for c in found[1:])])
        lines.append(f"C₁ = {rest} = {number_text(found[0])}")
        sentence = (
            "S₁ never flips, so C₁ cancelled in every subtraction. It is now the only unknown "
            "in equation 1: take all the other coefficients away from the first sample."
        )
    return Step("first", "Find C₁", sentence, tuple(lines), 1)


def _verification(i: int, samples: Sequence[Fraction], found: list[Fraction]) -> Step:
    n = len(samples)
    total = number_sum(sign(i, j, n) * c for j, c in enumerate(found, start=1))
    sentence = (
        f"Put the answers into equation {i}: the trains must add up to {subscripted('V', i)}."
    )
    line = f"{total} = {number_text(samples[i - 1])}"
    return Step("verify", f"Check sample {i}", sentence, (line,), i)


def _bars(
    frequencies: list[Fraction], found: list[Fraction], clock: Clock, unit: str | None
) -> Step:
    in_unit = f" ({unit})" if unit else ""
    sentence = (
        f"Pair each frequency ({clock.frequency_unit}) with its coefficient{in_unit}. "
        "These pairs, drawn as bars, are the Square Wave Transform."
    )
    lines = tuple(
        f"({subscripted('f', j)}; {subscripted('C', j)}) = ({number_text(f)}; {number_text(c)})"
        for j, (f, c) in enumerate(zip(frequencies, found, strict=True), start=1)
    )
    return Step("dyads", "The transform", sentence, lines)
