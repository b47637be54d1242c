"""A train, its sound, and its place among the notes of a piano."""

import io
import wave
from math import log2

from ..._common import palette
from ..._method.signs import train_signs
from . import parts
from .canvas import INK, WIDTH, Canvas, Frame
from .parts import Box

HALF_WAVELENGTHS = range(8, 41)
_RATE = 16_000
_NOTES = ("A", "A♯", "B", "C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯")
_KEYS = range(-14, 16)  # In semitones from the A of 440 Hz.


def frequency(half: int) -> float:
    return _RATE / (2 * half)


def tone(half: int) -> Frame:
    """Show the train of this half-wavelength, work out its frequency, and give its sound."""
    hertz = _hertz(half)
    sentence = (
        f"One sample longer gives {_hertz(half + 1)}, and one shorter {_hertz(half - 1)}. "
        "A half-wavelength is a whole number of samples, so no train plays the notes in between."
    )
    canvas = Canvas(
        282,
        f"A train of half-wavelength {half}, and its frequency, {hertz}, above a piano's keys. "
        "The trains' frequencies crowd together at the low notes, and miss many of the high ones.",
    )
    _train(canvas, half)
    rounded = 10 * _RATE % (2 * half) != 0  # The frequency has more than one decimal place.
    equals = "≈" if rounded else "="
    working = f"frequency = rate ÷ (2·l) = {_RATE:,} ÷ {2 * half} {equals} {hertz}"
    canvas.text(WIDTH / 2, 138, working, size=18)
    _piano(canvas, half)
    return Frame(hertz, sentence, canvas, wav=_sound(half))


def _hertz(half: int) -> str:
    return f"{round(frequency(half), 1):,g} Hz"


def _train(canvas: Canvas, half: int) -> None:
    box = Box(15, 40, 690, 66, 120)
    parts.brace(canvas, box.x, box.edge(half), 33, -6)
    canvas.text(box.x, 13, f"l = {half} samples", "start")
    span = f"the first {box.n} samples, or {1000 * box.n / _RATE:g} ms"
    canvas.text(box.edge(box.n), 13, span, "end", size=14, faint=True)
    parts.train(canvas, box, half, dot=1.8)


def _piano(canvas: Canvas, half: int) -> None:
    """Draw a keyboard with a dot at the note of every train, and a large one at this train's."""
    keys = Box(15, 216, 690, 40, len(_KEYS))
    for column, key in enumerate(_KEYS, start=1):
        note = _NOTES[key % 12]
        shade = 0.7 if "♯" in note else 0.15
        canvas.rect(keys.edge(column - 1), keys.y, keys.column - 1, 40, palette.GUIDE, shade)
        if "♯" not in note:
            canvas.text(keys.centre(column), keys.y + 28, note, size=13)
        if note == "A":
            canvas.text(keys.centre(column), 269, f"{440 * 2 ** (key / 12):g} Hz", size=13)
    for other in HALF_WAVELENGTHS:
        semitones = 12 * log2(frequency(other) / 440)
        x = keys.centre(semitones - _KEYS.start + 1)
        canvas.line((x, 200), (x, keys.y + 10), colour=INK)
        if other == half:
            canvas.dot(x, 200, 7, palette.FOCUS)
        else:
            canvas.dot(x, 200, 2.5)
    legend = "Each dot is a note that a train can play, above the keys of a piano."
    canvas.text(keys.x, 177, legend, "start", size=14, faint=True)


def _sound(half: int) -> bytes:
    """Give one second of the train as a WAV file, at a tenth of full volume."""
    levels = 128 + 13 * train_signs(half, _RATE).astype(int)  # In 8 bits, 128 is silence.
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 1, _RATE, _RATE, "NONE", ""))
        sound.writeframes(bytes(levels.tolist()))
    return file.getvalue()
