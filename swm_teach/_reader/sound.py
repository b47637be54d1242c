"""Read one channel of a sound file, with full scale at ±1."""

import io
import re

import numpy as np

from .._common.errors import SWMError
from .._common.memory import require_memory
from .._method.samples import Floats, frozen
from .headings import Heading
from .options import MAX_CELLS, require_at_most

SIGNATURE = re.compile(
    rb"(?s)(?:RIF[FX]|RF64)....WAVE|FORM....AIF|fLaC|OggS|ID3[\2-\4]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]"
)
_LENGTH_UNKNOWN = 0x7FFF0000  # Programs that write to a pipe state a length of this or more.


class Sound:
    def __init__(self, content: bytes) -> None:
        import soundfile  # type: ignore[import-untyped]

        try:
            self._file = soundfile.SoundFile(io.BytesIO(content))
        except soundfile.LibsndfileError as error:
            raise _unreadable(f"is damaged or unusual ({error.error_string.rstrip('.')})") from None
        stated = re.search(r"^data : (\d+) \(should be (\d+)", self._file.extra_info, re.M)
        if stated and int(stated[2]) < int(stated[1]) < _LENGTH_UNKNOWN:
            raise _unreadable(f"is cut short, with {stated[2]} of {stated[1]} bytes")
        if not self._file.frames:
            raise _unreadable("holds no samples")
        require_at_most(self._file.frames, MAX_CELLS, "samples in a channel")
        self.rate, count = self._file.samplerate, self._file.channels
        names = {1: ["sound"], 2: ["left", "right"]}.get(count)
        self.headings = {i: Heading(names[i] if names else f"channel {i}") for i in range(count)}
        self.signals = list(self.headings)

    def channel(self, position: int) -> Floats:
        """Decode a block at a time, so that the other channels take no room."""
        remedy = "Cut it shorter, or close other notebooks and widgets."
        require_memory(8 * self._file.frames, f"Reading {self._file.frames:,} samples", remedy)
        values, filled = np.empty(self._file.frames), 0
        try:
            self._file.seek(0)
            # Otherwise soundfile seeks after each block, which garbles an MP3.
            self._file.seekable = lambda: False
            while len(block := self._file.read(1 << 16, always_2d=True)):
                values[filled : filled + len(block)] = block[:, position]
                filled += len(block)
        except RuntimeError:
            raise _unreadable(f"is damaged after {filled:,} samples") from None
        return frozen(values)[:filled]


def _unreadable(problem: str) -> SWMError:
    return SWMError(f"The sound file {problem}. Export it again as a WAV file.")
