"""Practice questions of the lessons. They have no number, and count in no total."""

from .exercise import Exercise

PRACTICE: dict[str, Exercise] = {}
