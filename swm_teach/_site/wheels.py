"""Wheels of the packages that Pyodide lacks, packed again from this Python's copies."""

import hashlib
import io
import zipfile
from importlib import import_module
from importlib.metadata import distribution
from pathlib import Path

_PACKAGES = ["comm", "ipywidgets", "swm_teach"]
_LEFT_OUT = {"__pycache__", "tests", "_lessons"}
# Only workbooks and sound files need these, so the first cell does not wait for them.
FETCHED_LATER = ["python_calamine", "soundfile"]
# IPython runs it as it starts. Importing the package makes %%answer work before any other cell.
_STARTUP_SCRIPT = f"""import pyodide_js, swm_teach
pyodide_js.loadPackagesFromImports("import {", ".join(FETCHED_LATER)}")
del pyodide_js, swm_teach
"""


def write_wheels(folder: Path) -> list[str]:
    """Write the wheels under `folder`, and list their paths from there.

    A path, such as "wheels/3f9c01ab52de/comm-0.2.3-py3-none-any.whl", holds a hash of the
    content, so that a browser's cache cannot supply an earlier wheel of the same version.
    """
    paths = []
    for name in _PACKAGES:
        stem = f"{name}-{distribution(name).version}"
        wheel = _zipped(_package_files(name) | _metadata_files(name, stem))
        path = f"wheels/{hashlib.sha256(wheel).hexdigest()[:12]}/{stem}-py3-none-any.whl"
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(wheel)
        paths.append(path)
    return paths


def _package_files(name: str) -> dict[str, bytes]:
    """Read an installed package, or a checkout, as {"comm/__init__.py": content, ...}."""
    source = Path(import_module(name).__path__[0])
    files = {}
    for file in sorted(source.rglob("*")):
        inside = file.relative_to(source.parent)
        if file.is_file() and _LEFT_OUT.isdisjoint(inside.parts):
            files[inside.as_posix()] = file.read_bytes()
    return files


def _metadata_files(name: str, stem: str) -> dict[str, bytes]:
    """Give the rest of a wheel: its records, its licence and, for ours, the startup script."""
    installed = distribution(name)
    files = {}
    for record in ("METADATA", "WHEEL"):
        files[f"{stem}.dist-info/{record}"] = (installed.read_text(record) or "").encode()
    for file in installed.files or ():
        if file.name.startswith("LICENSE"):
            files[f"{stem}.dist-info/{file.name}"] = file.read_binary()
    if name == "swm_teach":
        files[f"{stem}.data/data/etc/ipython/startup/course.py"] = _STARTUP_SCRIPT.encode()
    return files


def _zipped(files: dict[str, bytes]) -> bytes:
    """Zip the files with no dates, so that the same files always give the same bytes."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16  # Readable, wherever it is unpacked.
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()
