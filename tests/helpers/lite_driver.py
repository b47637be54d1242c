"""The live site on a plain file server, for its browser tests and its benchmark."""

import contextlib
import os
import threading
from dataclasses import dataclass, field
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from unittest import mock

import nbformat
import pytest
from jupyterlab_driver import NOTEBOOK, OFFLINE, QUIET, Lab, find_chromium, press
from playwright.sync_api import sync_playwright

from swm_teach._cli import main

PYODIDE = os.environ.get("SWM_PYODIDE")
START = 300_000  # Milliseconds that Python may take to start on a busy machine.
needs_pyodide = pytest.mark.skipif(not PYODIDE, reason="this needs SWM_PYODIDE, a Pyodide folder")


@dataclass
class Host:
    folder: Path
    address: str = ""
    sent: list[Path] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)  # Patterns of files to answer with 404.
    cut_short: list[str] = field(default_factory=list)  # Patterns of files to send a part of.

    def publish(self, notebooks, pyodide=None):
        """Make a site of {file name: cells} under a sub-path, and give its address.

        With no `pyodide`, the site looks for it at an address of this host that has none.
        """
        sources = self.folder / "sources"
        sources.mkdir(exist_ok=True)
        for name, cells in notebooks.items():
            nbformat.write(nbformat.v4.new_notebook(cells=cells), sources / name)
        command = ["site", str(self.folder / "my/course")]
        command += [str(sources / name) for name in notebooks]
        command += ["--lite", "--pyodide", pyodide or f"{self.address}/no-pyodide"]
        with mock.patch("swm_teach._site.build.run"):  # The reading pages need no outputs.
            assert main(command) == 0
        return f"{self.address}/my/course"


@contextlib.contextmanager
def file_server(folder):
    """Serve `folder` on loopback, and give its `Host`."""
    host = Host(Path(folder))

    class Handler(SimpleHTTPRequestHandler):
        def asks_for(self, patterns):
            return any(Path(self.path).match(pattern) for pattern in patterns)

        def send_head(self):
            return self.send_error(404) if self.asks_for(host.missing) else super().send_head()

        def end_headers(self):
            self.send_header("Access-Control-Allow-Origin", "*")  # As a host of Pyodide does.
            super().end_headers()

        def copyfile(self, source, output):
            if hasattr(source, "name"):
                host.sent.append(Path(source.name))
            output.write(source.read(1000 if self.asks_for(host.cut_short) else -1))

        def handle(self):
            with contextlib.suppress(ConnectionError):
                super().handle()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        host.address = f"http://127.0.0.1:{server.server_port}"
        try:
            yield host
        finally:
            server.shutdown()


@contextlib.contextmanager
def browser_on(site_address, profile):
    """Give a browser that keeps its storage in `profile`, and reaches nothing but this machine."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch_persistent_context(
            profile,
            executable_path=find_chromium(),
            args=[*QUIET, OFFLINE],
            viewport={"width": 1366, "height": 768},
        )
        browser.set_default_timeout(90_000)
        with contextlib.closing(browser):
            yield Live(browser.pages[0], site_address)


class Live(Lab):
    def __init__(self, page, address):
        super().__init__(page, None, address, None)
        self.requests = []
        page.context.on("request", lambda request: self.requests.append(request.url))
        page.on("dialog", lambda dialog: dialog.accept())  # "Leave this page?"

    def open(self, name):
        self.page.goto(f"{self.address}/live/lab/index.html?path={name}")
        self.wait_for_notebook()

    def new_tab(self):
        return Live(self.page.context.new_page(), self.address)

    def choose(self, title):
        """Pick a lesson from the page's list."""
        self.page.locator("#swm-lessons").click()
        self.page.locator("#swm-list").get_by_role("link", name=title).click()

    def go_to(self, name):
        """Go to the lesson with this file name, by the page's list."""
        self.choose(self.page.locator(f"#swm-list [data-path='{name}']").text_content())
        self.wait_for_notebook(name)

    def note(self, name):
        return self.page.locator(f"#swm-{name}")

    def download_all(self, path):
        with self.page.expect_download() as download:
            press(self.page, "Download all")
        download.value.save_as(path)

    def wait_for_save(self):
        self.page.wait_for_function(f"!{NOTEBOOK}.model.dirty")

    def wait_for_notebook(self, name=None):
        if name:
            self.page.wait_for_function(f"name => {NOTEBOOK}?.context?.path === name", arg=name)
        self.page.wait_for_function(f"{NOTEBOOK}?.context?.isReady")
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")

    def wait_for_python(self):
        idle = f"{NOTEBOOK}.sessionContext.session?.kernel?.status === 'idle'"
        self.page.wait_for_function(idle, timeout=START)
        self.page.wait_for_selector("#swm-wait", state="hidden")

    def run_all(self):
        self.wait_for_python()
        super().run_all()

    def cells(self):
        return self.page.evaluate(f"{NOTEBOOK}.model.toJSON().cells")

    def sources(self):
        return [cell["source"] for cell in self.cells()]

    def cell(self, index):
        self.page.evaluate(f"index => {NOTEBOOK}.content.scrollToItem(index)", index)
        return self.page.locator(f".jp-Cell[data-windowed-list-index='{index}']:visible")

    def index_of(self, code):
        """Find the first code cell that holds `code`."""
        found = [cell["cell_type"] == "code" and code in cell["source"] for cell in self.cells()]
        return found.index(True)

    def edit(self, code, text):
        """Replace the text of the cell that holds `code`, and give the cell."""
        cell = self.cell(self.index_of(code))
        cell.locator(".cm-content").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(text)
        return cell

    def type_in(self, code, text):
        """Replace the text of the cell that holds `code`, run it, and give its output."""
        cell = self.edit(code, text)
        self.page.keyboard.press("Control+Enter")
        return cell.locator(".jp-OutputArea")
