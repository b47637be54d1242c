"""An IPython extension under which widgets show themselves as HTML that needs no kernel."""

from typing import Any

from IPython.display import display

from ..widgets import Rebuild, Tone
from ..widgets._base import Panel
from ..widgets._stepper import Stepper

WIDGET = "application/vnd.swm-teach.widget+json"


def load_ipython_extension(shell: Any) -> None:
    shell.display_formatter.ipython_display_formatter.for_type(Panel, _without_kernel)


def _without_kernel(widget: Panel) -> None:
    if isinstance(widget, Rebuild):  # Its frames are large.
        html = widget._flip_book([*range(0, widget.n_steps, 3), widget.n_steps - 1])
        lost = "Reaching the slider's other positions"
    elif isinstance(widget, Tone):  # Its slider is all that it has.
        html, lost = widget._flip_book(range(widget.n_steps)), ""
    elif isinstance(widget, Stepper):
        html, lost = widget._flip_book(range(widget.n_steps)), "Changing anything but the step"
    else:
        html = f'<div class="swm-frame">{widget._frame().html()}</div>'
        lost = f"This is a still picture. Using the {type(widget).__name__} widget"
    display({WIDGET: {"html": html, "needs_kernel": lost}}, raw=True)
