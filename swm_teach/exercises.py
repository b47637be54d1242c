"""Exercises that check themselves: `get` those of the course, or write an `Exercise`."""

from ._course import get, names
from ._course.exercise import Exercise

__all__ = ["Exercise", "get", "names"]
