"""The one error that bad input raises."""


class InputError(ValueError):
    """An input cannot be priced. The message names the input and the cure.

    The models know inputs by name only. They set `field`, and `row` for one entry of a column, so that
    the layer that read the input can put its cell in front of the message.
    """

    def __init__(self, message: str, *, field: str | None = None, row: int | None = None) -> None:
        super().__init__(message)
        self.field = field
        self.row = row


class FileError(InputError):
    """A whole file is at fault, and the message names it."""


class MissingInputError(InputError):
    """The assumption `field` is blank, and the method cannot do without it."""
