"""Marks for saved notebooks: a whole class's, or a student's own. Nothing in them is run."""
