"""Typed text to statements: spelling, tokens, clauses, labels, chains, statements and the page."""
