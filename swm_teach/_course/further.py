"""The exercises of lessons 6 to 10."""

from . import solutions
from .exercise import Exercise

LESSONS: dict[str, dict[str, Exercise]] = {}

LESSONS["06-ten-thousand-samples"] = {
    "middle-frequency": Exercise(
        "10,000 samples span 5 s. What is the frequency of train 5,001, in Hz?",
        0.2,
        mistakes={
            **dict.fromkeys((500, 500.05), "They are not evenly spaced. Start from the length."),
            0.4: "A whole wave is two semi-waves.",
        },
        hints=["Its half-wavelength is 10,000 − 5,001 + 1.", "The rate is 2,000 per second."],
        solution="2000 ÷ (2·5000). Half of the trains are crowded between 0.1 and 0.2 Hz.",
        unit="Hz",
        labels=["frequency", "f"],
    ),
    "from-digits": Exercise(
        "Write from_digits(digits), which turns a string of eight digits into a value.",
        solutions.from_digits,
        cases=["50100000", "40100000", "91234567", "06217387", "70000005"],
        hints=[
            "digits[0] decides the sign, and digits[1:] is the other seven.",
            "int(digits[1:]) is the size of the value times 100,000.",
        ],
    ),
    "rounding-miss": Exercise(
        "Write rounding_miss(values, places), the largest miss with rounded coefficients.",
        solutions.rounding_miss,
        cases=[([3, 1], 0), ([1.2, 0.4], 0), ([0.8, 0.4, 0], 0), ([1.26, 0.5, -2.12, 3], 1)],
        hints=[
            "coefficients.round(places) rounds them all, and swm.inverse_transform rebuilds.",
            "Subtract the samples. A miss may be negative, so take np.abs before the largest.",
        ],
        solution="On the lesson's noise, one place misses by 8.4 mV and two by 0.73 mV.",
    ),
    "decimal-places": Exercise(
        "Samples have five decimal places. How many can an exact coefficient need?",
        6,
        mistakes={
            5: "Try the two samples 0.00001 and 0.",
            10_004: "There are 9,999 halvings. Is anything that was halved ever halved again?",
        },
        hints=[
            "Solving by hand takes additions, subtractions and one other operation.",
            "Each difference is halved once. Nothing is ever halved a second time.",
        ],
        solution="Halving adds one place, a 0 or a 5, and adding or subtracting adds none.",
        labels=["decimal places", "places", "decimals", "dp"],
    ),
}

LESSONS["07-why-it-always-works"] = {
    "who-flips": Exercise(
        "With n = 100, which half-wavelengths flip between samples 18 and 19?",
        {1, 2, 3, 6, 9, 18},
        mistakes={
            (1, 19): "A train flips just after the last sample of a semi-wave. Which sample?",
            **dict.fromkeys(
                [(2, 3, 6, 9), (1, 2, 3, 6, 9), (2, 3, 6, 9, 18)],
                "Those are right, but there are more. Try the extremes.",
            ),
        },
        hints=["A semi-wave must end at sample 18.", "So the half-wavelength divides 18."],
        solution="They are the divisors of 18. The other 94 trains cancel.",
        unit="samples",
        labels=["half-wavelengths", "l", "lengths"],
    ),
    "my-sieve": Exercise(
        "Write my_sieve(values), which returns all the coefficients, C₁ first.",
        solutions.my_sieve,
        cases=[
            [3],
            [3, 1],
            [2, 0, 0],
            [2, 0, 0, 0],
            [7, 1, 4, -2, 6],
            [k * k % 7 for k in range(13)],
        ],
        mistakes={
            lambda values: solutions.my_sieve(values)[::-1]: "The right numbers are there, in "
            "reverse. C₁ is the slowest train, c[n], and it comes first."
        },
        hints=[
            "Column m * half holds +c[half] when m is odd, and −c[half] when m is even.",
            "Taking it out means subtracting (-1) ** (m - 1) * c[half].",
            "C₁ is c[n], so the list runs from c[n] down to c[1].",
        ],
    ),
    "count-the-work": Exercise(
        "With 13 samples, how many times does the sieve take a coefficient out of a column?",
        23,
        mistakes={
            35: "That counts each coefficient's own column too.",
            24: "Thirteen samples have only 12 differences.",
        },
        hints=[
            "There are 12 columns. c(1) is taken out of 11 of them.",
            "c(2) is taken out of columns 4, 6, 8, 10 and 12. Carry on up to c(6).",
        ],
        solution="11 + 5 + 3 + 2 + 1 + 1. The matrix has 169 entries.",
        labels=["times", "count", "total", "subtractions"],
    ),
}

LESSONS["08-what-the-bars-do-not-tell-you"] = {
    "one-nudge": Exercise(
        "In a long series, V₁ rises by 1. By how much does c(1024) change?",
        256,
        mistakes=dict.fromkeys((1, 512, 1024), "Try your rule on c(8), c(16) and c(32) above."),
        hints=["Look at the marked bars of one nudge.", "Each is a fixed share of its length."],
        solution="At a power of two above 1, the change is a quarter of the half-wavelength.",
        labels=["change", "c(1024)"],
    ),
    "count-bars": Exercise(
        "Write count_bars(values), the number of coefficients larger in size than 1e-9.",
        solutions.count_bars,
        cases=[[0, 0], [1, 1], [-1, 1], [5, 1, 3, -1], [0.1 + 0.2, 0.3, 0.3]],
        hints=[
            "swm.transform(values) gives the coefficients. Negative ones count too.",
            "np.abs(c) > 1e-9 is an array of True and False, and np.sum counts the Trues.",
        ],
    ),
    "safe-shift": Exercise(
        "A long series is the sum of trains of half-wavelengths 4 and 6. What is the smallest "
        "shift after which it still has just two bars?",
        12,
        mistakes={
            24: "That works, but so does a smaller shift. A bar may change its sign.",
            **dict.fromkeys(
                (2, 4, 6, 10), "After that shift, do both trains begin with a whole semi-wave?"
            ),
        },
        hints=[
            "Shifted by a whole semi-wave, a train is itself again, upside down.",
            "The shift must be a whole number of semi-waves for both trains.",
        ],
        solution="It is the least common multiple of 4 and 6. One of the two bars turns over.",
        unit="samples",
        labels=["shift"],
    ),
}

