"""Layer 3, drawing: matplotlib figures, and HTML, SVG and LaTeX text."""
