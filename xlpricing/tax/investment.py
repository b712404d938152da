"""Tax on investment income, after Derrig (1994). Sources of the rates: 26 USC 243 and 832(b)(5)(B)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Series
from xlpricing.tax.law import FROM_2018, Law, law_of

KINDS = ("taxable", "municipal", "dividends", "gains")
LIMITS = {"amount": (0, 1e15), "yield": (-0.2, 0.5), "gains": (-0.5, 0.5), "prorated": (0, 1)}
LIMITS |= {"unrealized": (-0.5, 0.5), "holding_years": (1, 100)}
"""Of each figure of a holding."""
FIRST_YEAR = 1988
"""The dividends deduction was higher before this."""


def asset_tax_rate(kind: str, tax_rate: float, tax_year: int | None = None, prorated: float = 1) -> float:
    """The tax rate on one kind of investment income.

    Proration taxes part of what is exempt, on the `prorated` share of the assets.
    """
    if kind not in KINDS:
        raise InputError(f"kind is {kind!r}. Enter one of: {', '.join(KINDS)}.", field="kind")
    if not 0 <= tax_rate <= 0.99:
        raise InputError(f"tax_rate is {tax_rate:g}. Enter 0% to 99% as a decimal, such as 0.21.", field="tax_rate")
    if not 0 <= prorated <= 1:
        raise InputError(f"prorated is {prorated:g}. Enter a share from 0% to 100%.", field="prorated")
    if tax_year is not None and tax_year < FIRST_YEAR:
        raise InputError(f"tax_year is {tax_year}. Enter a four-digit year, from {FIRST_YEAR} on.", field="tax_year")
    law = FROM_2018 if tax_year is None else law_of(tax_year, "tax_year")
    return float(income_tax_rate(tax_rate, exempt_shares(law).get(kind, 0.0), prorated, law))


def exempt_shares(law: Law) -> dict[str, float]:
    """Of the kinds of income that are not taxed in full."""
    return {"municipal": 1.0, "dividends": law.dividends_deduction}


def income_tax_rate(
    tax_rate: Any, exempt: Any, prorated: Any, law: Law, at_most: Callable[[Any, float], Any] = np.minimum
) -> Any:
    """The rate on income of which a share is `exempt`. With its own `at_most`, it serves `Term`s too."""
    on_exempt = tax_rate * law.proration if law.prorated_rate is None else at_most(tax_rate, law.prorated_rate)
    return tax_rate * (1 - exempt) + on_exempt * exempt * prorated


class Holding(NamedTuple):
    """One class of assets in an investment portfolio."""

    kind: str
    """The kind of its income: taxable, municipal, dividends or gains."""
    amount: float
    """The market value, or a share of the portfolio."""
    income_yield: float
    """A year's interest or dividends, over the amount."""
    gains: float = 0
    """A year's realized capital gains, over the amount. They are fully taxed."""
    prorated: float = 1
    """The share of the holding to which proration applies."""
    name: str = ""
    """The holding's label in an exhibit."""
    unrealized: float = 0
    """A year's appreciation that is not sold, over the amount."""
    holding_years: float = 1
    """The years that gains wait to be taxed: 1 over the turnover."""


def holding_figures(holding: Holding) -> dict[str, float]:
    """By the names in `LIMITS`."""
    return dict(zip(LIMITS, (*holding[1:5], *holding[6:]), strict=True))


def tax_on_gains(gains: Any, holding_years: Any, tax_rate: Any) -> Any:
    """The yearly tax, over assets, that is worth as much as the tax at sale (Feldblum and Thandi, Appendix A)."""
    after_tax = ((1 - tax_rate) * (1 + gains) ** holding_years + tax_rate) ** (1 / holding_years) - 1
    return gains - after_tax


@dataclass(frozen=True, eq=False)
class PortfolioTax:
    """Each array has one entry for each holding."""

    holdings: Sequence[Holding]
    weights: Series
    yields: Series
    income_tax_rates: Series
    taxes: Series

    @property
    def investment_yield(self) -> float:
        return float(self.weights @ self.yields)

    @property
    def after_tax_yield(self) -> float:
        return float(self.weights @ (self.yields - self.taxes))

    @property
    def investment_tax_rate(self) -> float:
        if self.investment_yield <= 1e-12:
            raise InputError("The portfolio earns nothing, so it has no tax rate. Enter its yields.", field="yield")
        return float(self.weights @ self.taxes) / self.investment_yield


def portfolio_tax(holdings: Sequence[Holding], tax_rate: float, tax_year: int | None = None) -> PortfolioTax:
    """A portfolio's `investment_yield` and `investment_tax_rate`. With no year, the law from 2018 applies."""
    for row, holding in enumerate(holdings):
        for name, value in holding_figures(holding).items():
            low, high = LIMITS[name]
            if not low <= value <= high:
                unit = " years" if name == "holding_years" else "; 5% is 0.05"
                raise InputError(f"{name} is {value:g}. Enter {low:g} to {high:g}{unit}.", field=name, row=row)
    figures = np.array([[*holding_figures(holding).values()] for holding in holdings], dtype=float)
    amounts, income, realized, _, unrealized, years = figures.reshape(-1, len(LIMITS)).T
    if not amounts.any():
        raise InputError("The portfolio is empty. Enter an amount for each holding.", field="amount")
    rates = np.array([asset_tax_rate(holding.kind, tax_rate, tax_year, holding.prorated) for holding in holdings])
    gains = realized + unrealized
    taxes = income * rates + np.where(years == 1, gains * tax_rate, tax_on_gains(gains, years, tax_rate))
    return PortfolioTax(holdings, amounts / amounts.sum(), income + gains, rates, taxes)


def effective_tax_rate(after_tax_yield: float, taxable_yield: float) -> float:
    """The share of yield that an asset gives up, beside a fully taxable one of the same risk and maturity.

    It counts both the tax and the lower yield of an exempt asset.
    """
    if not 1e-9 <= taxable_yield <= 0.99:
        raise InputError(f"taxable_yield is {taxable_yield:g}. Enter above 0% and up to 99%.", field="taxable_yield")
    if not -0.2 <= after_tax_yield <= 0.99:
        raise InputError(f"after_tax_yield is {after_tax_yield:g}. Enter -20% to 99%.", field="after_tax_yield")
    return 1 - after_tax_yield / taxable_yield


class ImplicitRates(NamedTuple):
    overall: float | None
    """None in a year with a net operating loss."""
    investment: float


def implicit_tax_rates(
    income_tax: float, underwriting_income: float, investment_income: float, realized_gains: float, tax_rate: float
) -> ImplicitRates:
    """The tax rates on all income and on investment income that statutory results imply.

    As in Derrig's Table 2, underwriting income is taken to bear the full rate.
    """
    invested = investment_income + realized_gains
    if invested <= 0:
        raise InputError("Investment income and gains add up to no income. Check them.", field="investment_income")
    total = underwriting_income + invested
    overall = income_tax / total if total > 0 else None
    return ImplicitRates(overall, (income_tax - tax_rate * underwriting_income) / invested)
