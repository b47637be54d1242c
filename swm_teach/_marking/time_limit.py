"""Stop a student's function that runs on or fills the memory, with no second thread.

A trace function does the stopping. It slows Python, so where there is an alarm signal (the
main thread on Linux and macOS), the alarm keeps watch, and tracing begins only if the function
catches Stopped and carries on. Elsewhere, as on Windows or in a browser, the whole call is traced.

A lock that the function took by `with` is released, with three exceptions. The alarm falls where
Ctrl+C would, which may be outside Python's record of the block. A function that catches Stopped
is stopped at every line. And Python 3.12 puts all of `while True: pass` outside that record.
"""

import builtins
import dis
import inspect
import signal
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from threading import Condition, current_thread, main_thread
from types import FrameType
from typing import Any

from .._common.memory import bytes_in_use

SECONDS = 3.0
BYTES = 200_000_000  # For each SECONDS allowed.
_TICK = 0.01  # Seconds between two looks at the clock and the memory.
_SPARE_FRAMES = 20  # Room on the stack for the trace function itself.

# When to stop, as shares of the allowance. Python does not tidy up after an exception at a loop's
# jump or at either end of a `with` block, so the first stop waits a little for a safe place.
_AT_A_SAFE_PLACE = 1.0
_ANYWHERE = 1.1
_IN_A_WAIT = 1.2
_TO_TIDY_UP = 0.05  # After the first stop, for `finally` and `with`. Then every line raises.

_JUMP_TO_ITSELF = bytes([dis.opmap["JUMP_BACKWARD"], 1])  # `while True: pass` starts no new line.
_EMPTY_LOOP = bytes([dis.opmap["NOP"], 0, dis.opmap["JUMP_BACKWARD"]])
_READS_A_VARIABLE = ("LOAD_FAST", "LOAD_GLOBAL", "LOAD_DEREF")
_DEBUGGER_PROMPTS = {"Pdb.interaction", "PyDB.do_wait_suspend"}  # The second is JupyterLab's.


