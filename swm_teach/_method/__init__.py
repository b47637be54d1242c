"""The mathematics: signs, solvers and their results."""
