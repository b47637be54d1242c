"""The user's answers to what a file leaves open, and the limits on size."""

import shlex
from dataclasses import dataclass

from ..._method.errors import SWMError, one_of, quote

MAX_BYTES = 256_000_000  # Of a file, and of a workbook once it is unpacked.
MAX_ROWS = 5_000_000
MAX_CELLS = 30_000_000
MAX_COLUMNS = 1_000

SEPARATORS = ("\t", ";", "|", ",", " ")  # The least likely to occur by chance comes first.


@dataclass(frozen=True)
class Options:
    """The options of `read_series`. With `as_flags`, messages spell them for the command line."""

    decimal: str | None = None
    separator: str | None = None
    dayfirst: bool | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    as_flags: bool = False

    def __post_init__(self) -> None:
        if self.decimal is not None:
            one_of(self.decimal, "decimal", ".", ",")
        if self.separator is not None:
            one_of(self.separator, "separator", *SEPARATORS)
        if self.dayfirst not in (None, True, False):
            raise SWMError(f"dayfirst is {quote(self.dayfirst)}. Give True or False.")

    def spell(self, name: str, value: str | int) -> str:
        """Write an option as the user would type it."""
        if not self.as_flags:
            return f'{name}="{value}"' if isinstance(value, str) else f"{name}={value}"
        if isinstance(value, bool):
            return f"--{name}" if value else f"--no-{name}"
        return f"--{name} " + (f'"{value}"' if value in (",", ".") else shlex.quote(str(value)))


def require_at_most(count: int, limit: int, what: str) -> None:
    """Refuse a file that is over one of the limits."""
    if count > limit:
        raise SWMError(
            f"The file has more than {limit:,} {what}, which is the limit. "
            "Save the part that you need as a smaller file."
        )
