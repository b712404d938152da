"""A rate filing typed into the template in LibreOffice, and the same filing worked out in Python alone."""

import datetime
from typing import NamedTuple

import numpy as np

import xlpricing as xl
from tests.support.books import ROOT

TEMPLATE = ROOT / "workbooks" / "rate_filing.xlsm"
NAMES = "indicated_provision profit_provision selected_irr permissible_loss_ratio loss_cost_multiplier"
NAMES = (*NAMES.split(), "rate_indication_result", "premium")
"""A filing's, in the order of the Result sheet."""
HOLDINGS = [xl.Holding("taxable", 70, 0.05), xl.Holding("municipal", 20, 0.03), xl.Holding("dividends", 10, 0.02, 0.05)]


class Typed(NamedTuple):
    paid: list
    """A row for each accident year, from 1998."""
    line: str
    tail: float = 1.0
    day: datetime.date = datetime.date(2028, 3, 20)
    inception: float = 0.25
    provision: float = -0.01


def step_cell(book, sheet, label, column=1):
    labels = [row[0] for row in book.rows(sheet)]
    return book.sheet(sheet).getCellByPosition(column, labels.index(label))


def paste(cells, rows, top=0):
    height, width = len(cells.DataArray) - top, len(cells.DataArray[0])
    padded = [(*row, *[""] * (width - len(row))) for row in (*rows, *[()] * (height - len(rows)))]
    cells.getCellRangeByPosition(0, top, width - 1, top + height - 1).DataArray = tuple(padded)


def type_in(book, typed):
    ages = range(12, 12 * len(typed.paid[0]) + 1, 12)
    book.uno.enableAutomaticCalculation(False)
    paste(book.named("triangle"), [("Year", *ages), *((year, *row) for year, row in enumerate(typed.paid, 1998))])
    paste(book.named("link_ratios"), [], top=1)
    paste(book.named("portfolio"), [("", *each[:4]) for each in HOLDINGS], top=1)
    book.cell("tail_factor").Value = typed.tail
    book.cell("filing_date").Value = (typed.day - datetime.date(1899, 12, 30)).days
    book.cell("selected_provision").Value = typed.provision
    step_cell(book, "1 Filing", "Line of business").String = typed.line
    book.uno.calculateAll()


def expected(typed):
    """The Result sheet's figures. The example's other inputs are restated here, not read."""
    triangle = {(year, age): paid for year, row in enumerate(typed.paid) for age, paid in enumerate(row, 1)}
    shares, taxed = xl.payout_pattern(triangle, tail=typed.tail), xl.portfolio_tax(HOLDINGS, 0.21)
    written, incurred = np.array([36400, 38900, 41200]), np.array([24300, 26200, 27500])
    commission, other, taxes = (
        np.mean(amounts / written) for amounts in ([4480, 4750, 5090], [1240, 1360, 1390], [1020, 1110, 1140])
    )
    given = xl.Assumptions(
        line=typed.line,
        accident_year=typed.day.year,
        inception=typed.inception,
        ultimate_loss=30.6e6,
        ulae_ratio=np.mean([1870, 1990, 2170] / incurred),
        acquisition_ratio=commission + other / 2,
        general_ratio=0.065 / 2,
        premium_tax_ratio=taxes,
        fixed_expense=(other + 0.065) / 2 * 43e6,
        investment_yield=taxed.investment_yield,
        investment_tax_rate=taxed.investment_tax_rate,
        target_return=0.042 + 0.95 * 0.065,
        premium_to_surplus=1.25,
        tax_rate=0.21,
        tax_discount_rate=0.0418,
        dta_years=3,
        revenue_offset_dta="as_taxed",
        loss_pattern_basis="accident_year",
    )
    collected = np.r_[0.4, 0.2, 0.2, 0.2, 0 * shares]
    patterns = xl.Patterns(
        [0, 0.25, 0.5, 0.75, *range(1, len(shares) + 1)], [0] * 4 + [*shares], premium_collected=collected
    )
    policy, loss = xl.Policy(given, patterns), given.ultimate_loss * (1 + given.ulae_ratio)
    variable = given.acquisition_ratio + given.general_ratio + given.premium_tax_ratio
    premium = (loss + given.fixed_expense) / (1 - variable - typed.provision)
    indicated, earned = xl.equity_flow(policy).provision.profit_provision, xl.equity_flow(policy, premium).irr
    return [indicated, typed.provision, earned, loss / premium, premium / loss, premium / 43e6 - 1, premium]


def results(book):
    return [value for (value,) in book.named("filing_figures").DataArray]
