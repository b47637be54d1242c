"""The command line: options in, messages out."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from .. import __version__
from .._common.errors import SWMError
from . import analyze, colab, lab, mark, site, worksheet
from .flags import as_flag

_COMMANDS = {
    "lab": (lab, "open the lessons in JupyterLab; other options go to Jupyter"),
    "analyze": (analyze, "print the dyads of a data file"),
    "worksheet": (worksheet, "write a problem sheet and its answer key"),
    "mark": (mark, "mark a class's notebooks"),
    "site": (site, "write the lessons as web pages, live ones too with --lite"),
    "colab": (colab, "copy the lessons so that each works alone on Colab"),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run `swm-teach`, and return its exit status."""
    parser = argparse.ArgumentParser(prog="swm-teach", description="The Square Wave Method.")
    parser.add_argument("--version", action="version", version=f"swm-teach {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, (module, summary) in _COMMANDS.items():
        module.add_arguments(
            commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        )
    args, others = parser.parse_known_args(argv)
    if others and args.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    args.jupyter_options = others
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Old Windows code pages lack µ or ⋮.
    try:
        status: int | None = _COMMANDS[args.command][0].run(args)
        sys.stdout.flush()
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (SWMError, OSError) as error:
        message = error._message(as_flag) if isinstance(error, SWMError) else error
        print(f"swm-teach: {message}", file=sys.stderr)
        return 1
    return status or 0
