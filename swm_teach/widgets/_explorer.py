"""Look at the transform of a data set, a file or pasted numbers."""

import base64
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any
from weakref import WeakSet

import ipywidgets as ui

from .._common.errors import SWMError
from .._data import datasets
from .._method.analysis import Analysis, analyze
from .._method.clock import Clock
from .._method.series import Series
from .._reader.data_file import DataFile
from .._reader.options import SETTINGS
from .._reader.refusal import MAX_BYTES, require_at_most
from .._reader.source import load
from ._base import Panel, asset
from ._explorer_sources import Source, as_setting, shared_file
from ._frames.canvas import Frame
from ._frames.explorer import explorer
from ._sharing import shared_series
from ._versions import take_upload, upload_button

_DATA_SETS: dict[str, Callable[[], Series]] = {
    "Nile": datasets.nile,
    "Sunspots": datasets.sunspots,
    "ECG": datasets.ecg,
    "The paper's 8 values": datasets.paper_example,
    "The paper's first 100": datasets.paper_first_100,
    "Noise by the paper's recipe": datasets.paper_recipe,
}
_OWN, _WAITING = "Your data", "Your new file, not yet read"
_AS_FOUND = ("as found", "")
_NEEDLESS = {
    "text": {"sheet"},
    "workbook": {"separator", "encoding"},
    "sound": SETTINGS.keys() - {"column"},
}
_MOST_TO_DOWNLOAD = 250_000  # Rows. The link carries the whole file to the browser.
_LONG = 2_000_000  # Samples, or bytes of a file, from which work takes noticeable time and memory.
_EXPLORERS: "WeakSet[Explorer]" = WeakSet()


