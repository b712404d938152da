"""Sheet 3: some years of expenses, their ratios, and the selections."""

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlpricing.exhibits.words import in_a_sentence
from xlpricing.inputs.expenses import SPANS, SUMMARY_WORDS
from xlpricing.policy.expenses import EXPENSE_LINES, ITEMS, MOST_YEARS
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.sheets.experience_tables import write_expense_history, write_expense_selections
from xlpricing.sheets.input_sheets import cite_table
from xlpricing.templates.rate_filing.steps import Steps

WHERE = (
    "Up to ten years from the IEE, by line and in one unit: Part II is net of reinsurance, and Part III direct. DCC is "
    "defense and cost containment. Other acquisition includes field supervision and collection. Adjusting and other is "
    "the ULAE."
)
FAULT = "Mend sheet 3, or enter the current premium"
NOTE = "A blank selection keeps the average. A fixed part is a share of premium at current rates, from sheet 1."


def write_expenses(sheet: Sheet, steps: Steps) -> None:
    history = steps.example.expenses
    ratios = FIRST_ROW + len(ITEMS) + 1
    selections = ratios + len(EXPENSE_LINES) + 2
    sheet.widths(28, *[11.5] * (MOST_YEARS + 1))
    steps.source_line(sheet, 4)
    sheet.page.merge_range(2, 0, 2, MOST_YEARS + 1, "")
    sheet.paragraph(2, 0, WHERE, 150, "remark wrapped")
    write_expense_history(sheet, history, "input")
    steps.made_up(sheet, HEADER_ROW, 1, HEADER_ROW + len(ITEMS), MOST_YEARS)
    write_expense_selections(sheet, history, selections, 1)
    cite_table(sheet, "expense_selections")
    steps.made_up(sheet, selections + 1, 1, selections + len(EXPENSE_LINES), 2)

    native = steps.native("expenses", sheet.draft)
    sheet.header(ratios, ["Ratios", *[""] * MOST_YEARS, "Average"], "l")
    for year, label in enumerate(history.years, 1):
        sheet.formula(ratios, year, f'={xl_rowcol_to_cell(HEADER_ROW, year)}&""', label, "header right")
        native.typed_at(f"spent.{year}", sheet, FIRST_ROW, year)
        native.addresses.names[f"is_no_year.{year}"] = _is_no_year(year)
        native.put_column(f"ratio.{year}", sheet, ratios + 1, year)
    native.put_column("expense_average", sheet, ratios + 1, MOST_YEARS + 1)

    sheet.header(selections, ["Selections"], "l")
    native.typed_at("spent.selections", sheet, selections + 1, 1)
    native.typed_at("spent.fixed", sheet, selections + 1, 2)
    for at, key in enumerate(("expense_selected", "fixed_share", "fixed_part", "variable_part"), 4):
        sheet.header(selections, [native.columns[key].label], column=at)
        native.put_column(key, sheet, selections + 1, at, "result" if at == 4 else "plain")
    for row, (item, line) in enumerate(EXPENSE_LINES.items(), 1):
        sheet.put(ratios + row, 0, item)
        sheet.put(selections + row, 0, item)
        sheet.put(selections + row, 8, f"of {in_a_sentence(line.base)}", "remark indented")
    sheet.put(selections + len(EXPENSE_LINES) + 2, 0, NOTE, "remark")
    sheet.page.fit_to_pages(1, 1)

    for row, name in enumerate(native.lines, steps.room("Expenses, from sheet 3", len(native.lines))):
        native.put_line(name, steps.workings, row, FAULT)
        steps.work_out(name, row)


def _is_no_year(column: int) -> str:
    """A condition that a column is a total or an average. The last one's is an error if more years follow it."""
    if column < MOST_YEARS:
        return _heads_a_summary(column)
    beyond = (
        f"AND(COUNT({xl_range_abs(FIRST_ROW, at, HEADER_ROW + len(ITEMS), at)})>0,NOT({_heads_a_summary(at)}))"
        for at in range(MOST_YEARS + 1, MOST_YEARS + 4)
    )
    return f"IF(OR({','.join(beyond)}),NA(),{_heads_a_summary(column)})"


def _heads_a_summary(column: int) -> str:
    """The reader's `heads_a_summary`, as a formula."""
    heading = f"TRIM({xl_rowcol_to_cell(HEADER_ROW, column, row_abs=True, col_abs=True)})"

    def has_any(words: tuple[str, ...]) -> str:
        return ",".join(f'ISNUMBER(SEARCH("{word}",{heading}))' for word in words)

    ends_in_no_year = f"AND(ISERROR(VALUE(LEFT({heading},4))),ISERROR(VALUE(RIGHT({heading},4))))"
    return f"AND(OR({has_any(SUMMARY_WORDS)}),OR({ends_in_no_year},{has_any(SPANS)}))"
