"""List and read the files in a folder or zip of handed-in work. Nothing is unpacked to disk."""

import io
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from .._common.errors import SWMError
from .._common.held_files import require_not_held

MAX_NOTEBOOK = 25_000_000
MAX_FILES = 20_000
MAX_UNPACKED = 5_000_000_000
_MAX_INNER_FILES = 200
_CLUTTER = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")
_UTF8_FLAG = 0x800


@dataclass(frozen=True)
class File:
    """A file on disk or in a zip. The message of each of its errors follows the file's name."""

    path: PurePosixPath
    size: int
    open: Callable[[], IO[bytes]]

    @classmethod
    def at(cls, path: Path, name: PurePosixPath) -> "File":
        """Take the file at `path` on disk, and call it `name`."""
        return cls(name, path.stat().st_size, lambda: path.open("rb"))

    def read(self) -> bytes:
        """Read no more than a notebook may hold, whatever size a zip claims."""
        too_large = SWMError(f"is over {MAX_NOTEBOOK // 10**6} MB")
        if self.size > MAX_NOTEBOOK:
            raise too_large
        try:
            with self.open() as stream:
                content = stream.read(MAX_NOTEBOOK + 1)
        except PermissionError as error:
            raise SWMError("cannot be opened (close any program that has it open)") from error
        except Exception as error:  # Each kind of compression raises errors of its own.
            raise SWMError(f"cannot be read ({type(error).__name__})") from error
        if len(content) > MAX_NOTEBOOK:
            raise too_large
        return content

    def members(self) -> list["File"]:
        """List what a student's own zip holds."""
        archive = _open_zip(io.BytesIO(self.read()), "is a damaged zip")
        files = _in_zip(archive, self.path)
        most_bytes = 4 * MAX_NOTEBOOK
        if len(files) > _MAX_INNER_FILES or sum(file.size for file in files) > most_bytes:
            raise SWMError(f"unpacks to over {most_bytes // 10**6} MB or {_MAX_INNER_FILES} files")
        if not files:
            raise SWMError("is empty")
        return files


@contextmanager
def files_in(source: Path) -> Iterator[list[File]]:
    """List the files of a folder or zip. They can be read until the block ends."""
    if source.is_dir():
        yield _within_limits(_in_folder(source), source)
    elif source.is_file():
        require_not_held(source)
        remedy = "Give the folder that holds the notebooks, or download the zip again."
        with _open_zip(source, f"{source} is not a zip that can be read. {remedy}") as archive:
            yield _within_limits(_in_zip(archive, PurePosixPath()), source)
    else:
        raise SWMError(f"There is no folder or zip {source}. Check its name.")


def _in_folder(folder: Path) -> list[File]:
    files = []
    for path in sorted(folder.rglob("*")):
        parts = path.relative_to(folder).parts
        if path.is_file() and not path.is_symlink() and not _is_clutter(parts):
            files.append(File.at(path, PurePosixPath(*parts)))
    return files


def _open_zip(source: Path | IO[bytes], complaint: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(source)
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise SWMError(complaint) from None


def _in_zip(archive: zipfile.ZipFile, inside: PurePosixPath) -> list[File]:
    """List a zip's files, each with a path that starts with `inside`."""
    files = []
    for info in sorted(archive.infolist(), key=lambda info: info.filename):
        parts = [part for part in _name(info).replace("\\", "/").split("/") if part.strip(".")]
        if parts and not info.is_dir() and not _is_clutter(parts):
            files.append(File(inside.joinpath(*parts), info.file_size, partial(archive.open, info)))
    return files


def _name(info: zipfile.ZipInfo) -> str:
    """Decode a name. Where the zip does not say how, Python has assumed cp437.

    Macs write UTF-8 there, and Windows in western Europe writes cp850. That has all the accented
    letters of cp437 in the same places, and more: without it "Søren" comes out as "S¢ren".
    """
    if info.flag_bits & _UTF8_FLAG:
        return info.filename
    try:
        stored = info.filename.encode("cp437")
    except UnicodeEncodeError:  # Python has found the name in Unicode elsewhere in the zip.
        return info.filename
    try:
        return stored.decode("utf-8")
    except UnicodeDecodeError:
        return stored.decode("cp850")


def _is_clutter(parts: Sequence[str]) -> bool:
    """Recognise what Jupyter and computers leave, such as ".ipynb_checkpoints/lab.ipynb"."""
    return any(part.startswith(".") or part in _CLUTTER for part in parts)


def _within_limits(files: list[File], source: Path) -> list[File]:
    to_read = sum(file.size for file in files if file.size <= MAX_NOTEBOOK)
    if len(files) > MAX_FILES or to_read > MAX_UNPACKED:
        raise SWMError(
            f"{source} holds more than {MAX_FILES:,} files or {MAX_UNPACKED // 10**9} GB. "
            "Mark it in parts."
        )
    return files
