"""Derrig's results: the tax on a portfolio, and the value and risk of that tax."""

import numpy as np

from xlpricing.exhibits.layout import Column, Line, Style, Summary, Table
from xlpricing.methods.investment_tax.model import after_tax_beta, investment_tax_value, tax_beta
from xlpricing.policy.notes import Note
from xlpricing.tax.investment import PortfolioTax


def portfolio_table(portfolio: PortfolioTax) -> Table:
    names = np.array([holding.name or holding.kind for holding in portfolio.holdings], dtype=object)
    columns = [
        Column("weight", "Share of assets", portfolio.weights, Style.PERCENT),
        Column("yield", "Yield with gains", portfolio.yields, Style.FINE_PERCENT),
        Column("rate", "Tax rate on its income", portfolio.income_tax_rates, Style.FINE_PERCENT),
        Column("tax", "Tax over assets", portfolio.taxes, Style.FINE_PERCENT),
        Column("after_tax", "Yield after tax", portfolio.yields - portfolio.taxes, Style.FINE_PERCENT),
    ]
    return Table("Tax by holding", [Column("asset", "Asset", names, Style.TEXT)], columns)


def portfolio_summary(portfolio: PortfolioTax, tax_year: int | None) -> Summary:
    lines = [
        Line("investment_yield", "Investment yield", portfolio.investment_yield, Style.FINE_PERCENT),
        Line("investment_tax_rate", "Tax rate on investment income", portfolio.investment_tax_rate, Style.FINE_PERCENT),
        Line("after_tax_yield", "Yield after tax", portfolio.after_tax_yield, Style.FINE_PERCENT),
    ]
    law = "today's law" if tax_year is None else f"the law of {tax_year}"
    return Summary("Investment tax", lines, [Note(f"Proration and the dividends deduction follow {law}.")])


def myers_theorem_summary(
    tax_rate: float, risk_free_rate: float, asset_beta: float, market_risk_premium: float
) -> Summary:
    """For 1 invested for one period."""
    value, beta = investment_tax_value(tax_rate, risk_free_rate), tax_beta(asset_beta, risk_free_rate)
    expected, rate = risk_free_rate + asset_beta * market_risk_premium, risk_free_rate + beta * market_risk_premium
    lines = [
        Line("expected_return", "Expected return on the assets", expected, Style.PERCENT),
        Line("expected_tax", "Expected tax", tax_rate * expected, Style.PRECISE),
        Line("tax_beta", "Beta of the tax", beta, Style.FACTOR),
        Line("tax_discount_rate", "Discount rate for the tax", rate, Style.PERCENT),
        Line("tax_value", "Present value of the tax", value, Style.PRECISE),
        Line("after_tax_value", "Present value after tax", 1 - value, Style.PRECISE),
        Line("after_tax_beta", "Beta after tax", after_tax_beta(asset_beta, tax_rate, risk_free_rate), Style.FACTOR),
    ]
    return Summary("The Myers theorem", lines)
