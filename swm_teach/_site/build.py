"""A whole site: made in a draft folder, and then copied to where the teacher wants it."""

import filecmp
import shutil
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from .._common.errors import SWMError
from .._common.output import whole_file
from .._course.copies import lessons, write_copy
from . import live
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
    names = ["index.html", *(f"{path.stem}.html" for path in paths), *files]
    for name in names:
        if names.count(name) > 1:
            raise SWMError(f"Two pages would be called {name}. Rename a notebook.")
    in_place = {name for name, file in files.items() if file == (folder / name).resolve()}
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        draft = scratch / "draft"
        draft.mkdir()
        for name, file in files.items():
            say(f"Including {name}")
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            if file.suffix == ".ipynb":
                write_copy(read_notebook(file), draft / name)
            else:
                shutil.copyfile(file, draft / name)
        if lite:
            say("Building the live lessons")
            live.build(notebooks, draft, scratch / "lite", pyodide)
        for path, notebook in notebooks.items():
            say(f"Running {path.name}")  # The course's cells leave their files in scratch.
            run(notebook, path.name, path.parent if own_notebooks else scratch)
        for name, html in site_pages(notebooks, draft, server_link, lite):
            (draft / name).write_text(html, "utf-8", newline="")
        _copy_site(_file_names(draft) - in_place, draft, folder)


def _copy_site(names: set[str], draft: Path, folder: Path) -> None:
    record = folder / _RECORD
    ours = set(record.read_text("utf-8").splitlines()) if record.exists() else set()
    changed = names.difference(filecmp.cmpfiles(draft, folder, names, shallow=False)[0])
    for old in (folder / name for name in changed - ours):
        if old.exists() and GENERATOR.encode() not in old.read_bytes():
            kind = "page" if old.suffix == ".html" else "file"
            raise SWMError(f"{old} is not a {kind} of ours. Move it, or choose another folder.")
    if (draft / live.FOLDER).is_dir():  # A withdrawn lesson or an old wheel must not linger.
        for name in (ours & _file_names(folder, live.FOLDER)) - names:
            (folder / name).unlink()
            ours.remove(name)
    folder.mkdir(parents=True, exist_ok=True)
    with whole_file(record) as file:
        file.writelines(f"{name}\n" for name in sorted(ours | changed))
    for name in changed:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with whole_file(folder / name, None) as file:
            file.write((draft / name).read_bytes())


def _file_names(site: Path, subfolder: str = "") -> set[str]:
    paths = (site / subfolder).rglob("*")
    return {path.relative_to(site).as_posix() for path in paths if path.is_file()}
