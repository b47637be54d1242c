"""Samples together with their rate and units."""

from dataclasses import KW_ONLY, dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import SWMError, quote
from .numbers import counted, to_fraction, written
from .samples import Floats, frozen_floats


@dataclass(frozen=True, eq=False, repr=False)
class Series:
    """Evenly spaced samples with their rate and units. A slice gives a shorter Series.

    Parameters
    ----------
    values : array_like
        The samples, kept as a read-only float64 array.
    rate : float, optional
        Samples per `time_unit`, or None if it is not known.
    time_unit : str, optional
        Seconds, ``"s"``, unless you say otherwise. None when there is no rate.
    unit, name : str, optional
        The unit of the samples, and what was measured.
    start : float
        Where the time axis of a plot begins, in `time_unit`.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.Series([3, 1, 4, 1], rate=2, unit="mV", name="probe")[1:]
    <Series 'probe': 3 samples in mV, 2 per s>
    """

    values: Floats
    _: KW_ONLY
    rate: float | None = None
    time_unit: str | None = None
    unit: str | None = None
    name: str | None = None
    start: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", frozen_floats(self.values))
        clock = Clock.of(len(self), None, self.rate, self.time_unit)
        if self.rate is not None:
            object.__setattr__(self, "rate", float(clock.rate))
            object.__setattr__(self, "time_unit", clock.unit)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: int | slice) -> Any:
        if not isinstance(index, slice):
            return self.values[index]
        first, _, stride = index.indices(len(self))
        return replace(
            self,
            values=self.values[index],
            rate=self.rate and self.rate / abs(stride),
            start=self.start + first / (self.rate or 1),
        )

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        unit = f" in {self.unit}" if self.unit else ""
        rate = f"{written(self.rate)} per {self.time_unit}" if self.rate else "rate unknown"
        return f"<Series{name}: {counted(len(self), 'sample')}{unit}, {rate}>"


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
        """Settle the rate from the arguments, or failing that from a `source` that is a Series."""
        start = 0.0
        if isinstance(source, Series):
            time_unit = time_unit or source.time_unit
            if duration is None and rate is None:
                rate, start = source.rate, source.start
        if duration is None and rate is None:
            if time_unit not in (None, "sample"):
                raise SWMError(f"time_unit is {quote(time_unit)}, so give a rate or duration too.")
            return cls(n, start=start)
        if duration is None:
            return cls(n, _positive(rate, "rate"), str(time_unit or "s"), start)
        implied = n / _positive(duration, "duration")
        # A duration worked out as n / rate in floats may be off in its last digits.
        if rate is not None and abs(implied / _positive(rate, "rate") - 1) > 1e-12:
            raise SWMError(
                f"duration={quote(duration)} and rate={quote(rate)} disagree: {n:,} samples in "
                f"that time is a rate of {float(implied):.15g}. Give only one of the two."
            )
        return cls(n, implied, str(time_unit or "s"))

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


def unit_of(values: Any, unit: str | None) -> str | None:
    """Prefer the unit that was asked for to the one a Series carries."""
    if unit is None and isinstance(values, Series):
        unit = values.unit
    return str(unit) if unit else None


def _positive(value: Any, name: str) -> Fraction:
    number = to_fraction(value, name)
    if number <= 0:
        raise SWMError(f"{name} is {quote(value)}. Give a positive number, or leave it out.")
    if not 1e-100 < number < 1e100:
        raise SWMError(f"{name} is {quote(value)}. Choose a time unit that brings it nearer 1.")
    return number
