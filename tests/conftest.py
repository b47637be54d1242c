import os
from pathlib import Path

import matplotlib
import pytest
from hypothesis import settings
from jupyterlab_driver import find_chromium, running_lab

matplotlib.use("Agg")
matplotlib.rcParams["figure.max_open_warning"] = 0
settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    if find_chromium() is None:
        reason = "no Chromium on PATH: install it, or set CHROMIUM to a browser's path"
        (pytest.fail if os.environ.get("SWM_REQUIRE_BROWSER") else pytest.skip)(reason)
    scratch = tmp_path_factory.mktemp("lab")
    with running_lab(scratch / "lessons", scratch) as lab:
        lab.first_opened = lab.visit()
        yield lab
