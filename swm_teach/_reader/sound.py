"""Read one channel of a sound file, with full scale at ±1."""

import io
import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from .._common.errors import SWMError
from .._common.memory import require_memory
from .._method.samples import Floats, frozen
from .choice import choose
from .headings import Heading
from .options import Options
from .refusal import MAX_CELLS, require_at_most, require_library
from .signal import Reading
from .spacing import Samples

_LENGTH_UNKNOWN = 0x7FFF0000  # Programs that write to a pipe state a length of this or more.


class Sound:
    """An open sound. It names its channels as a `Layout` names its columns."""

    def __init__(self, content: bytes) -> None:
        self._content = content
        file = self._open()
        _refuse_if_cut_short(file.extra_info)
        if not file.frames:
            raise _unreadable("holds no samples")
        require_at_most(file.frames, MAX_CELLS, "samples in a channel")
        self._size: int = file.frames
        self._rate: int = file.samplerate
        self.headings = dict(enumerate(map(Heading, _channel_names(file.channels))))
        self.signals = self.columns = list(self.headings)

    def label(self, position: int) -> str:
        return self.headings[position].name

    @cached_property
    def offered(self) -> list[int]:
        """The channels that are not silent, or all of them if all are."""
        if len(self.signals) == 1:
            return self.signals
        varies = np.zeros(len(self.signals), bool)
        first_samples = None
        for block in self._blocks():
            first_samples = block[0] if first_samples is None else first_samples
            varies |= (block != first_samples).any(axis=0)
            if varies.all():
                break
        return [position for position in self.signals if varies[position]] or self.signals

    def read(self, options: Options) -> Reading:
        """Read the channel that the options choose."""
        offered = self.offered if options.column is None else None
        position = choose("column", options.column, self.signals, self.headings, offered=offered)
        remedy = "Cut it shorter, or close other notebooks and widgets."
        require_memory(8 * self._size, f"Reading {self._size:,} samples", remedy)
        values = np.empty(self._size)
        size = 0
        for block in self._blocks():
            values[size : size + len(block)] = block[:, position]
            size += len(block)
        values = frozen(values)[:size]
        source = "A sound, with full scale at ±1."
        labels = {"name": self.label(position), "time_unit": "s", "source": source}
        samples = Samples(lambda: values, size, Fraction(self._rate))
        return Reading(samples, labels, position, size, values[:3])

    def _blocks(self) -> Iterator[Floats]:
        """Decode a block at a time, with a column for each channel, to take little room."""
        file = self._open()  # Afresh, since GSM and G.721 cannot be rewound.
        file.seekable = lambda: False  # Or soundfile seeks after each block, and garbles an MP3.
        size = 0
        try:
            while len(block := file.read(1 << 16, always_2d=True)):
                yield block
                size += len(block)
        except RuntimeError:
            raise _unreadable(f"is damaged after {size:,} samples") from None

    def _open(self) -> Any:
        """Give the library's file object, at the start of the sound."""
        soundfile = require_library("soundfile", "a sound")
        try:
            return soundfile.SoundFile(io.BytesIO(self._content))
        except soundfile.LibsndfileError as error:
            raise _unreadable(f"is damaged or unusual ({error.error_string.rstrip('.')})") from None


def _refuse_if_cut_short(log: str) -> None:
    """Refuse a sound of which the library's log has a line such as "data : 800 (should be 56)"."""
    sizes = re.search(r"^data : (?P<said>\d+) \(should be (?P<found>\d+)", log, re.M)
    if sizes and int(sizes["found"]) < int(sizes["said"]) < _LENGTH_UNKNOWN:
        raise _unreadable(f"is cut short, with {sizes['found']} of {sizes['said']} bytes")


def _channel_names(count: int) -> list[str]:
    """Name the channels: "left" and "right" if there are two."""
    if count == 1:
        return ["sound"]
    if count == 2:
        return ["left", "right"]
    return [f"channel {position}" for position in range(count)]


def _unreadable(problem: str) -> SWMError:
    """Make the error for a `problem` such as "holds no samples"."""
    return SWMError(f"The sound file {problem}. Export it again as a WAV file.")