class Explorer(Panel):
    """Choose data, a column, a rate and a window; see the transform and save its dyads.

    Parameters
    ----------
    source : Series, array_like or path, optional
        What to begin with. The default is the Nile.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.widgets.Explorer(swm.datasets.ecg()).analysis
    <Analysis: 3,600 dyads, in floats>
    """

    _analysis: Analysis | None
    _span: tuple[int, int]

    def __init__(self, source: Any = None) -> None:
        super().__init__()
        self._adjusting = False
        self._forget_data()
        self._make_controls()
        _EXPLORERS.add(self)
        try:
            if isinstance(source, str | PathLike):
                self._try(Source(Path(source).name, shared_file(load(source))))
            else:
                self._try(
                    self._shown if source is None else Source(_OWN, given=shared_series(source))
                )
        except SWMError as error:
            self.close()
            remedy = " Options go to swm.read_series, and its result to Explorer."
            raise (SWMError(*error._parts, remedy) if error.options else error) from None

    @property
    def analysis(self) -> Analysis:
        """The analysis on show."""
        if self._analysis is None:
            self._analysis = analyze(self._shown.series[self._span[0] - 1 : self._span[1]])
        return self._analysis

    def close(self) -> None:
        """Remove the widget from the notebook, and free its data."""
        if self.comm is not None:
            super().close()
            self._forget_data()  # IPython's Out may still hold the widget.

    def _forget_data(self) -> None:
        # The source in the picture, and the one in the controls. They differ after a refusal.
        self._shown = self._chosen = Source("Nile", given=datasets.nile())
        self._own: dict[str, Source] = {}  # The last good data, and a file that needs settings.
        self._analysis = None
        self._length = len(self._shown.series)
        self._span = (1, self._length)

    def _make_controls(self) -> None:
        typed = partial(ui.Text, continuous_update=False)
        self._data = ui.Dropdown(options=list(_DATA_SETS), description="Data")
        self._upload = upload_button("Text, a workbook or a sound")
        self._paste = ui.Textarea(description="Or paste", placeholder="numbers", rows=2)
        self._settings = {
            name: ui.Dropdown(
                options=[_AS_FOUND, *zip(words, words, strict=True)], description=label
            )
            if name in ("column", "time") or not parse
            else typed(description=label, placeholder=_AS_FOUND[0])
            for name, (label, _, parse, words) in SETTINGS.items()
        }
        self._rate = typed(placeholder="unknown")
        self._window = ui.IntRangeSlider(min=1, description="Window", readout=False)
        axes = [("frequency", False), ("half-wavelength", True)]
        self._axis = ui.Dropdown(options=axes, description="Bars by")
        self._link, self._preview = ui.HTML(), ui.HTML()
        for control, action in [
            (self._data, self._choose_data),
            (self._upload, self._open_upload),
            *((control, self._change_settings) for control in self._settings.values()),
            (self._rate, self._change_rate),
            (self._window, self._move_window),
            (self._axis, self._redraw),
        ]:
            control.observe(partial(self._when_chosen, self._callback(action)), "value")
        style = ui.HTML(f"<style>{asset('explorer.css')}</style>", layout={"display": "none"})
        use_paste = self._button("Use pasted", lambda: self._open("the text", self._paste.value))
        self._lay_out(
            [self._data, self._upload, style],
            [self._paste, use_paste],
            list(self._settings.values()),
            [self._preview],
            [self._rate, self._window],
            [self._axis, self._button("Save dyads as CSV", self._offer_csv), self._link],
        )
        self.add_class("swm-explorer")

    def _when_chosen(self, callback: Callable[[Any], None], change: Any) -> None:
        if not self._adjusting:
            callback(change)

    def _set(self, control: ui.Widget, **traits: Any) -> None:
        """Move a control without setting off its callback."""
        self._adjusting = True
        try:
            for name, value in traits.items():
                setattr(control, name, value)
        finally:
            self._adjusting = False

    def _choose_data(self) -> None:
        name = self._data.value
        self._try(self._own.get(name) or Source(name, given=_DATA_SETS[name]()))

    def _open_upload(self) -> None:
        if self._upload.value:
            self._make_room()
            self._open(*take_upload(self._upload))

    def _open(self, name: str, content: bytes | str) -> None:
        require_at_most(len(content), MAX_BYTES, "bytes")
        self._try(Source(name, DataFile(content)))

    def _change_settings(self) -> None:
        typed = {name: (control.value or "").strip() for name, control in self._settings.items()}
        settings = {name: text for name, text in typed.items() if text}
        self._try(replace(self._chosen, settings=settings, found=None, reading=None))

    def _explain(self, error: SWMError) -> str:
        return error._message(as_setting)

    def _change_rate(self) -> None:
        if typed := self._rate.value.strip():
            Clock.of(self._length, rate=typed)
        for source in (self._shown, self._chosen):
            source.rate = typed if source.file is self._shown.file else source.rate
        self._move_window()

    def _move_window(self) -> None:
        self._span, self._analysis, self._link.value = self._window.value, None, ""
        self._redraw()

    def _try(self, source: Source) -> None:
        """Show a source. If it is refused, the picture stays, and the controls can settle it."""
        same_file = source.file is not None and source.file is self._shown.file
        previous, self._chosen = self._chosen, source
        self._message.value = "Reading…" if source.file and len(source.file.content) > _LONG else ""
        try:
            self._make_room()
            length = len(series := source.series)
            span = self._span if same_file and length == self._length else (1, length)
            self._analysis = analyze(series[span[0] - 1 : span[1]])
        except SWMError as error:
            if not (source.found or source.settings or error.options):
                self._chosen = previous  # No setting can help.
            elif not same_file:
                self._own[_WAITING] = source
            raise
        except BaseException:
            self._chosen = previous  # The controls go back to a source that they can show.
            raise
        else:
            self._shown, self._length, self._span, self._link.value = source, length, span, ""
            if source.name not in _DATA_SETS or source.file:
                waiting = {k: s for k, s in self._own.items() if s.file is not source.file}
                self._own = waiting | {_OWN: source}
            self._redraw()
        finally:
            self._message.value = ""
            self._update_controls()

    def _make_room(self) -> None:
        """Drop the long arrays of every Explorer. They can be worked out again."""
        for each in (each for each in _EXPLORERS if each._length > _LONG):
            each._analysis = None
            for source in (each._shown, *each._own.values()):
                if source.file and source.file.kind == "sound":
                    source.reading = None

    def _update_controls(self) -> None:
        chosen, columns = self._chosen, self._chosen.columns()
        own = (name for name, source in self._own.items() if source.file is chosen.file)
        value = chosen.name if chosen.name in _DATA_SETS and not chosen.file else next(own)
        self._set(self._data, options=[*_DATA_SETS, *sorted(self._own)], value=value)
        for name, others in ("column", []), ("time", [_AS_FOUND, ("none", "none")]):
            choices = [*others, *((f"{p}: {label}", p) for p, label in columns.items())]
            if (text := chosen.settings.get(name, "")) not in (value for _, value in choices):
                choices.append((text or _AS_FOUND[0], text))
            self._set(self._settings[name], options=choices)
        needless = _NEEDLESS[chosen.file.kind] if chosen.file else SETTINGS
        for name, control in self._settings.items():
            self._set(control, value=chosen.settings.get(name, ""))
            control.layout.display = "none" if name in needless else None
        self._preview.value = chosen.preview_html()
        self._set(self._window, max=self._length, value=self._span)
        # A slider that is dragged across a long series would fall far behind.
        self._window.continuous_update = self._length <= _LONG
        if self._shown.reading or self._shown.given:
            series = self._shown.series
            rate = self._shown.rate or (f"{series.rate:.12g}" if series.rate else "")
            self._set(self._rate, value=rate, description=f"Rate, per {series.time_unit or 's'}")

    def _frame(self) -> Frame:
        analysis, (first, last) = self.analysis, self._span
        name = self._shown.series.name or _OWN
        if analysis.n < self._length:
            name += f", samples {first:,} to {last:,}"
        return explorer(analysis, name, self._axis.value)

    def _offer_csv(self) -> None:
        if self.analysis.n > _MOST_TO_DOWNLOAD:
            raise SWMError(
                f"{self.analysis.n:,} dyads are too many for a link, which holds "
                f"{_MOST_TO_DOWNLOAD:,}. Narrow the window, or call .analysis.to_csv(path) on "
                "this widget and download that file."
            )
        data = base64.b64encode(str(self.analysis.to_csv()).encode("utf-8-sig")).decode()
        self._link.value = (
            f'<a download="dyads.csv" href="data:text/csv;base64,{data}">Download dyads.csv</a>'
        )
