"""A line of text as a PDF must draw it: one letter after another from the left, whatever its script."""

import re
import unicodedata

from arabic_reshaper import ArabicReshaper
from bidi import get_display
from bidi.mirror import MIRRORED

from xlpricing.errors import InputError

NEEDS_SHAPING = re.compile("[\u0700-\u074f\u07c0-\u086f\u0900-\u0dff\u0f00-\u109f\u1780-\u18af\u1900-\u1cff]")
"""Syriac, N'Ko, Mongolian and the scripts of South Asia, whose letters join or change places as they are drawn."""
ARABIC = ArabicReshaper({"delete_harakat": False, "ARABIC LIGATURE ALLAH": False})
MARKER = "\u034f"
"""An invisible mark, which takes the direction of the character before it."""


def as_drawn(line: str) -> str:
    """Right-to-left words are reversed, and Arabic letters take their joined forms."""
    if found := NEEDS_SHAPING.search(line):
        raise InputError(
            f"The PDF cannot join the letters of the script of {found[0]!r}. Respell the text that holds it, or export "
            "to .xlsx."
        )
    line = unicodedata.normalize("NFC", line).replace(MARKER, "")
    directions = set(map(unicodedata.bidirectional, line))
    if directions & {"R", "AL"}:
        # The page is in English, so only a line with no left-to-right word starts from the right.
        line = _reordered(ARABIC.reshape(line), "L" if "L" in directions else "R")
    return "".join(letter for letter in line if unicodedata.category(letter) != "Cf")


def _reordered(line: str, direction: str) -> str:
    """The library leaves brackets facing as typed. One whose marker comes out on its left was reversed, and turns."""
    marked = "".join(letter + MARKER * (letter in MIRRORED) for letter in line)
    drawn, letters = "", iter(get_display(marked, base_dir=direction))
    for letter in letters:
        if letter == MARKER:
            drawn += MIRRORED.get(bracket := next(letters, ""), bracket)
        else:
            drawn += letter
            if letter in MIRRORED:
                next(letters, "")
    return drawn
