"""What every widget shares: a picture, a place for errors, and a still copy for saving."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any
from uuid import uuid4

import ipywidgets as ui
from IPython.display import display, update_display

from .._common import palette
from .._common.errors import SWMError, whole_number
from .._common.html import card, package_text, render
from .._worked.typed_samples import MAX_BY_HAND
from ._frames.canvas import Frame

_VIEW = "application/vnd.jupyter.widget-view+json"
_CSS_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)


def asset(name: str) -> str:
    return package_text(f"widgets/_web/{name}")


_SET_UP = render(
    "widgets/templates/set_up.html",
    script=asset("live.js"),
    style=asset("frame.css") + asset("live.css"),
)
_STOPPED = card(
    "This widget has stopped",
    "Its kernel was restarted. Run the cells again, from the first down to this one.",
    palette.FOCUS,
)
_STILL_STYLE = " ".join(_CSS_COMMENT.sub("", asset("still.css")).split())


class Panel(ui.VBox):  # type: ignore[misc]
    """Controls above a picture, so that nothing the picture does can move them."""

    def __init__(self) -> None:
        super().__init__()
        self._message = ui.HTML().add_class("swm-message")
        self._picture = ui.HTML().add_class("swm-frame")
        self._still_id = ""
        self.add_class("swm-live")

    def close(self) -> None:
        """Remove the widget from the notebook, with all its controls."""
        if self.comm is not None:
            for part in list(_parts_of(self)):
                part.close()
            super().close()

    def __del__(self) -> None:
        super().close()  # No more than this, since Python may be shutting down.

    def _frame(self) -> Frame:
        """Give what the widget should show now."""
        raise NotImplementedError

    def _lay_out(self, *rows: Sequence[ui.Widget]) -> None:
        """Put these rows of controls above the picture, and draw it."""
        hidden = ui.HTML(_SET_UP + _STOPPED).add_class("swm-stopped")
        self.children = [hidden, *map(ui.HBox, rows), self._message, self._picture]
        self._redraw()

    def _redraw(self) -> None:
        self._picture.value = self._frame().html()

    def _callback(self, action: Callable[[], object]) -> Callable[[Any], None]:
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
        button.on_click(self._callback(action))
        return button

    def _ipython_display_(self) -> None:
        """Show the live widget, and then a still copy for when the kernel is gone."""
        if self.comm is not None:
            display({_VIEW: self.get_view_spec(), "text/plain": "", "text/html": ""}, raw=True)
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
        """Give the present frame as HTML and as plain text, for a saved notebook to keep."""
        frame = self._frame()
        html = render(
            "widgets/templates/still.html",
            style=_STILL_STYLE,
            frame_html=frame.html(still=True),
            more_html=self._under_still(),
            name=type(self).__name__,
        )
        return {"text/html": html, "text/plain": f"{frame.title}. {frame.sentence}"}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} widget>"


def _parts_of(widget: ui.Widget) -> Iterator[ui.Widget]:
    """Yield a widget's children, layout and style, and theirs. ipywidgets leaves these open."""
    looks = [getattr(widget, name) for name in ("layout", "style") if widget.has_trait(name)]
    for part in (*getattr(widget, "children", ()), *looks):
        yield part
        yield from _parts_of(part)


def checked_size(n: Any) -> int:
    return whole_number(n, "n", 1, MAX_BY_HAND, "A larger one would not fit the picture.")
