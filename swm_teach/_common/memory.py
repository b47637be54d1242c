"""Refuse work that would run out of memory, since that kills a kernel without a word."""

import mmap
import os
from contextlib import suppress
from pathlib import Path

from .errors import SWMError

_SMALL = 32_000_000
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
TAKE_A_SLICE = "Take a slice, such as series[:1_000_000], or delete results that you do not need."


def require_memory(needed: int, work: str, remedy: str = TAKE_A_SLICE) -> None:
    """Raise an error that names the `work`, unless there is room for `needed` more bytes."""
    if needed < _SMALL or (limit := _limit()) is None:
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
    return min((int(limit) for limit in limits if limit.isdecimal() and int(limit)), default=None)


def bytes_in_use() -> int:
    """Give the size of this process, or 0 where it is not known."""
    try:
        return int(Path("/proc/self/statm").read_text("ascii").split()[1]) * mmap.PAGESIZE
    except OSError:  # Not Linux.
        return 0
