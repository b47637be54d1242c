"""Time the marker, and count how often it finds simulated slips.

python benchmarks/marking.py
"""

import random
import statistics
import sys
import time
from pathlib import Path

import swm_teach as swm

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/helpers"))
from simulated_students import attempt

TRIES = 1000


def timed(function, *arguments):
    start = time.perf_counter()
    return function(*arguments), 1000 * (time.perf_counter() - start)


def slips(count):
    rng, found, lines, named, falsely, nameable = random.Random(count), 0, 0, 0, 0, 0
    times = {"check": [], "check_working": []}
    for _ in range(TRIES):
        values, made, answer, working, wrong = attempt(rng, count)
        feedback, taken = timed(swm.check, values, answer)
        times["check"].append(taken)
        marked, taken = timed(swm.check_working, values, working)
        times["check_working"].append(taken)
        found += [j for j, _ in feedback.slips] == list(made)
        lines += [line.number for line in marked.lines if line.verdict == "wrong"] == wrong
        nameable += sum(map(bool, made.values()))
        named += sum(made.get(j) == cause for j, cause in feedback.slips if cause)
        falsely += sum(made.get(j) != cause for j, cause in feedback.slips if cause)
    speeds = ", ".join(f"{name} {statistics.median(each):.1f} ms" for name, each in times.items())
    print(
        f"{count} slips: steps {found / TRIES:.1%}, lines {lines / TRIES:.1%}, causes named "
        f"{named / nameable:.1%}, falsely {falsely / (count * TRIES):.1%}; {speeds}"
    )


if __name__ == "__main__":
    for count in (1, 2, 3):
        slips(count)
