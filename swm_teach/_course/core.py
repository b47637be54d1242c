"""The exercises of lessons 0 to 5."""

from fractions import Fraction
from functools import partial

from .._marking.frequencies import check_frequencies
from .._marking.methods import sign_from_q
from .._marking.sign_tables import check_signs
from .._method.signs import sign_matrix
from . import drills, solutions
from .drawn import Drawn
from .exercise import Exercise
from .problems import Problem

LESSONS: dict[str, dict[str, Exercise]] = {}
_ASK_DRILL = 'Put any number after "Drill:", and run the cell to get a question.'

LESSONS["00-start-here"] = {
    "mixer": Exercise(
        "Which coefficients C₁ to C₄ match the samples 4, −2, 8, 0?",
        [2, 1, -2, 3],
        mistakes={(3, -2, 1, 2): "The numbers are right, but in reverse order. Give C₁ first."},
        hints=[
            "Get the shape right first, and the height last. C₁ only lifts the whole line.",
            "Only S₄ flips between samples 1 and 2. Set C₄ so that those two are off by the "
            "same amount, and then leave it alone.",
            "Next set C₃ so that samples 2 and 3 are off by the same amount, then C₂ for "
            "samples 3 and 4. Finish with C₁.",
        ],
        solution="Work from the fastest train to the slowest: each fixes one more jump.",
        labels=["C₁", "C₂", "C₃", "C₄"],
    ),
    "lift": Exercise(
        "Add 10 to each of four samples. By how much do C₁ to C₄ change?",
        [10, 0, 0, 0],
        mistakes={
            (10, 10, 10, 10): "That would lift sample 1 by 40. How many trains do you need?",
            (12, 1, -2, 3): "Those are the new coefficients. By how much did each one change?",
            (2.5, 2.5, 2.5, 2.5): "That lifts sample 1 by 10. What does it do to sample 2?",
        },
        hints=["The jumps between samples stay as they were.", "Which train never flips?"],
        solution="The flat train carries the whole lift. The others are set by the jumps.",
        labels=["C₁", "C₂", "C₃", "C₄"],
    ),
    "solve-two": Exercise(
        "Write solve_two(v1, v2), which returns [C₁, C₂] for two samples.",
        solutions.solve_two,
        cases=[(3, 1), (1, 1), (0, 4), (7, -2)],
        hints=[
            "The two equations are C₁ + C₂ = v1 and C₁ − C₂ = v2.",
            "Add the equations to get 2·C₁. Subtract them to get 2·C₂.",
        ],
        solution="C₁ is the average of the samples, and C₂ is half the drop between them.",
    ),
}

LESSONS["01-trains-of-square-waves"] = {
    "half-wavelength": Exercise(
        "With 12 samples, what is the half-wavelength of train 4?",
        9,
        mistakes={
            8: "Try your rule on train 1, which must get all 12 samples.",
            4: "The numbering runs the other way: train 1 is the longest.",
            18: "That is a whole wave. The half-wavelength is one semi-wave.",
        },
        hints=["Train 1 has 12, and train 2 has 11.", "Use l = n − j + 1."],
        solution="12 − 4 + 1 = 9 samples.",
        unit="samples",
        labels=["half-wavelength", "l", "length", "train 4", "S4"],
    ),
    "five-frequencies": Exercise(
        "Five samples span 0.5 s. What are f₁ to f₅, in Hz?",
        [1, 1.25, Fraction(5, 3), 2.5, 5],
        checker=partial(check_frequencies, 5, duration=0.5),
        hints=[
            "First find the rate: how many samples would fit in one second?",
            "Divide the rate by the length of a whole wave: 10 samples for train 1, then 8, …",
        ],
        solution="The rate is 10 per second. Divide it by 10, 8, 6, 4 and 2.",
        unit="Hz",
        labels=["f₁", "f₂", "f₃", "f₄", "f₅"],
    ),
    "frequency": Exercise(
        "Write frequency(j, n, duration), the frequency of train j.",
        solutions.frequency,
        cases=[(1, 1, 1), (1, 2, 1), (2, 2, 1), (3, 8, 2), (7, 10, 0.5)],
        hints=[
            "Work out the rate and the half-wavelength first, on a line each.",
            "Divide the rate by twice the half-wavelength. Mind the brackets.",
        ],
    ),
    "concert-pitch": Exercise(
        "At 16,000 samples per second, which half-wavelength comes nearest to 440 Hz?",
        18,
        mistakes={
            16000 / 880: "That would be exact, but a semi-wave is a whole number of samples.",
            18.18: "That would be exact, but a semi-wave is a whole number of samples.",
            36: "That is the length of a whole wave.",
            19: "Work out its frequency, and that of its neighbour.",
        },
        hints=["Solve 440 = 16000 ÷ (2·l) for the half-wavelength.", "It must be a whole number."],
        solution="That gives 444.4 Hz, and 19 gives 421.1 Hz. No train plays 440 Hz exactly.",
        unit="samples",
        labels=["half-wavelength", "l", "length"],
    ),
    "frequency-drill": Drawn(
        "Find the frequencies of three trains.",
        drills.frequencies,
        ask=_ASK_DRILL,
        hints=[
            "First find the rate, and the three half-wavelengths.",
            "Each frequency is the rate divided by twice the half-wavelength, n − j + 1.",
        ],
    ),
}

