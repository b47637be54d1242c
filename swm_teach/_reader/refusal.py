"""How a stage declines a file: it says what it found, and proposes options for `advice` to try."""

from importlib import import_module
from typing import Any, NamedTuple

from .._common.errors import SWMError

MAX_BYTES = 256_000_000  # Of a file, and of a workbook once it is unpacked.
MAX_ROWS = 5_000_000
MAX_CELLS = 30_000_000
MAX_COLUMNS = 1_000


class Proposal(NamedTuple):
    """An option to try, such as Proposal("decimal", ",", "if it is a decimal comma")."""

    name: str
    value: Any
    purpose: str = ""


class Refusal(SWMError):
    """A problem with the file, proposals to get past it, and how many `rows` are at stake."""

    def __init__(self, problem: str, *proposals: Proposal, rows: int = 0) -> None:
        super().__init__(problem)
        self.proposals = proposals
        self.rows = rows


def require_at_most(count: int, limit: int, what: str) -> None:
    """Refuse a file that has too many of `what`, such as "rows"."""
    if count > limit:
        raise SWMError(
            f"The file has more than {limit:,} {what}, which is the limit. "
            "Save the part that you need as a smaller file."
        )


def require_library(name: str, kind: str) -> Any:
    """Import a library that a browser's Python may lack."""
    try:
        return import_module(name)
    except (ImportError, OSError):  # soundfile raises OSError without its C library.
        raise SWMError(
            f"Reading {kind} takes the library {name}, which this Python lacks. "
            "Use a computer that has it, or save the values as CSV."
        ) from None
