"""Sheet 7: the actuary's own words, for the filing's memorandum."""

from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.memorandum import Reasons, Statements
from xlpricing.sheets.draft import HEADER_ROW, Sheet
from xlpricing.sheets.reading.links import MEMORANDUM_CELLS
from xlpricing.templates.rate_filing.steps import Steps, or_empty

WIDTHS = (34, 92, 40)
HEIGHT = 44
HOW = "The filing prints your words as typed, and adds the data's extent, the selections and a place to sign."


def write_memorandum(sheet: Sheet, steps: Steps) -> None:
    sheet.put(1, 0, HOW, "remark")
    sheet.widths(*WIDTHS)
    row = HEADER_ROW
    for group in (Statements, Reasons):
        for column, label in enumerate((group.heading, "Your words", "What to say")):
            sheet.put(row, column, label, "band indented" if column == 2 else "band")
        for at, name in enumerate(group.declarations, row + 1):
            words, declared = getattr(steps.example.assumptions, name), DECLARATIONS[name]
            sheet.put(at, 0, declared.label, "top")
            sheet.put(at, 1, words, "input wrapped")
            sheet.put(at, 2, declared.help, "remark wrapped indented")
            sheet.page.set_row(at, HEIGHT)
            steps.cells[name] = sheet.address(at, 1)
            steps.derive(name, or_empty(steps.cells[name]), words)
        steps.made_up(sheet, row + 1, 1, at)
        row = at + 2
    sheet.name(MEMORANDUM_CELLS, HEADER_ROW + 1, 1, at)
    sheet.page.fit_to_pages(1, 1)
