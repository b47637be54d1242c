"""Stop a student's function that runs on or fills the memory, with no second thread.

A trace function does the stopping. It slows Python, so where there is an alarm signal (the
main thread on Linux and macOS), the alarm keeps watch, and tracing begins only if the function
catches Stopped and carries on. Elsewhere, as in a browser, the whole call is traced.
"""

import builtins
import dis
import inspect
import signal
import sys
import time
import tracemalloc
from collections.abc import Callable
from contextlib import ExitStack
from threading import Condition, current_thread, main_thread
from types import FrameType
from typing import Any

from .._common.memory import bytes_in_use

SECONDS = 3.0
BYTES = 200_000_000  # For each SECONDS allowed.
_TICK = 0.01
_SPARE_FRAMES = 20
# Shares of the allowance. The first Stopped waits a little for a call, where no lock is half
# released. Then `finally` blocks get a moment. After that every line raises, even in an `except`.
_AT_A_CALL, _AT_A_LINE, _AT_EVERY_LINE, _IN_A_WAIT = 1, 1.05, 1.1, 1.2
_JUMP_TO_ITSELF = bytes([dis.opmap["JUMP_BACKWARD"], 1])  # `while True: pass` starts no new line.
_DEBUGGER_PROMPTS = {"Pdb.interaction", "PyDB.do_wait_suspend"}  # The second is JupyterLab's.


class Stopped(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


def call_within(seconds: float, work: Callable[[], Any], namespace: dict[str, Any]) -> Any:
    """Give the result of `work`, or raise its error, or Stopped. `namespace` is the student's."""
    with ExitStack() as undo:
        if not bytes_in_use() and not tracemalloc.is_tracing():
            tracemalloc.start()
            undo.callback(tracemalloc.stop)
        watch = _Watch(seconds)
        _replace(undo, builtins, "input", watch.only_for_debugger(input))
        if traced := not _has_alarm():
            watch.shorten_waits(undo, namespace)
        else:
            undo.callback(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, watch.alarm))
            earlier_timer = signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
            undo.callback(signal.setitimer, signal.ITIMER_REAL, *earlier_timer)
        if traced or tracemalloc.is_tracing():
            watch.seconds *= 2  # Some of the time will be ours.
        return watch.run(work, traced)


