"""Run each lesson from a new kernel, against a budget of 20 s and 500 MB. Linux only.

python benchmarks/lessons.py
"""

import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

LESSONS = Path(__file__).resolve().parents[1] / "notebooks"
PEAK_KILOBYTES = "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"

if __name__ == "__main__":
    for lesson in sorted(LESSONS.glob("*.ipynb")):
        notebook = nbformat.read(lesson, as_version=4)
        notebook.cells.append(nbformat.v4.new_code_cell(PEAK_KILOBYTES))
        start = time.perf_counter()
        NotebookClient(notebook).execute()
        seconds = time.perf_counter() - start
        megabytes = int(notebook.cells[-1].outputs[0].text) * 1024 / 1e6
        missed = "  MISSED" if seconds > 20 or megabytes > 500 else ""
        print(f"{lesson.name:44} {seconds:5.1f} s {megabytes:5.0f} MB{missed}")
