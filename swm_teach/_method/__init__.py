"""The mathematics. Read signs.py, sieve.py and analysis.py first: they are the whole method."""
