"""`swm-teach colab`: copies of the lessons that install the package and need no other file."""

import argparse
from pathlib import Path

from .._course.copies import lessons
from .extras import require_extra
from .flags import add_force


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="where to write the copies")
    add("notebooks", type=Path, nargs="*", help="notebooks to copy in place of the lessons")
    add("--install", metavar="URL", required=True, help="your wheel's link, or a git+https address")
    add_force(parser)


def run(args: argparse.Namespace) -> None:
    require_extra("lab", "nbformat")
    from .._site.colab import write_copies

    write_copies(args.notebooks or lessons(), args.folder, args.install, args.force)
    print(f"The copies are in {args.folder}. Share them through Google Drive or GitHub.")
