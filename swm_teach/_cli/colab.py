"""`swm-teach colab`: copies of the lessons that install the package and need no other file."""

import argparse
from pathlib import Path

from .._course.copies import lessons
from .extras import require_extra
from .flags import add_force

_EXAMPLE = """\
Google Colab opens one notebook, with no other files and without this package. So
each copy holds its own pictures, and its first cell installs the package. Share
the copies through Google Drive or GitHub.

example:
  swm-teach colab copies --install git+https://github.com/OWNER/REPO"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLE
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="where to write the copies")
    parser.add_argument(
        "notebooks",
        type=Path,
        nargs="*",
        metavar="NOTEBOOK",
        help="notebooks to copy in place of the course's lessons",
    )
    parser.add_argument(
        "--install",
        metavar="URL",
        required=True,
        help="where Colab installs swm-teach from: git+https:// and the address of a public "
        "repository, or the https:// link of a wheel",
    )
    add_force(parser)


def run(args: argparse.Namespace) -> None:
    require_extra("lab", "nbformat")
    from .._site.colab import write_copies

    write_copies(args.notebooks or lessons(), args.folder, args.install, args.force)
    print(f"The copies are in {args.folder}. Share them through Google Drive or GitHub.")
