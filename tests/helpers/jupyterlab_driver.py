"""A private JupyterLab in headless Chromium, for the browser tests and the widget benchmark."""

import contextlib
import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import nbformat
from jupyter_env import private_env
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=30_000)

NOTEBOOK = "window.jupyterapp?.shell.currentWidget"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
OFFLINE = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
SETTINGS = {
    "apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension:tracker": {"windowingMode": "none"},  # Keep every cell in the page.
    "docmanager-extension:plugin": {"autosave": False},
}


def find_chromium():
    names = [os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextlib.contextmanager
def chromium_page():
    """Give a page in a browser that can reach nothing but this machine."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=[*QUIET, OFFLINE]
        )
        page = browser.new_page(viewport={"width": 1200, "height": 1000})
        page.set_default_timeout(60_000)
        yield page


@contextlib.contextmanager
def running_server(folder, scratch, port, launcher=None):
    """Serve `folder` through `swm-teach lab` or another `launcher`, and give the token."""
    for name, values in SETTINGS.items():
        plugin, part = name.split(":")
        file = scratch / "settings" / "@jupyterlab" / plugin / f"{part}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    token = secrets.token_hex()
    command = [
        *(launcher or [sys.executable, "-m", "swm_teach", "lab", "--folder", str(folder)]),
        *("--no-browser", f"--port={port}", "--LabApp.expose_app_in_browser=True"),
        "--LabApp.extension_manager=readonly",
    ]
    log = scratch / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(
            command,
            env=private_env(scratch) | {"JUPYTER_TOKEN": token},
            cwd=scratch,
            stdout=output,
            stderr=output,
        )
    try:
        wait_for_port(server, port, log)
        yield token
    finally:
        server.terminate()
        server.wait(60)


@contextlib.contextmanager
def running_lab(folder, scratch, launcher=None):
    """Give a server, run from `scratch`, and a browser to drive it."""
    port = free_port()
    with running_server(folder, scratch, port, launcher) as token, chromium_page() as page:
        yield Lab(page, Path(folder), f"http://127.0.0.1:{port}", token)


def wait_for_port(server, port, log):
    for _ in range(1200):
        if server.poll() is not None:
            break
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
            return
        time.sleep(0.1)
    raise RuntimeError(f"The server did not start:\n{log.read_text()}")


def press(view, label):
    view.get_by_role("button", name=label, exact=True).click()


def drag(page, handle, pixels):
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + pixels, box["y"], steps=4)
    page.mouse.up()


def serious_findings(page, selector="html"):
    """List what axe-core finds serious or critical."""
    from axe_playwright_python.sync_playwright import Axe

    return [
        (rule["id"], node["html"][:200])
        for rule in Axe().run(page, context=selector).response["violations"]
        for node in rule["nodes"]
        if node["impact"] in ("serious", "critical")
    ]


def smallest_text(view):
    """Give the size on the screen, in pixels, of the smallest label in the pictures."""
    size = "text => parseFloat(text.getAttribute('font-size')) * text.getScreenCTM().a"
    return view.locator("svg text").evaluate_all(f"all => Math.min(...all.map({size}))")


class Lab:
    def __init__(self, page, folder, address, token):
        self.page, self.folder, self.address, self.token = page, folder, address, token

    def command(self, name, **arguments):
        script = "async ([name, args]) => { await window.jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, arguments])

    def visit(self):
        """Follow the address that Jupyter prints, and return the notebook that opens."""
        self.page.goto(f"{self.address}/?token={self.token}")
        self.page.wait_for_function(f"{NOTEBOOK}?.context?.isReady")
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")
        return self.page.evaluate(f"{NOTEBOOK}.context.path")

    def open(self, name):
        """Open a notebook with a new kernel, in place of the one that is open."""
        self._wait_for_kernel()
        self.page.evaluate(
            f"""async () => {{
                const panel = {NOTEBOOK};
                await panel.sessionContext.shutdown();
                panel.context.model.dirty = false;
                panel.dispose();
            }}"""
        )
        self.command("docmanager:open", path=name)
        self.page.wait_for_function(f"name => {NOTEBOOK}?.context?.path === name", arg=name)
        self._wait_for_kernel()

    def _wait_for_kernel(self):
        self.page.wait_for_function(
            f"{NOTEBOOK}?.sessionContext?.session?.kernel?.status === 'idle'"
        )

    def run_all(self):
        self.command("notebook:run-all-cells")

    def run_cells(self, *sources):
        name = f"scratch-{secrets.token_hex(4)}.ipynb"
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)
        self.open(name)
        self.run_all()
        return name

    def show(self, *widgets):
        """Run a notebook that shows these widgets, and return them once they are drawn."""
        self.run_cells("import swm_teach as swm", *(f"swm.widgets.{call}" for call in widgets))
        views = [self.page.locator(".swm-live").nth(index) for index in range(len(widgets))]
        for view in views:
            view.locator("svg").wait_for()
        return views

    def theme(self, name):
        self.command("apputils:change-theme", theme=f"JupyterLab {name}")
        self.page.wait_for_selector(
            f"body[data-jp-theme-name='JupyterLab {name}']", state="attached"
        )
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")

    def problems(self):
        """List the errors, warnings, dead widgets and raw LaTeX that a reader would see."""
        notebook = self.page.locator(".jp-Notebook:visible")
        faults = re.compile(r"\$|\\[a-z]+|model not found|Loading widget|Error displaying|widget>")
        for _ in range(100):  # Formulas are typeset a moment after their cell is shown.
            found = faults.findall(notebook.inner_text())
            if not found:
                break
            self.page.wait_for_timeout(100)
        errors = "[data-mime-type$='stderr'], [data-mime-type$='.error'], mjx-merror"
        return found + notebook.locator(errors).all_inner_texts()

    def try_lesson_0(self):
        """Check that the lesson starts unrun, and that its Mixer comes alive and answers a key."""
        self._wait_for_kernel()
        cells = f"[...{NOTEBOOK}.model.cells].filter(cell => cell.type === 'code')"
        assert self.page.evaluate(f"{cells}.every(cell => cell.outputs.length === 0)")
        self.run_all()
        assert self.page.evaluate(f"{cells}.every(cell => cell.trusted)")
        self.page.locator(".swm-live .noUi-handle").last.press("ArrowRight")
        self.page.locator(".swm-live svg[aria-label$='add up to 1, −1, 1, −1.']").wait_for()
        assert self.problems() == []
