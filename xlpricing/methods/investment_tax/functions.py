"""Worksheet functions for tax on investment income."""

from xlpricing.exhibits.layout import Rows, as_cell
from xlpricing.inputs.arguments import optional_whole_number, read_as_assumption, read_choice, read_number
from xlpricing.inputs.asset_kinds import KINDS
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.portfolio import read_portfolio
from xlpricing.methods.investment_tax.exhibits import myers_theorem_summary, portfolio_table
from xlpricing.methods.investment_tax.model import after_tax_beta, investment_tax_value, tax_beta
from xlpricing.sheets.functions import OMITTED, worksheet_function
from xlpricing.tax.investment import (
    PortfolioTax,
    asset_tax_rate,
    effective_tax_rate,
    implicit_tax_rates,
    portfolio_tax,
)

CATEGORY = "Investment tax"
HELP = {
    "portfolio": "Range with a header row: kind, amount and yield, and optionally asset, gains, prorated, unrealized "
    "and holding_years.",
    "tax_year": "Picks the law, from 1988 on. Blank means today's.",
    "asset_beta": "The beta of the assets.",
}
RATE_ON_INCOME = "The effective rate on investment income."


def _taxed(portfolio: Cells, tax_rate: Cells, tax_year: Cells) -> PortfolioTax:
    return portfolio_tax(read_portfolio(portfolio), read_as_assumption(tax_rate), optional_whole_number(tax_year))


@worksheet_function(CATEGORY, **HELP)
def PORTFOLIO_YIELD(portfolio: Cells) -> float:
    """A portfolio's yield before tax, with gains: the investment_yield of the pricing models."""
    return portfolio_tax(read_portfolio(portfolio), 0).investment_yield


@worksheet_function(CATEGORY, **HELP)
def PORTFOLIO_TAX_RATE(portfolio: Cells, tax_rate: Cells, tax_year: Cells = OMITTED) -> float:
    """A portfolio's tax over its income: the investment_tax_rate of the pricing models."""
    return _taxed(portfolio, tax_rate, tax_year).investment_tax_rate


@worksheet_function(CATEGORY, **HELP)
def PORTFOLIO_TABLE(portfolio: Cells, tax_rate: Cells, tax_year: Cells = OMITTED) -> Rows:
    """Each holding's share, yield, tax rate and yield after tax."""
    return portfolio_table(_taxed(portfolio, tax_rate, tax_year)).rows()


@worksheet_function(
    CATEGORY,
    kind="taxable, municipal, dividends or gains.",
    prorated="The share bought after 7 August 1986, and so subject to proration. The default is 1.",
    **HELP,
)
def ASSET_TAX_RATE(kind: Cells, tax_rate: Cells, tax_year: Cells = OMITTED, prorated: Cells = OMITTED) -> float:
    """The rate on one kind of investment income, after the dividends deduction and proration."""
    chosen = read_choice(kind, KINDS, "a kind of income")
    year = optional_whole_number(tax_year)
    return asset_tax_rate(chosen, read_as_assumption(tax_rate), year, read_number(prorated, 1))


@worksheet_function(
    CATEGORY,
    after_tax_yield="The asset's yield after tax.",
    taxable_yield="The yield before tax of a fully taxable asset of the same risk and maturity.",
)
def EFFECTIVE_TAX_RATE(after_tax_yield: Cells, taxable_yield: Cells) -> float:
    """An asset's tax rate, counting the yield that it gives up for its tax preference."""
    return effective_tax_rate(read_number(after_tax_yield), read_number(taxable_yield))


@worksheet_function(
    CATEGORY,
    income_tax="Federal income tax incurred.",
    underwriting_income="Net underwriting income; negative for a loss.",
    investment_income="Net investment income.",
    realized_gains="Realized capital gains.",
)
def IMPLICIT_TAX_RATES(
    income_tax: Cells, underwriting_income: Cells, investment_income: Cells, realized_gains: Cells, tax_rate: Cells
) -> Rows:
    """A row of the rates that statutory results imply on all income, blank if it is a loss, and on investments."""
    amounts = [read_number(cells) for cells in (income_tax, underwriting_income, investment_income, realized_gains)]
    rates = implicit_tax_rates(amounts[0], amounts[1], amounts[2], amounts[3], read_as_assumption(tax_rate))
    return [[as_cell(rate) for rate in rates]]


@worksheet_function(CATEGORY, tax_rate=RATE_ON_INCOME, amount="The amount invested. The default is 1.")
def INVESTMENT_TAX_VALUE(tax_rate: Cells, risk_free_rate: Cells, amount: Cells = OMITTED) -> float:
    """The present value of one period's tax on investment income, whatever the assets' risk: the Myers theorem."""
    return investment_tax_value(read_number(tax_rate), read_number(risk_free_rate), read_number(amount, 1))


@worksheet_function(CATEGORY, **HELP)
def TAX_BETA(asset_beta: Cells, risk_free_rate: Cells) -> float:
    """The beta of the tax on investment income: Derrig's equation (11)."""
    return tax_beta(read_number(asset_beta), read_number(risk_free_rate))


@worksheet_function(CATEGORY, tax_rate=RATE_ON_INCOME, **HELP)
def AFTER_TAX_BETA(asset_beta: Cells, tax_rate: Cells, risk_free_rate: Cells) -> float:
    """The beta of an investment after tax: Derrig's equation (17)."""
    return after_tax_beta(read_number(asset_beta), read_number(tax_rate), read_number(risk_free_rate))


@worksheet_function(CATEGORY, tax_rate=RATE_ON_INCOME, **HELP)
def MYERS_THEOREM(tax_rate: Cells, risk_free_rate: Cells, asset_beta: Cells, market_risk_premium: Cells) -> Rows:
    """The expected tax on 1 invested, its beta, discount rate and value, and the value and beta after tax."""
    arguments = [read_number(cells) for cells in (tax_rate, risk_free_rate, asset_beta)]
    return myers_theorem_summary(
        arguments[0], arguments[1], arguments[2], read_as_assumption(market_risk_premium)
    ).rows()
