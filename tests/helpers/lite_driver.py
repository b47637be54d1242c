"""The live site on a plain file server, for its browser tests and its benchmark."""

import contextlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from jupyterlab_driver import NOTEBOOK, OFFLINE, QUIET, Lab, find_chromium
from playwright.sync_api import sync_playwright

START = 300_000  # Milliseconds that Python may take to start on a busy machine.


@contextlib.contextmanager
def file_server(folder):
    """Serve `folder` on loopback. Give its address, and a list of the files that it has sent."""
    sent = []

    class Handler(SimpleHTTPRequestHandler):
        def end_headers(self):
            self.send_header("Access-Control-Allow-Origin", "*")  # As a host of Pyodide does.
            super().end_headers()

        def copyfile(self, source, output):
            if hasattr(source, "name"):
                sent.append(Path(source.name))
            with contextlib.suppress(ConnectionError):
                super().copyfile(source, output)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", sent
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
            viewport={"width": 1200, "height": 1000},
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

    def wait_for_notebook(self):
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

    def cell(self, index):
        self.page.evaluate(f"index => {NOTEBOOK}.content.scrollToItem(index)", index)
        return self.page.locator(f".jp-Cell[data-windowed-list-index='{index}']:visible")

    def index_of(self, code):
        """Find the first code cell that holds `code`."""
        found = [cell["cell_type"] == "code" and code in cell["source"] for cell in self.cells()]
        return found.index(True)

    def type_in(self, code, text):
        """Replace the text of the cell that holds `code`, run it, and give its output."""
        cell = self.cell(self.index_of(code))
        cell.locator(".cm-content").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(text)
        self.page.keyboard.press("Control+Enter")
        return cell.locator(".jp-OutputArea")
