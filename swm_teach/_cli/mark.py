"""`swm-teach mark`: mark a class's notebooks, and run nothing in them."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from .._classroom.answer import decimal
from .._classroom.assignment import what_was_set
from .._classroom.decisions import Decisions, read_decisions
from .._classroom.export import Export
from .._classroom.feedback_pages import feedback_pages, is_feedback_page
from .._classroom.marks import mark_class
from .._classroom.report import report_html
from .._classroom.saving import save_all
from .._classroom.spreadsheets import gradebook_csv, marks_csv
from .._classroom.student import ClassMarks
from .._classroom.summary import summary
from .._common.errors import SWMError, quote
from .._common.numbers import count_text
from .._common.output import require_new
from .._common.text import without_controls
from . import students
from .flags import add_force

_SEPARATORS = {",": ",", "comma": ",", ";": ";", "semicolon": ";"}
_EPILOG = """\
Nothing in a notebook is run. A hand-in goes to the student whom its account,
folder or file name and the student number typed in it point to. Each doubt is
printed with the rows that would settle it. Paste the true ones into a text
file, and name it with --decisions:

  lab4 final.ipynb,20260301,,   # this file is that student's
  resubmitted/lab4.ipynb,,,     # leave this file out
  ,20260878,own-problem,0.75    # this student gets this mark, from 0 to 1

examples:
  swm-teach mark handed-in.zip --students class.csv --lessons 4 5 --csv marks.csv
  swm-teach mark handed-in.zip --students class.csv --decisions decisions.csv --feedback feedback
  swm-teach mark in.zip --students export.csv --gradebook filled.csv --gradebook-column "Lab 4"
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EPILOG
    parser.add_argument(
        "source",
        type=Path,
        metavar="FOLDER_OR_ZIP",
        help="what the class handed in, such as the download from Moodle, Canvas or Blackboard",
    )
    students.add_arguments(parser, "match the files to it, and list who is missing")
    _add_what_counts(parser)
    _add_outputs(parser)
    add_force(parser)


