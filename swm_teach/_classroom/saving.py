"""Save a set of files only if every one of them can be saved."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from .._common.errors import SWMError
from .._common.output import require_new, whole_file


class _TrialOver(Exception):
    """Raised to abandon a draft, so that the file itself is not touched."""


def save_all(files: Mapping[Path, str | bytes], outdated: list[Path], overwrite: bool) -> None:
    """Write the `files` and delete those that are `outdated`, having first checked them all."""
    _require_writable([*files, *outdated], overwrite)
    # Before writing: on some disks, the old "Ana.html" and the new "ana.html" are one file.
    for path in outdated:
        path.unlink()
    for path in sorted(files, key=_is_pipe):  # A pipe comes last, since it may close.
        content = files[path]
        with whole_file(path, "utf-8" if isinstance(content, str) else None) as file:
            file.write(content)


def _require_writable(paths: Iterable[Path], overwrite: bool) -> None:
    """Refuse a file that exists, is locked or has no folder. Nothing is changed."""
    for path in paths:
        require_new([path], overwrite)
        if _is_pipe(path):
            continue  # It can be opened only once.
        with suppress(_TrialOver), whole_file(path):
            raise _TrialOver
        _require_not_held(path)


def _is_pipe(path: Path) -> bool:
    """Recognise an output such as /dev/stdout."""
    return path.exists() and not path.is_file() and not path.is_dir()


def _require_not_held(path: Path) -> None:
    """Windows may let us write to a file that another program has open, but not replace it."""
    if os.name == "nt" and path.is_file():
        try:
            path.rename(path)
        except OSError:
            raise SWMError(f"Cannot replace {path}. Close the program that has it open.") from None
