"""`swm-teach analyze`: from a data file to its dyads."""

import argparse
import io
import os
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from .._common.errors import SWMError, quote
from .._common.numbers import number_text
from .._common.output import require_new, whole_file
from .._method.analysis import Analysis, analyze
from .._method.clock import positive_number
from .._method.series import Series
from .._reader.advice import read
from .._reader.data_file import DataFile
from .._reader.options import SETTINGS, Options, Setting
from .._reader.signal import Reading
from .._reader.source import load
from .flags import add_force

_PLOT_FORMATS = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
_MOST_ROWS = 64
_DESCRIPTION = """\
Read one series from a data file, and print its Square Wave Transform: for each
of the n trains of square waves, its frequency and its coefficient (a "dyad").
The file's layout is guessed, and the guess is printed first so that you can
check it. If the file is unclear, the message says which option settles it."""
_EXAMPLES = """\
examples:
  swm-teach analyze lab.csv
  swm-teach analyze lab.csv --column Voltage --csv dyads.csv --plot bars.png
  swm-teach analyze values.txt --rate 250
  swm-teach analyze results.xlsx --sheet "Run 2" --lines 5-200"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's options."""
    parser.description = _DESCRIPTION
    parser.epilog = _EXAMPLES
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        help="text such as CSV, a workbook (.xlsx, .xls, .ods) or a sound, or - for standard input",
    )
    timing = parser.add_mutually_exclusive_group()
    timing.add_argument(
        "--rate",
        help="samples per second, or per the file's own unit of time, such as the year; "
        "it replaces the rate that the file's times give",
    )
    timing.add_argument(
        "--duration", help="instead of --rate: the time that all the samples span, in that unit"
    )
    add("--exact", action="store_true", help="work in exact fractions, and print them")
    add("--csv", type=Path, metavar="FILE", help="save all the dyads, at full precision")
    add("--plot", type=Path, metavar="FILE", help="save a plot as .png, .svg, .pdf or .jpg")
    add_force(parser)

    reading = parser.add_argument_group("to overrule what is guessed about the file")
    for name, setting in SETTINGS.items():
        _add_setting(reading, name, setting)


def _add_setting(group: Any, name: str, setting: Setting) -> None:
    """Declare an option of the reader, such as --time, and its --no-time if it has one."""
    flag = name.replace("_", "-")
    if setting.placeholder:
        group = group.add_mutually_exclusive_group()
        group.add_argument(f"--{flag}", metavar=setting.placeholder, help=setting.meaning)
    else:
        group.add_argument(f"--{flag}", action="store_const", const=True, help=setting.meaning)
    if meaning := setting.meaning_of_false:
        group.add_argument(
            f"--no-{flag}", dest=name, action="store_const", const=False, help=meaning
        )


def run(args: argparse.Namespace) -> None:
    """Read the file, say what was understood, print the dyads and save what was asked for."""
    _check_outputs(args)
    for flag, value in (("--rate", args.rate), ("--duration", args.duration)):
        if value is not None:
            positive_number(value, flag)
    options = Options.from_text({name: getattr(args, name) for name in SETTINGS})
    source = getattr(sys.stdin, "buffer", sys.stdin) if args.file == "-" else args.file
    reading = read(DataFile(load(source)), options)
    result = analyze(reading.series, rate=args.rate, duration=args.duration, exact=args.exact)
    _save(result, args.csv, args.plot)  # First, so that it is done if `head` cuts the printing.

    print(_summary(reading, args), reading.series.source, _table(result), sep="\n\n")
    if len(reading.series) > _MOST_ROWS and not args.csv:
        print("Use --csv FILE to save all the dyads.")
    for path in filter(None, (args.csv, args.plot)):
        print(f"Saved {path}")


def _check_outputs(args: argparse.Namespace) -> None:
    """Refuse bad output paths before any work is done or anything is written."""
    if args.plot and args.plot.suffix.lower() not in _PLOT_FORMATS:
        raise SWMError(
            f"--plot is {quote(args.plot.name)}. End its name in {', '.join(_PLOT_FORMATS)}."
        )
    for flag, path in (("--csv", args.csv), ("--plot", args.plot)):
        if path is not None:
            _check_output(flag, path, args.file)
            require_new([path], args.force)
    if args.csv and args.plot and os.path.realpath(args.csv) == os.path.realpath(args.plot):
        raise SWMError(f"--csv and --plot are both {args.csv}. Give each its own name.")


def _check_output(flag: str, path: Path, input_file: str) -> None:
    """Refuse an output that is the input, a folder, or in a folder that does not exist."""
    if _is_input(path, input_file):
        raise SWMError(f"{flag} {path} is the input file. Choose another name.")
    if path.is_dir() or not path.parent.is_dir() or str(path) == "-":
        raise SWMError(f"{flag} {path} is not a file in an existing folder. Name one that is.")


def _is_input(output: Path, file: str) -> bool:
    """Tell whether an output is the input `file`, even through a link or a redirection."""
    try:
        source = os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).expanduser().stat()
        return os.path.samestat(source, output.stat())
    except (OSError, ValueError, RuntimeError, AttributeError):  # One of the two is no file.
        return False


def _save(result: Analysis, csv: Path | None, plot: Path | None) -> None:
    """Write the outputs that were asked for. The plot takes its place only once the dyads have."""
    with ExitStack() as outputs:
        if plot:
            picture = _picture(result, plot.suffix.removeprefix(".").lower())
            file = outputs.enter_context(whole_file(plot, None))
            file.write(picture)
            file.flush()
        if csv:
            result.to_csv(csv)


def _picture(result: Analysis, kind: str) -> bytes:
    """Draw the transform, as the content of a file of a `kind` such as "png"."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 4.5), layout="constrained")
    result.plot(figure.subplots())
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=150)
    return picture.getvalue()


def _summary(reading: Reading, args: argparse.Namespace) -> str:
    """Give four lines that name the column, the number of samples, the rate and the unit."""
    series = reading.series
    column = f"{series.name} (position {reading.position})" if series.name else reading.position
    extent = ""
    if layout := reading.layout:
        extent = f" ({layout.grid.place(layout.rows[0]).lower()} to {layout.rows[-1] + 1})"
    return (
        f"Column: {column}\n"
        f"n:      {len(series)}{extent}\n"
        f"Rate:   {_rate_text(series, args.rate, args.duration)}\n"
        f"Unit:   {series.unit or 'none found'}"
    )


def _rate_text(series: Series, rate: str | None, duration: str | None) -> str:
    """Give a text such as "10 per s, from --rate (the file says 500 per s)"."""
    unit = series.time_unit or "s"
    from_file = f"{number_text(series.rate)} per {unit}" if series.rate else ""
    if rate is not None:
        given = f"{rate} per {unit}, from --rate"
    elif duration is not None:
        given = f"{len(series)} per {duration} {unit}, from --duration"
    else:
        return from_file or "unknown. Give --rate or --duration if you know it."
    return f"{given} (the file says {from_file})" if from_file else given


def _table(result: Analysis) -> str:
    """Give the dyads in aligned columns, cut short if there are many."""
    headings, rows = result._rows(_MOST_ROWS)
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    lines = ("  ".join(map(str.rjust, row, widths)) for row in (headings, *rows))
    # Hyphens paste into other programs, and every console can show them.
    return "\n".join(lines).replace("−", "-")
