"""`swm-teach mark`: mark a class's notebooks, and run nothing in them."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from .._classroom.feedback_pages import feedback_pages
from .._classroom.marks import mark_class, what_was_set
from .._classroom.report import report_html, short_report
from .._classroom.spreadsheets import gradebook_csv, marks_csv
from .._common.errors import SWMError
from .._common.numbers import count_text
from .._common.output import require_new, whole_file
from .._common.text import without_controls
from . import students
from .flags import add_force

_WRITERS = {"csv": marks_csv, "gradebook": gradebook_csv, "report": report_html}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("source", type=Path, metavar="FOLDER_OR_ZIP", help="what the class handed in")
    add("--lessons", nargs="+", help="count only these: numbers, or notebooks of your own")
    add("--exercises", type=Path, metavar="FILE", help="mark the exercises in your .py file too")
    add("--weight", action="append", metavar="NAME=3", help="by name or number; may be repeated")
    add("--csv", type=Path, metavar="FILE", help="write a row for each student")
    add("--gradebook", type=Path, metavar="FILE", help="write the list's totals, ready to import")
    add("--feedback", type=Path, metavar="FOLDER", help="write a page for each student")
    add("--report", type=Path, metavar="FILE", help="write a page for the next lecture, as HTML")
    students.add_arguments(parser, "match the files to it, and list who is missing")
    add_force(parser)


def run(args: argparse.Namespace) -> None:
    outputs = [(path, write) for name, write in _WRITERS.items() if (path := getattr(args, name))]
    require_new((path for path, _ in outputs), args.force)
    if len({path.resolve() for path, _ in outputs}) < len(outputs):
        raise SWMError("Two of --csv, --gradebook and --report name one file. Give each its own.")
    if args.gradebook and not args.students:
        raise SWMError("--gradebook has the rows of the class list. Give that with --students.")
    if args.feedback and args.feedback.is_file():
        raise SWMError(f"{args.feedback} is a file. Give --feedback a folder.")
    syllabus = what_was_set(args.lessons or [], args.exercises, args.weight or [])
    marked = mark_class(args.source, students.class_list(args), syllabus)
    pages = {args.feedback / x: page for x, page in feedback_pages(marked)} if args.feedback else {}
    require_new(pages, args.force)

    print(f"Marked {count_text(len(marked.students), 'student')}.\n\n{short_report(marked)}")
    unmatched = [x.owner.name for x in marked.students if args.gradebook and not x.owner.entrant]
    lists: dict[str, Sequence[object]] = {
        "How the files were grouped": [student.owner for student in marked.students],
        "Missing": marked.missing,
        "To look at": marked.notes,
        "Left out of the gradebook, as they match no row of the class list": unmatched,
    }
    for heading, lines in lists.items():
        if lines:
            print(f"\n{heading}", *(f"  {without_controls(str(line))}" for line in lines), sep="\n")
    print()
    if any(mark.self_reported for x in marked.students for mark in x.marks.values()):
        print("Answers in code are self-reported: their marks are taken from saved output.")

    if pages:
        args.feedback.mkdir(parents=True, exist_ok=True)
    for path, text in ({path: write(marked) for path, write in outputs} | pages).items():
        with whole_file(path) as file:
            file.write(text)
        if path not in pages:
            print(f"Wrote {path}")
    if pages:
        print(f"Wrote {count_text(len(pages), 'page')} in {args.feedback}")
    if not args.csv and not args.gradebook:
        print("For each student's marks, add --csv marks.csv.")
