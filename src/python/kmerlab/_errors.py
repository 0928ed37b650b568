"""What can go wrong."""


class KmerlabError(Exception):
    """The data or the machine failed. Its kind is bad_input, damaged, too_new, limit or no_answer."""

    def __init__(self, message: str, kind: str = "bad_input") -> None:
        super().__init__(message)
        self.kind = kind


class UsageError(KmerlabError, ValueError):
    """A call that cannot be meant, such as one with an option out of range."""


class KmerlabWarning(UserWarning):
    """Something that the user should know, though the work went on."""
