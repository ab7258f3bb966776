"""The version of lcx."""

VERSION = "1.0.0"
