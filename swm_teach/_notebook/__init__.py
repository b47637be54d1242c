"""What the package adds to IPython: answer cells and short error reports."""

from itertools import dropwhile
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
    if _magic_first not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(_magic_first)
    SWMError._render_traceback_ = short_traceback  # type: ignore[attr-defined]


def _magic_first(lines: list[str]) -> list[str]:
    """IPython refuses a cell magic with a comment above it, or with nothing under it."""
    code = list(dropwhile(lambda line: not line.partition("#")[0].strip(), lines))
    if code and code[0].split()[0] == "%%answer":
        return [code[0].strip() + "\n", *(code[1:] or ["\n"])]
    return lines
