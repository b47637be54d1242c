"""Solve by hand as a student does, with chosen slips. It shares no code with the marker."""

from fractions import Fraction

CAUSES = ["not-halved", "halved-twice", "negated", "double-minus", "term-missing", "term-sign"]


def known_terms(j, n):
    if j == 1:
        return [(1, other) for other in range(2, n + 1)]
    k = n - j + 1
    return [
        ((-1) ** (k // half - 1), n - half + 1) for half in range(k - 1, 0, -1) if k % half == 0
    ]


def possible_causes(j, values):
    """List what can go wrong in the step for C_j. None is a slip in the arithmetic."""
    n = len(values)
    causes = [None, *CAUSES[4:] * bool(known_terms(j, n))]
    return causes if j == 1 else causes + CAUSES[:3] + ["double-minus"] * (values[n - j + 1] < 0)


def solve(values, slips, rng):
    """Give the answer, the working, and the numbers of its lines that hold a slip."""
    n, found, lines, wrong = len(values), {}, [], []

    def write(line, slipped):
        lines.append(line)
        wrong.extend([len(lines)] * slipped)

    for j in range(n, 0, -1):
        cause, terms = slips.get(j, "none"), known_terms(j, n)
        total = Fraction(values[0])
        if j > 1:
            upper, lower = values[n - j], values[n - j + 1]
            a, b = {"negated": (lower, upper), "double-minus": (upper, -lower)}.get(
                cause, (upper, lower)
            )
            left = "".join(f" {'+' if sign > 0 else '-'} @C{other}" for sign, other in terms)
            slipped = cause in ("negated", "double-minus")
            write(f"2C{j}{left.replace('@', '2')} = {a} - ({b}) = {a - b}", slipped)
            total = Fraction(a - b, {"not-halved": 1, "halved-twice": 4}.get(cause, 2))
            write(f"C{j}{left.replace('@', '')} = {total}", cause in CAUSES[:2])
        moved = [-sign * found[other] for sign, other in terms]
        if cause in CAUSES[4:]:
            moved[rng.randrange(len(moved))] *= 0 if cause == "term-missing" else -1
        found[j] = (
            total + sum(moved) + (rng.choice([-10, -2, -1, 1, 2, 10]) if cause is None else 0)
        )
        sums = "".join(f" + ({number})" for number in moved)
        write(f"C{j} = {total}{sums} = {found[j]}", cause is None or cause in CAUSES[4:])
    return [found[j] for j in range(1, n + 1)], "\n".join(lines), wrong


def attempt(rng, count, n=8):
    """Give samples within ±150, `count` slips that each change something, and their solution."""
    while True:
        values = [rng.randint(-150, 150) for _ in range(n)]
        steps = sorted(rng.sample(range(1, n + 1), count), reverse=True)
        slips = {j: rng.choice(possible_causes(j, values)) for j in steps}
        answer, working, wrong = solve(values, slips, rng)
        if all(answer) and len(set(values)) == n:
            return values, slips, answer, working, wrong