def _add_what_counts(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what counts").add_argument
    add(
        "--lessons",
        nargs="+",
        metavar="LESSON",
        help="the lessons that you set, as numbers or as notebooks of your own (default: all)",
    )
    add(
        "--exercises",
        type=Path,
        metavar="FILE",
        help="also mark your own exercises, from this .py file",
    )
    add(
        "--weight",
        action="append",
        metavar="NAME=3",
        help="what an exercise is worth, as in 4.2=3 or mixer=3; may be repeated (default: 1 each)",
    )
    add(
        "--decisions",
        type=Path,
        metavar="FILE",
        help="your own rulings on files and marks, as rows of file,student,exercise,mark",
    )


def _add_outputs(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what to write").add_argument
    add("--csv", type=Path, metavar="FILE", help="every mark and note, with a row for each student")
    add(
        "--gradebook",
        type=Path,
        metavar="FILE",
        help="the total of each student on the class list, to import into a gradebook",
    )
    add(
        "--gradebook-column",
        metavar="NAME",
        help="if the class list is your gradebook's export, make --gradebook a copy of it with "
        "the totals in this column; Canvas and Blackboard need this",
    )
    add(
        "--separator",
        default=",",
        metavar='";"',
        help="put semicolons between the cells of --csv and --gradebook, and write 0,75 for 0.75",
    )
    add("--feedback", type=Path, metavar="FOLDER", help="a web page to hand back to each student")
    add(
        "--report",
        type=Path,
        metavar="FILE",
        help="a web page of the class's progress and commonest mistakes, which names nobody",
    )


def run(args: argparse.Namespace) -> None:
    _check_options(args)
    require_new(_named_outputs(args), args.force)  # Before the slow part.
    syllabus = what_was_set(args.lessons or [], args.exercises, args.weight or [])
    class_list = students.read(args, by_any_id=True)
    export = None
    if class_list and args.gradebook_column is not None:
        export = Export(args.students, class_list, args.gradebook_column)
    decisions = read_decisions(args.decisions) if args.decisions else Decisions()

    marked = mark_class(args.source, class_list, syllabus, decisions)
    saved = _save(marked, export, args)

    # Nothing is printed until all is saved, since the reader of a pipe may stop at any line.
    about_list = students.description(class_list, args) if class_list else []
    print(*about_list, *summary(marked), *map(without_controls, saved), sep="\n")


def _named_outputs(args: argparse.Namespace) -> list[Path]:
    return [path for path in (args.csv, args.gradebook, args.report) if path]


def _check_options(args: argparse.Namespace) -> None:
    """Refuse options that do not go together."""
    outputs = [path.resolve() for path in _named_outputs(args)]
    if len(set(outputs)) < len(outputs):
        raise SWMError("Two of --csv, --gradebook and --report name one file. Give each its own.")
    if args.decisions and args.decisions.resolve() in outputs:
        raise SWMError(f"{args.decisions} holds your decisions. Write the marks to another file.")
    if args.gradebook and not args.students:
        raise SWMError("--gradebook has the rows of the class list. Give that with --students.")
    if args.gradebook_column is not None and not args.gradebook:
        raise SWMError("--gradebook-column needs a file to write. Name it with --gradebook.")
    if args.separator not in _SEPARATORS:
        raise SWMError(f'--separator is {quote(args.separator)}. Give "," or ";".')
    if args.feedback and args.feedback.is_file():
        raise SWMError(f"{args.feedback} is a file. Give --feedback a folder.")


def _save(marked: ClassMarks, export: Export | None, args: argparse.Namespace) -> list[str]:
    """Write all that was asked for, or nothing. Give the lines that say what was done."""
    files = dict(_files(marked, export, args))
    said = [f"Wrote {path}" for path in files]
    pages: dict[Path, str] = {}
    outdated = []
    if args.feedback:
        args.feedback.mkdir(parents=True, exist_ok=True)
        pages = {args.feedback / name: page for name, page in feedback_pages(marked).items()}
        outdated = _outdated_pages(args.feedback, pages) if args.force else []
        said.append(f"Wrote {count_text(len(pages), 'page')} in {args.feedback}")
    save_all({**files, **pages}, outdated, args.force)
    said += [f"Removed {path}, as that student no longer has a page" for path in outdated]
    return said + list(_closing_advice(marked, export, args))


def _files(
    marked: ClassMarks, export: Export | None, args: argparse.Namespace
) -> Iterator[tuple[Path, str | bytes]]:
    """Give the path and the content of --csv, --gradebook and --report."""
    separator = _SEPARATORS[args.separator]
    if args.csv:
        yield args.csv, marks_csv(marked, separator)
    if export:
        yield args.gradebook, export.filled(marked, separator)
    elif args.gradebook:
        yield args.gradebook, gradebook_csv(marked, separator)
    if args.report:
        yield args.report, report_html(marked)


def _outdated_pages(folder: Path, pages: dict[Path, str]) -> list[Path]:
    """Find the pages of an earlier run that this one does not replace."""
    others = (path for path in sorted(folder.glob("*.html")) if path not in pages)
    return [path for path in others if is_feedback_page(path)]


def _closing_advice(
    marked: ClassMarks, export: Export | None, args: argparse.Namespace
) -> Iterator[str]:
    if export:
        count = sum(bool(student.entrant and student.marks) for student in marked.students)
        full_marks = decimal(marked.syllabus.full_marks)
        yield f"{export.heading!r} now has {count_text(count, 'total')}, out of {full_marks} marks."
        if export.maximum and export.maximum != marked.syllabus.full_marks:
            yield (
                f"Warning: the gradebook has it out of {decimal(export.maximum)}. "
                "Change that, or make the two agree with --lessons and --weight."
            )
    elif args.gradebook:
        for student in marked.without_number:
            yield f"{student} has no number, so only --gradebook-column can give their total."
    elif not args.csv:
        yield "For each student's marks, add --csv marks.csv."
    if count := marked.doubt_count:
        yield f"Still to decide: {count_text(count, 'doubt')}, listed at the top."
