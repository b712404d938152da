"""Many scenarios of one policy, along a leading axis."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from xlpricing.finance.series import Amount, Series
from xlpricing.policy.assumptions import unchecked
from xlpricing.policy.policy import Policy
from xlpricing.policy.tax_factors import TaxFactors


class Batch(NamedTuple):
    """Each scenario's NPV, which is affine in premium, and the owners' return if the model has one."""

    costs: Amount
    per_unit: Amount
    tax_factors: TaxFactors
    irrs: Callable[[Series], Series] | None = None
    """At a column of premiums. NaN where there is none, or it is a cost of borrowing."""


def varied(policy: Policy, changes: Mapping[str, Any]) -> Policy:
    """The changes, which may hold `patterns` too, are not checked."""
    return Policy(unchecked(policy.assumptions, changes), changes.get("patterns", policy.patterns), policy.irs_factors)


def indicated_provision(policy: Policy, batch: Batch) -> Series:
    """For each scenario; NaN where no premium reaches the target."""
    with np.errstate(all="ignore"):
        costs, per_unit, *_ = batch
        premium = np.where((np.asarray(costs) < 0) & (per_unit > 1e-12), -costs / per_unit, np.nan)
        return np.ravel(policy.assumptions.costs.provision(np.reshape(premium, (-1, 1))))
