"""Every column of Exhibits 2 to 8, declared once. An exhibit picks its columns from these by key."""

import dataclasses
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from xlpricing.exhibits.layout import Column, Style
from xlpricing.finance.series import Series, change
from xlpricing.methods.equity_flow.model.ledger import Ledger
from xlpricing.methods.equity_flow.model.present_values import yield_discount_factors
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult
from xlpricing.methods.equity_flow.model.reserves import reserves_by_accident_year
from xlpricing.policy.costs import ULAE, Base


@lru_cache(maxsize=1)
def all_columns(result: EquityFlowResult) -> dict[str, Column]:
    """A column for one accident period or accident year has a key such as `held_reserve.2`."""
    ledger = result.ledger
    groups: tuple[Iterator[Column], ...] = (
        _patterns(ledger),
        _premium(ledger),
        _losses(ledger),
        _assets(ledger),
        _tax(ledger),
        _flows(ledger),
    )
    groups += (_timing(ledger), _statutory(ledger))
    return {column.key: column for group in (*groups, _capital(result)) for column in group}


def _each(key: str, label: str, rows: Series, style: Style = Style.MONEY) -> Iterator[Column]:
    for number, values in enumerate(rows, 1):
        yield Column(f"{key}.{number}", f"{label} {number}", values, style)


def _patterns(ledger: Ledger) -> Iterator[Column]:
    schedule = ledger.schedule
    timeline = schedule.timeline
    yield Column("time", "Time", timeline.time, Style.YEARS)
    yield Column("age", "Age", timeline.age, Style.YEARS)
    yield Column("loss_share", "Loss paid share", schedule.loss.pattern, Style.FINE_PERCENT)
    yield Column("ulae_share", "ULAE paid share", schedule.ulae.pattern, Style.FINE_PERCENT)
    yield Column("collected_share", "Premium collected share", schedule.collected, Style.FINE_PERCENT)
    yield Column("general_share", "General expense paid share", schedule.paid["general_paid"], Style.FINE_PERCENT)
    yield Column("dividend_share", "Dividends paid share", schedule.paid["dividends_paid"], Style.FINE_PERCENT)
    yield Column("unearned_share", "Unearned share", schedule.unearned, Style.FINE_PERCENT)
    yield Column("period_yield", "Yield for the period", ledger.period_yield * (timeline.age > 0), Style.FINE_PERCENT)
    yield Column("yield_factor", "Discount factor at the yield", yield_discount_factors(ledger), Style.FACTOR)
    yield from _each("tabular_ratio", "Tabular ratio, accident year", schedule.tabular_ratio, Style.FACTOR)
    factors = schedule.tax_factors.by_year_end
    factors = timeline.on_year_ends(np.where(factors != 0, factors, np.nan))
    each_year = _each("irs_factor", "IRS factor, accident year", factors, Style.FACTOR)
    for column, projected in zip(each_year, schedule.tax_factors.projected, strict=True):
        yield dataclasses.replace(column, label=f"{column.label} (projected)") if projected else column


def _premium(ledger: Ledger) -> Iterator[Column]:
    yield Column("written_premium", "Written premium", ledger.written_premium)
    yield Column("unearned_premium", "Unearned premium", ledger.unearned_premium)
    yield Column("earned_premium", "Earned premium", ledger.earned_premium)
    yield Column("collected_premium", "Collected premium", ledger.collected_premium)
    yield Column("premium_receivable", "Premium receivable", ledger.premium_receivable)
    for account in dict.fromkeys(cost.account for cost in ledger.parameters.costs.expenses(*Base)):
        yield Column(account.key, account.label, ledger.expenses[account.key])
    yield Column("total_expense", "Total expense", ledger.total_expense)


def _losses(ledger: Ledger) -> Iterator[Column]:
    schedule, parameters, total = ledger.schedule, ledger.parameters, ledger.reserves
    timeline = schedule.timeline
    by_year = reserves_by_accident_year(schedule, parameters, timeline.dates)
    loss, ulae = parameters.costs.loss, parameters.costs.spent(ULAE, 0.0)
    yield from _each("period_paid_loss", "Paid loss, accident period", loss * schedule.loss.paid_by_period)
    yield from _each("period_paid_ulae", "Paid ULAE, accident period", ulae * schedule.ulae.paid_by_period)
    for key, label, each, whole in (
        ("paid_loss", "Paid loss", loss * schedule.loss.paid_by_year, ledger.paid_loss),
        ("paid_ulae", "Paid ULAE", ulae * schedule.ulae.paid_by_year, ledger.paid_ulae),
        ("nominal_loss_reserve", "Nominal loss reserve", by_year.nominal_loss, total.nominal_loss),
        ("nominal_ulae_reserve", "Nominal ULAE reserve", by_year.nominal_ulae, total.nominal_ulae),
        ("tabular_discount", "Tabular discount", by_year.tabular_discount, total.tabular_discount),
        ("held_reserve", "Held reserve", by_year.held, total.held),
    ):
        yield from _each(key, f"{label}, accident year", each)
        yield Column(key, label, whole)
    yield from _each(
        "tax_reserve", "Tax reserve, accident year", timeline.on_year_ends(ledger.annual_tax_reserve_by_year)
    )
    yield Column("tax_reserve", "Tax reserve", timeline.on_year_ends(ledger.annual_tax_reserve))


