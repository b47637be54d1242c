"""Replay Binder's build of the last commit without Docker, and run the lessons in the result.

python binder/replay.py [PYTHON_3_12]

Run it from an environment with the `test` extra, on a machine with Chromium.
"""

import os
import re
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))
from jupyterlab_driver import private_env, running_lab  # noqa: E402

SEEDED = [
    "ipykernel",
    "ipython",
    "ipywidgets",
    "jupyter_client",
    "jupyter_core",
    "jupyter_server",
    "jupyterlab",
    "jupyterlab_server",
    "jupyterlab_widgets",
    "nbclient",
    "nbconvert",
    "nbformat",
    "notebook",
    "tornado",
    "traitlets",
]


def base_image_pins() -> list[str]:
    """Read the versions in Binder's base image from repo2docker's own lock file."""
    lock = files("repo2docker") / "buildpacks/conda/environment.py-3.12-linux-64.lock"
    versions = dict(re.findall(r"/(\w+)(?:-core)?-(\d[\d.]*)-", lock.read_text()))
    return [f"{name}=={versions[name]}" for name in SEEDED]


def replay(python: str, scratch: Path) -> None:
    repo, tools = scratch / "repo", scratch / "env" / "bin"
    env = private_env(scratch) | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}

    def run(*command: object) -> None:
        subprocess.run(list(map(str, command)), cwd=repo, env=env, check=True)

    subprocess.run(["git", "clone", "--quiet", ROOT, repo], check=True)
    run(python, "-m", "venv", tools.parent)
    run("python", "-c", "import sys; assert sys.version_info[:2] == (3, 12), sys.version")
    pins = base_image_pins()
    print("Seeding with", *pins, flush=True)
    run("pip", "install", "--quiet", *pins)
    run("pip", "install", "--quiet", "-r", "binder/requirements.txt")
    run("pip", "install", "--quiet", "--no-index", *pins)  # Fails if any of them was replaced.
    run("./binder/postBuild")

    launcher = [str(tools / "jupyter-lab"), "--allow-root", f"--ServerApp.root_dir={repo}"]
    with running_lab(repo, scratch, launcher) as lab:
        assert lab.visit() == "notebooks/00-start-here.ipynb"
        lab.try_lesson_0()
    run("pip", "install", "--quiet", "nbval")
    run("pytest", "--quiet", "--nbval", "notebooks")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        replay(sys.argv[1] if len(sys.argv) > 1 else "python3.12", Path(folder))
    print("The replay passed.")
