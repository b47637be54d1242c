"""Stop a student's function that runs on. Windows has no alarm signal, so a thread does it."""

import contextvars
import ctypes
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

SECONDS = 3.0
# A loop that appends can fill Binder's memory before the time is up.
_MOST_NEW_OBJECTS = 4_000_000
_POLL = 0.05


class Stopped(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


def call_within(seconds: float, function: Callable[..., Any], *arguments: Any) -> Any:
    """Give the function's result, or raise its error, or raise Stopped."""
    outcome: Future[Any] = Future()

    def run() -> None:
        try:
            outcome.set_result(function(*arguments))
        except BaseException as error:
            outcome.set_exception(error)

    worker = threading.Thread(target=contextvars.copy_context().run, args=(run,), daemon=True)
    deadline = time.monotonic() + seconds
    try:
        worker.start()
        worker.join(_POLL)
        most = sys.getallocatedblocks() + _MOST_NEW_OBJECTS if worker.is_alive() else 0
        while worker.is_alive():
            if time.monotonic() > deadline or sys.getallocatedblocks() > most:
                raise Stopped
            worker.join(_POLL)
    finally:
        _stop(worker, outcome)
    return outcome.result()


def _stop(worker: threading.Thread, outcome: Future[Any]) -> None:
    # A bare `except` can swallow one attempt. A thread that sleeps is left to end when it wakes.
    for _ in range(200):
        if outcome.done() or worker.ident is None:
            return
        ident = ctypes.c_ulong(worker.ident)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ident, ctypes.py_object(Stopped))
        worker.join(_POLL / 10)
