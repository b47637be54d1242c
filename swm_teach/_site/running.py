"""Run a notebook in a kernel where widgets show themselves as plain HTML."""

import asyncio
import subprocess
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

from .._common.errors import SWMError
from . import widget_pages


def run(notebook: Any, name: str, folder: Path) -> None:
    """Replace the notebook's outputs with fresh ones, by running it in `folder`."""
    # With no folder of kernels to search, Jupyter falls back on this Python.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        manager,
        coalesce_streams=True,
        store_widget_state=False,
        extra_arguments=[f"--IPKernelApp.extra_extensions={widget_pages.__name__}"],
    )
    try:
        _execute(client, cleanup_kc=True, cwd=folder, stderr=subprocess.DEVNULL)
    except (CellExecutionError, DeadKernelError) as error:
        why = f"{error.ename}: {error.evalue}" if isinstance(error, CellExecutionError) else error
        raise SWMError(
            f"{name} stopped at code cell {client.code_cells_executed} ({why}). Mend that cell, "
            "or tag it raises-exception. No page was written."
        ) from error


def _execute(client: NotebookClient, **options: Any) -> None:
    """Run the cells on a selector loop. With Windows's default loop, ZeroMQ prints a warning."""
    if _is_inside_a_loop():  # As when called from a notebook. nbclient then uses a thread.
        client.execute(**options)
        return
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(client.async_execute(**options))


def _is_inside_a_loop() -> bool:
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return False
    return True
