"""Whatever a student's function does, the kernel comes back, with an alarm signal or without."""

import gc
import io
import pdb
import signal
import sys
import threading
import time
import tracemalloc

import pytest

from swm_teach._common.memory import bytes_in_use
from swm_teach._marking import time_limit
from swm_teach.exercises import Exercise

ENDLESS = {
    "one line": "while True: pass",
    "two lines": "while n:\n  n += 1",
    "comprehension": "[0 for _ in itertools.count() if False]",
    "generator": "sum(k for k in itertools.count())",
    "generator given back": "return (0 for _ in itertools.count() if False)",
    "library": "statistics.variance(itertools.repeat(1.5))",
    "recursion": "g = lambda k: k and g(k - 1) + g(k - 1)\ng(99)",
    "bare except": "while True:\n  try: abs(n)\n  except: pass",
    "nested": """
while True:
  try:
    while True:
      try:
        while True: pass
      except: continue
  except: pass""",
    "suppressed": "while True:\n  with contextlib.suppress(BaseException):\n    while True: pass",
    "loop in finally": "try:\n  while True: pass\nfinally:\n  while True: pass",
    "continue in finally": "while True:\n  try:\n    while True: pass\n  finally: continue",
    "caught and answered": "try:\n  while True: pass\nexcept: return n",
    "recursion in except": "try: f(n)\nexcept: f(n)",
    "loop after deep recursion": "g = lambda: g()\ntry: g()\nexcept: pass\nwhile True: pass",
    "sleep": "time.sleep(999)",
    "sleep by name": "sleep(999)",
    "sleep with except": "while True:\n  try: sleep(999)\n  except: pass",
    "event": "threading.Event().wait()",
    "queue": "queue.Queue().get()",
    "input with except": "while True:\n  try: return int(input())\n  except: pass",
}
IMPORTS = "import contextlib, itertools, queue, statistics, threading, time\nfrom time import sleep"


@pytest.fixture(params=["alarm", "traced"], autouse=True)
def way(request, monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 0.05)
    if request.param == "traced":
        monkeypatch.setattr(time_limit, "_has_alarm", lambda: False)
    elif not time_limit._has_alarm():
        pytest.skip("there is no alarm signal here")
    return request.param


@pytest.fixture(autouse=True)
def no_garbage_collection():
    """Hypothesis's callback would run at the recursion limit, fail, and leave a warning."""
    gc.disable()
    yield
    gc.enable()


def check(body, **names):
    exec(f"{IMPORTS}\ndef f(n):\n  " + body.replace("\n", "\n  "), names)
    return Exercise("", lambda n: n, cases=[1]).check(names["f"])


def hooks():
    alarm = hasattr(signal, "setitimer") and signal.getsignal(signal.SIGALRM)
    waits = input, time.sleep, threading.Condition.wait
    return sys.gettrace(), sys.getrecursionlimit(), tracemalloc.is_tracing(), alarm, waits


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize("name", ENDLESS)
def test_what_never_ends_is_stopped(name):
    before = hooks()
    assert "f(1) did not finish" in check(ENDLESS[name]).message
    assert hooks() == before
    assert sys.exception() is None  # Or later tracebacks would chain to it.


def test_the_alarm_ends_any_wait(way):
    if way == "traced":
        pytest.skip("no line runs during this wait")
    assert "did not finish" in check("lock = threading.Lock()\nwith lock, lock: pass").message


def test_input_is_refused():
    assert "Use the arguments, not input()" in check("return input('n?')").message


def test_a_stopped_function_tidies_up(monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 0.3)
    lock = threading.Lock()
    assert not check("with lock:\n  while True: n += 1", lock=lock).correct
    assert not lock.locked()


@pytest.mark.slow
@pytest.mark.parametrize(
    "body",
    [
        "with lock:\n  while True:\n    pass",
        "with lock:\n  while True:\n    if n < 0: break",
        "with lock:\n  for k in itertools.count():\n    if k < 0: n += 1",
        "with lock:\n  while True:\n    try: n += 1\n    except ValueError: pass",
        "while True:\n  with lock: n += 1",
        "with lock: sleep(999)",
        "with lock: queue.Queue().get()",
        "lock.acquire()\ntry:\n  while True: n += 1\nfinally: lock.release()",
    ],
)
def test_tracing_stops_where_a_lock_will_be_released(monkeypatch, way, body):
    if way == "alarm":
        pytest.skip("the alarm stops a function where Ctrl+C would")
    monkeypatch.setattr(time_limit, "SECONDS", 0.3)
    lock = threading.Lock()
    assert "did not finish" in check(body, lock=lock).message
    assert not lock.locked()


def test_an_error_keeps_its_kind():
    assert "raised StopIteration" in check("next(iter([]))").message


@pytest.mark.slow
@pytest.mark.parametrize("known_size", [True, False])
@pytest.mark.parametrize("item", ["[n] * 100", "'x' * n * 10**6"])
def test_a_growing_list_is_stopped_at_modest_memory(monkeypatch, item, known_size):
    monkeypatch.setattr(time_limit, "SECONDS", 60)
    monkeypatch.setattr(time_limit, "BYTES", 30_000_000)
    if not known_size:
        monkeypatch.setattr(time_limit, "bytes_in_use", lambda: 0)
    rows = []
    before = bytes_in_use()
    loop = f"while len(rows) * len({item}) < 4e8:\n  try: rows.append({item})\n  except: pass"
    assert "did not finish" in check(loop, rows=rows).message
    assert bytes_in_use() - before < 150_000_000
    assert len(rows) > 10


def test_slow_and_deep_answers_pass(monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS", 3)
    assert check("sleep(0.1)\nthreading.Event().wait(0.1)\nreturn n").correct
    assert check("for k in range(200_000): pass\nreturn n").correct
    assert check("g = lambda k: k and g(k - 1)\nreturn n + g(700)").correct
    assert "RecursionError" in check("return f(n)").message


def test_time_at_a_debuggers_prompt_is_free(monkeypatch):
    def think(prompt):
        until = time.monotonic() + 0.7
        while time.monotonic() < until:
            pass
        return "continue"

    monkeypatch.setattr(time_limit, "SECONDS", 0.3)
    monkeypatch.setattr("builtins.input", think)
    debugger = pdb.Pdb(stdout=io.StringIO(), nosigint=True, readrc=False)
    debugger.use_rawinput = True
    assert check("debugger.set_trace()\nsleep(0.03)\nreturn n", debugger=debugger).correct


@pytest.mark.parametrize("body", ["return n", "1 / 0", ENDLESS["nested"]])
def test_another_tracer_is_put_back(monkeypatch, body):
    def tracer(*_):
        return None

    before = sys.gettrace()
    settrace = sys.settrace
    monkeypatch.setattr(sys, "settrace", lambda function: settrace(function))  # As debugpy does.
    sys.settrace(tracer)
    try:
        check(body)
        assert sys.gettrace() is tracer
    finally:
        sys.settrace(before)
