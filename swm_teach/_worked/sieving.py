"""The sieve in slow motion: one half-wavelength at a time, in exact arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .._common.numbers import number_text, subscripted
from .._common.phrases import list_text, number_sum, operand_text, signed_sum
from .sign_phrases import flips
from .solution import coefficients_of

Coefficients = dict[int, Fraction]  # By half-wavelength, so c[3] is c(3).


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
    """List the passes: the differences, each half-wavelength from 1 to n − 1, and then C₁."""
    n = len(samples)
    c = dict(zip(range(n, 0, -1), coefficients_of(samples), strict=True))
    passes = [_differences(samples, c)] if n > 1 else []
    passes += [_take_out(half, c) for half in range(1, n)]
    passes.append(_last_coefficient(samples[0], c))
    return passes


def _column(k: int, c: Coefficients, done: int) -> Fraction:
    """Give what is left in column k once the half-wavelengths up to `done` are taken out."""
    return c[k] + sum(sign * c[half] for half, sign in flips(k) if done < half < k)


def _columns(c: Coefficients, done: int) -> tuple[Fraction, ...]:
    return tuple(_column(k, c, done) for k in range(1, len(c)))


def _differences(samples: Sequence[Fraction], c: Coefficients) -> SievePass:
    columns = _columns(c, done=0)
    sentence = (
        "Column k holds half the drop from sample k to the next. It is fed by the trains "
        "whose half-wavelength divides k. We write c(3) for the coefficient of the train "
        "with half-wavelength 3."
    )
    drop = f"{number_text(samples[0])} − {operand_text(samples[1])}"
    line = f"({drop}) ÷ 2 = {number_text(columns[0])}"
    return SievePass(0, columns, "Take differences", sentence, (line,))


def _take_out(half: int, c: Coefficients) -> SievePass:
    """Give the pass that reads c(half) from its column, and takes it out of its multiples."""
    n = len(c)
    feeding = signed_sum((direction, f"c({divisor})") for divisor, direction in flips(half))
    lines = (
        f"{feeding} = {number_text(_column(half, c, done=0))}",
        f"c({half}) = {subscripted('C', n - half + 1)} = {number_text(c[half])}",
    )
    sentence = f"{_why_it_is_left(half)} {_where_it_goes(half, n)}"
    return SievePass(half, _columns(c, done=half), f"Half-wavelength {half}", sentence, lines)


def _why_it_is_left(half: int) -> str:
    if half == 1:
        return "Only one train feeds column 1, so that column is c(1)."
    others = list_text([f"c({divisor})" for divisor in range(1, half) if half % divisor == 0])
    return (
        f"Column {half} is also fed by {others}, already taken out, so what is left is c({half})."
    )


def _where_it_goes(half: int, n: int) -> str:
    multiples = range(2 * half, n, half)
    if not multiples:
        return "It feeds no other column."
    noun = "columns" if len(multiples) > 1 else "column"
    return f"Take it out of {noun} {list_text(multiples)}: subtract it at a +, add it at a −."


def _last_coefficient(first_sample: Fraction, c: Coefficients) -> SievePass:
    n = len(c)
    others = _columns(c, done=n)
    line = f"c({n}) = C₁ = {number_sum([first_sample, *(-other for other in others)])}"
    if others:
        line += f" = {number_text(c[n])}"
    sentence = (
        "The longest train never flips, so it feeds no column. It is whatever the others "
        "leave of the first sample."
    )
    return SievePass(n, others, "The last coefficient", sentence, (line,))
