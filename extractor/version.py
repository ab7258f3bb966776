"""The version of lcx."""

VERSION = "1.2.0"
