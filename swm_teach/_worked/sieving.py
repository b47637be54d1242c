"""The sieve in slow motion: one half-wavelength at a time, in exact arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .._common.numbers import number_text, subscripted
from .._common.phrases import list_text, number_sum, operand_text, signed_sum
from .sign_phrases import flips
from .solution import coefficients_of


@dataclass(frozen=True)
class SievePass:
    """The state once half-wavelength `half` is done: 0 at the start, n when C₁ is found.

    Column k of `columns` starts as half the difference of samples k and k + 1, and ends
    as the coefficient c(k).
    """

    half: int
    columns: tuple[Fraction, ...]
    title: str
    sentence: str
    lines: tuple[str, ...]


def sieve_passes(samples: Sequence[Fraction]) -> list[SievePass]:
    n = len(samples)
    c = dict(zip(range(n, 0, -1), coefficients_of(samples), strict=True))

    def column(k: int, done: int) -> Fraction:
        """Add up the trains that feed column k, but for those already taken out."""
        return c[k] + sum(sign * c[half] for half, sign in flips(k)[1:] if half > done)

    columns = differences = tuple(column(k, 0) for k in range(1, n))
    passes = []
    if n > 1:
        sentence = (
            "Column k holds half the drop from sample k to the next. It is fed by the trains "
            "whose half-wavelength divides k. We write c(3) for the coefficient of the train "
            "with half-wavelength 3."
        )
        drop = f"{number_text(samples[0])} − {operand_text(samples[1])}"
        line = f"({drop}) ÷ 2 = {number_text(columns[0])}"
        passes.append(SievePass(0, differences, "Take differences", sentence, (line,)))
    for half in range(1, n):
        multiples, columns = range(2 * half, n, half), tuple(column(k, half) for k in range(1, n))
        divisors = [divisor for divisor, _ in flips(half)[:0:-1]]
        before = (
            f"Column {half} is also fed by {list_text([f'c({d})' for d in divisors])}, already "
            f"taken out, so what is left is c({half})."
            if divisors
            else "Only one train feeds column 1, so that column is c(1)."
        )
        noun = "columns" if len(multiples) > 1 else "column"
        after = (
            f"Take it out of {noun} {list_text(multiples)}: subtract it at a +, add it at a −."
            if multiples
            else "It feeds no other column."
        )
        feeding = signed_sum((direction, f"c({divisor})") for divisor, direction in flips(half))
        lines = (
            f"{feeding} = {number_text(differences[half - 1])}",
            f"c({half}) = {subscripted('C', n - half + 1)} = {number_text(c[half])}",
        )
        title = f"Half-wavelength {half}"
        passes.append(SievePass(half, columns, title, f"{before} {after}", lines))
    line = f"c({n}) = C₁ = {number_sum([samples[0], *(-other for other in columns)])}"
    if columns:
        line += f" = {number_text(c[n])}"
    sentence = (
        "The longest train never flips, so it feeds no column. It is whatever the others "
        "leave of the first sample."
    )
    return [*passes, SievePass(n, columns, "The last coefficient", sentence, (line,))]
