"""Closed widgets are freed, and open ones keep working and share their data."""

import gc
import weakref

import ipywidgets as ui
import numpy as np
import pytest
from widget_controls import control, open_widgets

import swm_teach as swm
from swm_teach.widgets import Explorer, Rebuild


def make(name):
    return Rebuild([1, 2]) if name == "Rebuild" else getattr(swm.widgets, name)()


@pytest.mark.parametrize("name", swm.widgets.__all__)
def test_closing_frees_every_part(name):
    before = open_widgets()
    widget = make(name)
    widget._ipython_display_()
    ref = weakref.ref(widget)
    widget.close()
    widget.close()
    assert open_widgets() <= before
    del widget
    gc.collect()
    assert ref() is None


def test_close_all_closes_widgets_with_a_name_or_without():
    held = [make(name) for name in swm.widgets.__all__][::2]
    gc.collect()
    ui.Widget.close_all()
    assert not open_widgets()
    assert [widget.comm for widget in held] == [None] * len(held)


def test_widgets_share_equal_samples_and_keep_their_own_labels():
    first = Explorer(swm.Series(np.arange(50.0), rate="1/3", unit="V", start=6))
    second, other = Explorer(np.arange(50.0)), Explorer(np.arange(50.0)[::-1])
    assert np.shares_memory(first.analysis.values, second.analysis.values)
    assert np.shares_memory(first.analysis.values, Rebuild(np.arange(50.0)).approximation.values)
    assert (first.analysis.unit, second.analysis.unit) == ("V", None)
    assert (first.analysis.frequencies[-1], second.analysis.frequencies[-1]) == (1 / 6, 0.5)
    assert other.analysis.values[0] == 49


def test_explorers_share_a_file_until_it_changes_and_outlive_each_other(tmp_path):
    (path := tmp_path / "a.csv").write_text("a,b\n5,3\n2,9\n7,4\n")
    first, second = Explorer(path), Explorer(path)
    assert first._shown.file is second._shown.file
    path.write_text("a,b\n6,3\n2,9\n7,4\n")
    assert Explorer(path).analysis.values.tolist() == [6, 2, 7]
    second.close()
    control(first, "Column").index = 1
    assert first.analysis.values.tolist() == [3, 9, 4]
