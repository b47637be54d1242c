"""Input files that cannot be opened. On Windows, another program usually has them open."""

from pathlib import Path

from .errors import SWMError


def require_not_held(path: Path) -> None:
    """Refuse a file that is there but may not be opened. Any other fault is left to the caller."""
    try:
        if path.is_file():
            path.open("rb").close()
    except PermissionError as error:
        raise SWMError(
            f"Cannot open {path}: {error.strerror}. "
            "Close it if another program has it open, or else check that you may read it."
        ) from None
