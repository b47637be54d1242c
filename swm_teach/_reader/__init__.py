"""Read a series from delimited text, a workbook or a sound file.

Text or a `workbook` becomes a `grid` of cells. `guess` proposes a `layout`, in which the user's
`options` have the last word. `signal` follows it: `numbers` and `dates` convert each column once,
and `spacing` settles the time axis. `reading` takes those steps in turn.
"""

import re
import warnings

from .._method.series import Series
from .options import Options
from .reading import DataFile, read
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
    uneven : {"ignore", "resample"}, optional
        Take the rows as evenly spaced, or interpolate onto even steps across any gaps.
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
    options = Options(decimal, separator, dayfirst, encoding, sheet, header, lines, time, uneven)
    reading = read(DataFile(load(source)).open(options), column, options)
    for remark in reading.remarks:
        if re.search(r"with [1-9][\d,]* made up", remark):
            warnings.warn(remark, stacklevel=2)
    return reading.series
