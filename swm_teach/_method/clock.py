"""The time axis of a series, kept exact."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.errors import SWMError, quote
from .._common.numbers import to_fraction
from .._common.units import time_ratio
from .samples import Floats


@dataclass(frozen=True)
class Clock:
    """The time axis of n samples. Without a rate, time is counted in samples."""

    n: int
    rate: Fraction = Fraction(1)
    unit: str = "sample"
    start: float = 0.0

    @classmethod
    def of(
        cls,
        n: int,
        duration: Any = None,
        rate: Any = None,
        time_unit: str | None = None,
        *,
        source: object = None,
    ) -> "Clock":
        """Make the clock of n samples from a `duration` or a `rate`.

        With neither, take the clock of `source` if it is a Series, and otherwise count in samples.
        """
        known: Clock = getattr(source, "_clock", cls(n))
        if duration is None and rate is None:
            return known.in_unit(str(time_unit or known.unit))
        unit = str(time_unit or ("s" if known.unit == "sample" else known.unit))
        given = _given_rate(n, duration, rate)
        # The source's start holds only if the rate and unit are still its own.
        agrees = unit == known.unit and float(given) == float(known.rate)
        return cls(n, given, unit, known.start if agrees else 0.0)

    def in_unit(self, unit: str) -> "Clock":
        """Tell the same times in another unit."""
        if unit == self.unit:
            return self
        if unit == "sample":
            return Clock(self.n)
        if self.unit == "sample":
            raise SWMError(f"time_unit is {quote(unit)}, so give a rate or duration too.")
        if ratio := time_ratio(unit, self.unit):
            return Clock(self.n, self.rate * ratio, unit, float(Fraction(self.start) / ratio))
        raise SWMError(
            f"time_unit is {quote(unit)}, but the series is timed in {quote(self.unit)}, and no "
            "fixed ratio between the two is known. Give the rate in the new unit too."
        )

    def of_slice(self, index: slice, timed: bool) -> "Clock":
        """Give the clock of a slice, which leaves each sample at the time that it had.

        `timed` says whether the series has a rate.
        """
        kept = range(self.n)[index]
        earliest = min(kept[0], kept[-1])
        stride = abs(kept.step)
        if not timed:  # Time is counted in the samples that are left.
            return replace(self, n=len(kept), start=self.start + earliest)
        # Each sample stays at the midpoint of a subinterval that is now `stride` times as long.
        shift = (earliest + Fraction(1 - stride, 2)) / self.rate
        return Clock(len(kept), self.rate / stride, self.unit, float(Fraction(self.start) + shift))

    @property
    def duration(self) -> Fraction:
        return self.n / self.rate

    @property
    def frequency_unit(self) -> str:
        return "Hz" if self.unit == "s" else f"cycles per {self.unit}"

    @property
    def axis_unit(self) -> str:
        return "samples" if self.unit == "sample" else self.unit

    def frequency(self, half_wavelength: int) -> Fraction:
        return self.rate / (2 * half_wavelength)

    def frequencies(self, half_wavelengths: NDArray[Any]) -> Floats:
        return np.asarray(float(self.rate) / 2 / half_wavelengths)

    def time(self, position: Any) -> Any:
        """Give the time of a position counted in samples. Sample i is at i − ½."""
        return self.start + position / float(self.rate)


def _given_rate(n: int, duration: Any, rate: Any) -> Fraction:
    """Work out the rate from a `duration`, a `rate`, or both if they agree."""
    if duration is None:
        return positive_number(rate, "rate")
    implied = n / positive_number(duration, "duration")
    if rate is None:
        return implied
    stated = positive_number(rate, "rate")
    # One of the two, worked out from the other in floats, may be off in its last digits.
    if abs(implied / stated - 1) > 1e-12:
        raise SWMError(
            f"duration={quote(duration)} and rate={quote(rate)} disagree: {n:,} samples in "
            f"that time is a rate of {float(implied):.15g}. Give only one of the two."
        )
    return min(implied, stated, key=lambda number: number.denominator)


def positive_number(value: Any, name: str) -> Fraction:
    """Read a rate or a duration exactly. Errors call it `name`."""
    number = to_fraction(value, name)
    if number <= 0:
        raise SWMError(f"{name} is {quote(value)}. Give a positive number, or leave it out.")
    if not 1e-100 < number < 1e100:
        raise SWMError(f"{name} is {quote(value)}. Choose a time unit that brings it nearer 1.")
    return number
