"""The notebooks that go into a site, and the files that their prose links to."""

import base64
import mimetypes
import os
import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

import nbformat

from .._common.errors import SWMError

_ADDRESS = re.compile(
    r"""
    <!--[\s\S]*?--> | (?P<ticks>`+)[\s\S]+?(?P=ticks)   # Comments and code hold no links.
    | (?P<lead> \]\(\s* | ^\[[^\]\n]+\]:[ ]* | \b(?:href|src)= )  # [text](, [label]: or HTML
      (?P<address>
          <[^>\n]+> | "[^"\n]+" | '[^'\n]+'
          | (?: [^\s()<>] | \([^\s()]*\) )+             # Bare, with its brackets in pairs.
      )
    """,
    re.VERBOSE | re.MULTILINE,
)


def read_notebook(path: Path) -> Any:
    """Read a notebook of any version as nbformat's version 4."""
    try:
        return nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise SWMError(f"{path} is not a notebook. Give a file saved by Jupyter.") from error


def prose_cells(notebook: Any) -> list[Any]:
    """List the Markdown cells."""
    return [cell for cell in notebook.cells if cell.cell_type == "markdown"]


def replace_addresses(markdown: str, new_address: Callable[[str], str]) -> str:
    """Pass the address of every link and picture through `new_address`."""

    def replace(match: re.Match[str]) -> str:
        if not match["address"]:
            return match[0]
        address = match["address"].strip("<>\"'")
        return match["lead"] + match["address"].replace(address, new_address(address))

    return _ADDRESS.sub(replace, markdown)


def local_path(address: str) -> str:
    """Give the relative path that an address names, or "" if it names something else."""
    path = unquote(re.split("[#?]", address)[0])
    return "" if ":" in path or path.startswith("/") else path


def embed_picture(folder: Path, address: str) -> str:
    """Give an address that holds the picture itself, if `address` names one in `folder`."""
    file = folder / local_path(address)
    kind = mimetypes.guess_type(file)[0] or ""
    if kind.startswith("image/") and file.is_file():
        return f"data:{kind};base64,{base64.b64encode(file.read_bytes()).decode()}"
    return address


def gather_files(notebooks: Mapping[Path, Any]) -> dict[str, Path]:
    """Give each linked file under its name in the site, and point the links at those names.

    The notebooks lie side by side there. A file keeps its relative path, less any "../".
    """
    notebook_names = {path.resolve(): path.name for path in notebooks}
    files: dict[str, Path] = {}

    def address_in_site(folder: Path, address: str) -> str:
        path = Path(os.path.normpath(local_path(address)))
        if not (folder / path).is_file():
            return address
        file = (folder / path).resolve()
        name = notebook_names.get(file) or "/".join(part for part in path.parts if part != "..")
        if file not in notebook_names and files.setdefault(name, file) != file:
            raise SWMError(f"{files[name]} and {file} would both be called {name}. Rename one.")
        return urlsplit(address)._replace(path=quote(name)).geturl()

    for path, notebook in notebooks.items():
        for cell in prose_cells(notebook):
            cell.source = replace_addresses(cell.source, partial(address_in_site, path.parent))
    return files
