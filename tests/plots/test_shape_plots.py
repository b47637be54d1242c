"""The data behind the figures of shapes, differences and small images."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import swm_teach as swm


@pytest.fixture
def ax():
    return Figure().add_subplot()


def dots(ax):
    rows = [line.get_ydata() for line in ax.lines if line.get_marker() == "o"]
    return (rows - ax.get_yticks()[:, None]).round(12)


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("Square waves", [[1, 1, 1, 1], [1, 1, 1, -1], [1, 1, -1, -1], [1, -1, 1, -1]]),
        ("Fourier", [[1, 1, 1, 1], [1, 0, -1, 0], [0, 1, 0, -1], [1, -1, 1, -1]]),
        ("Haar", [[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, 0, 0], [0, 0, 1, -1]]),
        ("Walsh", [[1, 1, 1, 1], [1, 1, -1, -1], [1, -1, -1, 1], [1, -1, 1, -1]]),
    ],
)
def test_the_shapes_of_each_method(ax, method, expected):
    assert dots(swm.plots.shapes(method, 4, ax=ax)).tolist() == expected


@pytest.mark.parametrize("n", [1, 7, 8])
def test_fourier_curves_pass_through_their_dots(ax, n):
    lines = swm.plots.shapes("Fourier", n, ax=ax).lines
    assert len(lines) == 3 * n
    for curve, samples in zip(lines[1::3], lines[2::3], strict=True):
        on_curve = np.interp(samples.get_xdata(), *curve.get_data())
        assert on_curve == pytest.approx(samples.get_ydata())


def test_own_shapes_share_a_scale_and_keep_their_labels(ax):
    tall = np.array([4.0, -2])
    swm.plots.shapes({"$tall": tall, r"$\short$": [1, 0]}, ax=ax)
    ax.figure.draw_without_rendering()
    assert dots(ax).tolist() == [[1, -0.5], [0.25, 0]]
    assert [label.get_text() for label in ax.get_yticklabels()] == ["$tall", r"$\short$"]
    assert tall.tolist() == [4, -2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Hadamard"], "Walsh"),
        ([[1, -1]], "Walsh"),
        (["Walsh", 6], "power of two"),
        (["Haar", 33], "32"),
        ([{}], "Give 1 to 32"),
        ([{"a": [1], "b": [1, 2]}], "one length"),
        ([{"a": [1] * 65}], "up to 64"),
    ],
)
def test_shapes_that_cannot_be_drawn(ax, arguments, message):
    with pytest.raises(swm.SWMError, match=message):
        swm.plots.shapes(*arguments, ax=ax)


@pytest.mark.parametrize("n", [2, 9, 13])
def test_a_difference_has_a_term_at_each_divisor(ax, n):
    swm.plots.sign_table(n, rows="differences", ax=ax)
    assert {text.get_position(): text.get_text() for text in ax.texts} == {
        (half, k): f"{'−+'[k // half % 2]}c({half})"
        for k in range(1, n)
        for half in range(1, n)
        if k % half == 0
    }
    assert ax.get_yticklabels()[0].get_text().startswith("(V₁ − V₂) / 2")


def test_one_sample_has_no_differences(ax):
    with pytest.raises(swm.SWMError, match="2 to 13"):
        swm.plots.sign_table(1, rows="differences", ax=ax)


def test_only_a_small_image_has_its_values_written(ax):
    swm.plots.image([[8, -0.0], [-2.5, 1 / 3]], ax=ax)
    written = {text.get_position(): text.get_text() for text in ax.texts}
    assert written == {(1, 1): "8", (2, 1): "0", (1, 2): "−2.5", (2, 2): "0.333"}
    assert not swm.plots.image(np.eye(9), ax=Figure().add_subplot()).texts
