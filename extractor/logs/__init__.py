"""A data logger's files as a stream of rows."""
