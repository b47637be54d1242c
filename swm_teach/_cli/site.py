"""`swm-teach site`: the lessons as web pages that need no kernel and no network."""

import argparse
import sys
import tempfile
from pathlib import Path

from .._common.errors import SWMError, quote
from .._common.output import whole_file
from .._course.copies import lessons


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, help="where to write the pages")
    parser.add_argument(
        "notebooks", type=Path, nargs="*", help="notebooks to run in place of the course's lessons"
    )
    parser.add_argument(
        "--live", metavar="URL", help="your Binder or JupyterHub link, for what needs a kernel"
    )


def run(args: argparse.Namespace) -> None:
    try:
        from .._site import pages, running
    except ModuleNotFoundError as error:
        raise SWMError(
            f"The site needs {error.name}, from the 'lab' extra. Install that with:\n"
            f'  "{sys.executable}" -m pip install jupyterlab latex2mathml'
        ) from error
    if args.live and not args.live.startswith(("https://", "http://")):
        raise SWMError(f"--live is {quote(args.live)}. Give a whole link, from https:// on.")
    paths = args.notebooks or lessons()
    names = ["index.html", *(f"{path.stem}.html" for path in paths)]
    for name in names:
        if names.count(name) > 1:
            raise SWMError(f"Two pages would be called {name}. Rename a notebook.")
        if (old := args.folder / name).exists() and pages.MARK.encode() not in old.read_bytes():
            raise SWMError(f"{old} is not a page of ours. Move it, or choose another folder.")
    notebooks = {path: running.read(path) for path in paths}
    args.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:  # For any files that the course's cells write.
        for path, notebook in notebooks.items():
            print(f"Running {path.name}", flush=True)
            running.run(notebook, path.name, path.parent if args.notebooks else Path(scratch))
    for name, html in zip(names, list(pages.site(notebooks, args.live)), strict=True):
        with whole_file(args.folder / name) as file:
            file.write(html)
    print(f"Open {args.folder / 'index.html'}, or put the whole folder on any web host.")
