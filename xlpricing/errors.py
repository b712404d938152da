"""The one error that bad input raises."""


class InputError(ValueError):
    """The error that bad input raises. Its message names the input and the cure.

    `field` is the input's name, and `row` is the entry of a column that is at fault. From these, the layer that read
    the input puts its cell in front of the message.
    """

    def __init__(self, message: str, *, field: str | None = None, row: int | None = None) -> None:
        super().__init__(message)
        self.field = field
        self.row = row


class FileError(InputError):
    """A whole file is at fault, and the message names it."""


class MissingInputError(InputError):
    """The assumption `field` is blank, and the method cannot do without it."""
