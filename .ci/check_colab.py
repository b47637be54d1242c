"""Install a wheel among Colab's library versions, and run the lessons and the widgets' tests.

python .ci/check_colab.py WHEEL

Run it with Python 3.13 to match Colab's Python too.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PINS = ROOT / ".ci/colab-versions.txt"
TEST_TOOLS = ["hypothesis", "nbval", "openpyxl", "pandas", "pytest-xdist", "xlwt"]
TESTS = ["tests/notebook", "tests/widgets"]


def check(wheel: Path, scratch: Path) -> None:
    def run(*arguments: object, cwd: Path = scratch) -> None:
        command = [scratch / "env/bin/python", "-m", *arguments]
        subprocess.run(list(map(str, command)), cwd=cwd, check=True)

    def installed() -> set[str]:
        freeze = [scratch / "env/bin/python", "-m", "pip", "freeze"]
        return set(subprocess.check_output(freeze, text=True).splitlines())

    subprocess.run([sys.executable, "-m", "venv", scratch / "env"], check=True)
    run("pip", "install", "--quiet", "-r", PINS, *TEST_TOOLS)
    before = installed()
    run("pip", "install", "--quiet", wheel)
    assert before <= installed(), f"Installing us replaced {before - installed()}"

    # Outputs are not compared: another IPython and NumPy print some things differently.
    run("swm_teach", "colab", "copies", "--install", wheel.as_uri())
    options = ["--quiet", "--numprocesses=auto", "--dist=loadfile"]
    # That matplotlib calls names which the newest pyparsing has deprecated.
    options += ["-W", "ignore:::matplotlib._fontconfig_pattern"]
    run("pytest", *options, "--nbval-lax", "--nbval-current-env", "copies")
    run("pytest", *options, *TESTS, cwd=ROOT)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        check(Path(sys.argv[1]).resolve(), Path(folder))
    print("The lessons and the widgets work on Colab's versions, and the install changed none.")
