"""Read a series from delimited text, a workbook or a sound file.

A file goes one way, through these stages:

source, data_file   Load it, and tell text from a `workbook` or a `sound`.
grid                Split it into cells of text.
guess               Propose a `layout`. The user's `options` have the last word.
signal              Follow the layout, and make the Series. It calls the next four.
columns             Convert the chosen column and its times.
missing, steps      Refuse lost samples and uneven times.
spacing             Make even samples, and work out their rate.

A stage that cannot go on raises a `refusal` with proposals, and `advice` tries each before it is
offered. `cells`, `numbers`, `marks`, `date_fields`, `dates` and `headings` say what a text means.
"""

import warnings

from .._method.series import Series
from .advice import read
from .data_file import DataFile
from .options import SETTINGS, Options
from .source import Source, load


def read_series(
    source: Source,
    column: str | int | None = None,
    *,
    header: int | None = None,
    lines: tuple[int, int | None] | None = None,
    time: str | int | None = None,
    uneven: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    missing_codes: bool | None = None,
    ignore_marks: bool | None = None,
) -> Series:
    r"""Read one signal from a text file, a workbook or a sound file.

    Print the result's `source` to see how the file was understood. Each option overrules a guess.

    Parameters
    ----------
    source : path or open file
        Its content tells its kind, whatever its name.
    column : str or int, optional
        The signal, if there are several: a name, or a position among all columns, counted from 0.
    header : int or False, optional
        The line of headings, counted from 1, or False for none.
    lines : (int, int or None), optional
        The first and last line of data, as an editor numbers them.
    time : str, int or False, optional
        The column of times, or False to take none as time.
    uneven : {"ignore", "resample", "hold"}, optional
        Take the rows as evenly spaced, interpolate, or let each value stand until the next.
    decimal : {".", ","}, optional
        The decimal mark, which settles what 1,234 means.
    separator : {",", ";", "\t", "|", " "}, optional
        What stands between the columns.
    dayfirst : bool, optional
        Whether 03/04/2024 is in April.
    encoding : str, optional
        A code page other than Western European, such as ``"cp1251"``.
    sheet : str or int, optional
        A worksheet's name, or its position counted from 0.
    missing_codes : bool, optional
        False if an outlying −999, −127 or the like is a real value.
    ignore_marks : bool, optional
        True to read 5.2* or 5.2 (p) as 5.2. A suffix such as the M of 1.25M is no mark.

    Returns
    -------
    Series
        The samples, oldest first. Its `rate` is None if no column tells it.

    Examples
    --------
    >>> import io
    >>> read_series(io.StringIO("Time (ms);U (mV)\n0;1,5\n2;-0,25\n4;3\n"))
    <Series 'U': 3 samples in mV, 500 per s>
    """
    options = Options(**{name: value for name, value in locals().items() if name in SETTINGS})
    reading = read(DataFile(load(source)), options)
    if uneven == "resample" and reading.samples.made_up:
        warnings.warn(reading.samples.remark, stacklevel=2)
    return reading.series
