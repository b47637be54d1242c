"""Run the lessons and save their outputs in place.

python docs/scripts/refresh_lessons.py [NOTEBOOK ...]
"""

import base64
import io
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

import swm_teach as swm

LESSONS = Path(__file__).resolve().parents[2] / "notebooks"


def opening_picture() -> dict[str, str]:
    """Draw the picture that lesson 0 shows before any cell has run."""
    figure = swm.plots.trains(swm.analyze([5, 7, -1, -3]), total=True).figure
    figure.set_size_inches(6.4, 3.3)
    figure.savefig(png := io.BytesIO(), format="png", dpi=100, metadata={"Software": None})
    return {"image/png": base64.b64encode(png.getvalue()).decode()}


def refresh(path: Path) -> None:
    """Run one notebook, and write it back with its outputs and no record of the kernel."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        if "attachment:trains.png" in cell.source:
            cell.attachments = {"trains.png": opening_picture()}
        for output in cell.get("outputs", []):
            # A saved view points at a kernel that is gone. The still beside it is kept.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    for lesson in list(map(Path, sys.argv[1:])) or sorted(LESSONS.glob("*.ipynb")):
        start = time.perf_counter()
        refresh(lesson)
        seconds = time.perf_counter() - start
        size = lesson.stat().st_size / 1000
        print(f"{lesson.name:44} {seconds:5.1f} s {size:5.0f} kB")
