"""Samples together with their rate and units."""

from dataclasses import KW_ONLY, dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.errors import SWMError, quote
from .._common.numbers import count_text, number_text, to_fraction
from .._common.text import printable
from .clock import Clock
from .samples import Floats, ReadOnly, read_only_floats

_NO_START = float("0")  # An object of its own, to tell the default from start=0.0.


@dataclass(frozen=True, eq=False, repr=False)
class Series(ReadOnly):
    """Evenly spaced samples with their rate and units. A slice gives a shorter Series.

    Parameters
    ----------
    values : array_like or Series
        The samples, kept as a read-only float64 array. A Series brings whatever you
        leave out below, and its times are converted to a new `time_unit`.
    rate : number, optional
        Samples per `time_unit`, or None if it is not known. It reads back as a float,
        but exact work uses it as it was given, such as "1/3".
    time_unit : str, optional
        Seconds, ``"s"``, unless you say otherwise. None when there is no rate.
    unit, name : str, optional
        The unit of the samples, and what was measured.
    start : float
        Where the time axis of a plot begins, in `time_unit`: half a step before the
        first sample.
    source : str, optional
        How `read_series` understood the file. Print it.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.Series([3, 1, 4, 1], rate=2, unit="mV", name="probe")[1:]
    <Series 'probe': 3 samples in mV, 2 per s>
    """

    values: Floats
    _: KW_ONLY
    rate: Any = None  # Any number going in, and a float or None coming out.
    time_unit: str | None = None
    unit: str | None = None
    name: str | None = None
    start: float = _NO_START
    source: str | None = None
    _exact_rate: Fraction | None = None  # A field, so that `dataclasses.replace` keeps it.

    def __post_init__(self) -> None:
        given = self.values
        values = read_only_floats(given)
        rate = self.rate
        if self._exact_rate and isinstance(rate, float) and rate == float(self._exact_rate):
            rate = self._exact_rate
        clock = Clock.of(len(values), None, rate, self.time_unit, source=given)
        timed = rate is not None or clock.unit != "sample" or clock.rate != 1
        vars(self).update(  # The class is frozen, so plain assignment would fail.
            values=values,
            rate=float(clock.rate) if timed else None,
            time_unit=clock.unit if timed else None,
            start=clock.start if self.start is _NO_START else _time(self.start),
            _exact_rate=clock.rate,
        )
        if isinstance(given, Series):
            for label in ("unit", "name", "source"):
                if getattr(self, label) is None:
                    vars(self)[label] = getattr(given, label)

    @property
    def _clock(self) -> Clock:
        rate = self._exact_rate or to_fraction(self.rate or 1, "rate")
        return Clock(len(self), rate, self.time_unit or "sample", self.start)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: int | slice) -> Any:
        values = self.values[index]
        if not isinstance(index, slice):
            return values
        if len(values) == 0:
            raise SWMError(f"That slice has no samples. The series has {len(self):,}.")
        clock = self._clock.of_slice(index, timed=self.rate is not None)
        rate = None if self.rate is None else clock.rate
        return replace(self, values=values, rate=rate, start=clock.start)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        unit = f" in {self.unit}" if self.unit else ""
        rate = f"{number_text(self.rate)} per {self.time_unit}" if self.rate else "rate unknown"
        return printable(f"<Series{name}: {count_text(len(self), 'sample')}{unit}, {rate}>")


def unit_of(values: Any, unit: str | None) -> str | None:
    """Prefer the unit that was asked for to the one a Series carries."""
    if unit is None and isinstance(values, Series):
        unit = values.unit
    return str(unit) if unit else None


def _time(start: Any) -> float:
    """Check the argument `start`, and give it as a float."""
    number = to_fraction(start, "start")
    if abs(number) > 1e100:
        raise SWMError(f"start is {quote(start)}. Choose a time unit that brings it nearer 1.")
    return float(number)
