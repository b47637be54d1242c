"""What the commands share: the `--force` flag, and how an error's options are spelled."""

import argparse
import shlex

from .._common.errors import Option

_OWN_SPELLINGS = {
    Option("overwrite", True): "--force",
    Option("exact", False): "floats, without --exact",
}


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace output files that exist")


def as_flag(option: Option) -> str:
    name, value = option.name.replace("_", "-"), option.value
    if isinstance(value, bool):
        return _OWN_SPELLINGS.get(option, f"--{name}" if value else f"--no-{name}")
    if name == "lines":
        return "--lines {}-{}".format(*value)
    if value in (",", ".", ";", " "):  # Windows knows only double quotes.
        return f'--{name} "{value}"'
    return f"--{name} {shlex.quote(str(value))}"
