"""What all tests share: seeded Hypothesis, the option --fast, and the browser fixtures.

The fixtures import the browser's driver themselves, so that other tests do not load Playwright.
"""

import os
from pathlib import Path

import matplotlib
import pytest
from hypothesis import settings

TESTS = Path(__file__).resolve().parent
collect_ignore = ["helpers"]  # They hold no tests, and looking for doctests would import them.

matplotlib.use("Agg")
matplotlib.rcParams["figure.max_open_warning"] = 0
settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--fast", action="store_true", help="leave out tests/browser, and the tests marked slow"
    )


def pytest_ignore_collect(collection_path, config):
    if config.getoption("fast") and collection_path == TESTS / "browser":
        return True
    return None  # Leave the choice to pytest.


def pytest_collection_modifyitems(config, items):
    if config.getoption("fast"):
        slow = [item for item in items if item.get_closest_marker("slow")]
        config.hook.pytest_deselected(items=slow)
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


@pytest.fixture(scope="session")
def root():
    return TESTS.parent


@pytest.fixture(scope="session")
def chromium():
    """Skip a test that needs Chromium if there is none, or fail it with SWM_REQUIRE_BROWSER set."""
    from jupyterlab_driver import find_chromium

    if find_chromium() is None:
        reason = "no Chromium on PATH: install it, or set CHROMIUM to a browser's path"
        if os.environ.get("SWM_REQUIRE_BROWSER"):
            pytest.fail(reason)
        pytest.skip(reason)


@pytest.fixture(scope="module")
def page(chromium):
    """A browser with no Jupyter. A test file can use this or `lab`, but not both."""
    from jupyterlab_driver import chromium_page

    with chromium_page() as page:
        yield page


@pytest.fixture(scope="module")
def lab(chromium, tmp_path_factory):
    """A browser on a JupyterLab that `swm-teach lab` has started."""
    from jupyterlab_driver import running_lab

    scratch = tmp_path_factory.mktemp("lab")
    with running_lab(scratch / "lessons", scratch) as lab:
        lab.first_opened = lab.visit()
        yield lab
