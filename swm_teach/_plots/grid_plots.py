"""Figures of two-dimensional arrays: the sign table and images."""

from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, ListedColormap

from .._common import palette
from .._common.errors import SWMError, one_of, whole_number
from .._common.numbers import subscripted
from .._method.samples import as_array, as_floats, require_finite
from .._method.signs import sign_matrix
from .axes import described_axes, whole_ticks

MAX_TABLE = 1_024


def sign_table(
    n: int,
    *,
    rows: Literal["trains", "equations", "differences"] = "trains",
    ax: Axes | None = None,
) -> Axes:
    """Draw the signs of the n trains as a table.

    With "trains" as rows it is the paper's figure 2, and with "equations" the matrix. With
    "differences", each row is half of an equation minus the next, and n is from 2 to 13.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.sign_table(8, rows="equations").get_ylabel()
    'equation i'
    """
    one_of(rows, "rows", "trains", "equations", "differences")
    if rows == "differences":
        return _difference_table(whole_number(n, "n", 2, 13, "More would not fit its labels."), ax)
    n = whole_number(n, "n", 1, MAX_TABLE, "A larger table has more cells than pixels.")
    by_train = rows == "trains"
    signs = sign_matrix(n).T if by_train else sign_matrix(n)
    side = min(6.0, 1.2 + 0.45 * n)
    ax = described_axes(ax, f"The {n} by {n} table of signs, with {rows} as rows.", (side, side))
    # Light against dark, so that a table too large for labels still reads without colour.
    colours = ListedColormap([palette.MINUS + ("40" if n <= 16 else "FF"), palette.PLUS + "40"])
    ax.imshow(signs, cmap=colours, vmin=-1, vmax=1, extent=(0.5, n + 0.5, n + 0.5, 0.5))
    if n <= 16:
        _write_signs(ax, signs, by_train)
    else:
        ax.set_title("light is +, dark is −", fontsize="medium")
    for axis in (ax.xaxis, ax.yaxis):
        whole_ticks(axis, 17 if n <= 16 else 8)
    ax.set_xlabel("sample i" if by_train else "train j")
    ax.set_ylabel("train j" if by_train else "equation i")
    return ax


def _write_signs(ax: Axes, signs: Any, by_train: bool) -> None:
    """Write each sign in its square, with its coefficient if there is room: "−C₃" or "−"."""
    for (row, column), value in np.ndenumerate(signs):
        text = "+" if value > 0 else "−"
        if len(signs) <= 12:
            text += subscripted("C", (row if by_train else column) + 1)
        ax.text(column + 1, row + 1, text, ha="center", va="center", color=palette.SAMPLE)


def _difference_table(n: int, ax: Axes | None) -> Axes:
    """Draw half of each equation minus the next, with a column for each half-wavelength."""
    by_length = sign_matrix(n)[:, ::-1]
    signs = (by_length[:-1] - by_length[1:]) // 2
    description = (
        f"The {n - 1} differences as rows, with a column for each half-wavelength.\n"
        "Row k has a term at each divisor of k."
    )
    ax = described_axes(ax, description, (1.8 + 0.6 * n, 0.7 + 0.33 * n))
    colours = ListedColormap([palette.MINUS + "40", "white", palette.PLUS + "40"])
    ax.imshow(signs, colours, vmin=-1, vmax=1, aspect="auto", extent=(0.5, n + 0.5, n - 0.5, 0.5))
    for k, length in np.argwhere(signs) + 1:
        text = f"{'+' if signs[k - 1, length - 1] > 0 else '−'}c({length})"
        weight = "bold" if k == length else "normal"
        ax.text(length, k, text, ha="center", va="center", color=palette.SAMPLE, weight=weight)
    ax.set_xticks(range(1, n + 1))
    sides = [f"({subscripted('V', k)} − {subscripted('V', k + 1)}) / 2  =" for k in range(1, n)]
    ax.set_yticks(range(1, n), sides)
    ax.hlines(np.arange(1.5, n - 1), 0.5, n + 0.5, color=palette.GUIDE, linewidth=0.4)
    ax.tick_params(axis="y", length=0)
    ax.set_xlabel("half-wavelength (samples)")
    return ax


def image(values: Any, *, title: str | None = None, ax: Axes | None = None) -> Axes:
    """Draw a 2-D array of pixels or coefficients: blue is positive and orange negative.

    Up to 8 by 8, each value is written in its square.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.plots.image([[1, 0], [0, -1]]).get_xlabel()
    'column'
    """
    pixels = as_floats(as_array(values))
    if pixels.ndim != 2:
        raise SWMError(f"The shape is {pixels.shape}, but an image is 2-D. Pick one channel.")
    require_finite(pixels)
    rows, columns = pixels.shape
    ax = described_axes(ax, f"{title or 'An image'}, {rows} by {columns} pixels.", (4, 3.2))
    colours = LinearSegmentedColormap.from_list("signs", [palette.MINUS, "white", palette.PLUS])
    limit = np.abs(pixels).max() or 1
    extent = (0.5, columns + 0.5, rows + 0.5, 0.5)
    picture = ax.imshow(pixels, colours, vmin=-limit, vmax=limit, extent=extent)
    small = max(rows, columns) <= 8
    if small:
        for (row, column), value in np.ndenumerate(pixels):
            text = f"{value + 0:.3g}".replace("-", "−")
            size = "small" if len(text) > 3 else "medium"
            ax.text(column + 1, row + 1, text, ha="center", va="center", color="black", size=size)
    else:
        ax.figure.colorbar(picture, ax=ax)
    for axis in (ax.xaxis, ax.yaxis):
        whole_ticks(axis, 9 if small else 6)
    ax.set(xlabel="column", ylabel="row")
    if title:
        ax.set_title(title, fontsize="medium", parse_math=False)
    return ax
