"""Read a page of working as statements, each a chain of equal linear forms.

page.py        prepares the lines, and reads them with each meaning of the letters (letters.py)
clauses.py     parts the mathematics of a line from its words (roles.py, joins.py, certainty.py)
statements.py  reads each clause in every way that it can be read (labels.py, scope.py)
rivals.py      finds the coefficients that have been given two values (values.py, loose.py)
"""
