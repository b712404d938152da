"""The About sheet that opens each template: its results, and then how it works."""

from collections.abc import Mapping
from functools import partial

from xlpricing.exhibits.layout import as_cell
from xlpricing.sheets.draft import HEADER_ROW, Draft, Sheet
from xlpricing.sheets.format import FORMAT_VERSION
from xlpricing.version import __version__

WITH_ADD_IN = {
    "Needs": "Excel for Windows with the xlpricing add-in, and this workbook's macros enabled. Without them the "
    "results turn to #NAME? when they recalculate.",
    "Errors": "=XLPRICING_WHY(cell) gives the reason for the error in a cell.",
}
WIDTH = 100


def write_about(draft: Draft, title: str, topics: Mapping[str, str], *, has_add_in: bool = True) -> None:
    sheet = draft.sheet("About", title, f"xlpricing {__version__}, workbook format {FORMAT_VERSION}")
    draft.last_steps.append(partial(_fill, sheet, {**topics, **(WITH_ADD_IN if has_add_in else {})}))


def _fill(sheet: Sheet, topics: Mapping[str, str]) -> None:
    sheet.widths(38, 16, WIDTH - 16)
    headlines = sheet.draft.headlines
    for row, (label, home, at, style) in enumerate(headlines, HEADER_ROW):
        sheet.put(row, 0, label, "bold")
        sheet.formula(row, 1, home.link(at, 1), as_cell(home.values[at, 1]), "result right", style)
    top = HEADER_ROW + len(headlines) + bool(headlines)
    for row, (topic, text) in enumerate(topics.items(), top):
        sheet.put(row, 0, topic, "bold wrapped")
        sheet.page.merge_range(row, 1, row, 2, "")
        sheet.paragraph(row, 1, text, WIDTH)
    row = top + len(topics) + 1
    sheet.put(row, 0, "Input", "input")
    sheet.put(row, 1, " Type in cells like this one.")
    sheet.put(row + 1, 0, "Result", "result")
    sheet.put(row + 1, 1, " Cells like this one, and the unshaded tables, are formulas.")
    sheet.page.fit_to_pages(1, 1)
