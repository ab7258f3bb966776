"""The version of lcx."""

VERSION = "1.1.0"
