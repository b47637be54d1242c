"""A whole site: made in a draft folder, and then copied to where the teacher wants it."""

import filecmp
import shutil
import tempfile
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from .._common.errors import SWMError
from .._common.output import whole_file
from .._course.copies import lessons, write_copy
from . import live
from .outline import LIVE_FOLDER
from .pages import GENERATOR, site_pages
from .running import run
from .sources import gather_files, read_notebook

# It lists the files that we wrote, and so may replace. A page also says so itself.
_RECORD = ".swm-teach-site"


def build_site(
    folder: Path,
    own_notebooks: Sequence[Path],
    server_link: str | None,
    lite: bool,
    pyodide: str | None,
    say: Callable[[str], None],
) -> None:
    """Write the site of a teacher's own notebooks, or else of the course."""
    paths = own_notebooks or lessons()
    notebooks = {path: read_notebook(path) for path in paths}
    files = gather_files(notebooks)
    _require_distinct(["index.html", *(f"{path.stem}.html" for path in paths), *files])
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        draft = scratch / "draft"
        draft.mkdir()
        _include_files(files, draft, say)
        if lite:
            say("Building the live lessons")
            live.build(notebooks, draft, scratch / "lite", pyodide)
        for path, notebook in notebooks.items():
            say(f"Running {path.name}")  # The course's cells leave their files in scratch.
            run(notebook, path.name, path.parent if own_notebooks else scratch)
        for name, html in site_pages(notebooks, draft, server_link, lite):
            (draft / name).write_text(html, "utf-8", newline="")
        # A site may be written beside the originals, and then those are left as they are.
        originals = {name for name, file in files.items() if file == (folder / name).resolve()}
        _copy_site(_file_names(draft) - originals, draft, folder)


def _require_distinct(names: Iterable[str]) -> None:
    """Refuse two names that are one file on Windows or macOS, such as Lab.html and lab.html."""
    seen: dict[str, str] = {}
    for name in names:
        key = unicodedata.normalize("NFC", name).casefold()
        if seen.get(key) == name:
            raise SWMError(f"Two pages would be called {name}. Rename a notebook.")
        if key in seen:
            raise SWMError(
                f"{seen[key]} and {name} would be one file on Windows or macOS, since they "
                "differ only in capitals or in how an accent is stored. Rename one."
            )
        seen[key] = name


def _include_files(files: Mapping[str, Path], draft: Path, say: Callable[[str], None]) -> None:
    """Copy each linked file into the draft. A linked notebook goes without its outputs."""
    for name, file in files.items():
        say(f"Including {name}")
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        if file.suffix == ".ipynb":
            write_copy(read_notebook(file), draft / name)
        else:
            shutil.copyfile(file, draft / name)


def _copy_site(names: set[str], draft: Path, folder: Path) -> None:
    """Copy the named files from `draft` to `folder`, replacing only files that we wrote."""
    record = folder / _RECORD
    ours = set(record.read_text("utf-8").splitlines()) if record.exists() else set()
    unchanged, _, _ = filecmp.cmpfiles(draft, folder, names, shallow=False)
    changed = names - set(unchanged)
    for name in changed - ours:
        _require_replaceable(folder / name)
    if (draft / LIVE_FOLDER).is_dir():  # A withdrawn lesson or an old wheel must not linger.
        stale = (ours & _file_names(folder, LIVE_FOLDER)) - names
        _remove(stale, folder)
        ours -= stale
    folder.mkdir(parents=True, exist_ok=True)
    with whole_file(record) as file:
        file.writelines(f"{name}\n" for name in sorted(ours | changed))
    for name in changed:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with whole_file(folder / name, None) as file:
            file.write((draft / name).read_bytes())


def _require_replaceable(path: Path) -> None:
    """Refuse a file that is not in the record, unless it is a page that says that it is ours."""
    if path.exists() and GENERATOR.encode() not in path.read_bytes():
        kind = "page" if path.suffix == ".html" else "file"
        raise SWMError(f"{path} is not a {kind} of ours. Move it, or choose another folder.")


def _remove(names: Iterable[str], folder: Path) -> None:
    """Delete the named files, and the folder of each if that leaves it empty."""
    for name in names:
        file = folder / name
        file.unlink()
        if not any(file.parent.iterdir()):
            file.parent.rmdir()


def _file_names(site: Path, subfolder: str = "") -> set[str]:
    """List the files in `subfolder` by their paths from `site`, such as "live/lab/index.html"."""
    paths = (site / subfolder).rglob("*")
    return {path.relative_to(site).as_posix() for path in paths if path.is_file()}
