"""Layer 4, teaching: worked steps, checking and exercises, as plain data."""
