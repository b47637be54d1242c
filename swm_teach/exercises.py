"""Exercises that check themselves: the course's own, and the class to write more."""

from ._teaching.exercise import Exercise

__all__ = ["Exercise"]
