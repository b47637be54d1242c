"""Layer 5, the method: signs, solvers and their results."""
