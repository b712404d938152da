"""Sheet 2b: the premium's instalments, and any other pattern that is typed."""

from xlpricing.policy.patterns import COLUMNS, OPTIONAL_COLUMNS, SHARES
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.sheets.input_sheets import InputColumn, cite_table, write_input_table
from xlpricing.templates.rate_filing.steps import Steps

AGES = (0, 0.25, 0.5, 0.75, *range(1, 31))
TYPED_COLUMNS = (*SHARES, "reference_paid", *OPTIONAL_COLUMNS)
WIDTH = 16
HOW = (
    "Most filings need only Premium collected: the share received at each age. Loss paid is the share of an accident "
    "year's loss paid in each year, and replaces sheet 2's triangle. The present value offset needs a short-tailed "
    "reference line's too. For acquisition before inception, insert a row with a negative age."
)


def write_timing(sheet: Sheet, steps: Steps) -> None:
    typed = {"premium_collected": steps.example.collected, "reference_paid": steps.example.reference_paid}
    columns = [
        InputColumn(
            COLUMNS[name].label, [*map(typed.get(name, {}).get, AGES)], "0.0#%", (-1, 1.005), COLUMNS[name].help
        )
        for name in TYPED_COLUMNS
    ]
    sheet.widths(*[WIDTH] * (len(columns) + 1))
    steps.source_line(sheet, 5)
    sheet.page.merge_range(2, 0, 2, len(columns), "")
    sheet.paragraph(2, 0, HOW, WIDTH * (len(columns) + 1), "remark wrapped")
    write_input_table(sheet, None, [InputColumn("Age in years", AGES, "0.00"), *columns], 0)
    sheet.name("typed_patterns", HEADER_ROW, 0, HEADER_ROW + len(AGES), len(columns))
    cite_table(sheet, "typed_patterns", "patterns")
    sheet.page.set_row(HEADER_ROW, 30)
    steps.made_up(sheet, FIRST_ROW, 1, HEADER_ROW + len(AGES), len(columns))
    sheet.keep_in_view(HEADER_ROW)
    sheet.page.fit_to_pages(1, 1)
