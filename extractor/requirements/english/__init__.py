"""Settled duties in English, and as the keys that they are compared by."""
