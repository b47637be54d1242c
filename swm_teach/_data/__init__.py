"""Layer 4, data: the file reader and the built-in data sets."""