class Stopped(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


def call_within(seconds: float, work: Callable[[], Any], namespace: dict[str, Any]) -> Any:
    """Give the result of `work`, or raise its error, or Stopped. `namespace` is the student's."""
    traced = not _has_alarm()
    with ExitStack() as undo:
        if not bytes_in_use() and not tracemalloc.is_tracing():
            tracemalloc.start()
            undo.callback(tracemalloc.stop)
        watch = _Watch(seconds)
        if traced or tracemalloc.is_tracing():
            watch.seconds *= 2  # Some of the time will be ours.
        _replace(undo, builtins, "input", watch.only_for_debugger(input))
        if traced:
            watch.shorten_waits(undo, namespace)
        else:
            _start_alarm(undo, watch.alarm)
        return _call_apart(lambda: watch.run(work, traced))


def _call_apart(work: Callable[[], Any]) -> Any:
    """Call `work` so that it cannot change what `sys.exception()` gives the caller.

    A stop in the middle of an `except` block would leave its exception there for good. A
    generator keeps its own record of the exception being handled, which ends with it.
    """

    def outcome() -> Iterator[tuple[Any, StopIteration | None]]:
        try:
            yield work(), None
        except StopIteration as error:  # Raised from a generator, it would become a RuntimeError.
            yield None, error

    [(result, error)] = outcome()
    if error is not None:
        raise error
    return result


class _Watch:
    """The share of its time and memory that one call has used, and the hooks that look at it."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.bytes = BYTES * max(1, seconds / SECONDS)
        self.began = time.monotonic()
        self.last_look = self.began
        self.bytes_before = _bytes_used()
        self.share_used = 0.0
        self.share_at_stop: float | None = None  # None until Stopped is first raised.
        self.events = 0  # Trace events since the last look.
        self.skips = 0  # Trace events to let pass before reading the clock again.
        self.running = False
        self.traced = False
        self.recursion_limit = sys.getrecursionlimit()

    @property
    def stopped(self) -> bool:
        return self.share_at_stop is not None

    def run(self, work: Callable[[], Any], traced: bool) -> Any:
        """Call `work`, and then put back the trace function and the recursion limit."""
        earlier_trace = sys.gettrace()
        try:
            self.traced = traced
            self.running = True
            if traced:
                sys.settrace(self.trace)
            return work()
        finally:
            self.running = False
            if sys.gettrace() is not earlier_trace:
                sys.settrace(earlier_trace)
            sys.setrecursionlimit(self.recursion_limit)
            if self.stopped:  # Even if the function caught it, and ended in another way.
                raise Stopped

    def look(self, paused: bool) -> None:
        """Update `share_used`. If `paused` by a debugger, the time since the last look is free."""
        now = time.monotonic()
        if paused:
            self.began += now - self.last_look
        self.last_look = now
        self.events = 0
        share_of_time = (now - self.began) / self.seconds
        share_of_memory = (_bytes_used() - self.bytes_before) / self.bytes
        self.share_used = max(self.share_used, share_of_time, share_of_memory)

    def is_overdue(self, at_safe_place: bool) -> bool:
        """Tell whether to raise Stopped now."""
        if self.share_at_stop is not None:
            return self.share_used > self.share_at_stop + _TO_TIDY_UP
        return self.share_used > (_AT_A_SAFE_PLACE if at_safe_place else _ANYWHERE)

    def stop(self) -> Stopped:
        """Note the first stop, and give the exception to raise."""
        if self.share_at_stop is None:
            self.share_at_stop = self.share_used
        self.events = self.skips = 0
        return Stopped()

    def alarm(self, _: int, frame: FrameType | None) -> None:
        """Handle the alarm signal: stop the function, and trace it if it has survived a stop."""
        try:
            paused = _in_debugger(frame)
            self.look(paused)
            overdue = not paused and self.is_overdue(at_safe_place=True)
            needs_tracing = overdue and self.stopped
        except RecursionError:  # The function is too deep to leave the alarm any room.
            overdue = False
            needs_tracing = True
        if self.traced or not self.running:
            return
        if needs_tracing:
            sys.setrecursionlimit(self.recursion_limit + 2 * _SPARE_FRAMES)
            signal.setitimer(signal.ITIMER_REAL, 0)
            self.traced = True
            for caller in _frames_of_work(frame):
                caller.f_trace = self.trace
                caller.f_trace_opcodes = True
            sys.settrace(self.trace)
        if overdue:
            raise self.stop()

    def trace(self, frame: FrameType, event: str, _: object) -> Any:
        """Handle one event of `sys.settrace`: a call, a line, an opcode, a return or an error."""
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
        gap = time.monotonic() - self.last_look
        if gap > _TICK:
            self.look(paused=gap > 10 * _TICK and _monitored_by_debugger())
        if self.share_used <= _AT_A_SAFE_PLACE or event in ("return", "exception"):
            return self.trace
        if self.is_overdue(_is_safe_place(frame, event)):
            frame.f_trace = _ResumeTracing(frame, self.trace)  # type: ignore[assignment]
            raise self.stop()
        self.skips = 0
        frame.f_trace_opcodes = True  # Look for a safe place within the line.
        sys.settrace(self.trace)  # Python 3.12 needs this to notice.
        return self.trace

    def only_for_debugger(self, ask: Callable[..., str]) -> Callable[..., str]:
        """Wrap `input`, so that it refuses the student's function and still serves a debugger."""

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
        sleep = time.sleep
        wait = Condition.wait

        def shortened(pause: Callable[[Any], Any], seconds: float | None) -> Any:
            if sys.gettrace() != self.trace:  # Another thread is waiting.
                return pause(seconds)
            left = max(0, self.began + _IN_A_WAIT * self.seconds - time.monotonic())
            self.events = self.skips = 0
            result = pause(left if seconds is None else min(seconds, left))
            return result  # A line of its own, to be stopped at while the caller's `with` is open.

        def short_wait(condition: Condition, timeout: float | None = None) -> Any:
            return shortened(partial(wait, condition), timeout)

        _replace(undo, time, "sleep", partial(shortened, sleep))
        _replace(undo, Condition, "wait", short_wait)
        aliases = [name for name, value in namespace.items() if value is sleep]
        namespace.update(dict.fromkeys(aliases, time.sleep))
        undo.callback(namespace.update, dict.fromkeys(aliases, sleep))


class _ResumeTracing:
    """When a trace function raises, Python stops tracing and drops the frame's `f_trace`.

    One of these is left there, so that being dropped starts the tracing again.
    """

    def __init__(self, frame: FrameType, trace: Any) -> None:
        self.frame = frame
        self.trace = trace

    def __del__(self) -> None:
        self.frame.f_trace = self.trace
        sys.settrace(self.trace)


def _has_alarm() -> bool:
    on_main_thread = current_thread() is main_thread()
    return on_main_thread and hasattr(signal, "setitimer") and sys.platform != "emscripten"


def _start_alarm(undo: ExitStack, handler: Callable[[int, FrameType | None], None]) -> None:
    """Call `handler` at every tick, until `undo` puts back the earlier handler and timer."""
    earlier_handler = signal.signal(signal.SIGALRM, handler)
    undo.callback(signal.signal, signal.SIGALRM, earlier_handler)
    earlier_timer = signal.setitimer(signal.ITIMER_REAL, _TICK, _TICK)
    undo.callback(signal.setitimer, signal.ITIMER_REAL, *earlier_timer)


def _is_safe_place(frame: FrameType, event: str) -> bool:
    """Recognise the start of a call, the reading of `n` in `n += 1`, or an empty loop's `pass`."""
    if event != "opcode":
        return event == "call"
    code = frame.f_code.co_code[frame.f_lasti :]
    return dis.opname[code[0]].startswith(_READS_A_VARIABLE) or code.startswith(_EMPTY_LOOP)


def _bytes_used() -> int:
    """Give the size of the process, or where that is not known, what `tracemalloc` has counted."""
    traced, _ = tracemalloc.get_traced_memory()
    return bytes_in_use() or traced + tracemalloc.get_tracemalloc_memory()


def _frames_of_work(frame: FrameType | None) -> list[FrameType]:
    """List this frame and its callers, as far out as the function under watch."""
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
    """Set an attribute of `owner`, until `undo` puts the earlier value back."""
    undo.callback(setattr, owner, name, getattr(owner, name))
    setattr(owner, name, value)
