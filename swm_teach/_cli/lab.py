"""`swm-teach lab`: copy the lessons to a folder of the student's, and open the first."""

import argparse
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from .._common.errors import SWMError
from .._course.copies import copy_lessons, lessons, outdated, set_aside
from .extras import require_extra

FOLDER = "swm-lessons"
FIRST_LESSON = "00-start-here.ipynb"
_ELSEWHERE = f"Choose a folder that you can write to, such as: --folder ~/{FOLDER}"
_DESCRIPTION = """\
Copy the lessons into a folder of your own, and open the first in JupyterLab.
Run it again to go on: a copy that you already have is never replaced.
Any option that is not listed here, such as --port, is passed on to Jupyter."""
_EXAMPLES = f"""\
examples:
  swm-teach lab                           work in the folder {FOLDER}
  swm-teach lab --folder signals          work in the folder signals
  swm-teach lab --update                  get the lessons of a newer release
  swm-teach lab --port 8890 --no-browser  pass two options on to Jupyter"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = _DESCRIPTION
    parser.epilog = _EXAMPLES
    add = parser.add_argument
    add("--folder", type=Path, help=f"where your copies are kept (default: {FOLDER})")
    add(
        "--update",
        action="store_true",
        help="copy each lesson that has a newer version, and keep yours as NAME-old.ipynb",
    )
    add(
        "--copy-only",
        action="store_true",
        help="copy the lessons without starting Jupyter, for when it is already running",
    )


def run(args: argparse.Namespace) -> int:
    """Copy the lessons and start Jupyter. Give Jupyter's exit status."""
    if not args.copy_only:
        require_extra("lab", "jupyterlab")
    here = Path.cwd()
    default = here if here.name == FOLDER else here / FOLDER
    folder = (args.folder or default).expanduser().resolve()
    _copy(folder, args.update)
    _warn_if_read_only_or_outdated(folder)
    sys.stdout.flush()
    if args.copy_only:
        return 0
    command = jupyter_command(folder, args.jupyter_options)
    if os.name == "posix":
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for Jupyter, which shares the console.
    return subprocess.call(command)


def _copy(folder: Path, update: bool) -> None:
    """Copy the lessons that are missing, and print what has changed."""
    is_returning = any((folder / lesson.name).exists() for lesson in lessons())
    try:
        if update:
            for copy in outdated(folder):
                aside = set_aside(copy)
                print(f"Your {copy.name} is now {aside.name}")
        copied = copy_lessons(folder)
    except OSError as error:
        reason = getattr(error.__cause__ or error, "strerror", None) or error
        raise SWMError(f"Cannot put the lessons in {folder} ({reason}). {_ELSEWHERE}") from error
    print(f"Your lessons are in {folder}")
    if is_returning:
        for copy in copied:
            print(f"New: {copy.name}")


def _warn_if_read_only_or_outdated(folder: Path) -> None:
    if not os.access(folder, os.W_OK):
        _notice(f"That folder is read-only, so your work cannot be saved there. {_ELSEWHERE}")
    elif older := outdated(folder):
        names = "".join(f"  {copy.name}\n" for copy in older)
        _notice(
            f"These lessons have newer versions:\n{names}To get them, stop Jupyter "
            "and run this command again with --update.\n"
            "Your copies are kept, answers and all, with -old added to their names."
        )


def _notice(text: str) -> None:
    """Print a warning, and on a terminal leave time to read it."""
    print(f"\n{text}\n", flush=True)
    if sys.stdout.isatty():
        time.sleep(4)  # Jupyter's log is about to push it off the screen.


def jupyter_command(folder: Path, options: list[str]) -> list[str]:
    """Give the command that starts JupyterLab. The user's `options` overrule ours."""
    command = [sys.executable, "-m", "jupyterlab"]
    given = {option.split("=")[0] for option in options}
    if not given & {"--notebook-dir", "--ServerApp.root_dir"}:
        command.append(f"--ServerApp.root_dir={folder}")
        if "--LabApp.default_url" not in given:
            command.append(f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}")
    if "--ServerApp.tornado_settings" not in given:
        # By default, an upload to the Explorer of more than 10 MB cuts off the kernel.
        command.append(f"--ServerApp.tornado_settings={{'websocket_max_message_size': {2**29}}}")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in given:
        command.append("--allow-root")
    return [*command, *options]
