"""The ledger by calendar year."""

import numpy as np

from xlpricing.exhibits.layout import Column, Style
from xlpricing.exhibits.part import Part
from xlpricing.filing.workings.calendar import Years
from xlpricing.finance.discounting import discount_factors
from xlpricing.methods.equity_flow.exhibits.columns import all_columns
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult
from xlpricing.policy.dates import inception_year

FLOWS = {
    "Written premium": ["written_premium"],
    "Expenses and dividends": ["total_expense"],
    "Loss and LAE paid": ["paid_loss", "paid_ulae"],
    "Investment income": ["investment_income"],
    "Income tax": ["total_tax"],
    "Change in the DTA": ["dta_flow"],
    "Change in required assets": ["asset_flow"],
}
BALANCES = (
    "unearned_premium held_reserve surplus premium_receivable dta investable_assets tax_reserve taxable_uw_income "
    "annual_uw_tax"
)


def add_years(part: Part, result: EquityFlowResult) -> None:
    if (first_year := inception_year(result.policy.assumptions)) is None:
        return
    timeline, columns = result.ledger.schedule.timeline, all_columns(result)
    years = Years(part, result, first_year, "year", timeline.year + 1, result.ledger.paid_loss)
    value = result.owners_flow * discount_factors(result.policy.assumptions.require("target_return"), timeline.age)
    part.column(
        "dates", "flow_value", "Equity flow, at the target", value, "{equity_flow}*{target_factor}", Style.MONEY
    )
    flows = [years.total(label, *(columns[key] for key in keys)) for label, keys in FLOWS.items()]
    flows += [
        years.total("Equity flow", columns["equity_flow"]),
        years.total("Its value at the target", Column("flow_value", "", value)),
    ]
    part.define(
        {"annual.equity_flow": "{{{}}}-{{{}}}-{{{}}}+{{{}}}-{{{}}}+{{{}}}-{{{}}}".format(*(flow.key for flow in flows))}
    )
    note = (
        "Each flow is discounted from its own valuation date, and the last column adds up to the NPV. A year's total "
        "hides when its flows fall, so the IRR of these totals is not the return. The proof gives that."
    )
    years.show("Equity flows by calendar year", "Flows by year", flows, note, is_detail=True)
    year_end = "year_end", 1.0 * np.isin(timeline.dates, timeline.year_ends)
    further = [key for key in ("non_admitted", "acquisition_payable") if key in columns]
    balances = [years.total(columns[key].label, columns[key], where=year_end) for key in (*BALANCES.split(), *further)]
    note = "Required assets are (1) + (2) + (3). Those less (4) and (5) are investable."
    if "non_admitted" in further:
        note += " The receivable not admitted adds to both."
    if "acquisition_payable" in further:
        note += " Acquisition payable is investable too."
    years.show("Year-end balances, and underwriting tax", "Balances by year", balances, note, is_detail=True)
