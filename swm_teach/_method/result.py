"""What an analysis and an approximation share: trains, their dyads, and a display."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._common.export import csv_rows, write_csv
from .._common.html import table_html
from .._common.memory import require_memory
from .._common.numbers import number_text
from .._common.progress import blocks
from .clock import Clock
from .samples import ReadOnly, frozen

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Rows = slice | NDArray[np.intp]
ALL = slice(None)


@dataclass(frozen=True, eq=False, repr=False)
class Result(ReadOnly, ABC):
    """Only the samples and coefficients are stored. Other columns are made when asked for."""

    _samples: Any  # Floats, or for exact work an `exact.Ratios`.
    coefficients: NDArray[Any]
    unit: str | None
    _clock: Clock

    def __post_init__(self) -> None:
        self._freeze()

    @property
    def n(self) -> int:
        """The number of samples."""
        return self._clock.n

    @property
    def exact(self) -> bool:
        """Whether the numbers are SymPy's and not floats."""
        return bool(self.coefficients.dtype == object)

    @property
    def frequency_unit(self) -> str:
        """The unit of the frequencies, such as "Hz" or "cycles per sample"."""
        return self._clock.frequency_unit

    @cached_property
    def values(self) -> NDArray[Any]:
        """The samples."""
        return frozen(self._samples.numbers() if self.exact else self._samples)

    @cached_property
    def half_wavelengths(self) -> NDArray[np.int64]:
        """The half-wavelength of each train, in samples."""
        self._require_room(8, "half-wavelengths")
        return frozen(self._lengths(ALL))

    @cached_property
    def frequencies(self) -> NDArray[Any]:
        """The frequency of each train, in `frequency_unit`."""
        self._require_room(8, "frequencies")
        return frozen(self._fill_frequencies(np.empty_like(self.coefficients)))

    @cached_property
    def dyads(self) -> NDArray[Any]:
        """One row (frequency, coefficient) for each train."""
        self._require_room(16, "dyads")
        dyads = np.empty((len(self.coefficients), 2), self.coefficients.dtype)
        self._fill_frequencies(dyads[:, 0])
        dyads[:, 1] = self.coefficients
        return frozen(dyads)

    @abstractmethod
    def _lengths(self, rows: Rows) -> NDArray[np.int64]:
        """Give the half-wavelengths of some rows, counted from 0."""

    @abstractmethod
    def reconstruct(self) -> NDArray[Any]:
        """Add up the trains at every sample."""

    @abstractmethod
    def _summary(self) -> str:
        """Say in a few words what this result is."""

    def plot(self, ax: "Axes | None" = None, **options: Any) -> "Axes":
        """Draw the Square Wave Transform. The options are those of `plots.swt_bars`."""
        from .._plots import transform_plots

        return transform_plots.swt_bars(self, ax=ax, **options)

    def to_csv(self, path: str | PathLike[str] | None = None) -> str | None:
        """Write the dyads at full precision to `path`, replacing it, or return the text."""
        if path is None:
            self._require_room(120, "dyads as text")
        pieces = blocks("Writing the dyads", len(self.coefficients))
        return write_csv(path, self._headings(), (csv_rows(self._columns(rows)) for rows in pieces))

    def _require_room(self, bytes_each: int, what: str) -> None:
        """Refuse to list `what` unless there is memory for `bytes_each` for every train."""
        count = len(self.coefficients)
        remedy = "Save them with to_csv(path), which needs none, or analyze a slice of the series."
        require_memory(bytes_each * count, f"Listing {count:,} {what}", remedy)

    def _frequencies(self, lengths: NDArray[np.int64]) -> NDArray[Any]:
        if self.exact:
            from . import exact

            return exact.frequencies(self._clock.rate, lengths)
        return self._clock.frequencies(lengths)

    def _fill_frequencies(self, out: NDArray[Any]) -> NDArray[Any]:
        """Write every frequency into `out`, a block at a time to save memory."""
        for rows in blocks("Listing the frequencies", len(out)):
            out[rows] = self._frequencies(self._lengths(rows))
        return out

    def _headings(self) -> list[str]:
        coefficient = f"coefficient ({self.unit})" if self.unit else "coefficient"
        return ["j", "half-wavelength (samples)", f"frequency ({self.frequency_unit})", coefficient]

    def _columns(self, rows: Rows = ALL) -> list[NDArray[Any]]:
        """Give j, half-wavelength, frequency and coefficient for these rows."""
        lengths = self._lengths(rows)
        return [self.n + 1 - lengths, lengths, self._frequencies(lengths), self.coefficients[rows]]

    def _rows(self, limit: int | None = 20) -> tuple[list[str], list[list[str]]]:
        """Give the headings and the rows as text, with the middle left out above `limit` rows."""
        headings = self._headings()
        count = len(self.coefficients)

        def rows(start: int, stop: int) -> list[list[str]]:
            columns = self._columns(slice(start, stop))
            return [list(map(number_text, row)) for row in zip(*columns, strict=True)]

        if limit is None or count <= limit:
            return headings, rows(0, count)
        each_end = min(5, limit // 2)
        gap = ["⋮"] * len(headings)
        return headings, [*rows(0, each_end), gap, *rows(count - each_end, count)]

    def _repr_html_(self) -> str:
        return table_html(*self._rows(), self._summary())

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._summary()}>"
