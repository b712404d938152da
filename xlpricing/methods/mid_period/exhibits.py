"""The Myers-Cohn and NCCI exhibits, after Cummins' Tables 9, 8 and 4. An outflow is negative, as there."""

import numpy as np

from xlpricing.exhibits.layout import Column, Line, Style, Summary, Table
from xlpricing.exhibits.plots import Chart, Plot
from xlpricing.exhibits.provision import premium_lines, provision_lines, summary_lines
from xlpricing.finance.discounting import discount_factors
from xlpricing.methods.mid_period.model.ledger import Ledger
from xlpricing.methods.mid_period.model.myers_cohn import MyersCohnResult
from xlpricing.methods.mid_period.model.ncci import NcciResult
from xlpricing.methods.mid_period.model.schedule import mean_balance

SHOWN = "tax_rate investment_tax_rate surplus_to_premium surplus_to_reserves"


def period_axis(ledger: Ledger) -> list[Column]:
    periods = ledger.schedule.periods
    return [
        Column("end", "Period end", periods.end, Style.YEARS),
        Column("time", "Time of flow", periods.middle, Style.TIME),
    ]


def _underwriting(ledger: Ledger) -> list[Column]:
    return [
        Column("collected_premium", "Premium", ledger.collected_premium),
        Column("expense", "Expenses", -ledger.expense),
        Column(
            "paid_loss",
            "Loss, LAE and expenses on losses" if ledger.costs.on_losses else "Loss and LAE",
            -ledger.paid_loss,
        ),
    ]


def myers_cohn_table(result: MyersCohnResult) -> Table:
    """The table of Myers-Cohn cash flows and their present values, by period."""
    ledger = result.ledger
    columns = [
        *_underwriting(ledger),
        Column("loss_deduction", "Loss deduction", -ledger.loss_deduction),
        Column("tax_on_premium", "Underwriting tax, riskless", -ledger.tax_on_premium),
        Column("tax_saved_on_losses", "Underwriting tax, risky", ledger.tax_saved_on_losses),
        Column("surplus", "Surplus", ledger.surplus),
        Column("premium_balance", "Premium balance", result.premium_balance),
        Column("income_on_surplus", "Income on surplus", result.income_on_surplus),
        Column("income_on_balance", "Income on underwriting", result.income_on_balance),
        Column("investment_tax", "Investment tax", -result.investment_tax),
        Column("riskless_factor", "Riskless discount factor", result.riskless_factor, Style.FACTOR),
        Column("risky_factor", "Risk-adjusted discount factor", result.risky_factor, Style.FACTOR),
        Column("riskless_value", "Value of riskless flows", result.riskless_value),
        Column("risky_value", "Value of risky flows", result.risky_value),
        Column("value", "Discounted net cash flow", result.riskless_value + result.risky_value),
    ]
    if ledger.schedule.starts_early:
        columns.append(Column("early_interest", "Interest on acquisition paid early", -result._early_interest))
    return Table("Myers-Cohn cash flows", period_axis(ledger), columns)


def ncci_table(result: NcciResult) -> Table:
    """The table of NCCI cash flows and their present values, by period."""
    ledger = result.ledger
    factors = discount_factors(result.irr if result.has_irr else np.nan, result.time)
    balance = result.underwriting_balance
    columns = [
        *_underwriting(ledger),
        Column("underwriting_tax", "Underwriting tax", -result.underwriting_tax),
        Column("underwriting_flow", "Underwriting flow, with cash equity", result.underwriting_flow),
        Column("underwriting_balance", "Underwriting account", balance),
        Column("mean_balance", "Average underwriting account", mean_balance(balance)),
        Column("loss_reserve", "Loss reserve", ledger.loss_reserve),
        Column("surplus", "Surplus", ledger.surplus),
        Column("mean_surplus", "Average surplus", mean_balance(ledger.surplus)),
        Column("income_on_surplus", "Income on surplus", result.income_on_surplus),
        Column("income_on_balance", "Income on underwriting", result.income_on_balance),
        Column("surplus_flow", "Surplus flow", result.surplus_flow),
        Column("owners_flow", "Net cash flow", result.owners_flow),
        Column("irr_factor", "Discount factor at the IRR", factors, Style.FACTOR),
        Column("value", "Discounted net cash flow", result.owners_flow * factors),
    ]
    if ledger.costs.has_investment_expense:
        columns.append(Column("investment_expense", "Investment expense", -result.investment_expense))
    if not ledger.schedule.starts_early:
        return Table("NCCI cash flows", period_axis(ledger), columns)
    columns.append(Column("paid_already", "Acquisition paid before inception", result._paid_already))
    note = (
        "The owners pay the last column at its pattern's negative ages. The NPV and the IRR count those payments too."
    )
    return Table("NCCI cash flows", period_axis(ledger), columns, [note])


