"""Fictional specimen Orders and logs: the input when none is named."""
