"""Run the lessons on a JupyterHub on loopback, for several students at once, and weigh each one.

python benchmarks/hub.py BIN [STUDENTS]

BIN is the bin folder of an environment with swm-teach[lab], jupyterhub and
configurable-http-proxy. Run this from one with the `test` extra, on Linux with Chromium.
"""

import os
import re
import secrets
import sys
import tempfile
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests/helpers"))
from jupyterlab_driver import NOTEBOOK, Lab, chromium_page, free_port, wait_for_port  # noqa: E402

LESSONS = sorted(path.name for path in (ROOT / "notebooks").glob("*.ipynb"))
ALL_RUN = f"""[...{NOTEBOOK}.model.cells].every(
    cell => cell.type !== 'code' || (cell.executionCount && cell.executionState !== 'running'))"""


def configuration(scratch: Path, port: int, password: str) -> str:
    """Give the manual's lines, and what a trial with no real accounts needs besides."""
    manual = (ROOT / "docs/installing.md").read_text("utf-8")
    return (
        "\n".join(re.findall(r"^c\..*", manual, re.MULTILINE))
        + f"""
c.JupyterHub.bind_url = "http://127.0.0.1:{port}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{free_port()}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{free_port()}"
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = "{password}"
c.Authenticator.allow_all = True
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = "{scratch}/{{username}}"
c.Spawner.http_timeout = 120
c.Spawner.env_keep = ["PATH", "PYTHONPATH"]
c.Spawner.args = ["--allow-root", "--LabApp.expose_app_in_browser=True"]
c.Spawner.args += ["--LabApp.extension_manager=readonly", "--LabApp.news_url=None"]
"""
    )


def megabytes(hub: psutil.Process, student: str) -> float:
    """Add up the resident memory of a student's server and kernels."""
    own = [p for p in hub.children(recursive=True) if p.environ().get("JUPYTERHUB_USER") == student]
    return sum(process.memory_info().rss for process in own) / 1e6


def teach(hub: psutil.Process, address: str, password: str, students: list[str]) -> None:
    """Log the students in, run each lesson for all at once, and print each student's memory."""
    with chromium_page() as first:
        labs = [Lab(first.context.browser.new_page(), None, address, "") for _ in students]
        for lab, student in zip(labs, students, strict=True):
            lab.page.set_default_timeout(300_000)
            lab.page.goto(f"{address}/hub/login")
            lab.page.locator("[name=username]").fill(student)
            lab.page.locator("[name=password]").fill(password)
            lab.page.keyboard.press("Enter")
        for lab in labs:
            lab.page.wait_for_function(f"{NOTEBOOK}?.context?.path.endsWith('{LESSONS[0]}')")
            lab.try_lesson_0()
        for lesson in LESSONS:
            for lab in labs:
                lab.open(f"swm-lessons/{lesson}")
                lab.command("notebook:clear-all-cell-outputs")
            for lab in labs:  # Without waiting, so that they all run at once.
                lab.page.evaluate(
                    "void window.jupyterapp.commands.execute('notebook:run-all-cells')"
                )
            for lab in labs:
                lab.page.wait_for_function(ALL_RUN)
                assert lab.problems() == [], (lesson, lab.problems())
            print(f"{lesson:44}", *(f"{megabytes(hub, name):4.0f} MB" for name in students))
        for lab in labs:
            lab.page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
        print(f"{'The server alone':44}", *(f"{megabytes(hub, s):4.0f} MB" for s in students))


def run_hub(tools: Path, scratch: Path, students: list[str]) -> None:
    """Start a hub in `scratch`, teach the students on it, and stop it."""
    port = free_port()
    password = secrets.token_hex()
    (scratch / "jupyterhub_config.py").write_text(configuration(scratch, port, password))
    env = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    log = scratch / "hub.log"
    with log.open("w") as output:
        hub = psutil.Popen(
            [tools / "jupyterhub"], cwd=scratch, env=env, stdout=output, stderr=output
        )
    try:
        wait_for_port(hub, port, log)
        teach(hub, f"http://127.0.0.1:{port}", password, students)
    finally:
        hub.terminate()
        hub.wait(120)


if __name__ == "__main__":
    tools = Path(sys.argv[1]).resolve()
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 3
    with tempfile.TemporaryDirectory() as folder:
        run_hub(tools, Path(folder), [f"s{number}" for number in range(count)])
