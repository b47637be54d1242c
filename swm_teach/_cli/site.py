"""`swm-teach site`: the lessons as web pages, and with --lite as live notebooks in the browser."""

import argparse
from functools import partial
from pathlib import Path

from .._common.errors import SWMError, quote
from .extras import require_extra

_EXAMPLES = """\
Each lesson is run and written as a page to read, and FOLDER/index.html lists them.
Put the whole folder on any web host. Run the command again to update it.

examples:
  swm-teach site pages --lite          the course, live in the student's browser
  swm-teach site pages                 only the pages to read, which need no host
  swm-teach site pages week-3.ipynb    your own notebook, and the files it links to"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="where to write the site")
    parser.add_argument(
        "notebooks",
        type=Path,
        nargs="*",
        metavar="NOTEBOOK",
        help="notebooks to publish in place of the course's lessons",
    )
    parser.add_argument(
        "--lite",
        action="store_true",
        help="add live lessons, whose code, widgets and marking run in the browser with no server",
    )
    parser.add_argument(
        "--pyodide",
        metavar="FOLDER_OR_URL",
        help="with --lite: where the browser gets Pyodide, its Python. A folder is copied into "
        "the site (default: Pyodide's public host)",
    )
    parser.add_argument(
        "--live",
        metavar="URL",
        help="your Binder or JupyterHub link, which the front page offers as a place to run the "
        "lessons",
    )


def run(args: argparse.Namespace) -> None:
    if args.lite:
        require_extra("lite", "jupyterlab", "latex2mathml", "jupyterlite_pyodide_kernel")
    require_extra("lab", "jupyterlab", "latex2mathml")
    from .._site.build import build_site

    if args.live and not args.live.startswith(("https://", "http://")):
        raise SWMError(f"--live is {quote(args.live)}. Give a whole link, from https:// on.")
    if args.pyodide is not None and not args.lite:
        raise SWMError("--pyodide is for the live lessons. Add --lite.")
    say = partial(print, flush=True)
    build_site(args.folder, args.notebooks, args.live, args.lite, args.pyodide, say)
    if not args.lite:
        print(f"Open {args.folder / 'index.html'}, or put the whole folder on any web host.")
        return
    print(
        f"Put the whole folder {args.folder} on any web host with HTTPS, and send your class its "
        "address.\nThe live lessons do not open from a file. To try them on this computer, run\n"
        f'  python -m http.server --bind 127.0.0.1 --directory "{args.folder}"\n'
        "and open http://127.0.0.1:8000/"
    )
