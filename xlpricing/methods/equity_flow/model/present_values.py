"""Premium and costs, discounted to inception at the investment yield (Exhibit 1)."""

from typing import NamedTuple

import numpy as np

from xlpricing.finance.series import Series
from xlpricing.methods.equity_flow.model.ledger import Ledger


class PresentValues(NamedTuple):
    premium: float
    loss: float
    ulae: float
    expense: float
    tax: float

    @property
    def costs(self) -> float:
        return self.loss + self.ulae + self.expense + self.tax


def yield_discount_factors(ledger: Ledger) -> Series:
    after_inception = ledger.schedule.timeline.age > 0
    return np.asarray(1 / np.cumprod(1 + ledger.period_yield * after_inception, axis=-1))


def present_values(ledger: Ledger) -> PresentValues:
    factors = yield_discount_factors(ledger)
    flows = (ledger.collected_premium, ledger.paid_loss, ledger.paid_ulae, ledger.paid_expense, ledger.total_tax)
    return PresentValues(*(float(flow @ factors) for flow in flows))
