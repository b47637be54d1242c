"""Guess which columns may be the signal: those with numbers that are no time or counter."""

from dataclasses import replace

from ..choice import choose
from ..layout import Axis, Layout
from ..numbers import rough_steps
from .axes import axis_at


def with_signals(layout: Layout, axes: list[Axis], time: str | int | None) -> Layout:
    """Give the layout with its axes and signals. The option `time` overrules the `axes` found."""
    signals = [p for p in layout.columns if not any(p in axis.columns for axis in axes)]
    if time is False:
        axes = []
        signals = signals or list(layout.columns)
    elif time is not None:
        axis = _axis_asked_for(layout, axes, time)
        axes = [axis]
        others = [p for p in layout.columns if p not in axis.columns]
        signals = [p for p in signals if p in others] or others
    signals.sort(key=lambda position: _only_rises(layout, position))
    return replace(layout, axes=axes, signals=signals)


def _axis_asked_for(layout: Layout, axes: list[Axis], time: str | int) -> Axis:
    """Give the axis that has the column `time` in it, or else make one of that column."""
    position = choose("time", time, layout.columns, layout.headings, layout.label)
    return next((axis for axis in axes if position in axis.columns), axis_at(layout, position))


def _only_rises(layout: Layout, position: int) -> bool:
    """Recognise four or more numbers such as 3, 8, 9, 14. They may be times, so they come last."""
    steps = rough_steps(layout.cells(position, 50))
    return len(steps) > 2 and bool(steps.min() > 0)
