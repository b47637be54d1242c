"""Time `swm-teach mark` on a class's whole course, with every output that it can write.

python benchmarks/class_marks.py
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/helpers"))
from simulated_class import write_class

SIZE = 120
OPTIONS = (
    "--students class.csv --csv marks.csv --gradebook totals.csv --report class.html "
    "--feedback pages"
)

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        numbers = write_class(folder / "class", SIZE, whole_course=True)
        (folder / "class.csv").write_text("\n".join(["Student number", *numbers]))
        megabytes = sum(path.stat().st_size for path in folder.rglob("*.ipynb")) / 1e6
        command = [sys.executable, "-m", "swm_teach", "mark", "class", *OPTIONS.split()]
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        seconds, times = time.perf_counter() - start, os.times()
        pages = len(list(folder.glob("pages/*.html")))
    print(
        f"{SIZE} students' whole course, {megabytes:.0f} MB, and {pages} feedback pages: "
        f"{seconds:.1f} s ({times.children_user + times.children_system:.1f} s of CPU)"
    )
