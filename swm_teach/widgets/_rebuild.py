"""A signal, rebuilt from more and more trains."""

from typing import Any

from .._common.numbers import count_text
from .._method.approximation import Approximation, Fits, approximate
from .._method.series import Series
from ._frames.canvas import Frame
from ._frames.rebuild import EXACT, rebuild
from ._sharing import shared_series
from ._stepper import Stepper

_COUNTS = (*range(1, 11), 12, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200)
_MOST_WORK = 1_000_000  # Samples times trains in one fit. Beyond it, opening would be slow.


class Rebuild(Stepper):
    """Rebuild a signal from more and more trains, as `approximate` chooses them.

    The slider goes through 1 to 10 trains, in longer strides to 200 (fewer for more than
    5,000 samples), and then to all n. It ends early at an exact fit.

    Parameters
    ----------
    values : array_like or Series
        A Series brings its rate and units.

    Examples
    --------
    >>> import swm_teach as swm
    >>> widget = swm.widgets.Rebuild([3, 1, -1, -3])
    >>> widget.approximation.reconstruct(), widget.n_steps
    (array([ 2.,  2., -2., -2.]), 2)
    """

    _title = "A signal, rebuilt from more and more trains"

    def __init__(self, values: Any) -> None:
        self._series = shared_series(values)
        fits = _fits(self._series)
        # Drawn now, so that a step takes no longer for a long signal.
        self._frames = [rebuild(fits[: step + 1]) for step in range(len(fits))]
        self._counts = [k for k, _ in fits]
        # The fit by all n trains is twice the size of the signal, so it is not kept.
        self._small_fits = [fit for k, fit in fits if k < len(self._series)]
        super().__init__(seconds_per_step=0.8, label="Trains")
        self.remove_class("swm-stepping")  # Its sentence is short, and needs no room kept.
        self._restart(len(fits))
        self._lay_out()

    @property
    def approximation(self) -> Approximation:
        """The fit on show."""
        k = self._counts[self.step]
        if k == len(self._series):
            return approximate(self._series, k, method="largest")
        return self._small_fits[int(self.step)]

    def _frame_at(self, step: int) -> Frame:
        return self._frames[step]

    def _count(self, step: int) -> str:
        return count_text(self._counts[step], "train")


def _fits(series: Series) -> list[tuple[int, Approximation]]:
    """Give each of the slider's positions as (number of trains, fit), ending on an exact fit."""
    n = len(series)
    fits = []
    counts = [k for k in _COUNTS if k < n and (k <= 3 or n * k <= _MOST_WORK)]
    greedy = Fits(series, max(counts, default=1))
    for k in counts:
        fit = greedy.at(k)
        fits.append((len(fit.coefficients) or k, fit))  # An exact fit may need fewer than k.
        if fit.error < EXACT:
            return fits
    return [*fits, (n, approximate(series, n, method="largest"))]
