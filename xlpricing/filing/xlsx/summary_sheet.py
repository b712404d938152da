"""The first sheet of a filing workbook."""

from xlpricing.exhibits.layout import as_cell
from xlpricing.filing.filing import Filing
from xlpricing.filing.heading import identity
from xlpricing.filing.memorandum import memorandum_contents
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.sheets.addresses import Addresses
from xlpricing.sheets.draft import HEADER_ROW, Sheet
from xlpricing.sheets.input_sheets import FORMATS

WIDTHS = (40, 18, 56)


def write_summary(sheet: Sheet, filing: Filing, addresses: Addresses) -> None:
    sheet.widths(*WIDTHS)
    row = HEADER_ROW - 1

    def prose(label: str, text: str) -> None:
        sheet.put(row, 0, label, "wrapped")
        sheet.page.merge_range(row, 1, row, 2, "")
        sheet.paragraph(row, 1, text, sum(WIDTHS[1:]))

    for label, text in identity(filing).items():
        row += 1
        prose(label, text)
    sheet.header(row := row + 2, ["Result", "", ""], "l")
    # A full recalculation in LibreOffice 7.4 starts here. From any cell but the premium, its threads can see a cycle.
    sheet.formula(row, 0, f'=IF(ISNUMBER({filing.headline}),"Result","No result: see Checks")', "Result", "header left")
    for label, key in filing.highlights.items():
        line = filing.line(key)
        sheet.put(row := row + 1, 0, label, "bold")
        sheet.formula(
            row, 1, addresses.formula(f"{{{key}}}", sheet.page.name), as_cell(line.value), "result right", line.style
        )
    sheet.put(row := row + 1, 0, "Checks", "bold")
    sheet.formula(row, 1, "=all_checks", sheet.draft.named["all_checks"]()[0][0] or "", "bold right")
    sheet.colour_verdicts(row, 1, row)
    sheet.header(row := row + 2, ["Principal assumptions", "", "Source"], "lrl")
    for name in filing.key_inputs:
        declared = DECLARATIONS[name]
        sheet.put(row := row + 1, 0, declared.label, "top")
        formula = addresses.formula(f"{{input.{name}}}", sheet.page.name)
        sheet.formula(row, 1, formula, getattr(filing.assumptions, name), "top", FORMATS[declared.kind])
        sheet.paragraph(row, 2, filing.source(name), WIDTHS[2], "wrapped indented")
    if explanation := filing.assumptions.explanation:
        sheet.header(row := row + 2, ["The actuary's explanation", "", ""], "l")
        for part in filter(str.strip, explanation.splitlines()):
            sheet.page.merge_range(row := row + 1, 0, row, 2, "")
            sheet.paragraph(row, 0, part, sum(WIDTHS))
    sheet.header(row := row + 2, ["Contents", "", ""], "l")
    titles = dict(memorandum_contents([filing]))
    titles |= {name: f"Filed as {heading}" for name, heading in filing.pages.input_headings.items()}
    titles |= {page.name: page.exhibit.title for page in filing.pages.exhibits}
    for name, title in (titles | {"Method": "Method, conventions and limits"}).items():
        sheet.put(row := row + 1, 0, name)
        sheet.put(row, 1, title)
    sheet.page.fit_to_pages(1, 1)
