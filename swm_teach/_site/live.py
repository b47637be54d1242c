"""The live lessons: JupyterLite, which runs JupyterLab and Python inside the browser."""

import json
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jupyter_core.paths import jupyter_path

from .._common.errors import SWMError
from .._common.html import package_text, render
from .._course.copies import write_copy
from .kernel import kernel_settings

FOLDER = "live"
_EXTENSIONS = ["@jupyter-widgets/jupyterlab-manager", "@jupyterlite/pyodide-kernel-extension"]


def lesson_address(name: str) -> str:
    """Give the address of a live lesson, from the top of the site."""
    return f"{FOLDER}/lab/index.html?path={quote(name)}"


def build(notebooks: Mapping[Path, Any], site: Path, work: Path, pyodide: str | None) -> None:
    """Add the live lessons to a `site` that holds their linked files. `work` is scratch space."""
    contents, output = work / "files", work / "_output"
    shutil.copytree(site, contents)
    for path, notebook in notebooks.items():
        write_copy(notebook, contents / path.name)

    config = json.loads(package_text("_site/templates/jupyter-lite.json"))
    config["jupyter-config-data"]["litePluginSettings"] = {
        f"{_EXTENSIONS[1]}:kernel": kernel_settings(notebooks.values(), site / FOLDER, pyodide)
    }
    (work / "jupyter-lite.json").write_text(json.dumps(config))
    _run_jupyterlite(work)

    page = output / "lab/index.html"
    script, names = package_text("_site/templates/live.js"), [path.name for path in notebooks]
    notes = render("_site/templates/live.html", lessons=names, script=script)
    page.write_text(page.read_text("utf-8").replace("</body>", f"{notes}</body>"), "utf-8")
    shutil.copytree(output, site / FOLDER, dirs_exist_ok=True)
    (site / ".nojekyll").touch()  # Or GitHub Pages would leave out some of the files.


def _run_jupyterlite(work: Path) -> None:
    """Build with our two extensions alone, whatever else the teacher has installed."""
    command = [sys.executable, "-m", "jupyterlite_core", "build", "--apps=lab", "--no-sourcemaps"]
    command += ["--no-unused-shared-packages", "--ignore-sys-prefix"]
    for name in _EXTENSIONS:
        place = next(filter(Path.is_dir, map(Path, jupyter_path("labextensions", name))))
        command.append(f"--LiteBuildConfig.federated_extensions={place}")
    result = subprocess.run(command, cwd=work, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise SWMError(f"JupyterLite's build failed, and nothing was written:\n{result.stderr}")