LESSONS["02-the-sign-rule"] = {
    "three-signs": Exercise(
        "With n = 10, give the signs for (i, j) = (7, 8), (8, 7) and (5, 6).",
        [1, -1, 1],
        mistakes={(1, 1, -1): "You used Q alone. Two of these divisions leave R = 0."},
        hints=[
            "Divide i by the half-wavelength n − j + 1, not by j.",
            "The divisions are 7 ÷ 3, 8 ÷ 4 and 5 ÷ 5. Look each one up in the table.",
        ],
        solution="Q and R are 2 and 1, then 2 and 0, then 1 and 0.",
        labels="abc",
    ),
    "my-sign": Exercise(
        "Write my_sign(i, j, n), which returns 1 or -1 by the Q/R rule.",
        solutions.my_sign,
        cases=[(i, j, n) for n in range(1, 9) for i in range(1, n + 1) for j in range(1, n + 1)],
        mistakes={
            sign_from_q: "That uses Q alone. When R = 0 the sample is the last of its semi-wave, "
            "and the signs swap."
        },
        hints=[
            "q, r = divmod(i, n - j + 1) gives both numbers, and q % 2 == 0 when Q is even.",
            "Deal with r == 0 first. In the other case the two signs swap.",
        ],
    ),
    "q-alone": Exercise(
        "With n = 12, for which half-wavelengths does Q alone give the wrong sign at sample 12?",
        {1, 2, 3, 4, 6, 12},
        mistakes=dict.fromkeys(
            [(2, 3, 4, 6), (2, 3, 4, 6, 12), (1, 2, 3, 4, 6)], "Those are right. Try the extremes."
        ),
        hints=["Q alone fails exactly when R = 0.", "Which numbers divide 12 with no remainder?"],
        solution="They are the divisors of 12: the trains about to flip. Lesson 7 builds on this.",
        unit="samples",
        labels=["half-wavelengths", "l", "lengths"],
    ),
    "sign-drill": Drawn(
        "Find three signs.",
        drills.signs,
        ask=_ASK_DRILL,
        hints=[
            "Divide the sample's number by the half-wavelength n − j + 1, not by j.",
            "Even Q means plus, unless R = 0. Then it is the other way round.",
        ],
    ),
}

LESSONS["03-building-the-system"] = {
    "mix-by-hand": Exercise(
        "Which four samples do the coefficients 1, 0, 2, −1 give?",
        [2, 4, -2, 0],
        mistakes={(2, 4, 0, 4): "That is the transpose. For one sample, go along a row of A."},
        hints=[
            "Each sample comes from one row of A.",
            "Row 2 is + + + −, so V₂ = C₁ + C₂ + C₃ − C₄. Mind the two minus signs.",
        ],
        solution="It is column 1, plus twice column 3, minus column 4.",
        labels=["V₁", "V₂", "V₃", "V₄"],
    ),
    "five-by-five": Exercise(
        "Write the signs of the system for n = 5, one equation to a row.",
        ["+++++", "++++-", "+++-+", "++---", "+--++"],
        checker=partial(check_signs, 5),
        hints=[
            "Fill it in by columns. Column 1 never flips, and column 5 flips at every row.",
            "Going down, the columns keep each sign for 5, 4, 3, 2 and 1 rows.",
        ],
        labels=[f"equation {i}" for i in range(1, 6)],
    ),
    "my-matrix": Exercise(
        "Write my_matrix(n), which returns the rows of the system as lists of 1 and -1.",
        solutions.my_matrix,
        cases=range(1, 9),
        mistakes={
            lambda n: sign_matrix(n).T: "That is the transpose. Each row should be an equation."
        },
        hints=[
            "swm.sign(i, j, n) gives one entry. Both i and j run through range(1, n + 1).",
            "The outer loop is over the equations i, and the inner loop over the trains j.",
        ],
    ),
    "first-asymmetry": Exercise(
        "What is the smallest n for which the matrix differs from its transpose?",
        4,
        mistakes={
            **dict.fromkeys((1, 2, 3), "Write that one out. Do its rows match its columns?"),
            **dict.fromkeys((5, 6, 7, 8), "It differs there, but it does so sooner too."),
        },
        hints=[
            'Try n = 1, 2, 3, … in the widget. "Rows are" turns its table over.',
            "In code: A = swm.sign_matrix(n), then A == A.T.",
        ],
        solution="So a program that mixes up rows and columns passes every test up to n = 3.",
        labels=["n"],
    ),
}

