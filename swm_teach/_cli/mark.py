"""`swm-teach mark`: mark a class's notebooks, and run nothing in them."""

import argparse
from pathlib import Path

from .._classroom.marks import mark_class
from .._classroom.report import report_html, short_report
from .._common.errors import SWMError
from .._common.numbers import count_text
from .._common.output import require_new, whole_file
from . import students
from .flags import add_force


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "source",
        type=Path,
        metavar="FOLDER_OR_ZIP",
        help="a subfolder for each student, or files whose names start with the student's",
    )
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write a row for each student")
    parser.add_argument(
        "--report", type=Path, metavar="FILE", help="write a page for the next lecture, as HTML"
    )
    students.add_arguments(parser, "keep its columns in the CSV, and list who is missing")
    add_force(parser)


def run(args: argparse.Namespace) -> None:
    outputs = [path for path in (args.csv, args.report) if path]
    require_new(outputs, args.force)
    if len({path.resolve() for path in outputs}) < len(outputs):
        raise SWMError("--csv and --report name one file. Give each its own.")
    marked = mark_class(args.source, students.class_list(args))
    marks = [student.marks for student in marked.students]
    print(f"Marked {count_text(len(marks), 'student')}.\n\n{short_report(marks)}")
    notes = [f"{x.name}: {note}" for x in marked.students for note in x.notes] + marked.strays
    for heading, lines in (("Missing", marked.missing), ("To look at", notes)):
        if lines:
            print(f"\n{heading}", *(f"  {students.plain(line)}" for line in lines), sep="\n")
    print()
    if any(mark.self_reported for each in marks for mark in each.values()):
        print(
            "Code exercises, and answers in code cells, are self-reported: taken from saved output."
        )
    for path, write in ((args.csv, marked.to_csv), (args.report, lambda: report_html(marks))):
        if path:
            with whole_file(path) as file:
                file.write(write())
            print(f"Wrote {path}")
    if not args.csv:
        print("For each student's marks, add --csv marks.csv.")
