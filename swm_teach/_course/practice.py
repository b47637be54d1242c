"""Practice questions of the lessons. They have no number, and count in no total."""

from .exercise import Exercise

PRACTICE: dict[str, Exercise] = {
    "chord-notes": Exercise(
        "Which piano key is nearest to each note of the mystery chord?",
        ["C", "E", "G"],
        mistakes={
            ("G", "E", "C"): "Those are the keys, but the lowest note is the bar on the left.",
            (267, 333, 400): "Those are the frequencies. Give the letter of the nearest key.",
        },
        hints=[
            "Each bar is one note. The number above it is its frequency, in Hz.",
            "No bar is exactly on a key. The lowest is at 267 Hz: which key is closest to that?",
        ],
        solution="C, E and G make a major chord, and you found them from the samples alone.",
        labels=["lowest", "middle", "highest"],
    ),
}
