"""The browser's Python: where Pyodide comes from, and the packages that it starts with."""

import json
import re
import shutil
import zipfile
from collections.abc import Iterable
from importlib import import_module
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from .._common.errors import SWMError

# Pyodide fetches what a cell imports, but not what our package goes on to import.
_AT_START = ["ipython", "jedi", "jinja2", "matplotlib", "micropip", "numpy", "sympy", "tqdm"]
_OPTIONAL = ["python_calamine", "soundfile"]
_STARTUP_SCRIPT = f"""import pyodide_js
pyodide_js.loadPackagesFromImports("import {", ".join(_OPTIONAL)}")  # In the background.
del pyodide_js
"""
_NOT_IN_PYODIDE = ["comm", "ipywidgets", "swm_teach"]
_ON_REQUEST = {"fonttools", "pytz"}  # Pyodide lists them for matplotlib, which draws without them.
_RUNTIME = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"]
_LOCK = "pyodide-lock.json"


def kernel_settings(notebooks: Iterable[Any], live: Path, pyodide: str | None) -> dict[str, Any]:
    """Put what the kernel needs from this site into `live`, and give JupyterLite's settings."""
    wheels = [_write_wheel(name, live / "wheels") for name in _NOT_IN_PYODIDE]
    # The kernel's worker fetches them, and it lies in extensions/@jupyterlite/NAME/static/.
    addresses = [f"../../../../wheels/{wheel}" for wheel in wheels]
    settings: dict[str, Any] = {"loadPyodideOptions": {"packages": _AT_START + addresses}}
    if pyodide is None:
        return settings
    if pyodide.startswith(("https://", "http://")):
        address = pyodide.removesuffix("pyodide.mjs").removesuffix("pyodide.js").rstrip("/")
        if address.endswith(".bz2"):
            raise SWMError(f"{pyodide} is an archive. Unpack it, and give the folder.")
        return settings | {"pyodideUrl": f"{address}/pyodide.mjs"}
    _copy_pyodide(Path(pyodide), live / "pyodide", _imported_names(notebooks) | set(_OPTIONAL))
    return settings | {"pyodideUrl": "./pyodide/pyodide.mjs", "disablePyPIFallback": True}


def _write_wheel(name: str, folder: Path) -> str:
    """Pack an installed package again, which takes no network and works in a checkout too."""
    installed, source = distribution(name), Path(import_module(name).__path__[0])
    stem = f"{name}-{installed.version}"
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{stem}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as wheel:
        for file in sorted(source.rglob("*")):
            inside = file.relative_to(source.parent)
            if file.is_file() and {"__pycache__", "tests", "_lessons"}.isdisjoint(inside.parts):
                wheel.write(file, inside)
        for record in ("METADATA", "WHEEL"):
            wheel.writestr(f"{stem}.dist-info/{record}", installed.read_text(record) or "")
        for licence in installed.files or ():
            if licence.name.startswith("LICENSE"):
                wheel.writestr(f"{stem}.dist-info/{licence.name}", licence.read_binary())
        if name == "swm_teach":
            wheel.writestr(f"{stem}.data/data/etc/ipython/startup/swm_teach.py", _STARTUP_SCRIPT)
    return path.name


def _imported_names(notebooks: Iterable[Any]) -> set[str]:
    cells = (cell for notebook in notebooks for cell in notebook.cells if cell.cell_type == "code")
    lines = (line for cell in cells for line in cell.source.splitlines() if "import " in line)
    return {word for line in lines for word in re.findall(r"\w+", line)}


def _copy_pyodide(source: Path, target: Path, imports: set[str]) -> None:
    """Copy the runtime and the packages in use. A whole distribution has hundreds more."""
    try:
        lock = json.loads((source / _LOCK).read_bytes())
        lock["packages"] = _packages_in_use(lock["packages"], imports)
        target.mkdir()
        for name in [*_RUNTIME, *(each["file_name"] for each in lock["packages"].values())]:
            shutil.copyfile(source / name, target / Path(name).name)
    except (FileNotFoundError, NotADirectoryError, KeyError, ValueError) as error:
        raise SWMError(
            f"{source} is not a whole distribution of Pyodide 314 ({error}). Unpack the release's "
            f"pyodide-VERSION.tar.bz2, and give the folder that holds {_LOCK}."
        ) from error
    (target / _LOCK).write_text(json.dumps(lock))


def _packages_in_use(packages: dict[str, Any], imports: set[str]) -> dict[str, Any]:
    matplotlib = packages["matplotlib"]
    matplotlib["depends"] = [name for name in matplotlib["depends"] if name not in _ON_REQUEST]
    wanted = [*_AT_START, *_ON_REQUEST.intersection(packages)]
    wanted += [name for name, package in packages.items() if imports & set(package["imports"])]
    in_use = {}
    while wanted:
        name = wanted.pop().lower().replace("_", "-").replace(".", "-")
        if name not in in_use:
            in_use[name] = packages[name]
            wanted += packages[name]["depends"]
    return dict(sorted(in_use.items()))
