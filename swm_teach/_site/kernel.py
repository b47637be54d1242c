"""The browser's Python: where Pyodide comes from, and the packages that it starts with."""

import json
import re
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .._common.errors import SWMError
from .._common.html import package_text
from .wheels import FETCHED_LATER, write_wheels

# Pyodide fetches what a cell imports, but not what our package goes on to import. So these come
# before the first cell, which could otherwise fail for running too soon.
_AT_START = ["ipython", "jedi", "jinja2", "matplotlib", "micropip", "numpy", "sympy", "tqdm"]
_ON_REQUEST = {"fonttools", "pytz"}  # Pyodide lists them for matplotlib, which draws without them.
_RUNTIME = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"]
_LOCK = "pyodide-lock.json"


def kernel_settings(notebooks: Iterable[Any], live: Path, pyodide: str | None) -> dict[str, Any]:
    """Put what the kernel needs into the folder `live`, and give JupyterLite's settings for it.

    `pyodide` is the address or the folder of a distribution, or None for the public one.
    """
    wheels = write_wheels(live)
    (live / "wheels.json").write_text(json.dumps(wheels), "utf-8")
    (live / "loader.js").write_text(package_text("_site/browser/loader.js"), "utf-8")
    if pyodide is None:
        pyodide = _public_pyodide()
    is_folder = not pyodide.startswith(("https://", "http://"))
    if is_folder:
        imports = _imported_names(notebooks) | set(FETCHED_LATER)
        _copy_pyodide(Path(pyodide), live / "pyodide", imports)
    return {
        "pyodideUrl": "./loader.js",
        "loadPyodideOptions": {
            "indexURL": "pyodide/" if is_folder else _folder_address(pyodide),
            "packages": _AT_START,
        },
        "disablePyPIFallback": is_folder,
    }


def _public_pyodide() -> str:
    """Give the address of the Pyodide that the installed JupyterLite was made for."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_CDN_URL  # type: ignore[import-untyped]

    return str(PYODIDE_CDN_URL)


def _folder_address(address: str) -> str:
    """Turn "https://host/full" or "https://host/full/pyodide.js" into "https://host/full/"."""
    folder = address.removesuffix("pyodide.mjs").removesuffix("pyodide.js").rstrip("/")
    if folder.endswith(".bz2"):
        raise SWMError(f"{address} is an archive. Unpack it, and give the folder.")
    return f"{folder}/"


def _imported_names(notebooks: Iterable[Any]) -> set[str]:
    """Gather every word of every line of code such as "from scipy.fft import dct"."""
    words = set()
    for notebook in notebooks:
        code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
        for line in code.splitlines():
            if "import " in line:
                words.update(re.findall(r"\w+", line))
    return words


def _copy_pyodide(source: Path, target: Path, imports: set[str]) -> None:
    """Copy the runtime and the packages in use. A whole distribution has hundreds more."""
    try:
        lock = json.loads((source / _LOCK).read_bytes())
        lock["packages"] = _packages_in_use(lock["packages"], imports)
        wheels = [package["file_name"] for package in lock["packages"].values()]
        target.mkdir()
        for name in _RUNTIME + wheels:
            shutil.copyfile(source / name, target / Path(name).name)
    except (FileNotFoundError, NotADirectoryError, KeyError, ValueError) as error:
        raise SWMError(
            f"{source} is not a whole distribution of Pyodide 314 ({error}). Unpack the release's "
            f"pyodide-VERSION.tar.bz2, and give the folder that holds {_LOCK}."
        ) from error
    (target / _LOCK).write_text(json.dumps(lock), "utf-8")


def _packages_in_use(packages: dict[str, Any], imports: set[str]) -> dict[str, Any]:
    """Cut a lock file's `packages` down to ours, those that provide `imports`, and their needs."""
    matplotlib = packages["matplotlib"]
    matplotlib["depends"] = [name for name in matplotlib["depends"] if name not in _ON_REQUEST]
    wanted = _AT_START + [name for name in _ON_REQUEST if name in packages]
    wanted += [name for name, package in packages.items() if imports & set(package["imports"])]
    in_use = {}
    while wanted:
        name = re.sub("[_.]", "-", wanted.pop().lower())  # As the lock file spells its keys.
        if name not in in_use:
            in_use[name] = packages[name]
            wanted += packages[name]["depends"]
    return dict(sorted(in_use.items()))
