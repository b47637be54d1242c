"""Numbered axes, for series of any length."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from ..._common import palette
from ..._method.samples import Floats
from ..._plots.thinning import extremes
from .canvas import Canvas


@dataclass(frozen=True)
class Axes:
    """A region of a canvas, with the ranges of numbers that it spans."""

    canvas: Canvas
    left: float
    top: float
    width: float
    height: float
    across: tuple[float, float]
    up: tuple[float, float]
    log: bool = False

    def x(self, values: Any) -> Any:
        """Turn numbers of the horizontal axis into places on the canvas."""
        scale: Any = np.log if self.log else np.asarray
        return self.left + self.width * _share(scale(values), *scale(self.across))

    def y(self, values: Any) -> Any:
        """Turn numbers of the vertical axis into places on the canvas."""
        return self.top + self.height * (1 - _share(np.asarray(values), *self.up))

    def draw(self, title: str, label: str) -> None:
        """Draw both axes with their ticks, the `title` above and the `label` below."""
        canvas = self.canvas
        left = self.left - 6
        right = self.left + self.width + 6
        bottom = self.top + self.height + 4
        canvas.text(left, self.top - 17, title, "start", size=14, bold=True)
        canvas.line((left, self.top - 4), (left, bottom), (right, bottom))
        for tick in _ticks(*self.up, most=max(4, int(self.height / 18))):
            y = self.y(tick)
            canvas.line((left, y), (right, y), width=0.8 if tick == 0 else 0.25)
            canvas.text(left - 4, y, _label(tick), "end", size=12)
        choose_ticks = _log_ticks if self.log else _ticks
        for tick in choose_ticks(*self.across, most=int(self.width / 78)):
            x = self.x(tick)
            canvas.line((x, bottom), (x, bottom + 4))
            canvas.text(x, bottom + 13, _label(tick), size=12)
        canvas.text(self.left + self.width / 2, bottom + 31, label, size=13, faint=True)

    def points(self, xs: Floats, ys: Floats) -> list[tuple[float, float]]:
        """Give the places of the points that are worth drawing. The xs are in order."""
        kept = extremes(np.log(xs) if self.log else xs, ys, int(self.width))
        return list(zip(self.x(xs[kept]), self.y(ys[kept]), strict=True))

    def bars(self, xs: Floats, ys: Floats, width: float) -> None:
        """Draw a bar at each x, as two paths: one for those above zero, one for those below."""
        zero = self.y(0.0)
        points = self.points(xs, ys)
        for side in (1, -1):
            tips = ((x, y) for x, y in points if side * (zero - y) > 0)
            route = "".join(f"M{x:.1f},{zero:.1f}V{y:.1f}" for x, y in tips)
            self.canvas.path(route, palette.of_sign(side), width)


def _share(values: Any, first: float, last: float) -> Any:
    """Give how far each value lies from `first` (0) to `last` (1), or 0.5 if those are equal."""
    # Halved, so that the span of two huge numbers cannot overflow.
    span = last / 2 - first / 2
    return (values / 2 - first / 2) / span if span > 0 else values * 0 + 0.5


def _ticks(low: float, high: float, most: int) -> list[float]:
    """Choose round numbers from `low` to `high`, with at most `most` steps between them.

    Matplotlib's locators would do this, but are not safe in a widget's callback.
    """
    rough = high / most - low / most
    if rough <= 1e-12 * max(abs(low), abs(high), 1e-290):
        return [float(low)]
    power = 10.0 ** np.floor(np.log10(rough))
    step = next(m * power for m in (1, 2, 5, 10) if m * power >= rough)
    first = int(np.ceil(low / step))
    last = int(np.floor(high / step))
    return [float(m * step) for m in range(first, last + 1)]


def _log_ticks(low: float, high: float, most: int) -> list[float]:
    """Choose the powers of ten from `low` to `high`, and 2 and 5 times each if there is room."""
    powers = range(int(np.floor(np.log10(low))), int(np.log10(high)) + 2)
    multiples = (1, 2, 5) if np.log10(high / low) < most / 2 else (1,)
    ticks = [m * 10.0**p for p in powers for m in multiples]
    return [tick for tick in ticks if low * 0.999 <= tick <= high * 1.001] or [low]


def _label(tick: float) -> str:
    """Write a tick in full, as "2500", or as "2.5e7" if that is shorter and the other is long."""
    plain = f"{tick + 0.0:.10g}"  # Adding 0 turns −0 into 0.
    brief = f"{Decimal(plain).normalize():e}".replace("+", "")
    return (brief if len(plain) > 7 and len(brief) < len(plain) else plain).replace("-", "−")
