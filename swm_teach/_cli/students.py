"""The `--students` option, which `worksheet` and `mark` share."""

import argparse
from pathlib import Path

from .._classroom.class_list import ClassList
from .._classroom.list_file import read_list
from .._common.errors import SWMError
from .._common.text import without_controls


def add_arguments(parser: argparse.ArgumentParser, purpose: str) -> None:
    parser.add_argument(
        "--students", type=Path, metavar="FILE", help=f"the class list, CSV or Excel: {purpose}"
    )
    parser.add_argument(
        "--id-column",
        metavar="NAME",
        help="the list's column of student numbers, by heading or position (default: a guess)",
    )
    parser.add_argument("--encoding", help="of the class list, such as cp1250 (default: a guess)")


def class_list(args: argparse.Namespace) -> ClassList | None:
    """Read the list, and say how it was understood."""
    if args.students is None:
        if args.id_column or args.encoding:
            raise SWMError(
                "--id-column and --encoding are of a class list. Give it with --students."
            )
        return None
    rows, encoding = read_list(args.students, args.encoding)
    found = ClassList(rows, args.id_column, encoding)
    heading = without_controls(found.headings[found.column])
    count = len(found.students)
    print(f"The class list has {count}, known by {heading!r}. --id-column picks another.")
    if encoding == "cp1252" and not args.encoding:
        example = without_controls(next((x for row in rows for x in row if not x.isascii()), ""))
        print(f"  It is not UTF-8, so it was read as cp1252, which gives {example!r}.")
        print("  If a name is garbled, name the encoding, as in --encoding cp1250.")
    for warning in found.warnings:
        print(f"  Left out: {without_controls(warning)}")
    return found