def deductions_table(ledger: Ledger) -> Table:
    schedule = ledger.schedule
    axis = [
        Column("year", "Tax year", np.arange(1.0, len(schedule.years.end) + 1), Style.WHOLE),
        Column("year_end", "Age at its end", schedule.years.end, Style.YEARS),
    ]
    columns = [
        Column("earned", "Share earned to date", schedule.earned, Style.PERCENT),
        Column("annual_paid_loss", "Loss and LAE paid", ledger.ultimate * schedule.paid_by_year),
        Column("annual_reserve", "Loss and LAE unpaid", ledger.ultimate * schedule.unpaid_by_year),
        Column("annual_tax_reserve", "Tax reserve", ledger.annual_tax_reserve),
        Column("annual_loss_deduction", "Loss deduction", ledger.annual_loss_deduction),
        Column("annual_expense", "Expenses paid", ledger.annual_expense),
        Column("annual_expense_deduction", "Expense deduction", ledger.annual_expense_deduction),
        Column("annual_income", "Taxable income before losses", ledger.annual_income_before_losses),
    ]
    return Table("Loss and expense deductions by tax year", axis, columns, tab="Tax deductions")


def myers_cohn_summary(result: MyersCohnResult) -> Summary:
    value = result.present_values
    premiums, notes = premium_lines(result)
    lines = [
        Line("risky_rate", "Loss discount rate", result.loss_discount_rate, Style.PERCENT),
        *premiums,
        Line("discounted_premium", "Value of premium", value.premium),
        Line("discounted_loss", "Value of loss and LAE", value.loss),
        Line("discounted_expense", "Value of expenses, with dividends", value.expense),
        Line("discounted_underwriting_tax", "Value of underwriting tax", value.underwriting_tax),
        Line("discounted_surplus_tax", "Value of tax on surplus income", value.tax_on_surplus_income),
        Line("discounted_balance_tax", "Value of tax on other investment income", value.tax_on_balance_income),
        Line("npv", "Net present value", result.npv),
        *provision_lines(result.provision),
    ]
    lines = summary_lines(result.policy.assumptions, f"{SHOWN} risk_free_rate", lines, "effective_tax_rate")
    return Summary(
        "Myers-Cohn summary", lines, notes, {"implied_premium_to_surplus": result.implied_premium_to_surplus}
    )


def ncci_summary(result: NcciResult) -> Summary:
    """With no target return it still gives the IRR."""
    given = result.policy.assumptions
    has_target = given.target_return is not None
    premiums, notes = premium_lines(result)
    lines = [
        *premiums,
        Line("irr", "IRR on the owners' flows", result.irr if result.has_irr else None, Style.PERCENT),
        Line("npv", "NPV at the target return", result.npv if has_target else None),
        Line("opening_surplus", "Surplus committed", float(result.ledger.surplus[0])),
        Line("cash_equity", "Cash equity", result.cash_equity),
        *provision_lines(result.provision),
    ]
    shown = f"{SHOWN} investment_yield {'target_return' if has_target else ''}"
    lines = summary_lines(given, shown, lines, "investment_expense_ratio")
    extras = {"other_irrs": result.other_irrs, "implied_premium_to_surplus": result.implied_premium_to_surplus}
    return Summary("NCCI summary", lines, notes, extras)


MYERS_COHN_VALUES = Chart(
    Plot("Myers-Cohn: present values by period", "column", "Period end, in years", "Amount"),
    "end",
    ("riskless_value", "risky_value"),
    32,
)
NCCI_FLOWS = Chart(
    Plot("NCCI: the owners' flows", "column", "Period end, in years", "Amount"), "end", ("owners_flow", "value"), 32
)
