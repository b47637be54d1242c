"""The `--students` option, which `worksheet` and `mark` share."""

import argparse
from pathlib import Path

from .._classroom.class_list import ClassList
from .._classroom.list_file import read_list
from .._common.errors import SWMError
from .._common.numbers import count_text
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
    parser.add_argument(
        "--encoding", help="the text encoding of the class list, such as cp1250 (default: a guess)"
    )


def class_list(args: argparse.Namespace) -> ClassList | None:
    """Read the list, and print how it was understood."""
    found = read(args)
    if found:
        print(*description(found, args), sep="\n")
    return found


def read(args: argparse.Namespace, by_any_id: bool = False) -> ClassList | None:
    """Read the list, if one was given. `by_any_id` is that of ClassList."""
    if args.students is None:
        if args.id_column or args.encoding:
            raise SWMError(
                "--id-column and --encoding are of a class list. Give it with --students."
            )
        return None
    rows, encoding = read_list(args.students, args.encoding)
    return ClassList(rows, args.id_column, encoding, by_any_id)


def description(found: ClassList, args: argparse.Namespace) -> list[str]:
    """Give the lines that say how the list was understood, and which rows were left out."""
    size = count_text(len(found.students), "student")
    heading = found.headings[found.column]
    lines = [f"The class list has {size}, known by {heading!r}. --id-column picks another."]
    if found.encoding == "cp1252" and not args.encoding:
        cells = [*found.headings, *(cell for row in found.rows for cell in row.cells)]
        example = next((cell for cell in cells if not cell.isascii()), "")
        lines.append(f"  It is not UTF-8, so it was read as cp1252, which gives {example!r}.")
        lines.append("  If a name is garbled, name the encoding, as in --encoding cp1250.")
    lines += [f"  Left out: {warning}" for warning in found.warnings]
    return list(map(without_controls, lines))
