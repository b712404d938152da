"""Text that is not written from left to right. Expected values are the letters from the left of the page."""

import io
import unicodedata

import pytest
from pypdf import PdfReader

from xlpricing import InputError
from xlpricing.filing.pdf.document import REGULAR, Document
from xlpricing.filing.pdf.scripts import as_drawn

A, B, G, D = "\u05d0\u05d1\u05d2\u05d3"


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        (f"{A}{B} {G}{D}", f"{D}{G} {B}{A}"),
        (f"{A}{B} 12.5% ({G}{D}).", f".({D}{G}) 12.5% {B}{A}"),
        (f"Acme {A}{B} ({G}{D}) Ltd (US)", f"Acme ({D}{G}) {B}{A} Ltd (US)"),
        (f"{A}{B} is the company (1)(2).", f"{B}{A} is the company (1)(2)."),
        (f"\u200f{A}{B}", f"{B}{A}"),
        ("Lo\u0301dz\u0301 (1)", "Lódź (1)"),
    ],
)
def test_words_run_their_own_way_and_brackets_face_inward(typed, drawn):
    assert as_drawn(typed) == drawn


def test_arabic_letters_are_joined():
    house = "\u0628\u064a\u062a"
    names = [unicodedata.name(letter).removeprefix("ARABIC LETTER ") for letter in as_drawn(house)]
    assert names == ["TEH FINAL FORM", "YEH MEDIAL FORM", "BEH INITIAL FORM"]


def page_with(text):
    document = Document("Title", ("", ""), "")
    document.new_page()
    document.text(50, 50, text, REGULAR, 10)
    return PdfReader(io.BytesIO(document.finish())).pages[0]


def test_a_reader_of_the_pdf_finds_the_words_as_typed():
    try:
        page = page_with(f"{A}{B}{G}")
    except InputError:
        pytest.skip("No font here has Hebrew.")
    assert f"{A}{B}{G}" in page.extract_text()


@pytest.mark.parametrize("text", ["\u092c\u093f\u092e\u093e", "\u07d2\u07de\u07cf", "\U00013000"])
def test_letters_that_would_come_out_wrong_are_refused(text):
    with pytest.raises(InputError, match=r"export to \.xlsx"):
        page_with(text)
