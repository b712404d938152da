"""Sheet 4: the portfolio, leverage, the calendar-year ratios, the cost of capital and tax."""

from xlpricing.exhibits.layout import Style
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.sheets.input_sheets import write_input_table
from xlpricing.sheets.portfolio_sheet import HOLDINGS, PRORATED, portfolio_columns
from xlpricing.sheets.templates.calls import call, dynamic_formula, why
from xlpricing.sheets.templates.native import PRICED
from xlpricing.tax.investment import LIMITS
from xlpricing.tax.law import REFORM_YEAR
from xlpricing.templates.rate_filing.plain_list import plain_list_tests
from xlpricing.templates.rate_filing.steps import WIDTHS, Steps, heading

WHERE = (
    "Amounts: the Assets page, and Schedule D, Part 1A, for bonds. Yields: what new money would earn at today's market "
    "prices, and not the embedded yields. Gains: the Exhibit of Capital Gains (Losses)."
)
LEVERAGE = {
    "premium_to_surplus": "Net premiums written (Underwriting and Investment Exhibit, Part 1B) over surplus as regards "
    "policyholders (page 3, line 37).",
    "equity_to_surplus": "For the calendar-year and present value methods. Blank takes equity as surplus.",
}
WHERE_HELD = {
    "surplus_held": "For the term, until losses are paid, or part each way. Each method holds the same surplus-years.",
    "runoff_share": "Only where the surplus is held part each way.",
}
EXPENSE = {
    "investment_expense_ratio": "Exhibit of Net Investment Income: expenses, over mean invested assets. Blank if the "
    "yields are net of them."
}
CALENDAR_YEAR = {
    "unearned_to_premium": "IEE: the mean of two year ends' unearned premium reserves, over premiums earned.",
    "receivable_to_premium": "IEE: mean agents' balances, over premiums earned.",
    "reserves_to_incurred": "IEE: mean unpaid losses and LAE, over those incurred.",
    "prepaid_ratio": "Blank takes acquisition expense, premium tax and half of general expense.",
}
MARKET = {
    "risk_free_rate": "Market data: these are not in the Annual Statement.",
    "market_risk_premium": "",
    "equity_beta": "For the CAPM.",
    "dividend_yield": "For the dividend growth model. With both, the two are averaged.",
    "dividend_growth": "",
    "debt_share": "",
    "debt_cost": "",
    "loss_beta": "For Myers-Cohn and the risk-adjusted discounted cash flow.",
}
PARTICULAR = {
    "reference_provision": "The two offset methods subtract from it. Blank takes the traditional 5%.",
    "effective_tax_rate": "For Myers-Cohn, usually the full rate. Blank takes the tax rate on investment income.",
    "efficiency_standard": "For California's formula. The Commissioner publishes it.",
    "max_return": "For California's formula. Blank takes the risk-free rate plus 6%.",
    "min_return": "For California's formula. Blank takes -6%.",
}
TAX = {
    "tax_rate": "",
    "revenue_offset": "The share of unearned premium that is not deducted. Blank takes the law's 20%.",
    "tax_discount_rate": "For accident years whose IRS rate is not published yet.",
    "dta_years": "SSAP 101: 3 years at an RBC ratio over 300%, 1 from 200%, and else 0.",
}


def write_capital(sheet: Sheet, steps: Steps) -> None:
    sheet.widths(WIDTHS[0], 14, *WIDTHS[2:], 14)
    steps.source_line(sheet, 3)
    sheet.page.merge_range(2, 0, 2, len(WIDTHS) - 1, "")
    sheet.paragraph(2, 0, f"{WHERE} {PRORATED}", sum(WIDTHS) - 16, "remark wrapped")
    write_input_table(sheet, "portfolio", portfolio_columns(steps.example.portfolio), HOLDINGS)
    steps.made_up(sheet, FIRST_ROW, 0, HEADER_ROW + HOLDINGS, len(LIMITS) + 1)
    selections = HEADER_ROW + HOLDINGS + 2
    row = steps.section(sheet, selections + 5, "Investment expense", EXPENSE)
    row = steps.section(sheet, row, "Surplus", LEVERAGE | WHERE_HELD, stays=WHERE_HELD)
    row = steps.section(sheet, row, "Calendar-year ratios", CALENDAR_YEAR)
    market, row = row + 1, steps.section(sheet, row, "Cost of capital", MARKET)
    sheet.name("market_inputs", market, 0, row + 1, 1)
    row = steps.section(sheet, row, "Federal income tax", TAX, stays=TAX)
    steps.section(sheet, row, "Only for some methods", PARTICULAR, stays=PARTICULAR)
    _write_selections(sheet, selections, steps)
    sheet.page.set_portrait()
    sheet.page.fit_to_pages(1, 1)


