"""What every widget shares: a picture, a place for errors, and a still copy for saving."""

import re
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import Any
from uuid import uuid4

import ipywidgets as ui
from IPython.display import display, update_display

from .._common import palette
from .._common.errors import SWMError, whole_number
from .._common.html import card
from .._common.text import escaped
from .._worked.typed_samples import MAX_BY_HAND
from . import _lifetime
from ._frames.canvas import Frame


def asset(name: str) -> str:
    return (files(__package__) / "_web" / name).read_text(encoding="utf-8")


# A script element would not run inside an HTML widget, but a style's load handler does.
_SET_UP = (
    f'<style onload="{escaped(asset("live.js"))}">{asset("frame.css")}{asset("live.css")}</style>'
)
_STOPPED = card(
    "This widget has stopped",
    "Its kernel was restarted. Run the cells again, from the first down to this one.",
    palette.FOCUS,
)
_STILL_STYLE = " ".join(re.sub(r"/\*.*?\*/", "", asset("still.css"), flags=re.DOTALL).split())


class Panel(ui.VBox):  # type: ignore[misc]
    """Controls above a picture, so that nothing the picture does can move them."""

    def __init__(self) -> None:
        super().__init__()
        self._message = ui.HTML().add_class("swm-message")
        self._picture = ui.HTML().add_class("swm-frame")
        self._still_id = ""
        self.add_class("swm-live")

    def close(self) -> None:
        """Remove the widget from the notebook, and let its memory be freed."""
        for member in list(_lifetime.family(self)):
            ui.Widget.close(member)
            # With no callbacks there is no cycle, so the data goes as soon as its last name does.
            member.unobserve_all()
            if isinstance(member, ui.Button):
                member._click_handlers.callbacks.clear()
        _lifetime.let_go(self)

    def __del__(self) -> None:
        super().close()  # Only itself: a part that the user shares with another widget lives on.

    def _frame(self) -> Frame:
        raise NotImplementedError

    def _lay_out(self, *rows: Sequence[ui.Widget]) -> None:
        hidden = ui.HTML(_SET_UP + _STOPPED).add_class("swm-stopped")
        self.children = [hidden, *map(ui.HBox, rows), self._message, self._picture]
        self._redraw()
        _lifetime.hold_weakly(self)

    def _redraw(self) -> None:
        self._picture.value = self._frame().html()

    def _guarded(self, action: Callable[[], object]) -> Callable[[Any], None]:
        """Make a callback that shows its errors, which a notebook would swallow."""

        def callback(_: Any) -> None:
            self._message.value = ""
            try:
                action()
            except SWMError as error:
                self._message.value = card("Not changed", self._explain(error), palette.FOCUS)
            except Exception as error:
                self._message.value = card("Something went wrong", repr(error), palette.MINUS)
                raise

        return callback

    def _explain(self, error: SWMError) -> str:
        return str(error)

    def _button(self, label: str, action: Callable[[], object], **options: Any) -> ui.Button:
        button = ui.Button(description=label, **options)
        button.on_click(self._guarded(action))
        return button

    def _ipython_display_(self) -> None:
        if self.comm is not None:
            _lifetime.keep_on_show(self)
            display({**self._repr_mimebundle_(), "text/plain": "", "text/html": ""}, raw=True)
        self._still_id = self._still_id or uuid4().hex
        display(self._still(), raw=True, display_id=self._still_id)

    def _refresh_still(self) -> None:
        """Bring the still up to date, so that a saved notebook keeps the present state."""
        if self._still_id:
            update_display(self._still(), raw=True, display_id=self._still_id)

    def _under_still(self) -> str:
        """Give HTML for whatever else a saved notebook should keep."""
        return ""

    def _still(self) -> dict[str, str]:
        """Picture the frame on show and no later one, which might give an answer away."""
        frame = self._frame()
        html = (
            '<div class="swm-still" style="max-width:720px;line-height:1.5">'
            f"<style>{_STILL_STYLE}</style>{frame.html(still=True)}{self._under_still()}"
            f"<div><small><em>A still picture of {type(self).__name__}. If you see no controls "
            "above it, run the cells from the first down to this one.</em></small></div></div>"
        )
        return {"text/html": html, "text/plain": f"{frame.title}. {frame.sentence}"}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} widget>"


def checked_size(n: Any) -> int:
    return whole_number(n, "n", 1, MAX_BY_HAND, "A larger one would not fit the picture.")
