"""The Checks sheet of the equity-flow templates: native formulas that test the spilled exhibits."""

from collections.abc import Mapping

from xlpricing.exhibits.checks import Check
from xlpricing.exhibits.layout import Exhibit, Summary, Table
from xlpricing.exhibits.terms import cell
from xlpricing.methods.equity_flow.exhibits.checks import equity_flow_checks
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult
from xlpricing.sheets.addresses import Addresses, Place
from xlpricing.sheets.check_sheet import write_check_sheet
from xlpricing.sheets.draft import HEADER_ROW, Draft, Sheet
from xlpricing.sheets.templates.solve_panel import NAMED_COSTS

MOST_DATES = 1300
"""More than the longest horizon, valued monthly."""


def write_checks(
    draft: Draft, result: EquityFlowResult, layouts: Mapping[int, Exhibit], sheets: Mapping[int, Sheet], *, solved: bool
) -> None:
    summary, first = layouts[1], HEADER_ROW + 1
    assert isinstance(summary, Summary)
    places = {line.key: Place(sheets[1].page.name, 1, row) for row, line in enumerate(summary.lines, first)}
    for number in (3, 7):
        table = layouts[number]
        assert isinstance(table, Table)
        for position, column in enumerate((*table.axis, *table.columns), 1):
            places[column.key] = Place(sheets[number].page.name, position, first, MOST_DATES)
    # If it is given, this is the first column that Exhibit 5 gains.
    assets = layouts[5]
    assert isinstance(assets, Table)
    places["investment_expense"] = Place(sheets[5].page.name, len(assets.headers) + 1, first, MOST_DATES)
    checks, remark = equity_flow_checks(result, NAMED_COSTS, cell("npv", result.npv)), ""
    if solved:
        label, both = (
            "The selected premium is the indicated one, or the provision's",
            (result.premium, result.indicated_premium),
        )
        checks.insert(
            0, Check(label, "{premium}", "IF(ISNUMBER(given_profit_provision),premium_used,{indicated_premium})", *both)
        )
        remark = "The first fails whenever the premium has not been solved for these inputs."
    # A table that fails leaves its cells blank, and 0 would agree with 0.
    corners = "&".join(sheets[number].address(HEADER_ROW, int(number > 1)) for number in (1, 3, 5, 7))

    def unless_failed(formula: str) -> str:
        return f"IF(ISERROR({corners}),{corners},{formula})"

    checks = [each._replace(found=unless_failed(each.found), expected=unless_failed(each.expected)) for each in checks]
    write_check_sheet(draft.sheet("Checks", "Checks", remark), HEADER_ROW, checks, Addresses(places, {}), "premium")
