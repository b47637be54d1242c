"""Solutions by hand, step by step, and the worksheets made from them."""
