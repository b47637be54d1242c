"""An IPython extension under which widgets show themselves as HTML that needs no kernel."""

from typing import Any

from IPython.display import display

from ..widgets import Rebuild, Tone
from ..widgets._base import Panel
from ..widgets._stepper import Stepper

WIDGET = "application/vnd.swm-teach.widget+json"


def load_ipython_extension(shell: Any) -> None:
    """Take over the display of our widgets. IPython calls this as the kernel starts."""
    shell.display_formatter.ipython_display_formatter.for_type(Panel, _display_without_kernel)


def _display_without_kernel(widget: Panel) -> None:
    page = {"html": _html(widget), "needs_kernel": _what_needs_a_kernel(widget)}
    display({WIDGET: page}, raw=True)


def _html(widget: Panel) -> str:
    """Give a flip book of the widget's steps, or a still picture if it has no steps."""
    if isinstance(widget, Rebuild):  # Its frames are large, so keep every third and the last.
        return widget._flip_book([*range(0, widget.n_steps, 3), widget.n_steps - 1])
    if isinstance(widget, Stepper):
        return widget._flip_book(range(widget.n_steps))
    return f'<div class="swm-frame">{widget._frame().html()}</div>'


def _what_needs_a_kernel(widget: Panel) -> str:
    """Give the words that go before "needs the live lesson", or "" if the page lacks nothing."""
    if isinstance(widget, Rebuild):
        return "Reaching the slider's other positions"
    if isinstance(widget, Tone):  # Its slider is all that it has.
        return ""
    if isinstance(widget, Stepper):
        return "Changing anything but the step"
    return f"This is a still picture. Using the {type(widget).__name__} widget"
