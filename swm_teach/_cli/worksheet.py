"""`swm-teach worksheet`: write a problem sheet and its answer key."""

import argparse
from pathlib import Path

from .._worked.sheets import Sheet
from .._worked.worksheet import save_sheets, worksheet
from . import students
from .flags import add_force


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        default=Path("worksheet.html"),
        help="the sheet, .html or .tex; the key goes beside it (default: worksheet.html)",
    )
    parser.add_argument("-n", "--n", type=int, default=4, help="samples in a problem (default: 4)")
    parser.add_argument("--count", type=int, default=6, help="problems (default: 6)")
    parser.add_argument(
        "--seed",
        type=_seed,
        help="which sheet: a number, or text such as a student number (default: 1)",
    )
    parser.add_argument("--title", help="the heading of the sheet")
    parser.add_argument("--unit", help="the unit of the samples, such as mV")
    students.add_arguments(parser, "write a sheet for each student, seeded by their number")
    parser.add_argument(
        "--answers-only", action="store_true", help="give the key one line to a problem"
    )
    add_force(parser)


def run(args: argparse.Namespace) -> None:
    def sheet(seed: int | str, student: str = "") -> Sheet:
        made = worksheet(args.n, count=args.count, seed=seed, title=args.title, unit=args.unit)
        return made._sheet._replace(student=student)

    if class_list := students.class_list(args):
        week = "" if args.seed is None else f"/{args.seed}"
        pages = [sheet(student.number + week, str(student)) for student in class_list.students]
    else:
        pages = [sheet(1 if args.seed is None else args.seed)]
    paths = save_sheets(pages, args.file, args.force, args.answers_only or bool(class_list))
    print("Wrote {} and {}".format(*paths))


def _seed(text: str) -> int | str:
    try:
        return int(text) if int(text) <= 10**18 else text
    except ValueError:
        return text
