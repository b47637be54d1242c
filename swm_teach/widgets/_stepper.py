"""The control bar that all stepping widgets share."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import ipywidgets as ui
import traitlets

from .._common.errors import SWMError, quote, whole_number
from .._common.html import render
from .._common.output import whole_file
from ._base import Panel, asset
from ._frames.canvas import Frame
from ._versions import KERNEL_CAN_START_TIMER

# What a page needs in its head, to go through the steps with no kernel.
BOOK_HEAD = (
    f"<style>{asset('frame.css')}{asset('book.css')}</style><script>{asset('book.js')}</script>"
)
_SUFFIXES = (".html", ".htm")


class Stepper(Panel):
    """A panel with an observable `step`, from 0 to `n_steps - 1`."""

    step = traitlets.Any(0)
    n_steps = traitlets.Int(1, read_only=True)
    _title: str
    _has_buttons = True

    def __init__(self, seconds_per_step: float, label: str = "Step") -> None:
        super().__init__()
        self.add_class("swm-stepping")
        self._adjusting = False  # While `_restart` moves the controls, their changes are ignored.
        self._slider = ui.IntSlider(min=0, readout=False, description=label)
        self._counter = ui.Label(layout={"width": "112px"})
        self._timer = ui.Play(interval=int(1000 * seconds_per_step))  # It runs in the browser.
        for control in (self._slider, self._timer):
            control.observe(lambda change: self._go(change.new), "value")
        self.observe(lambda _: self._show_step(), "step")

    def save(self, path: str | PathLike[str]) -> None:
        """Write a web page that goes through the same steps with no kernel and no network.

        It fills the screen, and answers the arrow keys and a presenter's Page Up and Page
        Down. It opens on the present step, and replaces any file of that name.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> import swm_teach as swm
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     swm.widgets.WorkedExample().save(pathlib.Path(folder, "example.html"))
        """
        if not isinstance(path, str | PathLike) or Path(path).suffix.lower() not in _SUFFIXES:
            raise SWMError(f"path is {quote(path)}. Give a file name that ends in .html.")
        page = render(
            "widgets/templates/whole_page.html",
            title=self._title,
            head_html=BOOK_HEAD,
            book_html=self._flip_book(range(self.n_steps)),
        )
        with whole_file(path) as file:
            file.write(page)

    def _flip_book(self, steps: Iterable[int]) -> str:
        """Give these steps, and the present one, as HTML that needs no kernel."""
        steps = sorted({*steps, self.step})
        return render(
            "widgets/templates/flip_book.html",
            title=self._title,
            leaves=[{"label": self._count(s), "html": self._frame_at(s).html()} for s in steps],
            first=steps.index(self.step),
            slider=self._slider.description,
            has_buttons=self._has_buttons,
            interval=self._timer.interval,
        )

    def _frame_at(self, step: int) -> Frame:
        """Draw one step. Each kind of widget defines this."""
        raise NotImplementedError

    def _count(self, step: int) -> str:
        """Give the words beside the slider, such as "step 3 of 9"."""
        return f"step {step + 1} of {self.n_steps}"

    def _frame(self) -> Frame:
        return self._frame_at(self.step)

    def _lay_out(self, *rows: Sequence[ui.Widget]) -> None:
        """Put the control bar under the widget's own `rows` of controls."""
        buttons = self._buttons() if self._has_buttons else []
        if KERNEL_CAN_START_TIMER or not buttons:
            self._timer.layout.display = "none"  # Where it shows, live.css labels its buttons.
        super()._lay_out(*rows, [*buttons, self._timer, self._slider, self._counter])

    def _buttons(self) -> list[ui.Button]:
        buttons = [
            self._button("First", lambda: self._go(0)),
            self._button("Back", lambda: self._go(self.step - 1)),
            self._button("Next", lambda: self._go(self.step + 1), button_style="primary"),
            self._button("Last", lambda: self._go(self.n_steps - 1)),
        ]
        if KERNEL_CAN_START_TIMER:
            play = self._button("Play", self._toggle_play, layout={"width": "60px"})
            labels = {True: "Pause", False: "Play"}
            ui.dlink((self._timer, "playing"), (play, "description"), labels.get)
            buttons.append(play)
        return buttons

    def _restart(self, n_steps: int, step: int = 0) -> None:
        """Take on a new list of steps, and draw once."""
        self._adjusting = True
        if KERNEL_CAN_START_TIMER:
            self._timer.playing = False
        self.set_trait("n_steps", n_steps)
        self._slider.max = self._timer.max = n_steps - 1
        self.step = step
        self._adjusting = False
        self._show_step()

    def _go(self, step: int) -> None:
        """Move to `step`, or to the nearer end if there is no such step."""
        if not self._adjusting:
            self.step = min(max(step, 0), self.n_steps - 1)

    def _show_step(self) -> None:
        """Bring the picture and the controls into line with `step`."""
        if not self._adjusting:
            self._redraw()
            self._slider.value = self._timer.value = self.step
            self._counter.value = self._count(self.step)

    def _toggle_play(self) -> None:
        if not self._timer.playing and self.step == self.n_steps - 1:
            self.step = 0
        self._timer.playing = not self._timer.playing

    @traitlets.validate("step")
    def _valid_step(self, proposal: Any) -> int:
        return whole_number(proposal.value, "step", 0, self.n_steps - 1)
