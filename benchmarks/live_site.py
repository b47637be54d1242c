"""Bytes and seconds from opening the live site to its first live widget, in a new browser.

python benchmarks/live_site.py PYODIDE_FOLDER
"""

import gzip
import statistics
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from swm_teach._cli import main
from swm_teach._course.copies import lessons

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/helpers"))
from jupyterlab_driver import NOTEBOOK
from lite_driver import browser_on, file_server

RUNS = 3


def first_visit(address: str) -> dict[str, float]:
    """Open lesson 0 and run it down to its widget, as a student who reads nothing would."""
    with tempfile.TemporaryDirectory() as profile, browser_on(address, profile) as live:
        start, seconds = time.perf_counter(), {}
        live.open(lessons()[0].name)
        seconds["the lesson's text"] = time.perf_counter() - start
        live.wait_for_python()
        seconds["Python"] = time.perf_counter() - start
        index = live.index_of("swm.widgets.")
        select = f"index => {{ ({NOTEBOOK}).content.activeCellIndex = index }}"
        live.page.evaluate(select, index + 1)
        live.command("notebook:run-all-above")
        live.cell(index).locator(".swm-live svg").first.wait_for()
        seconds["the first live widget"] = time.perf_counter() - start
    return seconds


def report_bytes(files: list[Path]) -> None:
    plain, compressed = Counter(), Counter()
    for file in files:
        part = {"pyodide": "Pyodide", "wheels": "our wheels"}.get(file.parent.name, "JupyterLite")
        content = file.read_bytes()
        for name in (part, "in all"):
            plain[name] += len(content)
            compressed[name] += len(gzip.compress(content, 6))
    for name, size in reversed(compressed.most_common()):
        print(f"{name:>24}: {plain[name] / 1e6:5.1f} MB, {size / 1e6:5.1f} MB with gzip")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, file_server(folder) as (address, sent):
        site = ["site", f"{folder}/course", str(lessons()[0])]
        if main([*site, "--lite", "--pyodide", sys.argv[1]]):
            sys.exit(1)
        visits = []
        for _ in range(RUNS):
            sent.clear()
            visits.append(first_visit(f"{address}/course"))
        print(f"\nFetched in {len(sent)} requests:")
        report_bytes(sent)
    print(f"Time until each is ready, over loopback (median of {RUNS}):")
    for name in visits[0]:
        print(f"{name:>24}: {statistics.median(visit[name] for visit in visits):5.1f} s")
