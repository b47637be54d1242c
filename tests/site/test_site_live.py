"""What `swm-teach site --lite` writes. tests/browser/test_live_*.py run it."""

import json
import re
import subprocess
import sys
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from test_site import read, write

import swm_teach as swm
from swm_teach._cli import extras, main
from swm_teach._site import kernel, wheels

KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A site with the default Pyodide, over an earlier one that had another lesson."""
    folder = tmp_path_factory.mktemp("live")
    (folder / "site/live/files").mkdir(parents=True)
    for name in ("withdrawn.ipynb", "not-ours.txt"):
        (folder / "site/live/files" / name).touch()
    (folder / "site/.swm-teach-site").write_text("live/files/withdrawn.ipynb\n")
    (folder / "notes.pdf").write_text("my notes")
    cells = [
        new_markdown_cell("# Mine\n[Notes](notes.pdf)"),
        new_code_cell("6 * 7", outputs=[new_output("stream", text="42")]),
    ]
    command = [sys.executable, "-m", "swm_teach", "site", "site", "--lite"]
    command.insert(-1, write(folder / "week 1.ipynb", *cells))
    printed = subprocess.check_output(command, cwd=folder, text=True)
    assert "http://127.0.0.1:8000/" in printed
    return folder / "site"


@pytest.fixture
def pyodide(tmp_path):
    """A distribution in outline: Pyodide's layout, with empty files."""
    depends = {name: [] for name in [*kernel._AT_START, "scipy", "pandas", "pytz", "six"]}
    depends |= {"matplotlib": ["pytz", "Python_Dateutil"], "python-dateutil": ["six"]}
    packages = {
        name: {"file_name": f"{name}.whl", "imports": [name], "depends": needs}
        for name, needs in depends.items()
    }
    folder = tmp_path / "distribution"
    folder.mkdir()
    (folder / "pyodide-lock.json").write_text(json.dumps({"packages": packages}))
    for name in [*kernel._RUNTIME, *(f"{name}.whl" for name in packages)]:
        (folder / name).touch()
    return folder


@pytest.mark.slow
def test_pages_link_to_live_lessons_that_start_unrun(site):
    for page in ("index.html", "week 1.html"):
        assert read(site / page).select_one("a[href='live/lab/index.html?path=week%201.ipynb']")
    files = site / "live/files"
    assert {file.name for file in files.iterdir()} == {"week 1.ipynb", "notes.pdf", "not-ours.txt"}
    prose, code = nbformat.read(files / "week 1.ipynb", 4).cells
    assert (prose.source, code.source, code.outputs) == ("# Mine\n[Notes](notes.pdf)", "6 * 7", [])
    assert "Python is starting" in read(site / "live/lab/index.html").find(id="swm-wait").text


@pytest.mark.slow
def test_by_default_only_our_wheels_are_added_to_the_public_pyodide(site, tmp_path):
    config = json.loads((site / "live/jupyter-lite.json").read_text())["jupyter-config-data"]
    settings = config["litePluginSettings"][KERNEL]
    assert re.fullmatch(r"https://.+/v314[\d.]+/full/", settings["loadPyodideOptions"]["indexURL"])
    assert not (site / "live/pyodide").exists()
    for wheel in json.loads((site / "live/wheels.json").read_text()):
        with zipfile.ZipFile(site / "live" / wheel) as archive:
            archive.extractall(tmp_path)
    code = (
        "import comm, ipywidgets, swm_teach as swm; swm.widgets.Explorer(swm.datasets.nile());"
        "print(swm.__version__, comm.__file__, ipywidgets.__file__, swm.__file__, sep='\\n')"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    version, *places = printed.splitlines()
    assert version == swm.__version__
    assert all(place.startswith(str(tmp_path)) for place in places)


@pytest.mark.parametrize("ending", ["", "/", "/pyodide.mjs", "/pyodide.js"])
def test_an_address_is_used_as_it_is(ending, tmp_path):
    settings = kernel.kernel_settings([], tmp_path, f"https://host.example/full{ending}")
    assert settings["loadPyodideOptions"]["indexURL"] == "https://host.example/full/"


def test_a_wheels_address_changes_with_its_content_alone(tmp_path, monkeypatch):
    before = wheels.write_wheels(tmp_path)
    assert wheels.write_wheels(tmp_path) == before
    monkeypatch.setattr(wheels, "_STARTUP_SCRIPT", "# Mended.")
    (changed,) = set(wheels.write_wheels(tmp_path)) - set(before)
    assert changed.endswith("-py3-none-any.whl")
    assert "/swm_teach-" in changed


def test_a_folder_gives_only_the_packages_in_use(pyodide, tmp_path):
    notebook = new_notebook(cells=[new_code_cell("from scipy.fft import dct\npandas = 2")])
    assert kernel.kernel_settings([notebook], tmp_path, str(pyodide))["disablePyPIFallback"]
    packages = json.loads((tmp_path / "pyodide/pyodide-lock.json").read_text())["packages"]
    assert set(packages) == {*kernel._AT_START, "scipy", "python-dateutil", "six", "pytz"}
    assert {wheel.stem for wheel in tmp_path.glob("pyodide/*.whl")} == set(packages)
    assert "pytz" not in packages["matplotlib"]["depends"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--pyodide", "distribution"], "Add --lite"),
        (["--lite", "--pyodide", "nowhere"], "nowhere is not a whole distribution"),
        (["--lite", "--pyodide", "distribution"], "six.whl"),
        (["--lite", "--pyodide", "https://host.example/pyodide.tar.bz2"], "Unpack it"),
    ],
)
def test_a_refusal_writes_nothing(options, words, pyodide, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (pyodide / "six.whl").unlink()
    assert main(["site", "site", *options]) == 1
    assert words in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_without_jupyterlite_it_says_what_to_install(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(extras, "find_spec", lambda name: not name.startswith("jupyterlite"))
    assert main(["site", str(tmp_path), "--lite"]) == 1
    assert "pip install jupyterlite-pyodide-kernel" in capsys.readouterr().err