LESSONS["04-the-eight-sample-example"] = {
    "eight-by-hand": Problem(
        [84, -152, 63, 98, -35, 0, 145, -14],
        unit="mV",
        hints=[
            "Subtract each equation from the one above it. A term that goes from + to − leaves "
            "+2·C, and one that goes from − to + leaves −2·C.",
            "After C₈ and C₇, equation 3 minus equation 4 is 2·C₆ + 2·C₈ = 63 − 98. Halve both "
            "sides, then put in C₈.",
            "Halved, the next left sides are C₅ − C₇ − C₈; C₄ + C₈; C₃ − C₆ + C₇ − C₈; C₂ + C₈.",
        ],
        solution="That is the paper's solution.",
    ),
    "own-problem": Drawn(
        "Give your student number, and solve your own problem of 4 samples.",
        drills.own_problem,
        personal=True,
        ask='Put your student number, or your name, after "Student number:", and run the cell.',
        hints=[
            "Equation 1 minus equation 2 leaves only 2·C₄.",
            "The next differences are 2·C₃ − 2·C₄ and 2·C₂ + 2·C₄. Halve each, then put in what "
            "you know. Find C₁ last, from equation 1.",
        ],
    ),
    "five-by-hand": Problem(
        [7, 1, 4, -4, 6],
        hints=[
            "Write the five equations. Equation 1 minus equation 2 leaves only 2·C₅.",
            "The next differences are 2·C₄ − 2·C₅, then 2·C₃ + 2·C₅, then 2·C₂ − 2·C₄ − 2·C₅. "
            "Halve each, then put in what you know.",
        ],
        solution="swm.worked_example([7, 1, 4, -4, 6]) shows every step.",
    ),
    "misses": Exercise(
        "Write misses(values, coefficients): each equation's left side minus its sample.",
        solutions.misses,
        cases=[([3, 1], [2, 1]), ([3, 1], [2, 2]), ([5, 1, 3, -1], [1, 2, 0, 4])],
        hints=[
            "The number of samples is len(values).",
            "In lesson 3, A @ coefficients gave all the left sides at once.",
        ],
        solution="The coefficients are right exactly when every miss is zero.",
    ),
    "misread-sample": Exercise(
        "The last of eight samples was misread. For which j must you work out C again?",
        {1, 2},
        mistakes={
            (2,): "That one changes. Which coefficient is worked out after it?",
            (8,): "C₈ came from the first two samples. Which subtraction uses V₈?",
            (1, 2, 3, 4, 5, 6, 7, 8): "Fewer than that. Which subtractions use V₈?",
        },
        hints=["V₈ is in equation 8 only.", "Which step uses equation 8, and what comes after it?"],
        solution="V₈ enters the last subtraction, which finds C₂. Only C₁ comes after that.",
        labels=["j"],
    ),
}

LESSONS["05-the-square-wave-transform"] = {
    "read-a-dyad": Exercise(
        "At 20 samples per second, give the first six values of the train with dyad (2.5; −3).",
        [-3, -3, -3, -3, 3, 3],
        mistakes={
            (3, 3, 3, 3, -3, -3): "The flip is in the right place. A train starts at C itself.",
            (-3,) * 6: "Eight samples make a whole wave, so it flips sooner.",
        },
        hints=["How many samples does one whole wave take?", "It takes 20 ÷ 2.5. Halve that."],
        solution="The half-wavelength is 20 ÷ (2·2.5) = 4, and the train starts at C = −3.",
        labels=[f"sample {i}" for i in range(1, 7)],
    ),
    "partial-sum": Exercise(
        "Write partial_sum(values, k), the sum of trains 1 to k at every sample.",
        solutions.partial_sum,
        cases=[([3, 1], 1), ([3, 1], 2), ([5, 1, 3, -2], 3), ([7, 1, 4, -4, 6], 2)],
        hints=["a.train(j) is an array, and arrays add entry by entry.", "j runs from 1 to k."],
    ),
    "one-step": Exercise(
        "Of 50 samples, the first 30 are 5 and the rest are 1. Give the two coefficients that "
        "are not zero, the slower train first.",
        [3, 2],
        mistakes={
            (2, 3): "The right numbers. Which belongs to the flat train?",
            (1, 4): "A train swings from +C to −C, so it drops by twice its coefficient.",
            (5, 1): "Those are the two levels. Each level is a sum of two trains.",
        },
        hints=[
            "One train is flat. Another flips after sample 30, and never again.",
            "Their sum is 5, and their difference is 1.",
        ],
        solution="The flat train sits midway, at 3. The train of half-wavelength 30 adds ±2.",
        labels=["slower train", "faster train"],
    ),
}
