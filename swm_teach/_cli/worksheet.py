"""`swm-teach worksheet`: write a problem sheet and its answer key."""

import argparse
from pathlib import Path

from .._method.errors import SWMError
from .._teaching.worksheet import worksheet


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
    parser.add_argument("--seed", type=int, default=1, help="which sheet (default: 1)")
    parser.add_argument("--title", help="the heading of the sheet")
    parser.add_argument("--unit", help="the unit of the samples, such as mV")
    parser.add_argument("--force", action="store_true", help="replace files that exist")


def run(args: argparse.Namespace) -> None:
    sheet = worksheet(args.n, count=args.count, seed=args.seed, title=args.title, unit=args.unit)
    try:
        paths = sheet.save(args.file, overwrite=args.force)
    except SWMError as error:
        raise SWMError(str(error).replace("overwrite=True", "--force")) from None
    print("Wrote {} and {}".format(*paths))
