"""The public names and the manual."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import swm_teach as swm

ROOT = Path(__file__).parents[2]
TOPS = [ROOT, ROOT / "swm_teach"]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_a_float_analysis_loads_nothing_heavy():
    code = (
        "import sys, swm_teach as swm; a = swm.analyze([1, 2.5, '3/4'], rate=2); "
        "a.max_error, a.dyads, repr(a), a.to_csv(); "
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    heavy = {"sympy", "matplotlib", "ipywidgets", "jinja2", "soundfile", "python_calamine"}
    assert heavy.isdisjoint(loaded)
    assert sum(name.startswith("swm_teach") for name in loaded) <= 30


def test_every_public_name_has_an_example_and_is_in_the_manual():
    manual = (ROOT / "docs/interface.md").read_text("utf-8")
    for module in (swm, swm.plots, swm.datasets, swm.exercises, swm.widgets):
        for name in module.__all__:
            assert re.search(rf"`[\w.]*\b{name}\b", manual), name
            if callable(getattr(module, name)):
                assert ">>>" in getattr(module, name).__doc__, name


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    assert all(block.startswith(">>>") for block in re.findall("```python\n(.*?)```", text, re.S))
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def anchors(page):
    """List the headings as GitHub links to them: "## Data sets" is "data-sets"."""
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_the_links_lead_somewhere(page):
    prose = re.sub("`[^`\n]*`", "", page.read_text("utf-8"))
    for link in re.findall(r"\]\((?!http)([^)]+)", prose):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        if anchor and target.suffix == ".md":
            assert anchor in anchors(target), link


def test_the_files_named_for_contributors_exist():
    text = (ROOT / "docs/contributing.md").read_text("utf-8")
    paths = re.findall(r"`([\w.]+/[\w./]+)`", text)
    assert paths
    assert [path for path in paths if not any((top / path).exists() for top in TOPS)] == []
