"""Copies that work when opened alone, as on Colab, with no neighbours and nothing installed."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from nbformat.v4 import new_code_cell

from .._common.errors import SWMError, quote
from .._common.output import require_new
from .._course.copies import write_copy
from .sources import embed_picture, local_path, prose_cells, read_notebook, replace_addresses

_INSTALL_CELL = """# Run this cell first, in each new session. It installs the course's toolkit.
%pip install --quiet "swm-teach @ {}\""""
# A whole address, with nothing that IPython or the shell would expand.
_PACKAGE_ADDRESS = re.compile(r"""[a-z+]+://[^\s"'`$\\{}]+""")
_LINK = re.compile(r"\[(?P<text>[^\[\]]+)\]\((?P<address>[^()]+)\)")


def write_copies(paths: Sequence[Path], folder: Path, package: str, overwrite: bool) -> None:
    """Copy the notebooks into `folder`, each with a first cell that installs from `package`."""
    if not _PACKAGE_ADDRESS.fullmatch(package):
        raise SWMError(
            f"The package's address is {quote(package)}. Give one that pip can install from, such "
            "as git+https://github.com/OWNER/REPO, or the https:// link of a wheel."
        )
    copies = [folder / path.name for path in paths]
    for path, copy in zip(paths, copies, strict=True):
        if copies.count(copy) > 1 or path.resolve() == copy.resolve():
            raise SWMError(f"{copy} would replace a notebook. Rename it, or choose another folder.")
    require_new(copies, overwrite)
    notebooks = [_standalone_notebook(path, package) for path in paths]
    folder.mkdir(parents=True, exist_ok=True)
    for notebook, copy in zip(notebooks, copies, strict=True):
        write_copy(notebook, copy)


def _standalone_notebook(path: Path, package: str) -> Any:
    """Read a notebook, and give it its pictures, no links to files, and the cell that installs."""
    notebook = read_notebook(path)
    for cell in prose_cells(notebook):
        embed = partial(_picture_address, path.parent, cell.pop("attachments", {}))
        prose = replace_addresses(cell.source, embed)
        cell.source = _LINK.sub(partial(_without_dead_link, path.parent), prose)
    install = new_code_cell(_INSTALL_CELL.format(package), id="install")  # type: ignore[no-untyped-call]
    if notebook.nbformat_minor < 5:  # Its cells have no ids.
        del install["id"]
    notebook.cells.insert(0, install)
    return notebook


def _picture_address(folder: Path, attachments: Any, address: str) -> str:
    """Put a picture into its address, since Colab shows neither attachments nor files."""
    scheme, _, name = address.partition(":")
    if scheme == "attachment" and unquote(name) in attachments:
        kind, encoded = next(iter(attachments[unquote(name)].items()))
        return f"data:{kind};base64,{''.join(encoded.split())}"
    return embed_picture(folder, address)


def _without_dead_link(folder: Path, link: re.Match[str]) -> str:
    """Turn "[Read](notes.pdf)" into "Read (in `notes.pdf`)", if that file is in `folder`."""
    path = local_path(link["address"])
    return f"{link['text']} (in `{path}`)" if (folder / path).is_file() else link[0]