def _assets(ledger: Ledger) -> Iterator[Column]:
    yield Column("surplus", "Surplus", ledger.surplus)
    yield Column("required_assets", "Required assets", ledger.required_assets)
    yield Column("non_investable_assets", "Non-investable assets", ledger.non_investable_assets)
    yield Column("investable_assets", "Investable assets", ledger.investable_assets)
    yield Column("investment_income", "Investment income", ledger.investment_income)
    if ledger.parameters.costs.has_investment_expense:
        yield Column("investment_expense", "Investment expense, netted from income", ledger.investment_expense)


def _tax(ledger: Ledger) -> Iterator[Column]:
    timeline = ledger.schedule.timeline
    at_year_ends = timeline.on_year_ends
    statutory = timeline.year_totals(ledger.statutory_uw_income)
    yield Column("statutory_uw_income", "Statutory underwriting income", at_year_ends(statutory))
    yield Column("taxable_uw_income", "Taxable underwriting income", at_year_ends(ledger.annual_taxable_uw_income))
    yield Column("annual_uw_tax", "Underwriting tax for the year", at_year_ends(ledger.annual_uw_tax))
    yield Column("uw_tax", "Underwriting tax", ledger.uw_tax)
    yield Column("dta_revenue_offset", "DTA from revenue offset", ledger.dta_revenue_offset)
    yield Column("dta_discounting", "DTA from discounting", ledger.dta_discounting)
    yield Column("dta", "Admitted DTA", ledger.dta)
    yield Column("investment_tax", "Investment tax", ledger.investment_tax)
    yield Column("total_tax", "Total tax", ledger.total_tax)


def _flows(ledger: Ledger) -> Iterator[Column]:
    yield Column("uw_flow", "Underwriting flow", ledger.uw_flow)
    yield Column("tax_flow", "Tax flow", -ledger.total_tax)
    yield Column("dta_flow", "DTA flow", ledger.dta_flow)
    yield Column("asset_flow", "Asset flow", ledger.asset_flow)
    yield Column("company_cash_flow", "Company cash flow", ledger.company_cash_flow)
    yield Column("equity_flow", "Equity flow", ledger.equity_flow)


def _timing(ledger: Ledger) -> Iterator[Column]:
    """The columns of the optional patterns that are given."""
    schedule = ledger.schedule
    if schedule.acquisition_paid is not None:
        yield Column("acquisition_share", "Acquisition paid share", schedule.acquisition_paid, Style.FINE_PERCENT)
        yield Column("acquisition_payable", "Acquisition payable", ledger.acquisition_payable)
        yield Column("prepaid_acquisition", "Acquisition paid before inception", ledger.prepaid_acquisition)
    if schedule.non_admitted is not None:
        yield Column("non_admitted_share", "Share of the receivable not admitted", schedule.non_admitted, Style.PERCENT)
        yield Column("non_admitted", "Receivable not admitted", ledger.non_admitted)


def _statutory(ledger: Ledger) -> Iterator[Column]:
    yield Column("period_uw_income", "Underwriting income", ledger.statutory_uw_income)
    yield Column("statutory_income", "Statutory income, with the change in the DTA", ledger.statutory_income)
    yield Column("surplus_flow", "Change in surplus", change(ledger.surplus))
    excluded = change(ledger.non_admitted + ledger.prepaid_acquisition)
    yield Column("non_admitted_flow", "Change in assets not admitted", excluded)
    left = ledger.statutory_income - change(ledger.surplus) - excluded
    yield Column("income_flow", "Equity flow, from income", left)


def _capital(result: EquityFlowResult) -> Iterator[Column]:
    capital = result.capital
    yield Column("policyholder_funded_capital", "Policyholder-funded capital", capital.policyholder_funded)
    yield Column("equityholder_funded_capital", "Equityholder-funded capital", capital.equityholder_funded)
    yield Column("total_capital", "Total capital", capital.total)
    yield Column("contributed_capital", "Contributed capital", capital.contributed)
    yield Column("net_income", "Net income", capital.net_income)
    yield Column("value_added", "Value added", capital.value_added)
