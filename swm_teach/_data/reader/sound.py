"""Read WAV files. Python's `wave` module reads neither float nor extensible ones on 3.11."""

import struct
from dataclasses import dataclass

import numpy as np

from ..._method.errors import SWMError
from ..._method.samples import Floats
from .headings import Heading
from .options import MAX_CELLS, require_at_most

_INTEGERS, _FLOATS, _EXTENSIBLE = 1, 3, 0xFFFE
_SIZES = {_INTEGERS: (1, 2, 3, 4), _FLOATS: (4, 8)}
_LENGTH_UNKNOWN = 0x7FFF0000  # Programs that write to a pipe state a length of this or more.


@dataclass(frozen=True)
class Sound:
    data: memoryview
    encoding: int
    channels: int
    sample_bytes: int
    rate: int

    @classmethod
    def of(cls, content: bytes) -> "Sound":
        """Find the description and the samples among the file's chunks."""
        chunks = _chunks(content)
        description, data = chunks.get(b"fmt ", memoryview(b"")), chunks.get(b"data")
        if len(description) < 16 or not data:
            raise _unreadable("holds no samples")
        encoding, channels, rate, _, frame, bits = struct.unpack_from("<HHIIHH", description)
        if encoding == _EXTENSIBLE:
            encoding = int.from_bytes(description[24:26], "little")
        size = (bits + 7) // 8
        if size not in _SIZES.get(encoding, ()):
            raise _unreadable(f"is compressed or unusual (format {encoding}, {bits} bits)")
        if not rate or not channels or frame != channels * size or len(data) % frame:
            raise _unreadable("is damaged")
        require_at_most(len(data) // frame, MAX_CELLS, "samples in a channel")
        return cls(data, encoding, channels, size, rate)

    @property
    def headings(self) -> dict[int, Heading]:
        names = {1: ["sound"], 2: ["left", "right"]}.get(self.channels)
        return {i: Heading(names[i] if names else f"channel {i}") for i in range(self.channels)}

    def channel(self, position: int) -> Floats:
        """Give one channel, with full scale at ±1."""
        size = self.sample_bytes
        raw = np.frombuffer(self.data, np.uint8).reshape(-1, self.channels, size)[:, position]
        if self.encoding == _FLOATS:
            return raw.copy().view(f"<f{size}").ravel().astype(np.float64)
        if size == 1:  # Only 8-bit samples are unsigned.
            return raw.ravel().astype(np.float64) / 128 - 1
        widened = np.zeros((len(raw), 4), np.uint8)
        widened[:, 4 - size :] = raw
        return widened.view("<i4").ravel().astype(np.float64) / 2.0**31


def _chunks(content: bytes) -> dict[bytes, memoryview]:
    chunks: dict[bytes, memoryview] = {}
    start = 12
    for _ in range(1000):
        if start + 8 > len(content) or {b"fmt ", b"data"} <= chunks.keys():
            break
        name, length = struct.unpack_from("<4sI", content, start)
        start += 8
        chunks[name] = memoryview(content)[start : start + length]
        if name == b"data" and len(chunks[name]) < length < _LENGTH_UNKNOWN:
            raise _unreadable(f"is cut short, with {len(chunks[name]):,} of {length:,} bytes")
        start += length + length % 2
    return chunks


def _unreadable(problem: str) -> SWMError:
    return SWMError(f"The WAV file {problem}. Export it again as an uncompressed (PCM) WAV file.")
