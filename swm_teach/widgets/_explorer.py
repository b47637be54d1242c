"""Look at the transform of a data set, a file or pasted numbers."""

import base64
from collections.abc import Callable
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
from .._reader.options import SETTINGS, Setting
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
_OWN = "Your data"
_WAITING = "Your new file, not yet read"
_AS_FOUND = "as found"
_NEEDLESS = {  # The settings that each kind of file has no use for.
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
    _span: tuple[int, int]  # The first and last sample in the window, counted from 1.

    def __init__(self, source: Any = None) -> None:
        super().__init__()
        self._adjusting = False
        self._forget_data()
        self._make_controls()
        _EXPLORERS.add(self)
        try:
            self._try(self._shown if source is None else _source_of(source))
        except SWMError as error:
            self.close()
            if not error.options:
                raise
            remedy = " Options go to swm.read_series, and its result to Explorer."
            raise SWMError(*error._parts, remedy) from None

    @property
    def analysis(self) -> Analysis:
        """The analysis on show."""
        if self._analysis is None:
            self._analysis = _analyze_span(self._shown.series, self._span)
        return self._analysis

    def close(self) -> None:
        """Remove the widget from the notebook, and free its data."""
        if self.comm is not None:
            super().close()
            self._forget_data()  # IPython's Out may still hold the widget.

    def _forget_data(self) -> None:
        """Go back to the Nile, and keep no other data."""
        # The source in the picture, and the one in the controls. They differ after a refusal.
        self._shown = self._chosen = Source("Nile", given=datasets.nile())
        self._own: dict[str, Source] = {}  # The last good data, and a file that needs settings.
        self._analysis = None
        self._length = len(self._shown.series)
        self._span = (1, self._length)

    def _make_controls(self) -> None:
        """Make the controls, connect them and lay them out."""
        self._data = ui.Dropdown(options=list(_DATA_SETS), description="Data")
        self._upload = upload_button("Text, a workbook or a sound")
        self._paste = ui.Textarea(description="Or paste", placeholder="numbers", rows=2)
        self._settings = {name: _control_for(name, setting) for name, setting in SETTINGS.items()}
        self._rate = ui.Text(placeholder="unknown", continuous_update=False)
        self._window = ui.IntRangeSlider(min=1, description="Window", readout=False)
        axes = [("frequency", False), ("half-wavelength", True)]
        self._axis = ui.Dropdown(options=axes, description="Bars by")
        self._link = ui.HTML()
        self._preview = ui.HTML()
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
        """Pass on a change that the user made, but not one that `_set` made."""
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
        """Show the entry that was picked in the list of data."""
        name = self._data.value
        self._try(self._own.get(name) or Source(name, given=_DATA_SETS[name]()))

    def _open_upload(self) -> None:
        if self._upload.value:
            self._make_room()
            self._open(*take_upload(self._upload))

    def _open(self, name: str, content: bytes | str) -> None:
        """Show an uploaded file or a pasted text."""
        require_at_most(len(content), MAX_BYTES, "bytes")
        self._try(Source(name, DataFile(content)))

    def _change_settings(self) -> None:
        """Read the chosen file again, with what the controls now say."""
        typed = {name: (control.value or "").strip() for name, control in self._settings.items()}
        settings = {name: text for name, text in typed.items() if text}
        self._try(self._chosen.with_settings(settings))

    def _explain(self, error: SWMError) -> str:
        """Give an error's message, with its options spelled as this widget's controls."""
        return error._message(as_setting)

    def _change_rate(self) -> None:
        """Give the typed rate to the data on show. An empty box makes the rate unknown."""
        if typed := self._rate.value.strip():
            Clock.of(self._length, rate=typed)  # This refuses a bad rate.
        self._shown.rate = typed
        if self._chosen.file is self._shown.file:
            self._chosen.rate = typed
        self._move_window()

    def _move_window(self) -> None:
        """Redraw for the window, and withdraw the link to the old dyads."""
        self._span = self._window.value
        self._analysis = None
        self._link.value = ""
        self._redraw()

    def _try(self, source: Source) -> None:
        """Show a source. If it is refused, the picture stays, and the controls can settle it."""
        same_file = source.file is not None and source.file is self._shown.file
        previous = self._chosen
        self._chosen = source
        self._message.value = "Reading…" if source.file and len(source.file.content) > _LONG else ""
        try:
            self._make_room()
            series = source.series
            span = self._span if same_file and len(series) == self._length else (1, len(series))
            self._analysis = _analyze_span(series, span)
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
            self._show(source, len(series), span)
        finally:
            self._message.value = ""
            self._update_controls()

    def _show(self, source: Source, length: int, span: tuple[int, int]) -> None:
        """Draw a source that has been read. One of the user's own becomes "Your data"."""
        self._shown = source
        self._length = length
        self._span = span
        self._link.value = ""
        if not _is_data_set(source):
            others = {name: own for name, own in self._own.items() if own.file is not source.file}
            self._own = others | {_OWN: source}
        self._redraw()

    def _make_room(self) -> None:
        """Drop the long arrays of every Explorer. They can be worked out again."""
        for each in (each for each in _EXPLORERS if each._length > _LONG):
            each._analysis = None
            for source in (each._shown, *each._own.values()):
                if source.file and source.file.kind == "sound":
                    source.reading = None

    def _update_controls(self) -> None:
        """Make the settings show the chosen source, and the window and rate the one on show."""
        self._set(self._data, options=[*_DATA_SETS, *sorted(self._own)], value=self._chosen_name())
        self._update_settings()
        self._preview.value = self._chosen.preview_html()
        self._set(self._window, max=self._length, value=self._span)
        # A slider that is dragged across a long series would fall far behind.
        self._window.continuous_update = self._length <= _LONG
        if self._shown.reading or self._shown.given:  # A dropped sound is not read again for this.
            series = self._shown.series
            rate = self._shown.rate or (f"{series.rate:.12g}" if series.rate else "")
            self._set(self._rate, value=rate, description=f"Rate, per {series.time_unit or 's'}")

    def _chosen_name(self) -> str:
        """Give the chosen source's entry in the list of data, such as "ECG" or "Your data"."""
        if _is_data_set(self._chosen):
            return self._chosen.name
        return next(name for name, own in self._own.items() if own.file is self._chosen.file)

    def _update_settings(self) -> None:
        """Fill in the chosen file's columns and settings, and hide those that it has no use for."""
        chosen = self._chosen
        columns = {position: f"{position}: {label}" for position, label in chosen.columns().items()}
        self._set_choices("column", columns)
        self._set_choices("time", {"": _AS_FOUND, "none": "none"} | columns)
        needless = _NEEDLESS[chosen.file.kind] if chosen.file else SETTINGS
        for name, control in self._settings.items():
            self._set(control, value=chosen.settings.get(name, ""))
            control.layout.display = "none" if name in needless else None

    def _set_choices(self, name: str, labels: dict[str, str]) -> None:
        """Fill a setting's list from the `labels` of its values. Its present value stays in it."""
        present = self._chosen.settings.get(name, "")
        choices = [(label, value) for value, label in labels.items()]
        if present not in labels:
            choices.append((present or _AS_FOUND, present))
        self._set(self._settings[name], options=choices)

    def _frame(self) -> Frame:
        """Draw the analysis, under a name such as "ECG, samples 1 to 500"."""
        analysis = self.analysis
        first, last = self._span
        name = self._shown.series.name or _OWN
        if analysis.n < self._length:
            name += f", samples {first:,} to {last:,}"
        return explorer(analysis, name, self._axis.value)

    def _offer_csv(self) -> None:
        """Show a link that holds the dyads, since a kernel cannot save to the user's computer."""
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


def _source_of(data: Any) -> Source:
    """Make a source of a path, a Series or a list of numbers."""
    if isinstance(data, str | PathLike):
        return Source(Path(data).name, shared_file(load(data)))
    return Source(_OWN, given=shared_series(data))


def _is_data_set(source: Source) -> bool:
    """Tell the package's own data from the user's, even from a file that is called "Nile"."""
    return source.name in _DATA_SETS and source.file is None


def _analyze_span(series: Series, span: tuple[int, int]) -> Analysis:
    """Analyze the samples from the first to the last of the `span`, counted from 1."""
    first, last = span
    return analyze(series[first - 1 : last])


def _control_for(name: str, setting: Setting) -> ui.Widget:
    """Make a list for a column or a choice of words, and a text box for any other setting."""
    if setting.parse and name not in ("column", "time"):
        return ui.Text(description=setting.label, placeholder=_AS_FOUND, continuous_update=False)
    choices = [(_AS_FOUND, ""), *((word, word) for word in setting.words)]
    return ui.Dropdown(options=choices, description=setting.label)
