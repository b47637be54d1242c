"""Tell a student's own folder from that of a class, a group or a week."""

import re
from itertools import combinations
from pathlib import PurePosixPath as Path

from .. import _course as course
from . import file_names as names
from .accounts import upload_in
from .directory import Directory
from .file_names import personal_words
from .papers import Paper

_COPY_OF_LESSON = re.compile(r"-(old(-\d+)?|Copy\d+)$")  # As the live site and Jupyter name them.
_LIVE_SITE_FOLDER = "my-lessons"  # All that the live site downloads for a student is in it.


def is_shared(folder: Path, inside: list[Paper], total: int, directory: Directory | None) -> bool:
    """Decide whether a folder holds the work of several. The class handed in `total` notebooks."""
    below = [paper.path.relative_to(folder) for paper in notebooks_among(inside) or inside]
    if folder.name == _LIVE_SITE_FOLDER or is_one_set(below):
        return False
    if directory:
        fit = directory.fit(folder.name)
        if fit.in_full:
            return False
        if _names_others(folder, below, directory) or _gives_several_numbers(inside, directory):
            return True
        if fit.is_clear:
            return False
    own = personal_words(folder.name)
    if not own or _holds_uploads(below):
        return True
    is_whole_class = 1 < len(below) == total
    if is_whole_class and not any(map(names.is_plainly_a_number, own)):
        return True
    return any(_are_two_people(*pair, own, is_whole_class) for pair in combinations(below, 2))


def is_one_set(notebooks: list[Path]) -> bool:
    """Recognise the live site's download, or a folder of lessons that still have their own names.

    An example is "lessons/00-start-here.ipynb" with "lessons/03-building-the-system.ipynb".
    """
    if {path.parts[0] for path in notebooks} == {_LIVE_SITE_FOLDER}:
        return True
    folders = {path.parent for path in notebooks}
    if len(folders) != 1 or any(map(personal_words, folders.pop().parts)):
        return False
    return all(_COPY_OF_LESSON.sub("", path.stem) in course.LESSONS for path in notebooks)


def notebooks_among(papers: list[Paper]) -> list[Paper]:
    """Leave out pictures, data and scratch notebooks, which say nothing of whose a folder is."""
    return [paper for paper in papers if paper.may_hold_work]


def _names_others(folder: Path, below: list[Path], directory: Directory) -> bool:
    """Recognise "emails/Holub_lab4.ipynb": a name inside fits somebody, and "emails" does not."""
    hosts = directory.fit(folder.name).students
    inner = {part for path in below for part in path.parts if personal_words(part)}
    return any(fit.is_clear and not fit.students & hosts for fit in map(directory.fit, inner))


def _gives_several_numbers(inside: list[Paper], directory: Directory) -> bool:
    """Recognise a folder whose notebooks have the numbers of different students typed in them."""
    typed = {directory.typed_as(paper.typed_number) for paper in inside if paper.typed_number}
    return sum(map(bool, typed)) > 1


def _holds_uploads(below: list[Path]) -> bool:
    """Recognise a platform's download, such as "Signals/byronada_901_55501_lab.ipynb"."""
    return any(upload_in(part) for path in below for part in path.parts)


def _are_two_people(a: Path, b: Path, own: tuple[str, ...], is_whole_class: bool) -> bool:
    """Decide whether two paths in a folder are named for two people. `own` is the folder's name.

    Different words are not enough: "signs.ipynb" and "sieve.ipynb" may be one student's.
    """
    words_of_a = _personal_words_in(a) - set(own)
    words_of_b = _personal_words_in(b) - set(own)
    if not words_of_a or not words_of_b or words_of_a == words_of_b:
        return False
    is_numbered = any(map(names.could_be_a_number, words_of_a | words_of_b))
    return is_whole_class or is_numbered or _are_in_named_folders(a, b) or _are_alike(a, b)


def _personal_words_in(path: Path) -> set[str]:
    return {word for part in path.parts for word in personal_words(part)}


def _are_in_named_folders(a: Path, b: Path) -> bool:
    """Recognise "ada/lab.ipynb" with "bo/lab.ipynb"."""
    return bool(_personal_words_in(a.parent) and _personal_words_in(b.parent))


def _are_alike(a: Path, b: Path) -> bool:
    """Recognise "ada_lab4.ipynb" with "bo_lab4.ipynb": only the personal words differ."""
    common_in_a = list(filter(names.is_common, names.words_in_name(a.name)))
    common_in_b = list(filter(names.is_common, names.words_in_name(b.name)))
    return bool(common_in_a) and common_in_a == common_in_b
