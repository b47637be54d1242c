"""One colour for each role, in plots and widgets alike.

They are Okabe and Ito's colour-blind-safe colours, and show on white and on black.
"""

PLUS = "#2A8FD0"  # Their blue, lightened for dark themes.
MINUS = "#D55E00"
SUM = "#009E73"
FOCUS = "#E69F00"
OTHER = "#CC79A7"
SAMPLE = "#222222"  # Widgets use the theme's text colour instead.
GUIDE = "#8A8A8A"


def of_sign(value: float) -> str:
    """Give the colour of a positive, a negative or a zero value."""
    if value > 0:
        return PLUS
    return MINUS if value < 0 else GUIDE
