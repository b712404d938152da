"""What a reader must know to rely on a figure. A note is a record until it is printed."""

from collections.abc import Callable, Collection, Iterable, Sequence
from enum import Enum
from typing import NamedTuple


class Reader(Enum):
    ACTUARY = "the messages of a command or a button"
    REGULATOR = "the filing too"


class Note(NamedTuple):
    text: str
    """Our own words. They may name an input by its code name."""
    inputs: Sequence[str] = ()
    """The inputs that a method left unused, which are listed after the text."""
    quoted: str = ""
    """The filer's own words, which are printed last and as typed."""
    reader: Reader = Reader.REGULATOR

    def words(self, reworded: Callable[[str], str] = str) -> str:
        ours = f"{self.text} {', '.join(self.inputs)}." if self.inputs else self.text
        return f"{reworded(ours)} {self.quoted}".rstrip()


def caveat(text: str) -> Note:
    """A doubt of our own. It is for the actuary to settle, and does not stand over their name."""
    return Note(text, reader=Reader.ACTUARY)


def unused_note(model: str, names: Sequence[str]) -> list[Note]:
    """A note, if any input was given that a model has no place for."""
    return [Note(f"{model} does not use", names, reader=Reader.ACTUARY)] if names else []


def notes_beside(notes: Iterable[Note], reads: Collection[str]) -> list[Note]:
    """A method's notes, where others are filed with it and read some of what it does not."""
    unread = ((note, [name for name in note.inputs if name not in reads]) for note in notes)
    return [note._replace(inputs=names) for note, names in unread if names or not note.inputs]


def worded(notes: Iterable[Note]) -> list[str]:
    return [note.words() for note in notes]
