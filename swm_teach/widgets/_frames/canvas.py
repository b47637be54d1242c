"""A small SVG canvas, and the frame that shows one, live or as a still."""

import base64
import re
from dataclasses import dataclass
from html import escape

from ..._common import palette
from ..._common.html import render
from ..._common.text import LETTER_L, SUBSCRIPT, digits

WIDTH = 720
INK = "currentColor"


class Canvas:
    """Shapes on a sheet 720 units wide. Text and ink follow the notebook's theme."""

    def __init__(self, height: float, description: str) -> None:
        self.height = height
        self.description = description  # Read out in place of the picture.
        self._shapes: list[str] = []

    def rect(self, x: float, y: float, w: float, h: float, fill: str, opacity: float = 1) -> None:
        self._add("rect", x=x, y=y, width=w, height=h, fill=fill, opacity=float(opacity))

    def outline(self, x: float, y: float, w: float, h: float) -> None:
        """Draw a yellow frame, to point out part of the picture."""
        style = {"fill": "none", "stroke": palette.FOCUS, "stroke-width": 2.5, "rx": 3}
        self._add("rect", x=x, y=y, width=w, height=h, **style)

    def line(
        self,
        *points: tuple[float, float],
        colour: str = palette.GUIDE,
        width: float = 1,
        dashed: bool = False,
    ) -> None:
        self.path("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points), colour, width, dashed)

    def path(self, route: str, colour: str, width: float = 1, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="3 3"' if dashed else ""
        self._shapes.append(
            f'<path d="{route}" fill="none" stroke="{colour}" stroke-width="{width}"{dashes}/>'
        )

    def dot(self, x: float, y: float, radius: float = 3, fill: str = INK) -> None:
        self._add("circle", cx=x, cy=y, r=radius, fill=fill)

    def text(
        self,
        x: float | list[float],
        y: float,
        text: str,
        anchor: str = "middle",
        *,
        size: float = 15,
        bold: bool = False,
        faint: bool = False,
    ) -> None:
        """Write one line, with its middle at height y. If x is a list, it places each character."""
        places = " ".join(f"{each:.1f}" for each in (x if isinstance(x, list) else [x]))
        style = (' font-weight="700"' if bold else "") + (' opacity=".68"' if faint else "")
        self._shapes.append(
            f'<text x="{places}" y="{y + 0.35 * size:.1f}" text-anchor="{anchor}" '
            f'font-size="{size:.3g}"{style}>{_markup(text)}</text>'
        )

    def svg(self, still: bool = False) -> str:
        """Give the picture as SVG: for a page, or as a `still` that stands alone on white."""
        values = {"width": WIDTH, "ink": palette.SAMPLE, "shapes": "".join(self._shapes)}
        return render("widgets/templates/picture.svg", canvas=self, still=still, **values)

    def _add(self, tag: str, **attributes: object) -> None:
        pairs = (
            f'{name}="{round(value, 2) if isinstance(value, float) else value}"'
            for name, value in attributes.items()
        )
        self._shapes.append(f"<{tag} {' '.join(pairs)}/>")


def _markup(text: str) -> str:
    """Escape text for SVG, lower its subscripts, and set the symbol l so that it is unlike a 1."""
    printable = "".join(c for c in text if c.isprintable())
    serif = '<tspan font-family="Georgia,serif" font-style="italic">l</tspan>'
    return SUBSCRIPT.sub(_lowered, LETTER_L.sub(serif, escape(printable)))


def _lowered(subscript: re.Match[str]) -> str:
    # The zero-width space carries the shift back up, since Firefox has no baseline-shift.
    return f'<tspan dy="3" font-size="75%">{digits(subscript)}</tspan><tspan dy="-3">\u200b</tspan>'


@dataclass(frozen=True)
class Frame:
    """All that a widget shows at one step: words, a picture, and perhaps working or a sound."""

    title: str
    sentence: str
    canvas: Canvas
    lines: tuple[str, ...] = ()
    footer_html: str = ""
    wav: bytes = b""

    def html(self, still: bool = False) -> str:
        template = "widgets/templates/frame.html"
        svg = self.canvas.svg(still)
        return render(template, frame=self, svg=svg, still=still, base64=_base64_text)


def _base64_text(data: bytes) -> str:
    return base64.b64encode(data).decode()
