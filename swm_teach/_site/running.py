"""Run a notebook in a kernel where widgets show themselves as plain HTML."""

import subprocess
from pathlib import Path
from typing import Any

import nbformat
from IPython.display import display
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

from .._common.errors import SWMError
from ..widgets import Rebuild
from ..widgets._base import Panel
from ..widgets._stepper import Stepper

WIDGET = "application/vnd.swm-teach.widget+json"


def read(path: Path) -> Any:
    try:
        return nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise SWMError(f"{path} is not a notebook. Give a file saved by Jupyter.") from error


def run(notebook: Any, name: str, folder: Path) -> None:
    """Replace the notebook's outputs with fresh ones."""
    # With no folder of kernels to search, Jupyter falls back on this Python.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        manager,
        coalesce_streams=True,
        store_widget_state=False,
        extra_arguments=[f"--IPKernelApp.extra_extensions={__name__}"],
    )
    try:
        client.execute(cleanup_kc=True, cwd=folder, stderr=subprocess.DEVNULL)
    except (CellExecutionError, DeadKernelError) as error:
        why = f"{error.ename}: {error.evalue}" if isinstance(error, CellExecutionError) else error
        raise SWMError(
            f"{name} stopped at code cell {client.code_cells_executed} ({why}). Mend that cell, "
            "or tag it raises-exception. No page was written."
        ) from error


def load_ipython_extension(shell: Any) -> None:
    shell.display_formatter.ipython_display_formatter.for_type(Panel, _without_kernel)


def _without_kernel(widget: Panel) -> None:
    if isinstance(widget, Rebuild):  # Its frames are large.
        html = widget._flip_book([*range(0, widget.n_steps, 3), widget.n_steps - 1])
        lost = "Reaching the slider's other positions"
    elif isinstance(widget, Stepper):
        html, lost = widget._flip_book(range(widget.n_steps)), "Changing anything but the step"
    else:
        html = f'<div class="swm-frame">{widget._frame().html()}</div>'
        lost = f"This is a still picture. Using the {type(widget).__name__} widget"
    display({WIDGET: {"html": html, "needs_kernel": lost}}, raw=True)
