"""The one error that lcx raises for anything a user can put right."""


class LcxError(Exception):
    """Bad input or an unwritable output. The message is one line that names the file and the cause."""


class Unreadable(Exception):
    """Why some content cannot be read. Whoever knows the file's name turns it into an `LcxError`."""
