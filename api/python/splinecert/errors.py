"""A property that fails is a verdict. These are raised only if nothing can be decided."""


class Error(Exception):
    """Has a `cause`, a `remedy` and a place: a `file`, `line`, `column` and `path`.

    The path names a part, such as `splits[2].at`. What is unknown is empty or 0.
    """

    def __init__(self, cause: str, remedy: str, file: str = "", line: int = 0, column: int = 0,
                 path: str = "") -> None:
        super().__init__(cause, remedy, file, line, column, path)
        self.cause = cause
        self.remedy = remedy
        self.file = file
        # Without a file, they would be those of a text that the caller has never seen.
        self.line = line if file else 0
        self.column = column if file else 0
        self.path = path

    def __str__(self) -> str:
        spot = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return (": ".join(part for part in (spot, self.path, self.cause) if part)
                + f"\n  remedy: {self.remedy}")


class InputError(Error, ValueError):
    """An input or an argument is malformed, or contradicts itself."""


class LimitError(Error, RuntimeError):
    """The input may be sound, but is too large, or the time ran out."""
