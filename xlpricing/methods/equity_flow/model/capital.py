"""Whose money the assets are, and the income on it (Exhibit 3)."""

from typing import NamedTuple

import numpy as np

from xlpricing.finance.discounting import period_rate, unrecovered_investment, value_of_later_flows
from xlpricing.finance.irr import without_rounding_dust
from xlpricing.finance.series import Series, change, opening
from xlpricing.methods.equity_flow.model.ledger import Ledger


class Capital(NamedTuple):
    total: Series
    policyholder_funded: Series
    equityholder_funded: Series
    contributed: Series
    net_income: Series
    value_added: Series
    """Net income less the target return on opening capital: each period's EVA. At the target it is worth the NPV."""


def capital_split(ledger: Ledger, irr: float | None, target_return: float) -> Capital:
    """Without an IRR only the total is defined; the other items are NaN."""
    timeline = ledger.schedule.timeline
    written = timeline.age >= 0
    started = timeline.dates >= timeline.inception - timeline.lead_time
    costs = ledger.paid_loss + ledger.paid_ulae + ledger.total_expense + ledger.total_tax
    total = (ledger.required_assets - ledger.dta - value_of_later_flows(costs, ledger.period_yield)) * written
    total = total + ledger.prepaid_acquisition
    if irr is None:
        return Capital(total, *[np.full_like(total, np.nan)] * 5)
    earned = float(period_rate(irr, timeline.periods_per_year))
    owners = unrecovered_investment(without_rounding_dust(ledger.equity_flow), earned) * started
    net_income = opening(owners) * earned
    value_added = net_income - opening(owners) * period_rate(target_return, timeline.periods_per_year)
    return Capital(total, total - owners, owners, change(owners), net_income, value_added)
