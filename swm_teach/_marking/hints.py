"""Hints for a problem that is worked by hand."""

from .._worked.solution import Solution
from .feedback import Note


def hints_for(solution: Solution) -> list[Note]:
    """Lead through the steps one at a time, stopping short of each answer."""
    texts = ["The picture now shows the equations. Which two differ in one sign only?"]
    for step in solution:
        if step.kind == "subtract" and step.equation:
            subtraction = f"Equation {step.equation} minus equation {step.equation + 1}"
            texts.append(f"{step.title}. {subtraction} leaves {step.lines[0]}.")
    texts.append("Find C₁ last, from equation 1.")
    if len(solution.values) == 1:
        del texts[0]
    return [Note(f"Hint {k} of {len(texts)}", text) for k, text in enumerate(texts, start=1)]
