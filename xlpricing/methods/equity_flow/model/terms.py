"""The assumptions that may differ between scenarios on one schedule."""

from collections.abc import Collection
from typing import Any, NamedTuple

from xlpricing.finance.series import Amount
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.costs import AMOUNTS, Costs


class Terms(NamedTuple):
    """Each figure is one number, or a column of shape (scenarios, 1)."""

    costs: Costs[Any]
    investment_yield: Amount
    tax_rate: Amount
    investment_tax_rate: Amount
    surplus_to_premium: Amount
    surplus_to_reserves: Amount
    reserve_adequacy: Amount
    revenue_offset: Amount

    @classmethod
    def of(cls, assumptions: Assumptions) -> "Terms":
        return cls(assumptions.costs, *map(assumptions.require, cls._fields[1:]))

    def scaled(self, factor: Amount, names: Collection[str] = AMOUNTS) -> "Terms":
        """With the costs that are sums of money, or some of them, multiplied."""
        return self._replace(costs=self.costs.scaled(factor, names))
