"""`swm-teach analyze`: from a data file to its dyads."""

import argparse
import io
import os
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from .._common.errors import Option, SWMError, one_of, quote
from .._common.numbers import number_text
from .._common.output import require_new, whole_file
from .._common.text import printable
from .._method.analysis import Analysis, analyze
from .._method.clock import positive_number
from .._reader.options import SEPARATORS, Options
from .._reader.reading import DataFile, read
from .._reader.signal import Reading
from .._reader.source import load
from .._reader.typed_options import line_range, name_or_position
from .flags import add_force, as_flag

_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " "}
_PLOT_FORMATS = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
_MOST_ROWS = 64


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's options."""
    add = parser.add_argument
    add("file", metavar="FILE", help="text, a workbook or a sound, or - for standard input")
    add("--column", type=name_or_position, help="a name, or a position counted from 0")
    timing = parser.add_mutually_exclusive_group().add_argument
    timing("--rate", help="samples per second, or per the file's own unit of time")
    timing("--duration", help="the time that the samples span, in the same unit")
    add("--exact", action="store_true", help="work in exact fractions")
    add("--csv", type=Path, metavar="FILE", help="save all the dyads, at full precision")
    add("--plot", type=Path, metavar="FILE", help="save a plot as .png, .svg, .pdf or .jpg")
    add_force(parser)

    reading = parser.add_argument_group("to overrule what is guessed about the file")
    add = reading.add_mutually_exclusive_group().add_argument
    add("--header", type=int, metavar="LINE", help="the line of headings, counted from 1")
    add("--no-header", dest="header", action="store_const", const=False, help="there is none")
    add = reading.add_mutually_exclusive_group().add_argument
    add("--time", type=name_or_position, metavar="COLUMN", help="the column of times")
    add("--no-time", dest="time", action="store_const", const=False, help="take none as time")
    add = reading.add_argument
    add("--lines", metavar="FIRST-LAST", help="the lines of data, such as 5-200 or 5-")
    add(
        "--uneven",
        choices=("ignore", "resample"),
        help="take the rows as evenly spaced, or interpolate onto even steps",
    )
    add("--decimal", choices=(".", ","), metavar="MARK", help="a point or a comma")
    add(
        "--separator",
        type=lambda text: _SEPARATORS.get(text, text),
        metavar="MARK",
        help="a comma, a semicolon, |, or the word tab or space",
    )
    add("--dayfirst", action=argparse.BooleanOptionalAction, help="whether 03/04/2024 is in April")
    add("--encoding", help="a code page, such as cp1251")
    add("--sheet", type=name_or_position, help="a name, or a position counted from 0")


def run(args: argparse.Namespace) -> None:
    """Read the file, say what was understood, print the dyads and save what was asked for."""
    _check_outputs(args)
    for flag, value in (("--rate", args.rate), ("--duration", args.duration)):
        if value is not None:
            positive_number(value, flag)
    reading = _read(args)
    result = analyze(reading.series, rate=args.rate, duration=args.duration, exact=args.exact)
    # Saved first, so that they are there even if `head` cuts the printing short.
    with ExitStack() as outputs:  # The plot takes its place only once the dyads have.
        if args.plot:
            picture = _picture(result, args.plot.suffix[1:].lower())
            file = outputs.enter_context(whole_file(args.plot, None))
            file.write(picture)
            file.flush()
        if args.csv:
            result.to_csv(args.csv)
    parts = (_understood(reading, args), reading.series.source, _table(result))
    print(printable("\n\n".join(filter(None, parts))))
    if len(reading.series) > _MOST_ROWS and not args.csv:
        print("Use --csv FILE to save all the dyads.")
    for path in filter(None, (args.csv, args.plot)):
        print(printable(f"Saved {path}"))


def _read(args: argparse.Namespace) -> Reading:
    if args.separator is not None:
        one_of(args.separator, "--separator", *SEPARATORS)
    names = ("header", "time", "uneven", "decimal", "separator", "dayfirst", "encoding", "sheet")
    lines = None if args.lines is None else line_range(args.lines)
    options = Options(**{name: getattr(args, name) for name in names}, lines=lines, spell=_as_flag)
    source = getattr(sys.stdin, "buffer", sys.stdin) if args.file == "-" else args.file
    return read(DataFile(load(source)).open(options), args.column, options)


def _as_flag(name: str, value: Any) -> str:
    return as_flag(Option(name, value))


def _check_outputs(args: argparse.Namespace) -> None:
    """Refuse bad output paths before any work is done or anything is written."""
    if args.plot and args.plot.suffix.lower() not in _PLOT_FORMATS:
        raise SWMError(
            f"--plot is {quote(args.plot.name)}. End its name in {', '.join(_PLOT_FORMATS)}."
        )
    for flag, path in (("--csv", args.csv), ("--plot", args.plot)):
        if path is None:
            continue
        if _is_input(path, args.file):
            raise SWMError(f"{flag} {path} is the input file. Choose another name.")
        if path.is_dir() or not path.parent.is_dir() or str(path) == "-":
            raise SWMError(f"{flag} {path} is not a file in an existing folder. Name one that is.")
        require_new([path], args.force)
    if args.csv and args.plot and os.path.realpath(args.csv) == os.path.realpath(args.plot):
        raise SWMError(f"--csv and --plot are both {args.csv}. Give each its own name.")


def _is_input(output: Path, file: str) -> bool:
    """Compare the files themselves, so that links and redirections are seen through."""
    try:
        source = os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).expanduser().stat()
        return os.path.samestat(source, output.stat())
    except (OSError, ValueError, RuntimeError, AttributeError):  # One of the two is no file.
        return False


def _picture(result: Analysis, kind: str) -> bytes:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 4.5), layout="constrained")
    result.plot(figure.subplots())
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=150)
    return picture.getvalue()


def _understood(reading: Reading, args: argparse.Namespace) -> str:
    series = reading.series
    unit = series.time_unit or "s"
    if args.rate is not None:
        rate = f"{args.rate} per {unit}, from --rate"
    elif args.duration is not None:
        rate = f"{len(series)} per {args.duration} {unit}, from --duration"
    elif series.rate:
        rate = f"{number_text(series.rate)} per {unit}"
    else:
        rate = "unknown. Give --rate or --duration if you know it."
    if series.rate and (args.rate or args.duration):
        rate += f" (the file says {number_text(series.rate)} per {unit})"
    name = f"{series.name} (position {reading.position})" if series.name else reading.position
    extent = ""
    if layout := reading.layout:
        extent = f" ({layout.grid.place(layout.rows[0]).lower()} to {layout.rows[-1] + 1})"
    return (
        f"Column: {name}\n"
        f"n:      {len(series)}{extent}\n"
        f"Rate:   {rate}\n"
        f"Unit:   {series.unit or 'none found'}"
    )


def _table(result: Analysis) -> str:
    headings, rows = result._rows(_MOST_ROWS)
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    lines = ("  ".join(map(str.rjust, row, widths)) for row in (headings, *rows))
    # Hyphens paste into other programs, and every console can show them.
    return "\n".join(lines).replace("−", "-")
