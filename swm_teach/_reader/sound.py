"""Read one channel of a sound file, with full scale at ±1."""

import io
import re
from fractions import Fraction
from typing import Any

import numpy as np

from .._common.errors import SWMError
from .._common.memory import require_memory
from .._method.samples import frozen
from .headings import Heading, choose
from .options import Options
from .refusal import MAX_CELLS, require_at_most, require_library
from .signal import Reading
from .spacing import Samples

_LENGTH_UNKNOWN = 0x7FFF0000  # Programs that write to a pipe state a length of this or more.


class Sound:
    def __init__(self, content: bytes) -> None:
        self._content = content
        file = self._open()
        sizes = re.search(r"^data : (?P<said>\d+) \(should be (?P<is>\d+)", file.extra_info, re.M)
        if sizes and int(sizes["is"]) < int(sizes["said"]) < _LENGTH_UNKNOWN:
            raise _unreadable(f"is cut short, with {sizes['is']} of {sizes['said']} bytes")
        if not file.frames:
            raise _unreadable("holds no samples")
        require_at_most(file.frames, MAX_CELLS, "samples in a channel")
        numbers = [f"channel {i}" for i in range(file.channels)]
        names = {1: ["sound"], 2: ["left", "right"]}.get(file.channels, numbers)
        self.headings = dict(enumerate(map(Heading, names)))
        self.signals = self.columns = list(self.headings)

    def label(self, position: int) -> str:
        return self.headings[position].name

    def _open(self) -> Any:
        soundfile = require_library("soundfile", "a sound")
        try:
            return soundfile.SoundFile(io.BytesIO(self._content))
        except soundfile.LibsndfileError as error:
            raise _unreadable(f"is damaged or unusual ({error.error_string.rstrip('.')})") from None

    def read(self, options: Options) -> Reading:
        """Decode a block at a time, so that the other channels take no room."""
        position = choose("column", options.column, self.signals, self.headings)
        file = self._open()  # Afresh, since GSM and G.721 cannot be rewound.
        file.seekable = lambda: False  # Or soundfile seeks after each block, and garbles an MP3.
        remedy = "Cut it shorter, or close other notebooks and widgets."
        require_memory(8 * file.frames, f"Reading {file.frames:,} samples", remedy)
        values, size = np.empty(file.frames), 0
        try:
            while len(block := file.read(1 << 16, always_2d=True)):
                values[size : size + len(block)] = block[:, position]
                size += len(block)
        except RuntimeError:
            raise _unreadable(f"is damaged after {size:,} samples") from None
        values, name = frozen(values)[:size], self.headings[position].name
        labels = {"name": name, "time_unit": "s", "source": "A sound, with full scale at ±1."}
        samples = Samples(lambda: values, size, Fraction(file.samplerate))
        return Reading(samples, labels, position, size, values[:3])


def _unreadable(problem: str) -> SWMError:
    return SWMError(f"The sound file {problem}. Export it again as a WAV file.")
