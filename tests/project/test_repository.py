"""The files round the package agree with it: the workflows, the citation and the tests' layout."""

import re

import swm_teach as swm

BROWSER_CODE = re.compile(
    r"^ *(?:from|import) (?:playwright|jupyterlab_driver|lite_driver)|^@pytest.mark.browser",
    re.MULTILINE,
)


def test_the_workflow_runs_the_readmes_test_commands(root):
    readme = (root / "README.md").read_text("utf-8")
    workflow = (root / ".github/workflows/tests.yml").read_text("utf-8")
    commands = re.findall(r"-m venv .*pytest.*", readme)
    assert commands
    assert [command for command in commands if command not in workflow] == []


def test_the_citation_has_the_packages_version(root):
    assert f"\nversion: {swm.__version__}\n" in (root / "CITATION.cff").read_text("utf-8")


def test_only_the_browser_folder_drives_a_browser(root):
    files = root.glob("tests/*/test_*.py")
    folders = {file.parent.name for file in files if BROWSER_CODE.search(file.read_text("utf-8"))}
    assert folders == {"browser"}
