"""Many scenarios that share one schedule, priced together."""

import numpy as np

from xlpricing.finance.discounting import discount_factors
from xlpricing.finance.many_irrs import many_irrs
from xlpricing.methods.equity_flow.model.ledger import Ledger
from xlpricing.methods.equity_flow.model.schedule import Parameters, checked_schedule
from xlpricing.policy.batch import Batch
from xlpricing.policy.policy import Policy


def equity_flow_batch(policy: Policy) -> Batch:
    given, schedule = policy.assumptions, checked_schedule(policy)
    parameters, target = Parameters.of(given), given.require("target_return")
    factors = discount_factors(target, schedule.timeline.age)
    costs = Ledger(schedule, parameters, given.dta_years, premium=0.0).equity_flow
    per_unit = Ledger(schedule, parameters.scaled(0.0), given.dta_years, premium=1.0).equity_flow
    return Batch(
        np.vecdot(costs, factors),
        np.vecdot(per_unit, factors),
        schedule.tax_factors,
        lambda premium: many_irrs(costs + premium * per_unit, given.periods_per_year, target),
    )
