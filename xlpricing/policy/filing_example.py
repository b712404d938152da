"""A made-up commercial auto filing, and what the other made-up filings share with it."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from xlpricing.finance.triangle import Triangle
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.dates import nearest_inception
from xlpricing.policy.example import MADE_UP
from xlpricing.policy.examples import EXAMPLE_PORTFOLIO, current_law
from xlpricing.policy.expenses import ExpenseHistory
from xlpricing.tax.investment import Holding
from xlpricing.tax.lines import line_title

PAID = (
    (4120, 8610, 12050, 14890, 16310, 17090, 17400, 17590, 17670, 17725),
    (4385, 8870, 12790, 15460, 17110, 17820, 18210, 18370, 18470),
    (4510, 9420, 13210, 16280, 17820, 18690, 19030, 19240),
    (4870, 9880, 14230, 17190, 19010, 19800, 20230),
    (4460, 9020, 12960, 15930, 17440, 18270),
    (5190, 10820, 15180, 18640, 20590),
    (5630, 11410, 16390, 19870),
    (5940, 12330, 17400),
    (6310, 12860),
    (6580,),
)
"""In thousands, as are the expenses and the portfolio."""
SPENT = (
    (36400, 38900, 41200),
    (35100, 37700, 40100),
    (24300, 26200, 27500),
    (4480, 4750, 5090),
    (1240, 1360, 1390),
    (2320, 2450, 2650),
    (1020, 1110, 1140),
    (np.nan, np.nan, np.nan),
    (1870, 1990, 2170),
)
FIGURES = {
    "ultimate_loss": 30_600_000,
    "current_premium": 43_000_000,
    "premium_to_surplus": 1.25,
    "unearned_to_premium": 0.48,
    "receivable_to_premium": 0.22,
    "reserves_to_incurred": 2.1,
    "risk_free_rate": 0.042,
    "equity_beta": 0.95,
    "market_risk_premium": 0.065,
    "loss_beta": -0.2,
    "prior_commission_ratio": 0.125,
    "prior_other_acquisition_ratio": 0.032,
    "prior_general_ratio": 0.06,
    "prior_premium_tax_ratio": 0.027,
    "prior_profit_provision": 0.025,
}
STATEMENTS = {
    "memo_purpose": "This made-up filing revises the expense and profit provisions, and the rates that follow from "
    "them. It shows the form of a memorandum, and no one should rely on it.",
    "memo_data": "The figures are made up. They stand for Schedule P and the Insurance Expense Exhibit as of December "
    "31, 2025, and for market yields of the same date.",
    "memo_reliance": "The projected loss and the premium at current rates are taken as given. A real filing would say "
    "who prepared them.",
    "memo_standards": "None is claimed for a made-up filing. A real one would name the standards of practice and the "
    "state's rules that its actuary followed.",
    "provision_reason": "The indicated provision is rounded to the nearest half point.",
}
"""For each example's memorandum."""
REASONS = {
    "rate_change_reason": "The increase is held a little below the indication, to limit its effect on renewals.",
    "expense_reason": "General expenses are selected below the average, as a systems project has ended.",
    "payout_reason": "The link ratio from 24 to 36 months is the average, rounded to two places.",
}
EXPLANATION = (
    "This filing is made up, to show the method. The selected provision is the equity-flow indication, rounded. The "
    "calendar-year method is shown in support, with the reasons that it indicates less."
)


ExperienceTables: TypeAlias = Mapping[str, Sequence[Sequence[Any]]]
"""The rows of each table on an Experience sheet, by the name of its range."""


class CoverageExample(NamedTuple):
    """What is typed on a further coverage's sheet."""

    assumptions: Assumptions
    triangle: Triangle = {}  # noqa: RUF012
    tail: float | None = None
    payout: Sequence[float] = ()
    experience: ExperienceTables = {}  # noqa: RUF012


class FilingExample(NamedTuple):
    assumptions: Assumptions
    sources: dict[str, str]
    triangle: Triangle
    link_ratios: list[float | None]
    tail: float
    collected: dict[float, float]
    reference_paid: dict[float, float]
    expenses: ExpenseHistory
    portfolio: list[Holding]
    coverages: Sequence[CoverageExample] = ()
    """The coverages after the first."""
    experience: ExperienceTables = {}  # noqa: RUF012


def example() -> FilingExample:
    blank = np.nan
    selections, fixed = np.array([blank, blank, 0.065, blank, blank, blank]), np.array([blank, 0.5, 0.5, *[blank] * 3])
    amounts = np.array(SPENT, dtype=float)
    expenses = ExpenseHistory(["2023", "2024", "2025"], amounts, selections, fixed).with_spare_years()
    given, sources = made_up_assumptions(
        FIGURES,
        datetime.date(2027, 7, 1),
        company="Example Mutual (made up)",
        state="Ohio",
        line=line_title("commercial_auto"),
        profit_provision=0.01,
        selected_rate_change=0.03,
        explanation=EXPLANATION,
        **STATEMENTS | REASONS,
    )
    return FilingExample(
        given,
        sources,
        triangle_of(PAID, 2016),
        [None, 1.42],
        1.004,
        {0: 0.4, 0.25: 0.2, 0.5: 0.2, 0.75: 0.2},
        {1: 0.88, 2: 0.12},
        expenses,
        [holding._replace(amount=100 * holding.amount) for holding in EXAMPLE_PORTFOLIO],
    )


def triangle_of(paid: Sequence[Sequence[float]], first_year: int) -> Triangle:
    return {(year, age): amount for year, row in enumerate(paid, first_year) for age, amount in enumerate(row, 1)}


def made_up_assumptions(
    figures: Mapping[str, float], effective: datetime.date, **choices: Any
) -> tuple[Assumptions, dict[str, str]]:
    """An example's assumptions under today's law, and their sources. The `figures` are cited as made up."""
    law = current_law()
    tax = ("tax_rate", "tax_discount_rate", "dta_years", "revenue_offset", "revenue_offset_dta")
    usual = {
        "model": "equity_flow",
        "supporting_models": "calendar_year_provision",
        "effective_date": effective.isoformat(),
        "loss_pattern_basis": "accident_year",
        "writings": "one_policy",
        "units": "Dollars; the loss, expense and investment data are in thousands",
        "effective_tax_rate": law.policy.assumptions.tax_rate,
        "surplus_held": "for_the_term",
        **{name: getattr(law.policy.assumptions, name) for name in tax},
        **nearest_inception(effective, 4),
    }
    sources = (
        dict.fromkeys(figures, MADE_UP)
        | {"surplus_held": "The filer's selection", "effective_tax_rate": "The full rate, after Derrig (1994)"}
        | {name: law.sources[name] for name in tax}
    )
    return Assumptions(**usual | choices, **figures), sources
