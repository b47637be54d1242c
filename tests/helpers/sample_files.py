"""Write small data files in memory, and read them."""

import io

import numpy as np
import pytest

import swm_teach as swm

VALUES = [2.5, -1.75, 0.25, 6.0, -3.5]


def read(content, column=None, **options):
    stream = io.BytesIO(content) if isinstance(content, bytes) else io.StringIO(content)
    return swm.read_series(stream, column, **options)


def refusal(content, **options):
    """Give the error that reading must raise."""
    with pytest.raises(swm.SWMError) as caught:
        read(content, **options)
    return caught.value


def rows(form, times=(0, 0.5, 1, 1.5, 2), values=VALUES):
    """Write one line for each value, with its time as {t}, value as {v} and index as {i}."""
    pairs = enumerate(zip(times, values, strict=True))
    return "".join(form.format(i=i, t=t, v=v) + "\n" for i, (t, v) in pairs)


def timed(times, heading="when"):
    return f"{heading},level\n" + rows('"{t}",{v}', times, np.resize(VALUES, len(times)))


def phone_log():
    """Write 2 s of a 5 Hz swing at 100 Hz, with jitter, and without its 121st sample."""
    times = np.delete(np.arange(201) / 100 + np.random.default_rng(1).uniform(0, 1e-3, 201), 120)
    headings = '"Time (s)","Acceleration x (m/s^2)","Acceleration y (m/s^2)"\n'
    return headings + rows("{t:.6E},9.81,{v:.6E}", times, np.sin(10 * np.pi * times))


TABLE = "time (s),U (mV)\n" + rows("{t},{v}")
COLUMN = rows("{v}")
