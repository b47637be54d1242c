"""A progress bar for slow work, which quick work never shows."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from time import monotonic
from typing import Any

PATIENCE = 2.0  # Seconds of silence before the bar appears.


@contextmanager
def progress(label: str, total: int | None, unit: str = "") -> Iterator[Callable[[int], None]]:
    """Give a function to call with each amount of work done. The bar is wiped at the end."""
    began = monotonic()
    done = 0
    bar: Any = None

    def advance(amount: int) -> None:
        nonlocal bar, done
        done += amount
        if bar is not None:
            bar.update(amount)
        elif monotonic() - began >= PATIENCE:
            layout = "{l_bar}{bar:24}| {remaining} left" if total else "{desc}: {n:,} {unit}"
            bar = _bar(label, layout, total=total, unit=unit, initial=done)

    try:
        yield advance
    finally:
        if bar is not None:
            bar.close()


def blocks(label: str, count: int, size: int = 2**14) -> Iterator[slice]:
    """Cut long work into slices that need little memory, and show its progress."""
    with progress(label, count) as advance:
        for start in range(0, count, size):
            yield slice(start, start + size)
            advance(min(size, count - start))


@contextmanager
def waiting(label: str, slow: bool) -> Iterator[None]:
    """Say what is going on during a single step, if it is known to be `slow`."""
    with _bar(label, "{desc}…") if slow else nullcontext():
        yield


def _bar(label: str, layout: str, **counts: Any) -> Any:
    """Open a tqdm bar with this `layout`, on the stream that suits a notebook or a terminal."""
    # As text, because a saved notebook would show a widget's bar as "model not found".
    from tqdm import tqdm

    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return tqdm(
        desc=label,
        bar_format=layout,
        leave=False,
        mininterval=0.25,
        file=sys.stdout if in_notebook else sys.stderr,  # A notebook paints stderr as an error.
        disable=False if in_notebook else None,  # None keeps it out of pipes and logs.
        **counts,
    )
