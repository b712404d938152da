"""The worked example of Cummins (1990)."""

import numpy as np

from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.example import Example
from xlpricing.policy.patterns import Patterns
from xlpricing.policy.policy import Policy

QUARTERLY_LOSSES = (11, 30, 39, 45, 61, 43, 35, 32)
ANNUAL_LOSSES = (138, 100, 75, 58, 43, 39, 35, 30, 19, 20, 15, 26, 22, 19, 16, 13, 11, 9, 7, 4, 3, 1, 1)
"""Cummins' Table 8, in thousandths."""
EXPENSES = (0.0575, 0.025, 0.025, 0.025)
"""Shares of premium in the first four quarters."""


def cummins(model: str) -> Example:
    first_year = [1.0] * 4 + [0.0] * 27
    patterns = Patterns(
        [*np.arange(1, 9) / 4, *range(3, 26)],
        np.array([*QUARTERLY_LOSSES, *ANNUAL_LOSSES]) / 1000,
        premium_collected=np.array(first_year) / 4,
        general_paid=np.r_[EXPENSES, first_year[4:]] / sum(EXPENSES),
    )
    printed = {"ultimate_loss": 100_000, "general_ratio": 0.1325, "tax_rate": 0.34, "tax_discount_rate": 0.07}
    printed["surplus_to_reserves"] = 1 / 3
    if model == "myers_cohn":
        printed |= {"risk_free_rate": 0.07, "loss_beta": -0.2, "market_risk_premium": 0.09}
    else:
        printed |= {"investment_yield": 0.07, "target_return": 0.106}
    assumptions = Assumptions(model=model, loss_pattern_basis="policy", **printed)
    sources = dict.fromkeys([*printed, "patterns"], "Cummins (1990), Tables 8 and 9")
    sources["target_return"] = "The paper's IRR, as it rounds it"
    title = "Myers-Cohn: Cummins' Table 9" if model == "myers_cohn" else "NCCI: Cummins' Table 8"
    return Example(title, Policy(assumptions, patterns), sources)
