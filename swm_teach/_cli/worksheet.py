"""`swm-teach worksheet`: write a problem sheet and its answer key."""

import argparse
from pathlib import Path

from .._worked.sheets import Sheet
from .._worked.worksheet import save_sheets, worksheet
from . import students
from .flags import add_force

_DESCRIPTION = """\
Write a sheet of problems to solve by hand, and its answer key. The key goes
beside the sheet, with -key added to its name. Open both in a browser to print
them. The same seed always gives the same problems."""
_EXAMPLES = """\
examples:
  Six problems of four samples, in worksheet.html and worksheet-key.html:
    swm-teach worksheet
  Four other problems of six samples, as LaTeX:
    swm-teach worksheet week2.tex -n 6 --count 4 --seed 2 --title "Week 2"
  A different sheet for each student on the list, all in one file:
    swm-teach worksheet class.html --students class.csv"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = _DESCRIPTION
    parser.epilog = _EXAMPLES
    add = parser.add_argument
    add(
        "file",
        nargs="?",
        type=Path,
        default=Path("worksheet.html"),
        metavar="FILE",
        help="the sheet to write, ending in .html or .tex (default: worksheet.html)",
    )
    add("-n", "--n", type=int, default=4, help="samples in each problem, up to 16 (default: 4)")
    add("--count", type=int, default=6, help="problems on the sheet, up to 100 (default: 6)")
    add(
        "--seed",
        type=_seed,
        help="a number or a word that chooses the problems (default: 1); "
        "with --students, it gives everyone a new sheet",
    )
    add("--title", help="the heading of the sheet")
    add("--unit", help="the unit of the samples, such as mV")
    students.add_arguments(parser, "write a sheet for each student, with their number as its seed")
    add(
        "--answers-only",
        action="store_true",
        help="leave the working out of the key, as --students always does",
    )
    add_force(parser)


def run(args: argparse.Namespace) -> None:
    """Write one sheet, or one for each student on the list, and the key."""
    class_list = students.class_list(args)
    if class_list:
        week = "" if args.seed is None else f"/{args.seed}"
        pages = [_sheet(args, each.number + week, str(each)) for each in class_list.students]
    else:
        pages = [_sheet(args, 1 if args.seed is None else args.seed)]
    answers_only = args.answers_only or bool(class_list)
    sheet_path, key_path = save_sheets(pages, args.file, args.force, answers_only)
    print(f"Wrote {sheet_path} and {key_path}")


def _sheet(args: argparse.Namespace, seed: int | str, student: str = "") -> Sheet:
    made = worksheet(args.n, count=args.count, seed=seed, title=args.title, unit=args.unit)
    return made._sheet._replace(student=student)


def _seed(text: str) -> int | str:
    """Read "2027" as a number. Keep "s1234567", or digits too many for a seed, as text."""
    try:
        number = int(text)
    except ValueError:
        return text
    return number if number <= 10**18 else text
