"""What the commands share: the `--force` flag, and how an error's options are spelled."""

import argparse
import shlex
from typing import Any

from .._common.errors import Option
from .._reader.options import SETTINGS, Setting

_OWN_SPELLINGS = {
    Option("overwrite", True): "--force",
    Option("exact", False): "floats, without --exact",
}


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace output files that exist")


def add_setting(group: Any, name: str, setting: Setting) -> None:
    """Declare one of the reader's options, and its --no- form if it can be False."""
    flag, values = name.replace("_", "-"), list(setting.words.values())
    if True in values:
        group.add_argument(f"--{flag}", action=argparse.BooleanOptionalAction, help=setting.meaning)
        return
    add = group.add_mutually_exclusive_group().add_argument
    words = "" if setting.parse else f": {', '.join(setting.words)}"
    add(f"--{flag}", help=setting.meaning + words)
    if False in values:
        add(f"--no-{flag}", dest=name, action="store_const", const=False, help="there is none")


def as_flag(option: Option) -> str:
    name, value = option.name.replace("_", "-"), option.value
    if isinstance(value, bool):
        return _OWN_SPELLINGS.get(option, f"--{name}" if value else f"--no-{name}")
    if name == "lines":
        return f"--lines {SETTINGS[name].text(value)}"
    if value in (",", ".", ";", " "):  # Windows knows only double quotes.
        return f'--{name} "{value}"'
    return f"--{name} {shlex.quote(str(value))}"
