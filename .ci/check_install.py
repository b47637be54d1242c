"""Install a wheel, an sdist or a git URL in a clean environment, and use it as a student would.

python .ci/check_install.py SOURCE
"""

import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/helpers"))
from jupyterlab_driver import running_lab


def check(url: str, scratch: Path) -> None:
    tools = scratch / "env" / "bin"
    lessons = scratch / "swm-lessons"
    command = str(tools / "swm-teach")
    subprocess.run([sys.executable, "-m", "venv", tools.parent], check=True)

    # Without the `lab` extra, the library works and the command says what to install.
    subprocess.run([tools / "pip", "install", "--quiet", f"swm-teach @ {url}"], check=True)
    refusal = subprocess.run([command, "lab"], cwd=scratch, capture_output=True, text=True)
    assert refusal.returncode == 1, refusal
    assert "pip install jupyterlab" in refusal.stderr, refusal
    code = "import swm_teach as swm; swm.widgets.Explorer(swm.datasets.ecg())"
    subprocess.run([tools / "python", "-c", code], cwd=scratch, check=True)

    # With it, lesson 0 opens and runs.
    subprocess.run([tools / "pip", "install", "--quiet", f"swm-teach[lab] @ {url}"], check=True)
    with running_lab(lessons, scratch, [command, "lab"]) as lab:
        assert lab.visit() == "00-start-here.ipynb"
        lab.try_lesson_0()

    # A second launch keeps the student's work.
    copies = sorted(lessons.glob("*.ipynb"))
    assert len(copies) == 11, copies
    last = copies[-1]
    last.write_text("my answers")
    subprocess.run([command, "lab", "--version"], cwd=scratch, check=True)
    assert last.read_text() == "my answers"


if __name__ == "__main__":
    source = sys.argv[1]
    url = source if "://" in source else Path(source).resolve().as_uri()
    with tempfile.TemporaryDirectory() as folder:
        check(url, Path(folder))
    print(f"{source} installs and opens lesson 0.")
