"""Sheet 3: three years of expenses, their ratios, and the selections."""

from functools import partial

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlpricing.exhibits.layout import Style, as_cell
from xlpricing.jobs.rate_filing.steps import Steps
from xlpricing.policy.expenses import EXPENSE_LINES, ITEMS, RATIOS
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.sheets.experience_tables import write_expense_history, write_expense_selections
from xlpricing.sheets.input_sheets import cite_table

WHERE = {
    "Written premium": "All from the IEE, by line: Part II is net of reinsurance, and Part III direct.",
    "Incurred loss and DCC": "Incurred loss, plus defense and cost containment expenses incurred.",
    "Other acquisition": "Other acquisitions, field supervision and collection expenses.",
    "Adjusting and other": "Adjusting and other expenses incurred: the ULAE.",
}
FAULT = "Mend the error on sheet 3"
NOTE = "A blank selection keeps the average. A fixed part is a share of premium at current rates, from sheet 1."


def write_expenses(sheet: Sheet, steps: Steps) -> None:
    history, given = steps.example.expenses, steps.example.assumptions
    years, top = len(history.years), FIRST_ROW + len(ITEMS) + 2
    average, selection, selected, fixed, variable = (years + offset for offset in (1, 3, 6, 7, 8))
    sheet.widths(28, *[12] * (years + 1), 1.5, 12, 12, 1.5, 12, 12, 12, 24)
    steps.source_line(sheet, years + 1)
    write_expense_history(sheet, history, "input")
    for item, hint in WHERE.items():
        sheet.put(FIRST_ROW + ITEMS.index(item), selection, hint, "remark")
    steps.made_up(sheet, HEADER_ROW, 1, HEADER_ROW + len(ITEMS), years)

    sheet.header(top, ["Ratios", *[""] * years, "Average"], "l")
    sheet.header(top, ["Selected", "Fixed", "Variable", "Ratio to"], "rrrl", selected)
    write_expense_selections(sheet, history, top, selection)
    cite_table(sheet, "expense_selections")
    steps.made_up(sheet, top + 1, selection, top + len(EXPENSE_LINES), selection + 1)
    for year, label in enumerate(history.years, 1):
        sheet.formula(top, year, f'={xl_rowcol_to_cell(HEADER_ROW, year)}&""', label, "header right")
    for index, (item, expense) in enumerate(EXPENSE_LINES.items()):
        row = top + 1 + index
        at = partial(xl_rowcol_to_cell, row)
        sheet.put(row, 0, item)
        for year, ratio in enumerate(history.ratios[index], 1):
            amount, base = (xl_rowcol_to_cell(FIRST_ROW + ITEMS.index(each), year) for each in (item, expense.base))
            formula = f'=IF({amount}="","",IF(TRIM({amount})="-",0,{amount})/{base})'
            sheet.formula(row, year, formula, as_cell(ratio), style=Style.PERCENT)
        ratios = xl_range(row, 1, row, years)
        for column, formula, values, look in (
            (average, f"SUM({ratios})/MAX(COUNT({ratios}),1)", history.averages, "plain"),
            (selected, f'IF({at(selection)}="",{at(average)},{at(selection)})', history.selected, "result"),
            (fixed, f"{at(selected)}*{at(selection + 1)}", history.fixed, "plain"),
            (variable, f"{at(selected)}-{at(fixed)}", history.variable, "plain"),
        ):
            sheet.formula(row, column, f"={formula}", float(values[index]), look, Style.PERCENT)
        sheet.put(row, variable + 1, expense.base, "remark indented")
    sheet.put(top + len(EXPENSE_LINES) + 2, 0, NOTE, "remark")
    sheet.page.fit_to_pages(1, 1)

    for name in RATIOS:
        rows = (row for row, expense in enumerate(EXPENSE_LINES.values(), top + 1) if expense.assumption == name)
        parts = "+".join(sheet.address(row, variable) for row in rows)
        steps.derive(name, f'IFERROR({parts},"{FAULT}")', getattr(given, name))
    share, premium = f"SUM({sheet.address(top + 1, fixed, top + len(EXPENSE_LINES))})", steps.cells["current_premium"]
    amount = f'IF({share}=0,0,IF({premium}="","Needs the current premium",{share}*{premium}))'
    steps.derive("fixed_expense", f'IFERROR({amount},"{FAULT}")', given.fixed_expense)