LESSONS["09-fewer-trains-and-your-own-data"] = {
    "nile-budget": Exercise(
        "What is the fewest trains with which the greedy fit of the Nile has error below 0.13?",
        7,
        mistakes={
            6: "Print that error with more digits. Is it below 0.13?",
            8: "That is enough, but are fewer enough too?",
        },
        hints=["swm.approximate(nile, k).error is the error.", "Print it in a loop over k."],
        solution="Six trains leave 0.1325 and seven leave 0.1291. The mean alone leaves "
        "0.1802, so seven trains still miss 72% of what a flat line misses.",
        labels=["trains", "k"],
    ),
    "restore-image": Exercise(
        "Write restore_image(coefficients), which undoes the transform of an image.",
        solutions.restore_image,
        cases=[[[1, 0], [0, 0]], [[0, 1], [2, 0]], [[1, 2, 0, -1], [0, 3, 1, 1], [2, 0, 0, 5]]],
        hints=["swm.inverse_transform takes an axis too.", "Apply it along axis 0, then axis 1."],
        solution="Either order works, because rows and columns are treated separately.",
    ),
    "break-even": Exercise(
        "What is the most trains that take fewer numbers to store than 256 samples?",
        127,
        mistakes={
            255: "A coefficient is no use unless you also store which train it belongs to.",
            128: "That is exactly as many numbers as before.",
        },
        hints=[
            "What must you write down for each train?",
            "Two numbers each, and under 256 in all.",
        ],
        solution="Each train costs a coefficient and a half-wavelength: 2·127 = 254.",
        labels=["trains", "k"],
    ),
}

LESSONS["10-among-the-transforms"] = {
    "next-harmonics": Exercise(
        "At 12,000 samples per second, what are the next two harmonics of a 300 Hz train?",
        [900, 1500],
        mistakes={
            (600, 900): "A square wave has only some of the multiples. Which ones?",
            (300, 900): "300 Hz is the train's own frequency. Give the two above it.",
            (500, 700): "Harmonics are multiples of the train's own frequency.",
        },
        hints=[
            "In the spectrum above, divide each bar's frequency by the train's 100 Hz.",
            "Only the odd multiples are there.",
        ],
        solution="They are 3 and 5 times 300 Hz, at about a third and a fifth of its height.",
        unit="Hz",
        labels=["lower", "higher"],
    ),
    "alias": Exercise(
        "A sine wave of 5,500 Hz is sampled 8,000 times a second. Which frequency do you hear?",
        2500,
        mistakes={
            5500: "That is above the Nyquist frequency, so the samples cannot hold it.",
            4000: "That is the Nyquist frequency. Did the whistle stay there?",
            1500: "That is how far it lies above the Nyquist frequency. Now fold it back.",
            -2500: "The size is right. A frequency that you hear is positive.",
        },
        hints=[
            "At 8 samples a second, 7 Hz looked like 1 Hz. Where is 4 Hz, between those two?",
            "The alias lies as far below half the rate as the true frequency lies above it.",
        ],
        solution="It is 1,500 Hz above the Nyquist frequency, so its alias is 1,500 Hz below.",
        unit="Hz",
        labels=["frequency", "f", "alias"],
    ),
    "overlaps": Exercise(
        "Over 12 samples, what is the overlap of the trains of half-wavelengths 2 and 6? "
        "And of 3 and 6?",
        [4, 0],
        mistakes={
            (8, 6): "That counts where they agree. Take away the count of where they differ.",
            (0, 0): "Only one of the pairs is orthogonal. Write out all 12 signs.",
        },
        hints=[
            "Write one train's 12 signs under the other's. Both start with +.",
            "Each sample adds 1 where the signs agree, and −1 where they differ.",
        ],
        solution="The first pair agree at 8 samples and differ at 4. The second pair agree at "
        "6 and differ at 6, so those two are orthogonal.",
        labels=["first pair", "second pair"],
    ),
    "walsh-by-hand": Exercise(
        "Write 4, −2, 8, 0 as a sum of the Walsh shapes ++++, ++−−, +−−+ and +−+−.",
        [2.5, -1.5, -0.5, 3.5],
        mistakes={
            (10, -6, -2, 14): "Those are the overlaps. Divide each by the number of samples.",
            (5, -3, -1, 7): "Divide each overlap by the number of samples, not by 2.",
            (2, 1, -2, 3): "Those belong to the trains. These shapes are Walsh's.",
        },
        hints=[
            "The shapes are orthogonal, so each coefficient can be found by itself.",
            "Give the samples the signs of the shape, add them up, and divide by 4.",
        ],
        solution="For example, W₃ = (4 + 2 − 8 + 0) ÷ 4. W₁ is the mean, and there were no "
        "equations to solve.",
        labels=["W₁", "W₂", "W₃", "W₄"],
    ),
}
