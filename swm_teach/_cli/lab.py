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


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--folder", type=Path, help=f"where your copies are kept (default: {FOLDER})")
    add("--update", action="store_true", help="get newer lessons, and keep yours as NAME-old.ipynb")
    add("--copy-only", action="store_true", help="do not start Jupyter, as on a JupyterHub")


def run(args: argparse.Namespace) -> int:
    if not args.copy_only:
        require_extra("lab", "jupyterlab")
    here = Path.cwd()
    default = here if here.name == FOLDER else here / FOLDER
    folder = (args.folder or default).expanduser().resolve()
    _copy_and_report(folder, args.update)
    if args.copy_only:
        return 0
    command = jupyter_command(folder, args.jupyter_options)
    if os.name == "posix":
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for Jupyter, which shares the console.
    return subprocess.call(command)


def _copy_and_report(folder: Path, update: bool) -> None:
    """Copy what is missing, and say what has changed."""
    returning = any((folder / lesson.name).exists() for lesson in lessons())
    try:
        for copy in outdated(folder) if update else ():
            print(f"Your {copy.name} is now {set_aside(copy).name}")
        copied = copy_lessons(folder)
    except OSError as error:
        reason = getattr(error.__cause__ or error, "strerror", None) or error
        raise SWMError(f"Cannot put the lessons in {folder} ({reason}). {_ELSEWHERE}") from error
    print(f"Your lessons are in {folder}")
    for copy in copied if returning else ():
        print(f"New: {copy.name}")
    if not os.access(folder, os.W_OK):
        _notice(f"That folder is read-only, so your work cannot be saved there. {_ELSEWHERE}")
    elif older := outdated(folder):
        names = "".join(f"  {copy.name}\n" for copy in older)
        _notice(
            f"These lessons have newer versions:\n{names}To get them, stop Jupyter "
            "and run this command again with --update.\n"
            "Your copies are kept, answers and all, with -old added to their names."
        )
    sys.stdout.flush()


def _notice(text: str) -> None:
    print(f"\n{text}\n", flush=True)
    if sys.stdout.isatty():
        time.sleep(4)  # Jupyter's log is about to push it off the screen.


def jupyter_command(folder: Path, options: list[str]) -> list[str]:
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
