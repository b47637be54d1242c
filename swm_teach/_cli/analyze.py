"""`swm-teach analyze`: from a data file to its dyads."""

import argparse
import io
import os
import sys
from contextlib import ExitStack
from pathlib import Path

from .._common.errors import SWMError, quote
from .._common.numbers import number_text
from .._common.output import require_new, whole_file
from .._common.text import printable
from .._method.analysis import Analysis, analyze
from .._method.clock import positive_number
from .._reader.advice import read
from .._reader.data_file import DataFile
from .._reader.options import SETTINGS, Options
from .._reader.signal import Reading
from .._reader.source import load
from .flags import add_force, add_setting

_PLOT_FORMATS = (".png", ".svg", ".pdf", ".jpg", ".jpeg")
_MOST_ROWS = 64


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's options."""
    add = parser.add_argument
    add("file", metavar="FILE", help="text, a workbook or a sound, or - for standard input")
    timing = parser.add_mutually_exclusive_group().add_argument
    timing("--rate", help="samples per second, or per the file's own unit of time")
    timing("--duration", help="the time that the samples span, in the same unit")
    add("--exact", action="store_true", help="work in exact fractions")
    add("--csv", type=Path, metavar="FILE", help="save all the dyads, at full precision")
    add("--plot", type=Path, metavar="FILE", help="save a plot as .png, .svg, .pdf or .jpg")
    add_force(parser)

    reading = parser.add_argument_group("to overrule what is guessed about the file")
    for name, setting in SETTINGS.items():
        add_setting(reading, name, setting)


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
