"""`swm-teach site`: the lessons as web pages, and with --lite as live notebooks in the browser."""

import argparse
from functools import partial
from pathlib import Path

from .._common.errors import SWMError, quote
from .._course.copies import lessons
from .extras import require_extra


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, help="where to write the pages")
    add("notebooks", type=Path, nargs="*", help="notebooks to run in place of the course's lessons")
    add("--live", metavar="URL", help="your Binder or JupyterHub link, for what needs a kernel")
    add("--lite", action="store_true", help="add lessons that run in the browser, in FOLDER/live")
    add("--pyodide", metavar="FOLDER_OR_URL", help="where --lite gets the browser's Python")


def run(args: argparse.Namespace) -> None:
    if args.lite:
        require_extra("lite", "jupyterlab", "latex2mathml", "jupyterlite_pyodide_kernel")
    require_extra("lab", "jupyterlab", "latex2mathml")
    from .._site.build import build_site
    from .._site.live import lesson_address

    if args.live and not args.live.startswith(("https://", "http://")):
        raise SWMError(f"--live is {quote(args.live)}. Give a whole link, from https:// on.")
    if args.pyodide is not None and not args.lite:
        raise SWMError("--pyodide is for the live lessons. Add --lite.")
    say = partial(print, flush=True)
    build_site(args.folder, args.notebooks, args.live, args.lite, args.pyodide, say)
    print(f"Open {args.folder / 'index.html'}, or put the whole folder on any web host.")
    if args.lite:
        lesson = lesson_address((args.notebooks or lessons())[0].name)
        print(
            f"Send your class this link, with the folder's address there in place of SITE:\n"
            f"  SITE/{lesson}\nThe live lessons need a web server. To try them on this computer:\n"
            f'  python -m http.server --bind 127.0.0.1 --directory "{args.folder}"\n'
            f"  http://127.0.0.1:8000/{lesson}"
        )
