"""Read the files in a folder or zip of handed-in work. Nothing is unpacked to disk."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from .._common.errors import SWMError

MAX_NOTEBOOK = 25_000_000
MAX_FILES = 20_000
MAX_UNPACKED = 5_000_000_000
_MAX_INNER_FILES = 200
_CLUTTER = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class File:
    path: PurePosixPath
    size: int
    open: Callable[[], IO[bytes]]

    @classmethod
    def at(cls, path: Path, name: PurePosixPath) -> "File":
        return cls(name, path.stat().st_size, lambda: path.open("rb"))

    def read(self) -> bytes:
        """Read no more than a notebook may hold, whatever size a zip claims."""
        try:
            if self.size <= MAX_NOTEBOOK:
                with self.open() as stream:
                    if len(content := stream.read(MAX_NOTEBOOK + 1)) <= MAX_NOTEBOOK:
                        return content
        except Exception as error:  # Each kind of compression raises errors of its own.
            raise SWMError(f"cannot be read ({type(error).__name__})") from error
        raise SWMError(f"is over {MAX_NOTEBOOK // 10**6} MB")

    def members(self) -> list["File"]:
        """List what a student's own zip holds."""
        files = _in_zip(_zip(io.BytesIO(self.read()), "is a damaged zip"), self.path)
        if len(files) > _MAX_INNER_FILES or sum(file.size for file in files) > 4 * MAX_NOTEBOOK:
            raise SWMError(
                f"unpacks to over {4 * MAX_NOTEBOOK // 10**6} MB or {_MAX_INNER_FILES} files"
            )
        if not files:
            raise SWMError("is empty")
        return files


@contextmanager
def handed_in(source: Path) -> Iterator[list[File]]:
    """List the files, without the copies and indexes that Jupyter and computers leave."""
    if source.is_dir():
        paths = (path for path in sorted(source.rglob("*")) if not path.is_symlink())
        files = [
            File.at(path, PurePosixPath(*path.relative_to(source).parts))
            for path in paths
            if path.is_file() and not _is_clutter(path.relative_to(source).parts)
        ]
        yield _within_limits(files, source)
    elif source.is_file():
        remedy = "Give the folder that holds the notebooks, or download the zip again."
        with _zip(source, f"{source} is not a zip that can be read. {remedy}") as archive:
            yield _within_limits(_in_zip(archive, PurePosixPath()), source)
    else:
        raise SWMError(f"There is no folder or zip {source}. Check its name.")


def _zip(source: Path | IO[bytes], complaint: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(source)
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise SWMError(complaint) from None


def _in_zip(archive: zipfile.ZipFile, inside: PurePosixPath) -> list[File]:
    files = []
    for info in sorted(archive.infolist(), key=lambda info: info.filename):
        parts = [part for part in _name(info).replace("\\", "/").split("/") if part.strip(".")]
        if parts and not info.is_dir() and not _is_clutter(parts):
            files.append(File(inside.joinpath(*parts), info.file_size, partial(archive.open, info)))
    return files


def _name(info: zipfile.ZipInfo) -> str:
    """Some programs store UTF-8 names without the flag that says so."""
    try:
        return info.filename if info.flag_bits & 0x800 else info.filename.encode("cp437").decode()
    except UnicodeError:
        return info.filename


def _is_clutter(parts: list[str] | tuple[str, ...]) -> bool:
    return any(part.startswith(".") or part in _CLUTTER for part in parts)


def _within_limits(files: list[File], source: Path) -> list[File]:
    to_read = sum(file.size for file in files if file.size <= MAX_NOTEBOOK)
    if len(files) > MAX_FILES or to_read > MAX_UNPACKED:
        raise SWMError(
            f"{source} holds more than {MAX_FILES:,} files or {MAX_UNPACKED // 10**9} GB. "
            "Mark it in parts."
        )
    return files
