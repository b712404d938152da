"""The Checks sheet of the equity-flow templates: native formulas that test the spilled exhibits."""

from collections.abc import Mapping

import numpy as np

from xlpricing.exhibits.layout import Exhibit, Summary, Table
from xlpricing.workbook.check_sheet import Check, write_check_sheet
from xlpricing.workbook.draft import Draft, Sheet
from xlpricing.workbook.templates.calls import HEADER_ROW

MOST_DATES = 1300
"""More than the longest horizon, valued monthly."""


def write_checks(draft: Draft, layouts: Mapping[int, Exhibit], sheets: Mapping[int, Sheet], *, solved: bool) -> None:
    """Each side of a check is given as a formula over the exhibits, and as the value to save with it."""
    summary = layouts[1]
    assert isinstance(summary, Summary)
    cells = {line.key: sheets[1].address(row, 1) for row, line in enumerate(summary.lines, HEADER_ROW + 1)}
    given = {line.key: line.value for line in summary.lines if isinstance(line.value, float | int)}
    series = {}
    for number in (3, 7):
        table = layouts[number]
        assert isinstance(table, Table)
        for position, column in enumerate((*table.axis, *table.columns)):
            cells[column.key] = sheets[number].address(HEADER_ROW + 1, position, HEADER_ROW + MOST_DATES)
            series[column.key] = np.nan_to_num(column.values)
    total = {key: float(values.sum()) for key, values in series.items()}
    npv = float(series["equity_flow"] @ (1 + given["given_target_return"]) ** -series["age"])
    underwriting = given["premium"] * given["profit_provision"]
    tax = given["given_tax_rate"] * underwriting + given["given_investment_tax_rate"] * total["investment_income"]
    checks = [
        Check(
            "The selected premium is the indicated premium",
            "{premium}",
            "{indicated_premium}",
            given["premium"],
            given["indicated_premium"],
        ),
        Check(
            "Equity flows, discounted at the target, are the NPV",
            "SUMPRODUCT({equity_flow}/(1+{given_target_return})^{age})",
            "{npv}",
            npv,
            given["npv"],
        ),
        Check(
            "All losses are paid",
            "SUM({paid_loss})",
            "{given_ultimate_loss}",
            total["paid_loss"],
            given["given_ultimate_loss"],
        ),
        Check(
            "All premium is collected",
            "SUM({collected_premium})",
            "{premium}",
            total["collected_premium"],
            given["premium"],
        ),
        Check("Required assets run off to zero", "SUM({asset_flow})", "0", total["asset_flow"], 0),
        Check("The DTA runs off to zero", "SUM({dta_flow})", "0", total["dta_flow"], 0),
        Check(
            "Total tax is the rates times total income",
            "SUM({total_tax})",
            "{given_tax_rate}*{premium}*{profit_provision}+{given_investment_tax_rate}*SUM({investment_income})",
            total["total_tax"],
            tax,
        ),
        Check(
            "The owners receive all the company's net cash",
            "SUM({equity_flow})",
            "SUM({company_cash_flow})",
            total["equity_flow"],
            total["company_cash_flow"],
        ),
    ]
    remark = "The first fails whenever the premium has not been solved for these inputs." if solved else ""
    shown = checks if solved else checks[1:]
    write_check_sheet(draft.sheet("Checks", "Checks", remark), HEADER_ROW, [c.over(cells) for c in shown], "premium")
