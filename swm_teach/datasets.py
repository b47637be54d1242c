"""Small series to try the method on. Each docstring gives the source and licence."""

from ._data.datasets import chord, ecg, nile, paper_example, paper_first_100, paper_recipe, sunspots

__all__ = ["chord", "ecg", "nile", "paper_example", "paper_first_100", "paper_recipe", "sunspots"]
