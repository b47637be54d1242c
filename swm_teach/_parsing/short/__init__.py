"""Read a short answer by a closed grammar. Whatever is outside it is refused, never dropped.

    answer = [ label ] value [ unit ] [ reason ]

`pieces.py` cuts up the text, and `parts.py` reads each piece as a value or a remark. `answer.py`
chooses the value, and `remarks.py` checks that no remark could be another. `vocabulary.py` has the
words that are understood. The reader is given the answer's `Form`, and never the right answer.
"""
