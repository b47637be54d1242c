"""Mark each file that was handed in, before anyone asks whose it is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from .._common.errors import SWMError
from .._common.progress import progress
from .accounts import upload_in
from .answer import Answer, Marks
from .download import File, files_in
from .notebooks import mark_notebook
from .syllabus import Syllabus

OWN_PROBLEM = "own-problem"

_NAMED_AS_NOTEBOOK = re.compile(r"\.ipynb(\.json|\.txt)?$", re.IGNORECASE)
_OTHER_ENDINGS = (".json", ".txt", "")  # Browsers and mail programs rename notebooks to these.


@dataclass(frozen=True, eq=False)
class Paper:
    """One file, with its marks or the reason why it has none."""

    path: PurePosixPath
    marks: Marks = field(default_factory=dict)
    fault: str = ""  # It follows the file's name, as "is not a notebook" does.
    is_unreadable: bool = False  # It is a notebook or a zip, and could not be opened.

    @property
    def may_hold_work(self) -> bool:
        return bool(self.marks) or self.is_unreadable

    @property
    def typed_number(self) -> str:
        """What was typed for the student number in lesson 4, or ""."""
        return self.marks.get(OWN_PROBLEM, Answer()).seed


def read_papers(source: Path, syllabus: Syllabus) -> list[Paper]:
    """Mark every file of a folder or zip, and of the zips in it."""
    papers: dict[PurePosixPath, Paper] = {}
    with files_in(source) as files, progress("Marking", len(files)) as advance:
        for file in files:
            for paper in _papers_in(file, syllabus):
                path = paper.path
                while path in papers:  # A zip can hold one name twice.
                    path = path.with_stem(f"{path.stem} (2)")
                papers[path] = replace(paper, path=path)
            advance(1)
    found = list(papers.values())
    if not any(paper.marks for paper in found):
        faults = "".join(f"\n  {paper.path} {paper.fault}" for paper in found[:6])
        raise SWMError(f"{source} holds no notebook of the course. Check its name.{faults[:1000]}")
    return found


def _papers_in(file: File, syllabus: Syllabus) -> Iterator[Paper]:
    """Give a paper for a file, or one for each file in a zip."""
    upload = upload_in(file.path.name)
    if upload and upload.is_receipt:
        return
    if not _is_zip(file):
        yield _paper(file, syllabus)
        return
    try:
        members = file.members()
    except SWMError as error:
        yield _unreadable(file, str(error))
        return
    for member in members:
        yield _paper(member, syllabus)


def _paper(file: File, syllabus: Syllabus) -> Paper:
    if _is_zip(file):
        return _unreadable(file, "is a zip inside a zip (unpack the outer one)")
    other_file = Paper(file.path, fault="is not a notebook")
    is_named_so = _NAMED_AS_NOTEBOOK.search(file.path.name)
    if not is_named_so and file.path.suffix.lower() not in _OTHER_ENDINGS:
        return other_file
    try:
        marks = mark_notebook(file.read(), syllabus)
    except SWMError as error:
        return _unreadable(file, str(error)) if is_named_so else other_file
    return Paper(file.path, marks, fault="" if marks else "has none of the course's exercises")


def _unreadable(file: File, fault: str) -> Paper:
    return Paper(file.path, fault=fault, is_unreadable=True)


def _is_zip(file: File) -> bool:
    return file.path.suffix.lower() == ".zip"
