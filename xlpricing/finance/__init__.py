"""Patterns, discounting and rates of return: arithmetic that knows nothing of insurance tax or of cells."""
