"""The `--students` option, which `worksheet` and `mark` share."""

import argparse
from pathlib import Path

from .._classroom.class_list import ClassList
from .._common.errors import SWMError
from .._reader.word_tables import read_rows


def add_arguments(parser: argparse.ArgumentParser, purpose: str) -> None:
    parser.add_argument(
        "--students", type=Path, metavar="FILE", help=f"the class list, CSV or Excel: {purpose}"
    )
    parser.add_argument(
        "--id-column",
        metavar="NAME",
        help="the list's column of student numbers, by heading or position (default: a guess)",
    )


def class_list(args: argparse.Namespace) -> ClassList | None:
    """Read the list, and say how it was understood."""
    if args.students is None:
        if args.id_column:
            raise SWMError("--id-column is a column of the class list. Give that with --students.")
        return None
    found = ClassList(read_rows(args.students), args.id_column)
    heading = plain(found.headings[found.column])
    count = len(found.students)
    print(f"The class list has {count}, known by {heading!r}. --id-column picks another.")
    for warning in found.warnings:
        print(f"  Left out: {plain(warning)}")
    return found


def plain(text: object) -> str:
    """Keep a name's control characters away from the terminal."""
    return "".join(char if char.isprintable() else " " for char in str(text))
