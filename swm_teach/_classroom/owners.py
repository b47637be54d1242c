"""Tell whose each file is, from its folder or the start of its name."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from .. import _course as course

# Moodle: NAME_PARTICIPANT_assignsubmission_file, as a folder or before the file's own name.
_MOODLE = re.compile(r"(.+)_(\d+)_assignsubmission_")
# Canvas: surnamefirstname_[LATE_]USER_FILE_ before the file's own name.
_CANVAS = re.compile(r"(\w*?)(?:_?LATE)?_(\d+)_\d{3,}_")


class Owner(NamedTuple):
    name: str
    number: str = ""  # The one that Moodle or Canvas gave them, as its own lists show it.


def owners(paths: Sequence[PurePosixPath]) -> list[Owner | None]:
    """Look past any folder that only wraps the whole class."""
    marked = [path for path in paths if path.suffix.lower() in (".ipynb", ".zip")] or paths
    depth = 0
    while len({path.parts[: depth + 1] for path in marked}) == 1 and all(
        len(path.parts) > depth + 1 for path in marked
    ):
        depth += 1
        found = {_owner(path.parts[depth:]) for path in marked}
        if len(found) > 1 and None not in found:
            return [
                _owner(path.parts[depth:]) if len(path.parts) > depth else None for path in paths
            ]
    return [_owner(path.parts) for path in paths]


def _owner(parts: tuple[str, ...]) -> Owner | None:
    for part in parts:
        if moodle := _MOODLE.match(part):
            return Owner(moodle[1], f"Participant {moodle[2]}")
    if len(parts) > 1:
        return Owner(parts[0])
    name = parts[0]
    if canvas := _CANVAS.match(name):
        return Owner(canvas[1] or canvas[2], canvas[2])
    starts = [name.find(lesson) for lesson in course.LESSONS if lesson in name]
    if starts:
        prefix = name[: starts[0]].strip("_-–. ")
        return Owner(prefix) if prefix else None
    stem, _, kind = name.rpartition(".")
    return Owner(stem.partition("_")[0]) if kind.lower() in ("ipynb", "zip") else None
