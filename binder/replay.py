"""Replay Binder's build of the last commit without Docker, and run the lessons in the result.

python binder/replay.py [PYTHON_3_12]

Run it from an environment with the `test` extra, on a machine with Chromium.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from playwright.sync_api import Page

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests/helpers"))
from jupyter_env import private_env  # noqa: E402
from jupyterlab_driver import NOTEBOOK, Lab, chromium_page, free_port, running_server  # noqa: E402

LESSON = "notebooks/00-start-here.ipynb"
ANSWER = "# My answer is 42"
SEEDED = [
    "ipykernel",
    "ipython",
    "ipywidgets",
    "jupyter-offlinenotebook",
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
    versions = dict(re.findall(r"/([\w-]+?)(?:-core)?-(\d[\d.]*)-", lock.read_text()))
    return [f"{name}=={versions[name]}" for name in SEEDED]


def lose_the_server(repo: Path, scratch: Path, launcher: list[str]) -> None:
    """Answer in lesson 0, stop the server, and get the answer back in a new launch."""
    os.environ["BINDER_REPO_URL"] = "https://github.com/OWNER/REPO"  # The storage buttons need it.
    port = free_port()

    @contextmanager
    def launch(page: Page, user: str) -> Iterator[Lab]:
        base = f"/user/{user}"  # As on Binder, each launch has its own path on the same host.
        command = [*launcher, f"--ServerApp.base_url={base}"]
        with running_server(repo, scratch, port, command) as token:
            lab = Lab(page, repo, f"http://127.0.0.1:{port}{base}", token)
            assert lab.visit() == LESSON
            yield lab

    with chromium_page() as page:
        page.on("dialog", lambda dialog: dialog.accept())  # "Leave this page?"
        with launch(page, "first") as lab:
            lab.try_lesson_0()
            page.locator(".jp-CodeCell .cm-content").last.click()
            page.keyboard.press("Control+End")
            page.keyboard.type(f"\n{ANSWER}")
        dismiss = page.locator(".jp-Dialog .jp-mod-reject")
        dismiss.wait_for(timeout=120_000)  # Jupyter has noticed that its server is gone.
        page.add_locator_handler(dismiss, lambda: dismiss.click(), no_wait_after=True)
        with page.expect_download() as download:
            page.get_by_title("Download visible").first.click()
        assert ANSWER in download.value.path().read_text("utf-8")
        page.get_by_title("Save to browser storage").first.click()
        page.wait_for_timeout(2_000)
        page.remove_locator_handler(dismiss)

        has_answer = f"{NOTEBOOK}.model.toString().includes('{ANSWER}')"
        with launch(page, "second") as lab:
            assert not page.evaluate(has_answer)
            page.get_by_title("Restore from browser storage").first.click()
            page.locator(".jp-Dialog .jp-mod-accept").click()
            page.wait_for_function(has_answer)


def replay(python: str, scratch: Path) -> None:
    """Install a clone as Binder would, over the libraries of its base image, and try it."""
    repo = scratch / "repo"
    tools = scratch / "env" / "bin"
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
    lose_the_server(repo, scratch, launcher)
    run("pip", "install", "--quiet", "nbval", "pytest-xdist")
    run("git", "restore", "notebooks")  # postBuild cleared the outputs that nbval compares.
    run("pytest", "--quiet", "--nbval", "notebooks")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        replay(sys.argv[1] if len(sys.argv) > 1 else "python3.12", Path(folder))
    print("The replay passed.")
