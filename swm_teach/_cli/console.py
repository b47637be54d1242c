"""Printing that works the same on a terminal, into a file and into a pipe, on every system."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any, TextIO

from .._common.text import printable


@contextmanager
def safe_printing() -> Iterator[None]:
    """Within this block, no character and no closed pipe makes `print` fail."""
    for stream in (sys.stdout, sys.stderr):
        _use_utf8_if_redirected(stream)
    with redirect_stdout(_SafeOutput(sys.stdout)) as output:
        try:
            yield
        finally:
            output.flush()


def _use_utf8_if_redirected(stream: TextIO) -> None:
    """Windows would write `> out.txt` in an old code page, which lacks − and Ł."""
    user_has_chosen = os.environ.get("PYTHONIOENCODING")
    if isinstance(stream, io.TextIOWrapper) and not stream.isatty() and not user_has_chosen:
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")


class _SafeOutput:
    """Standard output that respells what its encoding lacks, and outlives its reader.

    In `swm-teach mark in --csv marks.csv | head`, the marks are written after `head` has ended.
    """

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        with self._discarding_if_closed():
            self._stream.write(printable(text))
        return len(text)

    def flush(self) -> None:
        with self._discarding_if_closed():
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    @contextmanager
    def _discarding_if_closed(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second.
                raise
            with Path(os.devnull).open("wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
