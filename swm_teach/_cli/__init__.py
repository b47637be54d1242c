"""The command line: options in, messages out.

Each command is a module with two functions: `add_arguments(parser)` and `run(args)`.
"""

import argparse
import sys
from collections.abc import Sequence

from .. import __version__
from .._common.errors import SWMError
from . import analyze, colab, lab, mark, site, worksheet
from .console import safe_printing
from .flags import as_flag

_COMMANDS = {
    "lab": lab,
    "analyze": analyze,
    "worksheet": worksheet,
    "mark": mark,
    "site": site,
    "colab": colab,
}
_SUMMARIES = {
    "lab": "open your own copies of the lessons in JupyterLab",
    "analyze": "print the frequencies and coefficients of a data file",
    "worksheet": "write a problem sheet and its answer key",
    "mark": "mark the notebooks that a class has handed in",
    "site": "write the course as a web site",
    "colab": "copy the lessons so that each works alone on Colab",
}
_DESCRIPTION = """\
A notebook course on the Square Wave Method, which writes any n samples
exactly as the sum of n trains of square waves."""
_EXAMPLES = """\
examples:
  swm-teach lab                               start the course
  swm-teach analyze data.csv --plot bars.png  analyze a series of your own
  swm-teach worksheet week2.html --seed 2     write a sheet to print
  swm-teach mark handed-in --csv marks.csv    mark a folder of notebooks
  swm-teach site pages --lite                 make lessons that run in a browser

For a command's own options, add --help, as in: swm-teach mark --help"""


def main(argv: Sequence[str] | None = None) -> int:
    """Run `swm-teach`, and return its exit status."""
    try:
        with safe_printing():
            args = _parse(argv)
            status: int | None = _COMMANDS[args.command].run(args)
    except BrokenPipeError:  # An output such as `--csv /dev/stdout` went to `head`, which ended.
        return 0
    except (SWMError, OSError) as error:
        message = error._message(as_flag) if isinstance(error, SWMError) else error
        print(f"swm-teach: {message}", file=sys.stderr)
        return 1
    return status or 0


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """Read the command line. Options that `lab` does not know become `jupyter_options`."""
    parser = argparse.ArgumentParser(
        prog="swm-teach",
        description=_DESCRIPTION,
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"swm-teach {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", required=True)
    for name, module in _COMMANDS.items():
        summary = _SUMMARIES[name]
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        module.add_arguments(command)
    args, unknown = parser.parse_known_args(argv)
    if unknown and args.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    args.jupyter_options = unknown
    return args
