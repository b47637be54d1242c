"""Runs in the browser's Python, which serves one lesson after another."""

import gc
import os
import sys
from pathlib import Path

from IPython.core.getipython import get_ipython

_DRIVE = Path("/drive")  # Where JupyterLite shows Python the file list.


def clear(notebook: str) -> None:
    """Forget the last lesson, and move to the folder of the next, such as "week 2/lab.ipynb"."""
    if ipywidgets := sys.modules.get("ipywidgets"):
        ipywidgets.Widget.close_all()
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
    if shell := get_ipython():
        shell.reset(new_session=False)
    if _DRIVE.is_dir():
        os.chdir((_DRIVE / notebook).parent)
    gc.collect()
