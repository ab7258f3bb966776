"""Vocabulary and patterns, as data. docs/rules.md describes them."""
