"""No row is taller than Excel allows."""

import io

import openpyxl
import pytest

from xlpricing.sheets.draft import TALLEST_ROW, TOO_LONG, Draft


@pytest.mark.parametrize(
    ("text", "size", "note"),
    [("word " * 100, 10, None), ("word " * 820, 8, None), ("line\n" * 32, 9, None), ("word " * 6000, 6, TOO_LONG)],
    ids=["short", "long", "many lines", "too long"],
)
def test_a_long_paragraph_is_set_smaller_to_fit_its_row(text, size, note):
    draft = Draft("Text")
    sheet = draft.sheet("Text", "")
    sheet.paragraph(3, 0, text, 100)
    sheet.paragraph(3, 1, "A neighbour does not lower the row.", 100)
    page = openpyxl.load_workbook(io.BytesIO(draft.finish()))["Text"]
    cell = page["A4"]
    assert (cell.value, cell.font.size, cell.comment and cell.comment.text) == (text, size, note)
    assert 60 < page.row_dimensions[4].height <= TALLEST_ROW
