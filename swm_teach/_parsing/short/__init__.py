"""Read a short answer by a closed grammar. Whatever is outside it is refused, never dropped.

    answer = [ label ] value [ unit ] [ reason ]

`parts.py` cuts the text into values and remarks, `answer.py` chooses the value, and `remarks.py`
checks that no remark could be another answer. `vocabulary.py` has every word that is understood.
The reader is given the answer's `Form`, and never the right answer.
"""
