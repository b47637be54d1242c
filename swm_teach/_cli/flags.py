"""What the commands share: the `--force` flag, and how an error's options are spelled."""

import argparse
import os
import shlex

from .._common.errors import Option
from .._reader.options import SETTINGS

_OWN_SPELLINGS = {
    Option("overwrite", True): "--force",
    Option("exact", False): "floats, without --exact",
}


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace output files that exist")


def as_flag(option: Option) -> str:
    """Spell an option for the command line: `dayfirst=False` is "--no-dayfirst"."""
    if option in _OWN_SPELLINGS:
        return _OWN_SPELLINGS[option]
    name = option.name.replace("_", "-")
    if isinstance(option.value, bool):
        return f"--{name}" if option.value else f"--no-{name}"
    if name == "lines":
        return f"--lines {SETTINGS[name].text(option.value)}"
    return f"--{name} {_quoted(str(option.value))}"


def _quoted(value: str) -> str:
    """Put a value such as `Air temp` or `;` in quotes, so that the shell passes it on whole."""
    if value in (",", ".", ";", " "):
        return f'"{value}"'
    for_posix = shlex.quote(value)
    if os.name == "nt" and for_posix != value:  # Command Prompt knows only double quotes.
        return '"' + value.replace('"', '""') + '"'
    return for_posix
