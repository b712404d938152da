"""The filing workbook of several coverages: each one's sheets in turn, behind a summary that totals them."""

from xlsxwriter.utility import xl_rowcol_to_cell

from xlpricing.exhibits.layout import Style, as_cell
from xlpricing.exhibits.terms import Term
from xlpricing.filing.coverages import JointFiling
from xlpricing.filing.heading import identity
from xlpricing.filing.xlsx.memorandum_sheet import write_memorandum
from xlpricing.filing.xlsx.workbook import FilingSheets, filing_draft, head_and_foot, write_checks, write_method
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.coverages import HOW_TOTALLED, total_of
from xlpricing.sheets.draft import HEADER_ROW, Sheet
from xlpricing.sheets.format import COVERAGES_NAME

WIDTH = 18


def joint_workbook(joint: JointFiling) -> bytes:
    first = joint.first
    draft = filing_draft(first)
    draft.book.define_name(COVERAGES_NAME, f"={len(joint.coverages)}")
    front, written = draft.sheet("Summary", first.title), list[FilingSheets]()
    memorandum = write_memorandum(draft, joint.coverages)
    for number, filing in enumerate(joint.coverages, 1):
        written.append(FilingSheets(draft, filing, number, written[0] if written else None))
    method, checks = write_method(draft, first), draft.sheet("Checks", "Checks", landscape=False)
    for sheets in written:
        sheets.fill()
    row, named = _write_results(front, joint, written), [*zip(joint.names, written, strict=True)]
    write_checks(
        checks,
        [each._replace(label=f"{name}: {each.label}") for name, own in named for each in own.checks()],
        [(f"{name}: {label}", text, total) for name, own in named for label, text, total in own.weighted_totals()],
        "premium",
    )
    _write_contents(front, joint, row)
    for sheet in filter(None, (front, memorandum, method, checks)):
        head_and_foot(sheet, first, first.title)
    return draft.finish()


def _write_results(sheet: Sheet, joint: JointFiling, written: list[FilingSheets]) -> int:
    """Gives the last row used."""
    count = len(written)
    sheet.widths(44, *[WIDTH] * (count + 1))
    for row, (label, text) in enumerate(identity(joint.first).items(), HEADER_ROW):
        sheet.put(row, 0, label)
        sheet.put(row, 1, text)
    sheet.header(top := row + 2, ["Result", "Total", *joint.names], "l")
    sheet.page.set_row(top, 30)
    # A full recalculation in LibreOffice 7.4 starts here. From any cell but a premium, its threads can see a cycle.
    premiums = [Term(premium, f"premium_{number}") for number, premium in enumerate(joint.premiums, 1)]
    is_priced = f"COUNT({','.join(each.formula for each in premiums)})={count}"
    sheet.formula(top, 0, f'=IF({is_priced},"Result","No result: see Checks")', "Result", "header left")
    current = [
        Term(each.filing.assumptions.current_premium, each.addresses.names.get("input.current_premium", ""))
        for each in written
    ]
    for row, result in enumerate(joint.results, top + 1):
        sheet.put(row, 0, result.label, "bold")
        values = []
        for column, (line, sheets) in enumerate(zip(result.lines, written, strict=True), 2):
            if line:
                link = sheets.addresses.formula(f"{{{line.key}}}", sheet.page.name)
                sheet.formula(row, column, link, as_cell(line.value), "right", result.style)
                values.append(Term(line.value, xl_rowcol_to_cell(row, column)))
        if result.rule:
            total = total_of(result.rule, values, premiums, current)
            sheet.formula(row, 1, f"={total.formula}", total.value, "result right", result.style)
            if result.name:
                sheet.name(result.name, row, 1)
    if all(each.value for each in current):
        sheet.put(row := row + 1, 0, DECLARATIONS["current_premium"].label, "bold")
        for column, each in enumerate([total_of("premium", current, (), ()), *current], 1):
            sheet.formula(row, column, f"={each.formula}", each.value, "right", Style.DOLLARS)
    return row


def _write_contents(sheet: Sheet, joint: JointFiling, row: int) -> None:
    across = len(joint.coverages) + 1
    sheet.put(row := row + 1, 0, "Checks", "bold")
    sheet.formula(row, 1, "=all_checks", sheet.draft.named["all_checks"]()[0][0] or "", "bold right")
    sheet.colour_verdicts(row, 1, row)
    for text in (HOW_TOTALLED, *(joint.first.assumptions.explanation or "").splitlines()):
        sheet.page.merge_range(row := row + 1, 0, row, across, "")
        sheet.paragraph(row, 0, text, 44 + WIDTH * across)
    sheet.header(row := row + 2, ["Contents", *[""] * across], "l")
    for page in (page for each in joint.coverages for page in each.pages.exhibits):
        sheet.put(row := row + 1, 0, page.name)
        sheet.put(row, 1, page.exhibit.title)
    sheet.page.fit_to_pages(1, 0)
