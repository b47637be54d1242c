"""Turn the text of a short answer into the value that Python would have been given."""

from collections.abc import Sequence
from typing import Any

from .._parsing.short.answer import read_answer, read_words
from .._parsing.short.form import Form
from .values import is_list, is_number


def form_of(
    model: Any, question: str, unit: str | None, labels: Sequence[str], any_order: bool
) -> Form:
    """Describe the shape of a `model` answer. The reader sees only this, and never the answer."""
    items = list(model) if is_list(model) else [model]
    of_words = not all(map(is_number, items))
    return Form(
        question,
        unit,
        tuple(labels),
        length=len(items) if is_list(model) and not any_order else None,
        any_order=any_order,
        of_signs=not of_words and all(item in (1, -1) for item in items),
        of_words=of_words,
    )


def read_text(text: str, form: Form, model: Any) -> Any:
    """Read an answer. One in words has no label if the `model` has an = of its own."""
    if form.is_single and form.of_words:
        return read_words(text, is_one_word=" " not in str(model), has_label="=" not in str(model))
    return read_answer(text, form)
