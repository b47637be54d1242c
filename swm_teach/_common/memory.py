"""Refuse work that would run out of memory, since that kills a kernel without a word.

Only Linux says how much memory is in use. Windows does not give the machine's size either, so
there nothing is refused unless MEM_LIMIT is set.
"""

import mmap
import os
from contextlib import suppress
from pathlib import Path

from .errors import SWMError

_SMALL = 32_000_000  # Work that needs fewer bytes is never checked.
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
TAKE_A_SLICE = "Take a slice, such as series[:1_000_000], or delete results that you do not need."


def require_memory(needed: int, work: str, remedy: str = TAKE_A_SLICE) -> None:
    """Raise an error that names the `work`, unless there is room for `needed` more bytes."""
    if needed < _SMALL:
        return
    limit = _limit()
    if limit is None:
        return
    left = max(0, limit - bytes_in_use())
    if needed > left:
        raise SWMError(
            f"{work} needs about {needed / 1e6:,.0f} MB of memory, and {left / 1e6:,.0f} MB "
            f"of {limit / 1e6:,.0f} MB is left. {remedy}"
        )


def _limit() -> int | None:
    """Find the tightest limit of Binder or JupyterHub, the container and the machine."""
    limits = [os.environ.get("MEM_LIMIT", "")]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError):
            limits.append(Path(path).read_text("ascii").strip())
    with suppress(AttributeError, ValueError, OSError):  # Windows has no sysconf.
        limits.append(str(os.sysconf("SC_PHYS_PAGES") * mmap.PAGESIZE))
    sizes = [int(limit) for limit in limits if limit.isdecimal()]
    return min((size for size in sizes if size > 0), default=None)


def bytes_in_use() -> int:
    """Give the size of this process, or 0 where it is not known."""
    try:
        _, resident_pages, *_ = Path("/proc/self/statm").read_text("ascii").split()
    except OSError:  # Not Linux.
        return 0
    return int(resident_pages) * mmap.PAGESIZE
