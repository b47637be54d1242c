"""What the package adds to IPython: answer cells and short error reports."""

from typing import Any

from .._common.errors import SWMError
from .tracebacks import short_traceback


def set_up(shell: Any) -> None:
    from IPython.core.magic import no_var_expand

    @no_var_expand  # Otherwise IPython would evaluate {…} and $name in the first line.
    def answer(line: str, cell: str) -> object:
        """Mark the text of this cell.

        The first line names an exercise of the course, a variable that holds an Exercise or
        samples, or the samples themselves. The rest is your answer, or your working::

            %%answer 7, -3, 12, 5
            2C4 = 7 - (-3) = 10
            C4 = 5
            C3 = ?
        """
        from .answer import mark_cell

        return mark_cell(line, cell, shell.user_ns)

    shell.register_magic_function(answer, "cell")
    if _keep_a_body not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(_keep_a_body)
    SWMError._render_traceback_ = short_traceback  # type: ignore[attr-defined]


def _keep_a_body(lines: list[str]) -> list[str]:
    """IPython refuses a cell magic with nothing under it, where we would show the question."""
    if len(lines) == 1 and lines[0].split()[:1] == ["%%answer"]:
        return [lines[0].rstrip("\n") + "\n", "\n"]
    return lines