class _Watch:
    """The share of its time and memory that one call has used, and the hooks that look at it."""

    def __init__(self, seconds: float) -> None:
        self.seconds, self.bytes = seconds, BYTES * max(1, seconds / SECONDS)
        self.began = self.looked = time.monotonic()
        self.bytes_before, self.share_used = _bytes_used(), 0.0
        self.events = self.skips = 0
        self.running = self.traced = self.stopped = False

    def run(self, work: Callable[[], Any], traced: bool) -> Any:
        tracer, self.most_frames = sys.gettrace(), sys.getrecursionlimit()
        try:
            self.running, self.traced = True, traced
            if traced:
                sys.settrace(self.trace)
            return work()
        finally:
            self.running = False
            if sys.gettrace() is not tracer:
                sys.settrace(tracer)
            sys.setrecursionlimit(self.most_frames)
            if self.stopped:  # Even if the function caught it, and ended in another way.
                raise Stopped

    def look(self, paused: bool) -> None:
        now = time.monotonic()
        if paused:
            self.began += now - self.looked
        self.looked, self.events, grown = now, 0, _bytes_used() - self.bytes_before
        shares = (now - self.began) / self.seconds, grown / self.bytes
        self.share_used = max(self.share_used, *shares)

    def is_overdue(self, at_call: bool) -> bool:
        first = _AT_A_CALL if at_call else _AT_A_LINE
        return self.share_used > (_AT_EVERY_LINE if self.stopped else first)

    def alarm(self, _: int, frame: FrameType | None) -> None:
        try:
            self.look(paused := _in_debugger(frame))
            overdue = not paused and self.is_overdue(at_call=True)
            needs_tracing = overdue and self.stopped
        except RecursionError:  # The function is too deep to leave the alarm any room.
            overdue, needs_tracing = False, True
        if self.traced or not self.running:
            return
        if needs_tracing:
            sys.setrecursionlimit(self.most_frames + 2 * _SPARE_FRAMES)
            signal.setitimer(signal.ITIMER_REAL, 0)
            self.traced = True
            for caller in _frames_of_work(frame):
                caller.f_trace, caller.f_trace_opcodes = self.trace, True
            sys.settrace(self.trace)
        if overdue:
            self.stopped = True
            raise Stopped

    def trace(self, frame: FrameType, event: str, _: object) -> Any:
        if not self.running:  # A debugger wraps `settrace`, so putting it back is traced too.
            return None
        if event == "call":
            frame.f_trace_opcodes = _JUMP_TO_ITSELF in frame.f_code.co_code
            try:  # This fails near the limit, while there is still room to resume tracing.
                sys.setrecursionlimit(sys.getrecursionlimit() - _SPARE_FRAMES)
            except RecursionError:
                frame.f_trace = _ResumeTracing(frame, self.trace)  # type: ignore[assignment]
                raise RecursionError("maximum recursion depth exceeded") from None
            sys.setrecursionlimit(sys.getrecursionlimit() + _SPARE_FRAMES)
        elif self.skips:
            self.skips -= 1
            return None  # The frame keeps its trace function.
        self.events += 1
        self.skips = 31 if self.events > 100 else 0  # Such lines are quicker than the clock.
        if (gap := time.monotonic() - self.looked) > _TICK:
            self.look(paused=gap > 10 * _TICK and _monitored_by_debugger())
        if event not in ("return", "exception") and self.is_overdue(at_call=event == "call"):
            self.stopped, self.events, self.skips = True, 0, 0
            frame.f_trace = _ResumeTracing(frame, self.trace)  # type: ignore[assignment]
            raise Stopped
        return self.trace

    def only_for_debugger(self, ask: Callable[..., str]) -> Callable[..., str]:
        def guarded(*prompt: object) -> str:
            if not _in_debugger(inspect.currentframe()):
                raise RuntimeError("nobody types during a check. Use the arguments, not input().")
            try:
                return ask(*prompt)
            finally:
                self.look(paused=True)

        return guarded

    def shorten_waits(self, undo: ExitStack, namespace: dict[str, Any]) -> None:
        """No line runs during a sleep or a wait for an event or queue, so end those in time."""
        sleep, wait = time.sleep, Condition.wait

        def at_most(seconds: float | None) -> Any:
            if sys.gettrace() != self.trace:
                return seconds
            self.events = self.skips = 0
            left = max(0, self.began + _IN_A_WAIT * self.seconds - time.monotonic())
            return left if seconds is None else min(seconds, left)

        _replace(undo, time, "sleep", lambda seconds: sleep(at_most(seconds)))
        _replace(undo, Condition, "wait", lambda lock, timeout=None: wait(lock, at_most(timeout)))
        aliases = [name for name, value in namespace.items() if value is sleep]
        namespace.update(dict.fromkeys(aliases, time.sleep))
        undo.callback(namespace.update, dict.fromkeys(aliases, sleep))


class _ResumeTracing:
    """When a trace function raises, Python stops tracing and drops the frame's `f_trace`.

    One of these is left there, so that being dropped starts the tracing again.
    """

    def __init__(self, frame: FrameType, trace: Any) -> None:
        self.frame, self.trace = frame, trace

    def __del__(self) -> None:
        self.frame.f_trace = self.trace
        sys.settrace(self.trace)


def _has_alarm() -> bool:
    on_main_thread = current_thread() is main_thread()
    return on_main_thread and hasattr(signal, "setitimer") and sys.platform != "emscripten"


def _bytes_used() -> int:
    traced, _ = tracemalloc.get_traced_memory()
    return bytes_in_use() or traced + tracemalloc.get_tracemalloc_memory()


def _frames_of_work(frame: FrameType | None) -> list[FrameType]:
    frames = []
    while frame and frame.f_code is not _Watch.run.__code__:
        frames.append(frame)
        frame = frame.f_back
    return frames


def _in_debugger(frame: FrameType | None) -> bool:
    return any(caller.f_code.co_qualname in _DEBUGGER_PROMPTS for caller in _frames_of_work(frame))


def _monitored_by_debugger() -> bool:
    monitoring = getattr(sys, "monitoring", None)  # From Python 3.12.
    return bool(monitoring and monitoring.get_tool(monitoring.DEBUGGER_ID))


def _replace(undo: ExitStack, owner: object, name: str, value: object) -> None:
    undo.callback(setattr, owner, name, getattr(owner, name))
    setattr(owner, name, value)
