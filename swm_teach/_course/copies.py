"""A student's copies of the lessons. A copy that exists is never replaced or deleted."""

import hashlib
import json
import os
from copy import deepcopy
from itertools import count
from pathlib import Path
from typing import Any

from .._common.output import whole_file

_STAMP = "swm_teach_edition"  # In a copy's metadata, which Jupyter keeps through every save.


def lessons() -> list[Path]:
    """Find the originals: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    packaged = package / "_lessons"
    folder = packaged if packaged.is_dir() else package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def copy_lessons(folder: Path) -> list[Path]:
    """Copy the lessons that `folder` lacks, and return those."""
    folder.mkdir(parents=True, exist_ok=True)
    missing = [lesson for lesson in lessons() if not os.path.lexists(folder / lesson.name)]
    for lesson in missing:
        write_copy(json.loads(lesson.read_bytes()), folder / lesson.name)
    return [folder / lesson.name for lesson in missing]


def write_copy(original: Any, path: Path) -> None:
    """Write a notebook as a student should first meet it: not yet run.

    Saved outputs answer the predictions, and not every front end keeps them folded.
    """
    notebook = deepcopy(original)
    notebook["metadata"][_STAMP] = _edition(notebook)
    notebook["metadata"].pop("widgets", None)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell.update(outputs=[], execution_count=None)
            cell["metadata"].pop("collapsed", None)
            cell["metadata"].get("jupyter", {}).pop("outputs_hidden", None)
    with whole_file(path) as copy:
        copy.write(json.dumps(notebook, indent=1, ensure_ascii=False) + "\n")


def outdated(folder: Path) -> list[Path]:
    """List the copies that were made from another edition of their lesson."""
    return [folder / each.name for each in lessons() if _differs(folder / each.name, each)]


def set_aside(copy: Path) -> Path:
    """Rename a.ipynb to a-old.ipynb, or if that is taken to a-old-2.ipynb, and so on.

    It stays in its folder, where its links and data files still work.
    """
    aside = copy.with_stem(f"{copy.stem}-old")
    numbers = count(2)
    while os.path.lexists(aside):
        aside = copy.with_stem(f"{copy.stem}-old-{next(numbers)}")
    return copy.rename(aside)


def _differs(copy: Path, lesson: Path) -> bool:
    """Tell whether a student's `copy` was made from another edition than this `lesson`."""
    original = json.loads(lesson.read_bytes())
    try:
        notebook = json.loads(copy.read_bytes())
        if stamp := notebook["metadata"].get(_STAMP):
            return bool(stamp != _edition(original))
        # With no stamp, go by the prose, which a student adds to but seldom changes.
        return not set(_sources(original, "markdown")) <= set(_sources(notebook, "markdown"))
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return False  # It is not a notebook, so it is not ours to judge.


def _edition(notebook: Any) -> str:
    """Give a short hash of a lesson's text and code. Outputs do not count."""
    text = json.dumps(_sources(notebook, "markdown", "code"))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def _sources(notebook: Any, *kinds: str) -> list[str]:
    """List the text of each cell of these `kinds`, such as "markdown"."""
    return ["".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] in kinds]
