"""One train, to look at and to listen to."""

from .._common.errors import whole_number
from .._common.numbers import count_text
from ._frames.canvas import Frame
from ._frames.tone import HALF_WAVELENGTHS, frequency, tone
from ._stepper import Stepper


class Tone(Stepper):
    """See and hear a train of half-wavelength 8 to 40, at 16,000 samples per second.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.widgets.Tone(half_wavelength=16).frequency
    500.0
    """

    _title = "The sound of a train"
    _has_buttons = False  # A second Play would be taken for the sound's.

    def __init__(self, half_wavelength: int = 20) -> None:
        shortest, longest = HALF_WAVELENGTHS[0], HALF_WAVELENGTHS[-1]
        half = whole_number(half_wavelength, "half_wavelength", shortest, longest)
        super().__init__(seconds_per_step=1, label="Half-wavelength")
        self.remove_class("swm-stepping")  # Its sentence is short, and needs no room kept.
        self._restart(len(HALF_WAVELENGTHS), half - shortest)
        self._lay_out()

    @property
    def frequency(self) -> float:
        """The frequency on show, in hertz."""
        return frequency(HALF_WAVELENGTHS[self.step])

    def _frame_at(self, step: int) -> Frame:
        return tone(HALF_WAVELENGTHS[step])

    def _count(self, step: int) -> str:
        return count_text(HALF_WAVELENGTHS[step], "sample")