def _write_selections(sheet: Sheet, top: int, steps: Steps) -> None:
    heading(sheet, top, "Selections", "Your own", "Worked out", "Source of your own")
    sheet.name("federal_rate", sheet.rows["tax_rate"], 1)
    for row, (name, (formula, value)) in enumerate((_portfolio(sheet, steps) | _target(sheet, steps)).items(), top + 1):
        steps.ask(sheet, row, name, "")
        if steps.has_add_in:
            dynamic_formula(sheet, row, 2, f"={formula}", value, "result right", Style.FINE_PERCENT)
            why(sheet, row, 4, f"C{row + 1}")
        else:
            sheet.formula(row, 2, f'=IFERROR({formula},"")', value, "result right", Style.FINE_PERCENT)
        own = steps.cells[name]
        steps.derive(name, f'IF({own}="",{sheet.address(row, 2)},{own})', value, steps.links[name].source)
    for column in (1, 3):
        steps.made_up(sheet, top + 1, column, row)


def _portfolio(sheet: Sheet, steps: Steps) -> dict[str, tuple[str, float]]:
    """The formulas take a plain list of holdings. One that is pasted in another form is left to the add-in to read."""
    native, workings = steps.native("portfolio", sheet.draft), steps.workings
    for key, typed in native.form.typed.items():
        native.typed_at(key, sheet, FIRST_ROW, typed.column)
    top = steps.room("The portfolio, from sheet 4", HOLDINGS + len(native.lines) + 2)
    workings.header(top, ["Asset", *(column.label for column in native.columns.values())], "l")
    workings.page.set_row(top, 30)
    for row in range(HOLDINGS):
        name = str(sheet.values[FIRST_ROW + row, 0] or "")
        workings.formula(top + 1 + row, 0, f'={sheet.address(FIRST_ROW + row, 0)}&""', name)
    for at, (key, column) in enumerate(native.columns.items(), 1):
        native.put_column(key, workings, top + 1, at, style=f"{column.style.excel};-{column.style.excel};")
    unseen = sheet.draft.book.add_format({"num_format": ";;;"})
    spare = {"type": "formula", "criteria": f"=$B{top + 2}=0", "format": unseen}
    workings.page.conditional_format(top + 1, 1, top + HOLDINGS, len(native.columns), spare)
    for row, key in enumerate(native.lines, top + HOLDINGS + 1):
        native.put_line(key, workings, row)

    is_current = f"N({PRICED}accident_year)>={REFORM_YEAR}"
    plain = ",".join([*native.checks(workings), *plain_list_tests(sheet, steps)])
    workings.put(row + 1, 0, "Is a plain list")
    workings.formula(row + 1, 1, f'=IFERROR(IF(AND({plain}),"Yes","No"),"No")', "Yes", "right")
    is_plain = f'{workings.address(row + 1, 1)}="Yes"'
    body = sheet.address(FIRST_ROW, 2, HEADER_ROW + HOLDINGS, 3)
    by_addin = {
        "investment_yield": (is_plain, call("PORTFOLIO_YIELD", "portfolio")),
        "investment_tax_rate": (
            f"AND({is_plain},OR({is_current},NOT(ISNUMBER({PRICED}accident_year))))",
            call("PORTFOLIO_TAX_RATE", "portfolio", f"{PRICED}tax_rate", f"{PRICED}accident_year"),
        ),
    }
    formulas = {}
    for name, (serves, called) in by_addin.items():
        worked = native.addresses.formula(f"{{{name}}}", sheet.page.name)[1:]
        otherwise = called.formula if steps.has_add_in else '""'
        formula = f'IF(COUNTA({body})+COUNT(portfolio)=0,"",IF({serves},{worked},{otherwise}))'
        formulas[name] = formula, native.form.supplied[name]
    return formulas


def _target(sheet: Sheet, steps: Steps) -> dict[str, tuple[str, float]]:
    native = steps.native("cost_of_capital", sheet.draft)
    keys = [key for key in native.lines if key in native.form.lines]
    for row, key in enumerate(keys, steps.room("The cost of capital, from sheet 4", len(keys))):
        native.put_line(key, steps.workings, row)
    return {"target_return": (native.formula("target_return", sheet.page.name), native.form.supplied["target_return"])}
