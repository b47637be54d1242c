"""The live site in a new browser: the first visit, the next lesson, and the memory of six.

python benchmarks/live_site.py PYODIDE_FOLDER

Only Linux reports the measure of memory that this uses.
"""

import gzip
import statistics
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import psutil

from swm_teach._cli import main
from swm_teach._course.copies import lessons

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/helpers"))
from jupyterlab_driver import NOTEBOOK
from lite_driver import Live, browser_on, file_server

RUNS = 3
CORE = lessons()[:6]


def first_visit(live: Live) -> dict[str, float]:
    """Open lesson 0 and run it down to its widget, as a student who reads nothing would."""
    seconds = {}
    start = time.perf_counter()
    live.open(CORE[0].name)
    seconds["the lesson's text"] = time.perf_counter() - start
    live.wait_for_python()
    seconds["Python"] = time.perf_counter() - start
    index = live.index_of("swm.widgets.")
    live.page.evaluate(f"index => {{ ({NOTEBOOK}).content.activeCellIndex = index }}", index + 1)
    live.command("notebook:run-all-above")
    live.cell(index).locator(".swm-live svg").first.wait_for()
    seconds["the first live widget"] = time.perf_counter() - start
    return seconds


def later_lessons(live: Live) -> list[float]:
    """Run lessons 1 to 5. Give the seconds from choosing each to its text and an idle Python."""
    seconds = []
    for lesson in CORE[1:]:
        start = time.perf_counter()
        live.go_to(lesson.name)
        live.wait_for_python()
        seconds.append(time.perf_counter() - start)
        live.run_all()
    return seconds


def browser_megabytes() -> float:
    """Add up Chromium's processes, sharing out the memory that they have in common (PSS)."""
    processes = psutil.Process().children(recursive=True)
    return sum(each.memory_full_info().pss for each in processes if "chrom" in each.name()) / 1e6


def report_bytes(files: list[Path]) -> None:
    print(f"Fetched by the first widget, in {len(files)} requests:")
    plain, compressed = Counter(), Counter()
    for file in files:
        content = file.read_bytes()
        for name in (part_of_site(file), "in all"):
            plain[name] += len(content)
            compressed[name] += len(gzip.compress(content, 6))
    for name, size in reversed(compressed.most_common()):
        print(f"{name:>24}: {plain[name] / 1e6:5.1f} MB, {size / 1e6:5.1f} MB with gzip")


def part_of_site(file: Path) -> str:
    if file.parent.name == "pyodide":
        return "Pyodide"
    return "our wheels" if "wheels" in file.parts else "JupyterLite"


def measure(pyodide: str) -> None:
    visits, changes = [], []
    with tempfile.TemporaryDirectory() as folder, file_server(folder) as host:
        if main(["site", f"{folder}/course", *map(str, CORE), "--lite", "--pyodide", pyodide]):
            sys.exit(1)
        print()
        for run in range(RUNS):
            host.sent.clear()
            with browser_on(f"{host.address}/course", f"{folder}/profile-{run}") as live:
                visits.append(first_visit(live))
                fetched = list(host.sent)
                live.run_all()
                before = browser_megabytes()
                changes += later_lessons(live)
                after = browser_megabytes()
            print(
                f"Memory: {before:,.0f} MB after lesson 0, {after:,.0f} MB after lessons 0 to 5 "
                f"({after / before:.2f} times)"
            )
        report_bytes(fetched)
    print(f"Time until each is ready, over loopback (median of {RUNS}):")
    for name in visits[0]:
        print(f"{name:>24}: {statistics.median(visit[name] for visit in visits):5.1f} s")
    print(
        f"{'the next lesson':>24}: {statistics.median(changes):5.1f} s "
        f"(slowest of {len(changes)}: {max(changes):.1f} s)"
    )


if __name__ == "__main__":
    measure(sys.argv[1])
