"""Figures in matplotlib. Each takes `ax` and returns the axes that it drew on."""

from ._drawing.figures import comparison, reconstruction, series, sign_table, swt_bars, trains

__all__ = ["comparison", "reconstruction", "series", "sign_table", "swt_bars", "trains"]
