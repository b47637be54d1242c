"""Files that are written whole or not at all."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from .errors import Option, SWMError, quote

_REMEDIES = {
    errno.ENOENT: "Create its folder first, or choose another.",
    errno.EISDIR: "Give the name of a file.",
    errno.ENOSPC: "Free some space, or choose another disk.",
    errno.EACCES: "Close it if another program has it open, or choose another name or folder.",
}


class WriteError(SWMError, OSError):
    """A failed write, which a caller may catch as either kind of error."""


def require_new(paths: Iterable[Path], overwrite: bool) -> None:
    """Refuse to replace a file, unless the user has said to `overwrite`."""
    for path in paths:
        if (path.is_file() or path.is_symlink()) and not overwrite:
            remedy = Option("overwrite", True)
            raise SWMError(f"{path} exists. Choose another name, or pass ", remedy, ".")


@contextmanager
def whole_file(path: str | os.PathLike[str], encoding: str | None = "utf-8") -> Iterator[IO[Any]]:
    """Open a draft that takes the place of `path` only if the block ends without an error.

    The file takes text, with line ends left as they are, or bytes if `encoding` is None.
    """
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise SWMError(f"The path is {quote(path)}. Give a file name, such as 'dyads.csv'.")
    try:
        with _draft_of(Path(path)) as draft, _open(draft, encoding) as file:
            yield file
    except (WriteError, BrokenPipeError):
        raise
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "Choose another name or folder.")
        raise WriteError(f"Cannot write {path}: {error.strerror or error}. {remedy}") from None
    except UnicodeEncodeError as error:
        character = ascii(error.object[error.start])
        raise WriteError(
            f"Cannot write {path}: {error.encoding} has no {character}. Leave that character out."
        ) from None


def _open(path: Path, encoding: str | None) -> IO[Any]:
    if encoding is None:
        return path.open("wb")
    # Bytes of a command line that the locale could not decode go out as they came in.
    return path.open("w", encoding=encoding, errors="surrogateescape", newline="")


@contextmanager
def _draft_of(path: Path) -> Iterator[Path]:
    """Give a new file beside `path`, and rename it to `path` if the block ends well."""
    is_stream = path.as_posix().startswith(("/dev/std", "/dev/fd/"))
    if is_stream or (path.exists() and not path.is_file()):
        yield path  # A pipe or a device has no contents to lose, and must stay what it is.
        return
    target = Path(os.path.realpath(path))  # A link keeps pointing at the new contents.
    draft = target.with_name(f".swm-{os.urandom(6).hex()}.part")
    if target.exists():
        target.open("ab").close()  # Renaming would override a read-only file.
    try:
        draft.touch(exist_ok=False)
        with suppress(OSError):  # There may be no old file, or no modes on this disk.
            shutil.copymode(target, draft)
        yield draft
        with draft.open("ab") as file:
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
