"""A font that can show a filing's own words."""

import os
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from xlpricing.errors import InputError
from xlpricing.filing.pdf.scripts import as_drawn

FOLDERS = (
    Path(os.environ.get("WINDIR", "C:/Windows")) / "Fonts",
    Path("/System/Library/Fonts"),
    Path("/usr/share/fonts"),
)
FILES = [
    "arial.ttf",
    "Arial.ttf",
    "DejaVuSans.ttf",
    "LiberationSans-Regular.ttf",
    "Arial Unicode.ttf",
    "msyh.ttc",
    "malgun.ttf",
    "DroidSansFallbackFull.ttf",
]


def runs(text: str, font: str) -> list[tuple[str, str]]:
    """A line as stretches of font and words, from the left. A system font shows what the built-in one lacks."""
    if _is_built_in(text):
        return [(font, text)]
    stretches: list[tuple[str, str]] = []
    for letter in as_drawn(text):
        name = font if _is_built_in(letter) else _system_font(letter)
        if stretches and stretches[-1][0] == name:
            letter = stretches.pop()[1] + letter
        stretches.append((name, letter))
    return stretches


@lru_cache(maxsize=4096)
def width(text: str, font: str, size: float) -> float:
    return float(sum(pdfmetrics.stringWidth(words, name, size) for name, words in runs(text, font)))


def _is_built_in(text: str) -> bool:
    return text.isascii() or text.encode("cp1252", errors="ignore").decode("cp1252") == text


@cache
def _system_font(letter: str) -> str:
    for name in FILES:
        font = _loaded(name)
        if font and font.face.charToGlyph.get(ord(letter)):
            return name
    raise InputError(
        f"No font on this computer can show {letter!r} in a PDF. Respell the text that holds it, or export to .xlsx."
    )


@cache
def _loaded(name: str) -> TTFont | None:
    for path in (path for folder in FOLDERS for path in folder.rglob(name)):
        with suppress(TTFError, OSError):
            font = TTFont(name, path)
            pdfmetrics.registerFont(font)
            return font
    return None
