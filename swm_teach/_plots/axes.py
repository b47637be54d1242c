"""Axes in the course's style."""

from typing import Literal

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .._common.errors import SWMError, one_of, quote
from .._common.numbers import to_fraction
from .._method.result import Result


class DescribedFigure(Figure):
    """A figure that gives a notebook a text alternative along with its picture."""

    description = ""

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, object]]:
        return {"text/plain": self.description}, {"image/png": {"alt": self.description}}


def panels(
    *titles: str,
    stacked: bool = False,
    share: Literal["x", "y", "both"] | None = None,
    height: float | None = None,
) -> list[Axes]:
    """Make one figure with a panel for each title, to pass to other plots as `ax`.

    Parameters
    ----------
    stacked : bool
        Put the panels one above another, and not side by side.
    share : {"x", "y", "both"}, optional
        The axes that have one scale in every panel.
    height : float, optional
        The figure's height in inches.

    Examples
    --------
    >>> import swm_teach as swm
    >>> left, right = swm.plots.panels("Samples", "Bars")
    >>> swm.analyze([5, 1, 3, -1]).plot(right).get_title("left")
    'Bars'
    """
    if not titles or not all(isinstance(title, str) for title in titles):
        raise SWMError(f'panels got {quote(titles)}. Give titles, as in panels("Before", "After").')
    if share is not None:
        one_of(share, "share", "x", "y", "both")
    if height is None:
        height = 0.6 + 1.7 * len(titles) if stacked else 3
    inches = float(to_fraction(height, "height"))
    if not 1 <= inches <= 100:
        raise SWMError(f"height is {quote(height)}. Give from 1 to 100 inches.")
    rows, columns = (len(titles), 1) if stacked else (1, len(titles))
    figure = _new_figure((7 if stacked else 8.4, inches))
    grid = figure.subplots(
        rows,
        columns,
        sharex=share in ("x", "both"),
        sharey=share in ("y", "both"),
        squeeze=False,
    )
    for ax, title in zip(grid.flat, titles, strict=True):
        ax.spines[["top", "right"]].set_visible(False)
        ax.tick_params(labelbottom=True, labelleft=True)  # Each plot labels its own axes.
        set_title(ax, title)
    return list(grid.flat)


def described_axes(ax: Axes | None, description: str, size: tuple[float, float] = (7, 2.8)) -> Axes:
    """Give `ax`, or new axes of `size` inches, and add `description` to the figure's alt text."""
    if ax is None:
        ax = _new_figure(size).add_subplot()
        ax.spines[["top", "right"]].set_visible(False)
    elif not isinstance(ax, Axes):
        raise SWMError(f"ax is {quote(ax)}. Give one matplotlib Axes, and other options by name.")
    if isinstance(ax.figure, DescribedFigure):
        title = ax.get_title("left")
        told = f"{title}: {description}" if title else description
        ax.figure.description = f"{ax.figure.description}\n{told}".lstrip()
    return ax


def _new_figure(size: tuple[float, float]) -> Figure:
    from matplotlib import pyplot

    return pyplot.figure(figsize=size, layout="constrained", FigureClass=DescribedFigure)


def set_title(ax: Axes, title: str, pad: float | None = None) -> None:
    ax.set_title(title, loc="left", pad=pad, fontsize="medium", fontweight="bold", parse_math=False)


def whole_ticks(axis: Axis, most: int | None = None) -> None:
    """Put ticks at whole numbers, with up to `most` steps, or by default at round numbers."""
    steps = None if most else [1, 2, 5, 10]
    axis.set_major_locator(MaxNLocator(most or 10, integer=True, steps=steps, min_n_ticks=1))


def legend_above(ax: Axes) -> None:
    """Put the legend in one tight row above the axes, leaving their left corner to a title."""
    spacing = {"borderpad": 0, "columnspacing": 1.2, "handletextpad": 0.4}
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False, **spacing)


def label(axis: Axis, name: str, unit: str | None) -> None:
    """Label an axis with text that may be a user's, so is never read as a formula."""
    axis.set_label_text(f"{name} ({unit})" if unit else name, parse_math=False)


def require_result(result: object) -> None:
    """Refuse anything but an analysis or approximation of numbers."""
    if not isinstance(result, Result):
        raise SWMError(f"Cannot draw {quote(result)}. Give the result of analyze or approximate.")
    if result.exact and result._samples.symbolic and any(v.free_symbols for v in result.values):
        raise SWMError("Symbols cannot be drawn. Put numbers in their place, and analyze again.")
