"""Feldblum and Thandi's Tables Tx.1 and Tx.2, for any policy."""

from collections.abc import Iterator

import numpy as np

from xlpricing.exhibits.layout import Column, Style, Table
from xlpricing.finance.series import Amount
from xlpricing.methods.equity_flow.model.pricing import EquityFlowResult
from xlpricing.methods.equity_flow.model.tax_views import (
    Basis,
    deferred_acquisition_cost,
    gaap_basis,
    statutory_basis,
    tax_basis,
    writing_and_losses,
)


def tax_decomposition(result: EquityFlowResult) -> Table:
    """The tax paid on each date, split between writing the policy and incurring its losses."""
    ledger = result.ledger
    timeline = ledger.schedule.timeline
    basis, annual = tax_basis(ledger), timeline.on_year_ends
    writing, losses = writing_and_losses(ledger)
    columns = [
        Column("revenue", "Taxable premium", annual(basis.revenue)),
        Column("expense", "Expenses", annual(basis.expense)),
        Column("incurred", "Tax-basis incurred loss", annual(basis.incurred_loss)),
        Column("writing_income", "Investment income from writing", writing.investment_income),
        Column("loss_income", "Investment income from losses", losses.investment_income),
        Column("investment_income", "Investment income", ledger.investment_income),
        Column("writing_uw_tax", "Tax on premium less expenses", annual(writing.annual_uw_tax)),
        Column("loss_uw_tax", "Tax on incurred loss", annual(losses.annual_uw_tax)),
        Column("writing_investment_tax", "Investment tax from writing", writing.investment_tax),
        Column("loss_investment_tax", "Investment tax from losses", losses.investment_tax),
        Column("writing_tax", "Tax due to writing", writing.total_tax),
        Column("loss_tax", "Tax due to losses", losses.total_tax),
        Column("total_tax", "Total tax", ledger.total_tax),
    ]
    axis = [Column("time", "Time", timeline.time, Style.YEARS), Column("age", "Age", timeline.age, Style.YEARS)]
    return Table("Tax decomposition", axis, columns)


def deferred_tax_table(result: EquityFlowResult) -> Table:
    """Each year's underwriting tax on the three bases, and the deferred tax assets that bridge them."""
    ledger = result.ledger
    year_ends, rate = ledger.schedule.timeline.year_ends, ledger.parameters.tax_rate
    tax, statutory, gaap = tax_basis(ledger), statutory_basis(ledger), gaap_basis(ledger)
    statutory_flow, gaap_flow = (rate * (tax.income - books.income) for books in (statutory, gaap))
    columns = [
        *_basis_columns("Tax basis", tax, rate),
        *_basis_columns("Statutory", statutory, rate),
        *_basis_columns("GAAP", gaap, rate),
        Column("dpac", "Deferred acquisition cost", deferred_acquisition_cost(ledger)),
        Column("offset_flow", "DTA flow from revenue offset", rate * (tax.revenue - statutory.revenue)),
        Column("discount_flow", "DTA flow from discounting", rate * (statutory.incurred_loss - tax.incurred_loss)),
        Column("gross_flow", "Gross DTA flow", statutory_flow),
        Column("gross_dta", "Gross DTA", np.cumsum(statutory_flow)),
        Column("dta", "Admitted DTA", ledger.dta[year_ends]),
        Column("gaap_flow", "GAAP DTA flow", gaap_flow),
        Column("gaap_dta", "GAAP DTA", np.cumsum(gaap_flow)),
    ]
    return Table("Deferred tax asset", [Column("time", "Year end", result.time[year_ends], Style.WHOLE)], columns)


def _basis_columns(name: str, basis: Basis, rate: Amount) -> Iterator[Column]:
    for label, values in {
        "revenue": basis.revenue,
        "expense": basis.expense,
        "incurred loss": basis.incurred_loss,
        "tax on revenue": rate * basis.revenue,
        "tax on expense": -rate * basis.expense,
        "tax on losses": -rate * basis.incurred_loss,
        "underwriting tax": rate * basis.income,
    }.items():
        yield Column(f"{name} {label}", f"{name} {label}", values)
