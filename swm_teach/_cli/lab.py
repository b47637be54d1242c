"""`swm-teach lab`: copy the lessons to a folder of the student's, and open the first."""

import argparse
import os
import signal
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from .._method.errors import SWMError

FOLDER = "swm-lessons"
FIRST_LESSON = "00-start-here.ipynb"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--folder",
        type=Path,
        help=f"where your copies of the lessons are kept (default: {FOLDER})",
    )


def run(args: argparse.Namespace) -> int:
    if find_spec("jupyterlab") is None:
        raise SWMError(
            "JupyterLab, the 'lab' extra, is not installed. Install it with:\n"
            f'  "{sys.executable}" -m pip install jupyterlab'
        )
    here = Path.cwd()
    folder = (
        (args.folder or (here if here.name == FOLDER else here / FOLDER)).expanduser().resolve()
    )
    _trust(copy_lessons(folder))
    print(f"Your lessons are in {folder}", flush=True)
    command = jupyter_command(folder, args.jupyter_options)
    if os.name == "posix":
        os.execv(sys.executable, command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for Jupyter, which shares the console.
    return subprocess.call(command)


def originals() -> Path:
    """Find the lessons: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    packaged = package / "_lessons"
    return packaged if packaged.is_dir() else package.parent / "notebooks"


def copy_lessons(folder: Path) -> list[Path]:
    """Copy the lessons that `folder` lacks, and return those. No file is ever replaced."""
    folder.mkdir(parents=True, exist_ok=True)
    copied = []
    for lesson in sorted(originals().glob("*.ipynb")):
        try:
            with (folder / lesson.name).open("xb") as copy:
                copy.write(lesson.read_bytes())
        except FileExistsError:
            continue
        copied.append(folder / lesson.name)
    return copied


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


def _trust(notebooks: list[Path]) -> None:
    """Sign our own fresh copies, so that their saved outputs show in full."""
    if notebooks:
        command = [sys.executable, "-c", "from nbformat.sign import main; main()"]
        subprocess.run([*command, *map(str, notebooks)], capture_output=True, check=False)
