"""Exercises that check themselves: `get` those of the course, or write an `Exercise`."""

from ._teaching.course import get, names
from ._teaching.exercise import Exercise

__all__ = ["Exercise", "get", "names"]
