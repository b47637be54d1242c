"""The sieve in slow motion: one half-wavelength at a time, in exact arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .._common.numbers import number_text, subscripted
from .._common.phrases import bracketed, list_text, number_sum, signed_sum
from .sign_phrases import flips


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
    columns = [(samples[k - 1] - samples[k]) / 2 for k in range(1, n)]
    differences = tuple(columns)
    passes = []
    if n > 1:
        sentence = (
            "Column k holds half the drop from sample k to the next. It is fed by the trains "
            "whose half-wavelength divides k. We write c(3) for the coefficient of the train "
            "with half-wavelength 3."
        )
        line = (
            f"({number_text(samples[0])} − {bracketed(samples[1])}) ÷ 2 = {number_text(columns[0])}"
        )
        passes.append(SievePass(0, differences, "Take differences", sentence, (line,)))
    for half in range(1, n):
        multiples = range(2 * half, n, half)
        for k in multiples:
            columns[k - 1] -= columns[half - 1] if k // half % 2 else -columns[half - 1]
        divisors = [divisor for divisor, _ in flips(half)[:0:-1]]
        before = (
            f"Column {half} is also fed by {list_text([f'c({d})' for d in divisors])}, already "
            f"taken out, so what is left is c({half})."
            if divisors
            else "Only one train feeds column 1, so that column is c(1)."
        )
        after = (
            f"Take it out of column{'s' * (len(multiples) > 1)} {list_text(multiples)}: "
            "subtract it at a +, add it at a −."
            if multiples
            else "It feeds no other column."
        )
        feeding = signed_sum((direction, f"c({divisor})") for divisor, direction in flips(half))
        lines = (
            f"{feeding} = {number_text(differences[half - 1])}",
            f"c({half}) = {subscripted('C', n - half + 1)} = {number_text(columns[half - 1])}",
        )
        title = f"Half-wavelength {half}"
        passes.append(SievePass(half, tuple(columns), title, f"{before} {after}", lines))
    rest = number_sum([samples[0], *(-c for c in columns)])
    line = f"c({n}) = C₁ = {rest}" + (
        f" = {number_text(samples[0] - sum(columns))}" if columns else ""
    )
    sentence = (
        "The longest train never flips, so it feeds no column. It is whatever the others "
        "leave of the first sample."
    )
    return [*passes, SievePass(n, tuple(columns), "The last coefficient", sentence, (line,))]
