"""Tell a student's own folder from that of a class, a group or a week."""

import re
from collections.abc import Callable, Iterable
from itertools import combinations
from pathlib import PurePosixPath as Path

from .. import _course as course
from . import file_names as names
from .class_list import Match
from .file_names import personal_words


def is_shared(folder: Path, files: list[Path], total: int, match: Callable[[str], Match]) -> bool:
    """Judge by the names of its `files`. The whole class handed in `total` notebooks."""
    below = [path.relative_to(folder) for path in notebooks_in(files)]
    if not below or is_one_set(below):
        return False
    inner = [part for path in below for part in path.parts]
    listed = {match(part).student for part in inner if personal_words(part)} - {None}
    if student := match(folder.name).student:
        return bool(listed - {student})
    own = personal_words(folder.name)
    whole_class = 1 < len(below) == total
    if not own or any(map(names.upload_in, inner)):
        return True
    if whole_class and not any(map(names.is_plainly_a_number, own)):
        return True

    def are_two_people(pair: tuple[Path, Path]) -> bool:
        a, b = ({word for x in path.parts for word in personal_words(x)} - {*own} for path in pair)
        numbered = listed or any(map(names.could_be_a_number, a | b))
        in_folders = all(any(map(personal_words, path.parent.parts)) for path in pair)
        rests = [[x for x in names.words_in_name(path.name) if names.is_common(x)] for path in pair]
        alike = rests[0] and rests[0] == rests[1]  # ada_lab and bo_lab
        return bool(a and b and a != b and (whole_class or numbered or in_folders or alike))

    return any(map(are_two_people, combinations(below, 2)))


def is_one_set(notebooks: list[Path]) -> bool:
    """Whether these are one folder's lessons, under the names that they came with."""
    stems = {re.sub(r"-old(-\d+)?$", "", path.stem) for path in notebooks}
    folders = {path.parent.parts for path in notebooks}
    as_they_came = len(folders) == 1 and stems <= course.LESSONS.keys()
    return as_they_came and not any(map(personal_words, folders.pop()))


def notebooks_in(paths: Iterable[Path]) -> list[Path]:
    return [path for path in paths if names.NOTEBOOK.search(path.name)]
