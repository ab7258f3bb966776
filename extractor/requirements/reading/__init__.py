"""A parsed obligation becomes a tree of typed records, in which two wordings with one meaning are equal."""
