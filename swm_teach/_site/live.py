"""The live lessons: JupyterLite, which runs JupyterLab and Python inside the browser.

`browser/` holds what goes into the browser: JupyterLite's settings, and the scripts that make it
a page with one lesson and one Python. Start with `browser/main.js`.
"""

import json
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_path

from .._common.errors import SWMError
from .._common.html import package_text, render
from .._course.copies import write_copy
from .kernel import kernel_settings
from .outline import LIVE_FOLDER, outline_of

_WIDGETS_EXTENSION = "@jupyter-widgets/jupyterlab-manager"
_KERNEL_EXTENSION = "@jupyterlite/pyodide-kernel-extension"
# They go inside the page, as one module, so that a cache cannot mix two versions of them.
_SCRIPTS = ["page.js", "python.js", "tabs.js", "saving.js", "download.js", "main.js"]


def build(notebooks: Mapping[Path, Any], site: Path, work: Path, pyodide: str | None) -> None:
    """Add the live lessons to a `site` that holds their linked files. `work` is scratch space."""
    shutil.copytree(site, work / "files")
    for path, notebook in notebooks.items():
        write_copy(notebook, work / "files" / path.name)

    live = site / LIVE_FOLDER
    config = json.loads(_browser_file("jupyter-lite.json"))
    config["jupyter-config-data"]["litePluginSettings"] = {
        f"{_KERNEL_EXTENSION}:kernel": kernel_settings(notebooks.values(), live, pyodide)
    }
    (work / "jupyter-lite.json").write_text(json.dumps(config), "utf-8")
    _run_jupyterlite(work)
    shutil.copytree(work / "_output", live, dirs_exist_ok=True)
    _add_controls(live / "lab/index.html", notebooks)
    (site / ".nojekyll").touch()  # Or GitHub Pages would leave out some of the files.


def _run_jupyterlite(work: Path) -> None:
    """Build with our two extensions alone, whatever else the teacher has installed."""
    command = [sys.executable, "-m", "jupyterlite_core", "build", "--apps=lab", "--no-sourcemaps"]
    command += ["--no-unused-shared-packages", "--ignore-sys-prefix"]
    for name in (_WIDGETS_EXTENSION, _KERNEL_EXTENSION):
        command.append(f"--LiteBuildConfig.federated_extensions={_extension_folder(name)}")
    result = subprocess.run(command, cwd=work, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise SWMError(f"JupyterLite's build failed, and nothing was written:\n{result.stderr}")


def _extension_folder(name: str) -> str:
    for folder in jupyter_path("labextensions", name):
        if Path(folder).is_dir():
            return folder
    raise SWMError(f"JupyterLab's extension {name} is missing. Install the 'lite' extra again.")


def _add_controls(page: Path, notebooks: Mapping[Path, Any]) -> None:
    """Put our bar, notes, styles and scripts into JupyterLite's page."""
    controls = render(
        "_site/templates/live.html",
        lessons=[outline_of(path, notebook) for path, notebook in notebooks.items()],
        style=_browser_file("page.css"),
        script="\n".join(map(_browser_file, _SCRIPTS)),
    )
    page.write_text(page.read_text("utf-8").replace("</body>", f"{controls}</body>"), "utf-8")


def _browser_file(name: str) -> str:
    return package_text(f"_site/browser/{name}")
